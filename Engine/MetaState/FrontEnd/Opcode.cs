namespace Latticework.Engine.MetaState;

/// <summary>The operators come first, then the other operations, and from <see cref="Copy"/> on what is free.</summary>
internal enum Opcode
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Negate,
    Plus,
    Not,
    Complement,
    Min,
    Max,
    PopCount,
    Select,
    Load,
    Store,
    Call,
    Return,
    Io,
    Exit,
    Copy,

    /// <summary>Takes what the last function returned.</summary>
    Result,

    /// <summary>Makes a reference to an array, or to a row of one, for a call.</summary>
    Refer,

    /// <summary>Zeroes an array before its initialiser.</summary>
    Clear,
}

internal static class Opcodes
{
    private static readonly string[] Signs = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "<", "<=", ">", ">=", "==", "!=", "-", "+", "!", "~"];

    public static Opcode Binary(string sign) => (Opcode)Array.IndexOf(Signs, sign);

    public static Opcode Unary(string sign) => (Opcode)Array.LastIndexOf(Signs, sign);

    public static string Sign(this Opcode code) => (int)code < Signs.Length ? Signs[(int)code] : code.ToString().ToLowerInvariant();

    public static bool IsBinary(this Opcode code) => code <= Opcode.NotEqual;

    public static bool IsOperator(this Opcode code) => code <= Opcode.PopCount;

    public static bool IsOperation(this Opcode code) => code < Opcode.Copy;

    public static bool IsEffect(this Opcode code) => code is >= Opcode.Store and <= Opcode.Exit;

    public static bool Divides(this Opcode code) => code is Opcode.Divide or Opcode.Remainder;

    public static bool Commutes(this Opcode code) =>
        code is Opcode.Add or Opcode.Multiply or Opcode.And or Opcode.Or or Opcode.Xor or Opcode.Equal or Opcode.NotEqual;

    /// <summary>C's operator on wrapping 32-bit integers. A unary one ignores <paramref name="right"/>, and a divisor must not be 0.</summary>
    public static int Apply(this Opcode code, int left, int right) => code switch
    {
        Opcode.Add => left + right,
        Opcode.Subtract => left - right,
        Opcode.Multiply => left * right,
        Opcode.Divide => right == -1 ? -left : left / right,
        Opcode.Remainder => right == -1 ? 0 : left % right,
        Opcode.And => left & right,
        Opcode.Or => left | right,
        Opcode.Xor => left ^ right,
        Opcode.ShiftLeft => left << right,
        Opcode.ShiftRight => left >> right,
        Opcode.Less => left < right ? 1 : 0,
        Opcode.LessOrEqual => left <= right ? 1 : 0,
        Opcode.Greater => left > right ? 1 : 0,
        Opcode.GreaterOrEqual => left >= right ? 1 : 0,
        Opcode.Equal => left == right ? 1 : 0,
        Opcode.NotEqual => left != right ? 1 : 0,
        Opcode.Negate => -left,
        Opcode.Not => left == 0 ? 1 : 0,
        Opcode.Complement => ~left,
        Opcode.Min => Math.Min(left, right),
        Opcode.Max => Math.Max(left, right),
        Opcode.PopCount => int.PopCount(left),
        _ => left,
    };
}
