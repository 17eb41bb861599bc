using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>An edge of the reduction along which the paper's load rule can load a barrier too soon, while an earlier one is still pending.</summary>
internal sealed record Hazard(int Executed, int Loaded, int Pending);

/// <summary>The order that an embedding puts on its barriers (section 3). They must be in listed order, so that every edge leads to a higher index.</summary>
internal sealed class Dag : IShared
{
    public const int MostHazards = 2000;

    private readonly Lazy<(int[][] Streams, int[] Antichain)> cover;
    private readonly Lazy<IReadOnlyList<Hazard>> hazards;

    public Dag(Embedding embedding, Budget budget)
    {
        Embedding = embedding;
        Count = embedding.Barriers.Count;
        Predecessors = embedding.Predecessors();
        Masks = [.. embedding.Barriers.Select(barrier => Bits.Of(embedding.Processors, barrier.Processors))];
        (Ancestors, Reduced, Depths) = (new Bits[Count], new int[Count][], new int[Count]);
        for (var barrier = 0; barrier < Count; barrier++)
        {
            budget.Check();

            // Latest first: a predecessor that a later one already leads back to is the start of an edge that the reduction drops.
            var (ancestors, kept) = (Ancestors[barrier] = new Bits(barrier), new List<int>());
            foreach (var before in Predecessors[barrier].Reverse().Where(before => !ancestors[before]))
            {
                kept.Add(before);
                ancestors.Add(Ancestors[before]);
                ancestors[before] = true;
                Depths[barrier] = Math.Max(Depths[barrier], Depths[before] + 1);
            }

            Reduced[barrier] = [.. kept.Order()];
        }

        ReducedSuccessors = Precedence.Successors(Reduced);
        cover = new(() => ChainCover.Of(Ancestors));
        hazards = new(() => [.. FindHazards().Take(MostHazards + 1)]);
    }

    public Embedding Embedding { get; }

    public int Count { get; }

    public Bits[] Masks { get; }

    public int[][] Predecessors { get; }

    /// <summary>The predecessors that the transitive reduction keeps.</summary>
    public int[][] Reduced { get; }

    public int[][] ReducedSuccessors { get; }

    /// <summary>A bit for each earlier barrier: 6 MB at the limits, where a place on each processor's line would take 20.</summary>
    public Bits[] Ancestors { get; }

    public int[] Depths { get; }

    public int Height => Count == 0 ? 0 : Depths.Max() + 1;

    public long OrderedPairs => Ancestors.Sum(ancestors => (long)ancestors.Count);

    /// <summary>The fewest chains that hold every barrier. By Dilworth's theorem their number is the width.</summary>
    public int[][] Streams => cover.Value.Streams;

    /// <summary>A largest set of barriers of which no two are ordered.</summary>
    public int[] Antichain => cover.Value.Antichain;

    /// <summary>One more than <see cref="MostHazards"/> at most.</summary>
    public IReadOnlyList<Hazard> Hazards => hazards.Value;

    public string OrderKind
    {
        get
        {
            var inLevels = Depths.CountBy(depth => depth).Sum(level => (long)level.Value * (level.Value - 1) / 2);
            return Streams.Length <= 1 ? "linear" : OrderedPairs + inLevels == (long)Count * (Count - 1) / 2 ? "weak" : "partial";
        }
    }

    public string NameOf(int barrier) => Embedding.Barriers[barrier].Name;

    public int[] ProcessorsOf(int barrier) => Embedding.Barriers[barrier].Processors;

    public bool Precedes(int earlier, int later) => Ancestors[later][earlier];

    private IEnumerable<Hazard> FindHazards()
    {
        var met = Embedding.Lines.Select(line => Bits.Of(Count, line.Barriers)).ToList();
        for (var loaded = 0; loaded < Count; loaded++)
        {
            // With one way in, everything earlier is before that predecessor.
            if (Reduced[loaded].Length < 2)
            {
                continue;
            }

            var overlapping = new Bits(Count);
            Array.ForEach(ProcessorsOf(loaded), processor => overlapping.Add(met[processor]));
            foreach (var executed in Reduced[loaded])
            {
                if (Ancestors[loaded].FirstOutside(Ancestors[executed], overlapping) is var pending and >= 0)
                {
                    yield return new Hazard(executed, loaded, pending);
                }
            }
        }
    }
}
