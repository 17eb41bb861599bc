using System.Numerics;
using Latticework.Engine.Pasm.Assembly;

namespace Latticework.Engine.Pasm.Execution;

/// <summary>An MC68000: a PE or, with no network, the control unit's.</summary>
internal sealed class Processor(int number, PagedMemory memory, CubeNetwork? network)
{
    private const int StackPointer = 15;

    private bool negative;
    private bool zero;
    private bool overflow;
    private bool carry;

    /// <summary>What the instruction in hand takes beyond its fixed clocks.</summary>
    private int extraClocks;

    /// <summary>D0 to D7, then A0 to A7.</summary>
    public uint[] Registers { get; } = new uint[16];

    public PagedMemory Memory => memory;

    public string Flags => $"{(negative ? 'N' : '-')}{(zero ? 'Z' : '-')}{(overflow ? 'V' : '-')}{(carry ? 'C' : '-')}";

    public static int Signed(uint value, int size) => (int)(value << (32 - (8 * size))) >> (32 - (8 * size));

    /// <summary>The clocks of a branch of the MC68000's own.</summary>
    public static int BranchClocks(Instruction branch, bool taken) => taken ? 10 : branch.Operation == Operation.Dbra ? 14 : 12;

    public bool Holds(Condition condition) => condition switch
    {
        Condition.Eq => zero,
        Condition.Ne => !zero,
        Condition.Lt => negative != overflow,
        Condition.Le => zero || negative != overflow,
        Condition.Gt => !zero && negative == overflow,
        Condition.Ge => negative == overflow,
        Condition.Hi => !carry && !zero,
        Condition.Ls => carry || zero,
        Condition.Cc => !carry,
        Condition.Cs => carry,
        Condition.Mi => negative,
        Condition.Pl => !negative,
        Condition.Vc => !overflow,
        Condition.Vs => overflow,
        _ => true,
    };

    /// <summary>Whether a branch is taken. <c>dbra</c> counts down as it does so.</summary>
    public bool Takes(Instruction branch)
    {
        if (branch.Operation != Operation.Dbra)
        {
            return Holds(branch.Condition);
        }

        uint count = Registers[branch.Destination.Register] - 1;
        Write(branch.Destination, 0, 2, count);
        return (ushort)count != ushort.MaxValue;
    }

    /// <summary>Does a data instruction.</summary>
    /// <returns>Its clocks.</returns>
    /// <exception cref="ProcessorFault">It cannot be done.</exception>
    public int Execute(Instruction instruction)
    {
        var (source, destination, size) = (instruction.Source, instruction.Destination, instruction.Size);
        extraClocks = 0;
        int from = Locate(source, size);
        uint value = instruction.Operation == Operation.Lea ? (uint)from : Read(source, from, size);
        if (destination.Mode == Mode.Address)
        {
            ToAddressRegister(instruction.Operation, ref Registers[destination.Register], value, size);
        }
        else if (instruction.Operation is Operation.Moveq or Operation.Swap or Operation.Mulu or Operation.Divu)
        {
            Registers[destination.Register] = Logical(Whole(instruction.Operation, Registers[destination.Register], source, value), 4);
            (negative, zero) = instruction.Operation == Operation.Divu
                ? ((short)Registers[destination.Register] < 0, (short)Registers[destination.Register] == 0)
                : (negative, zero);
        }
        else if (instruction.Operation != Operation.Nop)
        {
            int to = Locate(destination, size);
            uint old = instruction.Operation is Operation.Move or Operation.Clr ? 0 : Read(destination, to, size);
            uint result = Compute(instruction.Operation, old, value, size);
            if (instruction.Operation is not (Operation.Cmp or Operation.Tst))
            {
                Write(destination, to, size, result);
            }
        }

        return instruction.Clocks + extraClocks;
    }

    private static uint Mask(int size) => uint.MaxValue >> (32 - (8 * size));

    /// <summary>A word is extended first, the whole register takes part, and only a comparison sets the flags.</summary>
    private void ToAddressRegister(Operation operation, ref uint register, uint value, int size)
    {
        uint extended = operation == Operation.Lea ? value : (uint)Signed(value, size);
        if (operation == Operation.Cmp)
        {
            Arithmetic(register, extended, 4, -1);
            return;
        }

        register = operation switch
        {
            Operation.Add or Operation.Addq => register + extended,
            Operation.Sub or Operation.Subq => register - extended,
            _ => extended,
        };
    }

