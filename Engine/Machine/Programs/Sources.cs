using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Machine.Programs;

/// <param name="Span">Of its text, in the user's file.</param>
internal sealed record SourceLine(SourceSpan Span, string Text);

/// <summary>
/// The texts of one program. Parsers count lines within a text, which may be a block of the design file; this leads their places back to the file.
/// </summary>
internal sealed class Sources
{
    private const int MostBytes = 1 << 20;

    private readonly Dictionary<string, (SourceText Source, string[] Lines)> texts = [];
    private readonly Dictionary<(string File, int Line), int> indices = [];
    private readonly List<SourceLine> lines = [];
    private long bytes;

    /// <summary>Those that <see cref="LineAt"/> has been asked for.</summary>
    public SourceLine[] Lines => [.. lines];

    /// <summary>Call before a text is parsed.</summary>
    public void Add(SourceText source)
    {
        bytes += Encoding.UTF8.GetByteCount(source.Text);
        if (bytes > MostBytes)
        {
            throw new DesignException(
                $"With {Spelling.Quote(source.File)} the 'program' passes the limit of 1 MB of source.", SourceSpan.WholeFile(source.File));
        }

        texts[source.File] = (source, source.Text.Split('\n'));
    }

    public SourceSpan Place(SourceSpan span) => span.Line == 0 || !texts.TryGetValue(span.File, out var text) ? span
        : text.Source.Whole ?? text.Source.Span(span.Line, span.Column).To(text.Source.Span(span.EndLine, span.EndColumn, 0));

    /// <summary>"design.yaml line 7".</summary>
    public string Cite(SourceSpan span) => $"{span.File} line {Place(span).Line}";

    /// <summary>The text of a span, up to the end of its first line.</summary>
    public string TextOf(SourceSpan span)
    {
        string line = texts[span.File].Lines[span.Line - 1];
        return line[(span.Column - 1)..(span.EndLine == span.Line ? Math.Min(line.Length, span.EndColumn - 1) : line.Length)];
    }

    /// <summary>The index in <see cref="Lines"/> of the line on which a span starts.</summary>
    public int LineAt(SourceSpan span)
    {
        if (!indices.TryGetValue((span.File, span.Line), out int index))
        {
            string text = texts[span.File].Lines[span.Line - 1];
            int indent = text.Length - text.TrimStart().Length;
            index = indices[(span.File, span.Line)] = lines.Count;
            lines.Add(new SourceLine(Place(SourceSpan.At(span.File, span.Line, indent + 1, text.Trim().Length)), text.Trim()));
        }

        return index;
    }

    /// <summary>Does work whose errors have places within the texts, and gives those errors their places in the files.</summary>
    public T Placing<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DesignException problem)
        {
            throw new DesignException([.. problem.Diagnostics.Select(each => each with { Span = each.Span is { } span ? Place(span) : null })]);
        }
    }
}
