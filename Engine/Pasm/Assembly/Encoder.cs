using System.Numerics;
using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>Turns one statement into an instruction, once every name has its meaning.</summary>
internal sealed class Encoder(Symbols symbols, int pes)
{
    private static readonly Dictionary<string, Condition> Conditions =
        Enum.GetValues<Condition>().Skip(1).ToDictionary(condition => condition.ToString().ToLowerInvariant());

    private static readonly Dictionary<string, Operation> Controls = new(Conditions.Keys.Select(name => KeyValuePair.Create("b" + name, Operation.Branch)))
    {
        ["bra"] = Operation.Branch,
        ["dbra"] = Operation.Dbra,
        ["mask"] = Operation.Mask,
        ["maskbits"] = Operation.Mask,
        ["where"] = Operation.Where,
        ["elsewhere"] = Operation.Elsewhere,
        ["endmask"] = Operation.EndMask,
        ["ifany"] = Operation.IfAny,
        ["ifall"] = Operation.IfAll,
        ["ifnone"] = Operation.IfNone,
        ["mimd"] = Operation.Mimd,
        ["simd"] = Operation.Simd,
    };

    /// <summary>The mnemonics that are not data instructions, and the directives.</summary>
    public static IEnumerable<string> Keywords => Controls.Keys.Concat(["cu", "equ", "ds", "dc"]);

    public Instruction Encode(Statement statement)
    {
        var (name, body) = (statement.Mnemonic.Lower, statement.Body);
        Instruction Bare(Operation operation) =>
            new(operation, body.Line, body.Span, string.Join(' ', body.Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)))
            {
                OnControlUnit = statement.OnControlUnit,
            };

