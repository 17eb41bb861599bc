using Latticework.Engine.MetaState;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Tests.MetaState;

public class TimingTests
{
    /// <summary>A test, and in each arm a product, a sum and a return, which is the longest chain.</summary>
    [Theory]
    [InlineData("csi: false, width: 1", 7, 7)]
    [InlineData("csi: true, width: 1", 6, 6)]
    [InlineData("csi: true, width: 8", 6, 3)]
    public void BothArmsShareAProduct(string keys, int operations, int cycles)
    {
        var result = Compiled.Program("int x, y; int main() { if (x < y) return x * y + 1; return y * x - 1; }", $"branchCycles: 0, {keys}").Result();
        Assert.Equal((operations, cycles), (result.Count("metaOps"), result.Count("cycles")));
    }

    [Fact]
    public void AMergedMemberSelectsTheValuesThatDiffer()
    {
        var design = Compiled.Program("int x, y, z; int main() { z = 4; if (x) y = 1; else y = 2; return y + z; }", "joins: merge");
        Assert.Equal(3, design.Result().Count("metaOps"));
        Assert.Contains("select 1, 2", design.Exported("listing"), StringComparison.Ordinal);
    }

    [Fact]
    public void SmallSlotProblemsAreSolvedAsBruteForceSolvesThem()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var problem = Problem(seed, members: 2 + (seed % 2), operations: 2);
            Assert.Equal(Cheapest(problem, [], []), CheckedCost(problem));
        }
    }

    [Fact]
    public void LargeSlotProblemsGetValidSchedulesThatShare()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var problem = Problem(seed, members: 5, operations: 8);
            Assert.InRange(CheckedCost(problem), problem.LowerBound, problem.SerialCost - 1);
        }
    }

    private static SlotProblem Problem(int seed, int members, int operations)
    {
        var random = new Rng(seed);
        string Arm(int arm) => $"case {arm}: "
            + string.Concat(Enumerable.Range(0, operations).Select(_ => $"{"xyz"[random.Next(3)]} {"+*^"[random.Next(3)]}= {"xyz"[random.Next(3)]};"))
            + "break;";

        string source = $"int x, y, z; int main() {{ switch (x) {{ {string.Concat(Enumerable.Range(0, members).Select(Arm))} }} }}";
        var arms = Compiled.Program(source, "maxDepth: 0").Started().Plan.Graph.Start.Targets.Take(members);
        return new SlotProblem([.. arms.Select(state => new OperationGraph(state, shares: false))], maskCost: seed % 3);
    }

    private static bool Fits(SlotProblem problem, int[] slot, HashSet<int> done) =>
        slot.All(each => !done.Contains(each) && problem.Waits[each].All(done.Contains))
        && slot.DistinctBy(each => problem.Operations[each].Code).Count() == 1 && slot.DistinctBy(each => problem.MemberOf[each]).Count() == slot.Length;

    private static int CostAfter(SlotProblem problem, int[] slot, int[] previous) =>
        1 + (slot.Select(each => problem.MemberOf[each]).ToHashSet().SetEquals(previous.Select(each => problem.MemberOf[each])) ? 0 : problem.MaskCost);

    private static int CheckedCost(SlotProblem problem)
    {
        var (slots, done) = (problem.Solve(), new HashSet<int>());
        foreach (int[] slot in slots)
        {
            Assert.True(Fits(problem, slot, done));
            done.UnionWith(slot);
        }

        Assert.Equal(problem.Operations.Count, done.Count);
        Assert.Equal(slots.Zip(slots.Prepend([]), (slot, previous) => CostAfter(problem, slot, previous)).Sum(), problem.CostOf(slots));
        return problem.CostOf(slots);
    }

    private static int Cheapest(SlotProblem problem, HashSet<int> done, int[] previous)
    {
        int[] left = [.. Enumerable.Range(0, problem.Operations.Count).Except(done)];
        return Enumerable.Range(1, (1 << left.Length) - 1).Select(subset => left.Where((_, bit) => ((subset >> bit) & 1) == 1).ToArray())
            .Where(slot => Fits(problem, slot, done))
            .Select(slot => CostAfter(problem, slot, previous) + Cheapest(problem, [.. done, .. slot], slot)).DefaultIfEmpty().Min();
    }
}
