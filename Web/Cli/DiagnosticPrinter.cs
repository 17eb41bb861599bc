using Latticework.Engine.Designs;

namespace Latticework.Web.Cli;

/// <summary>Prints diagnostics as compilers do, so that editors can follow them: the place, the message, and the line with the span marked.</summary>
internal static class DiagnosticPrinter
{
    /// <summary>A longer line is shown from a little before the span.</summary>
    private const int LongestLine = 120;

    /// <param name="folder">The design's folder as the user typed it.</param>
    public static void Print(IEnumerable<Diagnostic> diagnostics, DesignFiles files, string folder, TextWriter output)
    {
        var texts = new Dictionary<string, string>();
        foreach (var (severity, message, span) in diagnostics)
        {
            output.WriteLine(TextTable.Printable($"{Place(span, folder)}{severity.ToString().ToLowerInvariant()}: {message}"));
            if (span is { Line: > 0 } place)
            {
                var text = texts[place.File] = texts.GetValueOrDefault(place.File) ?? Read(files, place.File);
                Mark(text, place, output);
            }
        }
    }

    private static string Place(SourceSpan? span, string folder) => span switch
    {
        { Line: > 0 } place => $"{Path.Combine(folder, place.File)}:{place.Line}:{place.Column}: ",
        { } whole => $"{Path.Combine(folder, whole.File)}: ",
        null => "",
    };

    private static string Read(DesignFiles files, string name)
    {
        try
        {
            return files.ReadText(name).Text;
        }
        catch (DesignException)
        {
            return "";
        }
    }

    private static void Mark(string text, SourceSpan span, TextWriter output)
    {
        var number = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (++number == span.Line && text.Length > 0)
            {
                var line = text.AsSpan(range);
                var start = Math.Clamp(span.Column - 1, 0, line.Length);
                var end = span.EndLine > span.Line ? line.Length : Math.Clamp(span.EndColumn - 1, start, line.Length);
                var from = line.Length > LongestLine ? Math.Max(0, start - (LongestLine / 2)) : 0;
                var to = Math.Min(line.Length, from + LongestLine);
                var (before, after) = (from > 0 ? "…" : "", to < line.Length ? "…" : "");
                var gutter = $"{number,5}";
                var marks = new string('^', Math.Max(1, Math.Min(end, to) - start));
                output.WriteLine($"{gutter} | {before}{TextTable.Printable(line[from..to].ToString())}{after}");
                output.WriteLine($"{new string(' ', gutter.Length)} | {new string(' ', before.Length + start - from)}{marks}");
                return;
            }
        }
    }
}
