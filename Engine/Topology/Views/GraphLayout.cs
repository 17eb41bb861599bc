using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology.Views;

/// <summary>Places the nodes of a graph network as suits its family, in units of its own.</summary>
internal static class GraphLayout
{
    private const int MostNodesSprung = 400;

    /// <summary>A hypercube is drawn as small cubes, which its further dimensions repeat across and down in turn.</summary>
    private static readonly Point[] CubeAxes = [new(1, 0), new(0, 1), new(0.42, -0.34)];
    private static readonly Point[] OuterAxes = [new(1, 0.12), new(0.1, 0.95)];

    public static Point[] Places(GraphPlan plan)
    {
        var network = plan.Network;
        int radix = plan.Settings.Get(TopologyKeys.Radix);
        Point[] Each(Func<int, Point> place) => [.. Enumerable.Range(0, network.Graph.Nodes).Select(place)];
        return plan.Kind switch
        {
            NetworkKind.Mesh or NetworkKind.Torus => Each(new GridLayout(network.Grid!).Place),
            NetworkKind.Ring or NetworkKind.Complete => Each(node => Round(node, plan.Size, 1)),
            NetworkKind.Hypercube => Each(Corner),
            NetworkKind.Ccc when Families.CycleLength(plan.Size) is var length => Each(node => RoundCorner(node / length, node % length, length)),
            NetworkKind.Lssn when Families.CycleLength(plan.Size) is var stages =>
                Each(node => Spoke(node >> stages, stages, node % (1 << stages), 1 << stages)),
            NetworkKind.ManYo or NetworkKind.Lambda when network.Loops is { } loops =>
                Each(node => Spoke(loops.StageOf(node), loops.Stages, node % loops.Rows, loops.Rows)),
            NetworkKind.Tree => Levels(plan.Size, level => (int)Math.Min(int.MaxValue, Math.Pow(radix, level)), down: true),
            NetworkKind.FatTree => Levels(network.Graph.Nodes, level => level == 0 ? plan.Size : plan.Size / radix, down: false),
            NetworkKind.BinaryFatTree => Levels(network.Graph.Nodes, level => plan.Size >> level, down: false),
            _ when network.Custom is { } custom && custom.Places.Count == custom.Names.Count && custom.Places.Values.Distinct().Count() > 1 =>
                Each(node => custom.Places[custom.Names[node]]),
            _ => Sprung(network.Graph.BothWays()),
        };
    }

    /// <summary>Scales places into an area. They are stretched by at most a half, so that circles stay round enough.</summary>
    public static Point[] Fit(Point[] places, Rect area)
    {
        var extent = Rect.Between(new Point(places.Min(at => at.X), places.Min(at => at.Y)), new Point(places.Max(at => at.X), places.Max(at => at.Y)));
        var (across, down) = (area.Width / Math.Max(1e-9, extent.Width), area.Height / Math.Max(1e-9, extent.Height));
        (across, down) = (Math.Min(across, 1.5 * down), Math.Min(down, 1.5 * across));
        return Array.ConvertAll(places, at =>
            new Point(area.Centre.X + ((at.X - extent.Centre.X) * across), area.Centre.Y + ((at.Y - extent.Centre.Y) * down)));
    }

    /// <summary>Clockwise from the top.</summary>
    public static Point Round(double place, int places, double radius) =>
        new(radius * Math.Sin(2 * Math.PI * place / places), -radius * Math.Cos(2 * Math.PI * place / places));

    /// <summary>The cylinder seen from above: a spoke for each stage.</summary>
    private static Point Spoke(int stage, int stages, int row, int rows) => Round(stage, stages, 0.3 + ((double)row / rows));

    private static Point Corner(int label)
    {
        var at = new Point(0, 0);
        for (int bit = 0; label >> bit > 0; bit++)
        {
            double reach = ((label >> bit) & 1) * (bit < 3 ? 1 : 2 * Math.Pow(2.05, (bit - 3) / 2));
            var way = bit < 3 ? CubeAxes[bit] : OuterAxes[(bit - 3) % 2];
            at = new Point(at.X + (reach * way.X), at.Y + (reach * way.Y));
        }

        return at;
    }

    private static Point RoundCorner(int corner, int place, int length) =>
        new(Corner(corner).X + Round(place + 0.75, length, 0.14).X, Corner(corner).Y + Round(place + 0.75, length, 0.14).Y);

    private static Point[] Levels(int nodes, Func<int, int> width, bool down)
    {
        var places = new List<Point>();
        int levels = 0;
        for (; places.Count < nodes; levels++)
        {
            var (level, count) = (levels, width(levels));
            places.AddRange(
                Enumerable.Range(0, Math.Min(count, nodes - places.Count)).Select(place => new Point((place + 0.5) / count, down ? level : -level)));
        }

        return [.. places.Select(at => at with { Y = 0.6 * at.Y / levels })];
    }

    /// <summary>A circle, from which springs pull a graph that is small enough.</summary>
    private static Point[] Sprung(Graph graph)
    {
        var places = new Point[graph.Nodes];
        foreach (var (place, node) in graph.BreadthFirst(0).Index())
        {
            places[node] = Round(place, graph.Nodes, Math.Sqrt(graph.Nodes));
        }

        if (graph.Nodes <= MostNodesSprung)
        {
            SpringLayout.Relax(places, [.. Enumerable.Range(0, graph.Nodes).Select(node => Wavefront.From(graph, node))], Wavefront.Unreachable);
        }

        return places;
    }
}
