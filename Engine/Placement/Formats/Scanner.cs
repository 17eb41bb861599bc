using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Formats;

/// <summary>A stretch of a <see cref="Scanner"/>'s text. The empty token is the text's end.</summary>
internal readonly record struct Token(string Text, int Start, int Line, int Column)
{
    public int End => Start + Text.Length;

    public bool IsQuoted => Text is [('\'' or '"') and var first, .., var last] && first == last;

    public bool IsWord => Text.Length > 0 && Scanner.IsPlain(Text);

    /// <summary>Without its quotes.</summary>
    public string Value => IsQuoted ? Text[1..^1] : Text;

    public bool Is(string word) => Text.Equals(word, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Cuts the contest's two formats into words, quoted strings and signs, and passes over their comments.</summary>
internal sealed class Scanner
{
    private const int LongestText = 16 << 20;
    private const string Signs = "[]()=:,;'\"#";

    private readonly SourceText source;
    private readonly string text;
    private readonly Action<Token>? comment;
    private int at;
    private int line = 1;
    private int lineStart;

    /// <param name="comment">Is given each (* comment *).</param>
    public Scanner(SourceText source, Action<Token>? comment = null)
    {
        (this.source, text, this.comment) = (source, source.Text, comment);
        Next = text.Length <= LongestText ? Scan() : throw new DesignException("The text is longer than the limit of 16 MiB.", source.Span(1, 1));
    }

    public Token Next { get; private set; }

    /// <summary>The token that was taken last.</summary>
    public Token Last { get; private set; }

    public bool AtEnd => Next.Text.Length == 0;

    public bool OnSameLine => !AtEnd && Next.Line == Last.Line;

    /// <summary>Whether a name can be written without quotes.</summary>
    public static bool IsPlain(string name) => Enumerable.Range(0, name.Length).All(index => InWord(name, index));

    /// <summary>A name in whichever quotes it does not hold.</summary>
    public static string Quoted(string name) => name.Contains('\'') ? $"\"{name}\"" : $"'{name}'";

    public Token Take()
    {
        (Last, Next) = (Next, Scan());
        return Last;
    }

    public bool Skip(string sign) => Next.Is(sign) && Take().Is(sign);

    public void Expect(string sign, string where)
    {
        if (!Skip(sign))
        {
            throw Unexpected($"'{sign}' {where}");
        }
    }

    /// <summary>What is lacking at the end of a line is reported there, and not on the next.</summary>
    public DesignException Unexpected(string wanted) => OnSameLine || Last.Text is null
        ? Error(Next, $"Expected {wanted}, not {Spelling.Quote(Next.Text)}.")
        : Error(Last, $"Expected {wanted}, but the line ends.");

    /// <param name="what">Begins the message.</param>
    public int Integer(Token token, string what, int least)
    {
        const int Most = KernelGraph.LargestArgument;
        bool whole = double.TryParse(token.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value == Math.Floor(value);
        return !whole ? throw Error(token, $"{what} must be a whole number, not {Spelling.Quote(token.Text)}.")
            : Math.Abs(value) > Most ? throw Error(token, $"{what} is {Spelling.Quote(token.Text)}, past the limit of {Most}.")
            : value < least ? throw Error(token, $"{what} must be at least {least}, not {Spelling.Quote(token.Text)}.")
            : (int)value;
    }

    public SourceSpan SpanOf(Token token) => source.Span(token.Line, token.Column, Math.Max(1, token.Text.Length));

    /// <summary>From a token to the end of the last one taken.</summary>
    public SourceSpan SpanFrom(Token first) => SpanOf(first).To(SpanOf(Last));

    public DesignException Error(Token token, string message) => new(message, SpanOf(token));

    private static bool InWord(string text, int index) =>
        !char.IsWhiteSpace(text[index]) && !Signs.Contains(text[index]) && !text.AsSpan(index).StartsWith("->");

    private Token Scan()
    {
        while (true)
        {
            var rest = text.AsSpan(at);
            if (rest is [var blank, ..] && (char.IsWhiteSpace(blank) || blank is '\uFEFF' or '\u200B' or '\u001A'))
            {
                Pass(1);
            }
            else if (rest.StartsWith("(*"))
            {
                int length = rest[2..].IndexOf("*)") is var end and >= 0 ? end + 4 : throw Error(Here(2), "This comment has no closing '*)'.");
                comment?.Invoke(Here(length));
                Pass(length);
            }
            else if (rest.StartsWith("#"))
            {
                Pass(rest.IndexOf('\n') is var end and >= 0 ? end : rest.Length);
            }
            else
            {
                var token = Here(LengthOfToken(rest));
                at = token.End;
                return token;
            }
        }
    }

    private int LengthOfToken(ReadOnlySpan<char> rest)
    {
        // In a solution's name('k1), the quote stands alone.
        bool alone = Next.Text == "(" && Last.Text is not null && Last.Is("name");
        if (!alone && rest is [('\'' or '"') and var quote, ..] && rest[1..].IndexOfAny(quote, '\n') is var end and >= 0 && rest[end + 1] == quote)
        {
            return end + 2;
        }

        int length = 0;
        while (length < rest.Length && InWord(text, at + length))
        {
            length++;
        }

        return length > 0 ? length : rest.StartsWith("->") ? 2 : Math.Min(1, rest.Length);
    }

    private Token Here(int length) => new(text.Substring(at, length), at, line, at - lineStart + 1);

    private void Pass(int length)
    {
        for (int end = at + length; at < end; at++)
        {
            (line, lineStart) = text[at] == '\n' ? (line + 1, at + 1) : (line, lineStart);
        }
    }
}
