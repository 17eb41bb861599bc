using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Pasm.Assembly;

namespace Latticework.Engine.Pasm.Execution;

/// <summary>The control unit and its PEs, running a program with no regard to time. What they do comes out as a trace.</summary>
internal sealed class Computer
{
    private const long MostPeInstructions = 1_000_000_000;
    private const int JumpWords = 3;
    private const int JumpClocks = 12;
    private const int MaskClocks = 2;

    private readonly PasmPlan plan;
    private readonly IReadOnlyList<Instruction> code;
    private readonly Action<TraceStep> trace;
    private readonly Budget budget;
    private readonly MaskStack everyPe;
    private int next;
    private long wordsSinceReset;

    /// <summary>The trace's instructions, and the slowest PE's in MIMD mode.</summary>
    private long counted;

    /// <summary>The PE that is at work and its instruction, for a fault's message.</summary>
    private (int? Pe, Instruction? Instruction) atWork;

    public Computer(PasmPlan plan, Action<TraceStep> trace, Budget budget)
    {
        (this.plan, this.trace, this.budget, code) = (plan, trace, budget, plan.Program.Instructions);
        var pages = PagedMemory.Pages(plan.Program.Memory);
        Network = new CubeNetwork(plan.Pes);
        ControlUnit = new Processor(0, new PagedMemory(pages), null);
        Pes = [.. Enumerable.Range(0, plan.Pes).Select(pe => new Processor(pe, plan.Data.Fill(new PagedMemory(pages), pe), Network))];
        Masks = everyPe = MaskStack.All(plan.Pes);
    }

    public Processor ControlUnit { get; }

    public Processor[] Pes { get; }

    public CubeNetwork Network { get; }

    public MaskStack Masks { get; private set; }

    public bool Done => next >= code.Count;

    /// <summary>Instructions of the program, with a MIMD stretch as one.</summary>
    public int Executed { get; private set; }

    /// <summary>The value of <see cref="Executed"/> after the last instruction that sent anything.</summary>
    public int LastTransfer { get; private set; } = -1;

    /// <summary>The instruction last begun and the PE, if any, that was doing it: after a fault, those to blame.</summary>
    public (int? Pe, Instruction? Instruction) AtWork => atWork;

    /// <exception cref="DesignException">The program does something that cannot be done, or runs too long.</exception>
    public void Step()
    {
        var instruction = code[next];
        atWork = (null, instruction);
        try
        {
            next = Do(instruction) ?? next + 1;
            Executed++;
        }
        catch (ProcessorFault fault)
        {
            var blamed = atWork.Instruction!;
            throw new DesignException($"In {(atWork.Pe is { } pe ? $"PE {pe}" : "the CU")}, at {Spelling.Quote(blamed.Text)}: {fault.Message}.", blamed.Span);
        }
    }

    /// <returns>The next instruction, unless it is the following one.</returns>
    private int? Do(Instruction instruction)
    {
        switch (instruction.Operation)
        {
            case var _ when instruction is { IsData: true, OnControlUnit: true }:
                Emit(StepKind.Cu, instruction.Words, ControlUnit.Execute(instruction));
                return null;
            case var _ when instruction.IsData:
                Send(StepKind.Pe, instruction.Words, Broadcast(instruction));
                return null;
            case Operation.Branch or Operation.Dbra:
                bool taken = ControlUnit.Takes(instruction);
                Emit(StepKind.Branch, instruction.Words, Processor.BranchClocks(instruction, taken));
                return taken ? instruction.Target : null;
            case Operation.IfAny or Operation.IfAll or Operation.IfNone:
                int satisfied = Ask(instruction.Condition).Count;
                bool holds =
                    instruction.Operation switch { Operation.IfAny => satisfied > 0, Operation.IfAll => satisfied == Masks.Count, _ => satisfied == 0 };
                Emit(StepKind.Query, instruction.Words, Processor.BranchClocks(instruction, holds) + MaskClocks);
                return holds ? instruction.Target : null;
            case Operation.Mimd:
                Send(StepKind.Pe, instruction.Words, RunAlone(next + 1, instruction.Target));
                return instruction.Target + 1;
            default:
                var masks = instruction.Operation switch
                {
                    Operation.Mask => Masks.Push(instruction.Named),
                    Operation.Where => Ask(instruction.Condition),
                    _ when Masks.Below is null => throw new ProcessorFault("there is no mask to pop, and every PE is enabled"),
                    Operation.Elsewhere => Masks.Others(),
                    _ => Masks.Below,
                };
                Emit(instruction.Operation == Operation.Where ? StepKind.Query : StepKind.Mask, instruction.Words, MaskClocks);
                Masks = masks;
                return null;
        }
    }

