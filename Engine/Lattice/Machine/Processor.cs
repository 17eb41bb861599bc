namespace Latticework.Engine.Lattice;

internal enum PeState { Running, Blocked, Halted, Crashed }

internal readonly record struct Parcel(Datum Datum, long Sent, long Arrives);

/// <summary>One direction of a wire, with the buffer at its end. At a pad it has no writer, or no reader.</summary>
internal sealed class Channel(LatticeWire wire)
{
    public LatticeWire Wire => wire;

    public Queue<Parcel> Parcels { get; } = new();

    /// <summary>A pad's stream.</summary>
    public List<Datum>? Stream { get; set; }

    /// <summary>How many values have been taken, or at an output pad have left the wire.</summary>
    public int Taken { get; set; }

    public Processor? Reader { get; set; }

    public Processor? Writer { get; set; }

    public int Claimed { get; set; }

    public long FreedAt { get; set; } = -1;

    public int Freed { get; set; }
}

/// <summary>A PE running its code, one action at a time.</summary>
internal sealed class Processor(PeSetup setup, PhaseRun phase)
{
    public const long Never = long.MaxValue;

    private const int MostCalls = 1000;

    private readonly Instruction[] program = setup.Code.Instructions;
    private readonly Stack<int> returns = new();
    private long[] counters = new long[setup.Code.Loops * 2];
    private int next;
    private long busFreeAt;

    public PeSetup Setup => setup;

    public PhaseRun Phase => phase;

    public double[] Memory { get; } = new double[setup.Code.Cells];

    /// <summary>By port number; null where nothing comes in.</summary>
    public Channel?[] Inward { get; } = new Channel?[9];

    public Channel?[] Outward { get; } = new Channel?[9];

    public PeState State { get; private set; }

    /// <summary>The next tick at which it may be able to act.</summary>
    public long Wake { get; private set; }

    public long Busy { get; private set; }

    public long Finish { get; private set; }

    public string Error { get; private set; } = "";

    /// <summary>While blocked: the channel that it waits on, and its port's number.</summary>
    public Channel? Awaited { get; private set; }

    public int AwaitedPort { get; private set; }

    /// <summary>Whether it is in the phase's list of PEs to visit.</summary>
    public bool Listed { get; set; }

    /// <summary>It loops for ever without acting.</summary>
    public bool Spins { get; private set; }

    public Instruction Current => program[next];

    public string Name => $"{setup.Row} {setup.Column}";

    /// <summary>A PE is still running during its last action.</summary>
    public PeState Shown => State == PeState.Halted && Finish > phase.Now ? PeState.Running : State;

    public int PeerPe => phase.Plan.Grid.PeAt(Awaited!.Wire.Cells[0]) is var first && first != setup.Pe ? first : phase.Plan.Grid.PeAt(Awaited.Wire.Cells[^1]);

    public Datum ValueOf(Variable variable, int element = 0) => new(variable.Type, Memory[variable.Offset + element]);

    /// <summary>Goes past what takes no time, to the next action or the code's end.</summary>
    public void Settle()
    {
        for (var jumps = 0; program[next].Op == Op.Jump && !Spins; jumps++)
        {
            next = program[next].Jump;
            Spins = jumps > program.Length;
        }

        Wake = Spins ? Never : Finish;
        if (program[next].Op == Op.End)
        {
            Halt();
        }
    }

    /// <summary>The type of what has arrived at a port and is next.</summary>
    public XxType? Peek(int port) => port == 0 ? null : Arrived(Connected(Inward, port, "input"))?.Type;

    public void Act()
    {
        try
        {
            var duration = Perform(program[next]);
            if (duration > 0)
            {
                (Busy, Finish, State, Awaited) = (Busy + duration, phase.Now + duration, PeState.Running, null);
                phase.Actions++;
                Settle();
            }
        }
        catch (CrashException crash)
        {
            (State, Wake, Error, Awaited) = (PeState.Crashed, Never, $"line {Current.Line}: {crash.Message}", null);
        }
    }

    private void Halt()
    {
        (State, Wake) = (PeState.Halted, Never);
        phase.NoteHalt(this);
    }

