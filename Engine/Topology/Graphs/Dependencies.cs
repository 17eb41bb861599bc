namespace Latticework.Engine.Topology.Graphs;

/// <summary>Dally and Seitz's test: a routing can deadlock just if the links that its routes wait for form a cycle.</summary>
internal static class Dependencies
{
    public const int MostProcessors = 1024;

    /// <returns>The links of one cycle in order, or none.</returns>
    public static List<(int From, int To)> FindCycle(GraphNetwork network, RouteSearch deterministic)
    {
        var waits = Waits(network, deterministic);
        var mayLoop = WithoutDeadEnds(waits);
        int arc = Array.IndexOf(mayLoop, true);
        if (arc < 0)
        {
            return [];
        }

        for (var passed = new HashSet<int>(); passed.Add(arc);)
        {
            arc = waits[arc].ToArray().First(next => mayLoop[next]);
        }

        // That arc lies on a cycle. The shortest through it is the easiest to read.
        int[] back = Wavefront.From(waits.Reversed(), arc);
        var cycle = new List<(int From, int To)>();
        int link = arc;
        do
        {
            cycle.Add(network.Graph.EndsOf(link));
            link = waits[link].ToArray().MinBy(next => back[next]);
        }
        while (link != arc);

        return cycle;
    }

    /// <summary>A graph whose nodes are the network's arcs.</summary>
    private static Graph Waits(GraphNetwork network, RouteSearch search)
    {
        var (graph, waits) = (network.Graph, new List<(int Held, int Wanted)>());
        var (nextOf, arcOf, passed) = (new int[graph.Nodes], new int[graph.Nodes], new List<int>());
        foreach (int destination in search.AimAt(Enumerable.Range(0, network.Processors)))
        {
            Array.Fill(arcOf, -1);
            passed.Clear();
            for (int source = 0; source < network.Processors; source++)
            {
                for (int node = source; node != destination && arcOf[node] < 0 && (nextOf[node] = search.Next(node)) >= 0; node = nextOf[node])
                {
                    arcOf[node] = graph.Arc(node, nextOf[node]);
                    passed.Add(node);
                }
            }

            waits.AddRange(passed.Where(node => nextOf[node] != destination).Select(node => (arcOf[node], arcOf[nextOf[node]])));
        }

        return new Graph(graph.Arcs, waits, directed: true);
    }

    /// <summary>Which arcs are left once those that wait for nothing have been taken away, again and again.</summary>
    private static bool[] WithoutDeadEnds(Graph waits)
    {
        var waiters = waits.Reversed();
        int[] wanted = [.. Enumerable.Range(0, waits.Nodes).Select(arc => waits[arc].Length)];
        var free = new Stack<int>(Enumerable.Range(0, waits.Nodes).Where(arc => wanted[arc] == 0));
        while (free.TryPop(out int arc))
        {
            foreach (int waiter in waiters[arc])
            {
                if (--wanted[waiter] == 0)
                {
                    free.Push(waiter);
                }
            }
        }

        return Array.ConvertAll(wanted, count => count > 0);
    }
}
