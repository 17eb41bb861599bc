using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Generator;

/// <summary>
/// Cuts a <c>.liem</c> file into tokens. It is no C: integers have any length, a full stop may follow one, and no word is reserved.
/// The thesis's own signs come out as their plain spellings.
/// </summary>
internal static partial class Scanner
{
    /// <summary>The sign that stands for a time left unsaid, such as <c>&lt;timing_spec&gt;</c>.</summary>
    public const string Placeholder = "<time>";

    private static readonly string[] LongSigns = ["...", "..", "--", "**", "<=", ">=", "==", "!=", "&&", "||"];

    public static List<Token> Read(SourceText source)
    {
        var (text, tokens) = (source.Text, new List<Token>());
        var (position, line, lineStart) = (0, 1, 0);
        while (position < text.Length)
        {
            var rest = text.AsSpan(position);
            var (kind, length) = Next(rest, afterColon: tokens.Count > 0 && tokens[^1].Is(":"), source.Span(line, position - lineStart + 1));
            var taken = rest[..length];
            if (kind is { } known)
            {
                var spelled = known == TokenKind.String ? taken[1..^1].ToString() : known == TokenKind.Sign ? Plain(taken) : taken.ToString();
                tokens.Add(new Token(known, spelled, source.Span(line, position - lineStart + 1, length)));
            }
            else if (taken.LastIndexOf('\n') is var last and >= 0)
            {
                (line, lineStart) = (line + taken.Count('\n'), position + last + 1);
            }

            position += length;
        }

        tokens.Add(new Token(TokenKind.End, "", source.Span(line, position - lineStart + 1)));
        return tokens;
    }

    /// <returns>No kind for blanks and comments.</returns>
    private static (TokenKind? Kind, int Length) Next(ReadOnlySpan<char> rest, bool afterColon, SourceSpan here)
    {
        var first = rest[0];
        if (char.IsWhiteSpace(first) || first is '\uFEFF' or '\u200B' or '\u001A')
        {
            return (null, 1);
        }

        if (rest.StartsWith("//"))
        {
            return (null, rest.IndexOf('\n') is var end and >= 0 ? end : rest.Length);
        }

        if (rest.StartsWith("/*"))
        {
            return (null,
                rest[2..].IndexOf("*/") is var end and >= 0 ? end + 4 : throw new DesignException("This comment is never closed with '*/'.", here));
        }

        if (first == '"')
        {
            return rest[1..].IndexOfAny('"', '\n') is var end and >= 0 && rest[end + 1] == '"'
                ? (TokenKind.String, end + 2)
                : throw new DesignException("This string is not closed before the end of its line.", here);
        }

        var length = 0;
        while (length < rest.Length && (char.IsLetterOrDigit(rest[length]) || rest[length] == '_'))
        {
            length++;
        }

        if (length > 0)
        {
            return (rest[..length].ContainsAnyExceptInRange('0', '9') ? TokenKind.Name : TokenKind.Integer, length);
        }

        if (afterColon && first == '<' && TimeLeftUnsaid().IsMatch(rest))
        {
            return (TokenKind.Sign, rest.IndexOf('>') + 1);
        }

        foreach (var sign in LongSigns)
        {
            if (rest.StartsWith(sign))
            {
                return (TokenKind.Sign, sign.Length);
            }
        }

        var shown = char.IsControl(first) || char.IsSurrogate(first) ? $"U+{(int)first:X4}" : $"'{first}'";
        return "()[],;=+-*/%<>~&|^:.∩≤≥•…".Contains(first)
            ? (TokenKind.Sign, 1)
            : throw new DesignException($"Unexpected character {shown}.{(first is '“' or '”' ? " Write straight quotes." : "")}", here);
    }

    private static string Plain(ReadOnlySpan<char> sign) => sign switch
    {
        "∩" => "^",
        "≤" => "<=",
        "≥" => ">=",
        "•" => "*",
        "..." or "…" => "..",
        ['<', _, _, ..] => Placeholder,
        _ => sign.ToString(),
    };

    [GeneratedRegex(@"\A< *tim[^>\n]*>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeLeftUnsaid();
}
