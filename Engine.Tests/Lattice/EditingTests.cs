using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice;
using Latticework.Engine.Lattice.Views;
using static Latticework.Engine.Tests.Lattice.Samples;

namespace Latticework.Engine.Tests.Lattice;

public class EditingTests
{
    [Fact]
    public void GesturesAloneBuildAPipeline()
    {
        var student = new Student(DesignOf("size: 2 # small"));
        student.In("switches", "route").Drag((1, 1), (1, -1)).Drag((1, 5), (1, 3));
        student.In("switches", "draw").Drag((1, 1), (0, 2)).Drag((1, 1), (1, 2)).Drag((1, 3), (1, 2));
        student.In("switches", "erase").Drag((0, 2), (0, 2));
        student.In("codes", "codesDeposit").Use("newCode").Drag((1, 1), (1, 3));
        student.In("ports", "portsDeposit").Use("side", "west").Use("port", "left").Drag((1, 1), (1, 3));
        student.Use("side", "east").Use("port", "right").Use("over", "1 .");
        student.In("io", "ioDeposit").Use("stream", "x").Drag((0, -1), (4, 0)).Use("stream", "y").Use("direction", "out").Use("range", "1");
        student.In("io").ClickOn(Elements.Wire, 0).Use("data", "40, 'a, EOS");

        Assert.Empty(student.Result.Diagnostics);
        Assert.Equal("42", student.Result.Outputs());
        Assert.Contains("size: 2 # small\nwires:\n  - {at: \"1 1\", path: W2}\n", student.Text);
    }

    [Fact]
    public void TheKeypadDrawsAndRetracts()
    {
        var student = new Student(DesignOf("size: 2")).In("switches").Click(1, 1).Use("key:1").Use("key:2");
        Assert.Contains("path: NE E}", student.Text);
        student.Use("key:6").Use("key:4").Use("key:3").Use("key:4");
        Assert.Equal(("2 2-1 1", "1 0 1 2 3"), (student.Wires, student.Result.Column("wires", "rows")));
    }

    [Fact]
    public void ErasingOneWireOfAnEntryKeepsTheOthersAndTheirStreams()
    {
        var student = new Student(DesignOf(Pipeline)).In("switches", "erase").ClickOn(Elements.Wire, 1);
        Assert.Equal(("1 1-|1 2-1 1|2 1-|2 2-|2 2-2 1", "2", "23"), (student.Wires, student.Result.Column("outputs", "index"), student.Result.Outputs()));
        Assert.Contains("# along the rows", student.Text);
        Assert.Contains("- {at: \". 1\", path: W W} # to the west pads", student.Text);
    }

    [Fact]
    public void AWireIsRepeatedWhereItFits()
    {
        var student = new Student(DesignOf("size: 3\nwires: [{at: 1 1, path: SE E NE SE}]")).In("switches").ClickOn(Elements.Wire, 0);
        student.Use("remove").In("switches", "route").Drag((1, 1), (1, 5)).In("switches").ClickOn(Elements.Wire, 0).Use("repeat", ". .");
        Assert.Superset(new HashSet<string> { "1 3-1 1", "2 3-2 1", "3 3-3 1" }, student.Wires.Split('|').ToHashSet());
        Assert.Contains("do not fit", student.Last.Notice);
    }

    [Theory]
    [InlineData("lift", "3 4-3 3|4 4-3 3")]
    [InlineData("mirror", "3 4-3 3|4 3-3 4")]
    [InlineData("flip", "4 3-3 4|4 4-4 3")]
    [InlineData("turn", "4 3-3 4|4 4-3 4")]
    public void ARectangleIsCopiedMirroredAndTurned(string change, string pasted)
    {
        var student = new Student(DesignOf("size: 4\nwires: [{at: 1 1, path: E2}, {at: 1 1, path: SE2}]"));
        student.In("switches", "copy").Drag((0, 0), (4, 4)).Use(change).Click(5, 5);
        Assert.Equal($"1 2-1 1|2 2-1 1|{pasted}", student.Wires);
    }

    [Theory]
    [InlineData("size", "5", "13|23")]
    [InlineData("corridor", "3", "13|23")]
    [InlineData("crossover", "1", "13|23")]
    public void GrowingKeepsTheDesignWorking(string key, string value, string outputs)
    {
        var student = new Student(DesignOf(Pipeline.Replace(". .", "<3 <3").Replace("\". ", "\"<3 "))).In("parameters").Use(key, value);
        Assert.Null(student.Last.Notice);
        Assert.Contains($"{key}: {value}", student.Text);
        Assert.Equal(outputs, student.Result.Outputs());
    }

    [Fact]
    public void ShrinkingKeepsTheTopLeftCornerAndListsWhatItDrops()
    {
        var student = new Student(Example("systolic-multiply")).In("parameters").Click(0, 0).Use("size", "2");
        var dropped = student.Exhibit.Presenter.Panels().Single(panel => panel.Id == "dropped").Rows.Select(row => row.Cells[0]).ToHashSet();
        Assert.Equal([5, 8, 12, 0], student.Result.LastTraced());
        Assert.Superset(new HashSet<string> { "wire from 1 3 to 1 2", "stream a 3", "stream b 3", "code of PE 1..3 3" }, dropped);
    }

