using System.Globalization;
using System.Text.Json;

namespace Latticework.Client.Workbench.Settings;

/// <summary>Between a key's value as YAML and as a form shows it.</summary>
public static class FieldValues
{
    private const int MostWholeStops = 128;

    /// <summary>What a slider stops at; nothing where a slider would not help.</summary>
    /// <param name="featured">A wide range then gets a slider too, which doubles at each stop.</param>
    public static IReadOnlyList<double> Stops(KeyInfo key, bool featured) => key switch
    {
        { Derived: true } => [],
        { Stops.Count: > 0 } => key.Stops,
        { Kind: KeyKind.Integer, Min: { } min, Max: { } max } when max - min <= MostWholeStops =>
            [.. Enumerable.Range(0, (int)(max - min) + 1).Select(step => min + step)],
        { Kind: KeyKind.Integer, Min: { } min and >= 0, Max: { } max } when featured =>
            [.. Enumerable.Range(0, 62).Select(power => Math.Pow(2, power)).Where(stop => stop > min && stop < max).Prepend(min).Append(max)],
        { Kind: KeyKind.Number, Min: { } min, Max: { } max } when featured || max - min <= 1 =>
            [.. Enumerable.Range(0, 101).Select(step => Math.Round(min + ((max - min) * step / 100), 10))],
        _ => [],
    };

    /// <summary>The stop nearest to a value. A word, such as <c>unbounded</c>, is past the last.</summary>
    public static int NearestStop(IReadOnlyList<double> stops, string? value) =>
        value is null ? 0 : Number(value) is { } number ? Enumerable.Range(0, stops.Count).MinBy(index => Math.Abs(stops[index] - number)) : stops.Count - 1;

    public static string Shown(KeyInfo key, string? value) =>
        key.Percent && Number(value) is { } share ? $"{Values.Rounded(100 * share, 6)}%" : value ?? "";

    /// <summary>What the user typed, as YAML; null where they cleared the field. A decimal comma is taken as a point.</summary>
    public static string? Written(KeyInfo key, string typed)
    {
        var text = typed.Trim();
        var digits = text.TrimEnd('%', ' ');
        var number = key.Kind == KeyKind.Number ? Number(digits.Replace(',', '.')) : null;
        return text.Length == 0 ? null
            : number is { } value ? Values.Exact(key.Percent || digits != text ? Math.Round(value / 100, 12) : value)
            : Scalar(text);
    }

    /// <summary>"flit" after 1, "flits" after other numbers, and nothing after a word such as "unbounded".</summary>
    public static string? UnitOf(KeyInfo key, string? value) => value is null or "" or [>= 'a' and <= 'z', ..] ? null
        : value == "1" && key.Unit is [_, _, _, .., 's'] && key.Unit.All(char.IsAsciiLetterLower) ? key.Unit[..^1]
        : key.Unit;

    /// <summary>Any text as one YAML scalar.</summary>
    public static string Scalar(string text) =>
        text != "-" && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-+_./".Contains(letter)) ? text : $"\"{JsonEncodedText.Encode(text)}\"";

    /// <summary>"indirect-cube" as "Indirect cube", and "full-dbm" as "Full DBM": a word with no vowel is initials. The key may know better.</summary>
    public static string Worded(KeyInfo key, string choice) => key.Spellings?.GetValueOrDefault(choice) ?? Worded(choice);

    private static string Worded(string choice) => choice is [var first, ..] && char.IsLower(first)
        ? char.ToUpperInvariant(first) + string.Join(' ', choice.Split('-').Select(word => IsInitials(word) ? word.ToUpperInvariant() : word))[1..]
        : choice;

    private static bool IsInitials(string word) => word is "xy" or "simd" or "mimd" || !word.Any("aeiouy".Contains);

    private static double? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
