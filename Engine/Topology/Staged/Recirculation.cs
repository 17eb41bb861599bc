namespace Latticework.Engine.Topology.Staged;

/// <summary>Sends a permutation through a binary cube or omega network in at most three passes, the data entering it again after each.</summary>
internal static class Recirculation
{
    /// <returns>Where each input's data are at the start, and after each pass.</returns>
    public static int[][] Plan(MultistageWiring wiring, int[] permutation)
    {
        int[] start = [.. Enumerable.Range(0, permutation.Length)];
        int[] Mirror(int[] labels) => Array.ConvertAll(labels, label => Halfway(wiring, label));
        IEnumerable<int[][]> Candidates()
        {
            yield return [start, permutation];
            yield return [start, Mirror(start), permutation];

            // The first half of this Beneš network is a cube. Its second half, and a bit reversal after it, take two more passes.
            int[] middle = Looping.Middle(Array.ConvertAll(permutation, wiring.Reverse), [.. Enumerable.Range(1, wiring.Stages - 1).Reverse()]);
            yield return [start, middle, permutation];
            yield return [start, middle, Mirror(middle), permutation];
        }

        return Candidates().First(stops => stops.Zip(stops.Skip(1)).All(pass => IsFreeOfConflict(pass.First, pass.Second)));
    }

    /// <summary>Where a label is after the first of the two passes that reverse its bits.</summary>
    private static int Halfway(MultistageWiring wiring, int label)
    {
        int low = (1 << (wiring.Stages / 2)) - 1;
        int folded = label ^ wiring.Reverse(label & low);
        return folded ^ (wiring.Reverse(folded) & low);
    }

    /// <summary>After stage i of a cube, a route is on the link with the destination's bits from i up, and the source's below.</summary>
    private static bool IsFreeOfConflict(int[] from, int[] to)
    {
        var takenAt = new int[from.Length];
        for (int weight = 1; weight < from.Length; weight *= 2)
        {
            for (int route = 0; route < from.Length; route++)
            {
                ref int taken = ref takenAt[(to[route] & -weight) | (from[route] & (weight - 1))];
                if (taken == weight)
                {
                    return false;
                }

                taken = weight;
            }
        }

        return true;
    }
}
