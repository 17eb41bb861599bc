using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Machine.Samples;

namespace Latticework.Engine.Tests.Machine;

public class LanguageTests
{
    private const string Alone = "processors: 1, memory: ideal";

    /// <summary>Each place has the index of its value in the model. They cover every home that a word can have.</summary>
    private static readonly string[] Places = ["local", "argument", "global", "word", "*pointer", "row[pid + 1]", "own[1][pid]", "grid[pid + 1][2]"];

    private static readonly (string Sign, Func<int, int, int> Apply)[] Operators =
    [
        ("+", (a, b) => a + b), ("-", (a, b) => a - b), ("*", (a, b) => a * b), ("&", (a, b) => a & b), ("|", (a, b) => a | b), ("^", (a, b) => a ^ b),
        ("<<", (a, b) => a << b), (">>", (a, b) => a >> b), ("<", (a, b) => a < b ? 1 : 0), (">=", (a, b) => a >= b ? 1 : 0), ("==", (a, b) => a == b ? 1 : 0),
    ];

    [Fact]
    public void RandomExpressionsGiveWhatATreeWalkGivesFromLeftToRight() => Gen.Int.Check(
        seed =>
        {
            var random = new Random(seed);
            var terms = Enumerable.Range(0, 12).Select(_ => Expression(random, depth: 4)).ToList();
            var result = Run(
                Alone,
                $$"""
                shared int word = 4, target = 5, grid[2][3] = {0, 0, 0, 0, 0, 8}, results[20];
                int global = 3, row[2] = {0, 6}, *pointer = &target;
                int same(int value) { return value; }
                void test(int argument) {
                  int local = 1, own[2][2] = { {0, 0}, {7} };
                  {{string.Concat(terms.Select(term => term.Text).Concat(Places).Select((text, index) => $"results[{index}] = {text};\n"))}}
                }
                void main() { test(2); }
                """);
            int[] model = [1, 2, 3, 4, 5, 6, 7, 8];
            Assert.Equal([.. terms.Select(term => term.Value(model)).ToList(), .. model], result.Words("results").Select(word => (int)word));
        },
        count: 150);

    [Theory]
    [InlineData("out = 7 / 2 + 7 / 2.0 + (pid ? 1 : 0.25) + (!pid ? 2 : 0.5);", 8.75)]
    [InlineData("int n = -7, d = 2; out = n / d * 10 + n % d;", -31)]
    [InlineData("int least = 0x80000000, minus = -1; out = least / minus + (least % minus);", int.MinValue)]
    [InlineData("int n = 2.9; n *= 1.6; double x = n; x++; out = x / 8;", 0.5)]
    [InlineData("int n = 1000; out = clog2(n) + clog2(1) + sqrt(n - 984) + abs(-0.5) + min(n, 2.25) + max(-n, -3);", 13.75)]
    [InlineData("int *p = grid[1], *q = &grid[0][1]; out = (p - q) * 100 + p[-1] * 10 + *(q + 3) + (q < p) + !p;", 236)]
    [InlineData("for (int i = 0, j = 9; i < j; i++, j--) { int fresh; fresh += i; if (i == 1) continue; out += fresh; }", 9)]
    [InlineData("int x = 1; { int x = 2; out = x; } do out += x; while (out < 5);", 5)]
    [InlineData("const int K = nprocs > 1 ? 8 / (nprocs - 1) : 3; int a[K] = {1}; out = a[0] + a[K - 1] + K;", 4)]
    [InlineData("out = even(100) * 10 + even(7);", 10)]
    public void StatementsMeanWhatTheyDoInC(string body, double expected) => Assert.Equal(
        [expected],
        Run(Alone, $"shared double out; shared int grid[2][3] = {{1, 2, 3, 4, 5, 6}};\nint odd(int);\nint even(int n) {{ return n ? odd(n - 1) : 1; }}\n"
            + $"int odd(int n) {{ return n && even(n - 1); }}\nvoid main() {{ {body} }}").Words("out"));

