using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology.Views;

internal enum Overlay
{
    Routes,
    LinkLoad,
    Bisection,
    DependencyCycle,
}

/// <summary>Draws a graph network and one overlay.</summary>
/// <param name="places">Of the nodes, in the scene.</param>
/// <param name="distances">From the selected node, by which the others are then coloured.</param>
internal sealed class GraphPainter(GraphRun run, Point[] places, Overlay overlay, int[]? distances, Scene scene)
{
    /// <summary>In a narrower picture, a stage is named by its number alone.</summary>
    public const double Roomy = 500;

    private const int MostLinks = 8000;
    private const int MostDots = 4096;

    private readonly GraphNetwork network = run.Network;
    private readonly GridLayout? grid = run.Plan.Kind.IsGrid() ? new GridLayout(run.Network.Grid!) : null;
    private readonly double radius = RadiusFor(places, scene);

    private bool DrawsAll => run.Plan.Size <= NetworkViews.MostPortsDrawn;

    public void Draw()
    {
        var (links, over) = (scene.Layer("links"), scene.Layer("overlay"));
        foreach (var (from, to) in DrawsAll ? network.Graph.Links.Take(4 * MostLinks) : [])
        {
            var partition = network.Loops is { } loops ? run.Plan.Partitions?[loops.LoopBetween(from, to)] : null;
            var style = Style.Line(partition is null ? Role.Wire : Parts.Colour(partition.Number), (float)Math.Min(8, 1.3 * network.WiresOf(from, to)));
            DrawLink(links, from, to, style with { Arrow = network.Graph.Directed && radius * scene.Scale > 5, StrokeOpacity = partition is null ? 1 : 0.5f });
        }

        Action<Layer> draw = overlay switch { Overlay.Routes => DrawRoutes, Overlay.LinkLoad => DrawLoads, Overlay.Bisection => DrawCut, _ => DrawCycle };
        draw(over);
        DrawStages(scene.Layer("stages"));
        DrawNodes(scene.Layer("nodes", LayerTraits.Draggable));
        DrawFaults(scene.Layer("faults"));
    }

    /// <summary>Less than half the usual gap between a node and its nearest, and never large on screen.</summary>
    private static double RadiusFor(Point[] places, Scene scene)
    {
        var gaps = places.Length > MostDots ? [2] : places.Where((_, node) => node % (1 + (places.Length / 32)) == 0)
            .Select(one => places.Select(other => double.Hypot(one.X - other.X, one.Y - other.Y)).Where(gap => gap > 0).DefaultIfEmpty(30).Min()).Order()
                .ToList();
        return Math.Clamp(0.4 * gaps[gaps.Count / 4], 1.2 / scene.Scale, 15 / scene.Scale);
    }

    /// <summary>The start, the control point and the end of a link. One that would pass over other nodes is bowed.</summary>
    private (Point Start, Point Bow, Point End) Course(int from, int to, double aside)
    {
        var (start, end) = (places[from], places[to]);
        double length = Math.Max(1e-9, double.Hypot(end.X - start.X, end.Y - start.Y));
        var (alongX, alongY) = ((end.X - start.X) / length, (end.Y - start.Y) / length);
        double bow = grid?.AreSideBySide(from, to) != false ? 0 : (from < to ? 1 : -1) * Math.Min(4.4 * radius, 0.3 * length);
        Point At(double along, double across) => new(start.X + (alongX * along) + (alongY * across), start.Y + (alongY * along) - (alongX * across));
        double inset = Math.Min(radius, length / 3);
        return (At(inset, aside), At(length / 2, bow + aside), At(length - inset, aside));
    }

    /// <param name="aside">In pixels to the left, so that the two directions of a link can both be seen.</param>
    private void DrawLink(Layer layer, int from, int to, Style style, double aside = 0)
    {
        var (start, bow, end) = Course(from, to, aside / scene.Scale);
        var named = run.Plan.Faults.Named(from, to);
        if (grid?.AreSideBySide(from, to) == false)
        {
            layer.Path(new Outline().MoveTo(start.X, start.Y).QuadraticTo(bow, end), style, Part.Link.Id(named.From, named.To));
        }
        else
        {
            layer.Line(start, end, style, Part.Link.Id(named.From, named.To));
        }
    }

    private Point Middle(int from, int to, double aside = 0)
    {
        var (start, bow, end) = Course(from, to, aside / scene.Scale);
        return start.Towards(end, 0.5).Towards(bow, 0.5);
    }

    /// <summary>Each search as far as this tick: the way that it has come, and the dead ends that it has left.</summary>
    private void DrawRoutes(Layer layer)
    {
        int drawn = 0;
        foreach (var (index, route) in run.Routes.TakeWhile(route => route.Trail is not null && drawn < MostLinks).Index())
        {
            var path = new List<int>();
            double aside = (run.Routes.Length > 1 ? 2.5 : 0) + (run.Routes.Length <= 4 ? 3 * index : 0);
            foreach (int node in route.Trail!.Take((int)run.Tick + 1))
            {
                if (path.Count > 1 && path[^2] == node)
                {
                    DrawLink(layer, node, path[^1], Style.Line(Role.Warning, 2) with { Dashed = true, Arrow = true }, aside);
                    path.RemoveAt(path.Count - 1);
                }
                else
                {
                    path.Add(node);
                }
            }

            var style = Style.Line(Parts.Colour(index), run.Routes.Length > 8 ? 1.5f : 3) with { Arrow = radius * scene.Scale > 4 || run.Routes.Length <= 4 };
            for (int hop = 1; hop < path.Count; hop++, drawn++)
            {
                DrawLink(layer, path[hop - 1], path[hop], style, aside);
            }
        }
    }

