using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

/// <summary>The lattice's geometry. Cells are numbered row by row, the ring of pads round the lattice included; PEs row by row from 0.</summary>
internal sealed partial class Grid : IShared
{
    public static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
    public static readonly string[] Sides = ["north", "northEast", "east", "southEast", "south", "southWest", "west", "northWest"];

    private const int SwitchCell = -1;
    private const int OutsideCell = -2;

    private readonly int[] contents;

    public Grid(int size, int corridor, int border, int crossover)
    {
        (Size, Pitch, Border, Crossover) = (size, corridor + 1, border, crossover);
        Side = size + ((size - 1) * corridor) + (2 * border);
        Steps = [-Stride, 1 - Stride, 1, Stride + 1, Stride, Stride - 1, -1, -Stride - 1];
        contents = [.. Enumerable.Range(0, Stride * Stride).Select(cell => Holds(Row(cell), Column(cell)) ? SwitchCell : OutsideCell)];
        Faulty = new bool[contents.Length];
        for (var pe = 0; pe < size * size; pe++)
        {
            contents[CellOf(pe)] = pe;
        }
    }

    public int Size { get; }

    public int Pitch { get; }

    public int Border { get; }

    public int Crossover { get; }

    public int Side { get; }

    public int Stride => Side + 2;

    public int Cells => contents.Length;

    /// <summary>What each compass move adds to a cell's number.</summary>
    public int[] Steps { get; }

    public bool[] Faulty { get; }

    /// <summary>The numbers from 1 to a count that one term of a selector yields.</summary>
    public static IEnumerable<int> Term(YamlValue at, string term, int count)
    {
        var match = TermPattern().Match(term);
        var (first, last) = (Number(match.Groups["first"]), Number(match.Groups["last"]));
        Func<int, bool> holds = (term, match.Groups["sign"].Value) switch
        {
            (".", _) => _ => true,
            ("odd" or "even", _) => each => each % 2 == (term == "odd" ? 1 : 0),
            _ when !match.Success => throw at.Error($"{Spelling.Quote(term)} is not a selector's term, such as ., 3, <3, >=3, 2..5, odd or even."),
            (_, "<") => each => each < first,
            (_, "<=") => each => each <= first,
            (_, ">") => each => each > first,
            (_, ">=") => each => each >= first,
            _ when first < 1 || Math.Max(first, last) > count => throw at.Error($"The selector 'at' names {term}, outside 1 to {count}."),
            _ => each => each >= first && each <= (match.Groups["last"].Success ? last : first),
        };
        return Enumerable.Range(1, count).Where(holds);
    }

    public static string[] Terms(YamlValue at, int count) =>
        BlankAfterSign().Replace(at.AsText("at").ToLowerInvariant(), "$1").Split(' ', StringSplitOptions.RemoveEmptyEntries) is var terms
        && terms.Length == count
            ? terms
            : throw at.Mismatch("at", count == 1 ? "a selector of one term, over node numbers" : "a selector of a row term and a column term");

    public int Row(int cell) => (cell / Stride) - 1;

    public int Column(int cell) => (cell % Stride) - 1;

    public int Cell(int row, int column) => ((row + 1) * Stride) + column + 1;

    public int CellOf(int pe) => Cell(Border + (pe / Size * Pitch), Border + (pe % Size * Pitch));

    /// <summary>Negative where the cell is no PE.</summary>
    public int PeAt(int cell) => contents[cell];

    public bool IsSwitch(int cell) => contents[cell] == SwitchCell;

    public bool IsOutside(int cell) => contents[cell] == OutsideCell;

    public int Direction(int from, int to) => Array.IndexOf(Steps, to - from);

    /// <summary>The number of the data path that leaves a cell in a direction, the same from both its ends.</summary>
    public int DataPath(int cell, int direction) => direction < 4 ? (cell * 4) + direction : ((cell + Steps[direction]) * 4) + direction - 4;

    public string PeName(int pe) => $"{(pe / Size) + 1} {(pe % Size) + 1}";

