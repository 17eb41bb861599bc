namespace Latticework.Engine.Pasm.Assembly;

/// <summary>What a mnemonic means, and the operands and sizes that it may have.</summary>
/// <param name="Sizes">The suffixes allowed.</param>
internal sealed record Spelt(Operation Operation, string Sizes, Mode Source, Mode Destination, string Help);

/// <summary>The facts of the processor: its data instructions, their lengths and their clocks, as in Motorola's manual.</summary>
internal static class Mc68000
{
    private const Mode NoAddress = Mode.Any & ~Mode.Address;
    private const Mode Writable = Mode.Alterable | Mode.Address;

    public static IReadOnlyDictionary<string, Spelt> Mnemonics { get; } = new Dictionary<string, Spelt>
    {
        ["move"] = new(Operation.Move, "bwl", Mode.Any, Writable, "Copies a value."),
        ["movea"] = new(Operation.Move, "wl", Mode.Any, Mode.Address, "Copies to an address register, and leaves the flags."),
        ["moveq"] = new(Operation.Moveq, "l", Mode.Immediate, Mode.Data, "Sets a whole data register to a value from -128 to 127."),
        ["lea"] = new(Operation.Lea, "l", Mode.Control, Mode.Address, "Puts an operand's address into an address register."),
        ["clr"] = new(Operation.Clr, "bwl", Mode.None, Mode.Alterable, "Sets to 0."),
        ["add"] = new(Operation.Add, "bwl", Mode.Any, Writable, "Adds the first operand to the second."),
        ["adda"] = new(Operation.Add, "wl", Mode.Any, Mode.Address, "Adds to an address register, and leaves the flags."),
        ["addi"] = new(Operation.Add, "bwl", Mode.Immediate, Mode.Alterable, "Adds a value."),
        ["addq"] = new(Operation.Addq, "bwl", Mode.Immediate, Writable, "Adds 1 to 8, in one word."),
        ["sub"] = new(Operation.Sub, "bwl", Mode.Any, Writable, "Subtracts the first operand from the second."),
        ["suba"] = new(Operation.Sub, "wl", Mode.Any, Mode.Address, "Subtracts from an address register, and leaves the flags."),
        ["subi"] = new(Operation.Sub, "bwl", Mode.Immediate, Mode.Alterable, "Subtracts a value."),
        ["subq"] = new(Operation.Subq, "bwl", Mode.Immediate, Writable, "Subtracts 1 to 8, in one word."),
        ["cmp"] = new(Operation.Cmp, "bwl", Mode.Any, Writable, "Sets the flags by the second operand less the first."),
        ["cmpa"] = new(Operation.Cmp, "wl", Mode.Any, Mode.Address, "Compares an address register."),
        ["cmpi"] = new(Operation.Cmp, "bwl", Mode.Immediate, Mode.Alterable, "Compares with a value."),
        ["tst"] = new(Operation.Tst, "bwl", Mode.None, Mode.Alterable, "Sets the flags by a value."),
        ["neg"] = new(Operation.Neg, "bwl", Mode.None, Mode.Alterable, "Subtracts from 0."),
        ["not"] = new(Operation.Not, "bwl", Mode.None, Mode.Alterable, "Inverts every bit."),
        ["and"] = new(Operation.And, "bwl", NoAddress, Mode.Alterable, "Bitwise and."),
        ["andi"] = new(Operation.And, "bwl", Mode.Immediate, Mode.Alterable, "Bitwise and with a value."),
        ["or"] = new(Operation.Or, "bwl", NoAddress, Mode.Alterable, "Bitwise or."),
        ["ori"] = new(Operation.Or, "bwl", Mode.Immediate, Mode.Alterable, "Bitwise or with a value."),
        ["eor"] = new(Operation.Eor, "bwl", Mode.Data | Mode.Immediate, Mode.Alterable, "Bitwise exclusive or."),
        ["eori"] = new(Operation.Eor, "bwl", Mode.Immediate, Mode.Alterable, "Bitwise exclusive or with a value."),
        ["ext"] = new(Operation.Ext, "wl", Mode.None, Mode.Data, "Extends the sign of the lower half."),
        ["swap"] = new(Operation.Swap, "w", Mode.None, Mode.Data, "Exchanges a register's two words."),
        ["lsl"] = new(Operation.Lsl, "bwl", Mode.Data | Mode.Immediate, Mode.Data, "Shifts left."),
        ["lsr"] = new(Operation.Lsr, "bwl", Mode.Data | Mode.Immediate, Mode.Data, "Shifts right, bringing in zeros."),
        ["asr"] = new(Operation.Asr, "bwl", Mode.Data | Mode.Immediate, Mode.Data, "Shifts right, keeping the sign."),
        ["mulu"] = new(Operation.Mulu, "w", NoAddress, Mode.Data, "Multiplies two words into a long word, in 38 clocks and 2 for each one bit of the source."),
        ["divu"] = new(Operation.Divu, "w", NoAddress, Mode.Data, "Divides a long word by a word: the remainder goes above the quotient. 140 clocks."),
        ["nop"] = new(Operation.Nop, "", Mode.None, Mode.None, "Does nothing."),
    };