    private void DrawLoads(Layer layer)
    {
        int most = run.Loads.Keys.Select(arc => run.LoadOf(arc.From, arc.To)).Append(1).Max();
        foreach (var (from, to) in run.Loads.Keys.OrderByDescending(arc => run.LoadOf(arc.From, arc.To)).Take(MostLinks))
        {
            int load = run.LoadOf(from, to);
            DrawLink(
                layer, from, to, Style.Line(Heat.Colour((double)load / most), 1.5f + (3f * load / most)) with { Arrow = radius * scene.Scale > 6 }, aside: 3);
            var at = Middle(from, to, aside: 12);
            layer.Text(at.X, at.Y, radius * scene.Scale > 9 ? $"{load}" : "", new TextStyle(Role.Text) { Halo = true, Thins = true });
        }
    }

    private void DrawCut(Layer layer)
    {
        foreach (var (from, to) in network.Graph.Links.Where(link => run.Cut!.Sides[link.From] != run.Cut.Sides[link.To]).Take(MostLinks))
        {
            DrawLink(layer, from, to, Style.Line(Role.Hot, DrawsAll ? 3 : 1));
        }
    }

    private void DrawCycle(Layer layer) => run.Cycle?.ForEach(link => DrawLink(layer, link.From, link.To, Style.Line(Role.Hot, 3.5f) with { Arrow = true }));

    /// <summary>Names the spokes of a cylinder, each beyond its outermost node.</summary>
    private void DrawStages(Layer layer)
    {
        if (network.Loops is not { } loops || run.Plan.Kind == NetworkKind.Lssn)
        {
            return;
        }

        for (int tip = loops.Rows - 1; tip < places.Length; tip += loops.Rows)
        {
            var way = GraphLayout.Round(loops.StageOf(tip), loops.Stages, radius + (14 / scene.Scale));
            var (prefix, across) = scene.Bounds.Width < Roomy ? ("", way.X) : ("stage ", 1.6 * way.X);
            layer.Text(places[tip].X + across, places[tip].Y + way.Y, $"{prefix}{loops.StageOf(tip)}", new TextStyle(Role.Muted) { Thins = true });
        }
    }

    private void DrawNodes(Layer layer)
    {
        var touched = run.Routes.TakeWhile(route => route.Trail is not null).SelectMany(route => route.Trail!).Take(MostLinks).ToHashSet();
        double farthest = Math.Max(1, distances?.Where(distance => distance != Wavefront.Unreachable).Max() ?? 1);
        bool roomy = radius * scene.Scale >= 8;
        foreach (int node in places.Length <= MostDots ? Enumerable.Range(0, places.Length) : touched)
        {
            var (at, element) = (places[node], Part.Node.Id(node));
            Paint? tint = distances?[node] is { } distance and not Wavefront.Unreachable ? Heat.Colour(distance / farthest)
                : overlay == Overlay.Bisection ? Parts.Colour(run.Cut!.Sides[node] ? 1 : 0)
                : null;
            var style = roomy
                ? new Style(Role.Panel, tint ?? Role.Outline, tint is null ? 1.2f : 4)
                : new Style(tint ?? (touched.Contains(node) ? Role.Text : Role.Outline));
            if (node < run.Plan.Size)
            {
                layer.Circle(at.X, at.Y, radius, style, element);
            }
            else
            {
                layer.Box(at.X - radius, at.Y - radius, 2 * radius, 2 * radius, style with { Radius = (float)radius / 4 }, element);
            }

            string label = Spelling.Cut(network.LabelOf(node), 18);
            if (roomy && label.Length <= (radius * scene.Scale > 11 ? 3 : 2))
            {
                layer.Text(at.X, at.Y, label, new TextStyle(Role.Text), element);
            }
            else if (roomy || (touched.Contains(node) && touched.Count < 40) || (network.Custom is not null && DrawsAll))
            {
                layer.Text(at.X, at.Y + radius + (8 / scene.Scale), label, new TextStyle(Role.Text) { Halo = true, Thins = true }, element);
            }
        }

        if (places.Length > MostDots && touched.Count == 0)
        {
            scene.Message("At this size only what the routes touch is drawn.", "Give 'routes', or open Distances.");
        }
    }

    private void DrawFaults(Layer layer)
    {
        foreach (var (from, to) in run.Plan.Faults.Links)
        {
            DrawLink(layer, from, to, Style.Line(Role.Hot, 1.5f) with { Dashed = true });
            layer.Cross(Middle(from, to), 6 / scene.Scale, Part.Link.Id(from, to));
        }

        foreach (int node in run.Plan.Faults.Nodes)
        {
            layer.Cross(places[node], Math.Max(radius, 5 / scene.Scale), Part.Node.Id(node));
        }
    }
}