    /// <summary>A PE's name, or a switch's address.</summary>
    public string Name(int cell)
    {
        string Part(int place)
        {
            var nearest = Math.Clamp((place - Border) / Pitch, 0, Size - 1);
            return (nearest + 1) + (place - Border - (nearest * Pitch)).ToString("+0;-0;''", CultureInfo.InvariantCulture);
        }

        return PeAt(cell) >= 0 ? PeName(PeAt(cell)) : $"{Part(Row(cell))};{Part(Column(cell))}";
    }

    public int[] Select(YamlValue at)
    {
        var terms = Terms(at, 2);
        return [.. Term(at, terms[0], Size).SelectMany(_ => Term(at, terms[1], Size), (row, column) => ((row - 1) * Size) + column - 1)];
    }

    public int Address(YamlValue at)
    {
        var match = AddressPattern().Match(at.AsText("at").Replace(" ", ""));
        int Place(int group) => Border + ((Number(match.Groups[group]) - 1) * Pitch) + Number(match.Groups[group + 1]);
        return match.Success && Holds(Place(1), Place(3)) && IsSwitch(Cell(Place(1), Place(3)))
            ? Cell(Place(1), Place(3))
            : throw at.Error($"{Spelling.Quote(at.AsText("at"))} is not the address of a switch in this lattice, such as 2;1+1.");
    }

    /// <summary>Every cell of a wire, both ends included.</summary>
    public int[] Follow(int start, YamlValue path)
    {
        List<int> cells = [start];
        foreach (var word in path.AsText("path").ToUpperInvariant().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
        {
            var match = MovePattern().Match(word);
            var direction = Array.IndexOf(Compass, match.Groups[1].Value);
            if (direction < 0)
            {
                throw path.Error($"{Spelling.Quote(word)} in a 'path' is not a compass move, such as E, SW or N3.");
            }

            for (var count = Math.Max(1, Number(match.Groups[2])); count > 0; count--)
            {
                var here = cells[^1];
                if (cells.Count > 1 && (!IsSwitch(here) || Faulty[here]))
                {
                    var what = IsOutside(here) ? "goes on past its pad" : $"crosses {(IsSwitch(here) ? "the faulty switch" : "PE")} {Name(here)}";
                    throw path.Error($"The wire from {Name(start)} {what}.");
                }

                cells.Add(here + Steps[direction]);
            }
        }

        return cells.Count > 1 ? [.. cells] : throw path.Error($"The wire from {Name(start)} has an empty 'path'.");
    }

    public string Moves(int[] cells) => string.Join(' ', cells.Zip(cells.Skip(1), (from, to) => Compass[Direction(from, to)]));

    public string Entry(int[] cells) => $"{{at: \"{Name(cells[0])}\", path: {Moves(cells)}}}";

    /// <summary>Orders pads clockwise from the north-west corner.</summary>
    public (int Edge, int Along, int Switch) Clockwise(int outside, int last) =>
        Row(outside) < 0 ? (0, Column(outside), Column(last))
        : Column(outside) == Side ? (1, Row(outside), Row(last))
        : Row(outside) == Side ? (2, -Column(outside), -Column(last))
        : (3, -Row(outside), -Row(last));

    private static int Number(Group group) => group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;

    private bool Holds(int row, int column) => row >= 0 && row < Side && column >= 0 && column < Side;

    [GeneratedRegex(@"^((?<sign>[<>]=?)?(?<first>[0-9]{1,6})|(?<first>[0-9]{1,6})\.\.(?<last>[0-9]{1,6}))$")]
    private static partial Regex TermPattern();

    [GeneratedRegex(@"([<>]=?)\s+")]
    private static partial Regex BlankAfterSign();

    [GeneratedRegex("^([0-9]{1,3})([-+][0-9]{1,3})?;([0-9]{1,3})([-+][0-9]{1,3})?$")]
    private static partial Regex AddressPattern();

    [GeneratedRegex("^([NESW]{1,2})([1-9][0-9]{0,5})?$")]
    private static partial Regex MovePattern();
}