    /// <summary>Gives the action's duration, or 0 where it must wait.</summary>
    private int Perform(Instruction instruction)
    {
        var counter = ((returns.Count * setup.Code.Loops) + instruction.Loop) * 2;
        switch (instruction.Op)
        {
            case Op.Assign:
                Store(instruction.Target!, instruction.Value!.Evaluate(this));
                break;
            case Op.Test when instruction.Value!.Evaluate(this) == 0:
            case Op.ForTest when counters[counter] > counters[counter + 1]:
            case Op.Break:
                next = instruction.Jump;
                return 1;
            case Op.ForStart:
                counters[counter] = (long)Datum.Coerce(instruction.Value!.Evaluate(this), XxType.Int);
                counters[counter + 1] = (long)Datum.Coerce(instruction.Other!.Evaluate(this), XxType.Int);
                return Perform(program[++next]);
            case Op.ForTest:
                Store(instruction.Target!, counters[counter]++);
                break;
            case Op.Read or Op.Write:
                var port = (int)instruction.Other!.Evaluate(this);
                if (!(instruction.Op == Op.Read ? Read(instruction.Target!, port) : Write(instruction.Value!, port)))
                {
                    return 0;
                }

                next++;
                return phase.Timing.IoTicks;
            case Op.Gosub:
                returns.Push(returns.Count + 1 < MostCalls ? next + 1 : throw new CrashException($"{MostCalls} nested gosubs"));
                Array.Resize(ref counters, Math.Max(counters.Length, (returns.Count + 1) * setup.Code.Loops * 2));
                next = instruction.Jump;
                return 1;
            case Op.Return:
                next = returns.TryPop(out var back) ? back : throw new CrashException("return with no gosub");
                return 1;
            case Op.Exit:
                next = program.Length - 1;
                return 1;
            case Op.ClearEos when (int)instruction.Other!.Evaluate(this) is var cleared && Peek(cleared) == XxType.Eos:
                Take(Inward[cleared]!);
                break;
        }

        next++;
        return 1;
    }

    private void Store(Place place, double value) => Memory[place.Address(this)] = Datum.Coerce(value, place.Type);

    private Channel Connected(Channel?[] channels, int port, string stream) => channels[port] ?? throw new CrashException(
        $"port '{setup.Code.Ports[port - 1]}' "
        + (phase.Plan.EndOf(setup.Pe, setup.Code.Ports[port - 1]) < 0 ? "has no wire" : $"leads to a pad with no {stream} stream"));

    private Datum? Arrived(Channel channel) =>
        channel.Stream is { } stream ? (channel.Taken < stream.Count ? stream[channel.Taken] : new Datum(XxType.Sint, 0))
        : channel.Parcels.TryPeek(out var parcel) && parcel.Arrives <= phase.Now ? parcel.Datum
        : null;

    private bool Wait(Channel channel, int port, long until)
    {
        (State, Awaited, AwaitedPort, Wake) = (PeState.Blocked, channel, port, until);
        return false;
    }

    private void Rouse(Channel channel, long tick)
    {
        if (Awaited == channel && Wake == Never)
        {
            Wake = tick;
            phase.Enlist(this);
        }
    }

    private bool Read(Place target, int port)
    {
        if (port == 0)
        {
            return target.Address(this) >= 0;
        }

        var channel = Connected(Inward, port, "input");
        if (Arrived(channel) is not { } datum)
        {
            return Wait(channel, port, channel.Parcels.TryPeek(out var coming) ? coming.Arrives : Never);
        }

        Store(target, datum.Type == XxType.Eos ? throw new CrashException($"read an EOS from port '{setup.Code.Ports[port - 1]}'") : datum.Value);
        Take(channel);
        return true;
    }

    private void Take(Channel channel)
    {
        channel.Taken++;
        if (channel.Stream is null)
        {
            var bytes = channel.Parcels.Dequeue().Datum.Bytes;
            (channel.Claimed, channel.FreedAt, channel.Freed) = (channel.Claimed - bytes, phase.Now, bytes);
            channel.Writer?.Rouse(channel, phase.Now + 1);
        }
    }

    private bool Write(Term value, int port)
    {
        if (port == 0)
        {
            value.Evaluate(this);
            return true;
        }

        var (channel, now, timing) = (Connected(Outward, port, "output"), phase.Now, phase.Timing);
        var room = timing.BufferSize - channel.Claimed - Datum.BytesOf(value.Type);
        if (busFreeAt > now || room < (channel.FreedAt == now ? channel.Freed : 0))
        {
            return Wait(channel, port, busFreeAt > now ? busFreeAt : room >= 0 ? now + 1 : Never);
        }

        var datum = new Datum(value.Type, value.Evaluate(this));
        var arrives = now + timing.IoTicks + ((long)timing.SwitchTicks * channel.Wire.Switches);
        if (timing.Interconnect == Interconnect.Pringle)
        {
            var (ready, count) = (now + timing.IoTicks, phase.Plan.Setups.Length);
            arrives = busFreeAt = ready + ((((setup.Pe - ready - timing.PollStart) % count) + count) % count) + 1;
        }

        phase.Messages++;
        channel.Parcels.Enqueue(new Parcel(datum, now, arrives));
        if (channel.Stream is { } stream)
        {
            stream.Add(datum);
            phase.Delivered++;
            for (; channel.Parcels.Peek().Arrives < now; channel.Taken++)
            {
                channel.Parcels.Dequeue();
            }
        }
        else
        {
            channel.Claimed += datum.Bytes;
            channel.Reader?.Rouse(channel, arrives);
        }

        return true;
    }
}
