using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>A graph laid out in a lattice.</summary>
/// <param name="Places">Each node's PE.</param>
/// <param name="Routes">Each link's cells.</param>
internal sealed record Embedding(int[] Places, int[][] Routes)
{
    private const int MostRemembered = 16;

    /// <summary>A graph of no more nodes is laid out too quickly to be worth remembering.</summary>
    private const int FewNodes = 16;

    /// <summary>The last few that were found, so that typing in the program does not lay the graph out again.</summary>
    private static readonly OrderedDictionary<string, Embedding> Remembered = [];

    public static Embedding Of(Graph graph, Grid grid, long seed, Budget budget)
    {
        if (graph.Nodes <= FewNodes)
        {
            return Search(graph, grid, seed, budget);
        }

        var problem = string.Join(
            '|',
            (grid.Size, grid.Pitch, grid.Border, grid.Crossover, graph.Nodes, seed),
            string.Join(' ', Enumerable.Range(0, grid.Cells).Where(cell => grid.Faulty[cell])),
            string.Concat(graph.Links.Select(link => (link.From, link.To))),
            string.Concat(graph.Pins));
        lock (Remembered)
        {
            if (Remembered.TryGetValue(problem, out var known))
            {
                return known;
            }
        }

        var found = Search(graph, grid, seed, budget);
        lock (Remembered)
        {
            if (Remembered.TryAdd(problem, found) && Remembered.Count > MostRemembered)
            {
                Remembered.RemoveAt(0);
            }
        }

        return found;
    }

    private static Embedding Search(Graph graph, Grid grid, long seed, Budget budget)
    {
        var congested = 0;
        foreach (var places in new Placer(graph, grid).Candidates(seed, budget))
        {
            var nets = graph.Links.Select(link => (grid.CellOf(places[link.From]), link.To < 0 ? PathFinder.AnyPad : grid.CellOf(places[link.To])));
            var router = new Router(grid, [.. nets]);
            if (router.Route(budget) is { } routes)
            {
                return new Embedding(places, routes);
            }

            congested = router.Congested;
        }

        var place = $"{(grid.IsPe(congested) ? "PE" : "switch")} {grid.Name(congested)}";
        throw graph.Error($"No routing was found: the lattice is congested at {place}. Try a wider 'corridor' or a higher 'crossover'.");
    }
}
