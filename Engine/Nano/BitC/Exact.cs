using System.Numerics;
using System.Runtime.CompilerServices;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>BitC's operators on whole integers.</summary>
internal static class Exact
{
    /// <summary>The true result, in a type wide enough for it. A unary operator ignores <paramref name="right"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Apply<T>(Opcode code, T left, T right)
        where T : struct, IBinaryInteger<T> => code switch
        {
            Opcode.Add => left + right,
            Opcode.Subtract => left - right,
            Opcode.Multiply => left * right,
            Opcode.Divide => T.IsZero(right) ? T.Zero : left / right,
            Opcode.Remainder => T.IsZero(right) ? left : left % right,
            Opcode.And => left & right,
            Opcode.Or => left | right,
            Opcode.Xor => left ^ right,
            Opcode.ShiftLeft => left << (int.CreateTruncating(right) & 31),
            Opcode.ShiftRight => left >> (int.CreateTruncating(right) & 31),
            Opcode.Less => left < right ? T.One : T.Zero,
            Opcode.LessOrEqual => left <= right ? T.One : T.Zero,
            Opcode.Greater => left > right ? T.One : T.Zero,
            Opcode.GreaterOrEqual => left >= right ? T.One : T.Zero,
            Opcode.Equal => left == right ? T.One : T.Zero,
            Opcode.NotEqual => left != right ? T.One : T.Zero,
            Opcode.Negate => -left,
            Opcode.Not => T.IsZero(left) ? T.One : T.Zero,
            Opcode.Complement => ~left,
            Opcode.Min => T.Min(left, right),
            Opcode.Max => T.Max(left, right),
            Opcode.PopCount => T.CreateTruncating(int.PopCount(int.CreateTruncating(left))),
            _ => left,
        };
}
