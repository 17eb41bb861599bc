using System.Globalization;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>A wire as compass moves, and as its cells with both ends included.</summary>
internal static partial class WirePath
{
    /// <summary>A wire of one shape from each of these cells.</summary>
    public static IEnumerable<int[]> Follow(Grid grid, IEnumerable<int> starts, YamlValue path)
    {
        // The first wire that fits shows the path to be sound and short, and the others use its moves.
        int[]? moves = null;
        foreach (var start in starts)
        {
            var cells = Walk(grid, start, moves ?? Moves(path), out var obstacle) ?? throw path.Error($"The wire from {grid.Name(start)} {obstacle}.");
            moves ??= Directions(grid, cells);
            yield return cells;
        }
    }

    /// <summary>The cells that these moves pass, or null and what is in the way.</summary>
    public static int[]? Walk(Grid grid, int start, IEnumerable<int> directions, out string obstacle)
    {
        List<int> cells = [start];
        foreach (var direction in directions)
        {
            var here = cells[^1];
            if (cells.Count > 1 && (!grid.IsSwitch(here) || grid.Faulty[here]))
            {
                obstacle = grid.IsOutside(here) ? "goes on past its pad" : $"crosses {(grid.IsPe(here) ? "PE" : "the faulty switch")} {grid.Name(here)}";
                return null;
            }

            cells.Add(here + grid.Steps[direction]);
        }

        obstacle = "has an empty 'path'";
        return cells.Count > 1 ? [.. cells] : null;
    }

    public static int[] Directions(Grid grid, int[] cells) => [.. cells.Zip(cells.Skip(1), grid.Direction)];

    /// <summary>As a design writes it, such as <c>SW W4 NW</c>.</summary>
    public static string Write(Grid grid, int[] cells)
    {
        List<string> words = [];
        for (ReadOnlySpan<int> rest = Directions(grid, cells); !rest.IsEmpty;)
        {
            var count = rest.IndexOfAnyExcept(rest[0]) is var turn and >= 0 ? turn : rest.Length;
            words.Add(count == 1 ? Grid.Compass[rest[0]] : $"{Grid.Compass[rest[0]]}{count}");
            rest = rest[count..];
        }

        return string.Join(' ', words);
    }

    /// <summary>Entries of <c>wires</c> for these wires. Those of one shape share an entry where their PEs form a rectangle.</summary>
    public static IEnumerable<string> Entries(Grid grid, IEnumerable<int[]> wires) =>
        from shape in wires.GroupBy(cells => Write(grid, cells), cells => cells[0])
        from at in Selector.Cover(shape.Where(grid.IsPe).Select(grid.PeAt), grid.Size).Concat(shape.Where(grid.IsSwitch).Select(grid.Name))
        select $"{{at: \"{at}\", path: {shape.Key}}}";

    private static IEnumerable<int> Moves(YamlValue path)
    {
        foreach (var word in path.AsText("path").ToUpperInvariant().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
        {
            var match = MovePattern().Match(word);
            var direction = Array.IndexOf(Grid.Compass, match.Groups[1].Value);
            if (direction < 0)
            {
                throw path.Error($"{Spelling.Quote(word)} in a 'path' is not a compass move, such as E, SW or N3.");
            }

            for (var count = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : 1; count > 0; count--)
            {
                yield return direction;
            }
        }
    }

    [GeneratedRegex("^([NESW]{1,2})([1-9][0-9]{0,5})?$")]
    private static partial Regex MovePattern();
}
