using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Xx;

/// <param name="Key">The text in lower case; empty at the end.</param>
internal readonly record struct XxToken(string Text, string Key, int Line, SourceSpan Span)
{
    public bool IsWord => Key.Length > 0 && (char.IsAsciiLetter(Key[0]) || Key[0] == '_');

    public string Quoted => Key.Length == 0 ? "the end of the program" : Spelling.Quote(Text);

    public DesignException Error(string message) => new(message, Span);
}

/// <summary>The words and signs of XX text, and a place among them. The arrow is two signs, since in an expression it means "less than minus".</summary>
internal sealed partial class Tokens
{
    private const int DeepestNesting = 200;

    private readonly List<XxToken> tokens = [];
    private int position;
    private int depth;

    public Tokens(SourceText source)
    {
        var (line, lineStart) = (1, 0);
        foreach (Match match in Pattern().Matches(source.Text))
        {
            var token = new XxToken(match.Value, match.Value.ToLowerInvariant(), line, source.Span(line, match.Index - lineStart + 1, match.Length));
            if (token.Text == "/*")
            {
                throw token.Error("This comment is never closed with '*/'.");
            }

            if (!char.IsWhiteSpace(token.Text[0]) && !token.Text.StartsWith("/*", StringComparison.Ordinal))
            {
                tokens.Add(token);
            }
            else if (token.Text.LastIndexOf('\n') is var last and >= 0)
            {
                (line, lineStart) = (line + token.Text.AsSpan().Count('\n'), match.Index + last + 1);
            }
        }

        tokens.Add(new XxToken("", "", line, tokens.Count > 0 ? tokens[^1].Span : source.Span(1, 1)));
    }

    public XxToken Next => tokens[position];

    public XxToken Second => tokens[Math.Min(position + 1, tokens.Count - 1)];

    public XxToken Take() => position < tokens.Count - 1 ? tokens[position++] : Next;

    public bool Accept(string key) => Next.Key == key && Take().Key == key;

    public void Expect(string key)
    {
        if (!Accept(key))
        {
            throw Next.Error($"Expected '{key}', not {Next.Quoted}.");
        }
    }

    public XxToken Name()
    {
        var token = Take();
        return token.IsWord && !XxLanguage.Reserved.Contains(token.Key)
            ? token
            : throw token.Error(token.IsWord ? $"{token.Quoted} is a reserved word, and a name is due here." : $"Expected a name, not {token.Quoted}.");
    }

    /// <summary>Counts a level of the parser's recursion, until <see cref="Leave"/>.</summary>
    public void Enter()
    {
        if (++depth > DeepestNesting)
        {
            throw Next.Error($"This is nested more than {DeepestNesting} deep.");
        }
    }

    public void Leave() => depth--;

    [GeneratedRegex(@"\s+|/\*[\s\S]*?\*/|/\*|[A-Za-z_][A-Za-z0-9_]*|[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?|'.'?|:=|<=|>=|<>|\|\||.")]
    private static partial Regex Pattern();
}
