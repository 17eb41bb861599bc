namespace Latticework.Engine.Scenes.Graphs;

/// <summary>Places a graph that has no direction or shape of its own by Kamada and Kawai's springs, each as long as the distance in the graph.</summary>
public static class SpringLayout
{
    private const int Rounds = 120;

    /// <summary>Relaxes the springs by stress majorization. Nodes that no path joins come to lie a little further apart than any others.</summary>
    /// <param name="places">Where the nodes start, and where they end.</param>
    /// <param name="distances">From each node to each other.</param>
    /// <param name="unreachable">The distance, larger than any other, that stands for no path.</param>
    public static void Relax(Point[] places, int[][] distances, int unreachable)
    {
        int apart = distances.SelectMany(row => row).Where(distance => distance != unreachable).Max() + 1;
        for (int turn = 0; turn < Rounds * places.Length; turn++)
        {
            int node = turn % places.Length;
            double x = 0, y = 0, weights = 0;
            for (int other = 0; other < places.Length; other++)
            {
                double rest = Math.Min(apart, distances[node][other]);
                double weight = other == node ? 0 : 1 / (rest * rest);
                var (across, down) = (places[node].X - places[other].X, places[node].Y - places[other].Y);
                double stretch = rest / Math.Max(1e-6, Math.Sqrt((across * across) + (down * down)));
                x += weight * (places[other].X + (stretch * across));
                y += weight * (places[other].Y + (stretch * down));
                weights += weight;
            }

            places[node] = new Point(x / weights, y / weights);
        }
    }
}
