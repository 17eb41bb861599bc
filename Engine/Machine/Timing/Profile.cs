using System.Runtime.CompilerServices;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

internal struct LineTally
{
    public long Instructions;
    public long Accesses;
    public long Cycles;

    /// <summary>One more than the last cycle in which a process came to the line.</summary>
    public long Reached;
}

internal struct VariableTally
{
    public long Accesses;
    public long Completed;
    public long Latency;
}

/// <summary>Counts from the start of the run up to a cycle.</summary>
internal readonly record struct Totals(long Cycle, long Instructions, long Completed, long Latency, long Combines, long MemoryAccesses);

/// <summary>A stretch of the run.</summary>
internal readonly record struct TimelineSpan(long Cycle, double Utilization, double LatencyMean, long Combines, long MemoryAccesses);

/// <summary>Where a run's time and traffic go: in all, by line, by variable, and over time.</summary>
internal sealed class Profile(Simulator simulator)
{
    private const int MostSpans = 200;

    private readonly LineTally[] lines = new LineTally[simulator.Program.Lines.Length];

    /// <summary>At every multiple of <see cref="spanLength"/>, which doubles whenever there are too many.</summary>
    private readonly List<Totals> samples = [default];
    private long spanLength = 1;
    private long instructions;
    private long completed;
    private long latency;

    /// <summary>The bursts under way, whose instructions are counted ahead of their time, and the sum of their ends.</summary>
    private long bursts;
    private long burstEnds;

    public VariableTally[] Variables { get; } = new VariableTally[simulator.Program.Variables.Length];

    public long Accesses { get; private set; }

    public long LocalAccesses { get; private set; }

    public long Requests { get; private set; }

    public long Instructions => InstructionsBefore(Elapsed);

    public double LatencyMean => (double)latency / completed;

    public double Utilization => (double)Instructions / simulator.Machine.Processors / Elapsed;

    /// <summary>The cycles that the counts cover. A run that has ended does not go through the cycle in which it did.</summary>
    private long Elapsed => simulator.Ending is null ? simulator.Now + 1 : simulator.Now;

    public bool WasJustReached(int line) => lines[line].Reached == simulator.Now + 1;

    /// <summary>A process has come to its line, in this cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reach(int line, long now) => lines[line].Reached = now + 1;

    /// <summary>Charges a process's line with the time since it was last charged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(Context context, long now)
    {
        lines[context.Line].Cycles += now - context.Since;
        context.Since = now;
    }

    /// <summary>A process begins one of the instructions that it has stopped for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(Context context)
    {
        ref var line = ref lines[context.Line];
        context.Count--;
        instructions++;
        line.Instructions++;
        if (context.Demand == Demand.Access)
        {
            Accesses++;
            line.Accesses++;
            if (context.Access.Variable >= 0)
            {
                Variables[context.Access.Variable].Accesses++;
            }
        }
    }

    /// <summary>It begins all its local instructions, one in each cycle from now.</summary>
    public void BeginBurst(Context context, long now)
    {
        instructions += context.Count;
        lines[context.Line].Instructions += context.Count;
        (context.BurstEnd, context.Count) = (now + context.Count, 0);
        (bursts, burstEnds) = (bursts + 1, burstEnds + context.BurstEnd);
    }

    public void EndBurst(Context context) => (bursts, burstEnds, context.BurstEnd) = (bursts - 1, burstEnds - context.BurstEnd, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(in Request request)
    {
        Requests += request.IsLocal ? 0 : 1;
        LocalAccesses += request is { IsLocal: true, Purpose: <= Purpose.Posted } ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(in Request request, long cycle)
    {
        if (!request.IsLocal)
        {
            completed++;
            latency += cycle - request.Started;
        }

        if (request.Access.Variable >= 0)
        {
            ref var variable = ref Variables[request.Access.Variable];
            variable.Completed++;
            variable.Latency += cycle - request.Started;
        }
    }

    /// <summary>Call before each cycle that is run.</summary>
    public void Sample(long cycle)
    {
        while (samples[^1].Cycle + spanLength is var next && next <= cycle)
        {
            if (samples.Count < MostSpans)
            {
                samples.Add(TotalsAt(next));
                continue;
            }

            spanLength *= 2;
            samples.RemoveAll(sample => sample.Cycle % spanLength != 0);
        }
    }

    /// <summary>By line, up to this cycle.</summary>
    public LineTally[] Lines()
    {
        LineTally[] tallies = [.. lines];
        foreach (var context in simulator.Contexts.Where(context => !context.Finished))
        {
            tallies[context.Line].Cycles += Math.Max(0, simulator.Now - context.Since);
            tallies[context.Line].Instructions -= Math.Max(0, context.BurstEnd - simulator.Now);
        }

        return tallies;
    }

    /// <summary>Equal spans, of which the last may be cut short by the present.</summary>
    public List<TimelineSpan> Timeline()
    {
        List<Totals> totals = [.. samples.Where(sample => sample.Cycle < Elapsed), TotalsAt(Elapsed)];
        return
        [
            .. totals.Zip(totals.Skip(1), (from, to) => new TimelineSpan(
                from.Cycle,
                (double)(to.Instructions - from.Instructions) / simulator.Machine.Processors / (to.Cycle - from.Cycle),
                (double)(to.Latency - from.Latency) / (to.Completed - from.Completed),
                to.Combines - from.Combines,
                to.MemoryAccesses - from.MemoryAccesses)),
        ];
    }

    private long InstructionsBefore(long cycle) => instructions - (burstEnds - (bursts * cycle));

    private Totals TotalsAt(long cycle) =>
        new(cycle, InstructionsBefore(cycle), completed, latency, simulator.Memory.Combines, simulator.Memory.MemoryAccesses);
}
