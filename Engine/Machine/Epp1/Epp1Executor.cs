using Latticework.Engine.Machine.Programs;
using static Latticework.Engine.Machine.Epp1.InstructionSet;

namespace Latticework.Engine.Machine.Epp1;

/// <summary>Runs assembly, one instruction at a time. A process's words are its registers.</summary>
internal sealed class Epp1Executor(Epp1Program program) : Executor
{
    private const int Carry = 8;
    private const int Minus = 4;
    private const int Overflow = 2;
    private const int Zero = 1;

    public override void Start(Process process)
    {
        process.Words = new long[Registers];
        process.Words[ProgramCounter] = ResetAddress - 1;
        (process.Instruction, process.Line) = (program.First, program.At(program.First)!.Line);
    }

    public override void Deliver(Process process, long value)
    {
        if (process.Access.Kind != AccessKind.Store)
        {
            Write(process.Words, program.At(process.Instruction)!.D, value);
        }
    }

    public override Demand Resume(Process process)
    {
        var registers = process.Words;
        int address = (int)++registers[ProgramCounter];
        if (program.At(address) is not { Mnemonic: var mnemonic } instruction)
        {
            return Fail(process, $"executes data: address {Values.Exact(address)} holds no instruction");
        }

        (process.Instruction, process.Line, process.Count, process.Spinning) = (address, instruction.Line, 1, false);
        var (a, b) = (registers[instruction.A], instruction.B < 0 ? instruction.Quick : registers[instruction.B]);
        switch (mnemonic.Effect)
        {
            case Effect.Compute when b == 0 && mnemonic.Operator.Divides():
                return Fail(process, "divides by 0");
            case Effect.Compute or Effect.Compare:
                long result = Arithmetic.OnInts(mnemonic.Operator, a, b);
                registers[Status] = Flags(mnemonic.Operator, a, b, result);
                if (mnemonic.Effect == Effect.Compute)
                {
                    Write(registers, instruction.D, result);
                }

                break;
            case Effect.Branch when Holds(mnemonic.Condition, registers[Status]):
                registers[ProgramCounter] = instruction.Offset - 1L;
                process.Spinning = instruction.Offset == address;
                break;
            case Effect.LoadConstant:
                Write(registers, instruction.D, b);
                break;
            case Effect.Load or Effect.Store or Effect.FetchAndAdd:
                return Reach(process, instruction, (int)(a + instruction.Offset));
        }

        return process.Demand = Demand.Local;
    }

    private static void Write(long[] registers, int register, long value) => registers[register] = register == Status ? value & 15 : value;

    private static long Flags(Operator sign, long a, long b, long result)
    {
        var (carries, exact) = sign switch
        {
            Operator.Add => ((uint)result < (uint)a, a + b),
            Operator.Subtract => ((uint)a < (uint)b, a - b),
            _ => (false, result),
        };
        return (carries ? Carry : 0) | (result < 0 ? Minus : 0) | (exact != result ? Overflow : 0) | (result == 0 ? Zero : 0);
    }

    private static bool Holds(Condition condition, long flags)
    {
        var (equal, less) = ((flags & Zero) != 0, (flags & Minus) != 0 != ((flags & Overflow) != 0));
        return condition switch
        {
            Condition.Equal => equal,
            Condition.NotEqual => !equal,
            Condition.Less => less,
            Condition.LessOrEqual => less || equal,
            Condition.Greater => !less && !equal,
            Condition.GreaterOrEqual => !less,
            Condition.Carry => (flags & Carry) != 0,
            Condition.Overflow => (flags & Overflow) != 0,
            _ => true,
        };
    }

    private Demand Reach(Process process, Epp1Instruction instruction, int address)
    {
        if (address is < 0 or >= SharedMemory.MostWords)
        {
            return Fail(process, $"uses the address {Values.Exact(address)}, where addresses run from 0 to {SharedMemory.MostWords - 1}");
        }

        if (instruction.Mnemonic.Steps)
        {
            Write(process.Words, instruction.A, address);
        }

        var kind = instruction.Mnemonic.Effect switch { Effect.Load => AccessKind.Load, Effect.Store => AccessKind.Store, _ => AccessKind.Add };
        process.Access = new Access(kind, address, program.VariableAt(address), instruction.B < 0 ? instruction.Quick : process.Words[instruction.B]);
        return process.Demand = Demand.Access;
    }
}
