using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Lattice;

public class LatticeTests
{
    [Theory]
    [InlineData("int", "200 + 100", "300")]
    [InlineData("int", "-7 / 2 * 10 + -7 mod 2", "-31")]
    [InlineData("int", "2147483647 + 1", "-2147483648")]
    [InlineData("int", "~5", "250")]
    [InlineData("int", "1 | 6 || 3 & 2", "5")]
    [InlineData("sint", "300.9", "44")]
    [InlineData("bool", "6.5", "false")]
    [InlineData("bool", "x<-1", "false")]
    [InlineData("char", "'a + 1", "b")]
    [InlineData("real", "16777216.0 + 1", "16777216")]
    public void AnExpressionHasItsValue(string type, string expression, string value) =>
        Assert.Equal(value, Values.Exact(Assert.Single(List(Alone($"{type} x; x := {expression}").Tables["pes"][0, "trace"]))));

    [Theory]
    [InlineData("x := 1 / x", "crashed", 0)]
    [InlineData("return", "crashed", 0)]
    [InlineData("for x := 1 to 3 do", "halted", 4)]
    [InlineData("while true do for x := 1 to 3 do break", "halted", 2)]
    [InlineData("gosub a; exit; a: return", "halted", 3)]
    [InlineData("while true do", "tick-limit", 100000)]
    public void AStatementTakesItsTime(string statement, string outcome, int ticks)
    {
        var result = Alone($"int x; {statement}");
        Assert.Equal((outcome, ticks), ((string)result.Metrics["outcome"], (int)result.Number("ticks")!));
    }

    [Fact]
    public void ACompileErrorHasItsPlaceInTheFile()
    {
        var error = Assert.Single(Result(Design.FromText("lab: lattice\nprogram: |\n  code a;\n  begin totl := 1 end.\n")).Diagnostics);
        Assert.Equal((4, 9), (error.Span!.Value.Line, error.Span.Value.Column));
        Assert.Contains("totl", error.Message);
    }

    [Theory]
    [InlineData("batcher-sort")]
    [InlineData("odd-even-sort")]
    [InlineData("sort-around-faults")]
    public void ASortSorts(string id)
    {
        var pes = Example(id).Tables["pes"];
        var values = pes.Column("id").Zip(pes.Column("trace")).OrderBy(pe => Values.AsNumber(pe.First)).Select(pe => Values.AsNumber(List(pe.Second)[0]));
        Assert.Equal(Enumerable.Range(1, pes.Rows.Count).Select(node => (double?)(((node * 37) + 11) % 53)).Order(), values);
    }

    [Theory]
    [InlineData("sieve", "23 29 31 37 41 43 47")]
    [InlineData("two-phase-sum", "136")]
    [InlineData("stream-sum", "116 227 338 449")]
    [InlineData("terminated-streams", "3 1 4 1 5 EOS")]
    public void AnExampleWritesItsStream(string id, string data) => Assert.Equal(data, Output(Example(id)));

    [Fact]
    public void ADeadlockNamesItsCycle() => Assert.Equal(8, Example("ring-deadlock").Tables["blocked"].Column("inCycle").Count(cell => cell is true));

    [Theory]
    [InlineData("shuffle8", 250)]
    [InlineData("tree16", 700)]
    public void ALayoutIsShortAndObeysTheRulesForDrawnWires(string id, int most)
    {
        var (laid, _, yaml) = new Runner(Catalog.Default).Run(DesignFiles.Of(Catalog.Default.FindExample($"lattice/{id}")!.Design), export: "yaml");
        Assert.InRange(laid.Number("wireLength")!.Value, 1, most);
        Assert.Equal(laid.Metrics, Result(Design.FromText(System.Text.Encoding.UTF8.GetString(yaml!))).Metrics);
    }

    [Fact]
    public void GesturesBuildAPipelineAndKeepComments()
    {
        var design = Design.FromText(
            "lab: lattice\nsize: 2 # small\nprogram: |\n  code add; ports a, b; begin int s; s <- a; s := s + 5; b <- s end.\n");
        static Hit At(string view, double column, double row) => new(view, 0, column * 40, row * 40);
        void Edit(string view, string tool, Hit from, Hit to, params (string Id, string Value)[] controls)
        {
            var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
            exhibit.ShowView(view);
            exhibit.State.Tool = tool;
            Array.ForEach(controls, control => exhibit.State.Controls[control.Id] = control.Value);
            var reaction = exhibit.Handle(new Gesture(GestureKind.Drag) { At = from, To = to });
            Assert.Null(reaction.Notice);
            design = exhibit.Reading.Lab.SetValues(design, reaction.Values);
        }

        Edit("switches", "route", At("switches", 1, 1), At("switches", -1, 1));
        Edit("switches", "route", At("switches", 1, 3), At("switches", 3, 3));
        Edit("switches", "draw", At("switches", 1, 1), At("switches", 2, 1));
        Edit("switches", "draw", At("switches", 2, 1), At("switches", 3, 1));
        Edit("switches", "route", At("switches", 3, 1), At("switches", 5, 1));
        Edit("switches", "erase", At("switches", 0, 3), At("switches", 4, 4));
        Edit("codes", "depositCode", At("codes", 1, 1), At("codes", 3, 1), ("code", "add"));
        Edit("ports", "depositPort", At("ports", 1, 1), At("ports", 3, 1), ("side", "west"), ("port", "a"));
        Edit("ports", "depositPort", At("ports", 1, 1), At("ports", 3, 1), ("side", "east"), ("port", "b"));
        Edit("io", "depositStream", At("io", -1, 0), At("io", 0, 4), ("stream", "x"));
        Edit("io", "depositStream", At("io", 4, 0), At("io", 5, 4), ("stream", "y"), ("direction", "out"));
        Edit("parameters", "fault", At("parameters", 3, 3), At("parameters", 3, 3));
        Assert.Empty(Result(design).Diagnostics);
        Assert.Equal("11", Output(Result(design)));
        Assert.Contains("size: 2 # small", DesignFiles.Of(design).ReadText(design.Main).Text);
        var poked = new Engine.Lattice.LatticeLab().SetValue(design, "pokes", "[{at: \"1 2\", variable: s, value: 70, tick: 4}]");
        Assert.Equal("75", Output(Result(poked)));
    }

    private static object?[] List(object? cell) => [.. ((System.Collections.IEnumerable)cell!).Cast<object?>()];

    private static string Output(RunResult result) => string.Join(' ', List(result.Tables["outputs"][0, "data"]));

    private static RunResult Result(Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;

    private static RunResult Example(string id) => Result(Catalog.Default.FindExample($"lattice/{id}")!.Design);

    private static RunResult Alone(string body) =>
        Result(Design.FromText($"lab: lattice\ncodes: [{{at: 1 1, code: one}}]\nprogram: |\n  code one; trace x; begin {body} end.\n"));
}
