namespace Latticework.Engine.Designs;

/// <summary>Replaces stretches of a design's files, given by line and column.</summary>
public static class TextEdits
{
    /// <param name="replacements">They must not overlap. A whole-file span writes the file, which need not exist.</param>
    public static Design Apply(Design design, IEnumerable<(SourceSpan Span, string Text)> replacements) =>
        replacements.GroupBy(replacement => replacement.Span.File).Aggregate(design, (before, file) =>
            before.With(DesignFile.FromText(file.Key, Apply(before.Find(file.Key) is { } old ? TextDecoder.Decode(old.Content) : "", file))));

    public static string Apply(string text, IEnumerable<(SourceSpan Span, string Text)> replacements) =>
        replacements.Reverse().OrderByDescending(each => (each.Span.Line, each.Span.Column)).Aggregate(text, (before, each) => each.Span.Line == 0
            ? each.Text
            : before[..Offset(before, each.Span.Line, each.Span.Column)] + each.Text + before[Offset(before, each.Span.EndLine, each.Span.EndColumn)..]);

    /// <summary>A place past the end of its line, or of the text, is that end.</summary>
    private static int Offset(string text, int line, int column)
    {
        int LineEnd(int from) => text.IndexOf('\n', from) is var end and >= 0 ? end : text.Length;

        var start = 0;
        for (var passed = 1; passed < line && start < text.Length; passed++)
        {
            start = Math.Min(LineEnd(start) + 1, text.Length);
        }

        return (int)Math.Min((long)start + Math.Max(column, 1) - 1, LineEnd(start));
    }
}