    [Theory]
    [InlineData("for (int i = 0; i < 3; i++) sum += a[i];", 11, 3)]
    [InlineData("for (int i = 0, j = 2; i < j; i++, j--) ;", 6, 0)]
    [InlineData("a[0]++;", 1, 2)]
    [InlineData("if (a[0] && a[1]) return; else a[2] = cas(&a[0], 0, 1);", 2, 3)]
    [InlineData("work(-1); touch(0); fence(); assert(a[0] == 0); print(a[1]); mark(\"m\"); int unset; for (;;) break;", 0, 0)]
    [InlineData("await (faa(a, 1) == 2);", 3, 3)]
    public void StepsAndAccessesAreCountedAsByHand(string body, int steps, int accesses)
    {
        var result = Run($"{Alone}, stepCost: 7, idealLatency: 100", $"shared int a[3]; int sum; void main() {{ {body} }}");
        Assert.Equal(((7 * steps) + (100 * accesses), accesses), (result.Metric("cycles"), result.Metric("accesses")));
        Assert.Equal(result.Metric("cycles"), result.Numbers("lines", "cycles").Sum());
    }

    [Theory]
    [InlineData("void main() {\n  cuont++;\n}\nshared int count;", "'cuont' is not defined. Did you mean 'count'?", 2, 3)]
    [InlineData("void main() { semP(0); }", "sem-delayed", 1, 15)]
    [InlineData("void main() { int a[2]; faa(a, 1); }", "shared", 1, 29)]
    [InlineData("shared int x; void main() { faa(x, 1); }", "faa(&x", 1, 33)]
    [InlineData("shared double x; void main() { fetchOr(&x, 1); }", "ints only", 1, 40)]
    [InlineData("shared int x; void main() { assert(x++); }", "probe", 1, 36)]
    [InlineData("void main() { int n = work(1); }", "statement", 1, 23)]
    [InlineData("void f() {} void main() { int n = f(); }", "void", 1, 35)]
    [InlineData("void main() { break; }", "inside a loop", 1, 15)]
    [InlineData("void main() { printf(\"%d\", 1); }", "print(", 1, 15)]
    [InlineData("#include <stdio.h>", "'use'", 1, 1)]
    [InlineData("#define SQUARE(x) x * x", "function", 1, 9)]
    [InlineData("distributed int flags[2]; void main() {}", "nprocs", 1, 17)]
    [InlineData("shared int *p; void main() {}", "pointer is private", 1, 13)]
    [InlineData("int a[2] = {1, 2, 3}; void main() {}", "room for 2", 1, 19)]
    [InlineData("int n = pid; void main() {}", "constant", 1, 9)]
    [InlineData("int big[5000000]; void main() {}", "'big'", 1, 5)]
    [InlineData("int x;\nshared int x; void main() {}", "main.c line 1", 2, 12)]
    [InlineData("int f() { return 1; }", "'main'", 1, 1)]
    public void AWrongProgramIsAnErrorWithItsPlace(string program, string message, int line, int column)
    {
        var error = Assert.Single(Result(Of("", program)).Diagnostics);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal((Severity.Error, "main.c", line, column), (error.Severity, error.Span?.File, error.Span?.Line, error.Span?.Column));
    }

    [Fact]
    public void PlacesInAnInlineProgramAreThoseOfTheDesign()
    {
        SourceSpan? PlaceOf(string statement) =>
            Result(Design.FromText($"lab: machine\nprogram: |\n    void main() {{\n      {statement}\n    }}\n")).Diagnostics[0].Span;

        Assert.Equal(SourceSpan.At("design.yaml", 4, 7, 4), PlaceOf("nope = 1;"));
        Assert.Equal(SourceSpan.At("design.yaml", 4, 7, 9), PlaceOf("assert(0);"));
    }

    [Fact]
    public void AFileBesideTheDesignTakesTheLibrarysPlace()
    {
        var design = Of("use: barrier-faa, processors: 2, constants: {PAUSE: 9}", "void main() { barrier(); }");
        Assert.Contains("PAUSE", Assert.Single(Result(design).Diagnostics).Message, StringComparison.Ordinal);
        Assert.Equal(10, Result(design.With(DesignFile.FromText("barrier-faa", "#define PAUSE 1\nvoid barrier() { work(PAUSE); }"))).Metric("cycles"));
    }

