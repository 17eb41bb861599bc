using CsCheck;
using Latticework.Engine.Barrier;

namespace Latticework.Engine.Tests.Barrier;

public class MachineTests
{
    [Fact]
    public void EveryMachineAgreesWithAPlainOneThatGoesTickByTick() =>
        Gen.Select(Samples.Small, Gen.OneOf("sbm", "hbm", "hbm, refill: sliding", "lookahead-dbm", "full-dbm", "full-dbm, loadRule: paper"),
            Gen.Int[1, 3], Gen.Int[0, 2], Gen.Int)
            .Check(sample =>
            {
                var (keys, machine, size, delay, shuffle) = sample;
                var plan = Samples.Plan($"{keys}, machine: {machine}, window: {size}, lookahead: {size}, goDelay: {1 + (delay % 2)}, updateTime: {delay}");
                int[] queue = [.. plan.Queue];
                new Engine.Numerics.Rng(shuffle).Shuffle(queue.AsSpan(0, shuffle % 3 == 0 ? queue.Length : 0));
                var walk = Walk.Timed(plan.Dag, queue, plan.Machine, seed: 1);
                var (state, rows) = (new BufferState(walk.Simulator, walk.Recording), new List<string>());
                while (state.Advance() is { When: var when })
                {
                    var words = Enumerable.Range(0, walk.Simulator.Words).Select(state.WordAt).Select(word => (word, word < 0 ? 0 : state.Counts[word]));
                    rows.AddRange(
                        when.Phase switch { Phase.Update => [$"{when.Tick}: {string.Concat(words)}"], Phase.Misfire => [$"{when.Tick}: misfire"], _ => [] });
                }

                Assert.Equal(TickByTick(plan.Dag, queue, plan.Machine), rows);
            }, 1500);

    [Fact]
    public void TheLookaheadBufferGoesThroughFiguresEightToTen()
    {
        var result = Samples.Result("machine: lookahead-dbm, script: [all, [0, 1, 6, 7], [6, 7], [6, 7]]");
        Assert.EndsWith("| 0 0 0 0 1 1 1 1 | 1 0 0 2 0 1 1 0 | 1 0 0 2 0 1 1 2",
            string.Join(" | ", Enumerable.Range(0, 4).Select(row => CountsInFigureOrder(result, row))));
        Assert.Equal(("15", "buffer", "paused"), (result.Column("stuck", "barrier"), result.Column("stuck", "cause"), result.Metrics["outcome"]));
    }

    [Fact]
    public void TheFullBufferGoesThroughFiguresTwelveToFourteen()
    {
        var result = Samples.Result("script: [all, [0, 1, 6, 7], [6, 7]]");
        Assert.EndsWith("| 1 5 9 13 | 2 5 9 14 | 2 5 9 15", result.Column("states", "words"));
        Assert.Equal("11000011", result.Tables["states"][2, "go"]);
        Assert.DoesNotContain("makespan", result.Metrics.Keys);
    }

    [Theory]
    [InlineData("1..1000000")]
    [InlineData("exp(1000000)")]
    [InlineData("'normal(1000000,100000)'")]
    public void AStaticMachineBlocksAllButTheHarmonicNumberOfUnorderedBarriers(string time) => Assert.Equal(
        6 - Enumerable.Range(1, 6).Sum(i => 1.0 / i),
        Samples.Result($"machine: sbm, processors: 12, generate: {{kind: antichain}}, time: {time}, trials: 5000").Number("blocked")!.Value,
        0.05);

    [Theory]
    [InlineData("exp(100)", 100, 100)]
    [InlineData("normal(100,10) 5", 105, 10)]
    [InlineData("1..6", 3.5, 1.7078)]
    public void TimesHaveTheirMeansAndDeviations(string time, double mean, double deviation)
    {
        var result = Samples.Result($"code: ['{time}', ''], trials: 10000");
        Assert.Equal(mean, result.Number("makespan")!.Value, deviation / 25);
        Assert.Equal(1.96 * deviation / 100, result.Number("makespanCi")!.Value, deviation / 1000);
    }

