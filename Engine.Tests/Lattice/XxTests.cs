using CsCheck;
using static Latticework.Engine.Tests.Lattice.Samples;

namespace Latticework.Engine.Tests.Lattice;

public class XxTests
{
    [Theory]
    [InlineData("int", "200 + 100", "300")]
    [InlineData("int", "-7 / 2 * 10 + -7 mod 2", "-31")]
    [InlineData("int", "2147483647 + 1", "-2147483648")]
    [InlineData("int", "-2147483648 / -1", "-2147483648")]
    [InlineData("int", "123456789", "123456789")]
    [InlineData("int", "~5", "250")]
    [InlineData("int", "~256", "-257")]
    [InlineData("int", "1 | 6 || 3 & 2", "5")]
    [InlineData("int", "-7.9", "-7")]
    [InlineData("int", "PEi + 10 * PE_j + 100 * pen + 1000 * PEID", "1211")]
    [InlineData("sint", "300.9", "44")]
    [InlineData("sint", "-1", "255")]
    [InlineData("bool", "6.5", "false")]
    [InlineData("bool", "x<-1", "false")]
    [InlineData("bool", "1 < 2 = 3 < 4", "true")]
    [InlineData("bool", "16777217 = 16777216.0", "true")]
    [InlineData("bool", "p <> null", "true")]
    [InlineData("char", "'a + 1", "b")]
    [InlineData("real", "16777216.0 + 1", "16777216")]
    [InlineData("real", "log(1000) + sqr(3) + pwr(2, 5) + sqrt(2.25) + cos(pi())", "44.5")]
    public void AnExpressionHasItsValue(string type, string expression, string value) =>
        Assert.Equal(value, Result(Alone($"{type} x; x := {expression}")).Column("pes", "trace"));

    [Fact]
    public void IntegerExpressionsAgreeWithCSharpWithNoMoreBracketsThanPrecedenceNeeds()
    {
        (string Sign, int Level, Func<int, int, int> Apply)[] operators =
        [
            ("|", 1, (a, b) => a | b), ("||", 2, (a, b) => a ^ b), ("&", 3, (a, b) => a & b),
            ("+", 4, (a, b) => unchecked(a + b)), ("-", 4, (a, b) => unchecked(a - b)), ("*", 5, (a, b) => unchecked(a * b)),
        ];
        Gen<(string Text, int Level, int Value)> Expressions(int depth) => depth == 0
            ? Gen.Int[0, 99_999].Select(value => ($"{value}", 9, value))
            : Gen.Select(Gen.OneOf(operators), Expressions(depth - 1), Expressions(depth - 1), (sign, left, right) => (
                $"{(left.Level < sign.Level ? $"({left.Text})" : left.Text)} {sign.Sign} {(right.Level <= sign.Level ? $"({right.Text})" : right.Text)}",
                sign.Level,
                sign.Apply(left.Value, right.Value)));

        Expressions(3).Check(each => Assert.Equal([each.Value], Result(Alone($"int x; x := {each.Text}")).LastTraced()), count: 100);
    }

    [Theory]
    [InlineData("", 0, 0)]
    [InlineData("for x := 1 to 3 do", 4, 3)]
    [InlineData("x := 9; for x := 3 to 1 do", 2, 9)]
    [InlineData("for k := 1 to 3 do begin x := x + 1; k := 100 end", 10, 3)]
    [InlineData("k := 2; for x := 1 to k do k := 9", 6, 2)]
    [InlineData("while true do for x := 1 to 3 do break", 2, 1)]
    [InlineData("while x < 2 do x := x + 1", 5, 2)]
    [InlineData("if false then if true then x := 1 else x := 2", 1, 0)]
    [InlineData("gosub a; exit; a: x := 5; return", 4, 5)]
    [InlineData("gosub a; exit; a: for k := 1 to 2 do begin x := x + 1; if x = 1 then gosub a end; return", 19, 4)]
    [InlineData("x := 4; x <- null; null <- 1; clearEOS(null)", 4, 4)]
    public void StatementsTakeTheirTime(string statements, int ticks, int value)
    {
        var result = Result(Alone($"int x, k; {statements}"));
        Assert.Equal((("halted", ticks), value), (result.End(), result.LastTraced()[0]));
    }

