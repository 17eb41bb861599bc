using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Nano;

/// <summary>
/// Rows of whole numbers. A file has one separator, so that "1,200" or "1 200" in a cell is refused and not taken for two.
/// Empty lines, comments and headings above the first row are passed over, and an empty cell is 0.
/// </summary>
internal static partial class CsvReader
{
    public static Patch Read(SourceText text)
    {
        var lines = text.Text.Split('\n').Index().Where(line => line.Item.Trim() is not ([] or ['#'] or ['#', ' ', ..])).ToList();
        var rows = lines.SkipWhile(line => !StartsNumber().IsMatch(line.Item) || Title().IsMatch(line.Item)).ToList();
        char separator = "\t;, ".FirstOrDefault(each => rows.Exists(row => CellsOf(row.Item, each).Count > 1), ',');
        var patch = new Patch();
        foreach (var (y, (row, line)) in rows.Index())
        {
            foreach (var (x, (column, cell)) in CellsOf(line, separator).Index().Where(each => each.Item.Text.Length > 0))
            {
                DesignException Error(string what) =>
                    new($"In {Spelling.Quote(text.File)}, line {row + 1}: {what}.", text.Span(row + 1, column + 1, cell.Length));

                patch.Add(x, y, 1, patch.Runs.Count > Patch.MostCells ? throw Error("the file passes the limit of 16 million cells")
                    : !Grouped().IsMatch(cell) && long.TryParse(cell.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out long value)
                        ? (int)value
                        : throw Error($"{Spelling.Quote(cell)} is not a whole number in plain digits"));
            }
        }

        return rows.Count > 0 ? patch : throw new DesignException($"{Spelling.Quote(text.File)} has no row of numbers.", text.Span(1, 1));
    }

    private static List<(int Column, string Text)> CellsOf(string line, char separator)
    {
        var (cells, start, quoted) = (new List<(int Column, string Text)>(), 0, false);
        for (int at = 0; at <= line.Length; at++)
        {
            quoted ^= at < line.Length && line[at] == '"';
            if (at == line.Length || (line[at] == separator && !quoted))
            {
                cells.Add((start, line[start..at].Trim().Trim('"').Trim()));
                start = at + 1;
            }
        }

        return separator == ' ' ? cells.FindAll(cell => cell.Text.Length > 0) : cells;
    }

    [GeneratedRegex("""(^|[\t;, "])[-+−]?[0-9]""")]
    private static partial Regex StartsNumber();

    /// <summary>A sentence in a row's first cell, which may hold numbers as long as no other cell does.</summary>
    [GeneratedRegex("""^(?!.*[\t;,]\s*"?[-+−]?[0-9])"?\p{L}[^\t;,]* """)]
    private static partial Regex Title();

    /// <summary>1.000 may be one or a thousand.</summary>
    [GeneratedRegex(@"[1-9][0-9]{0,2}\.000$")]
    private static partial Regex Grouped();
}
