using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Epp1;

/// <summary>Assembles in two passes: the first gives every line its address, and the second works out the operands.</summary>
internal sealed class Assembler
{
    private const int QuickLimit = 1 << 14;
    private const int DeepestDefinition = 200;

    private static readonly Dialect Expressions = new(new HashSet<string>(), new HashSet<string>());

    private readonly Sources sources = new();
    private readonly ConstantOverrides overrides;
    private readonly ConstantFolder folder;

    /// <summary>The line that defines each name.</summary>
    private readonly Dictionary<string, AssemblyLine> definitions = [];
    private readonly Dictionary<string, int> values = [];
    private readonly HashSet<string> resolving = [];
    private readonly List<(AssemblyLine Line, int Address, int Length)> placed = [];
    private readonly List<SharedVariable> variables = [];

    private Assembler(ConstantOverrides overrides) => (this.overrides, folder) = (overrides, new ConstantFolder(name => Constant.Int(ValueOf(name.Name))));

    /// <exception cref="DesignException">The program is wrong.</exception>
    public static Epp1Program Assemble(SourceText text, DesignFiles files, ConstantOverrides overrides)
    {
        var assembler = new Assembler(overrides);
        var program = assembler.sources.Placing(() => assembler.Assemble(new AssemblyReader(assembler.sources, files).Read(text), text.File));
        overrides.Check();
        return program;
    }

    private static void RequireOperands(AssemblyLine line, int count)
    {
        if (line.Operands.Length != count)
        {
            throw line.Mnemonic.Error($"'{line.Mnemonic.Text}' takes {Spelling.Count(count, "operand")}, not {line.Operands.Length}.");
        }
    }

    private Epp1Program Assemble(List<AssemblyLine> lines, string file)
    {
        lines.ForEach(Define);
        Place(lines);
        var (code, fills) = (new Dictionary<int, Epp1Instruction>(), new List<Fill>());
        foreach (var line in lines.Where(line => line.Mnemonic.Text is "equ" or "reg"))
        {
            _ = line.Mnemonic.Text == "equ" ? ValueOf(line.Label!.Value.Text) : Register(line.Operands[0]);
        }

        foreach (var (line, address, length) in placed)
        {
            if (line.Mnemonic.Text == "dcl")
            {
                fills.AddRange(line.Operands.Select((operand, index) => new Fill(address + index, 1, Evaluate(operand))));
            }
            else if (line.Mnemonic.Text == "res")
            {
                fills.Add(new Fill(address, length, Evaluate(line.Operands[1])));
            }
            else
            {
                code[address] = Encode(line);
            }
        }

        if (code.Count == 0)
        {
            throw new DesignException(
                "The 'program' has no instruction. Every stream starts at address 16: write 'org 16' and then the code.", SourceSpan.At(file, 1, 1));
        }

        return new Epp1Program(code)
        {
            Variables = [.. variables.OrderBy(variable => variable.Address)],
            Lines = sources.Lines,
            SharedWords = placed.Max(each => each.Address + each.Length),
            Fills = fills,
        };
    }

    private void Define(AssemblyLine line)
    {
        if (line.Mnemonic.Text is "equ" or "reg" or "org" or "res")
        {
            RequireOperands(line, line.Mnemonic.Text == "res" ? 2 : 1);
        }

        if (line.Label is not { } label)
        {
            _ = line.Mnemonic.Text is "equ" or "reg" ? throw line.Mnemonic.Error($"'{line.Mnemonic.Text}' needs a name before it.") : 0;
        }
        else if (InstructionSet.RegisterNumbers.ContainsKey(label.Text))
        {
            throw label.Error($"'{label.Text}' is a register. Choose another name.");
        }
        else if (!definitions.TryAdd(label.Text, line))
        {
            throw label.Error($"'{label.Text}' is already defined, in {sources.Cite(definitions[label.Text].Mnemonic.Span)}.");
        }
    }

