using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes.Plots;
using Latticework.Engine.Traffic.Models;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic.Views;

/// <summary>A network's headline figures, plots and badge. While it runs the figures are those of the last few cycles; at its end, of all.</summary>
internal sealed class NetworkReadout(NetworkRun run, Readout readout)
{
    private const string PerPort = "per port per cycle";
    private const int HistogramBars = 40;
    private readonly NetworkSettings settings = run.Plan.Network;
    private readonly TrafficSettings traffic = run.Plan.Traffic;

    /// <summary>A small network needs more cycles for a steady mean.</summary>
    private long Smoothing => Math.Max(4 * settings.PacketLength, Math.Max(640 / settings.Ports, run.Tick / 60));

    private double? Limit =>
        AnalyticModels.HotSpotBound(settings with { CombiningWays = 1 }, traffic with { HotStart = 0, HotStop = TrafficSettings.Never });

    private double? Model => UnbufferedModel.For(settings, traffic)?.Throughput;

    private bool IsSplitByHeat => traffic.HasHotSpot || run.Measurements.HotCompleted > 0;

    /// <summary>For a design that simulates nothing.</summary>
    public static List<Figure> ModelFigures(Run run)
    {
        var readout = new Readout();
        var result = new RunResult();
        run.Report(result);
        foreach (var metric in new TrafficLab().Metrics.Where(metric => metric.Unit.Length > 0 && result.Metrics.ContainsKey(metric.Name)).Take(2))
        {
            readout.Add(metric.Label, result.Number(metric.Name), metric.Unit, digits: 4);
        }

        readout.Add("Switches", result.Number("switchCount"), $"in {Spelling.Count((long)result.Number("stageCount")!, "stage")}");
        readout.Add("Cost factor", result.Number("costFactor"));
        return readout.Figures;
    }

    public void Read()
    {
        AddFigures();
        if (run.Source is not TraceSource || run.Measurements.Completed > 0)
        {
            AddTimePlots();
        }

        if (run.Measurements.Histogram.Counts() is { Count: > 0 } counts)
        {
            AddHistogram(counts);
        }

        if (run.MeasuredCycles > 0)
        {
            AddStagePlots();
        }

        string passed = settings.Replies ? "Every reply matches a serial order" : "Every request is accounted for";
        readout.Badges.Add(new Badge(run.Network.Check.Failure ?? passed, run.Network.Check.Failure is null));
    }

    private double Throughput(LatencySum completed, long cycles) => (double)completed.Count * settings.PacketLength / settings.Ports / cycles;

    private void AddFigures()
    {
        var measured = run.Measurements;
        if (run.Source is TraceSource { Trace.Lines.Length: var requests })
        {
            readout.Add("Completed", measured.Completed, $"of {Spelling.Count(requests, "request")}");
            readout.Add("Mean latency", (measured.Hot + measured.Cold).Mean, "cycles");
            readout.Add("Memory accesses", run.Network.Modules.Accesses);
            readout.Add("Combines", run.Network.Combines, tint: Role.Merged);
            return;
        }

        var (_, cycles, hot, cold) = run.Done
            ? (0, run.MeasuredCycles, measured.Hot, measured.Cold)
            : run.History!.Window(run.History.Count - 1, Smoothing);
        readout.Add("Throughput", Throughput(hot + cold, cycles), PerPort, digits: 2);
        if (Limit is { } limit)
        {
            readout.Add("Theory's limit", Math.Min(limit, settings.Copies), settings.CombiningWays > 1 ? "without combining" : PerPort, digits: 2);
        }
        else if (Model is { } model)
        {
            readout.Add("Theory", model, PerPort, digits: 2);
        }
        else if (traffic.Outstanding == 0)
        {
            readout.Add("Offered", traffic.Load, PerPort, digits: 2);
        }
        else
        {
            readout.Add("Combines", run.Network.Combines, tint: Role.Merged);
        }

        if (IsSplitByHeat && traffic.HotShare < 1 && settings.Switch != SwitchKind.Unbuffered)
        {
            readout.Add("Hot latency", hot.Mean, "cycles", Role.Hot, digits: 2);
            readout.Add("Other latency", cold.Mean, "cycles", digits: 2);
        }
        else
        {
            readout.Add("Mean latency", (hot + cold).Mean, "cycles");
            readout.Add("Dropped", 100.0 * measured.Dropped / run.Network.Created, "% of requests", digits: 2);
        }
    }