    /// <returns>The slowest enabled PE's clocks.</returns>
    private int Broadcast(Instruction instruction)
    {
        var (enabled, clocks) = (Masks.Top, 0);
        for (int word = 0; word < enabled.Length; word++)
        {
            for (ulong bits = enabled[word]; bits != 0; bits &= bits - 1)
            {
                int pe = (word << 6) + BitOperations.TrailingZeroCount(bits);
                atWork.Pe = pe;
                clocks = Math.Max(clocks, Pes[pe].Execute(instruction));
            }
        }

        atWork.Pe = null;
        LastTransfer = Network.Transfer() ? Executed + 1 : LastTransfer;
        return Network.Conflict is var (first, second, stage, link)
            ? throw new DesignException(
                $"A network conflict: PE {first} (to {Network.Destinations[first]}) and PE {second} (to {Network.Destinations[second]}) "
                + $"both need link {link} after stage {stage}. Send in two passes, under masks.",
                instruction.Span)
            : clocks;
    }

    /// <summary>Has the enabled PEs store their flags, and gives the stack with those that satisfy the condition on top.</summary>
    private MaskStack Ask(Condition condition)
    {
        Send(StepKind.StoreFlags, 2, Masks.Count > 0 ? 16 : 0);
        var satisfied = new ulong[Masks.Top.Length];
        for (int pe = 0; pe < Pes.Length; pe++)
        {
            satisfied[pe >> 6] |= (Pes[pe].Holds(condition) ? 1UL : 0) << pe;
        }

        return Masks.Push(satisfied);
    }

    /// <summary>Each enabled PE runs a stretch by itself.</summary>
    /// <returns>The slowest one's clocks, with a jump there and one back.</returns>
    private int RunAlone(int first, int end)
    {
        var (slowest, mostSteps) = (0, 0);
        Network.Closed = true;
        foreach (int pe in Enumerable.Range(0, Pes.Length).Where(Masks.Enables))
        {
            var (processor, clocks, steps) = (Pes[pe], 2 * JumpClocks, 0);
            for (int at = first; at < end;)
            {
                var instruction = code[at];
                atWork = (pe, instruction);
                CheckLimits(counted + ++steps);
                bool taken = !instruction.IsData && processor.Takes(instruction);
                clocks += instruction.IsData ? processor.Execute(instruction) : Processor.BranchClocks(instruction, taken);
                at = taken ? instruction.Target : at + 1;
            }

            (slowest, mostSteps) = (Math.Max(slowest, clocks), Math.Max(mostSteps, steps));
            budget.Check();
        }

        (Network.Closed, atWork) = (false, (null, code[next]));
        counted += mostSteps;
        return slowest;
    }

    /// <summary>A PE instruction, after the jump that makes room for it in the queue's address space, if that is due.</summary>
    private void Send(StepKind kind, int words, int clocks)
    {
        if (wordsSinceReset + words + JumpWords > plan.QueueSpace)
        {
            CheckLimits(++counted);
            trace(new TraceStep(StepKind.Jump, next, JumpWords, JumpClocks, Executed, everyPe));
            wordsSinceReset = 0;
        }

        wordsSinceReset += words;
        Emit(kind, words, clocks);
    }

    private void Emit(StepKind kind, int words, int clocks)
    {
        CheckLimits(++counted);
        trace(new TraceStep(kind, next, words, clocks, Executed + 1, Masks));
    }

    private void CheckLimits(long instructions)
    {
        if (instructions > plan.MostInstructions || instructions * Pes.Length > MostPeInstructions)
        {
            throw new DesignException(
                instructions > plan.MostInstructions
                    ? $"The program is still running after 'maxInstructions', {plan.MostInstructions}. Does this loop end?"
                    : $"The program is still running at the limit of 10^9 for instructions times 'pes', before 'maxInstructions'. Does this loop end?",
                atWork.Instruction!.Span);
        }

        if ((instructions & 0xFF) == 0)
        {
            budget.Check();
        }
    }
}
