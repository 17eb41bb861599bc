using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>Dots that glide along the wires of the nets that settle in one phase, away from what drives them.</summary>
/// <param name="settles">Whether a net is one of those.</param>
internal sealed class Pulses(Func<int, bool> settles)
{
    private const int Most = 400;
    private const double ShortestPixels = 12;

    private readonly List<(int Net, Point[] Points)> wires = [];
    private readonly Dictionary<int, Point> sources = [];

    public void Add(int net, Point[] points)
    {
        if (points.Length > 1 && settles(net))
        {
            wires.Add((net, points));
        }
    }

    public void StartAt(int net, Point source) => sources[net] = source;

    public void Draw(Scene scene, int phase)
    {
        var layer = scene.Layer("pulses", LayerTraits.Glides | LayerTraits.Fades);
        var shown = wires.Where(wire => Distance(wire.Points[0], wire.Points[^1]) * scene.Scale > ShortestPixels).Take(Most);
        foreach (var (index, (net, points)) in shown.Index())
        {
            // A net that only switches drive has no one source, and is taken from the left.
            var source = sources.GetValueOrDefault(net, new Point(scene.Bounds.X, points[0].Y));
            Point[] route = Distance(source, points[0]) <= Distance(source, points[^1]) ? points : [.. Enumerable.Reverse(points)];
            var element = Item.Pulse.Id((phase * Most) + index);
            layer.Route(element, curved: false, route);
            layer.Circle(route[^1].X, route[^1].Y, 3 / scene.Scale, new Style(Role.Accent), element);
        }
    }

    private static double Distance(Point a, Point b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y);
}
