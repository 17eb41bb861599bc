using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>A barrier as a design lists it.</summary>
/// <param name="Processors">In rising order.</param>
internal sealed record Barrier(string Name, int[] Processors, SourceSpan? Span = null);

/// <summary>One processor's code: region 0, barrier 0, region 1, …, and a last region after its last barrier.</summary>
/// <param name="Barriers">Indices into <see cref="Embedding.Barriers"/>.</param>
/// <param name="Start">The tick at which it begins.</param>
internal sealed record Line(int[] Barriers, Duration[][] Regions, long Start = 0);

/// <summary>A program that has the processors from <paramref name="First"/> on.</summary>
internal sealed record ProgramRange(string Name, int First, int Count);

/// <summary>Where the barriers of a parallel program fall, and how long the code between them takes (O'Keefe and Dietz, section 3).</summary>
internal sealed record Embedding(IReadOnlyList<Barrier> Barriers, IReadOnlyList<Line> Lines)
{
    public const int MostProcessors = 1024;
    public const int MostBarriers = 10_000;

    public IReadOnlyList<ProgramRange> Programs { get; init; } = [];

    public int Processors => Lines.Count;

    public long Participations => Barriers.Sum(barrier => (long)barrier.Processors.Length);

    /// <summary>From barriers in the order in which every processor meets them.</summary>
    /// <param name="before">The region before a barrier, given the barrier's index and a participant.</param>
    /// <param name="last">A processor's last region.</param>
    public static Embedding TopToBottom(int processors, IReadOnlyList<Barrier> barriers, Func<int, int, Duration[]> before, Func<int,
        Duration[]>? last = null)
    {
        var met = Enumerable.Range(0, processors).Select(_ => new List<int>()).ToArray();
        foreach (var (index, barrier) in barriers.Index())
        {
            Array.ForEach(barrier.Processors, processor => met[processor].Add(index));
        }

        return new Embedding(
            barriers, [.. met.Select((own, processor) =>
                new Line([.. own], [.. own.Select(barrier => before(barrier, processor)), last?.Invoke(processor) ?? []]))]);
    }

    public static void CheckCount(long barriers, SourceSpan? span)
    {
        if (barriers > MostBarriers)
        {
            throw new DesignException($"The design has {barriers} barriers or more, and the limit is {MostBarriers}.", span);
        }
    }

    /// <summary>"processor 3", "processors 0, 1 and 4", with runs as ranges.</summary>
    public static string Name(IReadOnlyCollection<int> processors) =>
        (processors.Count == 1 ? "processor " : "processors ")
            + (Runs(processors) is [.. var most, var last] && most.Length > 0 ? $"{string.Join(", ", most)} and {last}" : Runs(processors)[0]);

    /// <summary>Rising numbers, with three or more in a row written as a range.</summary>
    public static string[] Runs(IEnumerable<int> processors) =>
    [
        .. processors.Select((processor, index) => (processor, index)).GroupBy(each => each.processor - each.index, each => each.processor)
            .SelectMany(run => run.Count() > 2 ? [$"{run.First()}..{run.Last()}"] : run.Select(processor => Values.Exact(processor))),
    ];

    /// <summary>A set of processors as <c>across</c> and <c>script</c> write it.</summary>
    public string Across(IReadOnlyCollection<int> processors) => processors.Count == Processors ? "all" : $"[{string.Join(", ", Runs(processors))}]";

    public string Mask(IEnumerable<int> processors) => string.Create(Processors, processors, (bits, ones) =>
    {
        bits.Fill('0');
        foreach (var processor in ones)
        {
            bits[processor] = '1';
        }
    });

    /// <summary>The same code with its barriers replaced.</summary>
    /// <param name="newIndex">For each old barrier, its place among the new ones.</param>
    public Embedding Relisted(IReadOnlyList<Barrier> barriers, int[] newIndex) =>
        this with { Barriers = barriers, Lines = [.. Lines.Select(line => line with { Barriers = Array.ConvertAll(line.Barriers, old => newIndex[old]) })] };

    /// <summary>For each barrier, those that come just before it on some processor, in rising order.</summary>
    public int[][] Predecessors()
    {
        var before = Barriers.Select(_ => new List<int>()).ToArray();
        foreach (var line in Lines)
        {
            for (var at = 1; at < line.Barriers.Length; at++)
            {
                var list = before[line.Barriers[at]];
                if (list.Count == 0 || list[^1] != line.Barriers[at - 1])
                {
                    list.Add(line.Barriers[at - 1]);
                }
            }
        }

        return Array.ConvertAll(before, list => list.Distinct().Order().ToArray());
    }

    /// <summary>Renumbered in the <c>listed</c> order: each time, the first in the listing whose predecessors are all taken.</summary>
    /// <param name="opening">How the message about a cycle begins.</param>
    public Embedding InListedOrder(string opening, SourceSpan? span = null)
    {
        var order = Precedence.Sort(Predecessors(), cycle =>
        {
            var steps = cycle.Select((barrier, index) => (From: barrier, To: cycle[(index + 1) % cycle.Count])).Take(12).Select(step =>
                $"processor {Lines.Index().First(line => line.Item.Barriers.AsSpan().IndexOf([step.From, step.To]) >= 0).Index} meets "
                + $"{Spelling.Quote(Barriers[step.From].Name)} before {Spelling.Quote(Barriers[step.To].Name)}");
            return new DesignException(
                $"{opening}: {string.Join(", ", steps)}{(cycle.Count > 12 ? ", and so on round" : "")}, so none of them can go first.", span
                    ?? Barriers[cycle[0]].Span);
        });
        return Relisted([.. order.Select(old => Barriers[old])], Precedence.Ranks(order));
    }
}
