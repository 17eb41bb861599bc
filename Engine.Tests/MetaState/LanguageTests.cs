using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.MetaState;

public class LanguageTests
{
    [Theory]
    [InlineData("return -7 / 2 * 10 + -7 % 2;", -31)]
    [InlineData("int least = -2147483647 - 1; return least / -1 == least && least % -1 == 0;", 1)]
    [InlineData("return (1 << 33) + (-8 >> 1);", -2)]
    [InlineData("return 010 + 0x10 + 0b10 + '\\n';", 36)]
    [InlineData("int x = 1; return x + (x = 5) * x++ + x;", 32)]
    [InlineData("int a[][3] = {1, 2, 3, {4}, 7}; return a[1][0] * 100 + a[1][1] * 10 + a[2][0];", 407)]
    [InlineData("int n = 0; for (int i = 0; i < 3; i++) { int kept; n += ++kept; } return n;", 6)]
    [InlineData("int n = 0; switch (5) { case 1: n = 9; default: n++; case 2: n += 10; break; case 3: n = 0; } return n;", 11)]
    [InlineData("int a, b; return scanf(\"%d %d\", &a, &b) * 10 + scanf(\"%d\", &a) + a;", 109)]
    public void AProgramGivesWhatCDoes(string body, int expected) =>
        Assert.Equal(expected, Compiled.Program($"int main(void) {{ {body} }}", "input: [100]").Result().Count("result"));

    [Fact]
    public void FormatsPadAsPrintfDoes() => Assert.Equal(
        "[  -42][-42  ][-0042][ffffffd6][ A]%\nhi\n!",
        Compiled.Program("""int main() { printf("[%5d][%-5d][%05d][%x][%2c]%%\n", -42, -42, -42, -42, 65); puts("hi"); putchar('!'); }""")
            .Result().Metrics["output"]);

    [Theory]
    [InlineData("int *p;", "pointers are not supported")]
    [InlineData("float x;", "'float' is not supported. Use integers")]
    [InlineData("struct s { int x; };", "'struct' is not supported. Use a variable")]
    [InlineData("static int n;", "Move 'n' to file level")]
    [InlineData("int count; cuont = 1;", "'cuont' is not declared. Did you mean")]
    [InlineData("malloc(4);", "'malloc' is not defined")]
    [InlineData("printf(\"%s\", 1);", "Write %d, %x")]
    [InlineData("goto nowhere;", "no label 'nowhere'")]
    [InlineData("main();", "'main' cannot be called")]
    [InlineData("int a[5000][5000];", "16 million")]
    [InlineData("int zero = 0; return 1 / zero;", "zero")]
    [InlineData("int a[2][2]; return a[0][2];", "index 2")]
    [InlineData("for (;;) printf(\"%9999d\", 1);", "1 MB")]
    [InlineData("for (int i = 0; ; ) i++;", "maxSteps")]
    public void AMistakeIsNamedOnItsLine(string line, string message)
    {
        var error = Compiled.Program($"int main(void) {{\n{line}\n}}", "maxSteps: 1000").Error();
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal(("p.c", 2), (error.Span!.Value.File, error.Span.Value.Line));
    }

    [Fact]
    public void AnErrorInABlockOfYamlHasItsPlaceInTheFile() => Assert.Equal(
        SourceSpan.At("design.yaml", 4, 12, 3), Design.FromText("lab: metastate\nprogram: |\n  int main() {\n    return sum;\n  }\n").Error().Span);

    [Theory]
    [InlineData("int x = 1; while (x < 9) x++; return x;", "s0 s1|s1 s2,s3|s2 s1|s3 ")]
    [InlineData("int x = 1; if (!x || x > 2) yes: x = 0; end: return x;", "s0 s1,yes|s1 yes,end|yes end|end ")]
    [InlineData("int x = 1; switch (x) { case 1: case 2: x++; } return x;", "s0 s1,s1,s2|s1 s2|s2 ")]
    [InlineData("puts(\"a\"); puts(\"b\"); sync(); return 0;", "s0 s1|s1 s2|s2 ")]
    public void StatesAreMaximalBlocksInPreorder(string body, string states) =>
        Assert.Equal(states.Split('|'), Compiled.Program($"int main() {{ {body} }}").Result().Rows("states", "name", "successors"));

    [Theory]
    [InlineData("#include <stdio.h>\nint main(void) { int pid = 2; /* shared int x; */ printf(\"faa(%d)\", pid); }", "metastate")]
    [InlineData("int work(int n) { return n; }\nint main() { return work(3); }", "metastate")]
    [InlineData("shared int x;\nvoid main() { x = 1; }", "machine")]
    [InlineData("void main() { print(pid); }", "machine")]
    [InlineData("void main() { barrier(); }", "machine")]
    public void ADroppedProgramOpensInTheLabWhoseLanguageItIsIn(string source, string lab)
    {
        DesignFile[] files = [DesignFile.FromText("My program.c", source)];
        Assert.Equal(lab, Catalog.Default.DesignFrom(files)!.Result().Lab);
        Assert.Equal(lab == "metastate", Catalog.Default.BelongWith(Catalog.Default.Find("metastate"), files));
        Assert.Equal(!source.StartsWith('#'), Catalog.Default.BelongWith(Catalog.Default.Find("machine"), files));
    }

    [Fact]
    public void TheEditorOpensOnTheProgramAndTheDefaultOneCanBeEdited()
    {
        var dropped = Catalog.Default.DesignFrom([DesignFile.FromText("My program.c", "int main() {}")])!;
        Assert.Equal("My program.c", Catalog.Default.Find("metastate")!.FirstSource(dropped));
        var bare = Design.FromText("lab: metastate");
        string name = Assert.Single(bare.Open().Reading.Plan.BuiltInFiles).Name;
        Assert.Equal(42, bare.With(DesignFile.FromText(name, "int main() { return 42; }")).Result().Count("result"));
    }
}
