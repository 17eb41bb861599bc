using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

internal enum DotKind
{
    End,
    Sign,
    Word,
    Quoted,
}

internal readonly record struct DotToken(DotKind Kind, string Text, SourceSpan Span)
{
    public bool IsName => Kind is DotKind.Word or DotKind.Quoted;

    /// <summary>Whether this is that sign, or that keyword in any letter case.</summary>
    public bool Is(string text) => Kind is DotKind.Sign or DotKind.Word && Text.Equals(text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Cuts Graphviz DOT into tokens.</summary>
internal sealed class DotLexer(SourceText source)
{
    private readonly string text = source.Text;
    private int position;
    private int line = 1;
    private int lineStart;

    public DotToken Next()
    {
        SkipBlanks();
        var (start, span) = (position, Here);
        if (position == text.Length)
        {
            return new DotToken(DotKind.End, "", span);
        }

        if (text[position] is '"' or '<')
        {
            return new DotToken(DotKind.Quoted, text[position] == '"' ? ReadQuoted(span) : ReadHtml(span), span);
        }

        bool isArrow = At("->") || At("--");
        if (isArrow || "{}[];,=:+".Contains(text[position]))
        {
            position += isArrow ? 2 : 1;
            return new DotToken(DotKind.Sign, text[start..position], span);
        }

        position += At("-") ? 1 : 0;
        while (position < text.Length && IsInName(text[position]))
        {
            position++;
        }

        return position > start && text[start..position] != "-"
            ? new DotToken(DotKind.Word, text[start..position], span with { EndColumn = span.Column + position - start })
            : throw new DesignException($"Unexpected {Spelling.Quote(text.AsSpan(start, 1))} in the graph. Put such a name in double quotes.", span);
    }

    private SourceSpan Here => SourceSpan.At(source.File, line, position - lineStart + 1);

    /// <summary>Graphviz takes all that lies beyond ASCII for letters.</summary>
    private static bool IsInName(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' || (letter > '\x7f' && !char.IsWhiteSpace(letter));

    private bool At(string sign) => text.AsSpan(position).StartsWith(sign);

    private char Take(string unclosed, SourceSpan start)
    {
        char letter = position < text.Length ? text[position++] : throw new DesignException($"This {unclosed} is never closed.", start);
        (line, lineStart) = letter == '\n' ? (line + 1, position) : (line, lineStart);
        return letter;
    }

    private void SkipBlanks()
    {
        while (position < text.Length)
        {
            var start = Here;
            if (At("//") || At("#"))
            {
                position = text.IndexOf('\n', position) is var end and >= 0 ? end : text.Length;
            }
            else if (At("/*"))
            {
                position += 2;
                while (!At("*/"))
                {
                    Take("comment", start);
                }

                position += 2;
            }
            else if (char.IsWhiteSpace(text[position]))
            {
                Take("", start);
            }
            else
            {
                return;
            }
        }
    }

    private string ReadQuoted(SourceSpan start)
    {
        var value = new StringBuilder();
        position++;
        while (Take("string", start) is var letter and not '"')
        {
            value.Append(
                letter != '\\' ? letter.ToString() : Take("string", start) switch { '\n' => "", '"' => "\"", '\\' => "\\", var other => $"\\{other}" });
        }

        return value.ToString();
    }

    private string ReadHtml(SourceSpan start)
    {
        int from = ++position;
        for (int depth = 1; depth > 0;)
        {
            depth += Take("'<'", start) switch { '<' => 1, '>' => -1, _ => 0 };
        }

        return text[from..(position - 1)];
    }
}