    private void AddTimePlots()
    {
        var history = run.History!;
        var windows = Enumerable.Range(0, history.Count).Select(bin => history.Window(bin, Smoothing)).ToList();
        double[] cycles = [.. windows.Select(window => (double)window.LastCycle)];
        var time = new Axis(NetworkViews.TickUnit) { Min = 0, Max = Math.Min(100, run.Length) };
        Series Level(string label, double level, Role role) =>
            new(label, role, [0, Math.Max(time.Max!.Value, cycles[^1])], [level, level], SeriesKind.Dashed);
        List<Series> throughput =
            [new("carried", Role.Accent, cycles, [.. windows.Select(window => Throughput(window.Hot + window.Cold, window.Cycles))])];
        if ((Limit ?? Model) is { } theory && theory <= settings.Copies)
        {
            throughput.Add(Level(Limit is null ? "theory" : "limit", theory, Role.Muted));
        }

        double? offered = traffic is { Trace: null, Outstanding: 0 } ? traffic.Load : null;
        readout.Plots.Add(new Plot("throughput", "Throughput", time, new Axis(PerPort) { Max = offered }, throughput));
        var cold = new Series(IsSplitByHeat ? "other" : "mean", Role.Ordinary, cycles, [.. windows.Select(window => window.Cold.Mean)]);
        var hot = new Series("hot", Role.Hot, cycles, [.. windows.Select(window => window.Hot.Mean)]);
        readout.Plots.Add(new Plot("latency", "Latency", time, new Axis("cycles"), IsSplitByHeat ? [hot, cold] : [cold]));
    }

    private void AddHistogram(List<(long Latency, long Count)> counts)
    {
        long width = ((counts[^1].Latency - counts[0].Latency) / HistogramBars) + 1;
        double total = counts.Sum(each => each.Count);
        var bars = counts.GroupBy(each => each.Latency / width * width, each => each.Count).ToList();
        var series = new Series(
            "requests",
            Role.Ordinary,
            [.. bars.Select(bar => bar.Key + ((width - 1) / 2.0))],
            [.. bars.Select(bar => 100 * bar.Sum() / total)],
            SeriesKind.Bars);
        readout.Plots.Add(new Plot("histogram", "Latency histogram", new Axis("latency"), new Axis("% of requests"), [series]));
    }

    private void AddStagePlots()
    {
        var stages = run.Network.Stages;
        var figures = stages.Select(stage => StageFigures.Of(run.Network, stage.Index, run.MeasuredCycles)).ToList();
        double[] x = [.. stages.Select(stage => (double)stage.Index)];
        var axis = new Axis("stage") { Categories = [.. stages.Select(stage => $"{stage.Index}")] };
        var all = new Series("all links", Role.Ordinary, x, [.. figures.Select(stage => stage.QueueMean)], SeriesKind.Bars);
        var hot = new Series("hot tree", Role.Hot, x, [.. figures.Select(stage => stage.HotQueueMean)], SeriesKind.Bars);
        readout.Plots.Add(new Plot("occupancy", "Occupancy", axis, new Axis("messages per link"), IsSplitByHeat ? [hot, all] : [all]));
        if (settings.CombiningWays > 1 || run.Network.Combines > 0)
        {
            var rate = new Series("hot tree", Role.Merged, x, [.. figures.Select(stage => stage.HotCombineRate)], SeriesKind.Bars);
            readout.Plots.Add(new Plot("combining", "Combines", axis, new Axis("per hot link per 1000 cycles"), [rate]));
        }
    }
}
