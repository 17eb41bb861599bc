using System.Text;

namespace Latticework.Engine.Labs;

/// <summary>Writes tables as RFC 4180 CSV in which text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe.</summary>
public static class CsvWriter
{
    public static string Write(Table table)
    {
        var text = new StringBuilder();
        foreach (var row in table.Rows.Prepend([.. table.Columns]))
        {
            text.Append(Line(row.Select(Cell)));
        }

        return text.ToString();
    }

    /// <summary>The metrics as one row under their names, as a sweep has them.</summary>
    public static Table Metrics(RunResult result)
    {
        var table = new Table([.. result.Metrics.Keys]);
        table.Add([.. result.Metrics.Values]);
        return table;
    }

    internal static string Line(IEnumerable<string> cells) => string.Join(',', cells) + "\r\n";

    internal static string Cell(object? value)
    {
        var text = Values.Exact(value);
        if (Values.AsNumber(value) is null && (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]))
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
