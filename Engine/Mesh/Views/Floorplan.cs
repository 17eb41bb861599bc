using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology;

namespace Latticework.Engine.Mesh.Views;

/// <summary>A straight stretch of a channel, in the direction of travel.</summary>
internal readonly record struct Lane(Point Start, Point End)
{
    public double Length => double.Hypot(End.X - Start.X, End.Y - Start.Y);

    public Point At(double share) => new(double.Lerp(Start.X, End.X, share), double.Lerp(Start.Y, End.Y, share));
}

/// <summary>
/// Where routers and channels lie. A ring is drawn round, and anything else as a grid. Each channel keeps to the right of its link.
/// A link whose ends are not side by side leaves by one stub and arrives, with its buffers, by another.
/// </summary>
internal sealed class Floorplan(NetworkSettings network, Wiring wiring)
{
    /// <summary>Between neighbouring routers.</summary>
    public const double Cell = 100;

    public const double RouterReach = 16;
    public const double ProcessorRadius = 8;

    private const double ProcessorOffset = 38;
    private const double Stub = 38;
    private const int LargestRoundRing = 24;

    private readonly GridLayout grid = new(network.Grid);

    /// <summary>From one lane to the next.</summary>
    public double LanePitch => Math.Min(9, (network.OneWay ? 30.0 : 16.0) / network.Vcs);

    public Rect Bounds => IsRound
        ? new Rect(0, 0, 0, 0).Inflate(RingRadius + 48, (RingRadius * Math.Cos(Math.PI / network.Nodes)) + 52)
        : new Rect(0, 0, grid.Extent.Width * Cell, grid.Extent.Height * Cell).Inflate(network.Grid.Wraps ? 60 : 50, network.Grid.Wraps ? 60 : 50);

    private bool IsRound => network.Grid is { Wraps: true, Dimensions: 1, Nodes: > 2 and <= LargestRoundRing };

    private double RingRadius => 0.62 * Cell / Math.Sin(Math.PI / network.Nodes);

    public Point Router(int node)
    {
        double angle = 2 * Math.PI * (node - 0.5) / network.Nodes;
        return IsRound
            ? new Point(RingRadius * Math.Sin(angle), -RingRadius * Math.Cos(angle))
            : new Point(grid.Place(node).X * Cell, grid.Place(node).Y * Cell);
    }

    public Point Processor(int node) => Step(Router(node), TowardProcessor(node), ProcessorOffset * Math.Sqrt(2));

    /// <summary>Where a channel's buffer lies: at the far end of its link.</summary>
    public Lane Arrival(int channel)
    {
        int link = wiring.LinkOf(channel);
        if (link >= wiring.RouterLinks)
        {
            return NodeLane(link);
        }

        var way = Direction(link);
        var end = Aside(Step(Router(wiring.EndOf(link)), way, -RouterReach - 1), way, channel);
        return new Lane(IsDirect(link) ? Departure(channel).Start : Step(end, way, -Stub), end);
    }

    /// <summary>Where a channel leaves its router.</summary>
    public Lane Departure(int channel)
    {
        int link = wiring.LinkOf(channel);
        if (link >= wiring.RouterLinks)
        {
            return NodeLane(link);
        }

        var way = Direction(link);
        var start = Aside(Step(Router(wiring.NodeOf(link)), way, RouterReach + 1), way, channel);
        return new Lane(start, Step(start, way, Stub));
    }

    /// <summary>Whether a link runs straight from its router to the next.</summary>
    public bool IsDirect(int link)
    {
        if (IsRound || link >= wiring.RouterLinks)
        {
            return true;
        }

        int dimension = wiring.DimensionOf(link);
        return dimension < 2 && wiring.EndOf(link) - wiring.NodeOf(link) == wiring.StepOf(link) * network.Grid.Stride(dimension);
    }

    /// <summary>The arc from the one stub of a link that is not direct to the other.</summary>
    public Outline Arc(int channel)
    {
        var (from, to, way) = (Departure(channel).End, Arrival(channel).Start, Direction(wiring.LinkOf(channel)));
        Point Bowed(Point at, double along) => Step(Step(at, way, along), new Point(-way.Y, way.X), 36);
        return new Outline().MoveTo(from.X, from.Y).CubicTo(Bowed(from, 20), Bowed(to, -20), to);
    }

    private static Point Step(Point from, Point way, double length) => new(from.X + (way.X * length), from.Y + (way.Y * length));

    private static Point Unit(double x, double y) => new(x / double.Hypot(x, y), y / double.Hypot(x, y));

    private Point TowardProcessor(int node) => IsRound ? Unit(Router(node).X, Router(node).Y) : Unit(-1, -1);

    private Point Direction(int link)
    {
        var (from, to, dimension, step) = (Router(wiring.NodeOf(link)), Router(wiring.EndOf(link)), wiring.DimensionOf(link), wiring.StepOf(link));
        double slant = Math.PI / 2 * (dimension - 1) / (network.Grid.Dimensions - 1);
        return IsRound ? Unit(to.X - from.X, to.Y - from.Y)
            : dimension < 2 ? new Point(step * (1 - dimension), step * dimension)
            : new Point(step * Math.Cos(slant), -step * Math.Sin(slant));
    }

    private Point Aside(Point at, Point way, int channel) =>
        Step(at, new Point(-way.Y, way.X), LanePitch * ((channel % network.Vcs) + 0.5 - (network.OneWay ? network.Vcs / 2.0 : 0)));

    /// <summary>Injection channels share one lane from the processor, and ejection channels the lane back.</summary>
    private Lane NodeLane(int link)
    {
        int node = wiring.NodeOf(link);
        var (near, far) = (Step(Router(node), TowardProcessor(node), RouterReach + 5), Step(Processor(node), TowardProcessor(node), -ProcessorRadius));
        return link >= wiring.FirstEjection ? new Lane(near, far) : new Lane(far, near);
    }
}
