namespace Latticework.Engine.Topology.Graphs;

/// <summary>
/// Nodes and the <i>arcs</i> that leave them, in flat arrays. A link that runs both ways is two arcs. Each node's arcs are in ascending
/// order of their ends, without loops or repeats.
/// </summary>
internal sealed class Graph
{
    private readonly int[] firstArc;
    private readonly int[] ends;

    /// <param name="links">Is walked twice.</param>
    public Graph(int nodes, IEnumerable<(int From, int To)> links, bool directed)
    {
        Directed = directed;
        firstArc = new int[nodes + 1];
        foreach (var (from, to) in links)
        {
            firstArc[from + 1]++;
            firstArc[to + 1] += directed ? 0 : 1;
        }

        for (int node = 0; node < nodes; node++)
        {
            firstArc[node + 1] += firstArc[node];
        }

        ends = new int[firstArc[nodes]];
        int[] next = [.. firstArc];
        foreach (var (from, to) in links)
        {
            ends[next[from]++] = to;
            if (!directed)
            {
                ends[next[to]++] = from;
            }
        }

        Merge(next);
    }

    public bool Directed { get; }

    public int Nodes => firstArc.Length - 1;

    public int Arcs => firstArc[^1];

    /// <summary>Each link once.</summary>
    public IEnumerable<(int From, int To)> Links
    {
        get
        {
            for (int node = 0; node < Nodes; node++)
            {
                for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++)
                {
                    if (Directed || node < ends[arc])
                    {
                        yield return (node, ends[arc]);
                    }
                }
            }
        }
    }

    public ReadOnlySpan<int> this[int node] => ends.AsSpan(firstArc[node], firstArc[node + 1] - firstArc[node]);

    /// <summary>The arc's number, or −1 where there is none.</summary>
    public int Arc(int from, int to) => this[from].BinarySearch(to) is var index and >= 0 ? firstArc[from] + index : -1;

    public (int From, int To) EndsOf(int arc)
    {
        int found = Array.BinarySearch(firstArc, arc);
        int from = found >= 0 ? found : ~found - 1;
        while (firstArc[from + 1] <= arc)
        {
            from++;
        }

        return (from, ends[arc]);
    }

    public Graph Reversed() => Directed ? new Graph(Nodes, Links.Select(link => (link.To, link.From)), directed: true) : this;

    public Graph BothWays() => Directed ? new Graph(Nodes, Links, directed: false) : this;

    public Graph Where(Func<int, int, bool> keeps) => new(Nodes, Links.Where(link => keeps(link.From, link.To)), Directed);

    /// <summary>Every node, breadth first from a start, and then likewise from the lowest node of each other piece.</summary>
    public List<int> BreadthFirst(int start)
    {
        var (order, seen) = (new List<int>(Nodes), new bool[Nodes]);
        foreach (int root in Enumerable.Range(0, Nodes).Prepend(start).Where(root => !seen[root]))
        {
            seen[root] = true;
            order.Add(root);
            for (int visited = order.Count - 1; visited < order.Count; visited++)
            {
                foreach (int neighbour in this[order[visited]])
                {
                    if (!seen[neighbour])
                    {
                        seen[neighbour] = true;
                        order.Add(neighbour);
                    }
                }
            }
        }

        return order;
    }

    private void Merge(int[] lastArc)
    {
        int kept = 0;
        for (int node = 0; node < Nodes; node++)
        {
            var written = ends.AsSpan(firstArc[node]..lastArc[node]);
            written.Sort();
            firstArc[node] = kept;
            foreach (int end in written)
            {
                if (end != node && (kept == firstArc[node] || ends[kept - 1] != end))
                {
                    ends[kept++] = end;
                }
            }
        }

        firstArc[Nodes] = kept;
    }
}
