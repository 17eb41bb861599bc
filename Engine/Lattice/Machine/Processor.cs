using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Machine;

internal enum PeState { Running, Blocked, Halted, Crashed }

/// <summary>A PE running its code, one action at a time.</summary>
internal sealed class Processor
{
    public const long Never = long.MaxValue;

    private const int MostCalls = 1000;

    /// <summary>The duration of an action that cannot start yet.</summary>
    private const int MustWait = 0;

    private readonly PhaseRun phase;
    private readonly Instruction[] program;
    private readonly Stack<int> returns = new();

    /// <summary>For each <c>gosub</c> level and each <c>for</c> loop, the next value and the last.</summary>
    private (long Next, long Last)[] counters;
    private int next;

    public Processor(PeSetup setup, PhaseRun phase)
    {
        (Setup, this.phase) = (setup, phase);
        program = setup.Code.Instructions;
        counters = new (long, long)[setup.Code.Loops];
        Memory = new double[setup.Code.Cells];
        Ports = new PortSet(this, phase);
    }

    public PeSetup Setup { get; }

    public double[] Memory { get; }

    public PortSet Ports { get; }

    public PeState State { get; private set; }

    /// <summary>The next tick at which it may be able to act.</summary>
    public long Wake { get; private set; }

    public long Busy { get; private set; }

    /// <summary>The end of its last action.</summary>
    public long Finish { get; private set; }

    public string Error { get; private set; } = "";

    /// <summary>Whether it is in the phase's list of PEs to visit.</summary>
    public bool Listed { get; set; }

    /// <summary>It loops for ever without acting.</summary>
    public bool Spins { get; private set; }

    public Instruction Current => program[next];

    public string Name => $"{Setup.Row} {Setup.Column}";

    /// <summary>A PE is still running during its last action.</summary>
    public PeState Shown => State == PeState.Halted && Finish > phase.Now ? PeState.Running : State;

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
            (State, Wake) = (PeState.Halted, Never);
            phase.NoteHalt(this);
        }
    }

    /// <summary>Starts the next action, waits, or crashes.</summary>
    public void Act()
    {
        try
        {
            var duration = Perform(program[next]);
            if (duration == MustWait)
            {
                (State, Wake) = (PeState.Blocked, Ports.RetryAt);
                return;
            }

            Busy += duration;
            (State, Finish) = (PeState.Running, phase.Now + duration);
            phase.Actions++;
            Settle();
        }
        catch (CrashException crash)
        {
            (State, Wake, Error) = (PeState.Crashed, Never, $"line {Current.Line}: {crash.Message}");
        }
    }

    /// <summary>Tells it that a channel will have a value, or room, at a tick.</summary>
    public void Rouse(Channel channel, long tick)
    {
        if (State == PeState.Blocked && Wake == Never && Ports.Awaited == channel)
        {
            Wake = tick;
            phase.Enlist(this);
        }
    }

    /// <summary>Gives the action's duration.</summary>
    private int Perform(Instruction instruction)
    {
        switch (instruction.Op)
        {
            case Op.Read or Op.Write:
                return Transfer(instruction);
            case Op.ForStart:
                CounterOf(instruction) = (AsInt(instruction.Value!), AsInt(instruction.Other!));
                return Perform(program[++next]);
            case Op.ForTest:
                next = Count(instruction) ? next + 1 : instruction.Jump;
                break;
            case Op.Assign:
                Store(instruction.Target!, instruction.Value!.Evaluate(this));
                next++;
                break;
            case Op.Test:
                next = instruction.Value!.Evaluate(this) != 0 ? next + 1 : instruction.Jump;
                break;
            case Op.ClearEos:
                Ports.ClearEos((int)instruction.Other!.Evaluate(this));
                next++;
                break;
            case Op.Gosub:
                Call(instruction.Jump);
                break;
            case Op.Return:
                next = returns.TryPop(out var back) ? back : throw new CrashException("return with no gosub");
                break;
            default:
                next = instruction.Op == Op.Break ? instruction.Jump : program.Length - 1;
                break;
        }

        return 1;
    }

    private int Transfer(Instruction instruction)
    {
        var port = (int)instruction.Other!.Evaluate(this);
        if (!(instruction.Op == Op.Read ? TryRead(instruction.Target!, port) : TryWrite(instruction.Value!, port)))
        {
            return MustWait;
        }

        next++;
        return phase.Timing.IoTicks;
    }

    private bool TryRead(Place target, int port)
    {
        // From port null the variable keeps its value, and its subscripts are still checked.
        var value = port == 0 ? target.Evaluate(this) : 0;
        if (port != 0 && !Ports.TryRead(port, out value))
        {
            return false;
        }

        Store(target, value);
        return true;
    }

    private bool TryWrite(Term value, int port)
    {
        var datum = new Datum(value.Type, value.Evaluate(this));
        return port == 0 || Ports.TryWrite(port, datum);
    }

    /// <summary>Starts a pass of a <c>for</c> loop, or returns false where none is left.</summary>
    private bool Count(Instruction test)
    {
        ref var counter = ref CounterOf(test);
        if (counter.Next > counter.Last)
        {
            return false;
        }

        Store(test.Target!, counter.Next++);
        return true;
    }

    private void Call(int label)
    {
        returns.Push(returns.Count + 1 < MostCalls ? next + 1 : throw new CrashException($"{MostCalls} nested gosubs"));
        Array.Resize(ref counters, Math.Max(counters.Length, (returns.Count + 1) * Setup.Code.Loops));
        next = label;
    }

    private ref (long Next, long Last) CounterOf(Instruction instruction) => ref counters[(returns.Count * Setup.Code.Loops) + instruction.Loop];

    private long AsInt(Term term) => (long)Datum.Coerce(term.Evaluate(this), XxType.Int);

    private void Store(Place place, double value) => Memory[place.Address(this)] = Datum.Coerce(value, place.Type);
}
