using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Machine;

internal enum Ending { Halted, TickLimit, Deadlock, Starved, Crashed }

/// <summary>A traced variable's new value.</summary>
internal readonly record struct TraceChange(long Tick, int Pe, Variable Variable, Datum Value);

/// <summary>One phase in progress. A tick visits only the PEs that may act, and ticks in which none can are skipped.</summary>
internal sealed class PhaseRun
{
    private readonly List<Processor> awake = [];
    private readonly bool watched;
    private long haltsAt;
    private long lastHalt;
    private int halted;
    private int poked;

    /// <param name="earlier">The phases before it, whose variables and output streams it inherits.</param>
    /// <param name="watched">Whether to keep <see cref="Changes"/>.</param>
    public PhaseRun(LatticePlan design, Timing timing, List<PhaseRun> earlier, bool watched)
    {
        (Plan, Timing, this.watched) = (design.Phases[earlier.Count], timing, watched);
        Channels = [.. Plan.Wiring.Wires.SelectMany(wire => new Channel[] { new(wire), new(wire) })];
        Outputs = AttachStreams(design, earlier);
        ByPe = [.. Plan.Setups.Select(setup => setup is null ? null : Load(setup, earlier))];
        Processors = [.. ByPe.OfType<Processor>()];
        haltsAt = Processors.Length == 0 ? 0 : Processor.Never;
        foreach (var pe in Processors)
        {
            pe.Settle();
            Enlist(pe);
        }

        Advance();
    }

    public PhasePlan Plan { get; }

    public Timing Timing { get; }

    /// <summary>Two for each wire: away from its start, then towards it.</summary>
    public Channel[] Channels { get; }

    public Processor?[] ByPe { get; }

    public Processor[] Processors { get; }

    /// <summary>By name and index.</summary>
    public List<(StreamName Name, List<Datum> Data)> Outputs { get; }

    /// <summary>What the last step did to traced variables.</summary>
    public List<TraceChange> Changes { get; } = [];

    /// <summary>The tick whose actions are next or, once it has ended, the phase's length.</summary>
    public long Now { get; private set; }

    public Ending? Ending { get; private set; }

    /// <summary>By PE, once it has ended: whether the PE is in a cycle of waits.</summary>
    public bool[] InCycle { get; private set; } = [];

    public long Actions { get; set; }

    public long Messages { get; private set; }

    /// <summary>The values written to output streams.</summary>
    public int Delivered { get; private set; }

    public void CountMessage(bool toPad)
    {
        Messages++;
        Delivered += toPad ? 1 : 0;
    }

    public void Enlist(Processor pe)
    {
        if (!pe.Listed)
        {
            pe.Listed = true;
            awake.Add(pe);
        }
    }

    public void NoteHalt(Processor pe)
    {
        lastHalt = Math.Max(lastHalt, pe.Finish);
        if (++halted == Processors.Length && Plan.Until == PhasePlan.All)
        {
            haltsAt = lastHalt;
        }
        else if (Plan.Until == PhasePlan.Any || Plan.Until == pe.Setup.Pe)
        {
            haltsAt = Math.Min(haltsAt, pe.Finish);
        }
    }

    public void Step()
    {
        Changes.Clear();
        for (int index = 0, count = awake.Count; index < count; index++)
        {
            var pe = awake[index];
            if (pe.Wake > Now)
            {
                continue;
            }

            if (watched)
            {
                ActWatched(pe);
            }
            else
            {
                pe.Act();
            }
        }

        Advance();
    }

    private static (string, XxType, int, int) Shape(Variable variable) => (variable.Name.ToLowerInvariant(), variable.Type, variable.Rows, variable.Columns);

    private void ActWatched(Processor pe)
    {
        var traced = pe.Setup.Code.Traced;
        Span<double> before = stackalloc double[traced.Length];
        for (var index = 0; index < traced.Length; index++)
        {
            before[index] = pe.Memory[traced[index].Offset];
        }

        pe.Act();
        for (var index = 0; index < traced.Length; index++)
        {
            if (pe.ValueOf(traced[index]) is var value && value.Value != before[index])
            {
                Changes.Add(new TraceChange(Now, pe.Setup.Pe, traced[index], value));
            }
        }
    }

