using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Tests.Language;

public class ParserTests
{
    private static readonly Dialect C = new(
        new HashSet<string> { "int", "double", "void", "const" },
        new HashSet<string>([.. Dialect.CommonKeywords, "do", "switch", "case", "default", "goto"]))
    {
        CommaOperator = true,
        RealLiterals = true,
        OctalAndBinaryLiterals = true,
        Refused = new Dictionary<string, string> { ["struct"] = "There is no struct." },
    };

    [Theory]
    [InlineData("a + b * c - d", "((a + (b * c)) - d)")]
    [InlineData("a || b && c | d ^ e & f == g < h << i + j", "(a || (b && (c | (d ^ (e & (f == (g < (h << (i + j)))))))))")]
    [InlineData("a = b += c ? d : e ? f : g", "(a = (b += (c ? d : (e ? f : g))))")]
    [InlineData("-a[i]++ * !~b", "((-(a[i]++)) * (!(~b)))")]
    [InlineData("a - - b, --c", "((a - (-b)) , (--c))")]
    [InlineData("(double) f(a, (b, c)) / *p", "((double f(a; (b , c))) / (*p))")]
    public void OperatorsBindAsInC(string text, string expected) => Assert.Equal(expected, Bracketed(Parser.ParseExpression("f.c", text, C)));

    [Theory]
    [InlineData("0x1F", 31)]
    [InlineData("017", 15)]
    [InlineData("0b101", 5)]
    [InlineData("9223372036854775807", long.MaxValue)]
    [InlineData(@"'\n'", 10)]
    [InlineData(@"'\x41'", 65)]
    [InlineData(@"'\101'", 65)]
    public void IntegersAreRead(string text, long expected) => Assert.Equal(expected, Lexer.Read("f.c", text, C)[0].Integer);

    [Theory]
    [InlineData("1.5e-3", 0.0015)]
    [InlineData(".25", 0.25)]
    [InlineData("2e3", 2000)]
    public void RealsAreRead(string text, double expected) => Assert.Equal(expected, Lexer.Read("f.c", text, C)[0].Real);

    [Fact]
    public void EveryKindOfStatementIsParsed()
    {
        var file = Parser.ParseFile("f.c", """
            #include <stdio.h>
            #define N (2 + \
                       3)
            const int t[][2] = {{1, 2}, {3, 4},}, *p;
            int f(void);
            void g(int n, int a[]) {
              again: do n--; while (n);
              switch (n) { case 1: default: break; }
              for (int i = 0; ; ) if (n) continue; else goto again;
              return;
            }
            """, C);

        Assert.IsType<DefineStatement>(file[0]);
        Assert.Equal(
            [("t", 0, 2), ("p", 1, 0)], ((Declaration)file[1]).Declarators.Select(each => (each.Name.Text, each.Pointers, each.Sizes.Count)));
        Assert.Null(((FunctionDefinition)file[2]).Body);
        var body = ((FunctionDefinition)file[3]).Body!.Statements;
        Assert.True(body[0] is LabelledStatement { Statement: LoopStatement { TestsLast: true } });
        Assert.True(
            body[1] is SwitchStatement { Body: Block { Statements: [CaseLabel { Value: not null }, CaseLabel { Value: null }, BreakStatement] } });
        Assert.True(body[2] is LoopStatement { Start: Declaration, Condition: null, Body: IfStatement { Otherwise: GotoStatement } });
        Assert.Equal(new SourceSpan("f.c", 10, 3, 10, 10), body[3].Span);
    }

    [Theory]
    [InlineData("int a = »;", "Expected a value")]
    [InlineData("int a = »1\nint b;", "Expected ';'")]
    [InlineData("/* a\n */ »/* b", "never closed")]
    [InlineData("f(»\"abc);", "not closed")]
    [InlineData("void f() »{ if (a) { }", "never closed")]
    [InlineData("»3 = a;", "assigned")]
    [InlineData("a = »9223372036854775808;", "64 bits")]
    [InlineData("a = »09;", "not a number")]
    [InlineData("a = »“x”;", "straight quotes")]
    [InlineData("»struct s;", "no struct")]
    [InlineData("#define »F(x) x", "function")]
    [InlineData("f(a, »);", "Expected a value")]
    public void AnErrorIsReportedAtTheMark(string marked, string message)
    {
        var before = marked[..marked.IndexOf('»')].Split('\n');
        var error = Assert.Throws<DesignException>(() => Parser.ParseFile("f.c", marked.Replace("»", ""), C)).Diagnostics[0];
        Assert.Contains(message, error.Message);
        Assert.Equal((before.Length, before[^1].Length + 1), (error.Span!.Value.Line, error.Span.Value.Column));
    }

    [Theory]
    [InlineData("a = ", "(")]
    [InlineData("a = 1", "+1")]
    [InlineData("a = ", "- ")]
    [InlineData("a", "[0]")]
    [InlineData("", "a = ")]
    [InlineData("", "{")]
    [InlineData("", "if (a) ")]
    [InlineData("int a[] = ", "{")]
    [InlineData("a = ", "(int)")]
    [InlineData("a = ", "b ? c : ")]
    public void NestingAHundredThousandDeepIsRefused(string start, string repeated) => Assert.Contains(
        "limit",
            Assert.Throws<DesignException>(() => Parser.ParseFile("f.c", start + string.Concat(Enumerable.Repeat(repeated, 100_000)), C)).Message);

    private static string Bracketed(Expression expression) => expression switch
    {
        NameExpression name => name.Name,
        BinaryExpression binary => $"({Bracketed(binary.Left)} {binary.Sign.Text} {Bracketed(binary.Right)})",
        AssignmentExpression assignment => $"({Bracketed(assignment.Target)} {assignment.Sign.Text} {Bracketed(assignment.Value)})",
        ConditionalExpression choice => $"({Bracketed(choice.Condition)} ? {Bracketed(choice.Then)} : {Bracketed(choice.Otherwise)})",
        UnaryExpression unary => $"({unary.Sign.Text}{Bracketed(unary.Operand)})",
        IncrementExpression { Prefix: true } step => $"({step.Sign.Text}{Bracketed(step.Target)})",
        IncrementExpression step => $"({Bracketed(step.Target)}{step.Sign.Text})",
        IndexExpression element => $"{Bracketed(element.Target)}[{Bracketed(element.Index)}]",
        CastExpression cast => $"({cast.Type.Words[0]} {Bracketed(cast.Operand)})",
        CallExpression call => $"{call.Function.Text}({string.Join("; ", call.Arguments.Select(Bracketed))})",
        _ => "?",
    };
}
