using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Models;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic;

/// <summary>One stage's request half over the measured cycles. A mean of nothing is NaN.</summary>
internal readonly record struct StageFigures(double QueueMean, double HotQueueMean, double WaitMean, double Utilization, double HotCombineRate)
{
    public static StageFigures Of(Network network, int stage, long cycles)
    {
        var tally = network.Stages[stage].Tally;
        var settings = network.Settings;
        double linkCycles = (double)settings.Width * cycles;
        double hotLinkCycles = linkCycles / network.Routes.Wiring.Power(stage + 1);
        return new(
            tally.Held / linkCycles,
            tally.HotHeld / hotLinkCycles,
            (double)tally.Waited / tally.Sent,
            tally.Sent * settings.PacketLength / linkCycles,
            1000 * tally.HotCombines / hotLinkCycles);
    }
}

/// <summary>Writes what a finished run measured into its result.</summary>
internal sealed class NetworkReport(NetworkRun run, RunResult result)
{
    private const double SaturatedBelow = 0.95;
    private readonly Network network = run.Network;
    private readonly Measurements measured = run.Measurements;
    private readonly long cycles = run.MeasuredCycles;

    public void Write()
    {
        WriteRates();
        WriteLatencies();
        WriteCounts();
        WriteStages();
        WriteModules();
        if (run.Source is TraceSource trace)
        {
            result.Set("finishCycle", measured.LastCompletion);
            WriteTimeline(BatchesOf(trace));
            WriteRequests(trace);
            WriteMemory(trace.Trace);
        }
        else
        {
            var (throughput, latency) = WriteTimeline(measured.ByBatch);
            result.Set("throughputCi", throughput.HalfWidth95);
            result.Set("latencyCi", latency.HalfWidth95);
        }
    }

    private double PerPort(long requests, long over) => (double)requests * network.Settings.PacketLength / network.Settings.Ports / over;

    private void WriteRates()
    {
        long completed = measured.Hot.Count + measured.Cold.Count;
        double offered = PerPort(measured.MeasuredCreated, cycles);
        double throughput = PerPort(completed, cycles);
        bool saturated = throughput < SaturatedBelow * offered;
        result.Set("offered", offered);
        result.Set("throughput", throughput);
        result.Set("bandwidth", (double)completed / cycles);
        result.Set("lossProbability", (double)measured.MeasuredDropped / measured.MeasuredCreated);
        result.Set("saturated", saturated);
        result.Set("unbufferedFraction", (double?)network.Hybrid?.DiscardingCycles(run.FirstMeasured, run.FirstMeasured + cycles) / cycles);
        if (saturated)
        {
            int trip = 2 * network.Stages.Length;
            bool filling = run.Plan.Traffic is { Trace: null, Warmup: var warmup } && (trip - warmup) * 2.0 > (1 - SaturatedBelow) * cycles;
            result.Diagnostics.Add(Diagnostic.Warning(
                $"The network is saturated: it carries {Values.Rounded(throughput, 3)} of the {Values.Rounded(offered, 3)} offered, "
                + (network.Discarding && !run.Plan.Traffic.Retry ? "and its latency is that of the requests that got through."
                    : "so its latency reflects the sizes of its queues.")
                + (filling ? " It may only have been filling: a longer 'warmup' will tell." : ""),
                run.Plan.Span));
        }
    }

    private void WriteLatencies()
    {
        result.Set("latencyMean", (measured.Hot + measured.Cold).Mean);
        result.Set("latencyMin", measured.Histogram.Percentile(0));
        result.Set("latencyP50", measured.Histogram.Percentile(50));
        result.Set("latencyP99", measured.Histogram.Percentile(99));
        result.Set("latencyMax", measured.Histogram.Percentile(100));
        if (run.Source is not TraceSource)
        {
            result.Set("hotLatencyMean", measured.Hot.Mean);
            result.Set("coldLatencyMean", measured.Cold.Mean);
        }

        result.Set("transitMean", (double)network.Modules.TransitSum / network.Modules.Taken.Sum());
    }

