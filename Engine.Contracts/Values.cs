using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace Latticework.Contracts;

/// <summary>How the values of a result are compared and written, in every culture alike.</summary>
public static class Values
{
    public static bool IsPresent([NotNullWhen(true)] object? value) => value switch
    {
        null => false,
        double number => double.IsFinite(number),
        float number => float.IsFinite(number),
        _ => true,
    };

    public static double? AsNumber(object? value) => value switch
    {
        _ when !IsPresent(value) => null,
        double or float or decimal or int or long or uint or ulong or short or ushort or byte or sbyte =>
            Convert.ToDouble(value, CultureInfo.InvariantCulture),
        Int128 number => (double)number,
        UInt128 number => (double)number,
        BigInteger number => (double)number,
        _ => null,
    };

    /// <summary>The value in full, so that it reads back the same.</summary>
    public static string Exact(object? value) => value switch
    {
        _ when !IsPresent(value) => "",
        string text => text,
        bool flag => flag ? "true" : "false",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable list => string.Join(' ', list.Cast<object?>().Select(Exact)),
        _ => value.ToString() ?? "",
    };

    /// <summary>The value for a reader: fractions keep about <paramref name="digits"/> significant digits, and integers all of theirs.</summary>
    public static string Rounded(object? value, int digits = 4) => value switch
    {
        double number when double.IsFinite(number) => Rounded(number, digits),
        float number when float.IsFinite(number) => Rounded((double)number, digits),
        IEnumerable list and not string => string.Join(' ', list.Cast<object?>().Select(item => Rounded(item, digits))),
        _ => Exact(value),
    };

    private static string Rounded(double number, int digits)
    {
        var size = Math.Abs(number);
        var format = size >= 1e15 || size is > 0 and < 1e-4
            ? "0.##e0"
            : "0." + new string('#', size == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, 15));
        return number.ToString(format, CultureInfo.InvariantCulture);
    }
}
