namespace Latticework.Engine.Scenes.Graphs;

/// <summary>Moves the nodes of a row as near to where they wish to be as their order and spacing allow.</summary>
internal static class Spacing
{
    /// <summary>Least squares, by pooling adjacent violators.</summary>
    /// <param name="wishes">How far each would move from its place in the row when that is packed tight.</param>
    /// <returns>How far each does, which never falls from one to the next.</returns>
    public static IEnumerable<double> Shifts(IEnumerable<double> wishes)
    {
        var pools = new List<(double Sum, int Count)>();
        foreach (double wish in wishes)
        {
            pools.Add((wish, 1));
            while (pools is [.., var left, var right] && left.Sum / left.Count > right.Sum / right.Count)
            {
                pools[^2] = (left.Sum + right.Sum, left.Count + right.Count);
                pools.RemoveAt(pools.Count - 1);
            }
        }

        return pools.SelectMany(pool => Enumerable.Repeat(pool.Sum / pool.Count, pool.Count));
    }
}