    private List<(StreamName Name, List<Datum> Data)> AttachStreams(LatticePlan design, List<PhaseRun> earlier)
    {
        Dictionary<StreamName, List<Datum>> outputs = [];
        var written = earlier.SelectMany(phase => phase.Outputs).ToLookup(output => output.Name, output => output.Data);
        foreach (var (index, wire) in Plan.Wiring.Wires.Index())
        {
            if (wire.In is { } input)
            {
                Channels[(index * 2) + 1].Stream = written[input].LastOrDefault() ?? design.Inputs[input.Name][input.Index - 1];
            }

            if (wire.Out is { } output)
            {
                outputs.TryAdd(output, []);
                Channels[index * 2].Stream = outputs[output];
            }
        }

        var ordered = outputs.OrderBy(output => output.Key.Name, StringComparer.OrdinalIgnoreCase).ThenBy(output => output.Key.Index);
        return [.. ordered.Select(output => (output.Key, output.Value))];
    }

    private Processor Load(PeSetup setup, List<PhaseRun> earlier)
    {
        var pe = new Processor(setup, this);
        foreach (var phase in earlier)
        {
            if (phase.ByPe[setup.Pe] is { } old)
            {
                var heirs = setup.Code.Variables.Where(variable => variable.Type != XxType.Port);
                foreach (var (source, heir) in old.Setup.Code.Variables.Join(heirs, Shape, Shape, ValueTuple.Create))
                {
                    Array.Copy(old.Memory, source.Offset, pe.Memory, heir.Offset, heir.Length);
                }
            }
        }

        for (var index = 0; index < setup.Arguments.Length; index++)
        {
            pe.Memory[setup.Code.Parameters[index].Offset] = setup.Arguments[index];
        }

        return pe;
    }

    /// <summary>Moves on to the next tick at which a PE may act, or ends the phase.</summary>
    private void Advance()
    {
        var next = DropSleepers();
        if (haltsAt <= Math.Min(next, Timing.MaxTicks))
        {
            End(haltsAt, Machine.Ending.Halted);
        }
        else if (next < Timing.MaxTicks)
        {
            Now = next;
        }
        else
        {
            var lastAction = Processors.Max(pe => pe.Finish);
            var stuck = next == Processor.Never && lastAction <= Timing.MaxTicks && !Array.Exists(Processors, pe => pe.Spins);
            End(stuck ? lastAction : Timing.MaxTicks, stuck ? Machine.Ending.Starved : Machine.Ending.TickLimit);
        }

        for (; poked < Plan.Pokes.Length && Plan.Pokes[poked].Tick <= Now; poked++)
        {
            var poke = Plan.Pokes[poked];
            ByPe[poke.Pe]!.Memory[poke.Address] = poke.Value;
        }
    }

    /// <summary>Takes the PEs that wait for another off the list, and gives the earliest tick of the rest.</summary>
    private long DropSleepers()
    {
        var (next, kept) = (Processor.Never, 0);
        for (var index = 0; index < awake.Count; index++)
        {
            var pe = awake[index];
            pe.Listed = pe.Wake != Processor.Never;
            if (pe.Listed)
            {
                next = Math.Min(next, pe.Wake);
                awake[kept++] = pe;
            }
        }

        awake.RemoveRange(kept, awake.Count - kept);
        return next;
    }

    private void End(long tick, Ending ending)
    {
        Now = tick;
        InCycle = WaitCycles.Find(ByPe);
        var deadlocked = ending == Machine.Ending.Starved && InCycle.Contains(true);
        Ending = Array.Exists(Processors, pe => pe.State == PeState.Crashed) ? Machine.Ending.Crashed : deadlocked ? Machine.Ending.Deadlock : ending;
    }
}