    private void Place(List<AssemblyLine> lines)
    {
        // Labels wait for their statement. Those of the data being laid down are the variables from `growing` on.
        var (address, growing, waiting) = (0, 0, new List<string>());
        foreach (var line in lines.Where(line => line.Mnemonic.Text is not ("equ" or "reg")))
        {
            waiting.AddRange(line.Label is { } label ? [label.Text] : []);
            if (line.Mnemonic.Text is "org" or "")
            {
                (address, growing) = line.Mnemonic.Text == "" ? (address, growing) : (InMemory(Evaluate(line.Operands[0]), line.Operands[0]), variables.Count);
                continue;
            }

            bool data = line.Mnemonic.Text is "dcl" or "res";
            growing = waiting.Count > 0 || !data ? variables.Count : growing;
            waiting.ForEach(name => values[name] = address);
            variables.AddRange(data ? waiting.Select(name => new SharedVariable(name, WordType.Int, address, 0, [])) : []);
            waiting.Clear();
            int length = !data ? 1 : line.Mnemonic.Text == "dcl" ? line.Operands.Length : InMemory(Evaluate(line.Operands[0]), line.Operands[0]);
            placed.Add((line, address, length));
            address = InMemory((long)address + length, line.Label ?? line.Mnemonic);
            for (int index = growing; index < variables.Count; index++)
            {
                int words = address - variables[index].Address;
                variables[index] = variables[index] with { Length = words, Sizes = words > 1 ? [words] : [] };
            }
        }

        waiting.ForEach(name => values[name] = address);
        var filled = placed.Where(each => each.Length > 0).OrderBy(each => each.Address).ToList();
        foreach (var (_, later) in filled.Zip(filled.Skip(1)).Where(pair => pair.First.Address + pair.First.Length > pair.Second.Address))
        {
            throw later.Line.Mnemonic.Error($"Address {later.Address} is filled twice. Check the 'org' before this.");
        }

        static int InMemory(long words, Piece piece) => words is >= 0 and <= SharedMemory.MostWords
            ? (int)words
            : throw piece.Error($"{Spelling.Quote(piece.Text)} comes to {Values.Exact(words)}, and memory has {SharedMemory.MostWords} (2^24) words.");
    }

    private Epp1Instruction Encode(AssemblyLine line)
    {
        var mnemonic = InstructionSet.Mnemonics[line.Mnemonic.Text];
        RequireOperands(line, mnemonic.Operands.Length);
        int Field(char letter, int absent) => mnemonic.Operands.IndexOf(letter) is var index && index < 0 ? absent
            : letter is 'k' or 'q' ? Evaluate(line.Operands[index])
            : Register(line.Operands[index]);

        int quick = Field('q', 0);
        if (quick is < -QuickLimit or >= QuickLimit)
        {
            throw line.Operands[^1].Error(
                $"{Spelling.Quote(line.Operands[^1].Text)} is {Values.Exact(quick)}, and the constant of '{line.Mnemonic.Text}' must fit 15 bits, "
                + $"-{QuickLimit} to {QuickLimit - 1}. Load it from a 'dcl' instead.");
        }

        var span = line.Mnemonic.Span.To(line.Operands is [.., var last] ? last.Span : line.Mnemonic.Span);
        return new Epp1Instruction(mnemonic, Field('d', 0), Field('a', 0), Field('b', -1), quick, Field('k', 0), sources.LineAt(span), sources.Place(span));
    }

    private int Register(Piece operand)
    {
        string name = operand.Text;
        for (int hops = 0; hops < DeepestDefinition && definitions.GetValueOrDefault(name) is { Mnemonic.Text: "reg" } alias; hops++)
        {
            name = alias.Operands[0].Text;
        }

        return InstructionSet.RegisterNumbers.TryGetValue(name, out int number) ? number : throw operand.Error(
            $"{Spelling.Quote(operand.Text)} is not a register: r0 to r13, pc, sr, or a name given by 'reg'."
            + Spelling.DidYouMean(name, definitions.Where(each => each.Value.Mnemonic.Text == "reg" && each.Key != name).Select(each => each.Key)));
    }

    private int Evaluate(Piece operand)
    {
        try
        {
            return folder.RequireInt(Parser.ParseExpression("", operand.Text, Expressions), Spelling.Quote(operand.Text));
        }
        catch (DesignException problem) when (problem.Diagnostics[0].Span?.File is null or "")
        {
            throw operand.Error(problem.Message);
        }
    }

    private int ValueOf(string name)
    {
        if (values.TryGetValue(name, out int value))
        {
            return value;
        }

        var line = definitions.GetValueOrDefault(name);
        string? wrong = InstructionSet.RegisterNumbers.ContainsKey(name) || line?.Mnemonic.Text == "reg" ? "is a register, where a constant is needed."
            : line is null ? "is not defined." + Spelling.DidYouMean(name, definitions.Keys)
            : line.Mnemonic.Text != "equ" ? "is set further on, so no address or count can depend on it here."
            : !resolving.Add(name) || resolving.Count > DeepestDefinition ? "is defined in terms of itself, or of too long a chain of others."
            : null;
        if (wrong is not null)
        {
            throw new DesignException($"{Spelling.Quote(name)} {wrong}");
        }

        value = values[name] = (int)overrides.Declare(name, Constant.Int(Evaluate(line!.Operands[0])), typed: true).Value;
        resolving.Remove(name);
        return value;
    }
}
