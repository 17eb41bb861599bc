using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>
/// Runs the syntax tree directly, to check the converted program, with which it shares no lowering. It recurses as the program does,
/// so it needs a <see cref="DeepStack"/>, and it stops by a flag, since unwinding such a stack by an exception takes seconds.
/// </summary>
internal sealed class Interpreter
{
    private static readonly Label Returning = new();

    private readonly int[] input;
    private readonly Budget budget;
    private readonly List<byte> output = [];
    private readonly List<int> arguments = [];
    private int[] memory;
    private int frame;
    private int top;
    private int inputRead;
    private int result;
    private int steps;
    private bool stopped;
    private bool faulted;

    private Interpreter(int[] globals, int[] input, Budget budget) => (memory, top, this.input, this.budget) = (globals, globals.Length, input, budget);

    /// <summary>Whether a processor that has halted has the result, output and globals that the source gives.</summary>
    public static bool Agrees(Workload workload, Processor processor, int number, int count, Budget budget)
    {
        var direct = new Interpreter(workload.Program.InitialGlobals(number, count), workload.Input, budget);
        direct.Invoke(workload.Program.Main, []);
        return !direct.faulted && direct.result == processor.Result && direct.output.SequenceEqual(processor.Output)
            && processor.Globals.SequenceEqual(direct.memory.AsSpan(0, workload.Program.GlobalCells));
    }

    private int Fail()
    {
        faulted |= !stopped;
        stopped = true;
        return 0;
    }

