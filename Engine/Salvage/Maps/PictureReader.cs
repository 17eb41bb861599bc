using System.Buffers;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Reads a picture of the wafer from among other lines: a matrix of separated codes, or a grid of one character a die.</summary>
internal static class PictureReader
{
    private const int LongestCode = 3;

    private static readonly SearchValues<char> NotInGrid = SearchValues.Create("\t:=,;{}[]\"");

    public static MapFormat Read(MapText text, LotBuilder lot)
    {
        var wanted = lot.Options.Format;
        var matrix = wanted == MapFormat.Grid ? default : LongestRun(text, line => FitsMatrix(Fields(text, line)));
        var grid = wanted == MapFormat.Matrix
            ? default
            : LongestRun(text, line => !string.IsNullOrWhiteSpace(line) && !line.AsSpan().ContainsAny(NotInGrid));
        text.NoteUsed(Math.Max(matrix.Count, grid.Count), lot);
        if (wanted == MapFormat.Matrix || (matrix.Count > 0 && matrix.Count >= grid.Count))
        {
            ReadMatrix(text, text.Lines.AsSpan(matrix.First, matrix.Count), lot);
            return MapFormat.Matrix;
        }

        var (wafer, book) = (lot.Open(null), new CodeBook(lot, Codes.Pictured));
        for (int y = 0; y < grid.Count; y++)
        {
            string line = text.Lines[grid.First + y];
            for (int x = 0; x < line.Length; x++)
            {
                lot.Add(wafer, x, y, book.BinOf(line.AsSpan(x, 1)));
            }
        }

        return MapFormat.Grid;
    }

    private static void ReadMatrix(MapText text, ReadOnlySpan<string> lines, LotBuilder lot)
    {
        var (wafer, book) = (lot.Open(null), new CodeBook(lot, key => key == "0" ? Site.Empty : Codes.Pictured(key)));
        int labels = lines.Length > 0 && AreLabels(Fields(text, lines[0])) ? 1 : 0;
        for (int row = labels; row < lines.Length; row++)
        {
            var fields = Fields(text, lines[row]);
            for (int column = labels; column < fields.Count; column++)
            {
                lot.Add(wafer, column - labels, row - labels, book.BinOf(fields[column]));
            }
        }
    }

    private static List<string> Fields(MapText text, string line) => text.Split(line.Replace('[', ' ').Replace(']', ' '));

    private static bool FitsMatrix(List<string> fields) =>
        fields.Count >= 2 && fields.TrueForAll(each => each.Length <= LongestCode || Codes.Whole(each) < 1000);

    private static bool AreLabels(List<string> fields)
    {
        var numbers = fields.Take(fields.FindLastIndex(each => each != "") + 1).Skip(1).Select(each => Codes.Whole(each)).ToList();
        bool Count(int step) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First + step is { } next && next == pair.Second);
        return fields[0] == "" && numbers.Count >= 3 && (Count(1) || Count(-1));
    }

    /// <summary>Of the runs of fitting lines, less the titles at their ends, the last of the longest.</summary>
    private static (int First, int Count) LongestRun(MapText text, Func<string, bool> fits)
    {
        string[] lines = text.Lines;
        (int First, int Count) best = default;
        for (int start = 0, end = 0; end <= lines.Length; end++)
        {
            if (end < lines.Length && fits(lines[end]))
            {
                continue;
            }

            int stop = end;
            while (start < stop && IsTitle(lines[start]))
            {
                start++;
            }

            while (start < stop && IsTitle(lines[stop - 1]))
            {
                stop--;
            }

            best = stop - start >= best.Count ? (start, stop - start) : best;
            start = end + 1;
        }

        return best;
    }

    private static bool IsTitle(string line) => line.ToLowerInvariant().Split([' ', '\t', ',', ';', '"']).Any(word =>
        word.All(char.IsLetter) && word.AsSpan().ContainsAny("aeiou") && word.Distinct().Count() >= 3);
}
