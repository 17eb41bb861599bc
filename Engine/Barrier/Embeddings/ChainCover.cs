namespace Latticework.Engine.Barrier;

/// <summary>A partial order's fewest chains and largest antichain, from a maximum matching of each element to an earlier one.</summary>
internal static class ChainCover
{
    /// <param name="ancestors">For each element, all that precede it, which have lower indices.</param>
    public static (int[][] Chains, int[] Antichain) Of(Bits[] ancestors)
    {
        var all = Enumerable.Range(0, ancestors.Length).ToArray();
        var (previous, next) = (Array.ConvertAll(all, _ => -1), Array.ConvertAll(all, _ => -1));
        var (chainEnds, unvisited) = (Bits.Of(all.Length, all), Bits.Of(all.Length, all));
        var reachedFrom = new int[all.Length];

        // Looks for an alternating path from an element with no previous one to the end of a chain, and flips it.
        bool Augment(int root)
        {
            for (var pending = new Queue<int>([root]); pending.TryDequeue(out var later);)
            {
                if (ancestors[later].LastShared(chainEnds) is var earlier and >= 0)
                {
                    for (chainEnds[earlier] = false; earlier >= 0; later = earlier < 0 ? -1 : reachedFrom[earlier])
                    {
                        next[earlier] = later;
                        (previous[later], earlier) = (earlier, previous[later]);
                    }

                    return true;
                }

                for (var seen = ancestors[later].LastShared(unvisited); seen >= 0; seen = ancestors[later].LastShared(unvisited, below: seen))
                {
                    (unvisited[seen], reachedFrom[seen]) = (false, later);
                    pending.Enqueue(next[seen]);
                }
            }

            return false;
        }

        // What a failed search has visited leads nowhere until the matching changes.
        var everything = Bits.Of(all.Length, all);
        foreach (var _ in all.Where(Augment))
        {
            unvisited.Add(everything);
        }

        // König: the searches all fail now, and mark what alternating paths reach.
        var starts = Array.FindAll(all, element => previous[element] < 0);
        unvisited.Add(everything);
        Array.ForEach(starts, start => Augment(start));
        var antichain = Array.FindAll(all, element => unvisited[element] && (previous[element] < 0 || !unvisited[previous[element]]));
        return (Array.ConvertAll(starts, start => Follow(start, next).ToArray()), antichain);
    }

    private static IEnumerable<int> Follow(int start, int[] next)
    {
        for (var element = start; element >= 0; element = next[element])
        {
            yield return element;
        }
    }
}
