using Latticework.Engine.Barrier;

namespace Latticework.Engine.Tests.Barrier;

public class DagTests
{
    [Fact]
    public void ClosureReductionAndWidthAgreeWithBruteForce() => Samples.Small.Check(keys =>
    {
        var dag = Samples.Plan(keys).Dag;
        var all = Enumerable.Range(0, dag.Count).ToList();
        bool Before(int a, int b) => dag.Predecessors[b].Any(each => each == a || Before(a, each));
        bool Unordered(IEnumerable<int> set) => !set.Any(a => set.Any(b => Before(a, b)));

        Assert.Equal(all.Sum(b => all.Count(a => Before(a, b))), dag.OrderedPairs);
        Assert.All(all, b => Assert.Equal(dag.Predecessors[b].Where(a => !all.Exists(via => Before(a, via) && Before(via, b))), dag.Reduced[b]));
        var width = Enumerable.Range(0, 1 << dag.Count).Select(subset => all.FindAll(each => ((subset >> each) & 1) == 1)).Where(Unordered)
            .Max(set => set.Count);
        Assert.Equal((width, width), (dag.Streams.Length, dag.Antichain.Length));
        Assert.True(Unordered(dag.Antichain));
        Assert.Equal(all, dag.Streams.SelectMany(stream => stream).Order());
        Assert.All(dag.Streams, stream => Assert.All(stream.Zip(stream.Skip(1)), pair => Assert.True(Before(pair.First, pair.Second))));
        var weak = all.TrueForAll(a => all.TrueForAll(b => dag.Depths[a] >= dag.Depths[b] || Before(a, b)));
        Assert.Equal(width <= 1 ? "linear" : weak ? "weak" : "partial", dag.OrderKind);
    }, 300);

    [Fact]
    public void ThePapersRuleMisfiresOnlyWhereThereIsAHazardAndShowMeMakesItSo()
    {
        var hazardous = 0;
        Samples.Small.Check(keys =>
        {
            var plan = Samples.Plan(keys);
            var scripts = plan.Dag.Hazards.Select(hazard => Walk.MisfireScript(plan.Dag, plan.Queue, hazard)).OfType<List<int[]>>().ToList();
            Assert.Equal(plan.Dag.Hazards.Count > 0, scripts.Count > 0);
            hazardous += Math.Sign(scripts.Count);
            var outcomes = scripts.Select(script => $"script: [{string.Join(", ", script.Select(plan.Dag.Embedding.Across))}]").DefaultIfEmpty("trials: 1")
                .Select(run => Samples.Result($"{keys}, loadRule: paper, {run}").Metrics["outcome"]);
            Assert.All(outcomes, outcome => Assert.Equal(scripts.Count > 0 ? "misfire" : "completed", outcome));
        }, 600);
        Assert.InRange(hazardous, 10, 590);
    }

    [Fact]
    public void TheLargestDagIsAnalysed()
    {
        var result = Samples.Result("processors: 1024, generate: {kind: neighbours, rounds: 19}, time: 1000000000");
        Assert.Equal((9719, 512, 19_000_000_019), (result.Number("barriers"), result.Number("width"), result.Number("makespan")));
        Assert.Contains(result.Diagnostics, warning => warning.Message.Contains("'hazards' keeps only its first 2000"));
    }

    [Theory]
    [InlineData("code: [a b, b c, c a]", "^deadlock: processor 0 meets 'a' before 'b', processor 1 meets 'b' before 'c', processor 2 meets 'c' before 'a'")]
    [InlineData("code: [1 sync, 1 snyc, 1 sync]", "Only processor 1 .*'snyc'.*Did you mean 'sync'")]
    [InlineData("code: [s s, s]", "'s' is used unequally often: 2 times by processor 0, and 1 by processor 1")]
    [InlineData("code: [9..3 a, a]", "ends before it begins")]
    [InlineData("code: [1.5 a, a]", "'1.5' is not a time")]
    [InlineData("code: [normal(4,1) a, a]", "unless it is in quotes")]
    [InlineData("code: [5]", "2 to 1024 processors")]
    [InlineData("code: [a, a], generate: {}", "both 'code' and 'generate'")]
    [InlineData("time: 1000000001", "limit")]
    [InlineData("barriers: [{across: 6..8}]", "^processor 8")]
    [InlineData("barriers: [{across: 3}]", "at least two")]
    [InlineData("barriers: [{across: all, time: [1, 2]}]", "lists 2 times")]
    [InlineData("barriers: [{across: all, name: 1}, {across: all}]", "Two barriers are named '1'")]
    [InlineData("processors: 6, generate: {kind: butterfly}", "power of two")]
    [InlineData("processors: 1024, generate: {rounds: 20}", "limit is 10000")]
    [InlineData("processors: 1024, trials: 100000", "'trials'")]
    [InlineData("merge: [[1, 3]]", "^cannot merge '1' with '3'")]
    [InlineData("merge: [[1, 6], [2, 5]]", "^cannot merge .* cycle")]
    [InlineData("order: [0, 1]", "lacks '5'")]
    [InlineData("script: [0, 0]", "step 2 .* processor 0 is already waiting")]
    [InlineData("fail: {processor: 8}", "^processor 8")]
    [InlineData("tasks: [{name: a, after: [b]}, {name: b, after: a}]", "cycle: 'a' → 'b' → 'a'")]
    [InlineData("tasks: [{name: a, after: [c]}]", "unknown task")]
    [InlineData("tasks: [{name: a, time: 0}]", "at least 1")]
    [InlineData("tasks: \"2\\n1 5 0\\n2 5 2 1\"", "line 3 .* 2 predecessors, and lists 1")]
    public void AWrongDesignIsRefusedWithItsCauseAndItsPlace(string keys, string message)
    {
        var error = Assert.Single(Samples.Result(keys).Diagnostics);
        Assert.Matches(message, error.Message);
        Assert.Equal((Severity.Error, 1), (error.Severity, error.Span?.Line));
    }
}
