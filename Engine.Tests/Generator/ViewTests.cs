using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Generator;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Generator;

public class ViewTests
{
    private static readonly Size Pane = new(734, 548);

    [Theory]
    [InlineData("gray-rom")]
    [InlineData("decoder")]
    [InlineData("multiplier")]
    [InlineData("multiplier-mixed")]
    public void ADiagramJoinsEachNetAndNoTwo(string example) => AssertDiagramsAreTrue(Liem.Example(example));

    [Theory]
    [InlineData("SIZE 12, 8; PIN left 4 c[0], right 4 c[30], top 6 b; GATE s[k] = sum(c[k], b, s[k-1]) (k = 0 .. 29), "
        + "c[k+1] = carry(c[k], b, p[k]) (k = 0 .. 29), p[k] = nand(s[k], p[(7*k) % 30]) (k = 0 .. 29);")]
    [InlineData("SIZE 5, 200; PIN left 2*k + 1 a[k] (k = 0 .. 99), right 100 y, top 1 VDD; NMOS (a[k], y, GND) (k = 0 .. 99); PULL y = 1;")]
    [InlineData("SIZE 9, 9; PIN left 1 a[0]; PMOS (a[k], VDD, a[k+1]) (k = 0 .. 59); NMOS (a[k], a[k+1], GND) (k = 0 .. 59); PULL a[0] = 0;")]
    public void ALargeCellIsADiagramToo(string cell)
    {
        var design = Liem.Source($"CELL a {cell} END NAME d; TYPE MIXED; LEAF CELLS a; MAIN d = a.");
        AssertDiagramsAreTrue(design);
        Assert.Contains("data-layer=\"symbols\"", design.Export("svg-mixed"));
    }

    [Fact]
    public void EachPaneHasItsOwnTreeWhichAClickOnALeafUnfolds()
    {
        var exhibit = Open("decoder");
        Panel TreeOf(string view) => exhibit.Presenter.Panels().Single(panel => panel.Id == exhibit.Views().Single(each => each.Id == view).Aside);
        Assert.All(["layout", "mixed", "schematic"], view => Assert.Equal(1 + 9, TreeOf(view).Rows.Count));

        exhibit.Handle(new Gesture(GestureKind.Click) { At = new Hit("layout", 0, 8 + 24 + 1, -(16 + (5 * 12) + 1)) });
        Assert.Equal(["decoder", "line[2]", "chain[2]", "tap[2,2]"], TreeOf("layout").Rows.Where(row => row.Open == true).Select(row => row.Cells[0]));
        Assert.Equal("mask_1", TreeOf("layout").Rows.Single(row => row.Selected).Cells[0]);
        Assert.Equal(1 + 9, TreeOf("mixed").Rows.Count);

        var line = new Hit(TreeOf("mixed").Id, TreeOf("mixed").Rows[2].Element);
        exhibit.Handle(new Gesture(GestureKind.Click) { At = line });
        Assert.Equal("line[7]", exhibit.Describe(line)!.Title);
        Assert.Contains(exhibit.Draw("schematic", Pane)!.Layers, layer => layer.Name == "linked");
    }

