using System.Globalization;
using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

// Expressions and geometry.
internal sealed partial class NotationParser
{
    /// <summary>The repetitions of the present body that no prefix join has claimed yet.</summary>
    private readonly List<SourceSpan> unjoined = [];

    private bool AtRange => Next.Kind == TokenKind.Name && Peek(1).Is("=");

    /// <summary>The operator that comes next, with its precedence: the higher, the tighter. 0 where there is none.</summary>
    private (Operator Operator, int Level) NextOperator => Next.Kind != TokenKind.Sign ? default : Next.Text switch
    {
        "||" => (Operator.OrElse, 1),
        "&&" => (Operator.AndAlso, 2),
        "|" => (Operator.Or, 3),
        "^" => (Operator.Xor, 4),
        "&" => (Operator.And, 5),
        "<" => (Operator.Less, 6),
        "<=" => (Operator.LessOrEqual, 6),
        ">" => (Operator.Greater, 6),
        ">=" => (Operator.GreaterOrEqual, 6),
        "==" => (Operator.Equal, 6),
        "!=" => (Operator.NotEqual, 6),
        "+" or "--" => (Operator.Plus, 7),
        "-" => (Operator.Minus, 7),
        "*" => (Operator.Times, 8),
        "/" => (Operator.Divide, 8),
        "%" => (Operator.Remainder, 8),
        _ => default,
    };

    private Formula ReadFormula() => ReadAbove(0);

    private Formula ReadAbove(int floor)
    {
        var start = Next.Span;
        var left = ReadUnary();
        while (NextOperator.Level is var level && level > floor)
        {
            var (operands, operators) = (new List<Formula> { left }, new List<Operator>());
            while (NextOperator.Level == level)
            {
                operators.Add(NextOperator.Operator);
                position++;
                operands.Add(ReadAbove(level));
            }

            left = new Chain([.. operands], [.. operators], From(start));
        }

        return left;
    }

    private Formula ReadUnary()
    {
        Descend();
        var start = Next;
        Formula formula;
        if (Take("-") || Take("+") || Take("--") || Take("~"))
        {
            formula = new Unary(start.Text == "--" ? '+' : start.Text[0], ReadUnary(), From(start.Span));
        }
        else
        {
            formula = ReadPrimary();
            formula = Take("**") ? new Chain([formula, ReadUnary()], [Operator.Power], From(start.Span)) : formula;
        }

        depth--;
        return formula;
    }

    private Formula ReadPrimary()
    {
        var token = Next;
        if (token.Kind == TokenKind.Integer)
        {
            position++;
            return token.Text.TrimStart('0').Length > GeneratorLimits.IntegerBits / 3
                ? throw Integers.TooWide(token.Span)
                : new Literal(Integers.Checked(BigInteger.Parse(token.Text, CultureInfo.InvariantCulture), token.Span), token.Span);
        }

        if (Take("("))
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
        return ReadApplication(Name());
    }

    private Application ReadApplication(Token function)
    {
        Expect("(");
        var arguments = new List<Formula>();
        IndexRange? range = null;
        while (range is null && (arguments.Count == 0 ? !Next.Is(")") : Take(",")))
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
        var name = Name();
        Formula[] subscripts = [];
        if (Take("["))
        {
            subscripts = [.. Listed(ReadFormula)];
            Expect("]");
        }

        return new Reference(name.Text, subscripts, From(name.Span));
    }

    private IndexRange ReadRange()
    {
        var name = Name();
        return new IndexRange(name.Text, After("=", ReadFormula), After("..", ReadFormula), Take(",") ? ReadFormula() : null, From(name.Span));
    }

    private IndexRange? ReadOptionalRange()
    {
        if (!Take("("))
        {
            return null;
        }

        var range = ReadRange();
        Expect(")");
        return range;
    }

    private Arrangement ReadBody()
    {
        var body = ReadArrangement();
        return unjoined.Count == 0
            ? body
            : throw new DesignException("A repetition needs a join before it, to say which way it runs: -- (A (n)) or | (A (n)).", unjoined[0]);
    }

    private Arrangement ReadArrangement()
    {
        var start = Next.Span;
        var (operands, joins) = (new List<Arrangement> { ReadTerm() }, new List<Join>());
        while (ReadJoin() is { } join)
        {
            joins.Add(join);
            operands.Add(ReadTerm());
        }

        return joins.Count == 0 ? operands[0] : new Joined([.. operands], [.. joins], From(start));
    }

    private Join? ReadJoin()
    {
        var start = Next;
        if (start.Is("||"))
        {
            // A join and a prefix join, written without a blank between them.
            tokens[position] = start with { Text = "|" };
            return new Join(Upward: true, Overlaps: false, start.Span);
        }

        return Take("--") || Take("|") ? new Join(start.Text == "|", Take("^"), From(start.Span)) : null;
    }

    private Arrangement ReadTerm()
    {
        Descend();
        var start = Next.Span;
        Arrangement term;
        if (ReadJoin() is { } join)
        {
            term = ReadTerm();
            if (term is Repeated { Join: null } repeated)
            {
                unjoined.RemoveAt(unjoined.Count - 1);
                term = repeated with { Join = join };
            }
        }
        else
        {
            term = ReadPiece();
            if (Take("("))
            {
                var (range, count) = AtRange ? (ReadRange(), null) : ((IndexRange?)null, ReadFormula());
                Expect(")");
                term = new Repeated(term, range, count, From(start));
                unjoined.Add(term.Span);
            }
        }

        depth--;
        return term;
    }

    private Arrangement ReadPiece()
    {
        var start = Next;
        var turns = start is { Kind: TokenKind.Name, Text: "mx" or "my" or "rot" } && Peek(1).Is("(");
        if (!turns && !start.Is("("))
        {
            return start.Kind == TokenKind.Name ? new Use(ReadReference()) : throw Expected("a leaf, an object or '('");
        }

        position += turns ? 2 : 1;
        var inner = ReadArrangement();
        var degrees = start.Text == "rot" ? After(",", ReadFormula) : null;
        Expect(")");
        return turns ? new Turned(inner, start.Text == "mx" ? GridTransform.MirrorX : GridTransform.MirrorY, degrees, From(start.Span)) : inner;
    }
}