    private void WriteCounts()
    {
        result.Set("created", network.Created);
        result.Set("completed", measured.Completed);
        result.Set("dropped", measured.Dropped);
        result.Set("unsent", network.Lanes.Held);
        result.Set("memoryAccesses", network.Modules.Accesses);
        result.Set("combines", network.Combines);
        result.Set("serializable", network.Check.Failure is null);
        result.Set("lost", network.Check.Lost);
        result.Set("duplicated", network.Check.Duplicated);
        result.Set("hotCompleted", measured.HotCompleted);
        result.Set("hotValue", network.Modules.Cells.GetValueOrDefault(run.Plan.Traffic.HotModule));
        result.Set("hotReplySum", measured.HotReplySum);
        if (network.Check.Failure is { } failure)
        {
            result.Diagnostics.Add(Diagnostic.Error($"The run is not serializable. {failure}"));
        }
    }

    private void WriteStages()
    {
        var table =
            result.AddTable("stages", "stage", "queueMean", "hotQueueMean", "waitMean", "utilization", "combines", "hotCombineRate", "waitBufferMax");
        foreach (var stage in network.Stages)
        {
            var (queue, hotQueue, wait, utilization, hotCombines) = StageFigures.Of(network, stage.Index, cycles);
            var combining = stage as CombiningStage;
            table.Add(stage.Index, queue, hotQueue, wait, utilization, combining?.Combines ?? 0, hotCombines, combining?.WaitBufferMax ?? 0);
        }
    }

    private void WriteModules()
    {
        var settings = network.Settings;
        var model = run.WasChanged ? null : UnbufferedModel.For(settings, run.Plan.Traffic);
        var table = model is null ? result.AddTable("modules", "module", "rate") : result.AddTable("modules", "module", "rate", "modelRate");
        for (int module = 0; module < settings.Ports; module++)
        {
            double taken = 0;
            for (int port = module; port < settings.Width; port += settings.Ports)
            {
                taken += network.Modules.Taken[port];
            }

            table.Add(model is null ? [module, taken / cycles] : [module, taken / cycles, model.Rate(module)]);
        }
    }

    private (RunningStatistics Throughput, RunningStatistics Latency) WriteTimeline(LatencySum[] batches)
    {
        var table = result.AddTable("timeline", "cycle", "throughput", "latencyMean");
        RunningStatistics throughputs = default;
        RunningStatistics latencies = default;
        for (int batch = 0; batch < batches.Length; batch++)
        {
            long offset = Measurements.BatchOffset(batch, cycles);
            double throughput = PerPort(batches[batch].Count, Measurements.BatchOffset(batch + 1, cycles) - offset);
            table.Add(run.FirstMeasured + offset, throughput, batches[batch].Mean);
            throughputs.Add(throughput);
            if (batches[batch].Count > 0)
            {
                latencies.Add(batches[batch].Mean);
            }
        }

        return (throughputs, latencies);
    }

    /// <summary>A trace's batches are known only once it has finished.</summary>
    private LatencySum[] BatchesOf(TraceSource source)
    {
        var batches = new LatencySum[Measurements.Batches];
        foreach (var (age, completion) in source.Completions.Index().Where(each => each.Item > 0))
        {
            long batch = (((completion + 1) * Measurements.Batches) - 1) / cycles;
            batches[batch].Add(completion - source.Trace.Lines[source.Trace.ByAge[age]].Cycle);
        }

        return batches;
    }

    private void WriteRequests(TraceSource source)
    {
        var completions = new long[source.Replies.Length];
        foreach (var (age, line) in source.Trace.ByAge.Index().Where(each => each.Item < completions.Length))
        {
            completions[line] = source.Completions[age];
        }

        var table = result.AddTable("requests", "source", "op", "address", "created", "completed", "latency", "reply", "dropped");
        foreach (var (index, completion) in completions.Index())
        {
            var line = source.Trace.Lines[index];
            long? completed = completion > 0 ? completion : null;
            long? reply = completion > 0 ? source.Replies[index] : null;
            table.Add(line.Source, Trace.Word(line.Operation), line.Address, line.Cycle, completed, completed - line.Cycle, reply, completed is null);
        }
    }

    private void WriteMemory(Trace trace)
    {
        long[] addresses = [.. trace.Lines.Select(line => line.Address), .. run.Plan.Traffic.Memory.Keys];
        Array.Sort(addresses);
        var table = result.AddTable("memory", "address", "value");
        foreach (long address in addresses.Distinct().Take(TraceSource.MostReported))
        {
            table.Add(address, network.Modules.Cells.GetValueOrDefault(address));
        }
    }
}
