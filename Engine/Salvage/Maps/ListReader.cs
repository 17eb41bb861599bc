using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Reads one die a line, under a header or as bare x, y and bin.</summary>
internal static class ListReader
{
    private static readonly string[] XNames = ["x", "diex", "xcoord", "xindex", "col", "column"];
    private static readonly string[] YNames = ["y", "diey", "ycoord", "yindex", "row"];
    private static readonly string[] BinNames = ["hardbin", "hbin", "bin", "bincode", "softbin", "sbin", "result", "passfail", "pass", "status"];
    private static readonly string[] WaferNames = ["wafer", "waferid", "wafernumber", "waferno"];

    /// <returns>False where the text is no list, and the design does not say that it is one.</returns>
    public static bool TryRead(MapText text, LotBuilder lot)
    {
        var named = lot.Options.Columns;
        bool forced = lot.Options.Format == MapFormat.List;
        if ((FindHeader(text, named) ?? Bare(text, forced)) is not { } layout)
        {
            return forced || (named.X ?? named.Y) is not null
                ? throw text.Error(0, $"No line has the headings {Spelling.Quote(named.X ?? "x")} and {Spelling.Quote(named.Y ?? "y")}, "
                    + "so the list has no dies. Name its headings in 'columns'.")
                : false;
        }

        var book = new CodeBook(lot, Codes.Usual);
        var wafers = new Dictionary<string, LotBuilder.Results>();
        int used = layout.Header < 0 ? 0 : 1;
        for (int number = layout.Header + 1; number < text.Lines.Length; number++)
        {
            string line = text.Lines[number];
            var fields = layout.Separator is { } separator && line.Contains(separator) ? text.Split(line, separator) : text.Split(line);
            string Field(int column) => column >= 0 && column < fields.Count ? fields[column] : "";
            if (Codes.Whole(Field(layout.X)) is not { } x || Codes.Whole(Field(layout.Y)) is not { } y)
            {
                continue;
            }

            if (Math.Max(Math.Abs(x), Math.Abs(y)) > int.MaxValue)
            {
                throw text.Error(number, "A coordinate is past the limit of 2,147,483,647. One wafer may span 16,000,000 sites.");
            }

            if (!wafers.TryGetValue(Field(layout.Wafer), out var wafer))
            {
                wafers[Field(layout.Wafer)] = wafer = lot.Open(Field(layout.Wafer));
            }

            if (layout.Bin >= fields.Count && number == text.Lines.Length - 1)
            {
                lot.Warnings.Add(
                    Diagnostic.Warning("The last line has no bin, so the file may be truncated. Its die counts as bad.", text.Span(number)));
            }

            lot.Add(wafer, (int)x, (int)y, book.BinOf(Field(layout.Bin)));
            used++;
        }

        text.NoteUsed(used, lot);
        return true;
    }

    private static string Plain(string heading) =>
        string.Concat(heading.TakeWhile(letter => letter is not (':' or '(')).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static Columns? FindHeader(MapText text, ListColumns named)
    {
        foreach (var (number, line) in text.Lines.Index())
        {
            // Every usual name for y has one of these letters, and few rows of a large picture do.
            if (named.Y is null && !line.AsSpan().ContainsAny("yYrR"))
            {
                continue;
            }

            var written = text.Split(line);
            var headings = written.ConvertAll(Plain);
            int Find(string? name, string[] usual) =>
                (name is null ? usual : [Plain(name)]).Select(each => headings.IndexOf(each)).FirstOrDefault(column => column >= 0, -1);
            var columns = new Columns(
                number, Find(named.X, XNames), Find(named.Y, YNames), Find(named.Bin, BinNames), Find(named.Wafer, WaferNames),
                MapText.SeparatorOf(line));
            if (columns.X < 0 || columns.Y < 0)
            {
                continue;
            }

            string? missing = columns.Bin < 0 ? "bin" : named.Wafer is not null && columns.Wafer < 0 ? "wafer" : null;
            return missing is null ? columns : throw text.Error(number, $"The list has no {missing} column. Name it in 'columns', as in "
                + $"columns: {{{missing}: NAME}}. Its headings are {string.Join(", ", written.Take(20).Select(each => Spelling.Quote(each)))}.");
        }

        return null;
    }

    /// <summary>Three columns of 0, 1 and 2 are a matrix, unless the design says otherwise.</summary>
    private static Columns? Bare(MapText text, bool forced)
    {
        bool isList = forced;
        foreach (string line in text.Lines.Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            if (text.Split(line) is not [var first, var second, _] || Codes.Whole(first) is not { } x || Codes.Whole(second) is not { } y)
            {
                return null;
            }

            isList |= x is < 0 or > 2 || y is < 0 or > 2;
        }

        return isList ? new Columns(-1, 0, 1, 2, -1, null) : null;
    }

    /// <summary>The header's line and the fields' positions; -1 for what is not there.</summary>
    private sealed record Columns(int Header, int X, int Y, int Bin, int Wafer, char? Separator);
}
