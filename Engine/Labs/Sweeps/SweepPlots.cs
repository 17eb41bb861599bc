using Latticework.Engine.Numerics;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>
/// Plots a sweep: a metric against one swept key, with a series for each combination of the others, over the curves of its models.
/// Where points are repeated with several seeds it shows their mean and its confidence interval.
/// </summary>
/// <param name="number">A metric at a point, if the point has finished and has it.</param>
public sealed class SweepPlots(Lab lab, IReadOnlyList<SweepAxis> allAxes, Func<int, string, double?> number, IReadOnlyList<Plan>? plans = null)
{
    private const int Colours = 8;

    private readonly List<SweepAxis> axes = [.. allAxes.Where(axis => !axis.Repeats)];
    private readonly int seeds = allAxes[^1].Repeats ? allAxes[^1].Values.Count : 1;

    /// <summary>The metrics that have a number at some finished point.</summary>
    public IEnumerable<MetricInfo> Plottable => lab.Metrics.Where(metric => HasValues(metric.Name));

    /// <param name="metrics">Those to plot; with none, the lab's first two headline metrics that have values.</param>
    public IReadOnlyList<Plot> Of(IReadOnlyList<string> metrics)
    {
        var headlines = lab.Metrics.Where(metric => metric.Headline).ToList();
        var telling = headlines.FindAll(metric => HasValues(metric.Name) || metric.Models.Any(HasValues));
        var chosen = metrics.Count > 0 ? metrics.Select(Info) : (telling.Count > 0 ? telling : Plottable.Any() ? Plottable : headlines).Take(2);
        return [.. chosen.Select(Plot)];
    }

    /// <summary>A model that runs away near saturation must not flatten what was measured.</summary>
    private static Series Clipped(Series model, List<Series> measured)
    {
        var ceiling = 2 * measured.SelectMany(series => series.Y).Where(double.IsFinite).DefaultIfEmpty(double.MaxValue / 2).Max();
        return model with { Y = [.. model.Y.Select(y => y > ceiling ? double.NaN : y)] };
    }

    private static double[]? Numbers(SweepAxis axis)
    {
        var numbers = axis.Values.Select(value => Values.AsNumber(value.ToCell())).ToList();
        return numbers.Contains(null) ? null : [.. numbers.Select(each => each!.Value)];
    }

    /// <summary>A first word, with its hyphen, that many names share.</summary>
    private static string FamilyOf(string[] names) =>
        names.Length > 4 && names[0][..(names[0].IndexOf('-', StringComparison.Ordinal) + 1)] is var family
        && Array.TrueForAll(names, name => name.StartsWith(family, StringComparison.Ordinal)) ? family : "";

    private MetricInfo Info(string name) => lab.Metrics.FirstOrDefault(metric => metric.Name == name) ?? new MetricInfo(name, name);

    private bool HasValues(string metric) => Enumerable.Range(0, (int)SweepAxis.Combinations(allAxes)).Any(point => number(point, metric) is not null);

    private string Label(string key) => lab.Keys?.Find(key)?.Label.ToLowerInvariant() ?? key[(key.LastIndexOf('.') + 1)..];

    private Plot Plot(MetricInfo metric)
    {
        int along = Enumerable.Range(0, axes.Count).LastOrDefault(axis => Numbers(axes[axis]) is not null, axes.Count - 1);
        var others = axes.Where((_, index) => index != along).ToList();
        var numbers = Numbers(axes[along]);
        var x = numbers ?? [.. axes[along].Values.Select((_, index) => (double)index)];
        int stride = (int)SweepAxis.Combinations(axes.Skip(along + 1));
        RunningStatistics[] Samples(string name, int row) =>
        [
            .. x.Select((_, column) => ((((row / stride * x.Length) + column) * stride) + (row % stride)) * seeds)
                .Select(first => RunningStatistics.Of(Enumerable.Range(first, seeds).Select(point => number(point, name) ?? double.NaN))),
        ];
        double[] Means(string name, int row) => Array.ConvertAll(Samples(name, row), each => each.Mean);

        var (measured, models) = (new List<Series>(), new List<Series>());
        for (var row = 0; row < SweepAxis.Combinations(others); row++)
        {
            var label = others.Count == 0
                ? metric.Label
                : string.Join(", ", others.Zip(SweepAxis.At(others, row), (axis, value) => $"{Label(axis.Key)} {value.ToFlow()}"));
            measured.Add(new Series(label, Paint.Series(row), x, Means(metric.Name, row), numbers is null ? SeriesKind.Bars : SeriesKind.Joined)
            {
                Hollow = row / Colours % 2 == 1,
                Errors = seeds > 1 ? Array.ConvertAll(Samples(metric.Name, row), each => each.HalfWidth95)
                    : metric.Error is null ? null
                    : Means(metric.Error, row),
            });
            foreach (var (index, model) in metric.Models.Index())
            {
                var y = Means(model, row);
                if (y.Any(double.IsFinite) && !models.Exists(other => other.Y.SequenceEqual(y)))
                {
                    var name = Info(model).Label;
                    Paint paint = others.Count == 0 ? Paint.Series(index + 1) : index == 0 ? Paint.Series(row) : Role.Muted;
                    models.Add(new Series(name, numbers is null ? Role.Text : paint, x, y, numbers is null ? SeriesKind.Points : SeriesKind.Dashed)
                    {
                        Unlisted = models.Exists(other => other.Label == name),
                    });
                }
            }
        }

        string[] names = numbers is null ? [.. axes[along].Values.Select(value => value.ToFlow())] : [];
        var family = FamilyOf(names);
        var xAxis = new Axis(Label(axes[along].Key) + (family.Length > 0 ? $": {family}…" : ""))
        {
            Categories = Array.ConvertAll(names, name => name[family.Length..]),
            Log = numbers is { Length: > 2 } && numbers.Min() > 0 && numbers.Max() / numbers.Min() >= (numbers.All(double.IsPow2) ? 8 : 50),
        };
        var title = seeds > 1 ? $"{metric.Label}: mean of {Values.Exact(seeds)} seeds, 95% interval" : metric.Label;
        var plot = new Plot($"sweep-{metric.Name}", title, xAxis, new Axis(metric.Unit), [.. measured, .. models.Select(model => Clipped(model, measured))]);
        return lab.Refine(plot with { Differing = others is [var only] ? Label(only.Key) : null }, metric.Name, axes[along].Key, plans ?? []);
    }
}
