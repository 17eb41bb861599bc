using System.Globalization;

namespace Latticework.Engine.Scenes.Plots;

/// <summary>An axis fitted to its data, with round ticks.</summary>
internal sealed class AxisScale
{
    private readonly bool log;
    private readonly double low;
    private readonly double high;

    /// <param name="room">About how many ticks fit.</param>
    /// <param name="rounded">The ends move out to ticks, and a linear axis reaches 0.</param>
    /// <param name="padding">Kept free at both ends, in the data's units, as bars need.</param>
    public AxisScale(Axis axis, IEnumerable<double> values, int room, bool rounded, double padding = 0)
    {
        log = axis.Log;
        room = Math.Max(room, 2);
        var known = values.Append(axis.Min ?? double.NaN).Append(axis.Max ?? double.NaN).Where(Holds).ToList();
        var (min, max) = known.Count == 0 ? (log ? 1 : 0, 1) : (known.Min(), known.Max());
        if (axis.Categories.Count > 0)
        {
            (low, high) = (-0.5, axis.Categories.Count - 0.5);
            Ticks = [.. axis.Categories.Select((name, index) => ((double)index, name))];
        }
        else if (log)
        {
            var powersOfTwo = known.TrueForAll(double.IsPow2);
            var ratio = powersOfTwo ? 2 : 10;
            var (first, last) = (Math.Floor(Math.Log(min, ratio) + 1e-9), Math.Ceiling(Math.Log(max, ratio) - 1e-9));
            last = Math.Max(last, first + 1);
            (low, high) = (first * Math.Log(ratio), last * Math.Log(ratio));
            Ticks = [.. Multiples(first, last, Math.Ceiling((last - first) / room)).Select(power => Labelled(Math.Pow(ratio, power)))];
        }
        else
        {
            (min, max) = rounded && !axis.Tight ? (Math.Min(min, 0), Math.Max(max, 0)) : (min - padding, max + padding);
            max = max > min ? max : min + Math.Max(1, Math.Abs(min) / 100);
            var step = Math.Max(RoundStep((max - min) / room), known.Count > 0 && known.TrueForAll(double.IsInteger) ? 1 : 0);
            (low, high) = rounded ? (Math.Floor(min / step) * step, Math.Ceiling((max / step) - 1e-9) * step) : (min, max);
            Ticks = [.. Multiples(low, high, step).Select(Labelled)];
        }
    }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; }

    public bool Holds(double value) => double.IsFinite(value) && (!log || value > 0);

    /// <summary>From 0 at the low end to 1 at the high end.</summary>
    public double Share(double value) => Math.Clamp(((log ? Math.Log(Math.Max(value, double.Epsilon)) : value) - low) / (high - low), 0, 1);

    private static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static IEnumerable<double> Multiples(double from, double to, double step)
    {
        var first = Math.Ceiling((from / step) - 1e-9);
        return Enumerable.Range(0, (int)Math.Clamp(Math.Floor((to / step) + 1e-9) - first + 1, 0, 100)).Select(index => (first + index) * step);
    }

    private static (double, string) Labelled(double value)
    {
        var (unit, suffix) = Math.Abs(value) switch { >= 1e9 => (1e9, "G"), >= 1e6 => (1e6, "M"), >= 1e4 when value % 100 == 0 => (1e3, "k"), _ => (1, "") };
        return (value, ((value / unit) + 0.0).ToString("G7", CultureInfo.InvariantCulture) + suffix);
    }
}
