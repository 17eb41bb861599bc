using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Mesh.Views;

/// <summary>Puts a sweep's plots as the field draws them: latency up to its asymptote, and efficiency against the request rate.</summary>
internal static class SweepCurves
{
    /// <summary>How many times the zero-load latency a plot shows. Past saturation, latency only measures the length of the run.</summary>
    private const double LatencyShown = 5;

    /// <summary>The simulation columns of Adve and Vernon's table III-B.</summary>
    private static readonly (int Outstanding, double ThinkTime, double Efficiency, double NetworkTime)[] Published =
    [
        (1, 20, 0.346, 32.98), (1, 33.3, 0.489, 30.03), (1, 100, 0.769, 25.36), (4, 20, 0.448, 144.06), (4, 33.3, 0.7501, 105.88), (4, 50, 0.978, 49.20),
    ];

    public static Plot Refine(Plot plot, string metric, string key, IReadOnlyList<MeshPlan> plans) => key switch
    {
        "load" or "injection_rate" when metric is "latencyMean" or "latencyP99" or "networkLatencyMean" => AgainstLoad(plot, key, plans),
        "thinkTime" when plot.X.Categories.Count == 0 => AgainstRate(plot, metric, plans),
        _ => plot,
    };

    private static Plot AgainstLoad(Plot plot, string key, IReadOnlyList<MeshPlan> plans)
    {
        // BookSim's rate may be in packets.
        double PerFlit(MeshPlan plan) =>
            key == "load" || plan.MainConfiguration?["injection_rate_uses_flits"]?.Value == "1" ? 1 : 1.0 / plan.Workload.Length;
        var capacities =
            plans.Select(plan => plan.Capacity * PerFlit(plan)).OfType<double>().Where(double.IsFinite).DistinctBy(each => Math.Round(each, 6)).ToList();
        double ceiling = LatencyShown * (plans.Max(plan => plan.ZeroLoadLatency) ?? double.PositiveInfinity);
        return plot with
        {
            X = plot.X with { Log = false, Min = 0, Max = capacities is [var only] ? only : null },
            Series = [.. plot.Series.SelectMany(series => Capped(series, ceiling))],
            Marks = [.. capacities.Take(3).Select(capacity => new PlotMark(capacity, "capacity"))],
        };
    }

    /// <summary>Ends a curve at its last point under the ceiling. A plain line goes on from there, toward the first point above.</summary>
    private static Series[] Capped(Series series, double ceiling)
    {
        int over = Array.FindIndex(series.Y, latency => latency > ceiling);
        if (over < 1 || !(series.X[over - 1] < series.X[over]) || double.IsNaN(series.Y[over - 1]))
        {
            return [series];
        }

        double leaves = double.Lerp(series.X[over - 1], series.X[over], (ceiling - series.Y[over - 1]) / (series.Y[over] - series.Y[over - 1]));
        return
        [
            series with { X = series.X[..over], Y = series.Y[..over], Errors = series.Errors?[..over] },
            new Series(series.Label, series.Paint, [series.X[over - 1], leaves], [series.Y[over - 1], ceiling]) { Unlisted = true },
        ];
    }

    private static Plot AgainstRate(Plot plot, string metric, IReadOnlyList<MeshPlan> plans)
    {
        var paper = Array.FindAll(Published, row => metric is "efficiency" or "networkTime" && plans.Any(plan => IsThePapers(plan, row.Outstanding)));
        List<Series> series = [.. plot.Series.Select(each => each with { X = Array.ConvertAll(each.X, think => 1 / think) })];
        if (paper.Length > 0)
        {
            double[] values = Array.ConvertAll(paper, row => metric == "efficiency" ? row.Efficiency : row.NetworkTime);
            series.Add(new Series("Adve and Vernon's simulation", Role.Text, Array.ConvertAll(paper, row => 1 / row.ThinkTime), values, SeriesKind.Points));
        }

        bool warns = metric == "efficiency" && plans.Any(plan => plan is { HasModel: true, Workload.Outstanding: > 1, Network.IsUnbounded: false });
        return plot with
        {
            Title = warns ? $"{plot.Title} (the model is 10 to 16% optimistic under load)" : plot.Title,
            X = new Axis("request rate, 1/τ") { Min = 0 },
            Series = series,
        };
    }

    private static bool IsThePapers(MeshPlan plan, int outstanding) =>
        plan.Workload.Outstanding == outstanding && plan.Network.Delays == new Delays() && plan is
        {
            Network: { Grid: { Wraps: true, Lengths: [8, 8] }, OneWay: false, Injection: Injection.PerChannel, Buffer: 1, Vcs: 2, NodeVcs: 1, IsOrdered: true },
            Workload: { Kind: WorkloadKind.Closed, Pattern: Pattern.Uniform, HotFraction: 0, Locality: 0, WriteFraction: 0.2, Read.Reply: 9, Write.Request: 11 },
        };
}
