namespace Latticework.Engine.Language;

internal enum TokenKind
{
    End,
    Name,

    /// <summary>A word that the <see cref="Dialect"/> reserves, type words included.</summary>
    Keyword,
    Integer,
    Real,
    String,
    Character,

    /// <summary>An operator or a mark of punctuation.</summary>
    Sign,

    /// <summary><c>#define</c>. The rest of its line follows as ordinary tokens, and then an <see cref="EndOfDirective"/>.</summary>
    Define,
    EndOfDirective,
}

/// <param name="Text">As written; for a string or a character, its value with the escapes resolved.</param>
internal readonly record struct Token(TokenKind Kind, string Text, SourceSpan Span, long Integer = 0, double Real = 0)
{
    /// <summary>Whether this is that sign or keyword.</summary>
    public bool Is(string text) => Kind is TokenKind.Sign or TokenKind.Keyword && Text == text;

    /// <summary>The token as an error message names it.</summary>
    public string Described => Kind switch
    {
        TokenKind.End => "the end of the file",
        TokenKind.EndOfDirective => "the end of the line",
        TokenKind.String => "a string",
        _ => $"'{Text}'",
    };
}
