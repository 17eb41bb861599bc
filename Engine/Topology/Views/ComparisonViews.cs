using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Topology.Views;

/// <summary>The networks of <c>compare</c>: a table of bars, sorted by one metric, and that metric against size.</summary>
internal sealed class ComparisonViews(TopologyRun run, ViewState state)
{
    private const string TableView = "compare";
    private const string PlotView = "scaling";
    private const string MetricControl = "metric";
    private const string Descending = "descending";
    private const double NameWidth = 132;
    private const double LeastColumn = 90;
    private const double Header = 40;

    private static readonly string[] Tabulated = ["links", "degreeMax", "diameter", "meanDistance", "bisection", "cost"];

    private readonly Table table = run.Compared!;
    private readonly MetricInfo[] metrics = [.. new TopologyLab().Metrics.Where(metric => run.Compared!.Columns.Contains(metric.Name))];

    /// <summary>By whether they hold the bisection, which takes far longer than the other metrics.</summary>
    private readonly Dictionary<bool, IReadOnlyList<RunResult>[]> scalings = [];

    /// <summary>Null while another tab is open.</summary>
    public string? Caption => state.View switch
    {
        TableView => "Each bar is a share of its column's largest. Cost is the degree times the diameter.",
        PlotView => "Each network at sizes about a doubling apart.",
        _ => null,
    };

    private MetricInfo Metric =>
        Array.Find(metrics, metric => metric.Label == state.Text(MetricControl)) ?? metrics.First(metric => metric.Name == "diameter");

    public static bool Shows(string view) => view is TableView or PlotView;

    public IEnumerable<ViewInfo> Views()
    {
        Control Choice(string label) => new(MetricControl, ControlKind.Choice, label, Metric.Label) { Choices = [.. metrics.Select(metric => metric.Label)] };
        return
        [
            new(TableView, "Compare") { FillsPane = true, Controls = [Choice("Sort by"), state.Toggle(Descending, "Largest first")] },
            new(PlotView, "Against size") { FillsPane = true, Controls = [Choice("Plot")] },
        ];
    }

    public void Draw(string view, Scene scene)
    {
        if (view == PlotView)
        {
            PlotPainter.DrawAll([AgainstSize()], scene);
        }
        else
        {
            DrawTable(scene.Layer("table"), scene.Bounds.Inflate(-12, -8));
        }
    }

    public ElementInfo? Describe(Hit hit) => hit.Target == PlotView ? PlotPainter.Describe([AgainstSize()], hit.Element)
        : HeadingAt(hit) is { } metric ? new ElementInfo(metric.Label, ["Click to sort by it."])
        : null;

    public void Handle(Gesture gesture)
    {
        if (gesture.Kind == GestureKind.Click && HeadingAt(gesture.At) is { } metric)
        {
            state.Controls[Descending] = Values.Exact(metric == Metric && !state.IsOn(Descending));
            (state.Controls[MetricControl], state.Selected) = (metric.Label, null);
        }
    }

    private MetricInfo? HeadingAt(Hit? hit) => Parts.Of(hit) is (Part.Heading, var index, _) ? metrics.ElementAtOrDefault(index) : null;

    private double? ValueOf(int row, MetricInfo metric) => Values.AsNumber(table[row, metric.Name]);

    private void DrawTable(Layer layer, Rect area)
    {
        var order = Enumerable.Range(0, table.Rows.Count).OrderBy(row => (state.IsOn(Descending) ? -1 : 1) * ValueOf(row, Metric) ?? double.MaxValue).ToList();
        var shown = metrics.Where(metric => metric == Metric || Tabulated.Contains(metric.Name)).ToList();
        int room = Math.Max(1, (int)((area.Width - NameWidth) / LeastColumn));
        shown = [.. shown.Intersect(shown.OrderBy(metric => metric != Metric).Take(room))];
        var (width, height) = ((area.Width - NameWidth) / shown.Count, Math.Min(52, (area.Height - Header) / order.Count));
        var text = new TextStyle(Role.Text, 12, Anchor.Start);
        foreach (var (place, row) in order.Index())
        {
            double top = area.Y + Header + (place * height);
            layer.Line(area.X, top, area.Right, top, Style.Line(Role.Rule));
            layer.Text(
                area.X, top + (height / 2), $"{table[row, "network"]}" + (Equals(table[row, "size"], run.Plan.Size) ? "" : $" of {table[row, "size"]}"), text);
        }

        foreach (var (column, metric) in shown.Index())
        {
            double left = area.X + NameWidth + (column * width), most = order.Max(row => ValueOf(row, metric)) ?? 0;
            var heading = text with { Fill = metric == Metric ? Role.Accent : Role.Muted, Bold = metric == Metric };
            layer.Text(left, area.Y + (Header / 2), heading.Fit(metric.Label, 1.1 * width), heading, Part.Heading.Id(Array.IndexOf(metrics, metric)));
            foreach (var (place, row) in order.Index())
            {
                double middle = area.Y + Header + ((place + 0.5) * height), share = most > 0 ? (ValueOf(row, metric) ?? 0) / most : 0;
                var bar = new Style(metric == Metric ? Role.Accent : Role.Ordinary) { FillOpacity = 0.3f, Radius = 2 };
                layer.Box(left, middle - (0.3 * height), (width - 14) * share, 0.6 * height, bar);
                layer.Text(left + 4, middle, Values.Rounded(table[row, metric.Name], 3), text);
            }
        }
    }

    private Plot AgainstSize()
    {
        bool bisects = Metric.Name == "bisection";
        var scaled = scalings[bisects] = scalings.GetValueOrDefault(bisects)
            ?? [.. Enumerable.Range(0, table.Rows.Count).Select(entry => run.Plan.Comparison!.Scale(entry, bisects, run.Budget))];
        double[] Column(int entry, string metric) => [.. scaled[entry].Select(result => result.Number(metric) ?? double.NaN)];
        var series = scaled.Select((_, entry) =>
            new Series($"{table[entry, "network"]}", Paint.Series(entry), Column(entry, "size"), Column(entry, Metric.Name), SeriesKind.Joined)).ToList();
        return new Plot(
            PlotView, Metric.Label, new Axis("size") { Log = true }, new Axis(Metric.Unit) { Log = !series.Exists(each => each.Y.Contains(0)) }, series);
    }
}
