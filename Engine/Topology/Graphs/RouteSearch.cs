using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Graphs;

internal enum GraphRouting
{
    Deterministic,
    NoWrap,
    Idle,
    Profitable,
    KFamily,
    Misrouting,
    TwoPhase,
}

/// <param name="Reached">The destination, unless a partition confines the request.</param>
internal sealed record GraphRoute(int Request, int Source, int Destination, int Reached)
{
    /// <summary>With both ends, or null if the search found none.</summary>
    public int[]? Path { get; set; }

    /// <summary>Moves of the search, forward and back.</summary>
    public int Steps { get; set; }

    /// <summary>The node that the search is at, at the start and after each move. Kept only for routes that are drawn.</summary>
    public List<int>? Trail { get; init; }
}

/// <summary>Routes through a graph network, depth first, entering no node twice.</summary>
internal sealed class RouteSearch(GraphNetwork network, GraphRouting routing, int threshold, Budget budget)
{
    private const int None = -1;

    private readonly Func<int, int, int>? toward =
        routing == GraphRouting.NoWrap && network.Grid is { } grid ? new Grid([.. grid.Lengths], wraps: false).Toward : network.Toward;

    private readonly int[] enteredBy = new int[network.Graph.Nodes];
    private Wavefront? wavefront;
    private int searches;
    private int destination;
    private int lane;

    private bool IsAdaptive => routing is not (GraphRouting.Deterministic or GraphRouting.NoWrap);

    /// <summary>Aims the search at each destination in turn. Distances that no formula gives are found for 64 destinations at a time.</summary>
    public IEnumerable<int> AimAt(IEnumerable<int> destinations)
    {
        if (network.Distance is null && (toward is null || IsAdaptive))
        {
            wavefront ??= new Wavefront(network.Graph.Reversed(), 0);
        }

        foreach (int[] batch in destinations.Chunk(Wavefront.Lanes))
        {
            wavefront?.Spread(batch, keepDistances: true);
            for (lane = 0; lane < batch.Length; lane++)
            {
                budget.Check();
                yield return destination = batch[lane];
            }
        }
    }

    /// <summary>The deterministic choice at a node that is not the destination, or −1 where nothing leads there.</summary>
    public int Next(int node)
    {
        if (toward is not null)
        {
            return toward(node, destination);
        }

        int left = Distance(node);
        foreach (int neighbour in network.Graph[node])
        {
            if (Distance(neighbour) < left)
            {
                return neighbour;
            }
        }

        return None;
    }

    /// <summary>Fills in a route to the destination that is aimed at.</summary>
    public void Find(GraphRoute route, GraphFaults faults)
    {
        route.Trail?.Add(route.Source);
        if (faults.Nodes.Contains(route.Source))
        {
            return;
        }

        // Untried candidates lie on one stack, the next on top, and each node of the path knows where its own begin.
        var (path, floors, candidates) = (new List<int>(), new Stack<int>(), new Stack<int>());
        void Enter(int node)
        {
            enteredBy[node] = searches;
            path.Add(node);
            floors.Push(candidates.Count);
            if (node != destination)
            {
                PushCandidates(node, faults, candidates);
            }
        }

        searches++;
        Enter(route.Source);
        while (path[^1] != destination && (candidates.Count > 0 || path.Count > 1))
        {
            if (candidates.Count == floors.Peek())
            {
                floors.Pop();
                path.RemoveAt(path.Count - 1);
            }
            else if (candidates.Pop() is var next && enteredBy[next] != searches)
            {
                Enter(next);
            }
            else
            {
                continue;
            }

            route.Steps++;
            route.Trail?.Add(path[^1]);
        }

        route.Path = path[^1] == destination ? [.. path] : null;
    }

    private int Distance(int node) => network.Distance?.Invoke(node, destination) ?? wavefront!.Distance(lane, node);

    private void PushCandidates(int node, GraphFaults faults, Stack<int> candidates)
    {
        int chosen = Next(node);
        bool works = chosen != None && faults.Works(node, chosen);
        int left = IsAdaptive ? Distance(node) : 0;
        var rule = routing switch
        {
            GraphRouting.KFamily => left > threshold ? GraphRouting.Idle : GraphRouting.Profitable,
            GraphRouting.TwoPhase => left > threshold ? GraphRouting.Profitable : GraphRouting.Misrouting,
            _ => routing,
        };
        if (IsAdaptive && !(works && (rule == GraphRouting.Idle || chosen == destination)))
        {
            var others =
                faults.Working[node].ToArray().Where(next => next != chosen && network.Graph.Arc(node, next) >= 0).ToLookup(next => Distance(next) < left);
            var tried = rule switch
            {
                GraphRouting.Idle => others[true].Take(1),
                GraphRouting.Profitable => others[true],
                _ => others[true].Concat(others[false]),
            };
            foreach (int next in tried.Reverse())
            {
                candidates.Push(next);
            }
        }

        if (works)
        {
            candidates.Push(chosen);
        }
    }
}