    [Fact]
    public void WiresGoRoundADeadSwitchAndADeadPeLosesItsCode()
    {
        var student = new Student(DesignOf(Pipeline.Replace("E E", "E3").Replace("W W", "W3") + "\ncorridor: 2\nborder: 2")).In("parameters", "fault");
        student.Click(2, 0);
        Assert.Equal("13|23", student.Result.Outputs());
        student.Click(5, 5);
        Assert.Equal("1 1|1 2|2 1", student.Result.Column("pes", "pe"));
        student.Click(5, 5).Click(2, 0);
        Assert.Contains("faults: {switches: [], pes: []}", student.Text);
    }

    [Fact]
    public void PhasesAreAddedNamedCopiedAndRemovedWithTheirCommentsKept()
    {
        var student = new Student(DesignOf(Pipeline)).In("parameters").Use("add").Use("name:2", "again").In("switches").Use("copyPhase", "1 first");
        Assert.Equal(("13|23|13|23", 12), (student.Result.Outputs(), student.Result.End().Ticks));
        Assert.Contains("# along the rows", student.Text);
        Assert.Contains("W W} # to the west pads", student.Text);
        Assert.Equal(7, student.In("trace").Use("phase", "2 again").Exhibit.Run.Tick);
        Assert.Equal("13|23", student.In("parameters").Use("remove:1").Result.Outputs());
    }

    [Fact]
    public void StreamsFollowTheirPortsThroughRenaming()
    {
        var student = new Student(DesignOf(Pipeline)).In("ports").Use("find", "ight").Use("replacement", "ear").Use("replace");
        Assert.Contains("east: rear", student.Text);
        student.Click(1, 3).Use("side:2", "right").Use("spread", ". .");
        Assert.Equal("13|23", student.Result.Outputs());
    }

    [Fact]
    public void CodesAreDepositedOnAGraphsNodesAndKeepTheirNumbersByHand()
    {
        var student = new Student(Example("odd-even-sort")).In("codes").Use("code", "").Use("over", ">4").Use("code", "sort(4)").Use("over", "<5");
        Assert.Equal([0, 16, 32, 48], student.Result.LastTraced());
        student.In("switches").Use("unfold").In("codes").Use("over", (string)student.Result.Tables["pes"][1, "pe"]!);
        Assert.DoesNotContain("graph", student.Text);
        Assert.Equal([0, 16, 32, 48], student.Result.LastTraced());
    }

    [Theory]
    [InlineData("codes", "code", "add(1)", "0 parameters")]
    [InlineData("codes", "code", "ad", "Did you mean 'add'?")]
    [InlineData("ports", "port", "left", "on two sides")]
    public void AnEditThatWouldBreakTheDesignIsRefused(string view, string control, string value, string reason)
    {
        var design = DesignOf(Pipeline);
        var student = new Student(design).In(view).Use(control, value).Use("over", ". .");
        Assert.Contains(reason, student.Last.Notice);
        Assert.Same(design, student.Design);
    }

    [Fact]
    public void AnEditOfAPictureWhoseTextHasChangedIsRefused()
    {
        var reaction = new Student(DesignOf(Pipeline)).In("switches", "erase").ClickOn(Elements.Wire, 0).Last;
        Assert.Throws<DesignException>(() => reaction.ApplyTo(DesignOf(Pipeline.Replace("E E", "E E E")), new LatticeLab()));
    }

    [Fact]
    public void AFindingLeadsToItsLine()
    {
        var student = new Student(DesignOf("size: 2\nwires:\n  - {at: 1 1, path: N}\n  - {at: 2 1, path: E2}")).In("commands");
        Assert.Equal((4, 5), (student.ClickOn(Elements.Row, 0).Last.Reveal!.Value.Line, student.ClickOn(Elements.Row, 2).Last.Reveal!.Value.Line));
    }

    [Fact]
    public void TheTraceStepsGoesBackAndPokes()
    {
        var student = new Student(DesignOf(Pipeline)).In("trace");
        long Tick(string control) => student.Use(control).Exhibit.Run.Tick;
        student.Use("stride", "2");
        Assert.Equal([2, 4, 4, 6], [Tick("skip"), Tick("change"), Tick("snapshot"), Tick("until")]);

        student.ClickOn(Elements.Row, 0).Click(1, 3).Use("poke:s", "70").Use("poke", "a[2] = 100");
        Assert.Equal((4, "70"), (student.Exhibit.Run.Tick, student.Exhibit.Describe(student.Exhibit.State.Selected!)!.Actions[0].Value));
        Assert.Equal("172|23", student.Result.Outputs());
        Assert.Equal("13|23", student.Use("unpoke").Result.Outputs());
    }

    [Fact]
    public void AnyGesturesLeaveADesignThatReads()
    {
        (string View, string Tool)[] tools =
        [
            ("switches", "route"), ("switches", "draw"), ("switches", "erase"), ("switches", "copy"), ("switches", "paste"),
            ("parameters", "fault"), ("codes", "codesDeposit"), ("ports", "portsDeposit"), ("io", "ioDeposit"),
        ];
        var cells = Gen.Select(Gen.Int[-1, 5], Gen.Int[-1, 5]);
        Gen.Select(Gen.OneOf(tools), cells, cells).Array[8].Check(
            strokes =>
            {
                var student = new Student(DesignOf(Pipeline));
                foreach (var ((view, tool), from, to) in strokes)
                {
                    student.In(view, tool).Drag(from, to).Click(to.Item1, to.Item2);
                }

                student.In("parameters").Use("size", "3").Use("corridor", "2");
                Assert.Contains("corridor: 2", student.Text);
                Assert.Contains("size: 3 # small", student.Text);
                Assert.True(student.Result.Metrics.ContainsKey("outcome"));
            },
            count: 15);
    }
}
