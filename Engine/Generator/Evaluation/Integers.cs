using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>The notation's arithmetic, on integers of no fixed width.</summary>
internal static class Integers
{
    public static BigInteger Truth(bool holds) => holds ? BigInteger.One : BigInteger.Zero;

    public static BigInteger Apply(Operator sign, BigInteger a, BigInteger b, Formula at) => sign switch
    {
        Operator.Plus => Checked(a + b, at),
        Operator.Minus => Checked(a - b, at),
        Operator.Times => Checked(a * b, at),
        Operator.And => a & b,
        Operator.Or => a | b,
        Operator.Xor => a ^ b,
        Operator.Less => Truth(a < b),
        Operator.LessOrEqual => Truth(a <= b),
        Operator.Greater => Truth(a > b),
        Operator.GreaterOrEqual => Truth(a >= b),
        Operator.Equal => Truth(a == b),
        Operator.NotEqual => Truth(a != b),
        Operator.Power => Power(a, b, at),
        _ when b.IsZero => throw new DesignException("Division by zero.", at.Span),
        Operator.Divide => a / b,
        _ => a % b,
    };

    public static BigInteger Apply(Unary unary, BigInteger value) => unary.Sign switch
    {
        '-' => -value,
        '+' => value,
        _ => Truth(!AsBit(value, "~", unary)),
    };

    public static bool AsBit(BigInteger value, string taker, Formula at) => value.IsOne || (value.IsZero
        ? false
        : throw new DesignException($"'{taker}' takes a bit, 0 or 1, and not {Shown(value)}.", at.Span));

    /// <summary>In two's complement, from bit 0.</summary>
    public static bool Bit(BigInteger word, BigInteger index) => index > GeneratorLimits.IntegerBits ? word.Sign < 0 : !(word >> (int)index).IsEven;

    public static BigInteger Ones(int width) => (BigInteger.One << width) - 1;

    public static long AsCoordinate(BigInteger value, Formula at) => BigInteger.Abs(value) <= LayoutLimits.Coordinate
        ? (long)value
        : throw new DesignException(LayoutLimits.CoordinateExceeded().Message, at.Span);

    public static BigInteger Checked(BigInteger value, SourceSpan span) => Fits(value) ? value : throw TooWide(span);

    public static BigInteger Checked(BigInteger value, Formula at) => Fits(value) ? value : throw TooWide(at.Span);

    public static DesignException TooWide(SourceSpan span) => GeneratorLimits.Exceeded(GeneratorLimits.IntegerBits, "bits in an integer", span);

    /// <summary>For a message or a label: a very long number loses its middle.</summary>
    public static string Shown(BigInteger value) => Values.Exact(value) is var text && text.Length > 44 ? $"{text[..20]}…{text[^20..]}" : text;

    private static bool Fits(BigInteger value) => value.GetBitLength() <= GeneratorLimits.IntegerBits;

    private static BigInteger Power(BigInteger radix, BigInteger exponent, Formula at)
    {
        if (exponent.Sign < 0)
        {
            throw new DesignException($"An exponent cannot be negative, but this one is {Shown(exponent)}.", at.Span);
        }

        var size = BigInteger.Abs(radix);
        if (size <= 1)
        {
            return exponent.IsZero ? 1 : exponent.IsEven ? size : radix;
        }

        return (size.GetBitLength() - 1) * exponent > GeneratorLimits.IntegerBits
            ? throw TooWide(at.Span)
            : Checked(BigInteger.Pow(radix, (int)exponent), at);
    }
}
