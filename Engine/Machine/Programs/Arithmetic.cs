using System.Collections.Frozen;
using System.Numerics;

namespace Latticework.Engine.Machine.Programs;

internal enum Operator : byte
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
    Negate,
    Abs,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,

    /// <summary>This and those after it, up to <see cref="ToReal"/>, take ints only.</summary>
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
    Complement,
    CeilingLog2,
    ToReal,
    ToInt,
    SquareRoot,

    /// <summary>A pointer moved on by so many words.</summary>
    Offset,

    /// <summary>Two ints in one word, as <see cref="AccessKind.CompareAndSwap"/> takes them.</summary>
    Pack,
}

/// <summary>C's arithmetic on words, for constants, compiled code and assembly alike. An operator of one operand takes it on the right.</summary>
internal static class Arithmetic
{
    public static FrozenDictionary<string, Operator> Signs { get; } = new Dictionary<string, Operator>
    {
        ["+"] = Operator.Add,
        ["-"] = Operator.Subtract,
        ["*"] = Operator.Multiply,
        ["/"] = Operator.Divide,
        ["%"] = Operator.Remainder,
        ["&"] = Operator.And,
        ["|"] = Operator.Or,
        ["^"] = Operator.Xor,
        ["<<"] = Operator.ShiftLeft,
        [">>"] = Operator.ShiftRight,
        ["<"] = Operator.Less,
        ["<="] = Operator.LessOrEqual,
        [">"] = Operator.Greater,
        [">="] = Operator.GreaterOrEqual,
        ["=="] = Operator.Equal,
        ["!="] = Operator.NotEqual,
    }.ToFrozenDictionary();

    /// <summary>The built-in functions that constants may use, each with its number of arguments.</summary>
    public static FrozenDictionary<string, (Operator Operator, int Arguments)> Functions { get; } = new Dictionary<string, (Operator, int)>
    {
        ["abs"] = (Operator.Abs, 1),
        ["min"] = (Operator.Min, 2),
        ["max"] = (Operator.Max, 2),
        ["sqrt"] = (Operator.SquareRoot, 1),
        ["clog2"] = (Operator.CeilingLog2, 1),
    }.ToFrozenDictionary();

    public static bool Compares(this Operator sign) => sign is >= Operator.Less and <= Operator.NotEqual;

    public static bool TakesIntsOnly(this Operator sign) => sign is >= Operator.Remainder and <= Operator.ToReal;

    public static bool Divides(this Operator sign) => sign is Operator.Divide or Operator.Remainder;

    /// <summary>On ints or pointers. The caller has ruled out a division by 0.</summary>
    public static long OnInts(Operator sign, long left, long right) => sign switch
    {
        Operator.Add => (int)(left + right),
        Operator.Subtract => (int)(left - right),
        Operator.Multiply => (int)(left * right),
        Operator.Divide => right == -1 ? (int)-left : (int)left / (int)right,
        Operator.Remainder => right == -1 ? 0 : (int)left % (int)right,
        Operator.Min => Math.Min(left, right),
        Operator.Max => Math.Max(left, right),
        Operator.Negate => (int)-right,
        Operator.Abs => (int)Math.Abs(right),
        Operator.Less => left < right ? 1 : 0,
        Operator.LessOrEqual => left <= right ? 1 : 0,
        Operator.Greater => left > right ? 1 : 0,
        Operator.GreaterOrEqual => left >= right ? 1 : 0,
        Operator.Equal => left == right ? 1 : 0,
        Operator.NotEqual => left != right ? 1 : 0,
        Operator.And => left & right,
        Operator.Or => left | right,
        Operator.Xor => left ^ right,
        Operator.ShiftLeft => (int)left << (int)right,
        Operator.ShiftRight => (int)left >> (int)right,
        Operator.RotateLeft => int.RotateLeft((int)left, (int)right),
        Operator.RotateRight => int.RotateRight((int)left, (int)right),
        Operator.Complement => ~right,
        Operator.CeilingLog2 => right <= 1 ? 0 : BitOperations.Log2((uint)right - 1) + 1,
        Operator.ToReal => Word.Of(right),
        Operator.Offset => (left & ~(long)uint.MaxValue) | (uint)(left + right),
        Operator.Pack => (left << 32) | (uint)right,
        _ => throw new ArgumentOutOfRangeException(nameof(sign)),
    };

    public static long OnReals(Operator sign, double left, double right) => sign switch
    {
        Operator.Add => Word.Of(left + right),
        Operator.Subtract => Word.Of(left - right),
        Operator.Multiply => Word.Of(left * right),
        Operator.Divide => Word.Of(left / right),
        Operator.Min => Word.Of(right < left ? right : left),
        Operator.Max => Word.Of(right > left ? right : left),
        Operator.Negate => Word.Of(-right),
        Operator.Abs => Word.Of(Math.Abs(right)),
        Operator.Less => left < right ? 1 : 0,
        Operator.LessOrEqual => left <= right ? 1 : 0,
        Operator.Greater => left > right ? 1 : 0,
        Operator.GreaterOrEqual => left >= right ? 1 : 0,
        Operator.Equal => left == right ? 1 : 0,
        Operator.NotEqual => left != right ? 1 : 0,
        Operator.ToInt => (int)right,
        Operator.SquareRoot => Word.Of(Math.Sqrt(right)),
        _ => throw new ArgumentOutOfRangeException(nameof(sign)),
    };
}
