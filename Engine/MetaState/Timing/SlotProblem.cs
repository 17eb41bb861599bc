using Latticework.Engine.Numerics;

namespace Latticework.Engine.MetaState;

/// <summary>
/// Common subexpression induction for SIMD: the operations of several members, numbered through, to be packed into slots of one opcode each.
/// A schedule is a list of slots, and a slot is its operations.
/// </summary>
internal sealed class SlotProblem
{
    private readonly ulong[] memberKeys;

    /// <param name="members">Each has operations.</param>
    public SlotProblem(IReadOnlyList<OperationGraph> members, int maskCost)
    {
        (Members, MaskCost) = (members.Count, maskCost);
        foreach (var (member, graph) in members.Index())
        {
            int first = Operations.Count;
            Operations.AddRange(graph.Operations);
            MemberOf.AddRange(graph.Operations.Select(_ => member));
            Waits.AddRange(graph.Operations.Select(operation => Array.ConvertAll(operation.Waits, earlier => first + earlier)));
            Dependants.AddRange(graph.Dependants().Select(later => later.Select(each => first + each).ToArray()));
            Chains.AddRange(graph.Chains());
        }

        var random = new Rng(1);
        memberKeys = [.. members.Select(_ => random.NextUInt64())];
        LowerBound = (Members > 0 ? maskCost : 0) + members.SelectMany(graph => graph.Operations.CountBy(operation => operation.Code))
            .GroupBy(count => count.Key, count => count.Value).Sum(counts => counts.Max());
    }

    public int Members { get; }

    public int MaskCost { get; }

    public List<Operation> Operations { get; } = [];

    public List<int> MemberOf { get; } = [];

    public List<int[]> Waits { get; } = [];

    public List<int[]> Dependants { get; } = [];

    /// <summary>The longer an operation's chain of dependants, the earlier its latest slot.</summary>
    public List<int> Chains { get; } = [];

    public int LowerBound { get; }

    public int SerialCost => Operations.Count + (Members * MaskCost);

    public List<int[]> Serial() => [.. Enumerable.Range(0, Operations.Count).Select(operation => new[] { operation })];

    /// <summary>The optimum of a small problem, and otherwise the best that a fixed amount of search finds.</summary>
    public List<int[]> Solve() => Members < 2 ? Serial() : ExactSlots.Suits(this) ? new ExactSlots(this).Solve() : new SlotSearch(this).Solve();

    /// <summary>Stands for a slot's set of members, however many there are.</summary>
    public ulong MaskOf(int[] slot)
    {
        ulong mask = 0;
        foreach (int operation in slot)
        {
            mask ^= memberKeys[MemberOf[operation]];
        }

        return mask;
    }

    public int CostOf(List<int[]> slots)
    {
        var (cost, previous) = (slots.Count, 0UL);
        foreach (int[] slot in slots)
        {
            ulong mask = MaskOf(slot);
            (cost, previous) = (mask == previous ? cost : cost + MaskCost, mask);
        }

        return cost;
    }
}
