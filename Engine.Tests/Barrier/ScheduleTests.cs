using CsCheck;
using Latticework.Engine.Barrier;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Barrier;

public class ScheduleTests
{
    [Fact]
    public void NoTaskStartsBeforeItsProducersEndWhateverTheTimes()
    {
        var timed = 0.0;
        Gen.Select(Gen.Select(Gen.Int[1, 9], Gen.Int[0, 3], Gen.Int[0, 99].Array[0, 3]).Array[2, 16], Gen.Int[2, 4],
            Gen.OneOf("sbm", "hbm", "lookahead-dbm", "full-dbm")).Check(sample =>
        {
            var tasks = sample.Item1.Select((task, index) =>
                $"{{time: {task.Item1}..{task.Item1 + task.Item2}, after: [{string.Join(", ", task.Item3.Where(_ => index > 0).Select(pick => pick % index))}]}}");
            var result = Samples.Result($"tasks: [{string.Join(", ", tasks)}], processors: {sample.Item2}, machine: {sample.Item3}, trials: 60");
            Assert.Equal((0, 1), (result.Number("violations"), result.Number("completedFraction")));
            Assert.True(result.Number("plannedMakespan") >= result.Number("criticalPath"));
            timed += result.Number("syncTimed")!.Value;
        });
        Assert.True(timed > 20);
    }

    [Fact]
    public void TheLagIsExactlyTheMostOverAllChoicesOfTimes() =>
        Gen.Select(Gen.Int[0, 99], Gen.Int[0, 99], Gen.Int[0, 4], Gen.Int[0, 3], Gen.Bool).Array[2, 8].Check(specs =>
        {
            // A task's end has one edge with a range; a barrier has two of a fixed tick.
            var graph = new EventGraph();
            var edges = specs.Select((spec, index) => spec.Item5
                ? new[] { (spec.Item1 % (index + 1), 1L, 1L), (spec.Item2 % (index + 1), 1L, 1L) }
                : [(spec.Item1 % (index + 1), spec.Item3, spec.Item3 + spec.Item4)]).ToList();
            edges.ForEach(into => graph.Add(into));
            var trials = Enumerable.Range(0, 1 << edges.Count).Select(choice => edges.Index().Aggregate(new List<long> { 0 }, (times, each) =>
                [.. times, each.Item.Max(edge => times[edge.Item1] + (((choice >> each.Index) & 1) == 0 ? edge.Item2 : edge.Item3))])).ToList();
            for (var target = 0; target <= edges.Count; target++)
            {
                graph.CompareWith(target);
                Assert.All(Enumerable.Range(0, edges.Count + 1), other =>
                    Assert.Equal(trials.TrueForAll(times => times[other] <= times[target]), graph.NeverFollows(other)));
            }
        });

    [Fact]
    public void CodeThatLacksANeededBarrierIsCaughtInEveryTrial()
    {
        var loose = new Schedule(
            [new("p", 1, 9, [], 0), new("c", 1, 1, [0], 1)], 2, new Engine.Barrier.Machine(MachineKind.FullDbm), useTiming: true, Budget.Unlimited);
        var withoutBarrier = new Dag(new Embedding([], [new([], [[Duration.Between(1, 9)]]), new([], [[Duration.Between(1, 1)]])]), Budget.Unlimited);
        Assert.Equal(10, Tally.Run(withoutBarrier, [], [new Engine.Barrier.Machine(MachineKind.FullDbm)], 10, 1, Budget.Unlimited, loose)[0].Violations);
    }

    [Theory]
    [InlineData("4\n0 0 0\n1 10 1 0\n2 0 1 1\n3 5 2 2 1\n4 0 1 3\n")]
    [InlineData("# note\r\n\r\n0,0,0\r\n3;5;2;2;1\r\n1\t10\t1\t0 # late\r\n2 0 1 1")]
    public void DummyTasksPassTheirPredecessorsOnAndSpreadRoundsUp(string text)
    {
        var result = Samples.Result(Samples.Of("tasksFile: g.stg, spread: 10").With(DesignFile.FromText("g.stg", text)));
        Assert.Equal((2, 1, 11 + 6), (result.Number("tasks"), result.Number("dependences"), result.Number("criticalPath")));
    }
}
