using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>Puts a graph's nodes on working PEs by simulated annealing, so that its wires are short.</summary>
internal sealed class Placer
{
    private const int Temperatures = 80;
    private const double FinalHeat = 0.6;
    private const int Vacant = -1;
    private const int Fixed = -2;

    /// <summary>A wire's cost for each PE along its longer extent, and along its shorter, which diagonals cover at no extra length.</summary>
    private const int LongCost = 8;
    private const int ShortCost = 2;

    /// <summary>The cost of each wire that a node cannot have, since faulty switches close that many sides of its PE.</summary>
    private const int ClosedSideCost = 400;

    private readonly Graph graph;
    private readonly Grid grid;

    /// <summary>By node; a pad is -1.</summary>
    private readonly int[][] neighbours;
    private readonly int[] rows;
    private readonly int[] columns;
    private readonly int[] openSides;

    public Placer(Graph graph, Grid grid)
    {
        (this.graph, this.grid) = (graph, grid);
        var ends = graph.Links.SelectMany(link => new[] { (Node: link.From, Other: link.To), (Node: link.To, Other: link.From) })
            .ToLookup(end => end.Node, end => end.Other);
        var pes = Enumerable.Range(0, grid.Pes).ToArray();
        neighbours = [.. Enumerable.Range(0, graph.Nodes).Select(node => ends[node].ToArray())];
        rows = Array.ConvertAll(pes, pe => pe / grid.Size);
        columns = Array.ConvertAll(pes, pe => pe % grid.Size);
        openSides = Array.ConvertAll(pes, pe => grid.Steps.Count(step => !grid.Faulty[grid.CellOf(pe) + step]));
    }

    /// <summary>
    /// Placements to try, each as every node's PE. Annealing first competes with the nodes in plain order, which suits graphs that are
    /// numbered by rows. Later tries keep dense graphs apart where there is room, since their wires need the corridors between.
    /// </summary>
    public IEnumerable<int[]> Candidates(long seed, Budget budget)
    {
        var plain = InOrder();
        var unbeatable = graph.Links.Count * LongCost * 2;
        if (TotalCost(plain) <= unbeatable + (unbeatable / 8))
        {
            yield return plain;
        }

        foreach (var places in new[] { plain, Anneal(new Rng(seed, 0), spacing: 0, budget) }.OrderBy(TotalCost))
        {
            yield return places;
        }

        var attempts = Math.Clamp(256 / Math.Max(1, graph.Nodes), 2, 12);
        for (var attempt = 1; attempt < attempts; attempt++)
        {
            yield return Anneal(new Rng(seed, attempt), spacing: attempt % 3, budget);
        }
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

    /// <summary>Row by row in a square at the top left corner, and then wherever there is room.</summary>
    private int[] InOrder()
    {
        var width = (int)Math.Ceiling(Math.Sqrt(graph.Nodes));
        var free = new Queue<int>(graph.Working.Except(graph.Pins.Values).OrderBy(pe => columns[pe] >= width));
        return [.. Enumerable.Range(0, graph.Nodes).Select(node => graph.Pins.TryGetValue(node, out var pe) ? pe : free.Dequeue())];
    }

    private int TotalCost(int[] places) => Enumerable.Range(0, graph.Nodes).Sum(node => Cost(places, node, spacing: 0));

    /// <param name="spacing">Neighbours that are no further apart than this cost more, not less.</param>
    private int Cost(int[] places, int node, int spacing)
    {
        if (node == Vacant)
        {
            return 0;
        }

        var (row, column) = (rows[places[node]], columns[places[node]]);
        var cost = ClosedSideCost * Math.Max(0, neighbours[node].Length - openSides[places[node]]);
        foreach (var other in neighbours[node])
        {
            if (other < 0)
            {
                cost += LongCost * Math.Min(Math.Min(row, column), grid.Size - 1 - Math.Max(row, column));
                continue;
            }

            var (down, across) = (Math.Abs(row - rows[places[other]]), Math.Abs(column - columns[places[other]]));
            var longer = Math.Max(down, across);
            cost += (LongCost * (longer <= spacing ? 3 * (spacing + 1) : longer)) + (ShortCost * Math.Min(down, across));
        }

        return cost;
    }

    private int[] Anneal(Rng random, int spacing, Budget budget)
    {
        var places = InOrder();
        var occupants = new int[grid.Pes];
        Array.Fill(occupants, Fixed);
        Array.ForEach(graph.Working, pe => occupants[pe] = Vacant);
        for (var node = 0; node < places.Length; node++)
        {
            occupants[places[node]] = graph.Pins.ContainsKey(node) ? Fixed : node;
        }

        var heat = (4 * Math.Sqrt(graph.Nodes)) + 8;
        var cooling = Math.Pow(FinalHeat / heat, 1.0 / Temperatures);
        var moves = Math.Min(100 * graph.Nodes, 40_000);
        double reach = grid.Size;
        for (var stage = 0; stage < Temperatures; stage++, heat *= cooling)
        {
            budget.Check();
            var accepted = 0;
            for (var move = 0; move < moves; move++)
            {
                accepted += TryMove((int)reach) ? 1 : 0;
            }

            // Moves stay short enough that about three in ten are taken.
            reach = Math.Clamp(reach * (0.7 + ((double)accepted / Math.Max(1, moves))), 2, grid.Size);
        }

        return places;

        bool TryMove(int range)
        {
            var node = random.Next(places.Length);
            var from = places[node];
            var row = rows[from] + random.Next((2 * range) + 1) - range;
            var column = columns[from] + random.Next((2 * range) + 1) - range;
            var to = (row * grid.Size) + column;
            if ((uint)row >= grid.Size || (uint)column >= grid.Size || occupants[from] == Fixed || occupants[to] == Fixed || to == from)
            {
                return false;
            }

            var other = occupants[to];
            var before = Cost(places, node, spacing) + Cost(places, other, spacing);
            Swap(places, occupants, from, to);
            var rise = Cost(places, node, spacing) + Cost(places, other, spacing) - before;
            if (rise <= 0 || random.NextDouble() < Math.Exp(-rise / heat))
            {
                return true;
            }

            Swap(places, occupants, from, to);
            return false;
        }
    }
}
