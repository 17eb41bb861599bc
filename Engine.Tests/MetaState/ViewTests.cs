using System.Xml.Linq;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Numerics;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;

namespace Latticework.Engine.Tests.MetaState;

public class ViewTests
{
    private const string Guarded = "int main() {\nint d = 0;\nif (d != 0)\ndivide: d = 9 / d;\nend: return d;\n}";

    private static readonly Size Pane = new(560, 480);

    [Fact]
    public void AGuardShowsItsConditionAndAMetaStateLightsItsLines()
    {
        var exhibit = Compiled.Program(Guarded, "maxDepth: 1").Open();
        Assert.Equal(["d != 0 is false"], exhibit.Describe(new Hit(GraphPanes.MetasView, Part.Arc.Id(1)))!.Lines);
        exhibit.State.Selected = new Hit(GraphPanes.MetasView, Part.Meta.Id(0));
        Assert.Equal([2, 3, 4, 5], exhibit.Presenter.Marks().Select(mark => mark.Span.Line).Order());
        exhibit.State.Caret = SourceSpan.At("p.c", 4, 1);
        Assert.Equal([4], exhibit.Presenter.Marks().Select(mark => mark.Span.Line));
    }

    [Fact]
    public void SteppingTheConversionSaysWhichRuleStoppedEachExit()
    {
        var exhibit = Compiled.Graph("a -> a; a -> out; a -> b -> c; out [io=true]", "maxDepth: 1").Open();
        string[] endings = ["already present.", "never speculated.", "a member."];
        foreach (var (tick, ending) in endings.Index())
        {
            exhibit.Seek(tick + 1);
            exhibit.Read();
            Assert.EndsWith(ending, exhibit.Readout.Caption, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void TheDepthPlotAgreesWithRunningEachDepth()
    {
        var example = Catalog.Default.FindExample("metastate/quicksort")!.Design;
        double[] plotted = [.. Studies.Of(example.Started())[0].Series[0].Y];
        foreach (int depth in (int[])[1, 3, 6])
        {
            var design = Catalog.Default.Find("metastate")!.SetValues(example, [("width", "1"), ("maxDepth", $"{depth}")]);
            Assert.Equal(design.Result().Number("speedup")!.Value, plotted[depth], 1e-12);
        }
    }

    [Theory]
    [InlineData("int main() { int d = 0; puts(\"<before>\"); return 1 / d; }", "maxDepth: 2")]
    [InlineData("int main() { return 1 / (PE - 2); }", "mode: simd, pes: 64")]
    [InlineData("int main() { sync(); }", "mode: simd, step: conversion")]
    [InlineData("int main() { }", "step: conversion")]
    public void EveryViewDrawsAtEveryTickOfAnOddRun(string source, string keys)
    {
        var exhibit = Compiled.Program(source, keys).Open();
        for (long tick = exhibit.Run.Length; tick >= 0; tick--)
        {
            exhibit.Seek(tick);
            foreach (var view in exhibit.Views().Where(view => view.HasTab))
            {
                exhibit.ShowView(view.Id);
                exhibit.Read();
                exhibit.Presenter.Panels();
                Assert.NotEmpty(exhibit.Readout.Caption!);
                Assert.NotEmpty(XDocument.Parse(SvgWriter.Write(exhibit.DrawMain(Pane)!)).Root!.Elements());
            }
        }
    }

    [Fact]
    public void ALargeGraphIsDrawnRoundTheSelection()
    {
        var exhibit = Compiled.Graph(string.Join(" -> ", Enumerable.Range(0, 1000).Select(node => $"n{node}"))).Open();
        exhibit.State.Selected = new Hit(GraphPanes.StatesView, Part.State.Id(700));
        string picture = SvgWriter.Write(exhibit.Draw(GraphPanes.StatesView, new Size(600, 4000))!);
        Assert.Contains(">n701<", picture, StringComparison.Ordinal);
        Assert.DoesNotContain(">n1<", picture, StringComparison.Ordinal);
    }

    [Fact]
    public void TheLayoutKeepsNodesApartAndAcyclicEdgesDownwards()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Rng(seed);
            List<Size> sizes = [.. Enumerable.Range(0, 15).Select(_ => new Size(20 + random.Next(60), 10 + random.Next(40)))];
            List<(int From, int To)> edges = [.. Enumerable.Range(0, 28).Select(edge => (random.Next((edge / 2) + 1), (edge / 2) + 1))];
            var layout = new LayeredLayout(sizes, edges, Ranks.Longest(sizes.Count, edges), new Size(10, 10));
            var boxes = Enumerable.Range(0, sizes.Count).Select(layout.BoxOf).ToList();
            Assert.All(edges, edge => Assert.True(boxes[edge.From].Bottom < boxes[edge.To].Y));
            Assert.All(boxes, one => Assert.Single(boxes, other => one.X < other.Right && other.X < one.Right && one.Y < other.Bottom && other.Y < one.Bottom));
        }
    }

    [Theory]
    [InlineData("guarded-divide", "divide")]
    [InlineData("insertion-sort", "s4")]
    public void AnExampleOfAWrongPathOpensOnItsFault(string id, string state)
    {
        var example = Catalog.Default.FindExample($"metastate/{id}")!;
        Assert.Contains($"suppresses a fault in {state};", Exhibit.Open(Catalog.Default, example.Design, example, Budget.Unlimited).Readout.Caption);
    }

    [Fact]
    public void AChainOfLargeSimdMetaStatesStillShowsTheirMembers()
    {
        var design = Catalog.Default.FindExample("metastate/tour")!.Design
            .With(DesignFile.FromText("design.yaml", "{lab: metastate, programFile: program.c, mode: simd, conversion: compressed}"));
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        Assert.Contains(">stop<", SvgWriter.Write(exhibit.Draw(GraphPanes.MetasView, new Size(282, 370))!));
    }
}