    [Theory]
    [InlineData("x := 1 / x", "division by zero", 0)]
    [InlineData("x := 1; x := sqrt(-1)", "not a finite", 1)]
    [InlineData("x := 3e9", "too large for an int", 0)]
    [InlineData("a[1, 3] := 1", "subscript 3 of 'a'", 0)]
    [InlineData("return", "no gosub", 0)]
    [InlineData("again: gosub again", "1000 nested", 999)]
    [InlineData("p <- 1", "'p' has no wire", 0)]
    public void ACrashTakesNoTimeAndSaysWhy(string statements, string reason, int ticks)
    {
        var result = Result(Alone($"int x, a[2, 2]; {statements}"));
        Assert.Equal(("crashed", ticks), result.End());
        Assert.Contains(reason, result.Column("pes", "error"));
    }

    /// <param name="body">The error is where the @ is.</param>
    [Theory]
    [InlineData("x := @totl + 1", "'totl' is not declared")]
    [InlineData("int @X;", "'X' is declared twice")]
    [InlineData("int @sin;", "'sin' is a reserved word")]
    [InlineData("int @a[65536];", "65,536")]
    [InlineData("if @x then", "must be bool")]
    [InlineData("int a[1]; x := a[@1.0]", "subscript")]
    [InlineData("x := 1.5 @& 1", "real")]
    [InlineData("@x := p", "port")]
    [InlineData("@x <- 1", "one side")]
    [InlineData("p <- 1, @p <- 2", "one read and one write")]
    [InlineData("for x := 1 to 2 do @break", "'while'")]
    [InlineData("for x := 1 to 2 do @here: x := 1", "'here' is inside a 'for'")]
    [InlineData("gosub @away", "no label 'away'")]
    [InlineData("x := 1 @/* open", "never closed")]
    public void ACompileErrorHasItsPlaceInTheFile(string body, string message)
    {
        foreach (var keys in new[] { Alone($"int x; {body}"), $"size: 2\n\n\nprogram: \"code one; ports p; begin int x; {body} end.\"" })
        {
            var error = Error(keys.Replace("@", ""));
            Assert.Contains(message, error.Message);
            Assert.Equal((5, keys.Split('\n')[3].IndexOf('@') + 1), (error.Span!.Value.Line, error.Span.Value.Column));
        }
    }

    [Fact]
    public void ALongNameIsOnlyAWarning() =>
        Assert.Contains("'elevenchars'", Assert.Single(Result(Alone("int x, elevenchars;")).Diagnostics).Message);

    [Theory]
    [InlineData("x := ", "(")]
    [InlineData("x := ", "-")]
    [InlineData("x := ", "1 + ")]
    [InlineData("", "begin ")]
    public void DeepNestingIsRefused(string start, string repeated) =>
        Assert.Contains("deep", Error(Alone($"int x; {start}{string.Concat(Enumerable.Repeat(repeated, 5000))}")).Message);

    [Fact]
    public void AMangledProgramGivesDiagnosticsOrRuns()
    {
        var words = "int x , a [ 2 ] ; port q ; q := p ; l : for x := 1 to 2 do if ~ isEOS ( null ) then a [ x ] := pwr ( x , 'a' ) else gosub l".Split(' ');
        string[] others = [.. words, "end", "begin", "<-", "EOS", "/*", "'", "1e99", "99999999999", "while", "true", "break", ".", "é", "", "", ""];
        Gen.Select(Gen.Int[0, words.Length - 1], Gen.OneOf(others)).Array[1, 3].Check(
            changes =>
            {
                var mangled = words.ToArray();
                Array.ForEach(changes, change => mangled[change.Item1] = change.Item2);
                var result = Attempt(DesignOf($"maxTicks: 200\n{Alone(string.Join(' ', mangled))}"));
                Assert.True(result.Failed ? result.Diagnostics[^1].Span is not null : result.Metrics.ContainsKey("outcome"));
            },
            count: 400);
    }
}
