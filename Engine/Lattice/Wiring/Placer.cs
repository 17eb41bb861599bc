using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Lattice;

/// <summary>Puts a graph's nodes on working PEs, so that its wires are short.</summary>
internal sealed class Placer
{
    private const int Attempts = 4;
    private const int Temperatures = 80;

    private readonly Graph graph;
    private readonly Grid grid;
    private readonly int[][] neighbours;
    private readonly int[] rows;
    private readonly int[] columns;

    private Placer(Graph graph, Grid grid)
    {
        (this.graph, this.grid) = (graph, grid);
        var ends = graph.Links.Concat(graph.Links.Select(link => link with { From = link.To, To = link.From })).ToLookup(link => link.From, link => link.To);
        neighbours = [.. Enumerable.Range(0, graph.Nodes).Select(node => ends[node].ToArray())];
        rows = [.. Enumerable.Range(0, grid.Size * grid.Size).Select(pe => pe / grid.Size)];
        columns = [.. Enumerable.Range(0, grid.Size * grid.Size).Select(pe => pe % grid.Size)];
    }

    /// <summary>Each node's PE and each link's cells. Annealing competes with the nodes in plain order, which suits graphs numbered by rows.</summary>
    public static (int[] Places, int[][] Routes) Lay(Graph graph, Grid grid, long seed, Budget budget)
    {
        var placer = new Placer(graph, grid);
        var congested = 0;
        for (var attempt = 0; attempt < (graph.Nodes > 64 ? 2 : Attempts); attempt++)
        {
            var annealed = placer.Anneal(new Rng(seed, attempt), budget);
            int[][] candidates = attempt == 0 ? [placer.InOrder(), annealed] : [annealed];
            foreach (var places in candidates.OrderBy(each => Enumerable.Range(0, graph.Nodes).Sum(node => placer.Cost(each, node))))
            {
                var nets = graph.Links.Select(link => (grid.CellOf(places[link.From]), link.To < 0 ? Router.AnyPad : grid.CellOf(places[link.To])));
                if (new Router(grid).Negotiate([.. nets], budget, out congested) is { } routes)
                {
                    return (places, routes);
                }
            }
        }

        throw graph.Error($"No routing was found: the lattice is congested at {grid.Name(congested)}. Try a wider 'corridor' or a higher 'crossover'.");
    }

    private int[] InOrder()
    {
        var width = (int)Math.Ceiling(Math.Sqrt(graph.Nodes));
        var free = new Queue<int>(graph.Working.Except(graph.Pins.Values).OrderBy(pe => columns[pe] >= width));
        return [.. Enumerable.Range(0, graph.Nodes).Select(node => graph.Pins.TryGetValue(node, out var pe) ? pe : free.Dequeue())];
    }

    private int Cost(int[] places, int node)
    {
        if (node < 0)
        {
            return 0;
        }

        var (row, column, cost) = (rows[places[node]], columns[places[node]], 0);
        foreach (var other in neighbours[node])
        {
            if (other < 0)
            {
                cost += 8 * Math.Min(Math.Min(row, column), grid.Size - 1 - Math.Max(row, column));
                continue;
            }

            var (down, across) = (Math.Abs(row - rows[places[other]]), Math.Abs(column - columns[places[other]]));
            cost += (8 * Math.Max(down, across)) + (2 * Math.Min(down, across));
        }

        return cost;
    }

    private int[] Anneal(Rng random, Budget budget)
    {
        const int Empty = -1;
        const int Fixed = -2;
        var places = InOrder();
        var occupants = new int[rows.Length];
        Array.Fill(occupants, Fixed);
        Array.ForEach(graph.Working, pe => occupants[pe] = Empty);
        for (var node = 0; node < places.Length; node++)
        {
            occupants[places[node]] = graph.Pins.ContainsKey(node) ? Fixed : node;
        }

        var (heat, reach, moves) = (4 * Math.Sqrt(graph.Nodes) + 8, (double)grid.Size, Math.Min(100 * graph.Nodes, 40000));
        var cooling = Math.Pow(0.6 / heat, 1.0 / Temperatures);
        for (var stage = 0; stage < Temperatures; stage++, heat *= cooling)
        {
            budget.Check();
            var (accepted, range) = (0, (int)reach);
            for (var move = 0; move < moves; move++)
            {
                var node = random.Next(places.Length);
                var from = places[node];
                var (row, column) = (rows[from] + random.Next((2 * range) + 1) - range, columns[from] + random.Next((2 * range) + 1) - range);
                var to = (row * grid.Size) + column;
                if ((uint)row >= grid.Size || (uint)column >= grid.Size || occupants[from] == Fixed || occupants[to] == Fixed || to == from)
                {
                    continue;
                }

                var other = occupants[to];
                var before = Cost(places, node) + Cost(places, other);
                Swap(places, occupants, from, to);
                var rise = Cost(places, node) + Cost(places, other) - before;
                if (rise <= 0 || random.NextDouble() < Math.Exp(-rise / heat))
                {
                    accepted++;
                }
                else
                {
                    Swap(places, occupants, from, to);
                }
            }

            reach = Math.Clamp(reach * (0.7 + ((double)accepted / Math.Max(1, moves))), 2, grid.Size);
        }

        return places;
    }

    private static void Swap(int[] places, int[] occupants, int first, int second)
    {
        (occupants[first], occupants[second]) = (occupants[second], occupants[first]);
        foreach (var pe in (ReadOnlySpan<int>)[first, second])
        {
            if (occupants[pe] >= 0)
            {
                places[occupants[pe]] = pe;
            }
        }
    }
}
