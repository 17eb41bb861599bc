using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic.Fluent;

/// <param name="span">Where a warning about the variant points.</param>
internal sealed class FluentPlan(FluentSettings settings, SourceSpan? span = null) : Plan
{
    public FluentSettings Settings => settings;

    public SourceSpan? Span => span;

    public override Run Start(RunOptions options) => new FluentRun(this, options);
}

/// <summary>What a round came to, or has so far.</summary>
internal readonly record struct RoundFigures(
    long Round, long Cycles, int Requests, int Keys, int Combines, int Accesses, int Missed, int Violations, int Lost);

/// <summary>Round after round, each on an empty network. A tick is a cycle, or the loading of the next round.</summary>
internal sealed class FluentRun : Run
{
    private readonly FluentPlan plan;
    private readonly TraceRecorder? recorder;
    private readonly int roundCount;
    private Rng random;
    private long tick;

    /// <summary>How many of the trace's requests have been loaded.</summary>
    private int played;

    public FluentRun(FluentPlan plan, RunOptions options)
    {
        this.plan = plan;
        random = new Rng(Settings.Seed);
        recorder = options.Export == TrafficLab.TraceExport.Id ? new TraceRecorder() : null;
        roundCount = Settings.Trace?.Lines.DistinctBy(line => line.Cycle).Count() ?? Settings.Rounds;
        Network = LoadRound();
    }

    public FluentSettings Settings => plan.Settings;

    /// <summary>The present round.</summary>
    public FluentNetwork Network { get; private set; }

    /// <summary>From 0, or as the trace numbers it.</summary>
    public long Round { get; private set; }

    public List<RoundFigures> Finished { get; } = [];

    /// <summary>The finished rounds, and the present one if it is not among them.</summary>
    public IEnumerable<RoundFigures> Started => Network.IsFinished ? Finished : Finished.Append(Figures());

    /// <summary>The ticks of the run's first out-of-order selection and its first missed merge.</summary>
    public long? FirstOutOfOrderTick { get; private set; }

    public long? FirstMissTick { get; private set; }

    public override long Tick => tick;

    public override long Length => Done ? tick : Math.Max(tick + 1, roundCount * TicksPerRound);

    public override bool Done => Network.IsDeadlocked || Finished.Count == roundCount;

    public override bool CanCopy => true;

    private long TicksPerRound =>
        Finished.Count > 0 ? (tick - (Network.IsFinished ? 0 : Network.Cycle)) / Finished.Count
        : (long)(Network.Requests / Math.Sqrt(Settings.Ports)) + (2 * Settings.LastLevel);

    public override void Step()
    {
        tick++;
        if (Network.IsFinished)
        {
            Network = LoadRound();
            return;
        }

        Network.Step();
        FirstOutOfOrderTick ??= Network.FirstOutOfOrder is null ? null : tick;
        FirstMissTick ??= Network.FirstMiss is null ? null : tick;
        if (Network.IsFinished)
        {
            Finished.Add(Figures());
        }
    }

    public override void Report(RunResult result)
    {
        var rounds = Started.ToList();
        long missed = rounds.Sum(round => (long)round.Missed);
        long violations = rounds.Sum(round => (long)round.Violations);
        result.Set("roundCyclesMean", Finished.Average(round => (long?)round.Cycles));
        result.Set("roundCyclesMax", Finished.Max(round => (long?)round.Cycles));
        result.Set("created", rounds.Sum(round => (long)round.Requests));
        result.Set("combines", rounds.Sum(round => (long)round.Combines));
        result.Set("memoryAccesses", rounds.Sum(round => (long)round.Accesses));
        result.Set("distinctKeys", rounds.Sum(round => (long)round.Keys));
        result.Set("missedCombines", missed);
        result.Set("orderViolations", violations);
        result.Set("deadlock", Network.IsDeadlocked);
        result.Set("lost", Finished.Sum(round => (long)round.Lost));
        var table = result.AddTable("rounds", "round", "cycles", "memoryAccesses");
        foreach (var round in Finished)
        {
            table.Add(round.Round, round.Cycles, round.Accesses);
        }

        var severity = Settings.Variant is FluentVariant.Shifted or FluentVariant.NoGhosts ? Severity.Warning : Severity.Error;
        if (missed + violations > 0)
        {
            result.Diagnostics.Add(
                new(severity, $"The streams lost their order. Arrivals out of order: {violations}. Merges missed: {missed}.", plan.Span));
        }

        if (Network.IsDeadlocked)
        {
            result.Diagnostics.Add(new(severity, $"Round {Round} ended in deadlock after {Network.Cycle} cycles, and the run stopped.", plan.Span));
        }
    }

    public override void Export(string format, Stream output) => recorder!.Write(output);

    private RoundFigures Figures() => new(
        Round,
        Network.Cycle,
        Network.Requests,
        Network.DistinctKeys,
        Network.Combines,
        Network.Accesses,
        Network.MissedCombines,
        Network.OrderViolations,
        Network.Requests - Network.Delivered);

    private FluentNetwork LoadRound()
    {
        var requests = Settings.Trace is { } trace ? Play(trace) : Draw();
        Round = requests[0].Cycle;
        foreach (var request in requests)
        {
            recorder?.Add(request);
        }

        return new FluentNetwork(Settings, requests);
    }

    private TraceLine[] Play(Trace trace)
    {
        long round = trace.Lines[trace.ByAge[played]].Cycle;
        TraceLine[] requests = [.. trace.ByAge.Skip(played).Select(line => trace.Lines[line]).TakeWhile(line => line.Cycle == round)];
        played += requests.Length;
        return requests;
    }

    private TraceLine[] Draw()
    {
        int ports = Settings.Ports;
        var requests = new TraceLine[ports * Settings.Requests];
        for (int index = 0; index < requests.Length; index++)
        {
            long address = random.NextDouble() < Settings.HotShare
                ? Settings.HotModule
                : random.Next(ports) + ((long)ports * random.Next(Settings.Cells));
            requests[index] = new TraceLine(Finished.Count, address, 0, index / Settings.Requests, Operation.Load);
        }

        return requests;
    }
}
