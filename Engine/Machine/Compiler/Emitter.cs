using System.Runtime.InteropServices;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>A place in the code that jumps may name before it is known.</summary>
internal sealed class Label
{
    public List<int> Jumps { get; } = [];
}

/// <summary>
/// Collects a program's code. Slots are used as a stack, and every slot below <see cref="Depth"/> has been written, so two processes
/// that are in the same state have the same words.
/// </summary>
internal sealed class Emitter(Sources sources)
{
    private readonly List<Instruction> code = [];
    private readonly List<InstructionNote> notes = [];
    private int lastLanding;

    public List<Probe> Probes { get; } = [];

    public Function? Function { get; set; }

    /// <summary>The variable declared last of those in scope.</summary>
    public PrivateVariable? Locals { get; set; }

    /// <summary>The first free slot.</summary>
    public int Depth
    {
        get;
        set
        {
            field = value;
            Function?.FrameSize = Math.Max(Function.FrameSize, value + 1);
        }
    }

    public Instruction[] Code => [.. code];

    public InstructionNote[] Notes => [.. notes];

    /// <summary>The next instruction's index, for a jump back to it.</summary>
    public int Landing() => lastLanding = code.Count;

    public void Emit(Opcode opcode, SourceSpan span, int target = 0, int left = 0, Operand right = default, int extra = 0, string? subject = null)
    {
        code.Add(new Instruction
        {
            Opcode = opcode,
            Target = target,
            Left = left,
            Right = right.Slot,
            Constant = right.Constant,
            Extra = extra,
            Line = sources.LineAt(span),
        });
        notes.Add(new InstructionNote(sources.Place(span), Depth, Function, Locals, subject));
    }

    /// <summary>Emits an instruction whose result goes to a slot, and frees every slot above that.</summary>
    public Operand Result(int slot, WordType type, Opcode opcode, SourceSpan span, int left = 0, Operand right = default, int extra = 0)
    {
        Emit(opcode, span, slot, left, right, extra);
        Depth = slot + 1;
        return new Operand(type, slot);
    }

    /// <summary>Puts a value in exactly this slot, and frees every slot above.</summary>
    public Operand Keep(Operand value, int slot, SourceSpan span)
    {
        if (value.Slot != slot || value.Constant != 0)
        {
            return Result(slot, value.Type, Opcode.Move, span, right: value);
        }

        Depth = slot + 1;
        return value;
    }

    /// <summary>The slot of a value that is to be a left operand, which can have no constant part.</summary>
    public int SlotOf(Operand value, SourceSpan span) => value.Constant == 0 ? value.Slot : Keep(value, Depth, span).Slot;

    /// <summary>Copies a value to a variable's slot. Where the last instruction worked it out, that instruction is aimed there instead.</summary>
    /// <param name="firstPartial">The slots from here on hold partial results that nothing else needs.</param>
    public void Assign(int slot, Operand value, int firstPartial, SourceSpan span)
    {
        ref var last = ref CollectionsMarshal.AsSpan(code)[^1];
        if (value.Slot >= firstPartial && value.Constant == 0 && lastLanding < code.Count && last.Target == value.Slot
            && last.Opcode is >= Opcode.Add and <= Opcode.OnReals)
        {
            last.Target = slot;
        }
        else
        {
            Emit(Opcode.Move, span, slot, right: value);
        }
    }

    public void Jump(Label label, SourceSpan span, Opcode opcode = Opcode.Jump, int left = 0, Operand right = default)
    {
        label.Jumps.Add(code.Count);
        Emit(opcode, span, 0, left, right);
    }

    public void Place(Label label)
    {
        foreach (int jump in label.Jumps)
        {
            CollectionsMarshal.AsSpan(code)[jump].Target = Landing();
        }
    }

    /// <summary>Changes what an earlier <see cref="Opcode.Move"/> does into a conversion of an int to a double.</summary>
    public void MakeReal(int move)
    {
        ref var instruction = ref CollectionsMarshal.AsSpan(code)[move];
        (instruction.Opcode, instruction.Extra) = (Opcode.OnInts, (int)Operator.ToReal);
    }
}
