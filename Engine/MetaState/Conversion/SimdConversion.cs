using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

internal enum Conversion
{
    Full,
    Compressed,
}

/// <summary>The states that processors may occupy at one time, in preorder.</summary>
internal sealed class SimdMeta(int number, FlowState[] states) : Meta(number)
{
    public override IReadOnlyList<FlowState> States => states;

    /// <summary>Every member is a barrier, so all go on.</summary>
    public bool Releases { get; } = Array.TrueForAll(states, state => state.IsBarrier);

    public IEnumerable<FlowState> Active => states.Where(IsActive);

    public override string Title => string.Join(' ', states.Select(state => state.Name));

    public bool IsActive(FlowState member) => Releases || !member.IsBarrier;
}

/// <summary>Converts a graph that every processor follows by itself into one automaton for them all.</summary>
internal sealed class SimdConversion : IShared
{
    public const int MostMetas = 20_000;

    private const int MostArcs = 2_000_000;

    private readonly StateGraph graph;
    private readonly int mostMetas;
    private readonly Budget budget;
    private readonly Dictionary<int[], int>.AlternateLookup<ReadOnlySpan<int>> numbers =
        new Dictionary<int[], int>(new SetComparer()).GetAlternateLookup<ReadOnlySpan<int>>();

    private int members;

    private SimdConversion(StateGraph graph, Conversion kind, int mostMetas, Budget budget) =>
        (this.graph, Kind, this.mostMetas, this.budget) = (graph, kind, mostMetas, budget);

    public Conversion Kind { get; }

    /// <summary>In the order found. A compressed one's successors are all that it can reach, and then the barriers among those.</summary>
    public List<SimdMeta> Metas { get; } = [];

    public int Arcs { get; private set; }

    private bool TooLarge => Metas.Count > mostMetas || Arcs > MostArcs || members > Meta.MostMembers;

    public static SimdConversion Of(StateGraph graph, Conversion kind, Budget budget) => Within(graph, kind, MostMetas, budget) ?? throw new DesignException(
        "SIMD conversion stopped at its limit of 20,000 meta states, 2,000,000 arcs or 2,000,000 members. "
            + (kind == Conversion.Full ? "Write 'conversion: compressed', or add" : "It is 'compressed' already, so add") + " sync(); between the loops.");

    /// <summary>Null as soon as the automaton passes that many meta states, or another limit.</summary>
    public static SimdConversion? Within(StateGraph graph, Conversion kind, int mostMetas, Budget budget)
    {
        var conversion = new SimdConversion(graph, kind, mostMetas, budget);
        conversion.NumberOf([0]);
        for (int next = 0; next < conversion.Metas.Count && !conversion.TooLarge; next++)
        {
            conversion.Expand(conversion.Metas[next]);
        }

        return conversion.TooLarge ? null : conversion;
    }

    /// <summary>The successor that the global OR picks.</summary>
    /// <param name="occupied">The numbers of the states that live processors are now in, rising; at least one.</param>
    public SimdMeta Next(SimdMeta meta, ReadOnlySpan<int> occupied)
    {
        if (Kind == Conversion.Full)
        {
            return Metas[numbers[occupied]];
        }

        bool allWait = true;
        foreach (int state in occupied)
        {
            allWait &= graph.States[state].IsBarrier;
        }

        return Metas[meta.Successors[allWait ? ^1 : 0]];
    }

    private int NumberOf(ReadOnlySpan<int> set)
    {
        if (!numbers.TryGetValue(set, out int number))
        {
            numbers[set] = number = Metas.Count;
            members += set.Length;
            Metas.Add(new SimdMeta(number, Array.ConvertAll(set.ToArray(), state => graph.States[state])));
        }

        return number;
    }

    private void Link(SimdMeta meta, ReadOnlySpan<int> set)
    {
        budget.Check();
        if (!set.IsEmpty)
        {
            Arcs++;
            meta.Successors.Add(NumberOf(set));
        }
    }

    private void Expand(SimdMeta meta)
    {
        // A waiting member is a choice with one outcome: itself.
        var choices = meta.States.Select(state => meta.IsActive(state) ? state.Targets.Select(target => target.Number).Distinct().ToArray() : [state.Number])
            .ToList();
        int[] reach = [.. choices.SelectMany(targets => targets).Distinct().Order()];
        if (Kind == Conversion.Full)
        {
            LinkSubsets(meta, reach, choices);
            return;
        }

        int[] barriers = Array.FindAll(reach, state => graph.States[state].IsBarrier);
        Link(meta, reach);
        Link(meta, barriers.Length < reach.Length ? barriers : []);
    }

    /// <summary>Every subset that keeps an outcome of each choice, by backtracking that meets no dead end.</summary>
    private void LinkSubsets(SimdMeta meta, int[] reach, List<int[]> choices)
    {
        var lookup = choices.Index().SelectMany(choice => choice.Item.Select(state => (state, choice.Index))).ToLookup(pair => pair.state, pair => pair.Index);
        int[][] serves = Array.ConvertAll(reach, state => lookup[state].ToArray());
        int[] left = [.. choices.Select(targets => targets.Length)];
        var (dropped, set) = (new bool[reach.Length], new List<int>());
        Predicate<int> hasAnother = choice => left[choice] > 1;
        for (int position = 0; position >= 0 && !TooLarge;)
        {
            set.Clear();
            for (int index = 0; index < reach.Length; index++)
            {
                if (!dropped[index])
                {
                    set.Add(reach[index]);
                }
            }

            Link(meta, CollectionsMarshal.AsSpan(set));
            for (position = reach.Length - 1; position >= 0; position--)
            {
                bool drops = !dropped[position] && Array.TrueForAll(serves[position], hasAnother);
                foreach (int choice in serves[position])
                {
                    left[choice] += drops ? -1 : dropped[position] ? 1 : 0;
                }

                dropped[position] = drops;
                if (drops)
                {
                    break;
                }
            }
        }
    }

    private sealed class SetComparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<int> alternate, int[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(int[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<int> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(alternate));
            return hash.ToHashCode();
        }

        public int[] Create(ReadOnlySpan<int> alternate) => alternate.ToArray();
    }
}
