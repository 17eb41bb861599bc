namespace Latticework.Engine.Lattice;

internal enum Outcome { Halted, TickLimit, Deadlock, Starved, Crashed }

/// <summary>One phase in progress. A tick visits only the PEs that may act, and ticks in which none can are skipped.</summary>
internal sealed class PhaseRun
{
    private readonly List<Processor> awake = [];
    private long stopAt = Processor.Never;
    private long lastHalt;
    private int halted;
    private int poked;

    /// <param name="earlier">The phases before it, whose variables and output streams it inherits.</param>
    public PhaseRun(LatticePlan design, Timing timing, List<PhaseRun> earlier)
    {
        (Plan, Timing) = (design.Phases[earlier.Count], timing);
        Channels = [.. Plan.Wires.SelectMany(wire => new Channel[] { new(wire), new(wire) })];
        foreach (var (index, wire) in Plan.Wires.Index())
        {
            if (wire.In is { } name)
            {
                Channels[(index * 2) + 1].Stream = earlier.SelectMany(phase => phase.Outputs).LastOrDefault(output => output.Name.Is(name)).Data
                    ?? design.Inputs[name.Name][name.Index - 1];
            }

            if (wire.Out is { } output)
            {
                var known = Outputs.Find(other => other.Name.Is(output)).Data;
                Channels[index * 2].Stream = known ?? [];
                Outputs.AddRange(known is null ? [(output, Channels[index * 2].Stream!)] : []);
            }
        }

        Outputs = [.. Outputs.OrderBy(output => output.Name.Name, StringComparer.OrdinalIgnoreCase).ThenBy(output => output.Name.Index)];
        ByPe = [.. Plan.Setups.Select(setup => setup is null ? null : Load(setup, earlier))];
        Processors = [.. ByPe.OfType<Processor>()];
        stopAt = Processors.Length == 0 ? 0 : stopAt;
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

    public List<(StreamName Name, List<Datum> Data)> Outputs { get; } = [];

    /// <summary>The tick whose actions are next or, once there is an outcome, the phase's length.</summary>
    public long Now { get; private set; }

    public Outcome? Outcome { get; private set; }

    /// <summary>By PE, once there is an outcome.</summary>
    public bool[] InCycle { get; private set; } = [];

    public long Actions { get; set; }

    public long Messages { get; set; }

    public int Delivered { get; set; }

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
            stopAt = lastHalt;
        }
        else if (Plan.Until == PhasePlan.Any || Plan.Until == pe.Setup.Pe)
        {
            stopAt = Math.Min(stopAt, pe.Finish);
        }
    }

    public void Step()
    {
        for (; poked < Plan.Pokes.Length && Plan.Pokes[poked].Tick <= Now; poked++)
        {
            ByPe[Plan.Pokes[poked].Pe]!.Memory[Plan.Pokes[poked].Address] = Plan.Pokes[poked].Value;
        }

        for (int index = 0, count = awake.Count; index < count; index++)
        {
            if (awake[index].Wake <= Now)
            {
                awake[index].Act();
            }
        }

        Advance();
    }

    private Processor Load(PeSetup setup, List<PhaseRun> earlier)
    {
        var pe = new Processor(setup, this);
        foreach (var old in earlier.Select(phase => phase.ByPe[setup.Pe]).OfType<Processor>())
        {
            foreach (var (source, target) in old.Setup.Code.Variables.Where(variable => variable.Type != XxType.Port)
                .Join(setup.Code.Variables, Shape, Shape, (source, target) => (source, target)))
            {
                Array.Copy(old.Memory, source.Offset, pe.Memory, target.Offset, target.Length);
            }
        }

        foreach (var (parameter, value) in setup.Code.Parameters.Zip(setup.Arguments))
        {
            pe.Memory[parameter.Offset] = value;
        }

        foreach (var (index, port) in setup.Code.Ports.Index())
        {
            if (Plan.EndOf(setup.Pe, port) is var end and >= 0)
            {
                var (outward, inward, wire) = (Channels[end], Channels[end ^ 1], Plan.Wires[end / 2]);
                (outward.Writer, inward.Reader) = (pe, pe);
                pe.Outward[index + 1] = wire.Pad == 0 || wire.Out is not null ? outward : null;
                pe.Inward[index + 1] = wire.Pad == 0 || wire.In is not null ? inward : null;
            }
        }

        return pe;
    }

    private static (string, XxType, int, int) Shape(Variable variable) => (variable.Name.ToLowerInvariant(), variable.Type, variable.Rows, variable.Columns);

    private void Advance()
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
        if (stopAt <= Math.Min(next, Timing.MaxTicks))
        {
            End(stopAt, Lattice.Outcome.Halted);
        }
        else if (next < Timing.MaxTicks)
        {
            Now = next;
        }
        else if (next == Processor.Never && !Processors.Any(pe => pe.Spins) && Processors.Max(pe => pe.Finish) is var last && last <= Timing.MaxTicks)
        {
            End(last, Lattice.Outcome.Starved);
        }
        else
        {
            End(Timing.MaxTicks, Lattice.Outcome.TickLimit);
        }
    }

    private void End(long tick, Outcome outcome)
    {
        int Peer(int pe) => ByPe[pe] is { State: PeState.Blocked, Wake: Processor.Never } waiting ? waiting.PeerPe : -1;

        (Now, InCycle) = (tick, new bool[ByPe.Length]);
        var walks = new int[ByPe.Length];
        for (var start = 0; start < ByPe.Length; start++)
        {
            var pe = start;
            for (; pe >= 0 && walks[pe] == 0; pe = Peer(pe))
            {
                walks[pe] = start + 1;
            }

            for (; pe >= 0 && walks[pe] == start + 1 && !InCycle[pe]; pe = Peer(pe))
            {
                InCycle[pe] = true;
            }
        }

        Outcome = Processors.Any(pe => pe.State == PeState.Crashed) ? Lattice.Outcome.Crashed
            : outcome == Lattice.Outcome.Starved && InCycle.Contains(true) ? Lattice.Outcome.Deadlock
            : outcome;
    }
}
