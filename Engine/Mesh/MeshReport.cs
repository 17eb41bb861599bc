using Latticework.Engine.Mesh.Models;
using Latticework.Engine.Mesh.Sources;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Mesh;

/// <summary>The metrics, tables and warnings of a finished run.</summary>
internal sealed class MeshReport(MeshRun run, RunResult result)
{
    /// <summary>An open run is saturated if it delivers less than this share of what it is offered.</summary>
    public const double Sustained = 0.95;

    private readonly MeshPlan plan = run.Plan;
    private readonly Measurements measurements = run.Measurements;
    private readonly int nodes = run.Plan.Network.Nodes;

    private bool IsClosed => plan.Workload.Kind == WorkloadKind.Closed;

    public void Write()
    {
        result.Set("nodeCount", nodes);
        result.Set("linkCount", plan.Network.LinkCount);
        result.Set("distanceMean", plan.Loads?.MeanDistance);
        result.Set("zeroLoadLatency", plan.ZeroLoadLatency);
        result.Set("capacity", plan.Capacity);
        if (plan.Simulates)
        {
            WriteSimulation();
        }

        var prediction = plan.Predict(run.Budget);
        if (prediction is not null)
        {
            WriteModel(prediction);
        }

        var table = result.AddTable("nodes", "node", "sent", "received", "efficiency", "modelEfficiency");
        double cycles = measurements.HasBegun ? measurements.Measured.Cycles : double.NaN;
        for (int node = 0; node < nodes; node++)
        {
            double? efficiency = IsClosed ? measurements.Busy[node] / cycles : null;
            table.Add(node, measurements.Sent[node] / cycles, measurements.Received[node] / cycles, efficiency, prediction?.EfficiencyOf(node));
        }
    }

    private void WriteSimulation()
    {
        if (measurements.HasBegun)
        {
            WriteMeasured(measurements.Measured);
        }

        var measured = measurements.HasBegun && plan.Workload.Kind == WorkloadKind.Open ? measurements.Measured : default;
        bool saturated = run.Overflowed || measured.FlitsDelivered < Sustained * measured.FlitsCreated;
        result.Set("saturated", saturated);
        result.Set("created", measurements.Created);
        result.Set("delivered", measurements.Whole.Delivered);
        result.Set("inFlight", run.Fabric.CountMessages());
        result.Set("deadlock", run.Deadlocked is not null);
        WriteChannels();
        if (run.Source is TraceSource trace)
        {
            result.Set("finishCycle", measurements.Whole.Delivered > 0 ? measurements.LastDelivery : null);
            trace.Report(result.AddTable("messages", "created", "source", "destination", "length", "arrived", "latency", "path"));
        }

        if (run.Deadlocked is not null)
        {
            Warn($"Deadlock: {result.Tables["deadlocked"].Rows.Count} channels wait only for each other, so the run was stopped at cycle {run.Tick}.");
        }

        if (saturated)
        {
            Warn(run.Overflowed
                ? $"The network is saturated. With 20 million messages waiting, the run was stopped at cycle {run.Tick}."
                : "The network is saturated: it delivers less than it is offered, so latency grows with the length of the run.");
        }
    }

    private void WriteMeasured(Totals measured)
    {
        result.Set("offered", measured.Rate(measured.FlitsCreated, nodes));
        result.Set("throughput", measured.Rate(measured.FlitsDelivered, nodes));
        result.Set("latencyMean", measured.LatencyMean);
        result.Set("latencyMin", measurements.Latencies.Percentile(0));
        result.Set("latencyP50", measurements.Latencies.Percentile(50));
        result.Set("latencyP99", measurements.Latencies.Percentile(99));
        result.Set("latencyMax", measurements.Latencies.Percentile(100));
        result.Set("networkLatencyMean", (measured.Latency - measurements.SourceWaits) / measured.Delivered);
        result.Set("hopsMean", measurements.Hops / measured.Delivered);
        if (IsClosed)
        {
            var (hot, other) = (measurements.HotTrips, measurements.OtherTrips);
            result.Set("efficiency", measured.Rate(measured.Busy, nodes));
            result.Set("efficiencyMin", (double)measurements.Busy.Min() / measured.Cycles);
            result.Set("efficiencyMax", (double)measurements.Busy.Max() / measured.Cycles);
            result.Set("networkTime", (hot.NetworkTime + other.NetworkTime) / (hot.Count + other.Count));
            result.Set("responseTime", (hot.ResponseTime + other.ResponseTime) / (hot.Count + other.Count));
            result.Set("responseTimeHot", hot.ResponseTime / hot.Count);
            result.Set("responseTimeOther", other.ResponseTime / other.Count);
        }

        if (plan.Workload.Kind != WorkloadKind.Trace)
        {
            WriteBatches();
        }
    }

    private void WriteBatches()
    {
        var timeline = result.AddTable("timeline", "cycle", "throughput", "latencyMean", "efficiency");
        RunningStatistics throughput = default, latency = default, efficiency = default;
        foreach (var (first, batch) in measurements.Batches())
        {
            throughput.Add(batch.Rate(batch.FlitsDelivered, nodes));
            efficiency.Add(batch.Rate(batch.Busy, nodes));
            if (batch.Delivered > 0)
            {
                latency.Add(batch.LatencyMean);
            }

            timeline.Add(first, batch.Rate(batch.FlitsDelivered, nodes), batch.LatencyMean, IsClosed ? batch.Rate(batch.Busy, nodes) : null);
        }

        result.Set("throughputCi", throughput.HalfWidth95);
        result.Set("latencyCi", latency.HalfWidth95);
        result.Set("efficiencyCi", IsClosed ? efficiency.HalfWidth95 : null);
    }

    private void WriteChannels()
    {
        string[] columns = ["node", "next", "dimension", "direction", "vc", "utilization"];
        var (channels, deadlocked) = (result.AddTable("channels", columns), result.AddTable("deadlocked", columns));
        var (wiring, busiest) = (plan.Routes.Wiring, 0.0);
        for (int link = 0; link < wiring.RouterLinks; link++)
        {
            if (wiring.EndOf(link) is not (>= 0 and var next))
            {
                continue;
            }

            object?[] ofLink = [wiring.NodeOf(link), next, wiring.DimensionOf(link), wiring.StepOf(link) > 0 ? "up" : "down"];
            busiest = Math.Max(busiest, measurements.LinkUtilization(link));
            for (int vc = 0; vc < plan.Network.Vcs; vc++)
            {
                int channel = wiring.FirstChannel(link) + vc;
                object?[] row = [ofLink[0], ofLink[1], ofLink[2], ofLink[3], vc, measurements.Utilization(channel)];
                channels.Add(row);
                if (run.Deadlocked?.BinarySearch(channel) >= 0)
                {
                    deadlocked.Add(row);
                }
            }
        }

        result.Set("linkUtilizationMax", measurements.HasBegun ? busiest : null);
    }

    private void WriteModel(Prediction prediction)
    {
        result.Set("modelConverged", prediction.Converged);
        if (!prediction.Converged)
        {
            Warn("The model did not converge, so its figures are left out.");
            return;
        }

        result.Set("modelEfficiency", prediction.Efficiency.Average());
        result.Set("modelEfficiencyMin", prediction.Efficiency.Min());
        result.Set("modelEfficiencyMax", prediction.Efficiency.Max());
        result.Set("modelNetworkTime", prediction.NetworkTime);
        result.Set("modelResponseTime", prediction.ResponseTime);
    }

    private void Warn(string message) => result.Diagnostics.Add(Diagnostic.Warning(message));
}
