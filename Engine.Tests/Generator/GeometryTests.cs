using CsCheck;

namespace Latticework.Engine.Tests.Generator;

public class GeometryTests
{
    private static readonly string[] Joins = ["--", "|", "--^", "|^"];
    private static readonly string[] Turns = ["a", "mx(a)", "my(a)", "rot(a, 90)", "rot(mx(a), -90)", "(a | my(a))"];

    [Fact]
    public void AnArrayLiesWhereItsCopiesWouldOneByOne() =>
        Gen.Select(Gen.Int[-2, 8].Array[8], Gen.Int[0, 15], Gen.Int[0, 3].Select(index => Joins[index]),
            Gen.Int[0, 5].Select(index => Turns[index]), Gen.Int[1, 5]).Check(sample =>
        {
            var (places, present, join, operand, count) = sample;
            string[] sides = ["left", "right", "top", "bot"];
            var marks =
                sides.Select((side, index) => ((present >> index) & 1) == 0 ? "" : $"MARK {side} {places[2 * index]}, {places[(2 * index) + 1]};");
            var cell = $"CELL a SIZE 5, 3; {string.Concat(marks)} END";
            string Placed(string row) => Liem
                .Source($"{cell} NAME d; TYPE MIXED; LEAF CELLS a; MAIN d = a {join} ({row}) -- a | a; X[i] = {operand}.")
                .Run().Rows("placements", "x", "y");
            var array = Placed($"{join} ({operand} ({count}))");
            Assert.Equal(Placed($"{join} (X[i] ({count}))"), array);
            Assert.Equal(Placed(string.Join(join, Enumerable.Repeat(operand, count))), array);
        });

    [Fact]
    public void ABillionLeavesAreCountedAndNotChecked()
    {
        var result =
            Liem.Source("CELL a SIZE 2, 3; NMOS (g, s, d); END NAME d; TYPE MIXED; LEAF CELLS a; MAIN d = | (-- a (10**5)) (i = 1 .. 10**4).").Run();
        Assert.Equal("200000 30000 1000000000 1000000000", result.Rows("views", "width", "height", "leaves", "transistors"));
        Assert.Equal(10_000, result.Tables["placements"].Rows.Count);
        Assert.Contains("not checked", Assert.Single(result.Diagnostics).Message);
    }

    [Fact]
    public void AMarkIsTheLeftmostAndThenLowestLabelAtAnyDepth()
    {
        const string Cells = """
            dot = oo(box("metal", 4, 4), label("reg_right", 0, 0, 0));
            dot = oo(dot, label("reg_left", 0, 0, 0));
            ps("grid", rot(nxy(dot, 3, 2), 180));
            ps("dot", dot);
            """;
        var design = Liem.Source("IMPORT \"c.cfl\"; NAME d; TYPE LAYOUT; LEAF CELLS grid, dot; MAIN d = grid --^ dot.", ("c.cfl", Cells));
        Assert.Equal("grid 0 0, dot 0 0", design.Run().Rows("placements", "cell", "x", "y"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void TheDecoderHasItsClosedFormsAndSelectsOneLine(int n)
    {
        var (result, lines) = (Liem.Example("decoder").Run($"n={n}"), 1 << n);
        Assert.Equal(true, result.Metrics["agree"]);
        Assert.Equal(Enumerable.Range(0, lines).Select(input => (1L << lines) - 1 - (1L << input)), result.Numbers("truth", "OUTPUT"));
        Assert.Equal([4, 3, 4], result.Numbers("views", "depth"));
        Assert.Equal((n * lines) + (2 * n), result.Numbers("views", "transistors")[1]);
        Assert.Equal(
            (28 + (24 * n), 16 + (12 * lines), 2 + (2 * n) + (n * lines)), (result.Number("width"), result.Number("height"), result.Number("nets")));
    }

    [Fact]
    public void AMaskExportHasACellForEachObjectAndReadsBackTheSame()
    {
        var decoder = Liem.Example("decoder");
        var back = new Design("back", "d.gds", [new DesignFile("d.gds", decoder.Try(export: "gds").Exported!)]).Run();
        Assert.Equal(decoder.Run().Rows("cells", "name", "instances"), back.Rows("cells", "name", "instances"));
        Assert.Contains("tap_5_2", back.Tables["cells"].Column("name"));
    }

    [Fact]
    public void ReversedColumnsFailOnEveryInputThatIsNoPalindrome() => Assert.Equal(
        "match mixed 32, claims functional 0, outputs mixed 12", Liem.Example("find-the-bug").Run("n=4").Rows("checks", "kind", "view", "failures"));
}
