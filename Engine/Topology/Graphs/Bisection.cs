using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Graphs;

/// <param name="Sides">Which half each node is in.</param>
internal sealed record Cut(long Links, bool Exact, bool[] Sides);

/// <summary>Looks for the fewest links between two halves of the processors. Switches may lie on either side.</summary>
internal sealed class Bisection(GraphNetwork network, Budget budget)
{
    private const int MostSearched = 24;
    private const int MostStarts = 24;

    /// <summary>How many arcs the starts of the heuristic may have between them.</summary>
    private const int Effort = 400_000;

    /// <summary>How many moves past its best cut a pass goes on.</summary>
    private const int Patience = 400;

    private readonly Graph graph = network.Graph.BothWays();
    private readonly int processors = network.Processors;

    public Cut Find()
    {
        var axes = network.Axes.Select(axis => Halve(Enumerable.Range(0, processors).OrderBy(axis)));
        if (network.FirstAxisIsBest)
        {
            return Measure(axes.First()) with { Exact = true };
        }

        int starts = Math.Clamp(Effort / Math.Max(1, graph.Arcs), 1, MostStarts);
        var grown = Enumerable.Range(0, starts).Select(start => Halve(graph.BreadthFirst(start * processors / starts).Where(node => node < processors)));
        var best = axes.Concat(grown).Select(Improve).MinBy(cut => cut.Links)!;
        return graph.Nodes <= MostSearched ? Search(new bool[graph.Nodes], node: 1, inSecond: 0, links: 0, best) with { Exact = true } : best;
    }

    /// <summary>Links either way between two neighbours.</summary>
    private int Weight(int one, int other) => network.Graph.Directed
        ? (network.Graph.Arc(one, other) < 0 ? 0 : 1) + (network.Graph.Arc(other, one) < 0 ? 0 : 1)
        : network.WiresOf(one, other);

    /// <summary>Cuts an order of the processors in the middle. Each switch joins its lowest neighbour.</summary>
    private bool[] Halve(IEnumerable<int> order)
    {
        var sides = new bool[graph.Nodes];
        foreach (int processor in order.Skip(processors / 2))
        {
            sides[processor] = true;
        }

        for (int node = processors; node < sides.Length; node++)
        {
            sides[node] = graph[node] is [var lowest, ..] && sides[lowest];
        }

        return sides;
    }

    private Cut Measure(bool[] sides) =>
        new(graph.Links.Sum(link => sides[link.From] == sides[link.To] ? 0L : Weight(link.From, link.To)), Exact: false, sides);

    /// <summary>Branch and bound over every placing of the nodes from this one on. Node 0 stays in the first half.</summary>
    private Cut Search(bool[] sides, int node, int inSecond, long links, Cut best)
    {
        if (links >= best.Links || Math.Max(inSecond, Math.Min(node, processors) - inSecond) > (processors + 1) / 2)
        {
            return best;
        }

        if (node == sides.Length)
        {
            return new Cut(links, Exact: true, [.. sides]);
        }

        budget.Check();
        long toFirst = 0, toSecond = 0;
        foreach (int neighbour in graph[node])
        {
            (sides[neighbour] ? ref toSecond : ref toFirst) += neighbour < node ? Weight(node, neighbour) : 0;
        }

        sides[node] = false;
        best = Search(sides, node + 1, inSecond, links + toSecond, best);
        sides[node] = true;
        return Search(sides, node + 1, inSecond + (node < processors ? 1 : 0), links + toFirst, best);
    }

    private Cut Improve(bool[] sides)
    {
        for (int pass = 0; pass < 12 && Pass(sides); pass++)
        {
            budget.Check();
        }

        return Measure(sides);
    }

    /// <summary>
    /// Kernighan and Lin's pass, with Fiduccia and Mattheyses's single moves: each node changes sides at most once, the one that
    /// gains most first, and the best balanced cut on the way is kept.
    /// </summary>
    private bool Pass(bool[] sides)
    {
        var (gains, moved, moves) = (new int[graph.Nodes], new bool[graph.Nodes], new List<int>());
        PriorityQueue<int, int>[] queues = [new(), new()];
        for (int node = 0; node < gains.Length; node++)
        {
            foreach (int neighbour in graph[node])
            {
                gains[node] += (sides[node] == sides[neighbour] ? -1 : 1) * Weight(node, neighbour);
            }

            queues[sides[node] ? 1 : 0].Enqueue(node, -gains[node]);
        }

        int surplus = (2 * sides.Take(processors).Count(second => second)) - processors;
        long gained = 0, mostGained = 0;
        int kept = 0;
        while (moves.Count < kept + Patience && queues[surplus > 0 ? 1 : 0].TryDequeue(out int node, out int loss))
        {
            if (moved[node] || loss != -gains[node])
            {
                continue;
            }

            (sides[node], moved[node]) = (!sides[node], true);
            moves.Add(node);
            surplus += node >= processors ? 0 : sides[node] ? 2 : -2;
            gained += gains[node];
            (mostGained, kept) = Math.Abs(surplus) <= 1 && gained > mostGained ? (gained, moves.Count) : (mostGained, kept);
            foreach (int neighbour in graph[node])
            {
                gains[neighbour] += (sides[node] == sides[neighbour] ? -2 : 2) * Weight(node, neighbour);
                queues[sides[neighbour] ? 1 : 0].Enqueue(neighbour, -gains[neighbour]);
            }
        }

        moves[kept..].ForEach(node => sides[node] = !sides[node]);
        return kept > 0;
    }
}
