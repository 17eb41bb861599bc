using System.Runtime.CompilerServices;

namespace Latticework.Engine.MetaState;

/// <summary>What all processors of a run use up together.</summary>
internal sealed class Usage
{
    public const int MostCalls = 100_000;
    public const long MostCells = 64 << 20;

    public int Calls { get; set; }

    public long Elements { get; set; }

    public long Cells { get; set; }

    public long Output { get; set; }
}

/// <summary>Everything but the memory that <see cref="Processor.Restore"/> must put back.</summary>
internal readonly record struct Checkpoint(int Journal, int Frame, int Top, int Result, int Calls, long Elements, long Cells);

/// <summary>
/// Executes states on one memory: the globals, and then the frames. Between <see cref="Save"/> and <see cref="Restore"/> it journals every
/// write, which is how a wrong path gets a private view.
/// </summary>
internal sealed class Processor
{
    public const int Halted = -1;
    public const int Faulted = -2;

    /// <summary>Below a frame lie the caller's frame, the return arc and the function's number.</summary>
    public const int LinkCells = 3;

    private readonly CProgram program;
    private readonly int[] input;
    private readonly Usage usage;
    private readonly List<(int Address, int Old)> journal = [];
    private int[] memory;
    private int frame;
    private int top;
    private int saves;
    private int inputRead;
    private int returnArc;
    private (string Format, int First, int Second, SourceSpan Span) fault;

    public Processor(CProgram program, int[] input, Usage usage, int number, int count)
    {
        (this.program, this.input, this.usage) = (program, input, usage);
        memory = program.InitialGlobals(number, count);
        top = memory.Length;
        usage.Calls--;
        usage.Elements += program.GlobalElements;
        if (!Enter(program.Main, [], 0, program.Main.Span))
        {
            throw Fault;
        }
    }

    /// <summary>What was last returned, or given to <c>exit</c>.</summary>
    public int Result { get; private set; }

    public List<byte> Output { get; } = [];

    public ReadOnlySpan<int> Globals => memory.AsSpan(0, program.GlobalCells);

    /// <summary>Why <see cref="Execute"/> last gave <see cref="Faulted"/>.</summary>
    public Designs.DesignException Fault => program.Text.Error(
        string.Format(System.Globalization.CultureInfo.InvariantCulture, fault.Format, fault.First, fault.Second), fault.Span);

    /// <summary>The calls in progress, the innermost first.</summary>
    public IEnumerable<(Function Function, int Frame)> Frames()
    {
        for (int at = frame; at > 0; at = memory[at - LinkCells])
        {
            yield return (program.Functions[memory[at - 1]], at);
        }
    }

    public ArraySegment<int> CellsOf(Variable variable, int inFrame)
    {
        int address = variable.InFrame ? inFrame + variable.Slot : variable.Slot;
        return variable.IsReference ? new(memory, memory[address], memory[address + 1] * variable.Stride(0)) : new(memory, address, variable.Cells);
    }

    public Checkpoint Save()
    {
        saves++;
        return new Checkpoint(journal.Count, frame, top, Result, usage.Calls, usage.Elements, usage.Cells);
    }

    public void Restore(in Checkpoint saved)
    {
        saves--;
        for (int entry = journal.Count - 1; entry >= saved.Journal; entry--)
        {
            memory[journal[entry].Address] = journal[entry].Old;
        }

        journal.RemoveRange(saved.Journal, journal.Count - saved.Journal);
        (frame, top, Result, usage.Calls, usage.Elements, usage.Cells) = (saved.Frame, saved.Top, saved.Result, saved.Calls, saved.Elements, saved.Cells);
    }