        return Mc68000.Mnemonics.TryGetValue(name, out var spelt) ? Data(Bare(spelt.Operation), spelt, statement)
            : Controls.TryGetValue(name, out var control) ? Control(Bare(control), statement)
            : throw (name.Length > 0 ? statement.Mnemonic : body).Error(
                $"There is no mnemonic {(name.Length > 0 ? statement.Mnemonic : body).Quoted}.{Spelling.DidYouMean(name, Mc68000.Mnemonics.Keys.Concat(Keywords))}");
    }

    private static List<Piece> Operands(Statement statement, int count) => statement.Operands.Split() is var operands && operands.Count == count
        ? operands
        : throw statement.Body.Error($"{statement.Mnemonic.Quoted} takes {count switch { 0 => "no operand", 1 => "one operand", _ => "two operands" }}.");

    private static Condition ConditionOf(Piece text) => Conditions.TryGetValue(text.Lower, out var condition)
        ? condition
        : throw text.Error($"A condition is {Spelling.Either([.. Conditions.Keys])}, not {text.Quoted}.");

    private Instruction Data(Instruction bare, Spelt spelt, Statement statement)
    {
        int size = statement.Size;
        if (!spelt.Sizes.Contains(statement.Suffix.Lower, StringComparison.Ordinal) && !(size == 2 && spelt.Sizes == "l"))
        {
            throw statement.Suffix.Error($"The MC68000 does not allow {statement.Mnemonic.Quoted} operands of the size .{statement.Suffix.Text}.");
        }

        var texts = Operands(statement, (spelt.Source == Mode.None ? 0 : 1) + (spelt.Destination == Mode.None ? 0 : 1));
        Operand Read(Piece text, Mode allowed) =>
            OperandReader.Read(text, size, symbols) is var operand && operand.Is(size == 1 ? allowed & ~Mode.Address : allowed)
            ? operand
            : throw text.Error(
                $"The MC68000 does not allow the operand {text.Quoted} here in {Spelling.Quote(bare.Text.Split(' ')[bare.OnControlUnit ? 1 : 0])}.");

        var source = texts.Count == 2 ? Read(texts[0], spelt.Source) : default;
        var destination = texts.Count > 0 ? Read(texts[^1], spelt.Destination) : default;
        if (!Mc68000.Pairs(spelt.Operation, source, destination))
        {
            throw statement.Operands.Error($"The MC68000 does not allow these operands together in {statement.Mnemonic.Quoted}. Go by way of a data register.");
        }

        if (source.Is(Mode.Immediate)
            && spelt.Operation is Operation.Moveq or Operation.Addq or Operation.Subq or Operation.Lsl or Operation.Lsr or Operation.Asr)
        {
            var (min, max) = spelt.Operation == Operation.Moveq ? (sbyte.MinValue, sbyte.MaxValue) : (1, 8);
            source = new Operand(Mode.Quick, Value: symbols.Evaluate(texts[0].From(1), min, max, $"The first operand of {statement.Mnemonic.Quoted}"));
        }

        return bare with
        {
            Size = size,
            Source = source,
            Destination = destination,
            Words = Mc68000.Words(size, source, destination),
            Clocks = Mc68000.Clocks(spelt.Operation, size, source, destination),
        };
    }

    private Instruction Control(Instruction bare, Statement statement)
    {
        string name = statement.Mnemonic.Lower;
        switch (bare.Operation)
        {
            case Operation.Mask:
                return name == "mask" ? AddressMask(bare, statement.Operands) : GeneralMask(bare, statement.Operands);
            case Operation.Branch:
                return bare with { Condition = Conditions.GetValueOrDefault(name[1..]), Target = symbols.Target(Operands(statement, 1)[0]), Words = 2 };
            case Operation.Dbra:
                var counter = Operands(statement, 2)[0];
                return OperandReader.Register(counter.Text) is { } register and < 8
                    ? bare with { Destination = new Operand(Mode.Data, register), Target = symbols.Target(Operands(statement, 2)[1]), Words = 2 }
                    : throw counter.Error($"The first operand of 'dbra' is a data register, not {counter.Quoted}.");
            case Operation.Where:
                return bare with { Condition = ConditionOf(Operands(statement, 1)[0]) };
            case Operation.IfAny or Operation.IfAll or Operation.IfNone:
                return bare with { Condition = ConditionOf(Operands(statement, 2)[0]), Target = symbols.Target(Operands(statement, 2)[1]), Words = 2 };
            default:
                Operands(statement, 0);
                return bare with { Words = bare.Operation == Operation.Mimd ? 3 : 1 };
        }
    }

    private Instruction AddressMask(Instruction bare, Piece operands)
    {
        int bits = BitOperations.Log2((uint)pes);
        var patterns =
            operands.Split().DefaultIfEmpty(operands).Select(pattern => Positions(pattern, "01X", bits, "one for each bit of a PE's number")).ToList();
        var distinct = patterns.Distinct().ToList();
        bool Matches(string pattern, int pe) =>
            Enumerable.Range(0, bits).All(bit => pattern[bits - 1 - bit] is var symbol && (symbol == 'X' || symbol - '0' == ((pe >> bit) & 1)));
        return bare with { Named = Bits(pe => distinct.Exists(pattern => Matches(pattern, pe))), Words = 1 + (patterns.Count * ((bits + 7) / 8)) };
    }

    private Instruction GeneralMask(Instruction bare, Piece operands)
    {
        string positions = Positions(operands, "01", pes, "one for each PE");
        return bare with { Named = Bits(pe => positions[pe] == '1'), Words = 1 + ((pes + 15) / 16) };
    }

    private ulong[] Bits(Func<int, bool> named)
    {
        var bits = new ulong[(pes + 63) / 64];
        for (int pe = 0; pe < pes; pe++)
        {
            bits[pe >> 6] |= (named(pe) ? 1UL : 0) << pe;
        }

        return bits;
    }

    /// <summary>A mask's symbols, with each <c>^</c> spelt out.</summary>
    private string Positions(Piece mask, string alphabet, int length, string why)
    {
        var (positions, count) = (new StringBuilder(), 0L);
        for (var rest = mask; rest.Text.Length > 0;)
        {
            var piece = rest.Slice(0, rest.Text.TakeWhile(letter => !char.IsWhiteSpace(letter)).Count());
            string written = piece.Text.Split('^')[0].ToUpperInvariant();
            if (written.Length == 0 || !written.All(alphabet.Contains))
            {
                throw piece.Error($"A mask is made of {Spelling.Either([.. alphabet.Select(letter => $"{letter}")])}, unlike {piece.Quoted}.");
            }

            int repeats = written.Length == piece.Text.Length ? 1 : symbols.Evaluate(piece.From(written.Length + 1), 0, 1 << 20, "A mask's repeat count");
            count += written.Length - 1 + repeats;
            positions.Append(written[..^1]).Append(written[^1], count <= length ? repeats : 0);
            rest = rest.From(piece.Text.Length);
        }

        return count == length ? positions.ToString() : throw mask.Error($"The mask {mask.Quoted} has {count} positions and needs {length}: {why}.");
    }
}
