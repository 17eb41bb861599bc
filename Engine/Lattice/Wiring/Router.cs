using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

/// <summary>Finds wires by shortest paths, with prices that rise on overused data paths and switches until none is.</summary>
internal sealed class Router(Grid grid)
{
    public const int AnyPad = -1;

    private const int Rounds = 150;

    // A resource is a data path or, after those, a switch.
    private readonly int[] used = new int[grid.Cells * 5];
    private readonly float[] history = new float[grid.Cells * 5];
    private readonly double[] distance = new double[grid.Cells];
    private readonly int[] previous = new int[grid.Cells];
    private readonly int[] seen = new int[grid.Cells];
    private readonly PriorityQueue<(int Cell, double Cost), double> frontier = new();
    private double pressure = 1e6;
    private int search;

    public void Occupy(int[] cells, int change = 1)
    {
        foreach (var resource in Resources(cells))
        {
            used[resource] += change;
        }
    }

    /// <summary>What is wrong with a wire that has been added, or null where it breaks no rule.</summary>
    public string? Conflict(int[] cells) => Resources(cells).FirstOrDefault(IsOverused, -1) switch
    {
        < 0 => null,
        var path when path < grid.Cells * 4 => $"shares a data path at {grid.Name(CellOf(path))} with another: fan-out cannot be run",
        var full => $"makes {used[full]} wires through switch {grid.Name(CellOf(full))}, and 'crossover' is {grid.Crossover}",
    };

    public int[][]? Negotiate((int From, int To)[] nets, Budget budget, out int congested)
    {
        var routes = new int[nets.Length][];
        (pressure, congested) = (0.3, 0);
        for (var round = 0; round < Rounds; round++, pressure = Math.Min(pressure * 1.15, 200))
        {
            for (var net = 0; net < nets.Length; net++)
            {
                budget.Check();
                if (round > 0 && round % 8 != 1 && !Resources(routes[net]).Any(IsOverused))
                {
                    continue;
                }

                Occupy(routes[net] ?? [], -1);
                if (Find(nets[net].From, nets[net].To) is not { } route)
                {
                    congested = nets[net].From;
                    return null;
                }

                Occupy(routes[net] = route);
            }

            var overused = routes.SelectMany(Resources).Where(IsOverused).Distinct().ToList();
            if (overused.Count == 0)
            {
                return routes;
            }

            overused.ForEach(resource => history[resource] += 0.3f);
            congested = CellOf(overused.MaxBy(resource => history[resource]));
            if (round > 25 && overused.Count > nets.Length / 2 + 20)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>The cheapest wire from a PE's cell to another's or to <see cref="AnyPad"/>, by A*. It overuses something only if it must.</summary>
    public int[]? Find(int from, int to)
    {
        if (from != to)
        {
            return Search(from, to, -1);
        }

        // A loop must not come back along the path that it left by.
        var ways = Enumerable.Range(0, 8).Where(way => !grid.Faulty[from + grid.Steps[way]]).OrderBy(way => Price(grid.DataPath(from, way)));
        return ways.Select(way => Search(from + grid.Steps[way], to, grid.DataPath(from, way))).FirstOrDefault(rest => rest is not null) is { } back
            ? [from, .. back]
            : null;
    }

    private int[]? Search(int from, int to, int barred)
    {
        frontier.Clear();
        frontier.Enqueue((from, 0), 0);
        (seen[from], distance[from]) = (++search, 0);
        while (frontier.TryDequeue(out var here, out _))
        {
            if (here.Cell == to || grid.IsOutside(here.Cell))
            {
                List<int> cells = [here.Cell];
                while (cells[^1] != from)
                {
                    cells.Add(previous[cells[^1]]);
                }

                cells.Reverse();
                return [.. cells];
            }

            for (var way = 0; way < 8 && here.Cost <= distance[here.Cell]; way++)
            {
                var (next, path) = (here.Cell + grid.Steps[way], grid.DataPath(here.Cell, way));
                if (path == barred || !(grid.IsSwitch(next) ? !grid.Faulty[next] : next == to || (to == AnyPad && grid.IsOutside(next))))
                {
                    continue;
                }

                var cost = here.Cost + 1 + (way % 2 * 0.02) + Price(path) + (grid.IsSwitch(next) ? Price((grid.Cells * 4) + next) : 0);
                if (seen[next] != search || cost < distance[next])
                {
                    (seen[next], distance[next], previous[next]) = (search, cost, here.Cell);
                    var left = to == AnyPad ? 0 : Math.Max(Math.Abs(grid.Row(next) - grid.Row(to)), Math.Abs(grid.Column(next) - grid.Column(to)));
                    frontier.Enqueue((next, cost), cost + left);
                }
            }
        }

        return null;
    }

    private int CellOf(int resource) => resource < grid.Cells * 4 ? resource / 4 : resource - (grid.Cells * 4);

    private int Capacity(int resource) => resource < grid.Cells * 4 ? 1 : grid.Crossover;

    private bool IsOverused(int resource) => used[resource] > Capacity(resource);

    private double Price(int resource) => history[resource] + (pressure * (1 + history[resource]) * Math.Max(0, used[resource] + 1 - Capacity(resource)));

    private IEnumerable<int> Resources(int[] cells)
    {
        for (var step = 1; step < cells.Length; step++)
        {
            yield return grid.DataPath(cells[step - 1], grid.Direction(cells[step - 1], cells[step]));
            if (step < cells.Length - 1)
            {
                yield return (grid.Cells * 4) + cells[step];
            }
        }
    }
}
