using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Tests.Layout;

public class ScriptTests
{
    [Theory]
    [InlineData("", "-7 / 2 + \",\" + -7 % 2 + \",\" + (-7 >> 1) + \",\" + (1 << 62 >> 61)", "-3,-1,-4,2")]
    [InlineData("", "1 + 2 + \"x\" + 1 + 2 + 'A'", "3x12A")]
    [InlineData("", "(\"a\" + \"b\" == \"ab\") + 2 * (0 == NULL) + 4 * !NULL + 8 * (\"1\" == 1)", "7")]
    [InlineData("n = 0; 0 && n++; 1 || n++; 1 && ++n;", "n + \"\" + (5 && 7) + (0 || 0)", "110")]
    [InlineData("v = [1, 2]; w = v; i = 0; w[i++] += 10; v[i]--;", "v[0] + \" \" + v[1] + \" \" + i", "11 1 1")]
    [InlineData("int t[2][3] = {{1}, {4, 5}}; SYMBOL *s[2]; int v[] = {3, 1};", "t[0][2] + \" \" + t[1][1] + \" \" + s[1] + len(v)", "0 5 NULL2")]
    [InlineData("n = 0; for (i = 0, j = 9; ; i++, j--) { if (i == 2) continue; if (i > j) break; n += i; }", "n", "8")]
    [InlineData("int a = 1; b = 1; f() { a = 2; b += 5; return b; } c = f();", "a + \" \" + b + \" \" + c", "2 1 6")]
    [InlineData("int a = 1; f(a) { a++; if (1) { int b = a; } return b; }", "f(5) + \" \" + a", "6 1")]
    [InlineData("#define TWICE 2 * 3 + 1\nf() { TWICE++; } f();", "TWICE * 2", "16")]
    [InlineData("width(s) { return 42; } width = 1;", "width(width)", "42")]
    [InlineData("log = \"\"; char *order = \"\"; f(x) { order += x; return x; } max(f(1), f(2), f(3));", "order", "123")]
    [InlineData("down(n) { return n ? down(n - 1) + 1 : 0; }", "down(999)", "999")]
    [InlineData("a = box(\"metal\", 1, 1); b = box(\"metal\", 1, 1);", "(a == b) + 2 * (cx(NULL, a) == a) + 4 * (ps(\"a\", a) == gs(\"a\"))", "6")]
    [InlineData("w = wire(\"metal\", 2); dx(5);", "(ps(\"w\", w) == w) + \" \" + width(w)", "1 7")]
    public void TheLanguageIsCWithItsOwnScopes(string statements, string expression, string expected) =>
        Assert.Equal(expected, Cfl.Value(expression, statements));

    [Theory]
    [InlineData("a = B(1); b = B(2); n = 5;", 2)]
    [InlineData("show(B(1)); b = B(2);", 1)]
    [InlineData("a = B(1); v = [0]; v[0] = B(2);", 1)]
    [InlineData("a = B(1); ps(\"p\", B(2));", 2)]
    [InlineData("f() { t = B(2); ps(\"p\", t); } a = B(1); f();", 1)]
    [InlineData("main() { SYMBOL *t = B(2); } a = B(1);", 2)]
    [InlineData("w = wire(\"metal\", 1); dx(3);", 4)]
    public void TheResultIsWhatWasShownOrLastAssigned(string script, long width) =>
        Assert.Equal(width, Cfl.Run("B(n) { return box(\"metal\", n, 1); }" + script).Metrics["width"]);

