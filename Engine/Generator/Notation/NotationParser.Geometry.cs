using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

// The bodies of a drawn view's rules.
internal sealed partial class NotationParser
{
    /// <summary>The repetitions of the present body that no prefix join has claimed yet.</summary>
    private readonly List<SourceSpan> unjoined = [];

    private Arrangement ReadBody()
    {
        var body = ReadArrangement();
        return unjoined.Count == 0
            ? body
            : throw new DesignException("A repetition needs a join before it, to say which way it runs: -- (A (n)) or | (A (n)).", unjoined[0]);
    }

    private Arrangement ReadArrangement()
    {
        var start = Current.Span;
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
        var start = Current;
        if (start.Is("||"))
        {
            // A join and a prefix join, written without a blank between them.
            Current = start with { Text = "|" };
            return new Join(Upward: true, Overlaps: false, start.Span);
        }

        return Accept("--") || Accept("|") ? new Join(start.Text == "|", Accept("^"), From(start.Span)) : null;
    }

    private Arrangement ReadTerm()
    {
        Descend();
        var start = Current.Span;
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
            if (Accept("("))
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
        var start = Current;
        var turns = start is { Kind: TokenKind.Name, Text: "mx" or "my" or "rot" } && Peek(1).Is("(");
        if (!turns && !start.Is("("))
        {
            return start.Kind == TokenKind.Name ? new Use(ReadReference()) : throw Expected("a leaf, an object or '('");
        }

        Position += turns ? 2 : 1;
        var inner = ReadArrangement();
        var degrees = start.Text == "rot" ? After(",", ReadFormula) : null;
        Expect(")");
        return turns ? new Turned(inner, start.Text == "mx" ? GridTransform.MirrorX : GridTransform.MirrorY, degrees, From(start.Span)) : inner;
    }
}
