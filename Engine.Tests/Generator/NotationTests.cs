using System.Text;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Generator;

public class NotationTests
{
    private const string Drawn = "CELL a SIZE 2, 1; END\nNAME d; TYPE SCHEMATIC; PARAMETER n = 2; LEAF CELLS a;\nMAIN ";

    [Theory]
    [InlineData("2 ** 3 ** 2 / 4", 128)]
    [InlineData("-2 ** 2", -4)]
    [InlineData("-7 / 2 * 10 + -7 % 2", -31)]
    [InlineData("1 | 2 ^ 7 & 5 == 5", 3)]
    [InlineData("3 > 2 > 1", 1)]
    [InlineData("(1 ≤ 2 ≤ 1) + 2 • 3", 6)]
    [InlineData("(0 && 1 / 0) + (2 || 1 / 0)", 1)]
    [InlineData("5--3", 8)]
    [InlineData("2 ** 200 / 2 ** 197 + 100000000000000000000000 % 7", 13)]
    [InlineData("summation(k, 1, k = 4 .. 0, -2) + summation(k, k = 0 .. 1, -1)", 9)]
    [InlineData("carry(12, 10, 6) + binary(-2, 70)", 15)]
    public void AnExpressionHasTheSameValueWhetherOrNotItDependsOnTheVector(string expression, long expected)
    {
        var varying = Regex.Replace(expression, @"\d+", "($0 + 0 * A)");
        foreach (var form in new[] { expression, varying })
        {
            Assert.Equal([expected & 255], Liem.Function($"OUTPUT = {form}", "FUNC summation, carry, binary;").Run("A=3").Numbers("truth", "OUTPUT"));
        }
    }

    [Fact]
    public void SubscriptsConditionsAndRangesMayDependOnInputs()
    {
        var design = Liem.Function(
            "OUTPUT = D[A % 4] + summation(k, k = 0 .. A); D[i] = 100, if A > 11 = i; D[2] = 50; D[i] = 1 / 0", "FUNC summation;");
        var expected = Enumerable.Range(0, 16).Select(a => (a % 4 == 2 ? 50L : a > 11 ? 100 : a % 4) + (a * (a + 1) / 2));
        Assert.Equal(expected, design.Run().Numbers("truth", "OUTPUT"));
    }

    [Fact]
    public void AClaimOfASignalThatOnlyAClaimNeedsIsChecked()
    {
        var result = Liem.Function("OUTPUT = A = P + 256; P = A = A % 13").Run();
        Assert.Equal("claims 3", result.Rows("checks", "kind", "failures"));
        Assert.Contains("A = 13: P is 13, but A % 13 is 0", Assert.Single(result.Diagnostics).Message);
    }

    [Fact]
    public void SampledVectorsBeginWithTheCornersAndFollowTheSeed()
    {
        var design = Liem.Function("OUTPUT = A");
        Assert.Equal([0, 1, 7, 8, 15], design.Run("vectors=15").Numbers("truth", "A")[..5]);
        Assert.Equal(design.Run("vectors=15 seed=2").Numbers("truth", "A"), design.Run("vectors=15 seed=2").Numbers("truth", "A"));
        Assert.NotEqual(design.Run("vectors=15").Numbers("truth", "A"), design.Run("vectors=15 seed=2").Numbers("truth", "A"));
    }

    [Theory]
    [InlineData("OUTPUT = ~A", "", "0 or 1")]
    [InlineData("OUTPUT[k] = A", "", "OUTPUT[0] is 2")]
    [InlineData("OUTPUT = A[4]", "", "A[4]")]
    [InlineData("OUTPUT = P; P = Q; Q = P", "", "circular")]
    [InlineData("OUTPUT = or(A, 1)", "", "'or'")]
    [InlineData("OUTPUT = 3 ** 2 ** 40", "", "limit")]
    [InlineData("OUTPUT = S[0]; S[k] = S[k+1]", "", "limit")]
    [InlineData("OUTPUT = 1 / A", "", "zero")]
    [InlineData("OUTPUT = A", "A=16", "'A'")]
    [InlineData("OUTPUT = A", "vectors=1048577", "limit")]
    [InlineData("OUTPUT = A", "vector=3", "Did you mean 'vectors'")]
    public void AWrongFunctionIsExplained(string rules, string set, string words) => Assert.Contains(words, Liem.Function(rules).Error(set).Message);