    [Fact]
    public void DataFillsFromTheFirstWordAndDrawsByNameAlone()
    {
        const string Program = "shared int a[2][2] = {9, 9, 9, 9}, drawn[500]; shared double b[3]; void main() {}";
        var design = Of("data: {a: [[1, 2], [3]], b: {file: b.csv}, drawn: {random: [-1, 1]}}", Program)
            .With(DesignFile.FromText("b.csv", "# b\r\n0.5; -2e1,\r\n"));
        var result = Result(design);
        Assert.Equal([1, 2, 3, 9], result.Words("a"));
        Assert.Equal([0.5, -20, 0], result.Words("b"));
        Assert.Equal([-1, 0, 1], result.Words("drawn").Distinct().Order());
        Assert.Equal(result.Words("drawn"), Run("processors: 3, data: {drawn: {random: [-1, 1]}}", "shared int drawn[500]; void main() {}").Words("drawn"));
        Assert.Equal(SourceSpan.At("b.csv", 2, 3), Result(design.With(DesignFile.FromText("b.csv", "1 2\n3 4"))).Diagnostics[0].Span);
    }

    [Theory]
    [InlineData("shortest-paths", "shortest-paths.c")]
    [InlineData("tred2", "tred2.c")]
    [InlineData("epp1-bitonic", "bitonic.asm")]
    public void DamagedProgramsGiveOnlyResultsAndDiagnostics(string example, string file)
    {
        string[] scraps =
            ["", "*", "&", "[", "]", "(", ")", "{", "}", ",", ";", "=", "0", "-1", "1.5", "\"", "\n", " ", "pid", "int ", "a", "?", "/*", "é", "99999999999"];
        var design = Catalog.Default.FindExample($"machine/{example}")!.Design;
        string text = TextDecoder.Decode(design.Find(file)!.Content);
        Gen.Select(Gen.Int[0, text.Length - 9], Gen.Int[0, 4], Gen.OneOf(scraps)).Array[1, 2].Check(edits =>
        {
            string damaged = edits.Aggregate(text, (before, edit) => before.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
            var result = Result(
                design.With(DesignFile.FromText(file, damaged)), [new("sweep", "{}"), new("scaling", ""), new("baseline", "false"), new("maxCycles", "150")]);
            Assert.True(result.Failed ? result.Diagnostics[0].Span is not null : result.Metrics.ContainsKey("outcome"), damaged);
        });
    }

    [Fact]
    public void TheDeepestNestingCompiles() =>
        Assert.Equal(
            [900], Run(Alone, $"shared int out; void main() {{ int one = 1; out = {string.Join('+', Enumerable.Repeat("one", 900))}; }}").Words("out"));

    private static (string Text, Func<int[], int> Value) Expression(Random random, int depth)
    {
        var (place, number, (sign, apply)) = (random.Next(Places.Length), random.Next(-3, 40), Operators[random.Next(Operators.Length)]);
        if (depth == 0 || random.Next(8) == 0)
        {
            return random.Next(4) switch
            {
                0 => ($"({number})", _ => number),
                1 => ($"({Places[place]})++", model => model[place]++),
                2 => ($"(--{Places[place]})", model => --model[place]),
                _ => ($"({Places[place]})", model => model[place]),
            };
        }

        var (a, b, c) = (Expression(random, depth - 1), Expression(random, depth - 1), Expression(random, depth - 1));
        return random.Next(10) switch
        {
            0 => ($"({Places[place]} = {a.Text})", model => model[place] = a.Value(model)),
            1 when sign is not ("<" or ">=" or "==") => ($"({Places[place]} {sign}= {a.Text})", model => model[place] = apply(model[place], a.Value(model))),
            2 => ($"({a.Text} ? {b.Text} : {c.Text})", model => a.Value(model) != 0 ? b.Value(model) : c.Value(model)),
            3 => ($"({a.Text} && !{b.Text} || {c.Text})", model => (a.Value(model) != 0 && b.Value(model) == 0) || c.Value(model) != 0 ? 1 : 0),
            4 => ($"max(same({a.Text}), ~{b.Text})", model => Math.Max(a.Value(model), ~b.Value(model))),
            5 => ($"faa(&word, {a.Text})", model => a.Value(model) is var addend ? (model[3] += addend) - addend : 0),
            _ => ($"({a.Text} {sign} {b.Text})", model => apply(a.Value(model), b.Value(model))),
        };
    }
}
