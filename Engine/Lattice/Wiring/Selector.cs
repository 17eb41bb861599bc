using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>The ways in which a design names PEs (Poker, section 9), a graph's nodes, and switches (appendix B.7).</summary>
internal static partial class Selector
{
    /// <summary>In row-major order.</summary>
    public static int[] Pes(YamlValue at, Grid grid)
    {
        var terms = Terms(at, 2);
        var (rows, columns) = (Places(at, terms[0], grid.Size), Places(at, terms[1], grid.Size));
        return [.. rows.SelectMany(_ => columns, (row, column) => (row * grid.Size) + column)];
    }

    /// <summary>Counted from 0.</summary>
    public static int[] Nodes(YamlValue at, int count) => Places(at, Terms(at, 1)[0], count);

    public static bool IsAddress(YamlValue at) => at.AsText("at").Contains(';');

    /// <summary>The cell of the switch at an address, or null where the lattice has none there.</summary>
    public static int? FindSwitch(YamlValue at, Grid grid)
    {
        var match = AddressPattern().Match(at.AsText("at").Replace(" ", ""));
        int Place(int group) => grid.Border + ((Number(match.Groups[group]) - 1) * grid.Pitch) + Number(match.Groups[group + 1]);
        var (row, column) = (Place(1), Place(3));
        return match.Success && grid.Holds(row, column) && grid.IsSwitch(grid.Cell(row, column)) ? grid.Cell(row, column) : null;
    }

    public static int Switch(YamlValue at, Grid grid) =>
        FindSwitch(at, grid) ?? throw at.Error($"{Spelling.Quote(at.AsText("at"))} is not the address of a switch in this lattice, such as 2;1+1.");

    /// <summary>A selector of PEs cut down to a lattice of this size, or null where it names only PEs outside it.</summary>
    public static string? Clip(YamlValue at, int size)
    {
        string? Clipped(string term) => TermPattern().Match(term) switch
        {
            var match when !match.Success || match.Groups["sign"].Success => term,
            var match when Number(match.Groups["first"]) > size => null,
            var match => Number(match.Groups["last"]) > size ? Range(Number(match.Groups["first"]), size) : term,
        };

        var terms = Terms(at, 2);
        var clipped = Array.ConvertAll(terms, Clipped);
        return clipped.Contains(null) ? null : clipped.SequenceEqual(terms) ? at.AsText("at") : string.Join(' ', clipped);
    }

    /// <summary>A few rectangles that together select these PEs, each once.</summary>
    public static List<string> Cover(IEnumerable<int> pes, int size)
    {
        var left = new SortedSet<int>(pes);
        List<string> rectangles = [];
        while (left.Count > 0)
        {
            var corner = left.Min;
            var (row, column) = Math.DivRem(corner, size);
            var width = Enumerable.Range(corner, size - column).TakeWhile(left.Contains).Count();
            var rows = Enumerable.Range(0, size - row).Select(down => Enumerable.Range(corner + (down * size), width))
                .TakeWhile(run => run.All(left.Contains))
                .ToList();
            left.ExceptWith(rows.SelectMany(run => run));
            rectangles.Add($"{Range(row + 1, row + rows.Count)} {Range(column + 1, column + width)}");
        }

        return rectangles;
    }

    /// <summary>Likewise for nodes, counted from 0.</summary>
    public static IEnumerable<string> CoverNodes(IEnumerable<int> nodes) =>
        nodes.Order().Index().GroupBy(each => each.Item - each.Index, each => each.Item + 1).Select(run => Range(run.First(), run.Last()));

    private static string Range(int first, int last) => first == last ? $"{first}" : $"{first}..{last}";

    private static string[] Terms(YamlValue at, int count)
    {
        var terms = BlankAfterSign().Replace(at.AsText("at").ToLowerInvariant(), "$1").Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        return terms.Length == count
            ? terms
            : throw at.Mismatch("at", count == 1 ? "a selector of one term, over node numbers" : "a selector of a row term and a column term");
    }

    /// <summary>The places, from 0, that one term yields.</summary>
    private static int[] Places(YamlValue at, string term, int count)
    {
        var match = TermPattern().Match(term);
        var first = Number(match.Groups["first"]);
        var last = match.Groups["last"].Success ? Number(match.Groups["last"]) : first;
        Func<int, bool> holds = (term, match.Groups["sign"].Value) switch
        {
            (".", _) => _ => true,
            ("odd", _) => int.IsOddInteger,
            ("even", _) => int.IsEvenInteger,
            _ when !match.Success => throw at.Error($"{Spelling.Quote(term)} is not a selector's term, such as ., 3, <3, >=3, 2..5, odd or even."),
            (_, "<") => each => each < first,
            (_, "<=") => each => each <= first,
            (_, ">") => each => each > first,
            (_, ">=") => each => each >= first,
            _ when first < 1 || Math.Max(first, last) > count => throw at.Error($"The selector 'at' names {term}, outside the range 1 to {count}."),
            _ => each => each >= first && each <= last,
        };
        return [.. Enumerable.Range(0, count).Where(place => holds(place + 1))];
    }

    private static int Number(Group group) => group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^((?<sign>[<>]=?)?(?<first>[0-9]{1,6})|(?<first>[0-9]{1,6})\.\.(?<last>[0-9]{1,6}))$")]
    private static partial Regex TermPattern();

    [GeneratedRegex(@"([<>]=?)\s+")]
    private static partial Regex BlankAfterSign();

    [GeneratedRegex("^([0-9]{1,3})([-+][0-9]{1,3})?;([0-9]{1,3})([-+][0-9]{1,3})?$")]
    private static partial Regex AddressPattern();
}
