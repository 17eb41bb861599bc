using System.Globalization;

namespace Latticework.Engine.Lattice.Xx;

/// <summary>The types that coerce come first, by rank.</summary>
internal enum XxType : byte { Bool, Char, Sint, Int, Real, Port, Eos }

/// <summary>A value and its type. A double holds every XX value exactly; a port is its number from 1, and null is 0.</summary>
internal readonly record struct Datum(XxType Type, double Value)
{
    public int Bytes => BytesOf(Type);

    public static int BytesOf(XxType type) => type is XxType.Int or XxType.Real ? 4 : 1;

    /// <summary>Poker's table 2.</summary>
    public static double Coerce(double value, XxType type) => type switch
    {
        XxType.Real => float.IsFinite((float)value) ? (float)value : throw new CrashException("the result is not a finite number"),
        _ when value is >= 2147483648.0 or <= -2147483649.0 => throw new CrashException("the real is too large for an int"),
        XxType.Bool => (int)value & 1,
        XxType.Char or XxType.Sint => (int)value & 255,

        // Without the cast the whole switch would be of type float, and round ints above 2²⁴.
        _ => (double)(int)value,
    };

    /// <summary>A field of data text, or null where it is none.</summary>
    public static Datum? Parse(string text) => text.ToUpperInvariant() switch
    {
        "TRUE" => new(XxType.Bool, 1),
        "FALSE" => new(XxType.Bool, 0),
        "EOS" => new(XxType.Eos, 0),
        ['\'', _, ..] => text[1] <= 255 ? new(XxType.Char, text[1]) : null,
        _ when text.TrimStart('-', '+').All(char.IsAsciiDigit) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? new(whole is >= 0 and <= 255 ? XxType.Sint : XxType.Int, whole) : null,
        _ => float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) && float.IsFinite(real) ? new(XxType.Real, real) : null,
    };

    public object ToCell() => Type switch
    {
        XxType.Bool => Value != 0,
        XxType.Char => ((char)Value).ToString(),
        XxType.Eos => "EOS",
        XxType.Real => Value,
        _ => (object)(long)Value,
    };

    /// <summary>As data text, which reads back as the same value.</summary>
    public override string ToString() => Type switch
    {
        XxType.Bool => Value != 0 ? "TRUE" : "FALSE",
        XxType.Char => $"'{(char)Value}",
        XxType.Eos => "EOS",
        XxType.Real when Value == Math.Floor(Value) && Math.Abs(Value) < 1e9 => Value.ToString("0.0", CultureInfo.InvariantCulture),
        XxType.Real => ((float)Value).ToString(CultureInfo.InvariantCulture),
        _ => Value.ToString(CultureInfo.InvariantCulture),
    };
}

/// <summary>Stops one PE.</summary>
internal sealed class CrashException(string message) : Exception(message);
