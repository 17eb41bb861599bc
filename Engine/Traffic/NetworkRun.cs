using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Models;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Traffic;

/// <param name="span">Where warnings and errors about too much traffic point.</param>
internal sealed class NetworkPlan(NetworkSettings network, TrafficSettings traffic, SourceSpan? span = null) : Plan
{
    public NetworkSettings Network => network;

    public TrafficSettings Traffic => traffic;

    public SourceSpan? Span => span;

    /// <summary>Nothing is simulated, and only the models answer.</summary>
    public bool IsModelOnly => traffic is { Trace: null, Cycles: 0 };

    /// <summary>In link-cycles.</summary>
    public override double Work =>
        IsModelOnly || traffic.Trace is not null ? 0 : (double)network.Width * network.Stages * (traffic.Warmup + traffic.Cycles);

    public override Run Start(RunOptions options) =>
        IsModelOnly && (!options.Watched || network.Queues > NetworkSettings.MostQueues)
            ? new ModelRun(this, options)
            : new NetworkRun(this, options);
}

/// <summary>A design with no cycles to run, and no network to show.</summary>
internal sealed class ModelRun(NetworkPlan plan, RunOptions options) : Run
{
    public override long Tick => 0;

    public override long Length => 0;

    public override bool Done => true;

    public override void Step() => throw new InvalidOperationException("There is no cycle to run.");

    public override void Report(RunResult result)
    {
        AnalyticModels.ReportSize(plan.Network, result);
        AnalyticModels.Report(plan.Network, plan.Traffic, result, options.Budget);
    }

    public override void Export(string format, Stream output) => new TraceRecorder().Write(output);
}

/// <summary>A network under traffic: warm-up, the measured cycles, then draining; or a trace to its end. The tick is the cycle last run.</summary>
internal sealed class NetworkRun : Run
{
    private readonly RunOptions options;

    /// <summary>The first cycle in which nothing is created or injected.</summary>
    private readonly long end;
    private bool done;

    public NetworkRun(NetworkPlan plan, RunOptions options)
    {
        var traffic = plan.Traffic;
        Plan = plan;
        this.options = options;
        bool open = traffic is { Trace: null, Outstanding: 0 };
        var lanes = new LanePolicy(open ? traffic.SourceQueue : Key.Unbounded, traffic.Retry || traffic is { Trace: null, Outstanding: > 0 });
        Network = new Network(plan.Network, lanes, new Rng(traffic.Seed), traffic.Memory);
        Network.SetHotModule(traffic.HotModule);
        Source = traffic.Trace is { } trace ? new TraceSource(Network, trace)
            : open ? new OpenSource(Network, traffic.Seed)
            : new ClosedSource(Network, traffic);
        Source.Recorder = options.Export == TrafficLab.TraceExport.Id ? new TraceRecorder() : null;
        end = traffic.Trace is not null ? TrafficSettings.Never : plan.IsModelOnly ? 0 : traffic.Warmup + traffic.Cycles;
        Measurements = new Measurements(FirstMeasured, end);
        if (options.Export == Exporter.Svg.Id)
        {
            Occupancy = new Occupancy(Network);
        }
        else if (options.Watched)
        {
            Network.Observer = Journal = new Journal(Network);
            History = new History();
        }

        RunCycle(0);
    }

    /// <summary>As it stands after any live changes.</summary>
    public NetworkPlan Plan { get; private set; }

    /// <summary>A setting changed on the way, so no steady-state model describes the whole run.</summary>
    public bool WasChanged { get; private set; }

    public Network Network { get; }

    public TrafficSource Source { get; }

    public Measurements Measurements { get; }

    /// <summary>Kept only while someone watches, as is <see cref="History"/>.</summary>
    public Journal? Journal { get; }

    public History? History { get; }

    /// <summary>Kept only for the picture that sums up a run.</summary>
    public Occupancy? Occupancy { get; }

    public override long Tick => Network.Now;

    public override long Length => done ? Tick
        : Math.Max(Tick + 1, (Plan.Traffic.Trace is { } trace ? trace.Lines[trace.ByAge[^1]].Cycle : end) + (2 * Network.Stages.Length) + 1);

    public override bool Done => done;

    public override bool CanCopy => true;

    /// <summary>The sources have stopped, and the network is emptying.</summary>
    public bool IsDraining => Tick >= end;

    public long FirstMeasured => Plan.Traffic.Trace is null ? Plan.Traffic.Warmup : 0;

    /// <summary>So far. A trace's end with its last completion.</summary>
    public long MeasuredCycles =>
        Math.Max(0, (done && Source is TraceSource ? Measurements.LastCompletion + 1 : Math.Min(end, Tick + 1)) - FirstMeasured);

    /// <summary>Synthetic traffic names addresses below the number of ports only for a hot cell, wherever that was at the time.</summary>
    private (long From, long Below) HotAddresses =>
        Source is TraceSource ? (Plan.Traffic.HotModule, Plan.Traffic.HotModule + 1) : (0, Plan.Network.Ports);

    public bool IsHot(long address) => address >= HotAddresses.From && address < HotAddresses.Below;

    public override void Step() => RunCycle(Network.IsEmpty && Source is TraceSource { NextCycle: { } next } ? next : Tick + 1);

    public override bool TryChange(Plan plan)
    {
        if (plan is not NetworkPlan changed
            || changed.Network with { CombiningWays = Plan.Network.CombiningWays } != Plan.Network
            || !Plan.Traffic.DiffersOnlyLive(changed.Traffic))
        {
            return false;
        }

        Plan = changed;
        WasChanged = true;
        Network.SetCombining(changed.Network.CombiningWays);
        Network.SetHotModule(changed.Traffic.HotModule);
        return true;
    }

    public override void Report(RunResult result)
    {
        AnalyticModels.ReportSize(Plan.Network, result);
        if (!Plan.IsModelOnly)
        {
            new NetworkReport(this, result).Write();
        }

        if (!WasChanged)
        {
            AnalyticModels.Report(Plan.Network, Plan.Traffic, result, options.Budget);
        }
    }

    public override void Export(string format, Stream output) => Source.Recorder!.Write(output);

    private void RunCycle(long cycle)
    {
        Network.Measuring = Measurements.Covers(cycle);
        Journal?.StartCycle();
        Network.Advance(cycle);
        if (cycle < end)
        {
            Create();
        }

        Network.EndCycle(inject: cycle < end);
        var (hot, cold) = Measurements.Count(Network, HotAddresses.From, HotAddresses.Below);
        if (cycle < end)
        {
            History?.Add(cycle, hot, cold);
        }

        Occupancy?.Sample();
        done = Source is TraceSource trace ? trace.NextCycle is null && Network.IsEmpty : cycle >= end - 1 && Network.IsDrained;
        if (done)
        {
            Network.Finish();
        }
    }

    private void Create()
    {
        try
        {
            Source.Create(Plan.Traffic);
        }
        catch (NetworkOverflowException)
        {
            throw new DesignException(
                $"In cycle {Tick} the run passes the limit of {MessagePool.Limit} requests at once. Lower 'load', 'queueDepth' or 'sourceQueue'.",
                Plan.Span);
        }
    }
}
