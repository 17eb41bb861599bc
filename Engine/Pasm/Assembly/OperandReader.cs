using System.Text.RegularExpressions;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>Reads the MC68000's addressing modes.</summary>
internal static partial class OperandReader
{
    private const int FirstAddressRegister = 8;

    public static byte? Register(string text) => text.ToLowerInvariant() switch
    {
        ['d', >= '0' and <= '7' and var digit] => (byte)(digit - '0'),
        ['a', >= '0' and <= '7' and var digit] => (byte)(FirstAddressRegister + digit - '0'),
        _ => null,
    };

    /// <param name="size">In bytes, which bounds an immediate value.</param>
    public static Operand Read(Piece text, int size, Symbols symbols)
    {
        if (text.Text.StartsWith('#'))
        {
            long limit = 1L << (8 * size);
            return new Operand(Mode.Immediate, Value: symbols.Evaluate(text.From(1), -limit / 2, limit - 1, "A value of this size"));
        }

        if (Register(text.Text) is { } register)
        {
            return new Operand(register < FirstAddressRegister ? Mode.Data : Mode.Address, register);
        }

        if (Based().Match(text.Text) is not { Success: true, Groups: var groups } match)
        {
            int address = symbols.Evaluate(text, int.MinValue, uint.MaxValue, "An address");
            return new Operand(address is >= short.MinValue and <= short.MaxValue ? Mode.Short : Mode.Long, Value: address);
        }

        var (before, basis) = (text.Slice(0, match.Index), Register(groups["base"].Value)!.Value);
        return (before.Text, groups["index"].Success, groups["after"].Success) switch
        {
            ("", false, var increments) => new Operand(increments ? Mode.PostIncrement : Mode.Indirect, basis),
            ("-", false, false) => new Operand(Mode.PreDecrement, basis),
            (_, false, false) => new Operand(Mode.Displaced, basis, symbols.Evaluate(before, short.MinValue, short.MaxValue, "The operand's displacement")),
            (_, true, false) => new Operand(
                Mode.Indexed,
                basis,
                before.Text.Length == 0 ? 0 : symbols.Evaluate(before, sbyte.MinValue, sbyte.MaxValue, "An indexed operand's displacement"),
                Register(groups["index"].Value)!.Value),
            _ => throw text.Error($"The MC68000 has no operand such as {text.Quoted}."),
        };
    }

    [GeneratedRegex(
        @"\(\s*(?<base>a[0-7])\s*(?:,\s*(?<index>d[0-7])(?:\.w)?\s*)?\)\s*(?<after>\+)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft)]
    private static partial Regex Based();
}
