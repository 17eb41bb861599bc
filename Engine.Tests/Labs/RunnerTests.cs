using System.Text;
using System.Text.Json;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Tests.Labs.Toy;

namespace Latticework.Engine.Tests.Labs;

public class RunnerTests
{
    private static Outcome Run(string yaml, Budget? budget = null, string? export = null) =>
        new Runner(ToyLab.Catalog).Run(DesignFiles.Of(Design.FromText(yaml)), [], budget, export);

    [Fact]
    public void ASweepHasARowForEachCombinationFirstKeySlowest()
    {
        var result = ToyLab.Run("{lab: toy, drift: 5, sweep: {steps: [10, 20], drift: [1, 2, 3]}}");
        Assert.Equal([10L, 20L, 30L, 20L, 40L, 60L], result.Tables["sweep"].Column("position"));
        Assert.Equal([1L, 2L, 3L, 1L, 2L, 3L], result.Tables["sweep"].Column("drift"));
        Assert.Equal(500, result.Number("position"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void ASweptPointEqualsTheSameDesignRunAloneAtAnyThreadCount(int threads)
    {
        var sweep = ToyLab.Read("{lab: toy, seed: 4, sweep: {noise.size: [1, 2, 3, 4, 5, 6, 7, 8]}}").Sweep!;
        var results = new SweepResults(sweep);
        sweep.Run(results, Budget.Unlimited, threads: threads);
        Assert.All(Enumerable.Range(0, 8), point =>
            Assert.Equal(ToyLab.Run($"{{lab: toy, seed: 4, noise: {{size: {point + 1}}}}}").Number("position"), results[point]!.Number("position")));
    }

    [Theory]
    [InlineData("throughput", "~", "0.4", "Throughput ≈ 0.4")]
    [InlineData("stages[0].hotQueueMean", ">=", "3", "hot queue mean in stages[0] ≥ 3")]
    [InlineData("someName", "!=", "NoneFound", "some name ≠ NoneFound")]
    public void AClaimIsWordedForAnAudience(string left, string relation, string right, string worded) =>
        Assert.Equal(worded, new Claim(left, relation, right).Worded(Catalog.Default.Find("traffic")));

    [Fact]
    public void ASweepIsPlottedAlongItsNumericKeyWithASeriesForEachValueOfTheOther()
    {
        var reading = ToyLab.Read("{lab: toy, steps: 10, sweep: {drift: [1, 2, 3], flavour: [silicon, networks]}}");
        var results = new SweepResults(reading.Sweep!);
        reading.Sweep!.Run(results, Budget.Unlimited);
        var plot = Assert.Single(results.Plots(reading.Lab).Of([]));
        Assert.Equal(["flavour silicon", "flavour networks", "expected"], plot.Series.Select(series => series.Label));
        Assert.All(plot.Series, series => Assert.Equal([10, 20, 30], series.Y));
    }

    [Fact]
    public void LimitsHoldForASweepsPointsTogether()
    {
        Assert.Contains("units of work", ToyLab.Run("{lab: toy, steps: 600000000, sweep: {drift: [1, 2]}}").Diagnostics[0].Message);
        var values = $"[{string.Join(',', Enumerable.Range(1, 17))}]";
        Assert.Contains("289 points", ToyLab.Run($"{{lab: toy, sweep: {{steps: {values}, seed: {values}}}}}").Diagnostics[0].Message);
    }

    [Theory]
    [InlineData("{lab: toy, steps: 900000000}")]
    [InlineData("{lab: toy, steps: 1, sweep: {steps: [400000000, 400000001]}}")]
    public void ARunStopsWhenCancelledOrOutOfTime(string yaml)
    {
        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Run(yaml, new Budget(progress: _ => source.Cancel(), cancellation: source.Token)));
        Assert.Contains("time limit", Run(yaml, new Budget(TimeSpan.FromMilliseconds(20))).Result.Diagnostics[0].Message);
    }

    [Fact]
    public void CsvKeepsUsersTextAsText()
    {
        var csv = Run("{lab: toy, steps: 2, drift: -1, remark: '=cmd(\"a\", 1)'}", export: "csv").Exported!;
        Assert.Equal("position,expected,remark\r\n-2,-2,\"'=cmd(\"\"a\"\", 1)\"\r\n", Encoding.UTF8.GetString(csv));
    }

    [Fact]
    public void AnUnknownFormatListsThoseThatThereAre() => Assert.Contains("svg or csv", Run("lab: toy", export: "pdf").Result.Diagnostics[0].Message);

    [Fact]
    public void JsonHoldsIntegersExactlyAndLeavesOutWhatIsAbsent()
    {
        var result = new RunResult { Lab = "toy" };
        result.Set("big", long.MaxValue);
        result.Set("mean", double.NaN);
        result.AddTable("rows", "a", "b", "c").Add(null, new List<int> { 1, 2 }, 1e-7);
        using var json = new MemoryStream();
        ResultJson.Write(result, json);
        var expected = """{"lab":"toy","metrics":{"big":9223372036854775807},"tables":{"rows":[{"b":[1,2],"c":1e-7}]},"diagnostics":[]}""";
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), JsonElement.Parse(json.ToArray())));
    }
}
