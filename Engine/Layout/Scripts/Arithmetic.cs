using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>The binary operators on a script's values. Overflow throws an <see cref="OverflowException"/>.</summary>
internal static class Arithmetic
{
    /// <summary>In the order of the operations from <see cref="Operation.Add"/> on.</summary>
    private static readonly string[] Signs = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "<", "<=", ">", ">=", "==", "!="];

    public static Operation OperationOf(string sign) => Operation.Add + (byte)Array.IndexOf(Signs, sign);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Apply(Operation operation, long a, long b) => operation switch
    {
        Operation.Add => checked(a + b),
        Operation.Subtract => checked(a - b),
        Operation.Multiply => checked(a * b),
        Operation.Divide => a / b,
        Operation.Remainder => b == -1 ? 0 : a % b,
        Operation.And => a & b,
        Operation.Or => a | b,
        Operation.ExclusiveOr => a ^ b,
        Operation.ShiftLeft => checked((long)((Int128)a << ShiftCount(b, 64))),
        Operation.ShiftRight => a >> ShiftCount(b, 63),
        Operation.Less => a < b ? 1 : 0,
        Operation.LessOrEqual => a <= b ? 1 : 0,
        Operation.Greater => a > b ? 1 : 0,
        Operation.GreaterOrEqual => a >= b ? 1 : 0,
        Operation.Equal => a == b ? 1 : 0,
        _ => a != b ? 1 : 0,
    };

    public static Value Apply(Operation operation, Value a, Value b)
    {
        if (a.IsNumeric && b.IsNumeric)
        {
            return new Value(Apply(operation, a.Integer, b.Integer));
        }

        if (operation is Operation.Equal or Operation.NotEqual)
        {
            return new Value(a.SameAs(b) == (operation == Operation.Equal));
        }

        if (operation != Operation.Add || TextOf(a) is not { } left || TextOf(b) is not { } right)
        {
            throw new DesignException($"'{Signs[operation - Operation.Add]}' cannot be applied to {a.Kind} and {b.Kind}.");
        }

        return left.Length + right.Length <= LayoutLimits.StringLength
            ? new Value(left + right)
            : throw LayoutLimits.Exceeded(LayoutLimits.StringLength, "characters in a string");
    }

    public static long IntegerOf(Value value) =>
        value.IsNumeric ? value.Integer : throw new DesignException($"This operator needs an integer, not {value.Kind}.");

    private static string? TextOf(Value value) => value.IsNumeric ? value.ToString() : value.Reference as string;

    private static int ShiftCount(long count, int most) =>
        count >= 0 ? (int)Math.Min(count, most) : throw new DesignException("A shift's count cannot be negative.");
}
