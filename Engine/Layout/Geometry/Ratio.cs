using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>A positive fraction in lowest terms, for scaling without rounding.</summary>
internal readonly record struct Ratio
{
    public Ratio(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        if (BigInteger.Max(numerator, denominator) / common > long.MaxValue / 4)
        {
            throw new DesignException("This scale is past the limit of what can be worked with exactly.");
        }

        (Numerator, Denominator) = ((long)(numerator / common), (long)(denominator / common));
    }

    public long Numerator { get; }

    public long Denominator { get; }

    public double Value => (double)Numerator / Denominator;

    public static Ratio operator *(Ratio a, Ratio b) => new((BigInteger)a.Numerator * b.Numerator, (BigInteger)a.Denominator * b.Denominator);

    public static Ratio operator /(Ratio a, Ratio b) => new((BigInteger)a.Numerator * b.Denominator, (BigInteger)a.Denominator * b.Numerator);

    /// <summary>At most <see cref="long.MaxValue"/>.</summary>
    public static long LeastCommonMultiple(long a, long b) =>
        a <= 0 || b <= 0 ? 0 : LayoutLimits.Multiply(a / (long)BigInteger.GreatestCommonDivisor(a, b), b);

    /// <summary>The simplest fraction that agrees with a number to eleven digits or so, by continued fractions.</summary>
    public static Ratio Near(double value)
    {
        var (numerator, denominator, lastNumerator, lastDenominator) = (1.0, 0.0, 0.0, 1.0);
        for (var rest = value; denominator == 0 || Math.Abs((numerator / denominator) - value) > value * 1e-11;)
        {
            var whole = Math.Floor(rest);
            (numerator, lastNumerator) = ((whole * numerator) + lastNumerator, numerator);
            (denominator, lastDenominator) = ((whole * denominator) + lastDenominator, denominator);
            rest = 1 / (rest - whole);
        }

        return new Ratio(new BigInteger(numerator), new BigInteger(denominator));
    }
}
