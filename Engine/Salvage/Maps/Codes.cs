using System.Globalization;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>How bin codes and wafer ids compare: without case, and as numbers where they are whole ones.</summary>
internal static class Codes
{
    private static readonly string[] UsualGood = ["1", "#", "p", "g", "pass", "good", "ok", "true"];

    /// <summary>The same text for all codes that agree.</summary>
    public static string Key(ReadOnlySpan<char> code) =>
        Whole(code) is { } number ? number.ToString("0", CultureInfo.InvariantCulture) : code.Trim().ToString().ToLowerInvariant();

    public static Site Usual(string key) => UsualGood.Contains(key) ? Site.Good : Site.Bad;

    /// <summary>As <see cref="Usual"/>, where a picture leaves a site blank with one of a few marks.</summary>
    public static Site Pictured(string key) => key is "" or "." or "_" or "-" or "*" ? Site.Empty : Usual(key);

    /// <summary>Reads 7, +007, 7.0, 7.000e+00 and a typeset −7, but not a hexadecimal code such as 00E1.</summary>
    public static decimal? Whole(ReadOnlySpan<char> text)
    {
        if (int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int plain))
        {
            return plain;
        }

        text = text.StartsWith('−') ? string.Concat("-", text[1..]) : text;
        bool hexadecimal = text.StartsWith('0') && !text.ContainsAny('.', '+');
        var style = hexadecimal ? NumberStyles.Integer : NumberStyles.Float;
        return decimal.TryParse(text, style, CultureInfo.InvariantCulture, out decimal number) && decimal.IsInteger(number) ? number : null;
    }
}

/// <summary>Turns the codes of one map into bins of the lot, remembering each spelling.</summary>
/// <param name="rule">What the format makes of a code's <see cref="Codes.Key"/>.</param>
internal sealed class CodeBook(LotBuilder lot, Func<string, Site> rule)
{
    private readonly Dictionary<string, ushort>.AlternateLookup<ReadOnlySpan<char>> spellings =
        new Dictionary<string, ushort>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly ushort?[] letters = new ushort?[128];

    public ushort BinOf(ReadOnlySpan<char> code) => code is [< (char)128 and var letter] ? letters[letter] ??= Find(code) : Find(code);

    private ushort Find(ReadOnlySpan<char> code)
    {
        if (!spellings.TryGetValue(code, out ushort bin))
        {
            spellings[code] = bin = lot.BinOf(code.Trim().ToString(), rule(Codes.Key(code)));
        }

        return bin;
    }
}
