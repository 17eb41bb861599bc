namespace Latticework.Engine.Barrier;

/// <summary>A partial order's fewest chains and largest antichain, from a maximum matching of each element to an earlier one.</summary>
internal sealed class ChainCover
{
    private readonly Bits[] ancestors;
    private readonly int[] previous;
    private readonly int[] next;
    private readonly int[] reachedFrom;
    private readonly Bits chainEnds;

    /// <summary>What a failed search has visited stays out of this for good, since no later path can lead through it either.</summary>
    private readonly Bits unvisited;
    private readonly List<int> visited = [];

    private ChainCover(Bits[] ancestors, int[] all)
    {
        (this.ancestors, previous, next, reachedFrom) = (ancestors, Array.ConvertAll(all, _ => -1), Array.ConvertAll(all, _ => -1), new int[all.Length]);
        (chainEnds, unvisited) = (Bits.Of(all.Length, all), Bits.Of(all.Length, all));
    }

    /// <param name="ancestors">For each element, all that precede it, which have lower indices.</param>
    public static (int[][] Chains, int[] Antichain) Of(Bits[] ancestors)
    {
        var all = Enumerable.Range(0, ancestors.Length).ToArray();
        var cover = new ChainCover(ancestors, all);
        var starts = Array.FindAll(all, element => !cover.Augment(element));

        // König: the failed searches have marked all that alternating paths reach from the chains' starts.
        var antichain = Array.FindAll(all, element => cover.unvisited[element] && (cover.previous[element] < 0 || !cover.unvisited[cover.previous[element]]));
        return (Array.ConvertAll(starts, start => cover.Follow(start).ToArray()), antichain);
    }

    /// <summary>Looks breadth first for an alternating path from an element with no previous one to the end of a chain, and flips it.</summary>
    private bool Augment(int root)
    {
        visited.Clear();
        var found = TryJoin(root);
        for (var expanded = -1; !found && expanded < visited.Count; expanded++)
        {
            var later = expanded < 0 ? root : next[visited[expanded]];
            for (var seen = later; !found && (seen = ancestors[later].LastShared(unvisited, below: seen)) >= 0;)
            {
                (unvisited[seen], reachedFrom[seen]) = (false, later);
                visited.Add(seen);
                found = TryJoin(next[seen]);
            }
        }

        for (var index = 0; found && index < visited.Count; index++)
        {
            unvisited[visited[index]] = true;
        }

        return found;
    }

    /// <summary>If a chain ends before this element, puts it there, and moves each element on the path back to the root into the place that is left.</summary>
    private bool TryJoin(int later)
    {
        var earlier = ancestors[later].LastShared(chainEnds);
        if (earlier < 0)
        {
            return false;
        }

        for (chainEnds[earlier] = false; earlier >= 0; later = earlier < 0 ? -1 : reachedFrom[earlier])
        {
            next[earlier] = later;
            (previous[later], earlier) = (earlier, previous[later]);
        }

        return true;
    }

    private IEnumerable<int> Follow(int start)
    {
        for (var element = start; element >= 0; element = next[element])
        {
            yield return element;
        }
    }
}
