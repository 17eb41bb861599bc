using System.Text;

namespace Latticework.Web.Cli;

/// <summary>Columns of plain text.</summary>
internal static class TextTable
{
    private const string Gap = "  ";

    /// <summary>Users' text with a blank for each control character, so that it can neither break a line nor command the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>Columns that pass <paramref name="width"/> go into further blocks, each of which repeats the first column.</summary>
    public static string Format(IReadOnlyList<string[]> rows, Func<int, bool>? alignRight = null, int width = int.MaxValue)
    {
        var widths = Enumerable.Range(0, rows.Count == 0 ? 0 : rows[0].Length).Select(column => rows.Max(row => row[column].Length)).ToArray();
        var text = new StringBuilder();
        foreach (var block in Blocks(widths, width))
        {
            text.Append(text.Length > 0 ? Environment.NewLine : "");
            foreach (var row in rows)
            {
                var cells = block.Select(column =>
                    alignRight?.Invoke(column) == true ? row[column].PadLeft(widths[column]) : row[column].PadRight(widths[column]));
                text.AppendLine(Printable(string.Join(Gap, cells)).TrimEnd());
            }
        }

        return text.ToString();
    }

    private static List<List<int>> Blocks(int[] widths, int width)
    {
        List<List<int>> blocks = widths.Length == 0 ? [] : [[0]];
        for (var column = 1; column < widths.Length; column++)
        {
            if (blocks[^1].Count > 1 && blocks[^1].Sum(each => widths[each] + Gap.Length) + widths[column] > width)
            {
                blocks.Add([0]);
            }

            blocks[^1].Add(column);
        }

        return blocks;
    }
}
