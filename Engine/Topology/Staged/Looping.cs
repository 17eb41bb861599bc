namespace Latticework.Engine.Topology.Staged;

/// <summary>The looping algorithm, which sets a Beneš network for any permutation.</summary>
internal static class Looping
{
    /// <summary>Each input's label after the middle column, whose low bits are its exits in the free columns.</summary>
    public static int[] Route(BoxNetwork benes, StagedRoute[] routes, List<SetupStep>? steps)
    {
        var placed = new List<(int Source, int Level, int First)>();
        int[] middle = Middle(Complete(benes.Size, routes), [.. Enumerable.Range(0, benes.FreeColumns)], steps is null ? null : placed);
        steps?.AddRange(Steps(benes, routes, middle, placed));
        return middle;
    }

    /// <summary>Each input's label after the middle column.</summary>
    /// <param name="bits">The bit that each column before the middle one switches.</param>
    /// <param name="placed">Is given the inputs in the order of their placing, each with the first input of its loop.</param>
    public static int[] Middle(int[] permutation, int[] bits, List<(int Source, int Level, int First)>? placed = null)
    {
        int size = permutation.Length;
        int[] front = [.. Enumerable.Range(0, size)], back = [.. permutation];
        var (atFront, atBack, half) = (new int[size], new int[size], new int[size]);
        for (int level = 0; level < bits.Length; level++)
        {
            int bit = 1 << bits[level];
            for (int source = 0; source < size; source++)
            {
                (atFront[front[source]], atBack[back[source]], half[source]) = (source, source, -1);
            }

            foreach (int first in atFront)
            {
                for (int upper = first; half[upper] < 0;)
                {
                    int lower = atBack[back[upper] ^ bit];
                    (half[upper], half[lower]) = (0, bit);
                    placed?.AddRange((upper, level, first), (lower, level, first));
                    upper = atFront[front[lower] ^ bit];
                }
            }

            for (int source = 0; source < size; source++)
            {
                (front[source], back[source]) = ((front[source] & ~bit) | half[source], (back[source] & ~bit) | half[source]);
            }
        }

        return back;
    }

    /// <summary>Pairs the idle inputs with the idle outputs, both in ascending order.</summary>
    private static int[] Complete(int size, StagedRoute[] routes)
    {
        var (permutation, taken) = (new int[size], new bool[size]);
        Array.Fill(permutation, Permutations.Idle);
        Array.ForEach(routes, route => (permutation[route.Source], taken[route.Reached]) = (route.Reached, true));
        for (int source = 0, spare = -1; source < size; source++)
        {
            if (permutation[source] == Permutations.Idle)
            {
                permutation[source] = spare = Array.IndexOf(taken, false, spare + 1);
            }
        }

        return permutation;
    }

    private static IEnumerable<SetupStep> Steps(BoxNetwork benes, StagedRoute[] routes, int[] middle, List<(int Source, int Level, int First)> placed)
    {
        var (known, loop) = (new int[]?[routes.Length], new List<int>());
        foreach (var (source, level, first) in placed)
        {
            loop = source == first ? [] : loop;
            if (Array.FindIndex(routes, route => route.Source == source) is not (>= 0 and var index))
            {
                continue;
            }

            int[] exits = benes.ExitsOf(source, routes[index].Reached, middle[source]);
            known[index] = [.. exits.Select((port, column) => column <= level || column >= benes.Columns - 2 - level ? port : StagedNetwork.Nowhere)];
            loop.Add(index);
            string why = source == first ? "starts a loop, in the upper half"
                : ((middle[source] >> level) & 1) == 1 ? "shares its last box with the one before, so it takes the lower half"
                : "shares its first box with the one before, so it takes the upper half";
            yield return new SetupStep($"Stages {level} and {benes.Columns - 1 - level}: {source} → {routes[index].Reached} {why}.", [.. loop], [.. known]);
        }
    }
}
