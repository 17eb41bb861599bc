using Latticework.Engine.Labs;

namespace Latticework.Web.Sessions;

/// <summary>A result as the Tables and Paper tabs show it.</summary>
internal static class ResultsReport
{
    private const string Metrics = "metrics";

    public static ResultsState Of(RunResult? result, Lab lab, Example? example, string? chosen, ViewState state)
    {
        PaperRow[] paper =
        [
            .. (example?.Published ?? []).Select(row =>
                new PaperRow(row.What, row.Source, row.Paper, result is null ? "…" : row.Find(result) is { } ours ? Values.Rounded(ours) : "–")),
        ];
        if (result is null)
        {
            return new ResultsState(false, [], null, paper);
        }

        var name = chosen is not null && result.Tables.ContainsKey(chosen) ? chosen : Metrics;
        return new ResultsState(true, [Metrics, .. result.Tables.Keys],
            Page(name, result.Tables.GetValueOrDefault(name) ?? Listed(result, lab), state), paper);
    }

    private static Table Listed(RunResult result, Lab lab)
    {
        var table = new Table(["metric", "value", "unit"]);
        foreach (var (name, value) in result.Metrics)
        {
            table.Add(name, value, lab.Metrics.FirstOrDefault(metric => metric.Name == name)?.Unit);
        }

        return table;
    }

    private static Panel Page(string name, Table table, ViewState state)
    {
        var id = "table:" + name;
        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(id), 0, Math.Max(0, table.Rows.Count - 1));
        var rows = table.Rows.Skip(first).Take(Panel.Page).Select(row => new PanelRow(0, [.. row.Select(cell => Values.Rounded(cell))]));
        return new Panel(id, name, [.. rows]) { Columns = table.Columns, FirstRow = first, TotalRows = table.Rows.Count, Empty = "This table has no rows." };
    }
}
