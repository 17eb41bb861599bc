namespace Latticework.Engine.Numerics;

/// <summary>Directed graphs given as each node's predecessors, as barriers, tasks and kernels are.</summary>
public static class Precedence
{
    public static int[][] Successors(int[][] predecessors)
    {
        var after = Array.ConvertAll(predecessors, _ => new List<int>());
        foreach (var (node, before) in predecessors.Index())
        {
            Array.ForEach(before, earlier => after[earlier].Add(node));
        }

        return Array.ConvertAll(after, list => list.ToArray());
    }

    /// <summary>Takes, each time, the lowest node whose predecessors are all taken.</summary>
    /// <param name="refuse">Makes the error from a cycle, each node of which precedes the next.</param>
    public static int[] Sort(int[][] predecessors, Func<IReadOnlyList<int>, Exception> refuse)
    {
        var (successors, missing) = (Successors(predecessors), Array.ConvertAll(predecessors, before => before.Length));
        var free = new PriorityQueue<int, int>(Enumerable.Range(0, missing.Length).Where(node => missing[node] == 0).Select(node => (node, node)));
        var order = new List<int>();
        while (free.TryDequeue(out var node, out _))
        {
            order.Add(node);
            free.EnqueueRange(successors[node].Where(next => --missing[next] == 0).Select(next => (next, next)));
        }

        return order.Count == missing.Length ? [.. order] : throw refuse(Cycle(predecessors, missing));
    }

    /// <summary>A cycle among the nodes that a sort has left, each of which precedes the next.</summary>
    /// <param name="missing">For each node, how many of its predecessors were never taken.</param>
    public static int[] Cycle(int[][] predecessors, int[] missing)
    {
        // Every node left has a predecessor left, so walking backwards must come round.
        var (walk, seen) = (new List<int>(), new HashSet<int>());
        var at = Array.FindIndex(missing, count => count > 0);
        for (; seen.Add(at); at = Array.Find(predecessors[at], before => missing[before] > 0))
        {
            walk.Add(at);
        }

        return [at, .. walk.Skip(walk.IndexOf(at) + 1).Reverse()];
    }

    /// <summary>Each node's place in an order.</summary>
    public static int[] Ranks(int[] order)
    {
        var ranks = new int[order.Length];
        foreach (var (rank, node) in order.Index())
        {
            ranks[node] = rank;
        }

        return ranks;
    }
}
