using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Layout;

public class ViewerTests
{
    /// <summary>Three bits at x = 0, 10 and 20, whose metal is joined by one polysilicon line at the first and the last.</summary>
    private const string Row = """
        bit = ps("bit", cross("metal", 4, 10, "poly", 10, 2));
        row = ps("row", nx(bit, 3));
        tie(s, x) { return oodx(s, box("cut", 2, 2), x); }
        for (k = 0; k < 2; k++) row = tie(row, 20 * k);
        chip = oo(row, move(label("word", 0, 0, 0, "poly"), 5, 0));
        """;

    private Exhibit exhibit = Open(Row);

    [Fact]
    public void HoveringAShapeNamesItsCellsAndTheCallsThatMadeAndPlacedIt()
    {
        var info = exhibit.Describe(At(10, 4))!;
        Assert.Equal(["metal box", "4 × 10 λ = 8 × 20 µm", "(8, -5) to (12, 5)", "row › bit"], info.Lines.Prepend(info.Title));
        Assert.Equal([(1, 17), (2, 17), (3, 20), (5, 8)], info.Source.Select(span => (span.Line, span.Column)));
        Assert.Equal(info.Source[0], Click(At(10, 4)).Reveal);
    }

    [Theory]
    [InlineData(2, 20, 3)]
    [InlineData(2, 17, 1)]
    [InlineData(3, 28, 2)]
    [InlineData(4, 1, 0)]
    public void HoveringTheSourceLightsEveryCopy(int line, int column, int copies)
    {
        exhibit.State.HoveredSource = SourceSpan.At("main.cfl", line, column);
        Assert.Equal(copies, Shapes("lit:highlight"));
    }

    [Fact]
    public void AClickTracesANetAndAShiftClickTheChainBetweenTwoShapes()
    {
        Click(At(0, 4));
        Assert.Equal((2, 3, 2), (Shapes("net:metal"), Shapes("net:polysilicon"), Shapes("net:cut")));
        Assert.Contains("Labels: word", exhibit.Describe(exhibit.State.Selected!)!.Details);

        Assert.Null(Click(At(20, 4), shift: true).Notice);
        Assert.Equal(7, Shapes("chain:"));
        Assert.Contains("not connected", Click(At(10, 4), shift: true).Notice);

        Use("pin-net");
        Click(At(10, 4));
        Assert.Equal((7, 1), (Shapes("pinned net 0:"), Shapes("net:")));
    }

    [Fact]
    public void TracingWorksWhereNothingIsMeasuredAndSaysWhereItStops()
    {
        exhibit = Open("s = nxy(cross(\"metal\", 4, 10, \"poly\", 10, 2), 300000, 1000);");
        Assert.Null(Click(At(0, 4)).Notice);
        Assert.Contains("Net: 1,000 shapes on metal", exhibit.Describe(exhibit.State.Selected!)!.Details);
        Assert.Contains("stopped after 200,000 shapes", Click(At(4, 0)).Notice);
    }

    [Fact]
    public void TheLayerListHidesIsolatesAndLifts()
    {
        Assert.Equal(["cut 4/0 2", "metal 5/0 3", "polysilicon 3/0 3"], Rows("layers"));
        Click(RowOf("layers", "metal"));
        Assert.Equal((0, 3), (Shapes("mask:metal"), Shapes("mask:polysilicon")));
        exhibit.Handle(new Gesture(GestureKind.Click) { At = RowOf("layers", "metal"), Alt = true });
        Assert.Equal((3, 3), (Shapes("mask:metal"), Shapes("mask:")));
        Use("show-all-layers");
        exhibit.State.Hovered = RowOf("layers", "cut");
        Assert.Equal((2, 8), (Shapes("lit:"), Shapes("mask:")));
    }

    [Fact]
    public void TheCellTreeSelectsOpensSearchesAndCutsTheDepth()
    {
        exhibit.Handle(new Gesture(GestureKind.Fold) { At = RowOf("cells", "row") });
        Assert.Equal(["top ", "row 1", "bit 3 × 1"], Rows("cells"));
        Click(RowOf("cells", "bit"));
        Assert.Equal(3, Shapes("selected:"));

        Assert.NotNull(exhibit.Handle(new Gesture(GestureKind.DoubleClick) { At = RowOf("cells", "bit") }).Focus);
        Assert.Equal(2, Shapes("mask:"));
        Use("cell-trail-1");
        Assert.Equal(6, Shapes("mask:"));
        Use("cell-depth", "1");
        Assert.Equal((3, 3), (Shapes("mask:cell frame"), Shapes("mask:")));
        Use("find-cell", "BI");
        Assert.Equal(["bit 3"], Rows("cells"));
    }

    [Fact]
    public void AClickOnACrossingOrASideWritesItAtTheCaret()
    {
        Use("crossings", "true");
        exhibit.State.Caret = SourceSpan.At("main.cfl", 5, 1, 0);
        string Written(string layer, int index) =>
            Assert.Single(Click(At(0, 0) with { Element = Layer(layer).Batches.First().Elements[index] }).Replacements).Text;
        Assert.Equal("pt(chip, \"top\", \"metal\", 2)", Written("crossings", 1));
        Assert.Equal("bd(chip, \"left\", \"polysilicon\")", Written("sides", 2));
    }

