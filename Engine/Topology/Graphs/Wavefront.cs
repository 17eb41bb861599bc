using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>Breadth-first searches from up to 64 nodes at once, each in its own bit <i>lane</i> of a word.</summary>
/// <param name="counted">The nodes below this are counted in <see cref="Spread"/>'s result.</param>
internal sealed class Wavefront(Graph graph, int counted)
{
    public const int Lanes = 64;
    public const int Unreachable = int.MaxValue;

    private readonly ulong[] seen = new ulong[graph.Nodes];
    private readonly ulong[] front = new ulong[graph.Nodes];
    private readonly ulong[] arriving = new ulong[graph.Nodes];
    private readonly int[] active = new int[graph.Nodes];
    private readonly int[] touched = new int[graph.Nodes + 1];

    /// <summary>Plane b has, for each node, the lanes in which bit b of its distance is set.</summary>
    private readonly List<ulong[]> planes = [];

    /// <summary>The distance from one node to every other.</summary>
    public static int[] From(Graph graph, int source)
    {
        var wavefront = new Wavefront(graph, graph.Nodes);
        wavefront.Spread([source], keepDistances: true);
        return [.. Enumerable.Range(0, graph.Nodes).Select(node => wavefront.Distance(0, node))];
    }

    /// <param name="sources">All different.</param>
    /// <returns>By distance from 0, how many pairs of a source and a counted node there are.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<long> Spread(ReadOnlySpan<int> sources, bool keepDistances)
    {
        Array.Clear(seen);
        planes.ForEach(plane => Array.Clear(plane));
        for (int lane = 0; lane < sources.Length; lane++)
        {
            seen[active[lane] = sources[lane]] = front[sources[lane]] = 1UL << lane;
        }

        List<long> pairs = [sources.Length];
        long unreached = (long)sources.Length * (graph.Nodes - 1);
        for (int count = sources.Length; count > 0 && unreached > 0;)
        {
            count = Advance(count);
            long found = 0;
            foreach (int node in active.AsSpan(0, count))
            {
                unreached -= BitOperations.PopCount(front[node]);
                found += node < counted ? BitOperations.PopCount(front[node]) : 0;
            }

            if (keepDistances)
            {
                Keep(pairs.Count, count);
            }

            pairs.Add(found);
        }

        return pairs;
    }

    /// <summary>Of the last search that kept its distances.</summary>
    public int Distance(int lane, int node)
    {
        int distance = 0;
        for (int bit = 0; bit < planes.Count; bit++)
        {
            distance |= (int)((planes[bit][node] >> lane) & 1) << bit;
        }

        return ((seen[node] >> lane) & 1) == 1 ? distance : Unreachable;
    }

    /// <summary>Whether a node is new cannot be predicted, so both loops list nodes without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(int count)
    {
        int reached = 0;
        foreach (int node in active.AsSpan(0, count))
        {
            ulong lanes = front[node];
            foreach (int neighbour in graph[node])
            {
                touched[reached] = neighbour;
                reached += arriving[neighbour] == 0 ? 1 : 0;
                arriving[neighbour] |= lanes;
            }
        }

        count = 0;
        foreach (int node in touched.AsSpan(0, reached))
        {
            ulong fresh = front[node] = arriving[node] & ~seen[node];
            seen[node] |= fresh;
            arriving[node] = 0;
            active[count] = node;
            count += fresh != 0 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int distance, int count)
    {
        if (distance >> planes.Count > 0)
        {
            planes.Add(new ulong[graph.Nodes]);
        }

        for (int bits = distance; bits != 0; bits &= bits - 1)
        {
            var plane = planes[BitOperations.TrailingZeroCount(bits)];
            foreach (int node in active.AsSpan(0, count))
            {
                plane[node] |= front[node];
            }
        }
    }
}
