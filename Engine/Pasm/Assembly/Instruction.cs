namespace Latticework.Engine.Pasm.Assembly;

/// <summary>The data instructions come first, up to <see cref="Nop"/>.</summary>
internal enum Operation : byte
{
    Move, Moveq, Lea, Clr, Add, Addq, Sub, Subq, Cmp, Tst, Neg, Not, And, Or, Eor, Ext, Swap, Lsl, Lsr, Asr, Mulu, Divu, Nop,
    Branch, Dbra, Mask, Where, Elsewhere, EndMask, IfAny, IfAll, IfNone, Mimd, Simd,
}

internal enum Condition : byte
{
    Always, Eq, Ne, Lt, Le, Gt, Ge, Hi, Ls, Cc, Cs, Mi, Pl, Vc, Vs,
}

/// <summary>The addressing modes, as flags so that a set of them says what an instruction allows.</summary>
[Flags]
internal enum Mode : ushort
{
    None = 0,
    Data = 1,
    Address = 2,
    Indirect = 4,
    PostIncrement = 8,
    PreDecrement = 16,
    Displaced = 32,
    Indexed = 64,
    Short = 128,
    Long = 256,
    Immediate = 512,

    /// <summary>A small value inside the instruction's first word.</summary>
    Quick = 1024,

    Control = Indirect | Displaced | Indexed | Short | Long,
    Memory = Control | PostIncrement | PreDecrement,
    Alterable = Data | Memory,
    Any = Alterable | Address | Immediate,
}

/// <param name="Register">0 to 7 for D0 to D7, and 8 to 15 for A0 to A7.</param>
/// <param name="Value">The displacement, address or value.</param>
/// <param name="Index">The data register whose low word an indexed operand adds.</param>
internal readonly record struct Operand(Mode Mode, byte Register = 0, int Value = 0, byte Index = 0)
{
    public bool Is(Mode modes) => (Mode & modes) != 0;
}

/// <summary>One assembled line. An instruction with one operand has it as its <see cref="Destination"/>.</summary>
/// <param name="Line">Its index among the program's lines.</param>
internal sealed record Instruction(Operation Operation, int Line, SourceSpan Span, string Text)
{
    public bool OnControlUnit { get; init; }

    /// <summary>In bytes.</summary>
    public int Size { get; init; } = 2;

    public Operand Source { get; init; }

    public Operand Destination { get; init; }

    public Condition Condition { get; init; }

    /// <summary>The index of a branch's target or, for <c>mimd</c>, of its <c>simd</c>.</summary>
    public int Target { get; init; }

    /// <summary>The PEs that a <c>mask</c> or <c>maskbits</c> names, a bit each.</summary>
    public ulong[] Named { get; init; } = [];

    public int Words { get; init; } = 1;

    /// <summary>Of a data instruction, without the part that depends on its data.</summary>
    public int Clocks { get; init; }

    public bool IsData => Operation <= Operation.Nop;
}

/// <param name="Size">Of one value, in bytes.</param>
internal sealed record DataBlock(int Address, int Size, int Count, SourceSpan Span);

/// <param name="Memory">As every processor's starts, from address 0 to the end of the data.</param>
/// <param name="Lines">The source, for listings.</param>
internal sealed record Program(IReadOnlyList<Instruction> Instructions, IReadOnlyDictionary<string, DataBlock> Blocks, byte[] Memory, string[] Lines)
{
    public const int MemoryBytes = 256 << 10;
    public const int DataStart = 0x1000;
}

/// <summary>The PEs' network locations. They are short addresses below 0, and so hide no memory.</summary>
internal enum Port
{
    NetSet = -0x7F00,
    DtrIn = NetSet + 2,
    NetGo = NetSet + 4,
    DtrOut = NetSet + 6,
    PeId = NetSet + 8,
}