    [Fact]
    public void RulersStayUntilTheyAreCleared()
    {
        Use("ruler");
        exhibit.Handle(new Gesture(GestureKind.Drag) { At = At(2, 1), To = At(5, 5) });
        Assert.Equal(["5 λ = 10 µm", "dx 3  dy 4"], Layer("rulers").Batches.Last().Texts);
        Use("clear-rulers");
        Assert.Equal(0, Shapes("rulers"));
    }

    [Fact]
    public void StepsAreTheCallsThatMakeSymbolsAndCanBeSteppedOver()
    {
        Assert.Equal(10, exhibit.Run.Tick);
        exhibit.Seek(2);
        exhibit.Read();
        Assert.Equal("nx(bit, 3) → 30 × 10", exhibit.Readout.Caption);
        Assert.Equal(2, Assert.Single(exhibit.Presenter.Marks()).Span.Line);
        Assert.Equal(6, Use("step-over").Seek);

        exhibit.Seek(4);
        Assert.Equal((6, 1), (Shapes("first:"), Shapes("second:")));
        Assert.Equal(["s 30 × 10", "bit 10 × 10", "row 30 × 10", "x 0", "k 0"], Rows("variables"));
        Assert.Equal(5, Use("step-out").Seek);
        exhibit.State.Caret = SourceSpan.At("main.cfl", 5, 23);
        Assert.Equal(7, Use("run-to-caret").Seek);
    }

    [Fact]
    public void ARouterShowsItsBordersAndThenATrackAtATime()
    {
        exhibit = Open("""
            a = repx(box("metal", 3, 4), 2, 6);  b = repx(box("metal", 3, 4), 2, 6);  s = lldxy(a, b, 20, 12);
            s = oo(s, pr(s, bd(a, "top", "metal"), bd(b, "bot", "metal"), 3));
            """);
        Assert.Contains("closer than the spacing", Layer("warnings").Batches.Last().Texts);
        exhibit.Seek(5);
        Assert.Equal([0, 3, 6], Enumerable.Range(0, 3).Select(_ =>
        {
            exhibit.Step();
            return Shapes("wires:");
        }));
    }

    [Fact]
    public void AnErrorOfGeometryIsDrawn()
    {
        exhibit = Open("""
            a = box("metal", 2, 2);  s = oody(a, box("poly", 2, 2), -9);
            ply(s, pt(a, "top", "metal", 1), pt(s, "bot", "poly", 1), 2, NULL);
            """);
        Assert.Equal(2, exhibit.Run.Fault!.Diagnostics[0].Span!.Value.Line);
        Assert.Contains("not ahead", exhibit.Readout.Caption);
        Assert.Equal(2, Layer("marks").Batches.Where(batch => batch.Style.Stroke == Role.Hot).Sum(batch => batch.Elements.Count));
    }

    [Fact]
    public void EveryTickOfEveryExampleIsDrawn()
    {
        foreach (var example in new LayoutLab().Examples)
        {
            exhibit = Exhibit.Open(Catalog.Default, example.Design, example, Budget.Unlimited);
            for (exhibit.Seek(example.Id == "rom" ? exhibit.Run.Length - 4 : 1); !exhibit.AtEnd; exhibit.Step())
            {
                exhibit.Read();
                Assert.NotEmpty(exhibit.Readout.Caption!);
                Assert.False(exhibit.DrawMain(new Size(300, 240))!.IsEmpty, $"{example.Id} at {exhibit.TickText}");
            }
        }
    }

    private static Exhibit Open(string script) => Exhibit.Open(Catalog.Default, Cfl.DesignOf(script), null, Budget.Unlimited);

    private static Hit At(double x, double y) => new("layout", 0, x, -y, 20);

    private Reaction Click(Hit hit, bool shift = false) => exhibit.Handle(new Gesture(GestureKind.Click) { At = hit, Shift = shift });

    private Reaction Use(string control, string value = "") => exhibit.Handle(new Gesture(GestureKind.Control) { Control = control, Value = value });

    private Layer Layer(string name) => exhibit.DrawMain(new Size(700, 500))!.Layer(name);

    private int Shapes(string prefix) => exhibit.DrawMain(new Size(700, 500))!.Layers
        .Where(layer => layer.Name.StartsWith(prefix, StringComparison.Ordinal)).Sum(layer => layer.Batches.Sum(batch => batch.Elements.Count));

    private IEnumerable<string> Rows(string panel) =>
        exhibit.Presenter.Panels().First(each => each.Id == panel).Rows.Select(row => string.Join(' ', row.Cells));

    private Hit RowOf(string panel, string name) =>
        new(panel, exhibit.Presenter.Panels().First(each => each.Id == panel).Rows.First(row => row.Cells[0] == name).Element);
}
