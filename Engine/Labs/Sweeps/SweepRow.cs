namespace Latticework.Engine.Labs.Sweeps;

/// <summary>What one point of an experiment gave, as text, so that it is the same from a journal or another machine as from this process.</summary>
/// <param name="Cells">For each of the metrics, its value as CSV.</param>
/// <param name="Error">Why the point failed, with the place.</param>
public sealed record SweepRow(int Point, string[] Metrics, string[] Cells, string? Error)
{
    public string Cell(string metric) => Array.IndexOf(Metrics, metric) is var index and >= 0 ? Cells[index] : "";

    public double? Number(string metric) => new Designs.YamlScalar(Cell(metric)).Number();

    internal static SweepRow Of(int point, RunResult result)
    {
        var error = result.Diagnostics.Find(diagnostic => diagnostic.Severity == Severity.Error);
        string place = error?.Span is { Line: > 0 } span ? $"{span.File}:{Values.Exact(span.Line)}:{Values.Exact(span.Column)}: " : "";
        return new SweepRow(point, [.. result.Metrics.Keys], [.. result.Metrics.Values.Select(CsvWriter.Cell)], error is null ? null : place + error.Message);
    }
}
