using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>Assembles a program for a machine of a given size: first the names, then the data, then the instructions.</summary>
internal sealed class Assembler
{
    public const int MostLines = 10_000;
    private const int LongestLine = 20_000;
    private const int MostErrors = 20;

    private readonly Symbols symbols;
    private readonly List<Diagnostic> errors = [];
    private readonly List<Statement> code = [];
    private readonly List<Statement> data = [];
    private readonly Dictionary<string, DataBlock> blocks = new(StringComparer.OrdinalIgnoreCase);

    private Assembler(int pes, int imageSide)
    {
        var builtIn = Enum.GetValues<Port>().ToDictionary(port => port.ToString().ToUpperInvariant(), port => (long)port, StringComparer.OrdinalIgnoreCase);
        (builtIn["N"], builtIn["LOGN"], builtIn["SIDE"], builtIn["SUB"]) = (pes, BitOperations.Log2((uint)pes), Side(pes), imageSide / Side(pes));
        symbols = new Symbols(builtIn);
    }

    /// <summary>The side of the square of PEs.</summary>
    public static int Side(int pes) => 1 << (BitOperations.Log2((uint)pes) / 2);

    /// <exception cref="DesignException">With an error for each wrong line.</exception>
    public static Program Assemble(SourceText source, int pes, int imageSide)
    {
        string[] lines = source.Text.TrimEnd('\n').Split('\n');
        if (lines.Length > MostLines || Array.FindIndex(lines, line => line.Length > LongestLine) is >= 0)
        {
            throw new DesignException($"The program is past the limit of {MostLines} lines, of {LongestLine} characters each.", source.Span(1, 1));
        }

        var assembler = new Assembler(pes, imageSide);
        assembler.Sort([.. lines.Select((text, line) => Statement.Read(source, line, text))]);
        byte[] memory = assembler.LayOut();
        return new Program(assembler.Encode(new Encoder(assembler.symbols, pes)), assembler.blocks, memory, lines);
    }

    private static DesignException Misplaced(Instruction instruction, string message) => new(message, instruction.Span);

    /// <summary>Goes on after a wrong line, so that one pass reports them all.</summary>
    private void ForEach<T>(IEnumerable<T> items, Action<T> work)
    {
        foreach (var item in items.TakeWhile(_ => errors.Count < MostErrors))
        {
            try
            {
                work(item);
            }
            catch (DesignException problem)
            {
                errors.AddRange(problem.Diagnostics.Except(errors));
            }
        }

        if (errors.Count > 0)
        {
            throw new DesignException(errors);
        }
    }

    private void Sort(Statement[] statements)
    {
        var lone = new List<Piece>();
        ForEach(statements, statement =>
        {
            bool labelled = statement.Label.Text.Length > 0;
            if (labelled)
            {
                symbols.Declare(statement.Label);
            }

            switch (statement.Mnemonic.Lower)
            {
                case "equ":
                    symbols.SetConstant(labelled ? statement.Label : throw statement.Body.Error("'equ' needs a name before it."), statement.Operands);
                    break;
                case "ds" or "dc" when !labelled && lone.Count > 0:
                    data.Add(statement with { Label = lone[^1] });
                    lone.RemoveAt(lone.Count - 1);
                    break;
                case "ds" or "dc":
                    data.Add(statement);
                    break;
                default:
                    lone.AddRange(labelled ? [statement.Label] : []);
                    if (statement.Body.Text.Length > 0)
                    {
                        lone.ForEach(label => symbols.SetTarget(label, code.Count));
                        lone.Clear();
                        code.Add(statement);
                    }

                    break;
            }
        });
        lone.ForEach(label => symbols.SetTarget(label, code.Count));
    }

    private byte[] LayOut()
    {
        int end = Program.DataStart;
        var given = new List<(Piece Value, int Address, int Size)>();
        foreach (var statement in data)
        {
            var (address, size) = (end + (end & 1), statement.Size);
            symbols.SetAddress(statement.Label, address);
            var values = statement.Mnemonic.Lower == "dc"
                ? statement.Operands.Split().DefaultIfEmpty(statement.Body.From(statement.Body.Text.Length)).ToList()
                : [];
            long count = values.Count > 0 ? values.Count : symbols.Evaluate(statement.Operands, 0, int.MaxValue, "A block's length");
            if (address + (count * size) > Program.MemoryBytes)
            {
                throw statement.Body.Error(
                    $"The data do not fit in a processor's memory, whose limit is 256 KB: this block would end at byte {address + (count * size)}.");
            }

            given.AddRange(values.Select((value, index) => (value, address + (index * size), size)));
            blocks[statement.Label.Text] = new DataBlock(address, size, (int)count, statement.Body.Span);
            end = address + ((int)count * size);
        }

        blocks.Remove("");
        var memory = new byte[end];
        ForEach(given, each =>
        {
            long limit = 1L << (8 * each.Size);
            int value = symbols.Evaluate(each.Value, -limit / 2, limit - 1, "A value of this size");
            for (int place = 0; place < each.Size; place++)
            {
                memory[each.Address + place] = (byte)(value >> (8 * (each.Size - 1 - place)));
            }
        });
        return memory;
    }

    private List<Instruction> Encode(Encoder encoder)
    {
        var instructions = new List<Instruction>();
        ForEach(code, statement => instructions.Add(encoder.Encode(statement)));

        // For each instruction and the end, the index of the 'mimd' that it is inside, or -1.
        var inside = new int[instructions.Count + 1];
        inside[0] = -1;
        for (int index = 0; index < instructions.Count; index++)
        {
            var (instruction, open) = (instructions[index], inside[index]);
            inside[index + 1] = instruction.Operation switch
            {
                Operation.Mimd => open < 0 ? index : throw Misplaced(instruction, "This 'mimd' is inside another."),
                Operation.Simd => open >= 0 ? -1 : throw Misplaced(instruction, "This 'simd' has no 'mimd' before it."),
                _ => open,
            };
            if (instruction.Operation == Operation.Simd)
            {
                instructions[open] = instructions[open] with { Target = index };
            }
        }

        ForEach(instructions.Index(), each => CheckMimd(each.Item, inside[each.Index], inside));
        return inside[^1] < 0 ? instructions : throw Misplaced(instructions[inside[^1]], "This 'mimd' has no 'simd' after it.");
    }

    private static void CheckMimd(Instruction instruction, int block, int[] inside)
    {
        static bool IsNetwork(Operand operand) => operand is { Mode: Mode.Short, Value: >= (int)Port.NetSet and < (int)Port.PeId };
        bool branches = instruction.Operation is Operation.Branch or Operation.Dbra or Operation.IfAny or Operation.IfAll or Operation.IfNone;
        string? mistake = instruction switch
        {
            { OnControlUnit: true } when block >= 0 => "In MIMD mode, between 'mimd' and 'simd', nothing runs on the 'cu'.",
            { Operation: >= Operation.Mask and <= Operation.IfNone } when block >= 0 =>
                "In MIMD mode, between 'mimd' and 'simd', there are no masks. Branch instead.",
            _ when block >= 0 && (IsNetwork(instruction.Source) || IsNetwork(instruction.Destination)) =>
                "In MIMD mode, between 'mimd' and 'simd', the network cannot be used.",
            _ when branches && inside[instruction.Target] != block => "A branch cannot go into or out of a stretch between 'mimd' and 'simd'.",
            _ => null,
        };
        if (mistake is not null)
        {
            throw Misplaced(instruction, mistake);
        }
    }
}