    [Fact]
    public void ADiagramAndItsTableAloneFillTheTab()
    {
        var design = Liem.Source(
            "CELL a SIZE 6, 6; PIN left 3 a, right 3 y; GATE y = not(a); END NAME d; TYPE MIXED; LEAF CELLS a; PORT A = left a, OUTPUT = right y; MAIN d = a.");
        var views = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited).Views();
        Assert.Equal(["mixed", "truth"], views[0].Panes);
        Assert.Equal(views[0].Panes, views.Where(view => view.Tall).Select(view => view.Id));
        Assert.Null(views.Single(view => view.Id == "truth").Badge);
    }

    [Fact]
    public void AParameterThatIsOnlyAConditionHasTwoStops() =>
        Assert.Equal([0, 1], Open("sign-bit-slip").Presenter.Parameters().Single(field => field.Key.Name == "mended").Key.Stops);

    [Fact]
    public void HoveringALeafGivesItsPathAndLightsItInTheOtherViews()
    {
        var exhibit = Open("decoder");
        exhibit.State.Hovered = new Hit("layout", 0, 8 + 24 + 1, -(16 + (5 * 12) + 1));
        var info = exhibit.Describe(exhibit.State.Hovered)!;
        Assert.Equal(
            ["decoder › line[2] › chain[2] › tap[2,2] › mask_1", "tap[k,b] = mask_1, if binary(k,b)", "with k = 2, b = 2"], info.Lines.Take(3));
        Assert.All(["mixed", "schematic"], view => Assert.Contains(exhibit.Draw(view, Pane)!.Layers, layer => layer.Name == "linked"));
    }

    [Fact]
    public void APortAFieldAndAFailedCheckEachChooseAVector()
    {
        var exhibit = Open("find-the-bug");
        Assert.Equal(0b101, exhibit.Handle(new Gesture(GestureKind.Click) { At = new Hit("mixed", Item.Port.Id(0)) }).Seek);
        Assert.Equal(6, exhibit.Handle(new Gesture(GestureKind.Control) { Control = "input-A", Value = "6" }).Seek);
        Assert.Contains("3 bits", exhibit.Handle(new Gesture(GestureKind.Control) { Control = "input-A", Value = "8" }).Notice);
        Assert.Equal(1, exhibit.Handle(new Gesture(GestureKind.Click) { At = new Hit("checks", Item.Check.Id(2)) }).Seek);
        Assert.Equal("mixed", exhibit.Handle(new Gesture(GestureKind.Click) { At = new Hit("checks", Item.Check.Id(0)) }).Focus!.Value.View);
    }

    [Fact]
    public void WhyFollowsOnlyTheInputThatDecides()
    {
        var run = (GeneratorRun)Open("decoder").Run;
        var schematic = run.Design.First(ViewKind.Schematic)!;
        var (live, netlist) = (new Probe(run).Live(schematic)!, schematic.Netlist!);
        string[] Inputs(string output) =>
        [
            .. live.Causes(netlist.Terminals.First(each => each.Bit.ToString() == output).Net).Select(netlist.NameOf)
            .Where(name => name[0] == 'A').Order(),
        ];
        Assert.Equal(["A[1]", "A[2]", "A[3]"], Inputs("OUTPUT[5]"));
        Assert.Equal(["A[2]"], Inputs("OUTPUT[7]"));
    }

    [Fact]
    public void BuildingStartsFromOneBoxAndLightsEachRule()
    {
        var exhibit = Open("decoder");
        exhibit.Seek(exhibit.Handle(new Gesture(GestureKind.Control) { Control = "build", Value = "true" }).Seek!.Value);
        string Picture() => SvgWriter.Write(exhibit.Draw("layout", Pane)!);
        Assert.Contains(">decoder<", Picture());
        exhibit.Step();
        Assert.Contains(">line[7]<", Picture());
        Assert.Equal([7, 17, 26], exhibit.Presenter.Marks().Select(mark => mark.Span.Line));

        // The schematic has the most rules.
        Assert.Equal(6, exhibit.Run.Length);
    }

    [Fact]
    public void AHugeDiagramIsDrawnFromItsHierarchy()
    {
        var design = Liem.Source(
            "CELL a SIZE 4, 4; PIN left 2 s, right 2 d; NMOS (g, s, d); END NAME d; TYPE MIXED; LEAF CELLS a; MAIN d = | (-- a (10**5)) (10**4).");
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        Assert.InRange(SvgWriter.Write(exhibit.DrawMain(Pane)!).Length, 100, 50_000);
        Assert.Contains(exhibit.Draw("mixed", Pane, (new Point(200_000, -20_000), 20))!.Layers, layer => layer.Name == "symbols");
    }

    private static void AssertDiagramsAreTrue(Design source)
    {
        var design = new Elaboration(new DesignSource(DesignFiles.Of(source)), new Dictionary<string, BigInteger>(), Budget.Unlimited);
        foreach (var cell in design.Drawn.SelectMany(view => view.Parts).Select(part => part.Content).OfType<CellCircuit>())
        {
            var diagram = CellDiagram.Of(cell);
            Assert.True(diagram is not null, cell.Definition.Name);
            var leads = diagram.Pins.Concat(diagram.Devices.SelectMany(device => device.Leads.Select(lead => lead.Under(device.Pose)))).ToList();
            var segments = diagram.Wires.SelectMany(
                wire => wire.Corners.Zip(wire.Corners.Skip(1), (a, b) => (wire.Net, A: a, B: b, Rect: GridRect.Between(a, b))))
                .Concat(leads.Select(lead => (lead.Net, A: lead.At, B: lead.At, Rect: GridRect.Between(lead.At, lead.At)))).ToList();
            Assert.DoesNotContain(segments, segment => segment.Rect.HasArea);

            // As a reader sees it: a wire that ends on another joins it, and wires that only cross do not.
            var joined = new DisjointSets(segments.Count);
            foreach (var (first, one) in segments.Index())
            {
                foreach (var (second, _) in segments.Index()
                    .Where(other => new[] { one.A, one.B }.Any(end => other.Item.Rect.Meets(GridRect.Between(end, end)))))
                {
                    joined.Join(first, second);
                }
            }

            var pairs = segments.Select((segment, index) => (segment.Net, Drawn: joined.Find(index))).Distinct().ToList();
            Assert.Equal(pairs.Count, pairs.DistinctBy(pair => pair.Net).Count());
            Assert.Equal(pairs.Count, pairs.DistinctBy(pair => pair.Drawn).Count());
        }
    }

    private static Exhibit Open(string id)
    {
        var exhibit = Exhibit.Open(Catalog.Default, Liem.Example(id), Catalog.Default.FindExample($"generator/{id}"), Budget.Unlimited);
        exhibit.Run.Afterwork?.Work(Budget.Unlimited);
        return exhibit;
    }
}