    [Theory]
    [InlineData("d = a -- a (3).", "needs a join", 15)]
    [InlineData("d = -- a (n - 3).", "negative", 16)]
    [InlineData("d = -- a (0).", "empty", 6)]
    [InlineData("d = -- a (i = 1 .. 2, 0).", "step", 16)]
    [InlineData("d = a = a.", "several bodies", 12)]
    [InlineData("d = rot(a, 45).", "90", 17)]
    [InlineData("d = X[1]; X[i] = a -- X[i+1].", "limit", 28)]
    [InlineData("d = -- X[i] (10**9); X[i] = a.", "limit", 13)]
    [InlineData("d = -- a (10**30).", "limit", 10)]
    [InlineData("d = a", "end of the file", 11)]
    [InlineData("d = a. NAME e; TYPE MIXED; PARAMETER n = 3; MAIN e = a.", "'n'", 43)]
    [InlineData("d = a. IMPORT \"../other.liem\";", "other.liem", 20)]
    public void AWrongDrawingIsExplainedAtItsPlace(string rules, string words, int column)
    {
        var error = Liem.Source(Drawn + rules).Error();
        Assert.Contains(words, error.Message);
        Assert.Equal((3, column), (error.Span!.Value.Line, error.Span.Value.Column));
    }

    [Theory]
    [InlineData("(", "a")]
    [InlineData("-- ", "a")]
    [InlineData("a[", "1")]
    public void NestingAHundredThousandDeepIsRefused(string opening, string core) =>
        Assert.Contains("limit", Liem.Source($"{Drawn}d = {string.Concat(Enumerable.Repeat(opening, 100_000))}{core}.").Error().Message);

    [Fact]
    public void AFileCutOffAnywhereRunsOrIsAnErrorWithAPlace()
    {
        var design = Liem.Example("find-the-bug");
        foreach (var file in design.Files.Where(file => file.Name.EndsWith(".liem", StringComparison.Ordinal)))
        {
            for (var length = 0; length < file.Content.Length; length += 29)
            {
                Assert.All(
                    design.With(new DesignFile(file.Name, file.Content[..length])).Try("n=1").Result.Diagnostics, each => Assert.NotNull(each.Span));
            }
        }
    }

    [Fact]
    public void AFileSavedByWindowsReadsTheSame()
    {
        var text = "NAME f; TYPE FUNCTIONAL; // all\r\nMAIN f = OUTPUT[k] (k = 0 ... 1);\r\nINPUT = A[j] (j = 0 .. 1); OUTPUT = A • 3, if 0 ≤ A.\r\n";
        var design =
            new Design("test", "MAIN.LIEM", [new DesignFile("MAIN.LIEM", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)])]);
        Assert.Equal([0, 3, 2, 1], design.Run().Numbers("truth", "OUTPUT"));
    }

    [Fact]
    public void ASliderRewritesEveryDeclarationAndDerivedParametersFollow()
    {
        var design = Liem.Source(
            "IMPORT \"more.liem\", \"more.liem\", \"main.liem\"; NAME d; TYPE MIXED; PARAMETER n = (2), k = n * n; LEAF CELLS a; MAIN d = -- a (k).",
            ("more.liem", Drawn + "d = | a (n)."));
        var edited = Catalog.Default.Find("generator")!.SetValue(design, "n", "5");
        Assert.Equal("schematic 5, mixed 25", edited.Run().Rows("views", "view", "leaves"));
        Assert.Contains("n = 5, k = n * n", TextDecoder.Decode(edited.Find("main.liem")!.Content));
    }
}
