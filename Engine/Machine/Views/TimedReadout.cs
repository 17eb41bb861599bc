using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Machine.Views;

/// <summary>The headline numbers, plots and badges of a timed run as it stands.</summary>
internal sealed class TimedReadout(TimedRun run, Readout readout)
{
    private const int MostRanked = 6;

    /// <summary>About how much of the variables' names fits under a plot.</summary>
    private const int LettersAcross = 33;
    private const int MostPlotted = 50;

    private readonly Simulator simulator = run.Simulator;

    public void Read()
    {
        readout.Add("Time", simulator.Now, "cycles");
        readout.Add("Utilization", simulator.Profile.Utilization, "instructions a cycle", digits: 2);
        readout.Add("Memory latency", simulator.Profile.LatencyMean, $"cycles, at least {simulator.Machine.RoundTrip}");
        if (run.Plan.Baseline is { } baseline)
        {
            readout.Add(
                "Speed-up",
                simulator.Ending?.Verdict == Verdict.Finished ? baseline.Cycles / (double)simulator.Now : null,
                $"on {simulator.Machine.Processors}");
        }
        else if (simulator.Probes.Episodes > 0)
        {
            readout.Add("Barrier latency", simulator.Probes.BarrierLatency, "cycles");
        }
        else
        {
            readout.Add("Combines", simulator.Memory.Combines, $"of {Spelling.Count(simulator.Profile.Requests, "request")}", Role.Merged);
        }

        AddPlots();
        if (simulator.Ending is { } ending)
        {
            bool finished = ending.Verdict == Verdict.Finished;
            readout.Badges.Add(new Badge(finished ? "Finished" : $"Outcome: {Key.Word(ending.Verdict)}", finished));
        }

        if (simulator.Memory.Interconnect is SwitchedNetwork { Failure: var failure })
        {
            readout.Badges.Add(new Badge(failure is null ? "Every reply fits a serial order" : "Not serializable", failure is null));
        }

        readout.Caption = simulator.Ending is { Warnings: [var warning, ..] } ? warning.Message
            : simulator.Probes.Output is [.., var (cycle, process, arguments)] ? $"In cycle {cycle}, process {process} printed: {Values.Rounded(arguments, 6)}"
            : null;
    }

    private void AddPlots()
    {
        var spans = simulator.Profile.Timeline();
        var groups = spans.Chunk(Math.Max(1, (spans.Count + MostPlotted - 1) / MostPlotted)).ToList();
        double[] cycles = [.. groups.Select(group => (double)group[0].Cycle)];
        var time = new Axis("cycle");
        double length = spans.Count > 1 ? spans[1].Cycle : Math.Max(1, simulator.Now);
        Series Line(string label, Role colour, Func<TimelineSpan, double> figure)
        {
            var points = cycles.Zip(groups, (cycle, group) => (Cycle: cycle, Numerics.RunningStatistics.Of(group.Select(figure)).Mean))
                .Where(point => !double.IsNaN(point.Mean)).ToList();
            var kind = points.Count > 2 ? SeriesKind.Line : SeriesKind.Joined;
            return new Series(label, colour, [.. points.Select(point => point.Cycle)], [.. points.Select(point => point.Mean)], kind);
        }

        readout.Plots.Add(new Plot("utilization", "Utilization", time, new Axis("") { Max = 1 }, [Line("", Role.Good, span => span.Utilization)]));
        var ranked = simulator.Program.Variables.Zip(simulator.Profile.Variables).OrderByDescending(each => each.Second.Accesses).Take(MostRanked).ToList();
        while (ranked.Count > 1 && (ranked[^1].Second.Accesses == 0 || ranked.Count * ranked.Max(each => each.First.Name.Length) > LettersAcross))
        {
            ranked.RemoveAt(ranked.Count - 1);
        }

        if (ranked.Count > 0)
        {
            double[] places = [.. ranked.Select((_, index) => (double)index)];
            readout.Plots.Add(new Plot(
                "variables",
                "Accesses",
                new Axis("variable") { Categories = [.. ranked.Select(each => each.First.Name)] },
                new Axis(""),
                [new("", Role.Hot, places, [.. ranked.Select(each => (double)each.Second.Accesses)], SeriesKind.Bars)]));
        }

        readout.Plots.Add(new Plot("latency", "Memory latency", time, new Axis("cycles"), [Line("", Role.Accent, span => span.LatencyMean)]));
        readout.Plots.Add(new Plot(
            "messages",
            "Messages",
            time,
            new Axis("a cycle"),
            [Line("at memory", Role.Ordinary, span => span.MemoryAccesses / length), Line("combined", Role.Merged, span => span.Combines / length)]));
    }
}
