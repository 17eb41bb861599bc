using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Mesh.BookSim;

/// <summary>One <c>name = value;</c>.</summary>
/// <param name="Line">Within the configuration, or 0 for a value that was set from outside.</param>
/// <param name="Whole">Its place in the text, and <paramref name="ValueAt"/> its value's.</param>
internal sealed record Statement(string Name, string Value, int Line, SourceSpan? Span, Range Whole = default, Range ValueAt = default)
{
    /// <summary>How a message about it begins.</summary>
    public string Place => Line > 0 ? $"In the BookSim configuration, line {Line}: " : "In the BookSim configuration as overridden: ";
}

/// <summary>The statements of a BookSim configuration file.</summary>
internal sealed class Configuration
{
    private const int LongestProbe = 1 << 16;

    private readonly SourceText source;
    private readonly string text;
    private int at;
    private int line = 1;
    private int lineStart;

    /// <exception cref="DesignException">The syntax is wrong.</exception>
    public Configuration(SourceText source, IReadOnlyList<Override>? overrides = null)
    {
        (this.source, text) = (source, source.Text);
        for (SkipSpace(); at < text.Length; SkipSpace())
        {
            Statements.Add(ReadStatement());
        }

        foreach (var each in overrides ?? [])
        {
            Statements.Add(new Statement(each.Key.ToLowerInvariant(), each.Value.Trim().Trim('"', '\''), 0, null));
        }
    }

    /// <summary>In order, with the overrides last. Names are in lower case.</summary>
    public List<Statement> Statements { get; } = [];

    public SourceSpan Start => source.Span(1, 1);

    /// <summary>The last statement of a name, which is the one that counts.</summary>
    public Statement? this[string name] => Statements.FindLast(statement => statement.Name == name);

    /// <summary>BookSim's own files have no extension, so such a file is known by how it begins.</summary>
    public static bool IsOne(string name, ReadOnlySpan<byte> content)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (extension is not ("" or ".cfg" or ".booksim") || TextDecoder.IsBinary(content))
        {
            return false;
        }

        string start = TextDecoder.Decode(content[..Math.Min(content.Length, LongestProbe)]).TrimStart();
        string first = start.Split(['\n', '/'], 2)[0];
        return start.StartsWith("//", StringComparison.Ordinal) || (first.AsSpan().ContainsAny('=', ';') && !first.AsSpan().ContainsAny(":#<"))
            || (extension != "" && !start.Contains("lab:", StringComparison.Ordinal));
    }

    /// <summary>The text with one value changed, and the rest as it was written. Null takes the name out.</summary>
    public string With(string name, string? value)
    {
        if (value is null)
        {
            return Statements.Where(each => each.Name == name).Reverse()
                .Aggregate(text, (before, each) => before[..each.Whole.Start] + before[each.Whole.End..]);
        }

        return this[name] is { ValueAt: var old }
            ? text[..old.Start] + value + text[old.End..]
            : $"{text}{(text.Length == 0 || text.EndsWith('\n') ? "" : "\n")}{name} = {value};\n";
    }

    private Statement ReadStatement()
    {
        int start = at;
        while (at < text.Length && (char.IsAsciiLetterOrDigit(text[at]) || text[at] == '_'))
        {
            at++;
        }

        var (name, nameLine, span) = (text[start..at], line, source.Span(line, start - lineStart + 1, Math.Max(1, at - start)));
        DesignException Error(string problem) => new($"In the BookSim configuration, line {nameLine}: {problem}", span);
        if (name.Length == 0)
        {
            throw Error($"a statement such as 'k = 8;' should begin here, not {Spelling.Quote(text.AsSpan(at, 1))}.");
        }

        if (!Take('='))
        {
            throw Error($"{Spelling.Quote(name)} must be followed by '=' and a value.");
        }

        SkipSpace();
        var value = ReadValue();
        return text[value].Length == 0 ? throw Error($"{Spelling.Quote(name)} has no value.")
            : Take(';') ? new Statement(name.ToLowerInvariant(), text[value], nameLine, span, start..at, value)
            : throw Error($"a ';' is missing after the value of {Spelling.Quote(name)}.");
    }

    /// <summary>A word, which may have blanks only inside brackets.</summary>
    private Range ReadValue()
    {
        int start = at;
        for (int depth = 0; at < text.Length && text[at] is not (';' or '=' or '\n') && !IsComment() && (depth > 0 || !char.IsWhiteSpace(text[at])); at++)
        {
            depth += text[at] is '(' or '{' ? 1 : text[at] is ')' or '}' ? -1 : 0;
        }

        return start..at;
    }

    private bool Take(char mark)
    {
        SkipSpace();
        bool there = at < text.Length && text[at] == mark;
        at += there ? 1 : 0;
        return there;
    }

    private bool IsComment() => text.AsSpan(at).StartsWith("//");

    private void SkipSpace()
    {
        for (bool inComment = false; at < text.Length && ((inComment |= IsComment()) || char.IsWhiteSpace(text[at])); at++)
        {
            if (text[at] == '\n')
            {
                (inComment, line, lineStart) = (false, line + 1, at + 1);
            }
        }
    }
}
