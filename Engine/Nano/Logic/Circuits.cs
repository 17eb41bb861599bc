using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>
/// Operators sliced into ITEs (section 4.1). A word is its nodes from the low bit up, in two's complement: the last one repeats for ever,
/// and is the constant 0 in a word that cannot be negative.
/// </summary>
internal sealed class Circuits(Dag dag)
{
    private static readonly int[] Zero = [0];

    public static int Bit(int[] word, int bit) => word[Math.Min(bit, word.Length - 1)];

    public static int[] Constant(long value) => Trimmed(Bits(64, bit => (int)(value >> bit) & 1));

    /// <summary>The word of a type that has the same low bits.</summary>
    public static int[] Wrap(int[] word, IntegerType type) => Trimmed(Bits(type.Bits + (type.Signed ? 0 : 1), bit => bit < type.Bits ? Bit(word, bit) : 0));

    /// <summary>The low bits of an operator's exact result.</summary>
    public int[] Apply(Opcode code, int[][] operands, IntegerType type)
    {
        var (a, b, bits) = (operands[0], operands.ElementAtOrDefault(1) ?? Zero, type.Bits);
        return Wrap(code switch
        {
            Opcode.Add => Add(a, b, bits),
            Opcode.Subtract => Add(a, b, bits, subtracts: true),
            Opcode.Negate => Add(Zero, a, bits, subtracts: true),
            Opcode.Multiply => a.Length >= b.Length ^ Array.TrueForAll(a, bit => bit <= 1) ? Multiply(a, b, bits) : Multiply(b, a, bits),
            Opcode.Divide or Opcode.Remainder => Divide(a, b, bits, code == Opcode.Remainder),
            Opcode.And => Bits(bits, bit => dag.And(Bit(a, bit), Bit(b, bit))),
            Opcode.Or => Bits(bits, bit => dag.Or(Bit(a, bit), Bit(b, bit))),
            Opcode.Xor => Bits(bits, bit => dag.Xor(Bit(a, bit), Bit(b, bit))),
            Opcode.Complement => Bits(bits, bit => dag.Not(Bit(a, bit))),
            Opcode.ShiftLeft => Shift(a, b, -1, bits),
            Opcode.ShiftRight => Shift(a, b, 1, a.Length),
            Opcode.Less => [Less(a, b, orEqual: 0), 0],
            Opcode.LessOrEqual => [Less(a, b, orEqual: 1), 0],
            Opcode.Greater => [Less(b, a, orEqual: 0), 0],
            Opcode.GreaterOrEqual => [Less(b, a, orEqual: 1), 0],
            Opcode.Equal or Opcode.Not => [Compare(a, b, equal: 1), 0],
            Opcode.NotEqual => [Compare(a, b, equal: 0), 0],
            Opcode.Min => Select(Less(a, b, orEqual: 0), a, b, bits),
            Opcode.Max => Select(Less(a, b, orEqual: 0), b, a, bits),
            Opcode.PopCount => Ones([.. Bits(32, bit => Bit(a, bit)).Where(node => node != 0)]),
            Opcode.Select => Select(IsTrue(a), b, operands[2], bits),
            _ => a,
        }, type);
    }

    public int IsTrue(int[] word) => Compare(word, Zero, equal: 0);

    /// <param name="equal">The result where the words are equal.</param>
    public int Compare(int[] a, int[] b, int equal) =>
        Enumerable.Range(0, Math.Max(a.Length, b.Length)).Aggregate(equal, (low, bit) => dag.Ite(dag.Xor(Bit(a, bit), Bit(b, bit)), 1 - equal, low));

    private static int[] Bits(int count, Func<int, int> node)
    {
        int[] word = new int[count];
        for (int bit = 0; bit < count; bit++)
        {
            word[bit] = node(bit);
        }

        return word;
    }

    private static int[] Trimmed(int[] word) => word[..(word.AsSpan().LastIndexOfAnyExcept(word[^1]) + 2)];

    private int[] Select(int test, int[] then, int[] otherwise, int bits) => Bits(bits, bit => dag.Ite(test, Bit(then, bit), Bit(otherwise, bit)));

