using System.Collections.Frozen;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Language;

/// <summary>Expressions, with C's operators at C's precedence.</summary>
internal sealed partial class Parser : IInfixReader<string, Token, Expression>
{
    /// <summary>The tree keeps an operator's token, so each stands for its own text.</summary>
    private static readonly OperatorTable<string> Operators = new(Array.ConvertAll(
        ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"], signs => Array.ConvertAll(signs.Split(' '), sign => (sign, sign))));

    /// <summary>Words that are reserved for statements, and so are no values.</summary>
    private static readonly FrozenSet<string> StatementWords = [.. Dialect.CommonKeywords, "do", "switch", "case", "default", "goto", "param"];

    public string? NextSign => Current.Kind == TokenKind.Sign ? Current.Text : null;

    /// <summary>Text that is one expression, such as a formula among a design's keys.</summary>
    public static Expression ParseExpression(string file, string text, Dialect dialect)
    {
        var parser = new Parser(Lexer.Read(file, text, dialect), dialect);
        var expression = parser.ParseExpression(dialect.CommaOperator);
        return parser.Current.Kind == TokenKind.End ? expression : throw parser.Expected("an operator");
    }

    public Token TakeSign() => Take();

    public Expression Combine(Expression left, Token sign, string operation, Expression right) => Checked(new BinaryExpression(left, sign, right));

    /// <summary>A long chain of operators makes a high tree without any recursion here, so heights are checked as well as depths.</summary>
    private Expression Checked(Expression expression) => expression.Height <= MaxDepth ? expression : throw TooDeep(Previous);

    private Expression ParseExpression(bool commas)
    {
        var expression = ParseAssignment();
        while (commas && Current.Is(","))
        {
            expression = Checked(new BinaryExpression(expression, Take(), ParseAssignment()));
        }

        return expression;
    }

    private Expression ParseInitialiser()
    {
        if (!Current.Is("{"))
        {
            return ParseAssignment();
        }

        Enter();
        var start = Take().Span;
        var list = new ListExpression(ParseSeparated("}", ParseInitialiser), start.To(Previous));
        depth--;
        return list;
    }

    private Expression ParseAssignment()
    {
        Enter();
        var expression = Operators.Read(this);
        if (Accept("?"))
        {
            var then = ParseExpression(dialect.CommaOperator);
            Expect(":");
            expression = new ConditionalExpression(expression, then, ParseAssignment());
        }
        else if (Current.Kind == TokenKind.Sign && Current.Text.EndsWith('=') && Operators.LevelOf(Current.Text) == 0)
        {
            expression = new AssignmentExpression(Assignable(expression), Take(), ParseAssignment());
        }

        depth--;
        return Checked(expression);
    }

    private static Expression Assignable(Expression target) => target is NameExpression or IndexExpression or UnaryExpression { Sign.Text: "*" }
        ? target
        : throw new DesignException("Only a variable or an element can be assigned to.", target.Span);

    public Expression ReadOperand()
    {
        var cast = Current.Is("(") && IsType(Peek(1));
        if (!cast && Current is not { Kind: TokenKind.Sign, Text: "-" or "+" or "!" or "~" or "*" or "&" or "++" or "--" })
        {
            return ParsePostfix();
        }

        Enter();
        var sign = Take();
        Expression expression;
        if (cast)
        {
            var (type, pointers) = (ParseType()!, ParseStars());
            Expect(")");
            expression = new CastExpression(type, pointers, ReadOperand(), sign.Span);
        }
        else
        {
            expression = sign.Text.Length == 2
                ? new IncrementExpression(sign, Assignable(ReadOperand()), true)
                : new UnaryExpression(sign, ReadOperand());
        }

        depth--;
        return expression;
    }

    private Expression ParsePostfix()
    {
        var expression = ParsePrimary();
        while (Current is { Kind: TokenKind.Sign, Text: "[" or "++" or "--" })
        {
            var sign = Take();
            expression = Checked(sign.Text == "["
                ? new IndexExpression(expression, ParseExpression(dialect.CommaOperator), Expect("]").Span)
                : new IncrementExpression(sign, Assignable(expression), false));
        }

        return expression;
    }

    private Expression ParsePrimary()
    {
        var token = Current;
        switch (token.Kind)
        {
            case TokenKind.Integer or TokenKind.Real or TokenKind.Character:
            case TokenKind.Keyword when !IsType(token) && !StatementWords.Contains(token.Text):
                return new LiteralExpression(Take());
            case TokenKind.String:
                return ParseStrings();
            case TokenKind.Name:
                Position++;
                return Accept("(")
                    ? new CallExpression(token, ParseSeparated(")", ParseAssignment), Previous)
                    : new NameExpression(token.Text, token.Span);
            case TokenKind.Sign when token.Text == "(":
                return ParseCondition();
            case TokenKind.Sign when dialect.ListLiterals && token.Text is "[" or "{":
                Position++;
                return new ListExpression(ParseSeparated(token.Text == "[" ? "]" : "}", ParseAssignment), token.Span.To(Previous));
            default:
                throw Expected("a value");
        }
    }

    /// <summary>Strings that stand side by side are one, as in C.</summary>
    private LiteralExpression ParseStrings()
    {
        var first = Current;
        var parts = new List<string>();
        while (Current.Kind == TokenKind.String)
        {
            parts.Add(Take().Text);
        }

        return new LiteralExpression(first with { Text = string.Concat(parts), Span = first.Span.To(Previous) });
    }
}
