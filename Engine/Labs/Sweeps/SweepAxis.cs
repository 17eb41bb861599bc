using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>A key or a parameter, and the values that it takes in turn.</summary>
public sealed record SweepAxis(string Key, IReadOnlyList<YamlValue> Values)
{
    public const int MostValues = 100_000;

    /// <summary>Its values are seeds that repeat one experiment, so a plot shows their mean.</summary>
    public bool Repeats { get; init; }

    /// <summary>The values as <see cref="Parse"/> reads them.</summary>
    public string Written => string.Join(", ", Values.Select(value => value.ToFlow()));

    /// <summary>Reads <c>a,b,c</c>, or a range: <c>from:to</c>, <c>from:to:step</c>, or <c>from:to:x2</c> to multiply.</summary>
    /// <exception cref="DesignException">The text is neither.</exception>
    public static SweepAxis Parse(string key, string text)
    {
        var values = text.Split(':') is { Length: 2 or 3 } parts && Number(parts[0]) is { } from
            ? Range(key, from, parts[1], parts.ElementAtOrDefault(2)?.Trim() ?? "1")
            : new Override(key, $"[{text}]").Read().AsList(key);
        return values.Count > 0 ? new SweepAxis(key, values) : throw new DesignException($"{Spelling.Quote(key)} has no values to sweep.");
    }

    /// <summary>A few telling values for a key: all its choices, or numbers on both sides of the one that it has.</summary>
    public static SweepAxis Suggest(KeyInfo key, string? current)
    {
        double now = new YamlScalar(current ?? key.Default ?? "").Number() ?? Math.Max(1, key.Min ?? 1);
        IEnumerable<object> values = key switch
        {
            { Kind: KeyKind.Flag } => [false, true],
            { Kind: KeyKind.Choice } => key.Choices,
            { Kind: KeyKind.Number, Min: 0, Max: 1 } when now is 0 or >= 0.1 => [.. Enumerable.Range(1, 9).Select(tenths => tenths / 10.0)],
            { Stops.Count: > 0 } => [.. key.Stops.Where(stop => stop <= now).TakeLast(4), .. key.Stops.Where(stop => stop > now).Take(2)],
            _ => [.. Around(now, key.Kind == KeyKind.Integer)
                .Select(value => Math.Clamp(value, key.Min ?? value, key.Max ?? Math.Max(value, key.Min ?? value)))],
        };
        return new SweepAxis(key.Name, [.. values.Distinct().Select(value => new YamlScalar(Contracts.Values.Exact(value)))]);
    }

    /// <summary>The number of combinations of some axes' values, which stops growing past what an <c>int</c> holds.</summary>
    public static long Combinations(IEnumerable<SweepAxis> axes) =>
        axes.Aggregate(1L, (product, axis) => Math.Min(int.MaxValue, product * axis.Values.Count));

    /// <summary>For each axis, the index of its value in a combination. The first axis is the slowest.</summary>
    public static int[] Indices(IReadOnlyList<SweepAxis> axes, int combination)
    {
        var indices = new int[axes.Count];
        for (int axis = axes.Count - 1; axis >= 0; axis--)
        {
            (combination, indices[axis]) = Math.DivRem(combination, axes[axis].Values.Count);
        }

        return indices;
    }

    public static YamlValue[] At(IReadOnlyList<SweepAxis> axes, int combination) =>
        [.. Indices(axes, combination).Select((index, axis) => axes[axis].Values[index])];

    private static IEnumerable<double> Around(double now, bool whole) => whole && now <= 8
        ? Enumerable.Range(-2, 5).Select(step => now < 0 ? now + step : Math.Max(now, 3) + step)
        : new[] { 0.25, 0.5, 1, 2, 4 }.Select(factor => Math.Round(factor * (now == 0 ? 1 : now), whole ? 0 : 12));

    /// <summary>Decimal, so that 0.1:0.3:0.1 ends on 0.3.</summary>
    private static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e14m ? number : null;

    private static List<YamlValue> Range(string key, decimal from, string last, string by)
    {
        bool multiplies = by.StartsWith('x');
        if (Number(last) is not { } to || Number(multiplies ? by[1..] : by) is not { } step)
        {
            throw new DesignException($"The range of {Spelling.Quote(key)} must be from:to:step, in numbers with decimal points.");
        }

        decimal Next(decimal value) => multiplies ? value * step : value + step;
        int direction = Math.Sign(Next(from) - from);
        if (direction == 0 || direction * (to - from) < 0 || (multiplies && step <= 0))
        {
            throw new DesignException($"The range of {Spelling.Quote(key)} never gets from {Contracts.Values.Exact(from)} to {last.Trim()} by {by}.");
        }

        var values = new List<YamlValue>();
        for (decimal value = from; direction * (to - value) >= 0; value = Next(value))
        {
            values.Add(values.Count < MostValues
                ? new YamlScalar(value.ToString("0.############################", CultureInfo.InvariantCulture))
                : throw new DesignException($"The range of {Spelling.Quote(key)} has more than {MostValues} values."));
        }

        return values;
    }
}