    /// <returns>The index of the arc that the state selects, <see cref="Halted"/> or <see cref="Faulted"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Execute(FlowState state)
    {
        foreach (var instruction in state.Instructions)
        {
            var (code, operands) = (instruction.Code, instruction.Operands);
            if (code.IsOperator() || code == Opcode.Copy)
            {
                int right = Read(operands[^1]);
                if (right == 0 && code.Divides())
                {
                    Fail("Division by zero.", instruction.Span);
                    return Faulted;
                }

                Write(AddressOf(instruction.Target!), code.Apply(Read(operands[0]), right));
            }
            else if (!Perform(instruction))
            {
                return Faulted;
            }
        }

        return state.Ending switch
        {
            Ending.Jump => 0,
            Ending.Branch => Read(state.Test) != 0 ? 0 : 1,
            Ending.Switch => state.Cases!.IndexOf(Read(state.Test)) is var index and >= 0 ? index : state.Cases.Count,
            Ending.Return => returnArc,
            _ => Halted,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddressOf(Variable variable) => variable.InFrame ? frame + variable.Slot : variable.Slot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Read(in Operand operand) => operand.Variable is { } variable ? memory[AddressOf(variable)] : (int)operand.Constant;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int address, int value)
    {
        if (saves > 0)
        {
            journal.Add((address, memory[address]));
        }

        memory[address] = value;
    }

    private bool Fail(string format, SourceSpan span, int first = 0, int second = 0)
    {
        fault = (format, first, second, span);
        return false;
    }

    private bool Give(Instruction instruction, int value, int cell = 0)
    {
        Write(AddressOf(instruction.Target!) + cell, value);
        return true;
    }

    private bool Perform(Instruction instruction)
    {
        var (operands, array, span) = (instruction.Operands, instruction.Array!, instruction.Span);
        int address;
        switch (instruction.Code)
        {
            case Opcode.Load:
                return Locate(array, operands, span, out address) && Give(instruction, memory[address]);
            case Opcode.Store:
                return Locate(array, operands.AsSpan(..^1), span, out address) && Store(address, Read(operands[^1]));
            case Opcode.Refer:
                return Locate(array, operands, span, out address) && Give(instruction, address) && Give(instruction, SizeOf(array, operands.Length), 1);
            case Opcode.Clear:
                Clear(AddressOf(array), array.Cells);
                return true;
            case Opcode.Result:
                return Give(instruction, Result);
            case Opcode.Call:
                return Enter(instruction.Callee!, operands, instruction.ReturnArc, span);
            case Opcode.Io:
                return instruction.Format!.Reads ? Scan(instruction) : Print(instruction);
            case Opcode.Return:
                Result = Read(operands[0]);
                Leave();
                return true;
            default:
                Result = Read(operands[0]);
                return true;
        }
    }

    private bool Store(int address, int value)
    {
        Write(address, value);
        return true;
    }

    private int SizeOf(Variable array, int dimension) => array.IsReference && dimension == 0 ? memory[AddressOf(array) + 1] : array.Dimensions[dimension];

    private bool Locate(Variable array, ReadOnlySpan<Operand> indices, SourceSpan span, out int address)
    {
        address = array.IsReference ? memory[AddressOf(array)] : AddressOf(array);
        for (int dimension = 0; dimension < indices.Length; dimension++)
        {
            var (index, size) = (Read(indices[dimension]), SizeOf(array, dimension));
            if ((uint)index >= (uint)size)
            {
                return Fail("The index {0} is out of range: this array's run from 0 to {1}.", span, index, size - 1);
            }

            address += index * array.Stride(dimension);
        }

        return true;
    }

    private void Clear(int from, int count)
    {
        for (int end = from + count; saves > 0 && memory.AsSpan(from..end).IndexOfAnyExcept(0) is var offset and >= 0; from += offset)
        {
            Write(from + offset, 0);
            count -= offset;
        }

        memory.AsSpan(from, count).Clear();
    }

    private bool Enter(Function callee, Operand[] arguments, int arc, SourceSpan span)
    {
        int start = top + LinkCells;
        if (++usage.Calls > Usage.MostCalls)
        {
            return Fail("Calls nest deeper than the limit of 100,000. Does the recursion end?", span);
        }

        if ((usage.Elements += callee.ArrayElements) > Binder.MostElements || (usage.Cells += callee.FrameCells) > Usage.MostCells)
        {
            return Fail("The arrays and frames of all processors pass the limit of 16 million elements.", span);
        }

        if (start + callee.FrameCells > memory.Length)
        {
            Array.Resize(ref memory, start + callee.FrameCells + Math.Max(64, (start - program.GlobalCells) / 2));
        }

        Clear(start, callee.LocalCells);
        Write(top, frame);
        Write(top + 1, arc);
        Write(top + 2, callee.Number);
        for (int index = 0; index < arguments.Length; index++)
        {
            var parameter = callee.Parameters[index];
            Write(start + parameter.Slot, Read(arguments[index]));
            if (parameter.IsReference)
            {
                Write(start + parameter.Slot + 1, memory[AddressOf(arguments[index].Variable!) + 1]);
            }
        }

        (frame, top) = (start, start + callee.FrameCells);
        return true;
    }

    private void Leave()
    {
        var function = program.Functions[memory[frame - 1]];
        usage.Calls -= function == program.Main ? 0 : 1;
        usage.Elements -= function.ArrayElements;
        usage.Cells -= function.FrameCells;
        (returnArc, top, frame) = (memory[frame - 2], frame - LinkCells, memory[frame - LinkCells]);
    }

    private bool Print(Instruction instruction)
    {
        int before = Output.Count;
        Give(instruction, instruction.Format!.Print(Array.ConvertAll(instruction.Operands, operand => Read(operand)), Output));
        return (usage.Output += Output.Count - before) <= Format.MostOutput || Fail("The output passes the limit of 1 MB.", instruction.Span);
    }

    private bool Scan(Instruction instruction)
    {
        var (count, firstIndex) = (Math.Min(instruction.Filled.Length, input.Length - inputRead), 0);
        foreach (var variable in instruction.Filled.AsSpan(0, count))
        {
            if (!Locate(variable, instruction.Operands.AsSpan(firstIndex, variable.Dimensions.Length), instruction.Span, out int address))
            {
                return false;
            }

            Write(address, input[inputRead++]);
            firstIndex += variable.Dimensions.Length;
        }

        return Give(instruction, count == 0 && instruction.Filled.Length > 0 ? -1 : count);
    }
}
