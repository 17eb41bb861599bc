using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Models;
using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Mesh;

/// <summary>A network under its workload: the warm-up and the measured cycles, or a trace to its end. The tick is the number of cycles run.</summary>
internal sealed class MeshRun : Run
{
    private const int DeadlockInterval = 1000;
    private const int MostWaiting = 20_000_000;

    /// <summary>Up to this size the model is solved in the time of a frame or two.</summary>
    private const int MostNodesSolvedAtOnce = 64;

    private readonly long end;
    private long now;
    private long cyclesRun;

    public MeshRun(MeshPlan plan, RunOptions options)
    {
        (Plan, Budget) = (plan, options.Budget);
        var workload = plan.Workload;
        end = !plan.Simulates ? 0 : workload.Trace is null ? (long)workload.Warmup + workload.Cycles : long.MaxValue;
        Fabric = plan.Network.IsUnbounded ? new UnboundedFabric(plan.Routes, workload.Seed) : new WormholeFabric(plan.Routes, workload.Seed);
        Measurements = new Measurements(plan, Fabric);
        Source = workload.Kind switch
        {
            WorkloadKind.Closed => new Processors(plan, Fabric, Measurements),
            WorkloadKind.Open => new OpenSource(plan, Fabric, Measurements),
            _ => new TraceSource(plan, Fabric, Measurements),
        };
        Source.Recording = options.Export == MeshLab.TraceExport ? [] : null;
        if (options is { Watched: true, Export: null })
        {
            Fabric.Journal = new Journal();
            History = workload.Trace is null ? new History(end) : null;
        }
    }

    public MeshPlan Plan { get; private set; }

    public Budget Budget { get; }

    public Fabric Fabric { get; }

    public MessageSource Source { get; }

    public Measurements Measurements { get; }

    /// <summary>Of a watched run that is not a trace.</summary>
    public History? History { get; }

    /// <summary>The channels whose buffers are deadlocked, or null if none are.</summary>
    public List<int>? Deadlocked { get; private set; }

    /// <summary>The run was stopped because its source queues outgrew their limit.</summary>
    public bool Overflowed => Measurements.InFlight >= MostWaiting;

    public override long Tick => now;

    public override long Length => Done ? now : Plan.Workload.Trace is { } trace ? Math.Max(now + 1, trace.Horizon(Plan.Routes)) : end;

    public override bool Done => now >= end || Deadlocked is not null || Overflowed || (Source.IsSpent && Measurements.InFlight == 0);

    public override bool CanCopy => true;

    public override (string Title, Action<Budget> Work)? Afterwork =>
        Plan is { HasModel: true, Solved: null, Network.Nodes: > MostNodesSolvedAtOnce } plan ? ("Solving the model", budget => plan.Predict(budget)) : null;

    /// <summary>The model's answer, if it is there or can be had without waiting.</summary>
    public Prediction? Prediction => Afterwork is null ? Plan.Predict(Budget) : null;

    public override void Step()
    {
        if (Measurements.InFlight == 0 && Fabric.IsStill)
        {
            now = Source.NextBusyCycle(now);
        }

        Measurements.Begin(now);
        foreach (int message in Fabric.Deliveries(now))
        {
            Measurements.CountDelivered(Fabric.Messages[message], now);
            Source.Receive(Fabric.Messages[message], now);
            Fabric.Messages.Release(message);
        }

        Source.Create(now);
        Fabric.Advance(now++);
        History?.Note(now, Measurements.Whole);
        if (Measurements.InFlight > 0 && (++cyclesRun % DeadlockInterval == 0 || now == end || Fabric.IsStill))
        {
            Deadlocked = Fabric.FindDeadlock();
        }
    }

    public override void RunToEnd(Budget budget)
    {
        for (int steps = 1; !Done; steps++)
        {
            Step();
            if (steps % 16 == 0)
            {
                budget.Report((double)now / Length);
            }
        }
    }

    public override bool TryChange(Plan plan)
    {
        if (plan is not MeshPlan { Simulates: true } changed || !changed.Network.IsSameAs(Plan.Network) || !Plan.Workload.DiffersOnlyLive(changed.Workload))
        {
            return false;
        }

        Source.Change(Plan = changed);
        return true;
    }

    public override void Report(RunResult result) => new MeshReport(this, result).Write();

    public override void Export(string format, Stream output) => Trace.Write(Source.Recording!, output);
}
