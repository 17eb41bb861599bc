using Latticework.Engine.Labs;

namespace Latticework.Web.Cli;

/// <summary>A result for a reader: rounded, with units, and long tables cut short.</summary>
internal static class ResultPrinter
{
    private const int MostRows = 50;
    private const int LongestCell = 80;
    private const int PipedWidth = 140;

    public static void Print(RunResult result)
    {
        var described = Catalog.Default.Find(result.Lab ?? "")?.Metrics ?? [];
        var metrics = result.Metrics
            .Select(metric => new[] { metric.Key, $"{Cell(metric.Value)} {described.FirstOrDefault(info => info.Name == metric.Key)?.Unit}" });
        Console.Out.Write(TextTable.Format([.. metrics]));

        var width = Console.IsOutputRedirected || Console.WindowWidth < 20 ? PipedWidth : Console.WindowWidth - 1;
        foreach (var (name, table) in result.Tables.Where(each => each.Value.Rows.Count > 0))
        {
            var shown = table.Rows.Take(MostRows).ToList();
            var count = shown.Count < table.Rows.Count ? $" (the first {shown.Count} of {table.Rows.Count} rows; --json prints them all)" : "";
            bool IsNumeric(int column) => shown.All(row => !Values.IsPresent(row[column]) || Values.AsNumber(row[column]) is not null);
            Console.Out.WriteLine();
            Console.Out.WriteLine($"{name}{count}:");
            Console.Out.Write(TextTable.Format([[.. table.Columns], .. shown.Select(row => Array.ConvertAll(row, Cell))], IsNumeric, width));
        }
    }

    private static string Cell(object? value) => Values.Rounded(value) switch
    {
        { Length: > LongestCell } text => text[..LongestCell] + "…",
        var text => text,
    };
}
