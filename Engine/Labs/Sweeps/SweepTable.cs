using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>An experiment's rows, as CSV and as a figure: the swept keys, every metric that some row has, and <c>error</c>.</summary>
public sealed class SweepTable(Experiment experiment)
{
    private readonly SortedDictionary<int, SweepRow> rows = [];
    private readonly HashSet<string> known = [.. experiment.Axes.Select(axis => axis.Key)];
    private List<string> metrics = [];

    /// <summary>In the order of their points.</summary>
    public IReadOnlyCollection<SweepRow> Rows => rows.Values;

    public bool Has(int point) => rows.ContainsKey(point);

    /// <returns>Whether the row brings a new column.</returns>
    public bool Add(SweepRow row)
    {
        rows[row.Point] = row;
        int before = known.Count;
        known.UnionWith(row.Metrics);
        return known.Count > before;
    }

    /// <summary>Writes the header and every row. The order in which the rows came makes no difference.</summary>
    public void Write(TextWriter output)
    {
        var keys = experiment.Axes.Select(axis => axis.Key).ToList();
        metrics = [.. Rows.SelectMany(row => row.Metrics).Except(keys)];
        output.Write(CsvWriter.Line(keys.Concat(metrics).Append("error").Select(CsvWriter.Cell)));
        foreach (var row in Rows)
        {
            output.Write(Line(row));
        }
    }

    /// <summary>A row under the header last written.</summary>
    public string Line(SweepRow row) => CsvWriter.Line(
    [
        .. SweepAxis.At(experiment.Axes, row.Point).Select(value => CsvWriter.Cell(value.ToCell())),
        .. metrics.Select(row.Cell),
        CsvWriter.Cell(row.Error?.ReplaceLineEndings(" ")),
    ]);

    /// <param name="wanted">The metrics to plot, side by side; with none, the lab's chief ones.</param>
    /// <exception cref="Designs.DesignException">No row has a number for one of them.</exception>
    public string Figure(IReadOnlyList<string> wanted)
    {
        if (wanted.FirstOrDefault(metric => Rows.All(row => row.Number(metric) is null)) is { } missing)
        {
            throw new Designs.DesignException($"No point has a number for {Designs.Spelling.Quote(missing)}.{Designs.Spelling.DidYouMean(missing, known)}");
        }

        var plots = new SweepPlots(experiment.Lab, experiment.Axes, (point, metric) => rows.GetValueOrDefault(point)?.Number(metric)).Of(wanted);
        var page = new Size(560 * Math.Clamp(plots.Count, 1, 2), 400 * Math.Max(1, (plots.Count + 1) / 2));
        var scene = new Scene(Viewport.Exact(page), new Rect(0, 0, page.Width, page.Height));
        PlotPainter.DrawAll(plots, scene);
        return SvgWriter.Write(scene, title: $"{experiment.Lab.Title}: sweep");
    }
}