    [Fact]
    public void ADeadProcessorHangsItsOwnProgramAndOnAStaticMachineTheOthersToo()
    {
        const string Keys = "programs: [{name: a, code: [5 s, 5 s]}, {name: b, start: 2, code: [7 s 1, 3 s]}], fail: {processor: 0, tick: 5}";
        var (dynamic, fixedOrder) = (Samples.Result(Keys), Samples.Result(Keys + ", machine: sbm"));
        Assert.Equal(("0 | 1", " | 11"), (dynamic.Column("programs", "completedFraction"), dynamic.Column("programs", "finish")));
        Assert.Equal("absent | buffer", fixedOrder.Column("stuck", "cause"));
        Assert.Contains("'a.s' holds processor 1 and lacks processor 0", Assert.Single(fixedOrder.Diagnostics).Message);
    }

    private static string CountsInFigureOrder(RunResult result, int row)
    {
        // The figures' words hold 1, 5, 9, 13, 2, 6, 10 and 14 after barrier 0. Ours has the same, in the order in which words came free.
        var first = (string[])result.Tables["states"][1, "words"]!;
        var counts = (int[])result.Tables["states"][row, "counts"]!;
        return string.Join(' ', "1 5 9 13 2 6 10 14".Split(' ').Select(name => counts[Array.IndexOf(first, name)]));
    }

    /// <summary>The buffers as the manual words them, with real counts and no events. Gives the words after each update.</summary>
    private static List<string> TickByTick(Dag dag, int[] order, Engine.Barrier.Machine machine)
    {
        var (lines, queue, done, rows) = (dag.Embedding.Lines, order.ToList(), new HashSet<int>(), new List<string>());
        var words = Enumerable.Repeat((Barrier: -1, Count: 0), machine.Words(lines.Count)).ToArray();
        var places = new int[lines.Count];
        long Length(int processor) => (long)lines[processor].Regions[places[processor]].Sum(time => time.Mean);
        var arrivals = lines.Select((_, processor) => Length(processor)).ToArray();
        bool Overlap(int a, int b) => a >= 0 && dag.ProcessorsOf(a).Intersect(dag.ProcessorsOf(b)).Any();
        void Update(List<int> executed)
        {
            var mayLoad = machine is not { Kind: MachineKind.Hbm, Refill: Refill.Batch } || words.All(word => word.Barrier < 0);
            foreach (var barrier in queue.ToList())
            {
                var (empty, overlaps) = (Array.FindIndex(words, word => word.Barrier < 0), words.Count(word => Overlap(word.Barrier, barrier)));
                var tried = executed.Count == 0 ? dag.Reduced[barrier].Length == 0 : dag.Reduced[barrier].Intersect(executed).Any();
                if (machine.Kind switch
                {
                    MachineKind.FullDbm => tried && (machine.LoadRule == LoadRule.Paper ? overlaps == 0 : dag.Predecessors[barrier].All(done.Contains)),
                    _ => mayLoad && barrier == queue[0] && empty >= 0 && (overlaps == 0 || machine.Kind == MachineKind.LookaheadDbm),
                })
                {
                    words[empty] = (barrier, overlaps);
                    queue.Remove(barrier);
                }
            }
        }

        Update([]);
        for (long tick = 0, free = 0; tick < 400; tick++)
        {
            bool Waits(int processor) => places[processor] < lines[processor].Barriers.Length && arrivals[processor] <= tick;
            var matched = words.Where(word => tick >= free && word is ( >= 0, 0) && dag.ProcessorsOf(word.Barrier).All(Waits))
                .Select(word => word.Barrier).ToList();
            if (matched.Exists(barrier => dag.ProcessorsOf(barrier).Any(processor => lines[processor].Barriers[places[processor]] != barrier)))
            {
                return [.. rows, $"{tick}: misfire"];
            }

            foreach (var barrier in matched)
            {
                done.Add(barrier);
                words = [.. words.Select(word => word.Barrier == barrier ? (-1, 0) : (word.Barrier, word.Count - (Overlap(word.Barrier, barrier) ? 1 : 0)))];
                foreach (var processor in dag.ProcessorsOf(barrier))
                {
                    places[processor]++;
                    arrivals[processor] = tick + machine.GoDelay + Length(processor);
                }
            }

            if (matched.Count > 0)
            {
                free = tick + 1 + (machine.Kind >= MachineKind.LookaheadDbm ? machine.UpdateTime * matched.Count : 0);
                Update(matched);
                rows.Add($"{tick}: {string.Concat(words)}");
            }
        }

        return rows;
    }
}
