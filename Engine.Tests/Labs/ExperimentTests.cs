using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Tests.Labs.Toy;

namespace Latticework.Engine.Tests.Labs;

public class ExperimentTests
{
    private static readonly Lab Toy = ToyLab.Catalog.Labs[0];

    [Theory]
    [InlineData("0.1:0.3:0.1", "0.1, 0.2, 0.3")]
    [InlineData("1:3", "1, 2, 3")]
    [InlineData("1:10:4", "1, 5, 9")]
    [InlineData("1 : -1 : -0.50", "1, 0.5, 0, -0.5, -1")]
    [InlineData("16:256:x4", "16, 64, 256")]
    [InlineData("none,pairwise", "none, pairwise")]
    [InlineData("[2, 2], [4, 1]", "[2, 2], [4, 1]")]
    public void ValuesAreAListOrARange(string text, string values) => Assert.Equal(values, SweepAxis.Parse("key", text).Written);

    [Theory]
    [InlineData("", "no values")]
    [InlineData("1:5:0", "never gets")]
    [InlineData("5:1", "never gets")]
    [InlineData("0:8:x2", "never gets")]
    [InlineData("0:1:0,1", "decimal points")]
    [InlineData("1:1e9", "more than 100000")]
    public void AWrongRangeSaysWhy(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<DesignException>(() => SweepAxis.Parse("key", text)).Message);

    [Fact]
    public void EveryKeyThatTheFormCanSweepIsOfferedValuesWithinItsRange()
    {
        var keys = Catalog.Default.Labs.SelectMany(lab => lab.Keys?.Infos ?? []).Where(key => key.Kind is KeyKind.Integer or KeyKind.Number);
        Assert.All(keys, key =>
        {
            var values = SweepAxis.Suggest(key, null).Values;
            Assert.True(values.Count > 1, key.Name);
            Assert.All(values, value => value.AsNumber(key.Name, key.Min ?? double.MinValue, key.Max ?? double.MaxValue));
            Assert.All(key.Kind == KeyKind.Integer ? values : [], value => value.AsInteger(key.Name));
        });
    }

    [Fact]
    public void SeedsRepeatEachPointAndThePlotShowsTheirMeanWithStudentsInterval()
    {
        var reading = ToyLab.Read("{lab: toy, noise: {size: 9}, seed: 5, seeds: 3, sweep: {drift: [1, 2]}}");
        var results = new SweepResults(reading.Sweep!);
        reading.Sweep!.Run(results, Budget.Unlimited);
        var measured = Assert.Single(results.Plots(reading.Lab).Of([])).Series[0];

        double[] alone =
            [.. Enumerable.Range(5, 3).Select(seed => ToyLab.Run($"{{lab: toy, noise: {{size: 9}}, seed: {seed}, drift: 2}}").Number("position")!.Value)];
        Assert.Equal(alone.Average(), measured.Y[1], 9);
        Assert.Equal(4.303 * Math.Sqrt(alone.Sum(each => Math.Pow(each - alone.Average(), 2)) / 2 / 3), measured.Errors![1], 9);
    }

    [Fact]
    public void ThreeKeysArePlottedAlongTheLastNumericOneWithASeriesForEachCombinationOfTheRest()
    {
        var experiment = Open("lab: toy", "steps=10,100", "drift=1:3", "flavour=silicon,networks");
        var plot = new SweepPlots(Toy, experiment.Axes, (point, metric) => experiment.Run(point, Budget.Unlimited).Number(metric)).Of(["position"])[0];
        Assert.Equal([100, 200, 300], plot.Series.Single(series => series.Label == "steps 100, flavour silicon").Y);
        Assert.Equal([10, 20, 30], plot.Series.Single(series => series.Label == "steps 10, flavour networks").Y);
    }

    [Fact]
    public void TheCsvIsTheSameInWhateverOrderItsRowsCame()
    {
        var experiment = Open("{lab: toy, steps: 2}", "drift=-1,11", "remark=null,'=a,b'");
        const string Wrong = "\"'drift' must be a whole number from -10 to 10, not '11'.\"";
        Gen.Shuffle(Enumerable.Range(0, 4).ToArray()).Check(order =>
        {
            var table = new SweepTable(experiment);
            Array.ForEach(order, point => table.Add(experiment.Run(point, Budget.Unlimited)));
            using var csv = new StringWriter();
            table.Write(csv);
            Assert.Equal(
                $"drift,remark,position,expected,error\r\n-1,,-2,-2,\r\n-1,\"'=a,b\",-2,-2,\r\n11,,,,{Wrong}\r\n11,\"'=a,b\",,,{Wrong}\r\n", csv.ToString());
        }, count: 20);
    }

    [Fact]
    public void TheFormsSweepKeepsCommentsAndLeavesNothingBehind()
    {
        var plain = Design.FromText("lab: toy # mine\nsteps: 5\n");
        var swept =
            SweepText.With(Toy, SweepText.With(Toy, plain, "noise.size", SweepAxis.Parse("noise.size", "1:3")), "drift", SweepAxis.Parse("drift", "1,2"));
        Assert.Equal("lab: toy # mine\nsteps: 5\nsweep: {drift: [1, 2], noise.size: [1, 2, 3]}\n", DesignFiles.Of(swept).ReadText(swept.Main).Text);
        Assert.Throws<DesignException>(() => SweepText.With(Toy, swept, "steps", SweepAxis.Parse("steps", "1")));
        var back = SweepText.With(Toy, SweepText.With(Toy, Toy.SetValue(swept, "seeds", "4"), "drift", null), "noise.size", null);
        Assert.Equal(plain.Files[0].Content, back.Files[0].Content);
    }

    [Fact]
    public void AScriptsParameterIsSweptFromAFileBesideIt()
    {
        var lab = Catalog.Default.Find("layout")!;
        var script = Design.FromText("param n = 2;\nps(\"row\", repx(box(\"metal\", 4, 4), n, 4));\n", "main.cfl");
        var swept = SweepText.With(lab, script, "n", SweepAxis.Parse("n", "1,3,7"));
        var result = new Runner(Catalog.Default).Run(DesignFiles.Of(swept)).Result;
        Assert.Empty(result.Diagnostics);
        Assert.Equal([4, 12, 28], result.Tables["sweep"].Column("width").Select(width => Values.AsNumber(width)!.Value));
        Assert.Single(SweepText.With(lab, swept, "n", null).Files);
    }

    private static Experiment Open(string yaml, params string[] vary) =>
        new SweepOrder("design.yaml", [], vary, null).Open(ToyLab.Catalog, DesignFiles.Of(Design.FromText(yaml)));
}
