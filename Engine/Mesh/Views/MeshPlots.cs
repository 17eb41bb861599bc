using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Mesh.Views;

/// <summary>The plots of one run.</summary>
internal static class MeshPlots
{
    public const string Cycle = "cycle";

    private const int MostFlits = 24;
    private const int MostBars = 40;

    /// <summary>The channels that a worm is known to have used, in order.</summary>
    public static List<int> PathOf(MeshRun run, long worm) =>
    [
        .. (run.Fabric.Journal?.Recent ?? []).Where(each => each.Worm == worm && each.Cycle < run.Tick)
            .OrderBy(each => each.Cycle).ThenByDescending(each => each.Flit).Select(each => each.Channel).Distinct(),
    ];

    /// <summary>A line for each flit: how far along its path it is, against time. Where the line is level, the flit waits.</summary>
    public static Plot? SpaceTime(MeshRun run, long worm)
    {
        var path = PathOf(run, worm);
        var flits = (run.Fabric.Journal?.Recent ?? []).Where(each => each.Worm == worm && each.Cycle < run.Tick && each.Flit < MostFlits)
            .OrderBy(each => each.Cycle).GroupBy(each => each.Flit).OrderByDescending(flit => flit.Key);
        List<Series> series =
        [
            .. flits.Select(flit => new Series(
                flit.Key == 0 ? "head" : "other flits",
                flit.Key == 0 ? Role.Text : Parts.ColourOf(worm),
                [.. flit.SelectMany(each => new[] { each.Cycle, each.Cycle + 1 })],
                [.. flit.SelectMany(each => new[] { path.IndexOf(each.Channel), path.IndexOf(each.Channel) + 1 })])
            { Unlisted = flit.Key > 1 }),
        ];
        return series.Count == 0 ? null : new Plot("space-time", "The flits of one message", new Axis("time"), new Axis("links crossed"), series);
    }

    public static Plot OverTime(MeshRun run, string id, string title, string unit, Func<Totals, double> value, (string Label, double? Value) level)
    {
        var readings = run.History!.Readings;
        double[] cycles = [.. readings.Skip(1).Select(reading => reading.Cycles)];
        List<Series> series = [new("simulated", Role.Series0, cycles, [.. readings.Zip(readings.Skip(1), (earlier, later) => value(later - earlier))])];
        if (level.Value is { } height)
        {
            series.Add(new Series(level.Label, Role.Series1, [0, Math.Max(1, run.Tick)], [height, height], SeriesKind.Dashed));
        }

        return new Plot(id, title, new Axis(Cycle), new Axis(unit), series);
    }

    public static Plot Latencies(MeshRun run)
    {
        var counts = run.Measurements.Latencies.Counts();
        long width = 1 + ((run.Measurements.Latencies.Percentile(99) ?? 0) / MostBars);
        var bars = counts.ToLookup(each => Math.Min(each.Latency / width, MostBars), each => each.Count);
        int[] places = [.. Enumerable.Range(0, (int)bars.Max(bar => bar.Key) + 1)];
        var series = new Series("messages", Role.Series0, [.. places.Select(bar => bar * width)], [.. places.Select(bar => bars[bar].Sum())], SeriesKind.Bars);
        return new Plot("latencies", "Latencies", new Axis("cycles") { Min = 0 }, new Axis("messages"), [series]);
    }

    /// <summary>Adve and Vernon's figure 4: what each half of the channels carries, along the links down of the highest dimension.</summary>
    public static Plot ByClass(MeshRun run)
    {
        var (network, wiring, dimension) = (run.Plan.Network, run.Fabric.Wiring, run.Plan.Network.Grid.Dimensions - 1);
        var rows = Enumerable.Range(0, network.Nodes).ToLookup(
            node => network.Grid.Coordinate(node, dimension), node => wiring.FirstChannel(wiring.Link(node, dimension, down: true)));
        Series Of(string label, Role colour, int first, int end) => new(
            label,
            colour,
            [.. rows.Select(row => row.Key)],
            [.. rows.Select(row => row.Average(channel => Enumerable.Range(channel + first, end - first).Sum(run.Measurements.Utilization)))],
            SeriesKind.Joined);
        Series[] series = [Of("low", Role.Series0, 0, network.Vcs / 2), Of("high", Role.Series1, network.Vcs / 2, network.Vcs)];
        return new Plot("classes", "Load of each class", new Axis("row"), new Axis("flits a cycle"), series);
    }
}
