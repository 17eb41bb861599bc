using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

internal enum Distribution : byte
{
    Uniform,
    Normal,
    Exponential,
}

/// <summary>A time in ticks, which each trial draws afresh. A region of code is the sum of any number of them.</summary>
/// <param name="First">The least of a uniform time, and the mean of the others.</param>
/// <param name="Second">The most of a uniform time, and the standard deviation of a normal one.</param>
internal readonly partial record struct Duration(Distribution Distribution, double First, double Second)
{
    public const long Longest = 1_000_000_000;

    private const string Forms = "A time is written 12, 5..15, normal(40,8) or exp(100).";

    public double Mean => Distribution == Distribution.Uniform ? (First + Second) / 2 : First;

    public static Duration Between(double least, double most) => new(Distribution.Uniform, least, most);

    /// <summary>Whether a token of a code line is meant as a time, and not as a barrier's name.</summary>
    public static bool IsMeant(string token) => !char.IsLetter(token[0]) || token.Contains('(');

    /// <summary>Splits a line at blanks and commas outside brackets.</summary>
    public static IEnumerable<(string Text, int Offset)> Tokens(string line) => Token().Matches(line).Select(match => (match.Value, match.Index));

    public static Duration Parse(string token, SourceSpan? span)
    {
        double Number(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

        var match = Written().Match(token);
        var (first, second) = match.Success
            ? (Number(match.Groups["first"]), match.Groups["second"].Success ? Number(match.Groups["second"]) : null as double?)
            : throw new DesignException($"{Spelling.Quote(token)} is not a time. {Forms}{Hint(token)}", span);
        var time = match.Groups["normal"].Success ? new Duration(Distribution.Normal, first, second!.Value)
            : match.Groups["exp"].Success ? new Duration(Distribution.Exponential, first, 0)
            : Between(first, second ?? first);
        return time.Distribution == Distribution.Uniform && first > second
            ? throw new DesignException($"The time {Spelling.Quote(token)} ends before it begins.", span)
            : time.Checked(span);
    }

    /// <summary>One or more times, which add.</summary>
    public static Duration[] ParseSum(string text, SourceSpan? span) =>
        Tokens(text).Select(token => Parse(token.Text, span)).ToArray() is { Length: > 0 } terms
            ? terms
            : throw new DesignException($"A time is missing. {Forms}", span);

    public static string Write(IEnumerable<Duration> terms) => string.Join(' ', terms);

    /// <summary>With every number multiplied, and the ends of a range rounded.</summary>
    public Duration Scaled(double factor, SourceSpan? span) =>
        (Distribution == Distribution.Uniform ? Between(Round(First * factor),
            Round(Second * factor)) : this with { First = First * factor, Second = Second * factor })
            .Checked(span);

    public long Draw(ref Rng random) => (long)(Distribution switch
    {
        Distribution.Uniform => First == Second ? First : First + random.Next((int)(Second - First) + 1),
        Distribution.Exponential => Round(-First * Math.Log(1 - random.NextDouble())),
        _ => Math.Max(0, Round(First + (Second * random.NextNormal()))),
    });

    public override string ToString() => Distribution switch
    {
        Distribution.Uniform => First == Second ? Plain(First) : $"{Plain(First)}..{Plain(Second)}",
        Distribution.Normal => $"normal({Plain(First)},{Plain(Second)})",
        _ => $"exp({Plain(First)})",
    };

    private static string Plain(double number) => number.ToString("0.#########", CultureInfo.InvariantCulture);

    private static double Round(double value) => Math.Floor(value + 0.5);

    private static string Hint(string token) =>
        token.Contains('(') && !token.Contains(')') ? " Inside [ ] or { }, YAML parts it at the comma unless it is in quotes." : "";

    [GeneratedRegex(@"(?:[^\s,(]|\([^)]*\)?)+")]
    private static partial Regex Token();

    [GeneratedRegex(
        @"^(?:(?<first>[0-9]+)(?:\.\.(?<second>[0-9]+))?|(?<normal>normal)\(\s*(?<first>[0-9]*\.?[0-9]+)\s*,\s*(?<second>[0-9]*\.?[0-9]+)\s*\)"
        + @"|(?<exp>exp)\(\s*(?<first>[0-9]*\.?[0-9]+)\s*\))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Written();

    private Duration Checked(SourceSpan? span) =>
        Math.Max(First, Second) <= Longest
            ? this
            : throw new DesignException($"The time {Spelling.Quote(ToString())} is past the limit of {Longest} ticks.", span);
}
