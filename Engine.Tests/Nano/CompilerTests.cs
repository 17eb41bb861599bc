using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using static Latticework.Engine.Tests.Nano.Samples;

namespace Latticework.Engine.Tests.Nano;

public class CompilerTests
{
    /// <summary>FUZZ_ROUNDS in the environment makes the random programs more.</summary>
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "40", CultureInfo.InvariantCulture);

    private static readonly Dictionary<string, Func<BigInteger, BigInteger, BigInteger>> Operators = new()
    {
        ["a + b"] = (a, b) => a + b,
        ["a - b"] = (a, b) => a - b,
        ["a * b"] = (a, b) => a * b,
        ["a / b"] = (a, b) => b == 0 ? 0 : a / b,
        ["a % b"] = (a, b) => b == 0 ? a : a % b,
        ["(a & b) + 3 * (a | b) - (a ^ ~b)"] = (a, b) => (a & b) + (3 * (a | b)) - (a ^ (-b - 1)),
        ["a << b"] = (a, b) => a * BigInteger.Pow(2, (int)(b & 31)),
        ["a >> b"] = (a, b) => (BigInteger)Math.Floor((double)a / Math.Pow(2, (int)(b & 31))),
        ["(a < b) + 2 * (a <= b) + 4 * (a == b)"] = (a, b) => a < b ? 3 : a == b ? 6 : 0,
        ["(a > b) + 2 * (a >= b) + 4 * (a != b)"] = (a, b) => a > b ? 7 : a == b ? 2 : 4,
        ["max(a, b) - 3 * min(a, -b)"] = (a, b) => BigInteger.Max(a, b) - (3 * BigInteger.Min(a, -b)),
        ["popcount(a - b)"] = (a, b) => BigInteger.PopCount((a - b) & uint.MaxValue),
        ["(a << 31 << 31 << 9) / (b << 31 << 30 | 1) * -3"] = (a, b) => (a << 71) / ((b << 61) | 1) * -3,
    };

    [Theory]
    [InlineData("int", "int")]
    [InlineData("int", "unsigned")]
    [InlineData("unsigned", "int")]
    [InlineData("unsigned", "unsigned")]
    public void EveryOperatorIsExactForEveryPairOfOperands(string left, string right)
    {
        string program = $"{left}:4 a; {right}:3 b;" + string.Concat(Operators.Keys.Select((formula, index) => $"int r{index} = {formula};"));
        var result = Run(program, "width: 16, height: 8, form: plain, data: {a: x, b: y}");
        var pairs = result.Cells("a").Zip(result.Cells("b")).ToList();
        Assert.Equal(128, pairs.Distinct().Count());
        Assert.All(Operators.Values.Index(), each =>
            Assert.Equal(pairs.Select(pair => (long)int.CreateTruncating(each.Item(pair.First, pair.Second))), result.Cells($"r{each.Index}")));
    }

    [Theory]
    [InlineData("unsigned:2 a, b, c; c = a + b;", "form: bryant", 8)]
    [InlineData("unsigned:4 a, b, c; c = a + b;", "form: bryant", 68)]
    [InlineData("unsigned:12 a, b, c; c = a + b;", "form: bryant, registers: 65536", 24_500)]
    [InlineData("unsigned:13 a, b, c; c = a + b;", "form: bryant, order: interleaved", 106)]
    [InlineData("unsigned:4 a, b, c; c = (a ^ b) + 2 * (a & b);", "form: karplus", 68)]
    [InlineData("unsigned:8 v; unsigned:3 mode; if (mode == 5) v = ~v;", "form: karplus", 19)]
    [InlineData("unsigned:8 v; unsigned:3 mode; if (mode == 5) v = ~v;", "", 18)]
    [InlineData("unsigned:1 x, y, r; r = x ^ y;", "form: plain", 2)]
    [InlineData("unsigned:1 x, y, z, r; r = !x ? y : z;", "form: plain", 1)]
    [InlineData("int:8 a; a = a + 1; a = a - 1;", "", 0)]
    [InlineData("unsigned:1 a, b, c, d, e, f, g, h, i, j, k, l; if (a) { b = c; if (d) e = f; else g = h; i = j; } k = l;", "form: bryant", 17)]
    public void TheFormsHaveTheirKnownSizes(string program, string keys, int ites) => Assert.Equal(ites, Run(program, keys).Count("ites"));

    [Fact]
    public void RandomProgramsAgreeWithTheInterpreterUnderEveryOption()
    {
        string[][] options = [["form=plain"], ["form=plain", "predicate=false"], ["form=best"], ["form=plain", "conversion=compressed", "sequencer=smart"]];
        for (int seed = 0; seed < Rounds; seed++)
        {
            var design = RandomDesign(seed);
            var (first, second) = (Run(design, options[0]), Run(design, options[1 + (seed % 3)]));
            Assert.Equal(first.Tables["variables"].Column("checksum"), second.Tables["variables"].Column("checksum"));
            Assert.Equal(first.Count("syncs"), second.Count("syncs"));
        }
    }

    [Fact]
    public void RandomProgramsFitTheRegistersThatTheErrorNames()
    {
        var cracked = new HashSet<object?>();
        for (int seed = 1000, tried = 0; tried < Math.Max(8, Rounds / 5); seed++)
        {
            var design = RandomDesign(seed);
            if (Run(design, "form=plain") is var roomy && roomy.Count("ites") < 800)
            {
                string message = Try(design, "registers=3").Error().Message;
                int least = int.Parse(Regex.Match(message, "needs ([0-9]+) 'registers'").Groups[1].Value, CultureInfo.InvariantCulture);
                var tight = Run(design, $"registers={least}");
                Assert.InRange(tight.Count("registersUsed"), 3, least);
                Assert.All(["states", "metaStates", "metaSteps"], metric => Assert.Equal(roomy.Count(metric), tight.Count(metric)));
                cracked.UnionWith(tight.Tables["blocks"].Column("cracked"));
                tried++;
            }
        }

        Assert.Superset(new HashSet<object?> { "none", "member", "statement" }, cracked);
    }

    [Theory]
    [InlineData(2, "c = a + b;", 0)]
    [InlineData(32, "c = a + b;", 0)]
    [InlineData(32, "a += b;", 0)]
    [InlineData(16, "if (a & 1) { sync(); c = a + b; }", 2)]
    public void AnAdderOfAnyWidthFitsSixTemporaries(int bits, string statement, int stateBits)
    {
        var result = Run($"unsigned:{bits} a, b, c; {statement}", $"registers: {2 + (3 * bits) + stateBits + 6}, data: {{a: x * 99991, b: y * 777}}");
        Assert.InRange(result.Count("maxLive"), 1, 6);
    }

    [Fact]
    public void ASwapIsMovesThroughOneTemporary()
    {
        var result = Run("unsigned:3 a, b; { unsigned:3 t = a; a = b; b = t; }", "width: 2, height: 1, data: {a: x, b: 5}");
        Assert.Equal((0, 9, 1), (result.Count("ites"), result.Count("sites"), result.Count("maxLive")));
        Assert.Equal([5, 5, 0, 1], [.. result.Cells("a"), .. result.Cells("b")]);
    }

    [Fact]
    public void AFormThatDoesNotFitGivesWayWithAWarning()
    {
        var result = Run("unsigned:8 a, b, c; c = a + b;", "form: bryant, registers: 32");
        Assert.Contains("does not fit", Assert.Single(result.Diagnostics).Message);
        Assert.InRange(result.Count("ites"), 1, 40);
    }

    [Fact]
    public void LocalsAreStaticAndCallsMayWaitInsideAnExpression()
    {
        var result = Run(
            "unsigned:8 r; unsigned:4 next(void) { unsigned:4 n; sync(); return ++n; } void main(void) { r = 10 * next() + next(); return; r = 0; }",
            "width: 1, height: 1");
        Assert.Equal((12, 2), (result.Cells("r")[0], result.Count("syncs")));
    }

    [Theory]
    [InlineData("int f(int n) { return g(n); }\nint g(int n) { return f(n); }", "recursive", 2)]
    [InlineData("unsigned:4 a@2;\nunsigned:1 b@5;", "register 5", 2)]
    [InlineData("unsigned:1 a@1;", "register 1", 1)]
    [InlineData("\nunsigned:33 a;", "1 to 32", 2)]
    [InlineData("int v[257];", "256 elements", 1)]
    [InlineData("int v[2][2];", "v[4 * row + column]", 1)]
    [InlineData("int a;\n{ int b; a = north(b); }", "file-level scalar", 2)]
    [InlineData("int a;\na = a * a * a * a * a * a * a * a * a;", "limit is 256", 2)]
    [InlineData("int a;\nprintf(\"%d\", a);", "'printf' is not defined", 2)]
    [InlineData("unsigned:3 i;\nwhile (i < 8) i++;", "maxSteps", 2)]
    public void AMistakeIsNamedAtItsLine(string program, string words, int line)
    {
        var error = Try(DesignOf(program, "width: 1, maxSteps: 100")).Error();
        Assert.Contains(words, error.Message);
        Assert.Equal(("p.bitc", line), (error.Span!.Value.File, error.Span.Value.Line));
    }

    private static Design RandomDesign(int seed) => DesignOf(
        new RandomProgram(seed).Write(), $"width: 13, height: 5, edges: {(seed % 2 == 0 ? "zero" : "torus")}, seed: {seed}, data: {{{RandomProgram.Data}}}");
}
