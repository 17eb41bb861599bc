using Latticework.Engine.Designs;

namespace Latticework.Engine.Language;

/// <summary>A parser's place among tokens, of which the last is the <see cref="TokenKind.End"/>.</summary>
internal abstract class TokenReader(List<Token> tokens)
{
    protected int Position { get; set; }

    protected Token Current
    {
        get => tokens[Position];
        set => tokens[Position] = value;
    }

    protected SourceSpan Previous => tokens[Position - 1].Span;

    protected Token At(int index) => tokens[Math.Min(index, tokens.Count - 1)];

    protected Token Peek(int ahead) => At(Position + ahead);

    protected Token Take() => tokens[Position++];

    protected bool Accept(string text)
    {
        var found = Current.Is(text);
        Position += found ? 1 : 0;
        return found;
    }

    /// <param name="described">What the error calls it, if not by its text.</param>
    protected Token Expect(string text, string? described = null) => Current.Is(text) ? Take() : throw Expected(described ?? $"'{text}'");

    protected Token ExpectName() => Current.Kind == TokenKind.Name ? Take() : throw Expected("a name");

    protected DesignException Expected(string what, string hint = "") => new($"Expected {what}, but found {Described(Current)}.{hint}", Current.Span);

    protected virtual string Described(Token token) => token.Described;
}
