using System.Xml.Linq;
using CsCheck;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;
using Size = Latticework.Engine.Scenes.Size;

namespace Latticework.Engine.Tests.Scenes;

public class SceneTests
{
    private static readonly Style Solid = new(Role.Hot);

    private static Scene Blank(IReadOnlySet<string>? hidden = null) => new(Viewport.Exact(new Size(400, 300)), new Rect(0, 0, 400, 300), hidden);

    private static List<XElement> Drawn(Scene scene, string tag) =>
        [.. XDocument.Parse(SvgWriter.Write(scene)).Descendants().Where(each => each.Name.LocalName == tag)];

    [Fact]
    public void UsersTextStaysTextInSvg()
    {
        var scene = Blank();
        scene.Layer("a\"b").Text(200, 10, "<script>&\u0001😀", new TextStyle(Role.Text));
        Assert.Equal("<script>& 😀", Assert.Single(Drawn(scene, "text")).Value);
    }

    [Fact]
    public void WhatCannotBeSeenIsLeftOut()
    {
        var scene = Blank(new HashSet<string> { "off" });
        scene.Layer("off").Box(0, 0, 9, 9, Solid);
        scene.Layer("far").Box(900, 0, 9, 9, Solid);
        scene.Layer("tiny").Text(10, 10, "x", new TextStyle(Role.Text, 8) { Grows = true });
        Assert.True(scene.IsEmpty);
    }

    [Fact]
    public void CrowdedLabelsThinOut()
    {
        var scene = Blank();
        foreach (var x in (int[])[50, 60, 200])
        {
            scene.Layer("labels").Text(x, 10, $"at {x}", new TextStyle(Role.Text) { Thins = true });
        }

        Assert.Equal(["at 50", "at 200"], Drawn(scene, "text").Select(text => text.Value));
    }

    [Fact]
    public void CopiesOfAGroupLandWhereTheirTransformsSay()
    {
        var (scene, group) = (Blank(), new Sketch());
        group.Box(1, 2, 3, 4, Solid);
        scene.Layer("cells").Place(group, new Transform(0, 1, -1, 0, 100, 50), columns: 2, columnStep: new Point(10, 0));
        Assert.Equal(["M94 51h4v3h-4v-3z", "M104 51h4v3h-4v-3z"], Drawn(scene, "path").Select(path => (string?)path.Attribute("d")));
    }

    [Fact]
    public void ALayerTravelsOnlyWhenItHasChanged()
    {
        EncodedScene? before = null;
        (bool Changed, long Bytes) Frame(double dot)
        {
            var scene = Blank();
            for (var wire = 0; wire < 300; wire++)
            {
                scene.Layer("wires").Line(0, wire, 400, wire, Style.Line(Role.Wire));
            }

            scene.Layer("dot").Circle(dot, 5, 2, Solid);
            using var writer = new BinaryWriter(new MemoryStream());
            var (last, next) = (before, before = new EncodedScene(scene));
            next.Write(writer, last);
            return (!next.LooksLike(last), writer.BaseStream.Length);
        }

        Assert.True(Frame(1) is (true, > 300 * 16));
        Assert.True(Frame(2) is (true, < 150));
        Assert.False(Frame(2).Changed);
    }

    [Fact]
    public void APngEndsWithTheChunkThatTheStandardGives() =>
        Assert.EndsWith("0000000049454E44AE426082", Convert.ToHexString(Png.Encode(1, 1, [1, 2, 3, 4])));

    [Fact]
    public void AnyDataMakesAPlotThatStaysInsideItsArea() =>
        Gen.Select(Gen.OneOf(Gen.Double[-1e6, 1e6], Gen.OneOf(0, 1, 1e-9, double.NaN)).Array[0, 12], Gen.Enum<SeriesKind>(), Gen.Bool).Check(sample =>
        {
            var ((y, kind, log), scene) = (sample, Blank());
            var series = new Series("s", Role.Hot, [.. y.Select((_, index) => (double)index)], y, kind);
            PlotPainter.Draw(new Plot("p", "Title", new Axis("x"), new Axis("y") { Log = log }, [series]), scene, scene.Bounds);
            Assert.All(scene.Layers.SelectMany(layer => layer.Batches).SelectMany(batch => batch.Numbers), number => Assert.InRange(number, 0, 400));
        });

    [Fact]
    public void EveryBarKeepsItsNameAndALegendSaysItsKeyOnce()
    {
        var scene = Blank();
        string[] names = ["dissemination", "simple", "symmetric", "fetch-and-add", "power of two"];
        Series Bars(string label) => new(label, Role.Hot, [0, 1, 2, 3, 4], [1, 2, 3, 4, 5], SeriesKind.Bars);
        var plot = new Plot("p", "Title", new Axis("x") { Categories = names }, new Axis("y"), [Bars("switch input"), Bars("switch output")]);
        PlotPainter.Draw(plot with { Differing = "switch" }, scene, scene.Bounds);
        Assert.Subset(Drawn(scene, "text").Select(text => text.Value).ToHashSet(), new HashSet<string>([.. names, "switch:", "input", "output"]));
    }

    [Fact]
    public void AnAxisEndsOnRoundTicks() =>
        Assert.Equal(["0", "0.2", "0.4", "0.6"], new AxisScale(new Axis(""), [0.21, 0.43], room: 4, rounded: true).Ticks.Select(tick => tick.Label));
}
