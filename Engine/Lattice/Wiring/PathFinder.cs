namespace Latticework.Engine.Lattice.Wiring;

/// <summary>Finds the cheapest wire between two cells by A*. A resource that is full has a price, so a wire overuses one only if it must.</summary>
internal sealed class PathFinder(Occupancy occupancy)
{
    public const int AnyPad = -1;

    /// <summary>Makes a straight wire win over a zigzag through as many switches.</summary>
    private const double DiagonalCost = 0.02;

    private readonly Grid grid = occupancy.Grid;
    private readonly double[] distance = new double[occupancy.Grid.Cells];
    private readonly int[] previous = new int[occupancy.Grid.Cells];
    private readonly int[] reachedIn = new int[occupancy.Grid.Cells];
    private readonly PriorityQueue<(int Cell, double Cost), double> frontier = new();
    private int search;

    /// <summary>By resource, a price for having been overused before.</summary>
    public float[] History { get; } = new float[occupancy.Count];

    /// <summary>The price of each wire too many.</summary>
    public double Pressure { get; set; } = 1e6;

    /// <summary>From a PE's cell to another's, to a pad's or to <see cref="AnyPad"/>; null where faults leave no way.</summary>
    public int[]? Find(int from, int to) => from != to
        ? Search(from, to, barred: -1)
        : Enumerable.Range(0, 8).OrderBy(way => Price(grid.DataPath(from, way))).Select(way => Leaving(from, way, to)).FirstOrDefault(loop => loop is not null);

    /// <summary>A wire that leaves one PE, and reaches another, on given sides, so that their port names hold.</summary>
    /// <param name="toSide">A side as <see cref="Grid.SideTowards"/> numbers them, or <see cref="AnyPad"/>.</param>
    public int[]? FindBetweenSides(int fromSide, int toSide)
    {
        var from = grid.CellOf(fromSide / 8);
        if (toSide == AnyPad)
        {
            return Leaving(from, fromSide % 8, AnyPad);
        }

        var to = grid.CellOf(toSide / 8);
        var last = to + grid.Steps[toSide % 8];
        return !grid.Faulty[last] && Leaving(from, fromSide % 8, last) is { } most ? [.. most, to] : null;
    }

    private int[]? Leaving(int from, int direction, int to)
    {
        var first = from + grid.Steps[direction];
        return !grid.Faulty[first] && Search(first, to, barred: grid.DataPath(from, direction)) is { } rest ? [from, .. rest] : null;
    }

    private int[]? Search(int from, int to, int barred)
    {
        frontier.Clear();
        frontier.Enqueue((from, 0), 0);
        (reachedIn[from], distance[from]) = (++search, 0);
        while (frontier.TryDequeue(out var here, out _))
        {
            if (here.Cell == to || grid.IsOutside(here.Cell))
            {
                return TraceBack(from, here.Cell);
            }

            if (here.Cost <= distance[here.Cell])
            {
                Expand(here.Cell, to, barred);
            }
        }

        return null;
    }

    private void Expand(int cell, int to, int barred)
    {
        for (var direction = 0; direction < 8; direction++)
        {
            var (next, path) = (cell + grid.Steps[direction], grid.DataPath(cell, direction));
            var isSwitch = grid.IsSwitch(next);
            var open = isSwitch ? !grid.Faulty[next] : next == to || (to == AnyPad && grid.IsOutside(next));
            if (!open || path == barred)
            {
                continue;
            }

            var cost = distance[cell] + 1 + (direction % 2 * DiagonalCost) + Price(path) + (isSwitch ? Price(occupancy.OfSwitch(next)) : 0);
            if (reachedIn[next] != search || cost < distance[next])
            {
                (reachedIn[next], distance[next], previous[next]) = (search, cost, cell);
                frontier.Enqueue((next, cost), cost + StepsLeft(next, to));
            }
        }
    }

    private int StepsLeft(int cell, int to)
    {
        var (row, column) = (grid.Row(cell), grid.Column(cell));
        return to == AnyPad
            ? Math.Min(Math.Min(row, column) + 1, grid.Side - Math.Max(row, column))
            : Math.Max(Math.Abs(row - grid.Row(to)), Math.Abs(column - grid.Column(to)));
    }

    private double Price(int resource) => History[resource] + (Pressure * (1 + History[resource]) * Math.Max(0, 1 - occupancy.Room(resource)));

    private int[] TraceBack(int from, int end)
    {
        List<int> cells = [end];
        while (cells[^1] != from)
        {
            cells.Add(previous[cells[^1]]);
        }

        cells.Reverse();
        return [.. cells];
    }
}
