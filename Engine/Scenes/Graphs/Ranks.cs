namespace Latticework.Engine.Scenes.Graphs;

/// <summary>Ways to put the nodes of a directed graph, numbered from 0, into rows for a <see cref="LayeredLayout"/> or a <see cref="FoldedLayout"/>.</summary>
public static class Ranks
{
    /// <summary>Every edge leads down, except those that close a cycle in a depth-first search.</summary>
    public static int[] Longest(int count, IEnumerable<(int From, int To)> edges)
    {
        var targets = TargetsOf(count, edges);
        var (seen, finished, order) = (new bool[count], new int[count], new List<int>());
        var path = new Stack<(int Node, int Next)>();
        for (int root = 0; root < count; root++)
        {
            Visit(root);
            while (path.TryPop(out var top))
            {
                if (top.Next < targets[top.Node].Count)
                {
                    path.Push((top.Node, top.Next + 1));
                    Visit(targets[top.Node][top.Next]);
                }
                else
                {
                    finished[top.Node] = order.Count;
                    order.Add(top.Node);
                }
            }
        }

        int[] ranks = new int[count];
        foreach (int node in Enumerable.Reverse(order))
        {
            foreach (int target in targets[node].Where(target => finished[target] < finished[node]))
            {
                ranks[target] = Math.Max(ranks[target], ranks[node] + 1);
            }
        }

        return ranks;

        void Visit(int node)
        {
            if (!seen[node])
            {
                seen[node] = true;
                path.Push((node, 0));
            }
        }
    }

    /// <summary>Each node in the first row with room below the node that finds it, breadth first. It keeps a graph with many cycles short.</summary>
    public static int[] Nearest(int count, IEnumerable<(int From, int To)> edges, int mostInRow)
    {
        var targets = TargetsOf(count, edges);
        var (ranks, filled, pending) = (Enumerable.Repeat(-1, count).ToArray(), new int[count + 1], new Queue<int>());
        for (int root = 0; root < count; root++)
        {
            Place(root, 0);
            while (pending.TryDequeue(out int node))
            {
                targets[node].ForEach(target => Place(target, ranks[node] + 1));
            }
        }

        return ranks;

        void Place(int node, int rank)
        {
            if (ranks[node] < 0)
            {
                ranks[node] = Array.FindIndex(filled, rank, inRow => inRow < mostInRow);
                filled[ranks[node]]++;
                pending.Enqueue(node);
            }
        }
    }

    private static List<int>[] TargetsOf(int count, IEnumerable<(int From, int To)> edges)
    {
        List<int>[] targets = [.. Enumerable.Range(0, count).Select(_ => new List<int>())];
        foreach (var (from, to) in edges)
        {
            targets[from].Add(to);
        }

        return targets;
    }
}
