using System.Text;
using CsCheck;
using Latticework.Engine.Barrier;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Size = Latticework.Engine.Scenes.Size;

namespace Latticework.Engine.Tests.Barrier;

public class EditingTests
{
    private const string Code = "lab: barrier\ncode:  # mine\n  - 30 a 5  # first\n  - 28 a 5\n  - 10 b 40\n  - 8 b 40\n";

    [Fact]
    public void ADragAcrossLinesAddsABarrierAndTouchesOnlyTheirText() => Assert.Equal(
        Code.Replace("28 a 5", "28 a 5..15 c 5").Replace("10 b 40", "10 b 5..15 c 40"),
        Edited(Code, layout => [new Gesture(
            GestureKind.Drag) { At = new("embedding", Part.Region.Id(1, 1), layout.X(1), 190), To = new("embedding", 0, layout.X(2), 190) }]));

    [Fact]
    public void ABarDraggedAboveAnUnorderedOneChangesOnlyTheQueue() => Assert.Equal(
        Code + "order: [b, a]\n", Edited(Code, _ => [new Gesture(GestureKind.Drag) { At = new("embedding", Part.Barrier.Id(1)), To = new("embedding", 0) }]));

    [Fact]
    public void ADotPutsAProcessorInAndARegionTakesATime() => Assert.Equal(
        "lab: barrier\nprocessors: 3\nbarriers:\n  - {across: all, time: [\"normal(4,1)\", 5..15, 5..15]} # x\n",
        Edited(
            "lab: barrier\nprocessors: 3\nbarriers:\n  - {across: [0, 1]} # x\n",
            _ => [Click(Part.Dot.Id(0, 2))],
            _ => [Click(Part.Region.Id(0, 0)), new Gesture(GestureKind.Control) { Control = "time", Value = "normal(4, 1)" }]));

    [Fact]
    public void SelectedBarsMergeAndClickedProcessorsMakeAScript() => Assert.Equal(
        Code + "merge: [[a, b]]\nscript: [2, 0]\n",
        Edited(
            Code,
            _ => [Click(Part.Barrier.Id(0)), Click(Part.Barrier.Id(1)) with { Shift = true }, new Gesture(GestureKind.Control) { Control = "merge" }],
            _ => [Click(Part.Processor.Id(0, 2))],
            _ => [Click(Part.Processor.Id(0, 2))],
            _ => [Click(Part.Processor.Id(0, 0))]));

    [Fact]
    public void AnyGestureOnAnyFormLeavesADesignThatRuns()
    {
        var forms = Gen.OneOf(
            Code, "lab: barrier", "{lab: barrier, merge: levels, order: depth}", "lab: barrier\ncode: [s t s, s t s]", "lab: barrier\nscript: [all]",
            "lab: barrier\nprograms: [{start: 3, processors: 2}, {code: [s s, s s]}]",
                "lab: barrier\ntasks: [{name: a}, {name: b}, {name: c, after: [a, b]}]");
        var gestures = Gen.Select(Gen.OneOf(Part.Barrier, Part.Dot, Part.Region), Gen.Int[0, 3], Gen.Int[0, 3], Gen.Double[0, 340].Array[4],
            Gen.Int[0, 2]).Array[1, 4];
        Gen.Select(forms, gestures).Check(sample =>
        {
            var text = Edited(sample.Item1, [.. sample.Item2.Select(each => (Func<EmbeddingLayout, Gesture[]>)(_ =>
            {
                var at = new Hit("embedding", each.Item1.Id(each.Item2, each.Item3), each.Item4[0], each.Item4[1]);
                var click = new Gesture(GestureKind.Click) { At = at };
                return each.Item5 == 0 ? [click]
                    : each.Item5 == 1 ? [click with { Kind = GestureKind.Drag, To = at with { X = each.Item4[2], Y = each.Item4[3] } }]
                    : [click with { At = at with { Element = Part.Barrier.Id(each.Item2) } }, new Gesture(GestureKind.Control) { Control = "remove" }];
            }))]);
            Assert.True(Samples.Result(Design.FromText(text)) is { Diagnostics: [] }, text);
        });
    }

