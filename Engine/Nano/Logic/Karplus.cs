using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>Karplus's canonical form, in which a test is any function: each node is split at the lowest two-cut of its decision diagram.</summary>
/// <param name="mostWork">How many of the diagram's nodes it may visit.</param>
internal sealed class Karplus(Bryant diagram, int mostNodes, long mostWork, Budget budget)
{
    private readonly Dictionary<int, int> converted = new() { [0] = 0, [1] = 1 };
    private readonly PriorityQueue<int, long> frontier = new();
    private readonly List<int> visits = [];
    private int visit;
    private long work;

    public Dag Dag { get; } = new(mostNodes);

    /// <summary>The same function as a node of the diagram.</summary>
    public int Convert(int node)
    {
        if (converted.TryGetValue(node, out int known))
        {
            return known;
        }

        var (register, then, otherwise) = diagram.Split(node);
        if (then <= 1 && otherwise <= 1)
        {
            return converted[node] = Dag.Make(Dag.Leaf(diagram.Dag.RegisterOf(register)), then, otherwise);
        }

        var (one, other) = LowestCut(node);
        int zeros = node;
        while (zeros != one && zeros != other)
        {
            zeros = diagram.Split(zeros).Else;
        }

        int rest = one + other - zeros;
        int test = Selector(node, new Dictionary<int, int> { [rest] = 1, [zeros] = 0 });
        return converted[node] = Dag.Make(Convert(test), Convert(rest), Convert(zeros));
    }

    /// <summary>Fixes the registers from the top, and gives the last pair of functions that is all that is left, short of the constants.</summary>
    private (int, int) LowestCut(int root)
    {
        budget.Check();
        visits.AddRange(new int[diagram.Dag.Count - visits.Count]);
        visit++;
        frontier.Clear();
        Reach(root);
        var cut = (0, 0);
        while (frontier.TryPeek(out _, out long level) && level <= 0)
        {
            if (frontier.Count == 2)
            {
                cut = (frontier.UnorderedItems.First().Element, frontier.UnorderedItems.Last().Element);
            }

            while (frontier.TryPeek(out int node, out long next) && next == level)
            {
                frontier.Dequeue();
                Reach(diagram.Split(node).Then);
                Reach(diagram.Split(node).Else);
            }
        }

        return work <= mostWork ? cut : throw new TooManyNodesException();
    }

    private void Reach(int node)
    {
        if (visits[node] != visit)
        {
            (visits[node], work) = (visit, work + 1);
            frontier.Enqueue(node, -diagram.RankOf(node));
        }
    }

    /// <summary>The diagram above a cut, with constants in the places of the two functions under it.</summary>
    private int Selector(int node, Dictionary<int, int> made)
    {
        var (register, then, otherwise) = diagram.Split(node);
        return made.TryGetValue(node, out int known) ? known : made[node] = diagram.Make(register, Selector(then, made), Selector(otherwise, made));
    }
}
