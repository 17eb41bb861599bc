using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;

namespace Latticework.Engine.MetaState;

/// <summary>The state graph, with numbered arcs.</summary>
internal sealed class StatePainter
{
    private const int LongestName = 9;
    private const int MostTokens = 32;
    private const int MostSteered = 900;

    private static readonly int[] Tints = [0, 3, 4, 5, 6];
    private static readonly TextStyle NameStyle = new(Role.Text, 14) { Bold = true };

    private readonly StateGraph graph;
    private readonly List<(int Index, Arc Arc)> arcs;
    private readonly LayeredLayout layout;
    private readonly List<(Outline Path, Point Label, bool Clear)> routes = [];

    public StatePainter(StateGraph graph, int focus)
    {
        this.graph = graph;
        Window = new GraphWindow(graph.States.Count, state => graph.States[state].Targets.Select(target => target.Number), focus);
        arcs = [.. graph.Arcs.Index().Where(each => Window.PlaceOf(each.Item.Source.Number) >= 0 && Window.PlaceOf(each.Item.Target.Number) >= 0).Take(5000)];
        var edges = arcs.ConvertAll(each => (Window.PlaceOf(each.Arc.Source.Number), Window.PlaceOf(each.Arc.Target.Number)));
        var sizes = Window.Nodes.ConvertAll(state => new Size(Math.Max(46, NameStyle.Measure(NameOf(graph.States[state])) + 16), 24));
        layout = new LayeredLayout(sizes, edges, Ranks.Longest(sizes.Count, edges), new Size(22, sizes.Count > 12 ? 22 : 40), edges.Count < MostSteered);
        foreach (var (edge, (_, arc)) in arcs.Index())
        {
            var (path, spots) = layout.RouteOf(edge, 7 * Math.Min(3, arc.Source.Targets.Take(arc.Index).Count(target => target == arc.Target)));
            var free = spots.Where(spot => edges.Count < MostSteered && IsFree(spot)).Take(1).ToList();
            routes.Add((path, free.FirstOrDefault(spots[0]), free.Count > 0));
        }
    }

    public GraphWindow Window { get; }

    public Rect Bounds => layout.Bounds.Inflate(10, 6);

    /// <summary>A colour for each function. Green and red are kept for what the run does.</summary>
    public static Paint TintOf(Function? function) => Paint.Series(Tints[(function?.Number ?? 0) % Tints.Length]);

    public static string NameOf(FlowState state) => Parts.Tail(state.Name, LongestName);

    public static Style FillOf(FlowState state, Fate? fate) => fate switch
    {
        Fate.Committed => new Style(Role.Good) { FillOpacity = 0.5f },
        Fate.Discarded => new Style(Role.Outline) { FillOpacity = 0.55f },
        Fate.Faulted => new Style(Role.Hot) { FillOpacity = 0.7f },
        Fate.Skipped => new Style(Role.Outline) { FillOpacity = 0.12f },
        _ => new Style(TintOf(state.Function)) { FillOpacity = 0.16f },
    };

    public void Draw(Scene scene, Activity activity, Lighting lighting)
    {
        DrawArcs(scene, activity, lighting);
        var fates = activity.Fates.Zip(activity.Meta?.States ?? []).GroupBy(pair => pair.Second, pair => pair.First)
            .ToDictionary(all => all.Key, all => all.Max());
        var layer = scene.Layer("states");
        foreach (var state in Window.Nodes.Select(number => graph.States[number]))
        {
            var box = BoxOf(state.Number);
            var style = FillOf(state, fates.TryGetValue(state, out var fate) ? fate : null) with { Stroke = TintOf(state.Function), Width = 1.5f };
            if (state.IsIo)
            {
                layer.Polygon(
                    [new(box.X + 6, box.Y), new(box.Right + 2, box.Y), new(box.Right - 6, box.Bottom), new(box.X - 2, box.Bottom)],
                    style, Part.State.Id(state.Number));
            }
            else
            {
                layer.Box(box, style with { Radius = state.IsBarrier ? 0 : 12 }, Part.State.Id(state.Number));
            }

            if (state.IsBarrier)
            {
                scene.Layer("barriers").Box(box.X - 5, box.Y - 2, box.Width + 10, 4, new Style(Role.Text));
            }

            if (lighting.States.Contains(state))
            {
                scene.Layer("lit").Box(box.Inflate(3, 3), Style.Line(Role.Accent, 2.5f) with { Radius = 14 });
            }

            var text = NameStyle with { Size = (float)Math.Clamp(Math.Round(13 * scene.Scale), TextStyle.Smallest, 22), Bold = scene.Scale > 0.7 };
            if (text.Measure(NameOf(state)) <= (box.Width * scene.Scale) + 4 && box.Height * scene.Scale >= 9)
            {
                scene.Layer("names").Text(box.Centre.X, box.Centre.Y, NameOf(state), text);
            }
        }

        DrawProcessors(scene, activity);
    }

    private Rect BoxOf(int state) => layout.BoxOf(Window.PlaceOf(state));

    private bool IsFree(Point spot) => !routes.Exists(route => Math.Abs(route.Label.X - spot.X) < 20 && Math.Abs(route.Label.Y - spot.Y) < 17);

    private void DrawArcs(Scene scene, Activity activity, Lighting lighting)
    {
        foreach (var (edge, (index, arc)) in arcs.Index())
        {
            var (path, label, clear) = routes[edge];
            var (lit, taken) = (arc == lighting.Arc, activity.Arcs.Contains(arc));
            var style = lit || taken ? Style.Line(lit ? Role.Accent : Role.Good, 2.5f) : Style.Line(Role.Outline, 1.2f);
            scene.Layer("arcs").Path(path, style with { Dashed = arc.CrossesFunctions, Arrow = scene.Scale > 0.3 }, Part.Arc.Id(index));
            if (lit || scene.Scale > 0.75)
            {
                var text = new TextStyle(lit ? Role.Accent : Role.Muted) { Halo = true, Thins = !lit && !(clear && scene.Scale >= 0.9), Bold = lit };
                scene.Layer("numbers").Text(label.X, label.Y, Values.Exact(arc.Number), text, Part.Arc.Id(index));
            }
        }
    }

    private void DrawProcessors(Scene scene, Activity activity)
    {
        var counts = activity.HeadCounts.Select((count, state) => (State: state, Count: count));
        var occupants = activity.Positions.Index().Where(each => Window.PlaceOf(each.Item) >= 0).GroupBy(each => each.Item, each => each.Index).ToList();
        if (activity.Positions.Count > MostTokens)
        {
            counts = occupants.Select(here => (here.Key, here.LongCount()));
            occupants = [];
        }

        foreach (var (state, count) in counts.Where(each => each.Count > 0 && Window.PlaceOf(each.State) >= 0))
        {
            var style = new TextStyle(Role.Merged, 12, Anchor.Start) { Bold = true, Halo = true };
            scene.Layer("heads").Text(BoxOf(state).Right + 3, BoxOf(state).Y, Values.Exact(count), style);
        }

        foreach (var here in occupants)
        {
            var box = BoxOf(here.Key);
            foreach (var (index, processor) in here.Index())
            {
                var (x, y) = (box.Right + 3 + (index % 4 * 8.5), box.Y + 2 + (index / 4 * 8.5));
                scene.Layer("tokens", LayerTraits.Glides).Circle(x, y, 4, new Style(Role.Merged, Role.Canvas), Part.Token.Id(processor));
            }
        }
    }
}