    /// <summary>Whether the two operands, each allowed by itself, may stand together.</summary>
    public static bool Pairs(Operation operation, Operand source, Operand destination) => !destination.Is(Mode.Memory) || operation switch
    {
        Operation.Add or Operation.Sub or Operation.And or Operation.Or => source.Is(Mode.Data | Mode.Immediate),
        Operation.Cmp => source.Is(Mode.Immediate),
        _ => true,
    };

    public static int Words(int size, Operand source, Operand destination) => 1 + Extension(source, size) + Extension(destination, size);

    /// <summary>Without what shifts and <c>mulu</c> add for their data.</summary>
    public static int Clocks(Operation operation, int size, Operand source, Operand destination)
    {
        int extra = size == 4 ? 4 : 0;
        int operands = Time(source, size) + Time(destination, size);
        return operation switch
        {
            Operation.Move => 4 + operands - (destination.Is(Mode.PreDecrement) ? 2 : 0),
            Operation.Moveq or Operation.Ext or Operation.Swap or Operation.Nop => 4,
            Operation.Lea => source.Is(Mode.Indexed) ? 12 : Time(source, 2),
            Operation.Cmp or Operation.Tst => 4 + operands
                + (operation == Operation.Cmp && (destination.Is(Mode.Address) || (size == 4 && destination.Is(Mode.Data))) ? 2 : 0),
            Operation.Lsl or Operation.Lsr or Operation.Asr => 6 + (extra / 2),
            Operation.Mulu => 38 + operands,
            Operation.Divu => 140 + operands,
            _ when destination.Is(Mode.Memory) => 8 + extra + operands,
            Operation.Clr or Operation.Neg or Operation.Not => 4 + (extra / 2),
            _ when destination.Is(Mode.Address) && size == 2 => 8 + operands,
            _ => 4 + (source.Is(Mode.Memory) ? extra / 2 : extra) + operands,
        };
    }

    private static int Extension(Operand operand, int size) => operand.Mode switch
    {
        Mode.Displaced or Mode.Indexed or Mode.Short => 1,
        Mode.Long => 2,
        Mode.Immediate => size == 4 ? 2 : 1,
        _ => 0,
    };

    private static int Time(Operand operand, int size) => (size == 4 && operand.Is(Mode.Memory | Mode.Immediate) ? 4 : 0) + operand.Mode switch
    {
        Mode.Indirect or Mode.PostIncrement or Mode.Immediate => 4,
        Mode.PreDecrement => 6,
        Mode.Displaced or Mode.Short => 8,
        Mode.Indexed => 10,
        Mode.Long => 12,
        _ => 0,
    };
}
