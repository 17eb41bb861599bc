using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>A program's text. The compiler counts lines within it, and this leads them back to the file, where it may be a block of YAML.</summary>
internal sealed class ProgramText : IShared
{
    private readonly string[] lines;

    public ProgramText(SourceText source, int mostBytes)
    {
        if (Encoding.UTF8.GetByteCount(source.Text) > mostBytes)
        {
            throw new DesignException($"The source is longer than the limit of {mostBytes >> 10} kB.", source.Span(1, 1));
        }

        (Source, lines) = (source, source.Text.Split('\n'));
    }

    public SourceText Source { get; }

    public SourceSpan Start => SourceSpan.At(Source.File, 1, 1);

    /// <summary>The design of one of a lab's examples, for keys whose default it holds.</summary>
    public static YamlMap ExampleDesign(Lab lab, string id) =>
        YamlReader.Read(TextDecoder.Decode(lab.Examples.First(example => example.Id == id).Design.Files[0].Content), null).AsMap(id);

    public SourceSpan Place(SourceSpan span) => Source.Whole ?? Source.Span(span.Line, span.Column).To(Source.Span(span.EndLine, span.EndColumn, 0));

    /// <summary>The line of the file or, where the text is all on one line of it, the line of the text.</summary>
    public int LineOf(SourceSpan span) => span.Line + Source.LinesBefore;

    /// <summary>The line of the text that a place in the file lies on, or 0.</summary>
    public int LineAt(SourceSpan place) => Source.Whole is null && place.File == Source.File ? Math.Max(0, place.Line - Source.LinesBefore) : 0;

    /// <summary>The places in the file of the lines on which spans start; none where lines cannot be told apart.</summary>
    public IEnumerable<SourceSpan> LinesOf(IEnumerable<SourceSpan> spans) => Source.Whole is not null ? [] : spans
        .Select(span => span.Line).Distinct().Where(line => line >= 1 && line <= lines.Length)
        .Select(line => Source.Span(line, lines[line - 1].Length - lines[line - 1].TrimStart().Length + 1, lines[line - 1].Trim().Length));

    public string LineText(int line) => lines[line - 1].Trim();

    /// <summary>The text of a span, up to the end of its first line.</summary>
    public string TextOf(SourceSpan span)
    {
        string line = lines[span.Line - 1];
        int from = Math.Min(span.Column - 1, line.Length);
        string text = line[from..(span.EndLine == span.Line ? Math.Clamp(span.EndColumn - 1, from, line.Length) : line.Length)];

        // An expression's span leaves out the parentheses round its first and last operands.
        var (open, unopened) = (0, 0);
        foreach (char letter in text)
        {
            open += letter switch { '(' => 1, ')' => -1, _ => 0 };
            unopened = Math.Max(unopened, -open);
        }

        return new string('(', unopened) + text + new string(')', open + unopened);
    }

    public DesignException Error(string message, SourceSpan span) => new(message, Place(span));

    /// <summary>Does work whose errors have places within the text, and gives those errors their places in the file.</summary>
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
