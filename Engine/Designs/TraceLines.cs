namespace Latticework.Engine.Designs;

/// <summary>
/// Walks the lines of a trace that hold anything, and splits them into fields: apart by blanks, tabs, commas or semicolons, quoted if a
/// spreadsheet saw fit, and up to any comment.
/// </summary>
internal sealed class TraceLines(SourceText text)
{
    private const int MostColumns = 64;
    private const int MostTitleLines = 5;

    /// <summary>What a spreadsheet writes for a failed formula. Taken for a comment, it would silently lose a line or its value.</summary>
    private static readonly string[] CellErrors = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"];

    /// <summary>The present line's fields, as places in the text.</summary>
    private readonly (int Start, int Length)[] fields = new (int, int)[MostColumns];
    private int lineNumber;
    private int lineStart;
    private int lineEnd = -1;

    public int FieldCount { get; private set; }

    /// <summary>Empty past the last field.</summary>
    public ReadOnlySpan<char> this[int column] => column < FieldCount ? text.Text.AsSpan(fields[column].Start, fields[column].Length) : [];

    public bool MoveNext()
    {
        while (lineEnd < text.Text.Length)
        {
            lineNumber++;
            lineStart = lineEnd + 1;
            lineEnd = text.Text.IndexOf('\n', lineStart) is var end and >= 0 ? end : text.Text.Length;
            SplitFields(lineEnd);
            if (FieldCount > 0 && !(lineNumber == 1 && this[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Passes over a title: the lines above a row, among the first few, that has all these column names.</summary>
    public void SkipTitle(params string[] columns)
    {
        var ahead = new TraceLines(text);
        for (int seen = 0; seen < MostTitleLines && ahead.MoveNext(); seen++)
        {
            if (ahead.AsHeader() is { } names && columns.All(names.Contains))
            {
                (lineNumber, lineEnd) = (ahead.lineNumber - 1, ahead.lineStart - 1);
                return;
            }

            if (ahead[0] is [>= '0' and <= '9', ..] && ahead.FieldCount >= columns.Length)
            {
                return;
            }
        }
    }

    /// <summary>The line as column names, in lower case, or null if it has a number.</summary>
    public string[]? AsHeader()
    {
        string[] names = [.. Enumerable.Range(0, FieldCount).Select(column => this[column].ToString().ToLowerInvariant())];
        return names.Any(name => name is [>= '0' and <= '9' or '-' or '+', ..]) ? null : names;
    }

    public DesignException Error(int column, string problem)
    {
        var (start, length) = fields[Math.Min(column, FieldCount - 1)];
        return new DesignException($"In the trace, line {lineNumber}: {problem}", text.Span(lineNumber, start - lineStart + 1, Math.Max(1, length)));
    }

    private void SplitFields(int end)
    {
        string all = text.Text;
        int count = 0;
        bool awaitsField = true;
        FieldCount = 0;
        for (int at = lineStart; at < end && (all[at] != '#' || IsCellError(at)) && FieldCount < fields.Length;)
        {
            int start = at;
            at += all[at] == '#' ? 1 : 0;
            while (at < end && all[at] is not (',' or ';' or '"' or '#') && !char.IsWhiteSpace(all[at]))
            {
                at++;
            }

            if (at > start)
            {
                count = Math.Min(count, fields.Length - 1);
                fields[count++] = (start, at - start);
                FieldCount = count;
                awaitsField = false;
            }
            else if (all[at++] is ',' or ';')
            {
                // Two commas in a row leave a field empty; reading the next one in its place would be a silent misread.
                if (awaitsField && count < fields.Length)
                {
                    fields[count++] = (start, 0);
                }

                awaitsField = true;
            }
        }
    }

    private bool IsCellError(int at) => Array.Exists(CellErrors, error => text.Text.AsSpan(at).StartsWith(error, StringComparison.Ordinal));
}
