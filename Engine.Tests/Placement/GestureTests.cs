using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Placement.Views;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Placement;

public class GestureTests
{
    private const string Graph = "conv[1] H=4 W=4 R=1 S=1 C=3 K=4|conv[2] H=4 W=4 R=1 S=1 C=3 K=4|conv[1] -> conv[2]";
    private const string First = "(* mine *)|k1 = conv( 4 4 3 4 1 1 1 1  1 1 3 2 )|k1 : place(0 0 R0)";

    private static readonly Hit Second = new("fabric", FabricPainter.ElementOf(1), 0, 0, 1);
    private static readonly Design Checked = Networks.Design(Graph, solution: $"{First}|k2 = conv( 4 4 3 4 1 1 1 1  1 1 3 2 )|k2 : place(100 0 R0)");

    [Fact]
    public void ADragClingsToANeighbourAndLeavesTheRestOfTheSolutionAsWritten()
    {
        var edited = After(Checked, new Gesture(GestureKind.Drag) { At = Second, To = Second with { X = -97, Y = -1 } });
        Assert.Equal((true, 6), ((bool)Networks.Run(edited).Metrics["legal"], Networks.Run(edited).Number("wireLength")));
        Assert.Contains("(* mine *)", TextDecoder.Decode(edited.Find(edited.Main)!.Content));
        Assert.Equal(Checked.Find("s.paint"), edited.Find("s.paint"));
    }

    [Theory]
    [InlineData(-97, "score 38 (−94), legal")]
    [InlineData(50, "score 182 (+50), legal")]
    [InlineData(-120, "score 52 (−80), 1 violation")]
    public void TheScoreFollowsADragThatIsUnderWayAndIsWhatTheDropThenGives(double across, string shown)
    {
        var exhibit = Exhibit.Open(Catalog.Default, Checked, null, Budget.Unlimited);
        IEnumerable<string> Plate() => exhibit.Draw("fabric", new Size(400, 450))!.Layer("score").Batches.SelectMany(batch => batch.Texts);
        exhibit.State.Hovered = Second with { DraggedTo = Second with { X = across } };
        Assert.Equal([shown], Plate());
        var dropped = exhibit.Handle(new Gesture(GestureKind.Drag) { At = Second, To = Second with { X = across } }).ApplyTo(Checked, exhibit.Reading.Lab);
        Assert.StartsWith($"score {Networks.Run(dropped).Number("score")} ", shown);
        Assert.Empty(Plate());
    }

    [Fact]
    public void ADragOnAPlacersAnswerMovesThatKernelAlone()
    {
        var design = Design.FromText("lab: placement\nresnet: [3]\neffort: 0.01\n");
        var edited = After(design, new Gesture(GestureKind.Drag) { At = Second, To = Second with { Y = -1000 } });
        var (before, after) = (Networks.Run(design).Tables["kernels"], Networks.Run(edited).Tables["kernels"]);
        Assert.Equal([0, 1000, 0], after.Column("y").Zip(before.Column("y"), (now, then) => (long)now! - (long)then!));
        Assert.Equal(Networks.Run(design).Metrics, Networks.Run(After(edited, Use("place-again"))).Metrics);
    }

    [Theory]
    [InlineData("rotate", "", "101 -1 4 6 90 1 1 3 2")]
    [InlineData("set:k", "4", "100 0 12 4 0 1 1 3 4")]
    [InlineData("set:h", " 2", "100 0 6 8 0 2 1 3 2")]
    [InlineData("set:y", "-7", "100 -7 6 4 0 1 1 3 2")]
    [InlineData("set:c", "0", "100 0 6 4 0 1 1 3 2")]
    [InlineData("set:c", "1 2", "100 0 6 4 0 1 1 3 2")]
    [InlineData("narrower", "", "100 0 3 8 0 1 2 3 1")]
    public void AControlChangesTheSelectedKernelOrNothing(string control, string value, string row) =>
        Assert.Equal(row, Values.Exact(Networks.Run(After(Checked, Use(control, value))).Tables["kernels"].Rows[1][3..12]));

    [Fact]
    public void AMissingKernelCanBePutOnTheFabric() =>
        Assert.Equal(["overlap"], Networks.Run(After(Networks.Design(Graph, solution: First), Use("add"))).Tables["violations"].Column("kind"));

    [Theory]
    [InlineData("method: rows", null)]
    [InlineData("method: anneal, compare: true", null)]
    [InlineData("method: slicing, fabric: {width: 4, height: 90}", null)]
    [InlineData("", "")]
    [InlineData("", "k9 : place(0 0 R0)|k2 = conv( 4 4 3 4 1 1 1 1  999999 999999 999999 2 )|k2 : place(-5 999999 R90)")]
    public void EveryViewDrawsAtEveryTickAndTarget(string keys, string? solution)
    {
        var exhibit = Exhibit.Open(Catalog.Default, Networks.Design(Graph, $"effort: 0.01, {keys}", solution), null, Budget.Unlimited);
        exhibit.Handle(new Gesture(GestureKind.Click) { At = Second });
        for (long tick = 0; tick <= exhibit.Run.Length; tick++)
        {
            exhibit.Seek(tick);
            exhibit.Handle(Use("percent", tick % 2 == 0 ? "25" : "400"));
            exhibit.Handle(Use("colour", tick % 2 == 0 ? "time" : "memory"));
            exhibit.Read();
            Assert.StartsWith("k2", exhibit.Describe(Second)!.Title);
            Assert.All(exhibit.Views().Where(view => view.Panes.Count == 0), view => Assert.DoesNotContain("NaN", Picture(view.Id)));
        }

        string Picture(string view) => SvgWriter.Write(exhibit.Draw(view, new Size(400, 450))!);
    }

    [Fact]
    public void DroppedFilesOpenTogetherAndAnotherGraphStartsAfresh()
    {
        var design = Catalog.Default.DesignFrom([Checked.Find("s.paint")!, Checked.Find("g.kgraph")!])!;
        Assert.Equal(("g", 132), (design.Title, Networks.Run(design).Number("score")));
        var lab = Catalog.Default.Find("placement")!;
        Assert.Equal([false, false, true], "g.kgraph t.paint h.kgraph".Split(' ').Select(name => lab.AreForeign(design, [DesignFile.FromText(name, "")])));
    }

    private static Gesture Use(string control, string value = "") => new(GestureKind.Control) { Control = control, Value = value };

    /// <summary>The design after a gesture, with the second kernel selected.</summary>
    private static Design After(Design design, Gesture gesture)
    {
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        exhibit.Handle(new Gesture(GestureKind.Click) { At = Second });
        return exhibit.Handle(gesture).ApplyTo(design, exhibit.Reading.Lab);
    }
}
