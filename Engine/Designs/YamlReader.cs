using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Latticework.Engine.Designs;

/// <summary>Builds <see cref="YamlValue"/> trees from the parser's events, counting depth and the growth of aliases as it goes.</summary>
public sealed class YamlReader
{
    public const int DeepestNesting = 64;
    public const int MostNodes = 5_000_000;
    public const int LongestText = 256 << 20;

    private readonly Dictionary<string, (YamlValue Value, long Nodes, int Depth)> anchors = [];
    private readonly Parser parser;
    private readonly string text;
    private readonly string? file;
    private long nodes;
    private int deepest;

    private YamlReader(string text, string? file)
    {
        this.text = text;
        this.file = file;
        parser = new Parser(new StringReader(text));
    }

    /// <param name="file">The name that places carry; null for text that is in no file.</param>
    public static YamlValue Read(string text, string? file)
    {
        if (text.Length > LongestText)
        {
            throw new DesignException("The design is longer than the limit of 256 MiB.", file is null ? null : SourceSpan.WholeFile(file));
        }

        var reader = new YamlReader(text, file);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException problem)
        {
            throw reader.SyntaxError(problem.Message, problem.Start, problem.End);
        }
        catch (Exception problem) when (problem is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // The scanner gives up on some unclosed brackets and odd escapes with exceptions that carry no place.
            var last = reader.parser.Current?.End ?? Mark.Empty;
            throw reader.SyntaxError("a bracket, a quote or an escape after this point is not complete.", last, last);
        }
    }

    private YamlValue ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new YamlScalar("");
        }

        var root = ReadValue(0);
        parser.Consume<DocumentEnd>();
        return parser.TryConsume<DocumentStart>(out var second) && !ReadValue(0).IsNull
            ? throw new DesignException("A design is one YAML document, and a second begins here.", Span(second.Start, second.End))
            : root;
    }

    private YamlValue ReadValue(int depth)
    {
        var first = parser.Consume<ParsingEvent>();
        var (nodesBefore, deepestBefore) = (nodes, deepest);
        deepest = depth;
        Count(1, depth, first);
        var value = first switch
        {
            Scalar scalar => ReadScalar(scalar),
            SequenceStart start => ReadList(start, depth),
            MappingStart start => ReadMap(start, depth),
            AnchorAlias alias => ReadAlias(alias, depth),
            _ => throw SyntaxError("a value is missing.", first.Start, first.End),
        };
        if (first is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor.Value] = (value, nodes - nodesBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return value;
    }

    private void Count(long more, int depth, ParsingEvent at)
    {
        nodes += more;
        deepest = Math.Max(deepest, depth);
        if (depth > DeepestNesting || nodes > MostNodes)
        {
            var message = nodes > MostNodes ? $"holds more than {MostNodes} values" : $"is nested more than {DeepestNesting} deep";
            throw new DesignException($"The design {message}, which is the limit.", Span(at.Start, at.End));
        }
    }

    private YamlValue ReadAlias(AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw SyntaxError($"nothing before this is anchored as {Spelling.Quote(alias.Value.Value)}.", alias.Start, alias.End);
        }

        Count(anchor.Nodes, depth + anchor.Depth, alias);
        return anchor.Value with { Start = (int)alias.Start.Index, End = (int)alias.End.Index };
    }

    private YamlScalar ReadScalar(Scalar scalar)
    {
        var (start, end) = ((int)scalar.Start.Index, Math.Min((int)scalar.End.Index, text.Length));
        while (end > start && char.IsWhiteSpace(text[end - 1]))
        {
            end--;
        }

        return new YamlScalar(scalar.Value, scalar.Style == ScalarStyle.Plain)
        {
            Span = Span(scalar.Start, scalar.End),
            Start = start,
            End = end,
            BlockIndent = scalar.Style == ScalarStyle.Literal ? BlockIndent(scalar) : null,
        };
    }

    /// <summary>What the block's first line with text has lost at its left.</summary>
    private int BlockIndent(Scalar block)
    {
        var lineEnd = text.IndexOf('\n', (int)block.Start.Index);
        var kept = block.Value.AsSpan().IndexOfAnyExcept(' ', '\n');
        if (lineEnd < 0 || kept < 0)
        {
            return 0;
        }

        var written = lineEnd + text.AsSpan(lineEnd).IndexOfAnyExcept(' ', '\n');
        return written - text.LastIndexOf('\n', written) - (kept - block.Value.LastIndexOf('\n', kept));
    }

    private YamlList ReadList(SequenceStart start, int depth)
    {
        var items = new List<YamlValue>();
        while (!parser.Accept<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth + 1));
        }

        var flow = start.Style == SequenceStyle.Flow;
        return Placed(new YamlList(items) { Flow = flow }, start, parser.Consume<SequenceEnd>(), flow ? null : items[^1]);
    }

    private YamlMap ReadMap(MappingStart start, int depth)
    {
        var entries = new List<YamlEntry>();
        var seen = new HashSet<string>();
        while (!parser.Accept<MappingEnd>(out _))
        {
            var written = ReadValue(depth + 1);
            var key = written as YamlScalar ?? throw written.Error("A key must be a word or a number, not a list or a mapping.");
            entries.Add(seen.Add(key.Text) ? new(key, ReadValue(depth + 1)) : throw key.Error($"{Spelling.Quote(key.Text)} is given twice."));
        }

        var flow = start.Style == MappingStyle.Flow;
        var last = flow ? null : entries[^1].Value;
        if (entries.Find(entry => entry.Key is { Text: "<<", Plain: true }) is { Value: YamlMap merged } merge)
        {
            entries.Remove(merge);
            entries.InsertRange(0, merged.Entries.Where(entry => seen.Add(entry.Key.Text)));
        }

        return Placed(new YamlMap(entries) { Flow = flow }, start, parser.Consume<MappingEnd>(), last);
    }

    /// <param name="last">A block collection's last value. Its own end event lies at whatever follows it, comments included.</param>
    private T Placed<T>(T value, ParsingEvent start, ParsingEvent end, YamlValue? last)
        where T : YamlValue
    {
        var span = Span(start.Start, end.End);
        var bracket = (int)end.Start.Index;
        return (T)(value with
        {
            Span = last?.Span is { } lastSpan && lastSpan.Line >= span?.Line ? span?.To(lastSpan) : span,
            Start = (int)start.Start.Index,
            End = last?.End ?? (bracket < text.Length && text[bracket] is ']' or '}' ? bracket + 1 : bracket),
        });
    }

    private SourceSpan? Span(Mark start, Mark end) =>
        file is null ? null
        : end.Index > start.Index ? new SourceSpan(file, (int)start.Line, (int)start.Column, (int)end.Line, (int)end.Column)
        : SourceSpan.At(file, (int)start.Line, (int)start.Column);

    private DesignException SyntaxError(string message, Mark start, Mark end)
    {
        // The scanner blames a tab on some earlier place, so the line that has it is looked for.
        var blamesTab = message.Contains("tab", StringComparison.OrdinalIgnoreCase)
            || message.Contains("cannot start any token", StringComparison.Ordinal);
        var tabbed = !blamesTab ? 0 : 1 + Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
        var reason = message.Length > 1 ? char.ToLowerInvariant(message[0]) + message[1..] : message;
        return tabbed > 0
            ? new DesignException($"This is not valid YAML: {reason} Indent with spaces, not tabs.", file is null ? null : SourceSpan.At(file, tabbed, 1))
            : new DesignException($"This is not valid YAML: {reason}", Span(start, end));
    }
}
