using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

/// <summary>
/// What a tour's step says of the result, such as <c>throughput &lt; 0.25</c>. Each side is a metric, <c>table[row].column</c>,
/// or a value; <c>~</c> means within 5%.
/// </summary>
public sealed partial record Claim(string Left, string Relation, string Right)
{
    private const double Near = 0.05;

    public override string ToString() => $"{Left} {Relation} {Right}";

    /// <summary>As an audience reads it: metrics by their labels, and relations by their signs.</summary>
    public string Worded(Lab? lab)
    {
        static string Spaced(string name) => Spelling.Kebab(name).Replace('-', ' ');
        string Side(string name, bool isName) => lab?.Metrics.FirstOrDefault(metric => metric.Name == name)?.Label
            ?? (Cell().Match(name) is { Success: true, Groups: var cell } ? $"{Spaced(cell[3].Value)} in {Spaced(cell[1].Value)}[{cell[2].Value}]"
                : isName ? Spaced(name)
                : name);

        var sign = Relation switch { "!=" => "≠", "<=" => "≤", ">=" => "≥", "~" => "≈", _ => Relation };
        return $"{Side(Left, isName: true)} {sign} {Side(Right, isName: false)}";
    }

    /// <summary>The left side's value in a result, or null where the result has no such thing.</summary>
    public object? Measured(RunResult result) => Find(result, Left);

    public bool HoldsFor(RunResult result)
    {
        var (left, right) = (Measured(result), Find(result, Right) ?? new YamlScalar(Right).ToCell());
        var order = (Values.AsNumber(left), Values.AsNumber(right)) is ({ } a, { } b) ? a.CompareTo(b) : null as int?;
        var equal = order == 0 || (order is null && Values.Exact(left) == Values.Exact(right));
        return left is not null && Relation switch
        {
            "=" => equal,
            "!=" => !equal,
            "<" => order < 0,
            "<=" => order <= 0,
            ">" => order > 0,
            ">=" => order >= 0,
            _ => order is not null
                && Math.Abs(Values.AsNumber(left)!.Value - Values.AsNumber(right)!.Value) <= Near * Math.Abs(Values.AsNumber(right)!.Value),
        };
    }

    internal static Claim Read(YamlValue written) => Comparison().Match(written.AsText("claim")) is { Success: true } match
        ? new Claim(match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value)
        : throw written.Mismatch("claim", "a comparison such as 'throughput < 0.25', with one of = != < <= > >= ~");

    private static object? Find(RunResult result, string name)
    {
        if (Cell().Match(name) is not { Success: true } cell)
        {
            return result.Metrics.GetValueOrDefault(name);
        }

        var row = int.Parse(cell.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
        return result.Tables.GetValueOrDefault(cell.Groups[1].Value) is { } table && row < table.Rows.Count ? table[row, cell.Groups[3].Value] : null;
    }

    [GeneratedRegex(@"^\s*([\w.\[\]]+)\s*(<=|>=|!=|[=<>~])\s*([^\s=<>].*?)\s*$")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"^(\w+)\[([0-9]{1,9})\]\.(.+)$")]
    private static partial Regex Cell();
}
