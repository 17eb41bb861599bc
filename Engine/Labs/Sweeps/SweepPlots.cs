using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>Plots a sweep: a metric against one swept key, with a series for each value of the other, over the curves of its models.</summary>
public static class SweepPlots
{
    /// <param name="metrics">Those to plot; with none, the lab's first two headline metrics that have values.</param>
    public static IReadOnlyList<Plot> Of(SweepResults results, Lab lab, IReadOnlyList<string> metrics)
    {
        var chosen = metrics.Count > 0
            ? metrics.Select(name => Info(lab, name))
            : lab.Metrics.Where(metric => metric.Headline
                && (results.Finished == 0 || HasValues(results, metric.Name) || metric.Models.Any(model => HasValues(results, model)))).Take(2);
        return [.. chosen.Select(metric => Plot(results, lab, metric))];
    }

    /// <summary>The metrics that have a number at some finished point.</summary>
    public static IEnumerable<MetricInfo> Plottable(SweepResults results, Lab lab) => lab.Metrics.Where(metric => HasValues(results, metric.Name));

    private static MetricInfo Info(Lab lab, string name) => lab.Metrics.FirstOrDefault(metric => metric.Name == name) ?? new MetricInfo(name, name);

    private static bool HasValues(SweepResults results, string metric) =>
        Enumerable.Range(0, results.Sweep.Points.Count).Any(point => results[point]?.Number(metric) is not null);

    private static Plot Plot(SweepResults results, Lab lab, MetricInfo metric)
    {
        var axes = results.Sweep.Axes;
        var along = Enumerable.Range(0, axes.Count).Reverse().FirstOrDefault(axis => Numbers(axes[axis]) is not null, axes.Count - 1);
        var across = axes.Count > 1 ? axes[1 - along] : null;
        var numbers = Numbers(axes[along]);
        var x = numbers ?? [.. axes[along].Values.Select((_, index) => (double)index)];
        double[] Column(string name, int row) =>
            [.. x.Select((_, column) => results[along == 1 ? (row * x.Length) + column : (column * (across?.Values.Count ?? 1)) + row]?.Number(name)
                ?? double.NaN)];

        var (measured, models) = (new List<Series>(), new List<Series>());
        for (var row = 0; row < (across?.Values.Count ?? 1); row++)
        {
            var label = across is null ? metric.Label : $"{Label(lab, across.Key)} {across.Values[row].ToFlow()}";
            measured.Add(new Series(label, Paint.Series(row), x, Column(metric.Name, row), numbers is null ? SeriesKind.Bars : SeriesKind.Joined)
            {
                Errors = metric.Error is null ? null : Column(metric.Error, row),
            });
            foreach (var (index, model) in metric.Models.Index())
            {
                var y = Column(model, row);
                if (y.Any(double.IsFinite) && !models.Exists(other => other.Y.SequenceEqual(y)))
                {
                    var name = Info(lab, model).Label;
                    Paint paint = across is null ? Paint.Series(index + 1) : Paint.Series(row);
                    models.Add(new Series(name, numbers is null ? Role.Text : paint, x, y, numbers is null ? SeriesKind.Points : SeriesKind.Dashed)
                    {
                        Unlisted = models.Exists(other => other.Label == name),
                    });
                }
            }
        }

        var xAxis = new Axis(Label(lab, axes[along].Key))
        {
            Categories = numbers is null ? [.. axes[along].Values.Select(value => value.ToFlow())] : [],
            Log = numbers is { Length: > 2 } && numbers.Min() > 0 && numbers.Max() / numbers.Min() >= (numbers.All(double.IsPow2) ? 8 : 50),
        };
        return new Plot($"sweep-{metric.Name}", metric.Label, xAxis, new Axis(metric.Unit),
            [.. measured, .. models.Select(model => Clipped(model, measured))]);
    }

    /// <summary>A model that runs away near saturation must not flatten what was measured.</summary>
    private static Series Clipped(Series model, List<Series> measured)
    {
        var ceiling = 2 * measured.SelectMany(series => series.Y).Where(double.IsFinite).DefaultIfEmpty(double.MaxValue / 2).Max();
        return model with { Y = [.. model.Y.Select(y => y > ceiling ? double.NaN : y)] };
    }

    private static string Label(Lab lab, string key) => lab.Keys?.Find(key)?.Label.ToLowerInvariant() ?? key;

    private static double[]? Numbers(SweepAxis axis)
    {
        var numbers = axis.Values.Select(value => Values.AsNumber(value.ToCell())).ToList();
        return numbers.Contains(null) ? null : [.. numbers.Select(number => number!.Value)];
    }
}