    /// <summary>A ripple adder of five ITEs a bit.</summary>
    private int[] Add(int[] a, int[] b, int bits, bool subtracts = false)
    {
        int carry = subtracts ? 1 : 0;
        return Bits(bits, bit => FullAdder(Bit(a, bit), subtracts ? dag.Not(Bit(b, bit)) : Bit(b, bit), ref carry));
    }

    private int FullAdder(int a, int b, ref int carry)
    {
        var (before, differ) = (carry, dag.Xor(a, b));
        carry = before == 0 ? dag.And(a, b) : dag.Ite(differ, before, b <= 1 ? b : a);
        return dag.Xor(differ, before);
    }

    /// <summary>A row for each bit of b, of which the sign's is subtracted.</summary>
    private int[] Multiply(int[] a, int[] b, int bits)
    {
        int[] sum = Zero;
        for (int row = 0; row < Math.Min(b.Length, bits); row++)
        {
            var (shift, isSign) = (row, row == b.Length - 1);
            int[] part = Bits(Math.Min(bits, a.Length + row), bit => bit < shift ? 0 : dag.And(b[shift], a[bit - shift]));
            bool grows = a[^1] == 0 && !isSign && part.Length < bits;
            sum = b[row] == 0 ? sum : grows ? [.. Add(sum, part, part.Length), 0] : Add(sum, part, Math.Min(bits, part.Length + 1), isSign);
        }

        return sum;
    }

    /// <summary>Restoring division of the magnitudes.</summary>
    private int[] Divide(int[] a, int[] b, int bits, bool wantsRemainder)
    {
        int[] Signed(int negative, int[] word, int width) => negative == 0 ? word : Select(negative, Add(Zero, word, width, subtracts: true), word, width);

        var (dividend, divisor) = (Trimmed([.. Signed(a[^1], a, a.Length), 0]), Trimmed([.. Signed(b[^1], b, b.Length), 0]));
        int[] quotient = new int[dividend.Length], rest = Zero;
        for (int bit = dividend.Length - 2; bit >= 0; bit--)
        {
            rest = Trimmed([dividend[bit], .. rest]);
            int[] less = Add(rest, divisor, Math.Max(rest.Length, divisor.Length), subtracts: true);
            quotient[bit] = dag.Not(less[^1]);
            rest = [.. Select(less[^1], rest, less, Math.Min(rest.Length, divisor.Length) - 1), 0];
        }

        return wantsRemainder
            ? Select(IsTrue(b), Signed(a[^1], rest, bits), a, bits)
            : Select(IsTrue(b), Signed(dag.Xor(a[^1], b[^1]), quotient, bits), Zero, bits);
    }

    /// <param name="direction">1 is to the right.</param>
    private int[] Shift(int[] word, int[] count, int direction, int bits) => Enumerable.Range(0, 5).Aggregate(word, (before, stage) =>
        Bits(bits, bit => dag.Ite(Bit(count, stage), bit + (direction << stage) is var from and >= 0 ? Bit(before, from) : 0, Bit(before, bit))));

    private int Less(int[] a, int[] b, int orEqual)
    {
        int bits = Math.Max(a.Length, b.Length);
        return Enumerable.Range(0, bits).Aggregate(orEqual, (low, bit) =>
        {
            var (small, large) = bit < bits - 1 ? (Bit(a, bit), Bit(b, bit)) : (b[^1], a[^1]);
            return dag.Ite(dag.Xor(small, large), large, low);
        });
    }

    /// <summary>Adds up a column of bits, three at a time, into the next.</summary>
    private int[] Ones(int[] column)
    {
        if (column.Length == 0)
        {
            return Zero;
        }

        var (sum, carries) = (column[0], new List<int>());
        foreach (int[] pair in column.Skip(1).Chunk(2))
        {
            int carry = pair.ElementAtOrDefault(1);
            sum = FullAdder(pair[0], sum, ref carry);
            carries.Add(carry);
        }

        return [sum, .. Ones([.. carries])];
    }
}
