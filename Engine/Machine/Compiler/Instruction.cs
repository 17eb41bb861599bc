using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>What an <see cref="Instruction"/> does, in terms of its fields.</summary>
internal enum Opcode : byte
{
    /// <summary>Target = right.</summary>
    Move,

    /// <summary>Zeroes <see cref="Instruction.Extra"/> slots from the target on.</summary>
    Clear,
    Add,
    Subtract,
    Multiply,

    /// <summary>Target = left, with the <see cref="Operator"/> in <see cref="Instruction.Extra"/>, right.</summary>
    OnInts,
    OnReals,

    /// <summary>Target = left × <see cref="Instruction.Extra"/> + right, where right must be below that size.</summary>
    Index,

    /// <summary>Target = the slot numbered right; or, for a store, that slot = left.</summary>
    LoadLocal,
    StoreLocal,

    /// <summary>The same for the private variables outside every frame.</summary>
    LoadGlobal,
    StoreGlobal,
    Pid,

    /// <summary>Goes to the instruction in <see cref="Instruction.Target"/>; those after it, if left so compares with right.</summary>
    Jump,
    JumpIfLess,
    JumpIfLessOrEqual,
    JumpIfGreater,
    JumpIfGreaterOrEqual,
    JumpIfEqual,
    JumpIfNotEqual,

    /// <summary>The jump back at the end of a loop. <see cref="Instruction.Extra"/> is 1 if the loop only polls.</summary>
    Loop,

    /// <summary>A polling loop is over.</summary>
    Proceed,

    /// <summary>Calls function <see cref="Instruction.Extra"/> with its frame at slot left, just after its arguments.</summary>
    Call,
    Return,
    Step,
    Work,
    Touch,

    /// <summary>Works for the delay in the target slot, which doubles up to right.</summary>
    BackOff,

    /// <summary>An access of kind <see cref="Instruction.Extra"/> through the pointer right, with left as its operand.</summary>
    Access,

    /// <summary>Reads through the pointer right without an access.</summary>
    Peek,
    Fence,
    Random,
    Clock,
    BeforeProbe,

    /// <summary>Probe number <see cref="Instruction.Extra"/>, with its arguments in the slots from left on.</summary>
    Probe,
    End,
}

/// <summary>
/// One instruction of compiled C. Its operands are slots of the current frame. The right one is slot <see cref="Right"/> plus
/// <see cref="Constant"/>; slot 0 always holds 0, so one form serves variables, constants and array elements.
/// </summary>
internal struct Instruction
{
    public Opcode Opcode;
    public int Target;
    public int Left;
    public int Right;
    public long Constant;
    public int Extra;

    /// <summary>An index into <see cref="Executable.Lines"/>.</summary>
    public int Line;
}

/// <summary>A value as an instruction's right operand names it.</summary>
internal readonly record struct Operand(WordType Type, int Slot, long Constant = 0)
{
    public static Operand Zero { get; } = new(WordType.Int, 0);

    public bool IsConstant => Slot == 0;

    public static Operand Of(Constant constant) => new(constant.Type, 0, constant.Value);
}

/// <summary>What is known of an instruction apart from what running it needs.</summary>
/// <param name="LiveSlots">The slots of the frame that hold anything at this point.</param>
/// <param name="Locals">The variable declared last of those in scope.</param>
/// <param name="Subject">The array that it indexes.</param>
internal readonly record struct InstructionNote(SourceSpan Span, int LiveSlots, Function? Function, PrivateVariable? Locals, string? Subject);
