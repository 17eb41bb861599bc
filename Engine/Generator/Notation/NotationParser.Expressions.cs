using System.Globalization;
using System.Numerics;
using Latticework.Engine.Language;

namespace Latticework.Engine.Generator;

// Expressions.
internal sealed partial class NotationParser : IInfixReader<Operator, Token, NotationParser.OpenChain>
{
    private static readonly OperatorTable<Operator> Operators = new(
        [("||", Operator.OrElse)],
        [("&&", Operator.AndAlso)],
        [("|", Operator.Or)],
        [("^", Operator.Xor)],
        [("&", Operator.And)],
        [("<", Operator.Less), ("<=", Operator.LessOrEqual), (">", Operator.Greater), (">=", Operator.GreaterOrEqual),
            ("==", Operator.Equal), ("!=", Operator.NotEqual)],
        [("+", Operator.Plus), ("--", Operator.Plus), ("-", Operator.Minus)],
        [("*", Operator.Times), ("/", Operator.Divide), ("%", Operator.Remainder)]);

    public string? NextSign => Current.Kind == TokenKind.Sign ? Current.Text : null;

    private bool AtRange => Current.Kind == TokenKind.Name && Peek(1).Is("=");

    public Token TakeSign() => Take();

    public OpenChain ReadOperand()
    {
        var start = Current.Span;
        return new OpenChain(0, [ReadUnary()], [], From(start));
    }

    public OpenChain Combine(OpenChain left, Token sign, Operator operation, OpenChain right)
    {
        var level = Operators.LevelOf(sign.Text);
        var chain = left.Level == level ? left : new OpenChain(level, [left.Closed()], [], left.Span);
        chain.Operands.Add(right.Closed());
        chain.Between.Add(operation);
        return chain with { Span = From(chain.Span) };
    }

    private Formula ReadFormula() => Operators.Read(this).Closed();

    private Formula ReadUnary()
    {
        Descend();
        var start = Current;
        Formula formula;
        if (Accept("-") || Accept("+") || Accept("--") || Accept("~"))
        {
            formula = new Unary(start.Text == "--" ? '+' : start.Text[0], ReadUnary(), From(start.Span));
        }
        else
        {
            formula = ReadPrimary();
            formula = Accept("**") ? new Chain([formula, ReadUnary()], [Operator.Power], From(start.Span)) : formula;
        }

        depth--;
        return formula;
    }

    private Formula ReadPrimary()
    {
        var token = Current;
        if (token.Kind == TokenKind.Integer)
        {
            Position++;
            return token.Text.TrimStart('0').Length > GeneratorLimits.IntegerBits / 3
                ? throw Integers.TooWide(token.Span)
                : new Literal(Integers.Checked(BigInteger.Parse(token.Text, CultureInfo.InvariantCulture), token.Span), token.Span);
        }

        if (Accept("("))
        {
            var inner = ReadFormula();
            Expect(")");
            return inner;
        }

        if (token.Kind != TokenKind.Name)
        {
            throw Expected("a number, a name or '('");
        }

        // A name before a range, as in "PULL a[k] = v (k = 1 .. n)", is no call.
        if (!Peek(1).Is("(") || (Peek(2).Kind == TokenKind.Name && Peek(3).Is("=")))
        {
            return ReadReference();
        }

        calls.Add(token);
        return ReadApplication(ExpectName());
    }

    private Application ReadApplication(Token function)
    {
        Expect("(");
        var arguments = new List<Formula>();
        IndexRange? range = null;
        while (range is null && (arguments.Count == 0 ? !Current.Is(")") : Accept(",")))
        {
            if (AtRange)
            {
                range = ReadRange();
            }
            else
            {
                arguments.Add(ReadFormula());
            }
        }

        Expect(")");
        return new Application(function.Text, [.. arguments], range, From(function.Span));
    }

    private Reference ReadReference()
    {
        var name = ExpectName();
        Formula[] subscripts = [];
        if (Accept("["))
        {
            subscripts = [.. Listed(ReadFormula)];
            Expect("]");
        }

        return new Reference(name.Text, subscripts, From(name.Span));
    }

    private IndexRange ReadRange()
    {
        var name = ExpectName();
        return new IndexRange(name.Text, After("=", ReadFormula), After("..", ReadFormula), Accept(",") ? ReadFormula() : null, From(name.Span));
    }

    private IndexRange? ReadOptionalRange()
    {
        if (!Accept("("))
        {
            return null;
        }

        var range = ReadRange();
        Expect(")");
        return range;
    }

    /// <summary>A <see cref="Chain"/> that further operators of its level may lengthen. At level 0 it is one operand, which may be in parentheses.</summary>
    internal readonly record struct OpenChain(int Level, List<Formula> Operands, List<Operator> Between, SourceSpan Span)
    {
        public Formula Closed() => Level == 0 ? Operands[0] : new Chain([.. Operands], [.. Between], Span);
    }
}