    private int Invoke(Function function, Term[] terms)
    {
        int first = arguments.Count;
        foreach (var term in terms)
        {
            if (term is Place { IsArray: true } array)
            {
                arguments.Add(AddressOf(array));
                arguments.Add(SizeOf(array.Variable, array.Indices.Length));
            }
            else
            {
                arguments.Add(ValueOf(term));
            }
        }

        if (stopped || top > Usage.MostCells + Binder.MostElements)
        {
            return Fail();
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        int caller = frame;
        (frame, top) = (top, top + function.LocalCells);
        if (top > memory.Length)
        {
            Array.Resize(ref memory, top + (top / 2));
        }

        memory.AsSpan(frame..top).Clear();
        CollectionsMarshal.AsSpan(arguments)[first..].CopyTo(memory.AsSpan(frame));
        arguments.RemoveRange(first, arguments.Count - first);
        result = Execute(function.Body, null) is null && !stopped ? 0 : result;
        (frame, top) = (caller, frame);
        return result;
    }

    /// <param name="entry">A label inside the command to begin at.</param>
    /// <returns>The label that it jumps to, or null where it comes to its end.</returns>
    private Label? Execute(Command command, Label? entry)
    {
        if ((++steps & 0xFFFF) == 0)
        {
            budget.Check();
        }

        switch (command)
        {
            case var _ when stopped:
                return Returning;
            case Evaluate simple:
                ValueOf(simple.Term);
                return null;
            case Sequence sequence:
                return ExecuteSequence(sequence, entry);
            case If test:
                var arm = (entry is null ? ValueOf(test.Condition) != 0 : test.Then.Holds(entry)) ? test.Then : test.Otherwise;
                return arm is null ? null : Execute(arm, entry);
            case Loop loop:
                return ExecuteLoop(loop, entry);
            case Switch choice:
                entry ??= choice.Cases.GetValueOrDefault(ValueOf(choice.Value), choice.Default);
                return entry != choice.Break && Execute(choice.Body, entry) is var jumped && jumped != choice.Break ? jumped : null;
            case Jump jump:
                return jump.Label;
            case Return end:
                int value = end.Value is null ? 0 : ValueOf(end.Value);
                result = stopped ? result : value;
                return Returning;
            case Initialise array:
                memory.AsSpan(frame + array.Variable.Slot, array.Variable.Cells).Clear();
                foreach (var (index, term) in array.Elements)
                {
                    Store(frame + array.Variable.Slot + index, ValueOf(term));
                }

                return null;
            default:
                return null;
        }
    }

    private Label? ExecuteSequence(Sequence sequence, Label? entry)
    {
        for (int index = 0; index < sequence.Commands.Length || entry is not null; index++)
        {
            if (entry is not null)
            {
                if (!sequence.Holds(entry) || stopped)
                {
                    return entry;
                }

                for (index = 0; !sequence.Commands[index].Holds(entry);)
                {
                    index++;
                }
            }

            entry = Execute(sequence.Commands[index], entry);
        }

        return null;
    }

    private Label? ExecuteLoop(Loop loop, Label? entry)
    {
        for (bool tests = entry is null && !loop.TestsLast; !tests || loop.Condition is null || ValueOf(loop.Condition) != 0; (tests, entry) = (true, null))
        {
            if (Execute(loop.Body, entry) is { } jump && jump != loop.Continue)
            {
                return jump == loop.Break ? null : jump;
            }

            _ = loop.Next is null ? 0 : ValueOf(loop.Next);
        }

        return null;
    }

    private int ValueOf(Term term) => term switch
    {
        _ when stopped => 0,
        Place place => Load(AddressOf(place)),
        Constant constant => (int)constant.Value,
        Operator operation => Apply(operation.Code, ValueOf(operation.Left), operation.Right is null ? 0 : ValueOf(operation.Right)),
        Assign assign => Perform(assign),
        Call call => Invoke(call.Function, call.Arguments),
        Logical { IsAnd: true } both => ValueOf(both.Left) != 0 && ValueOf(both.Right) != 0 ? 1 : 0,
        Logical either => ValueOf(either.Left) != 0 || ValueOf(either.Right) != 0 ? 1 : 0,
        Choice choice => ValueOf(ValueOf(choice.Condition) != 0 ? choice.Then : choice.Otherwise),
        Comma comma => (ValueOf(comma.Left), ValueOf(comma.Right)).Item2,
        Cast cast => ValueOf(cast.Operand),
        InputOutput io => io.Format.Reads ? Scan(io) : Print(io),
        _ => Stop(ValueOf(((Exit)term).Value)),
    };

    private int Apply(Opcode code, int left, int right) => right == 0 && code.Divides() ? Fail() : code.Apply(left, right);

    private int Load(int address) => address < 0 ? Fail() : memory[address];

    private int Store(int address, int value) => stopped || address < 0 ? Fail() : memory[address] = value;

    private int Stop(int value)
    {
        (result, stopped) = (stopped ? result : value, true);
        return 0;
    }

    private int Perform(Assign assign)
    {
        int address = AddressOf(assign.Target);
        int old = assign.Code is null ? 0 : Load(address);
        int value = Store(address, assign.Code is { } code ? Apply(code, old, ValueOf(assign.Value)) : ValueOf(assign.Value));
        return assign.GivesOld ? old : value;
    }

    private int SizeOf(Variable array, int dimension) => array.IsReference && dimension == 0 ? memory[frame + array.Slot + 1] : array.Dimensions[dimension];

    /// <summary>-1 where an index is out of range, which is a fault once the address is used.</summary>
    private int AddressOf(Place place)
    {
        var variable = place.Variable;
        int address = variable.IsReference ? memory[frame + variable.Slot] : variable.Slot + (variable.InFrame ? frame : 0);
        for (int dimension = 0; dimension < place.Indices.Length; dimension++)
        {
            int index = ValueOf(place.Indices[dimension]);
            address = address >= 0 && index >= 0 && index < SizeOf(variable, dimension) ? address + (index * variable.Stride(dimension)) : -1;
        }

        return address;
    }

    private int Print(InputOutput io) => Array.ConvertAll(io.Arguments, ValueOf) is var values && !stopped ? io.Format.Print(values, output) : 0;

    private int Scan(InputOutput io)
    {
        int[] addresses = Array.ConvertAll(io.Arguments, place => AddressOf((Place)place));
        int count = 0;
        while (count < addresses.Length && inputRead < input.Length)
        {
            Store(addresses[count++], input[inputRead++]);
        }

        return count == 0 && addresses.Length > 0 ? -1 : count;
    }
}
