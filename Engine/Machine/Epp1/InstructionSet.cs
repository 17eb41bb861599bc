using System.Collections.Frozen;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Epp1;

internal enum Effect : byte
{
    Compute,
    Compare,
    Branch,
    Nothing,
    LoadConstant,
    Load,
    Store,
    FetchAndAdd,
}

internal enum Condition : byte
{
    Always,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Carry,
    Overflow,
}

/// <summary>What a mnemonic means.</summary>
/// <param name="Operands">A letter for each: the registers d, a and b; k, a constant; and q, a constant of 15 bits in place of b.</param>
/// <param name="Steps">The address register keeps the address.</param>
internal sealed record Mnemonic(Effect Effect, string Operands, Operator Operator = default, Condition Condition = default, bool Steps = false);

/// <summary>An assembled instruction.</summary>
/// <param name="B">A register, or −1 where <paramref name="Quick"/> stands in its place.</param>
/// <param name="Offset">A load's or a store's offset, or a branch's target.</param>
internal sealed record Epp1Instruction(Mnemonic Mnemonic, int D, int A, int B, int Quick, int Offset, int Line, SourceSpan Span);

/// <summary>The Epp1's instructions and registers (Stiemerling, §3.1.5-6).</summary>
internal static class InstructionSet
{
    public const int Registers = 16;
    public const int ProgramCounter = 14;
    public const int Status = 15;
    public const int ResetAddress = 16;

    /// <summary>A store to this address ends the run.</summary>
    public const int InterruptAddress = 3;

    private const string OperandHelp = "d is the register that gets the result, a and b are registers, k is a constant, and q is one of 15 bits.";

    public static FrozenDictionary<string, Mnemonic> Mnemonics { get; } = All().ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    public static FrozenSet<string> Directives { get; } = new[] { "org", "equ", "reg", "dcl", "res", "source" }.ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    public static FrozenDictionary<string, int> RegisterNumbers { get; } = Enumerable.Range(0, Registers)
        .Select(number => KeyValuePair.Create($"r{number}", number))
        .Concat([new("pc", ProgramCounter), new("sr", Status)])
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>For the editor. A mnemonic's help is its operands.</summary>
    public static LanguageInfo Language => field ??= new(
        "epp1",
        [".asm"],
        [.. Directives.Order(StringComparer.Ordinal)],
        [.. All().Select(each => new WordInfo(each.Key, $"{each.Key} {string.Join(", ", each.Value.Operands.AsEnumerable())}".Trim(), OperandHelp))])
    {
        IsAssembly = true,
    };

    public static bool IsKnown(string word) => Mnemonics.ContainsKey(word) || Directives.Contains(word);

    private static Dictionary<string, Mnemonic> All()
    {
        var all = new Dictionary<string, Mnemonic>
        {
            ["not"] = new(Effect.Compute, "db", Operator.Complement),
            ["cmp"] = new(Effect.Compare, "ab", Operator.Subtract),
            ["cmpq"] = new(Effect.Compare, "aq", Operator.Subtract),
            ["noop"] = new(Effect.Nothing, ""),
            ["ldq"] = new(Effect.LoadConstant, "dq"),
            ["ldo"] = new(Effect.Load, "dak"),
            ["ldi"] = new(Effect.Load, "dak", Steps: true),
            ["stq"] = new(Effect.Store, "aq"),
            ["sto"] = new(Effect.Store, "abk"),
            ["sti"] = new(Effect.Store, "abk", Steps: true),
            ["f&a"] = new(Effect.FetchAndAdd, "dab"),
            ["f&aq"] = new(Effect.FetchAndAdd, "daq"),
        };
        (string, Operator)[] operators =
        [
            ("add", Operator.Add), ("sub", Operator.Subtract), ("mul", Operator.Multiply), ("div", Operator.Divide), ("rem", Operator.Remainder),
            ("and", Operator.And), ("or", Operator.Or), ("xor", Operator.Xor), ("rol", Operator.RotateLeft), ("ror", Operator.RotateRight),
            ("asl", Operator.ShiftLeft), ("asr", Operator.ShiftRight),
        ];
        foreach (var (name, sign) in operators)
        {
            (all[name], all[name + "q"]) = (new(Effect.Compute, "dab", sign), new(Effect.Compute, "daq", sign));
        }

        foreach (var (name, condition) in "bra beq bne blt ble bgt bge bcs bvs".Split(' ').Zip(Enum.GetValues<Condition>()))
        {
            all[name] = new(Effect.Branch, "k", Condition: condition);
        }

        return all;
    }
}
