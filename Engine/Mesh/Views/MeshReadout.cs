using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Mesh.Views;

/// <summary>The headline numbers, plots and verdicts. While a run goes on they cover its latest stretch, so that they follow the sliders.</summary>
internal sealed class MeshReadout(MeshRun run, Readout readout)
{
    private const int RecentReadings = 20;

    /// <summary>Fewer messages than this say nothing about saturation, and nor does a network that has not had this many latencies to fill.</summary>
    private const int EnoughMessages = 400;
    private const int EnoughLatencies = 6;

    private readonly int nodes = run.Plan.Network.Nodes;
    private readonly Totals shown = run.Done || run.History is null
        ? run.Measurements.Measured
        : run.Measurements.Whole - run.History.Readings[Math.Max(run.History.Readings.Count / 2, run.History.Readings.Count - RecentReadings)];

    public void Write()
    {
        Action write = run.Plan.Workload.Kind switch { WorkloadKind.Closed => WriteClosed, WorkloadKind.Open => WriteOpen, _ => WriteTrace };
        write();
        if (run.Measurements.Measured.Delivered > 0)
        {
            readout.Plots.Add(MeshPlots.Latencies(run));
        }

        if (run.Deadlocked is { } deadlocked)
        {
            int channels = deadlocked.Count(channel => channel < run.Fabric.Wiring.RouterChannels);
            readout.Badges.Insert(0, new Badge("Deadlock", false));
            readout.Caption = $"Deadlock: the front flits of {channels} buffers wait only for each other, along the orange arrows.";
        }
    }

    private void WriteClosed()
    {
        var model = run.Prediction is { Converged: true } prediction ? prediction : null;
        var (hot, other) = (run.Measurements.HotTrips, run.Measurements.OtherTrips);
        if (run.Plan.Simulates)
        {
            readout.Add("Efficiency", 100 * shown.Rate(shown.Busy, nodes), "% of cycles busy");
        }

        if (run.Plan.HasModel)
        {
            readout.Add("The model", 100 * model?.Efficiency.Average(), "% of cycles busy", Role.Accent);
        }

        readout.Add("Network time", run.Plan.Simulates ? 2 * shown.LatencyMean : model?.NetworkTime, "cycles, both ways");
        if (run.Plan is { Simulates: true, Workload.HotFraction: > 0 })
        {
            readout.Add("Hot response", hot.ResponseTime / hot.Count, $"cycles; others {Values.Rounded(other.ResponseTime / other.Count, 3)}", Role.Hot);
        }
        else
        {
            readout.Add("Mean distance", run.Plan.Loads!.MeanDistance, "hops");
        }

        if (run is { Plan.Simulates: true, History: not null })
        {
            var level = ("the model", 100 * model?.Efficiency.Average());
            readout.Plots.Add(MeshPlots.OverTime(run, "efficiency", "Efficiency", "%", totals => 100 * totals.Rate(totals.Busy, nodes), level));
        }

        if (run.Prediction is { Converged: false })
        {
            readout.Badges.Add(new Badge("The model did not converge", false));
        }
    }

    private void WriteOpen()
    {
        bool telling = run.Done || (shown.Delivered > EnoughMessages && run.Tick > EnoughLatencies * run.Plan.ZeroLoadLatency);
        bool saturated = telling && shown.FlitsDelivered < MeshReport.Sustained * shown.FlitsCreated;
        readout.Add("Latency", shown.LatencyMean, "cycles", saturated ? Role.Hot : Role.Text);
        readout.Add("Throughput", shown.Rate(shown.FlitsDelivered, nodes), "flits a node a cycle");
        readout.Add("Zero-load latency", run.Plan.ZeroLoadLatency, "cycles");
        readout.Add("Capacity", run.Plan.Capacity, "flits a node a cycle");
        if (run.History is not null)
        {
            readout.Plots.Add(MeshPlots.OverTime(run, "latency", "Latency", "cycles", totals => totals.LatencyMean, ("zero load", run.Plan.ZeroLoadLatency)));
        }

        if (saturated)
        {
            readout.Badges.Add(new Badge("Saturated: it delivers less than it is offered", false));
        }
    }

    private void WriteTrace()
    {
        readout.Add("Delivered", run.Measurements.Whole.Delivered, $"of {Spelling.Count(run.Plan.Workload.Trace!.Lines.Count, "message")}");
        readout.Add("In flight", run.Measurements.InFlight, "messages");
        readout.Add("Latency", shown.LatencyMean, "cycles, on average");
        readout.Add("Longest", run.Measurements.Latencies.Percentile(100), "cycles");
        if (run is { Done: true, Deadlocked: null })
        {
            readout.Badges.Add(new Badge("Every message has arrived", true));
        }
    }
}