    /// <summary>The instructions that write a whole data register, whatever their size.</summary>
    private uint Whole(Operation operation, uint old, Operand source, uint value)
    {
        extraClocks += operation == Operation.Mulu ? 2 * BitOperations.PopCount(value) : 0;
        return operation switch
        {
            Operation.Moveq => (uint)source.Value,
            Operation.Swap => BitOperations.RotateLeft(old, 16),
            Operation.Mulu => (ushort)old * value,
            _ when value == 0 => throw new ProcessorFault("the divisor is zero"),
            _ when old / value > ushort.MaxValue => throw new ProcessorFault($"the quotient of {old} and {value} overflows 16 bits"),
            _ => ((old % value) << 16) | (old / value),
        };
    }

    private uint Compute(Operation operation, uint old, uint value, int size) => operation switch
    {
        Operation.Add or Operation.Addq => Arithmetic(old, value, size, 1),
        Operation.Sub or Operation.Subq or Operation.Cmp => Arithmetic(old, value, size, -1),
        Operation.Neg => Arithmetic(0, old, size, -1),
        Operation.Lsl or Operation.Lsr or Operation.Asr => Shift(operation, old, (int)(value & 63), size),
        _ => Logical(
            operation switch
            {
                Operation.Move => value,
                Operation.Not => ~old,
                Operation.And => old & value,
                Operation.Or => old | value,
                Operation.Eor => old ^ value,
                Operation.Ext => (uint)Signed(old, size / 2),
                _ => old,
            },
            size),
    };

    private uint Logical(uint result, int size)
    {
        int signed = Signed(result, size);
        (negative, zero, overflow, carry) = (signed < 0, signed == 0, false, false);
        return result;
    }

    private uint Arithmetic(uint old, uint value, int size, int sign)
    {
        long exact = old + ((long)sign * value);
        Logical((uint)exact, size);
        carry = (ulong)exact > Mask(size);
        overflow = Signed(old, size) + ((long)sign * Signed(value, size)) != Signed((uint)exact, size);
        return (uint)exact;
    }

    private uint Shift(Operation operation, uint old, int count, int size)
    {
        extraClocks += 2 * count;
        long wide = operation == Operation.Asr ? Signed(old, size) : old;
        uint result = Logical((uint)(operation == Operation.Lsl ? wide << count : wide >> count), size);
        carry = count > 0 && ((operation == Operation.Lsl ? (wide << count) >> (8 * size) : wide >> (count - 1)) & 1) != 0;
        return result;
    }

    /// <summary>The address of an operand in memory, with its register stepped. The stack pointer stays even.</summary>
    private int Locate(Operand operand, int size)
    {
        ref uint register = ref Registers[operand.Register];
        uint step = (uint)(size == 1 && operand.Register == StackPointer ? 2 : size);
        return operand.Mode switch
        {
            Mode.Indirect or Mode.Displaced => (int)register + operand.Value,
            Mode.PostIncrement => (int)((register += step) - step),
            Mode.PreDecrement => (int)(register -= step),
            Mode.Indexed => (int)register + operand.Value + (short)Registers[operand.Index],
            _ => operand.Value,
        };
    }

    private uint Read(Operand operand, int address, int size) =>
        !operand.Is(Mode.Memory) ? (operand.Is(Mode.Data | Mode.Address) ? Registers[operand.Register] : (uint)operand.Value) & Mask(size)
        : IsPort(address, size) ? network!.Read(number, (Port)address)
        : memory.Read(address, size);

    private void Write(Operand operand, int address, int size, uint value)
    {
        if (operand.Mode == Mode.Data)
        {
            Registers[operand.Register] = (Registers[operand.Register] & ~Mask(size)) | (value & Mask(size));
        }
        else if (IsPort(address, size))
        {
            extraClocks += network!.Write(number, (Port)address, (ushort)value);
        }
        else
        {
            memory.Write(address, size, value);
        }
    }

    private bool IsPort(int address, int size) => address is >= (int)Port.NetSet and <= (int)Port.PeId && (address & 1) == 0
        && (network is null ? throw new ProcessorFault($"only a PE has {CubeNetwork.Name((Port)address)}")
            : size == 2 ? true
            : throw new ProcessorFault($"{CubeNetwork.Name((Port)address)} is a word, and takes only .w operands"));
}