    [Theory]
    [InlineData("a = »box(\"metl\", 4, 4);", "'metl'. Did you mean 'metal'?")]
    [InlineData("f() { return »cxx(1, 2); }\nf();", "Did you mean 'cx'?")]
    [InlineData("chip = 1; a = »chp;", "Did you mean 'chip'?")]
    [InlineData("a = cx(NULL, »box(\"metal\", 4));", "box(layer, dx, dy)")]
    [InlineData("a = »nx(\"s\", 2);", "Argument 1 (s) of 'nx' must be a symbol, not a string")]
    [InlineData("f(a, b) { } »f(1);", "f(a, b)")]
    [InlineData("a = 9223372036854775807 »+ 1;", "overflow")]
    [InlineData("a = 1 »<< 63;", "overflow")]
    [InlineData("a = 1 »% 0;", "zero")]
    [InlineData("v = [1]; a = »v[1];", "out of bounds")]
    [InlineData("a = \"x\" »< 1;", "a string and an integer")]
    [InlineData("»rot(box(\"metal\", 1, 1), 45);", "90")]
    [InlineData("»nx(NULL, -1);", "negative")]
    [InlineData("»pt(box(\"metal\", 1, 1), \"top\", \"metal\", 2);", "has 1 crossing of metal")]
    [InlineData("w = wire(\"metal\", 1); width(w); »dx(1);", "no open wire")]
    [InlineData("ps(\"a\", box(\"metal\", 1, 1)); »ps(\"a\", box(\"metal\", 1, 1));", "already has the name 'a'")]
    [InlineData("box(\"metal\", 1, 1); »cfstart(\"scmos\");", "one technology")]
    [InlineData("cfstart(\"sky130\"); »gb();", "sky130")]
    [InlineData("param »n = 9 in 1..8;", "'n' is 9")]
    [InlineData("»a = 1;", "no result")]
    [InlineData("f() { return »f(); } f();", "limit of 1,000 nested calls")]
    [InlineData("»while (1) ;", "limit of 20,000,000 steps")]
    [InlineData("»array(10000001);", "limit of 10,000,000 list elements")]
    [InlineData("s = \"x\"; while (1) s »+= s;", "limit of 1,000,000 characters")]
    [InlineData("»nx(box(\"metal\", 1000, 1), 4000000000);", "limit of ±2^40")]
    [InlineData("»area(nxy(box(\"metal\", 1, 1), 2000, 1001), \"metal\");", "limit of 2,000,000 shapes")]
    [InlineData("»gs(\"../cell\");", "refused")]
    public void AnErrorNamesItsCauseAtTheMark(string marked, string message)
    {
        var before = marked[..marked.IndexOf('»')].Split('\n');
        var error = Cfl.Error(marked.Replace("»", ""));
        Assert.Contains(message, error.Message);
        Assert.Equal((before.Length, before[^1].Length + 1), (error.Span!.Value.Line, error.Span.Value.Column));
    }

    [Fact]
    public void ParametersAreSetAndLaterDefaultsFollowThem()
    {
        var design = Cfl.DesignOf("param n = 2 in 1..9; param m = n * 2; param text = \"a\"; report(\"it\", m + text); show(NULL);");
        Assert.Equal("10[x]: 7", Cfl.Run(design, new Override("n", "5"), new Override("text", "[x]: 7")).Metrics["it"]);
        foreach (var (key, value, message) in new[] { ("nn", "1", "Did you mean 'n'?"),
            ("n", "10", "range 1..9"), ("n", "two", "'n' must be an integer") })
        {
            Assert.Contains(
                message, new Runner(Catalog.Default).Run(DesignFiles.Of(design), [new Override(key, value)]).Result.Diagnostics[0].Message);
        }
    }

    [Theory]
    [InlineData("// n\nparam n = (1 + 2) * 3 in 1..99; // kept", "n", "7", "// n\nparam n = 7 in 1..99; // kept")]
    [InlineData("param t = \"a\";", "t", "12", "param t = \"12\";")]
    [InlineData("param t = \"a\";", "t", "\"say \\\"x\\\"\"", "param t = \"say \\\"x\\\"\";")]
    [InlineData("param n = 1 oops", "n", "2", "param n = 1 oops")]
    public void TheFormRewritesOnlyTheDefault(string text, string key, string value, string expected) =>
        Assert.Equal(expected, new LayoutLab().SetValue(new SourceText("main.cfl", text), key, value));

    [Fact]
    public void AScriptsFunctionsCanBeCalledAfterItsRun()
    {
        var script = Script.Compile(new SourceText("gray.cfl", "int calls; gray(n) { calls++; return (n ^ n >> 1) + 100 * calls; }"));
        var interpreter = new Interpreter(script, new Library(DesignFiles.Of(Cfl.DesignOf("")), Budget.Unlimited), []);
        interpreter.Run();
        Assert.Equal(107, interpreter.Call(script.Function("gray")!, new Value(5)).Integer);
        Assert.Equal(205, interpreter.Call(script.Function("gray")!, new Value(6)).Integer);
    }

    [Fact]
    public void EveryBuiltInHasHelpAndEveryOperatorADrawing()
    {
        var words = new LayoutLab().Language.BuiltIns;
        Assert.All(words, word => Assert.EndsWith(".", word.Help));
        var drawn = words.Where(word => word.Svg?.Contains("<path", StringComparison.Ordinal) == true).Select(word => word.Name).ToList();
        var alignments = Alignment.All.SelectMany(each => new[] { each.Name, each.Name + "dx", each.Name + "dy", each.Name + "dxy" }).ToList();
        Assert.Equal(52, alignments.Count);
        Assert.Empty(
            alignments.Concat("mx my rot nx ny nxy nxdx nydy nxydx nxydy nxydxy repx repy repxy vx vy vxy pr pp elb tee".Split(' ')).Except(drawn));
    }
}
