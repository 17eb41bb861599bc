namespace Latticework.Engine.Salvage.Maps;

/// <summary>Reads SINF: KEY:value lines, then a RowData line a row. A key that comes again after rows starts another wafer.</summary>
internal sealed class SinfReader(MapText text, LotBuilder lot)
{
    private const string RowKey = "RowData:";

    private readonly Dictionary<string, (string Value, int Line)> header = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> rows = [];
    private HashSet<string> good = ["1"];

    public static bool IsRow(string line) => line.AsSpan().TrimStart().StartsWith(RowKey, StringComparison.OrdinalIgnoreCase);

    public static void Read(MapText text, LotBuilder lot) => new SinfReader(text, lot).ReadAll();

    private void ReadAll()
    {
        int used = 0;
        foreach (var (number, line) in text.Lines.Index())
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                continue;
            }

            used++;
            if (IsRow(line))
            {
                rows.Add(value);
                continue;
            }

            if (header.ContainsKey(key))
            {
                EndWafer();
            }

            header[key] = (value, number);
        }

        EndWafer();
        text.NoteUsed(used, lot);
    }

    private void EndWafer()
    {
        if (rows.Count == 0)
        {
            return;
        }

        if (header.GetValueOrDefault("BCEQU").Value?.Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] codes)
        {
            good = [.. codes.Select(code => Codes.Key(code))];
        }

        var book = new CodeBook(lot, key => key.All(letter => letter == '_') ? Site.Empty : good.Contains(key) ? Site.Good : Site.Bad);
        var wafer = lot.Open(header.GetValueOrDefault("WAFER").Value);
        wafer.Bearing = new Bearing(Codes.Whole(header.GetValueOrDefault("FNLOC").Value) is >= 0 and < 360 and var notch ? (int)notch : null);
        var widths = new List<int>();
        foreach (string row in rows)
        {
            int x = 0;
            foreach (var code in row.AsSpan().SplitAny(" \t"))
            {
                if (!row.AsSpan(code).IsEmpty)
                {
                    lot.Add(wafer, x++, widths.Count, book.BinOf(row.AsSpan(code)));
                }
            }

            widths.Add(x);
        }

        Compare("ROWCT", [rows.Count], "the number of rows is");
        Compare("COLCT", widths, "a row's length is");
        header.Clear();
        rows.Clear();
    }

    private void Compare(string key, List<int> found, string what)
    {
        if (header.TryGetValue(key, out var stated) && found.FindIndex(count => count != Codes.Whole(stated.Value)) is var other and >= 0)
        {
            lot.Warnings.Add(Diagnostic.Warning(
                $"{key} is {Designs.Spelling.Quote(stated.Value)}, but {what} {found[other]}. Is the file cut short? Its rows are used.",
                text.Span(stated.Line)));
        }
    }
}