    [Theory]
    [InlineData("generate: {kind: random, size: 2..4}, order: expected, time: 'normal(20,5)', machine: hbm, trials: 20")]
    [InlineData("programs: [{name: p, code: [1..9 s 2 s, s 4 s]}, {name: q, processors: 4}], merge: levels, machine: sbm, trials: 20")]
    [InlineData("processors: 2, tasks: [{name: a}, {name: b}, {name: c, after: [a, b]}, {name: d, after: [a, b]}], trials: 20")]
    public void TheYamlExportRunsTheSame(string keys)
    {
        var (result, _, yaml) = new Runner(Catalog.Default).Run(DesignFiles.Of(Samples.Of(keys)), export: "yaml");
        Assert.Equal(result.Column("machines", "waitTime"), Samples.Result(Design.FromText(Encoding.UTF8.GetString(yaml!))).Column("machines", "waitTime"));
    }

    [Theory]
    [InlineData("dot", "b0 [label=\"x\\\"y\"];\n  b1 [label=\"1\"];\n  b2 [label=\"2\"];\n  b0 -> b1;\n  b0 -> b2 [style=dashed];\n  b1 -> b2;\n}\n")]
    [InlineData("vcd", "$end\n#20\n1w0\n#30\n1w1\n#35\n0w0\n1g0\n0w1\n1g1\n#40\n0g0\n0g1\n")]
    public void TheDagAndTheWaveformsAreWritten(string format, string expected)
    {
        var design = Samples.Of("processors: 3, time: 50, barriers: [{name: 'x\"y', across: [0, 1], time: [2, 3]}, {across: [1, 2]}, {across: all}]");
        Assert.Contains(expected, Encoding.UTF8.GetString(new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: format).Exported!));
    }

    [Theory]
    [InlineData("code: [1 a, 9 a, 1 b, 1 b], machine: sbm, fail: {processor: 1, tick: 5}", "a lacks 1; b lacks ; 1 is dead")]
    [InlineData("code: [1 a 1 b, 1 a 1 b], machine: sbm, order: [b, a]", "b lacks 0 1")]
    [InlineData("code: [1 a, 1 a]", "")]
    public void TheCauseOfAHangOrAMisfireIsMarkedInEveryPane(string keys, string marked)
    {
        var exhibit = Exhibit.Open(Catalog.Default, Samples.Of(keys), null, Budget.Unlimited);
        var run = (BarrierRun)exhibit.Run;
        var fault = Fault.Of(run.Walks[0]);
        Assert.Equal(marked, string.Join("; ", fault.Barriers.Select(each => $"{run.Plan.Dag.NameOf(each.Key)} lacks {string.Join(' ', each.Value)}")
            .Concat(fault.Dead is { } dead ? [$"{dead} is dead"] : [])));
        Assert.All(["embedding", "dag", "timeline"], view => Assert.Equal(marked == "", exhibit.Draw(view, new Size(366, 220))!.Layer("fault").IsEmpty));
    }

    private static Gesture Click(long element) => new(GestureKind.Click) { At = new Hit("embedding", element) };

    /// <summary>Each group of gestures is made on the design as the one before left it.</summary>
    private static string Edited(string text, params Func<EmbeddingLayout, Gesture[]>[] groups) => groups.Aggregate(text, (before, group) =>
    {
        var exhibit = Exhibit.Open(Catalog.Default, Design.FromText(before), null, Budget.Unlimited);
        exhibit.Draw("embedding", new Size(366, 220));
        var edits = group(new EmbeddingLayout((BarrierPlan)exhibit.Reading.Plan, new Size(346, 200))).Select(exhibit.Handle).ToList()[^1].Values;
        return Encoding.UTF8.GetString(exhibit.Reading.Lab.SetValues(Design.FromText(before), edits).Files[0].Content);
    });
}
