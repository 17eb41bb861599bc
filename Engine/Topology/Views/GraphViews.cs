using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology.Views;

/// <summary>The tabs, figures and tooltips of a graph network.</summary>
internal sealed class GraphViews(GraphRun run, ViewState state) : NetworkViews
{
    private const string DistanceView = "distances";
    private const string OverlayControl = "overlay";
    private const int MostBars = 200;

    private readonly GraphNetwork network = run.Network;
    private Point[]? places;

    private Overlay[] Overlays =>
    [
        .. Enum.GetValues<Overlay>().Where(overlay => overlay switch
        {
            Overlay.LinkLoad => run.Routes.Length > 0,
            Overlay.Bisection => run.Cut is not null,
            Overlay.DependencyCycle => run.Cycle is [_, ..],
            _ => true,
        }),
    ];

    private Overlay Chosen =>
        Overlays.FirstOrDefault(overlay => Name(overlay) == state.Text(OverlayControl), run.Routes.Length > 16 ? Overlay.LinkLoad : Overlay.Routes);

    private int? Selected => Parts.Of(state.Selected) is (Part.Node, var node, _) && node < network.Graph.Nodes ? node : null;

    public override IEnumerable<ViewInfo> Views() =>
    [
        new(NetworkView, "Network")
        {
            Legend = [.. Legend()],
            Controls =
            [
                new Control(OverlayControl, ControlKind.Choice, "Show", Name(Chosen)) { Choices = [.. Overlays.Select(Name)] },
                new Control(GraphGestures.Break, ControlKind.Tool, "Break") { Help = "Click a node or a link to break it, or to mend it", Shortcut = "b" },
                new Control(GraphGestures.Rewire, ControlKind.LineTool, "Rewire")
                {
                    Help = "Drag between nodes to add a link, or click one to delete it. The network becomes a custom one",
                    Disabled = run.Plan.Size > MostPortsDrawn,
                },
                .. OtherLabs.Button(run.Plan),
            ],
        },
        new(DistanceView, "Distances") { FillsPane = true },
    ];

    public override void Draw(string view, Scene scene)
    {
        if (view == DistanceView)
        {
            PlotPainter.DrawAll([Histogram()], scene);
            return;
        }

        var ringed = run.Plan.Kind == NetworkKind.Lambda ? run.Routes.FirstOrDefault(route => route.Trail is not null) : null;
        var area = (scene.Bounds with { Width = Math.Max(100, scene.Bounds.Width - (ringed is null ? 0 : RoutingRing.Width)) })
            .Inflate(scene.Bounds.Width < GraphPainter.Roomy ? -20 : -44, -38);
        var distances = Selected is { } node ? Wavefront.From(run.Plan.Faults.Working, node) : null;
        new GraphPainter(run, GraphLayout.Fit(places ??= GraphLayout.Places(run.Plan), area), Chosen, distances, scene).Draw();
        if (ringed is not null)
        {
            RoutingRing.Draw(network.Loops!, ringed, run.Tick, scene);
        }
    }

    public override void Read(Readout readout, RunResult metrics)
    {
        readout.Add("Diameter", metrics.Number("diameter"), "links");
        readout.Add("Mean distance", metrics.Number("meanDistance"), "links", digits: 4);
        readout.Add("Bisection", run.Cut?.Links, run.Cut?.Exact == false ? "links, at most" : "links");
        if (run.Routes.Length > 0)
        {
            readout.Add("Busiest link", metrics.Number("maxLinkLoad"), "routes");
        }
        else
        {
            readout.Add("Links", metrics.Number("links"), $"degree {metrics.Number("degreeMax")}");
        }

        (bool Shown, Badge Badge)[] badges =
        [
            (metrics.Number("unrouted") > 0, new Badge($"The routing finds no way for {metrics.Number("unrouted")}", false)),
            (metrics.Number("lostPairs") > 0, new Badge($"{metrics.Number("lostPairs")} pairs are cut off", false)),
            (run.Cycle is [], new Badge("Its fixed routes cannot deadlock", true)),
            (run.Cycle is [_, ..], new Badge($"Can deadlock: {run.Cycle?.Count} links wait in a cycle", false)),
        ];
        readout.Badges.AddRange(badges.Where(each => each.Shown).Select(each => each.Badge));
        readout.Plots.AddRange(state.View == DistanceView ? [] : [Histogram()]);
        readout.Caption = state.View == DistanceView ? "How many processors lie at each distance from one, along the shortest ways."
            : run.Routes is [var only] ? Told(only)
            : run.Routes is [] ? "Click a node to see its distances. Drag from one to another to add a route."
            : $"{run.Routes.Length} routes. Hover a link to see how many use it.";
    }

    public override ElementInfo? Describe(Hit hit) => Parts.Of(hit) switch
    {
        _ when hit.Target == DistanceView => PlotPainter.Describe([Histogram()], hit.Element),
        (Part.Node, var node, _) when node < network.Graph.Nodes => new ElementInfo(
            $"{(node < run.Plan.Size ? "Processor" : "Switch")} {network.LabelOf(node)}",
            [
                run.Plan.Faults.Nodes.Contains(node) ? "Faulty." : $"Number {node}, with links to {Spelling.Listed(network.Graph[node].ToArray(), 12)}.",
                .. network.Loops is { } loops
                    ? [$"Stage {loops.StageOf(node)}, on loops {loops.LoopOf(node)} and {loops.LoopOf(node) + (1 << loops.StageOf(node))}."]
                    : Array.Empty<string>(),
                .. run.Routes.Where(route => route.Source == node).Take(4).Select(Told),
            ]),
        (Part.Link, var from, var to) when from < network.Graph.Nodes && network.Graph.Arc(from, to) >= 0 => new ElementInfo(
            $"Link {network.LabelOf(from)} {(network.Graph.Directed ? "→" : "–")} {network.LabelOf(to)}",
            [run.Plan.Faults.Works(from, to)
                ? $"{run.Loads.GetValueOrDefault((from, to))} routes one way, {run.Loads.GetValueOrDefault((to, from))} the other."
                : "Faulty."]),
        _ => null,
    };

    public override void Handle(Gesture gesture, Reaction reaction) => new GraphGestures(run.Plan, state, reaction).Handle(gesture);

    private static string Name(Overlay overlay) => Key.Word(overlay).Replace('-', ' ');

    private string Told(GraphRoute route) => $"{network.LabelOf(route.Source)} → {network.LabelOf(route.Reached)}: "
        + (route.Path is { } path
            ? $"by {Spelling.Listed([.. path.Select(network.LabelOf)], 16)}, in {route.Steps} moves."
            : $"no way is found, after {route.Steps} moves.");

    private IEnumerable<LegendEntry> Legend() =>
    [
        .. Chosen switch
        {
            Overlay.Routes when run.Routes.Length == 0 => [],
            Overlay.Routes =>
            [
                new(run.Routes.Length == 1 ? "route" : "route, each in its colour", Parts.Colour(0), Swatch.Line),
                .. Array.Exists(run.Routes, route => route.Steps > (route.Path?.Length ?? 1) - 1)
                    ? [new("dead end", Role.Warning, Swatch.Dashed)]
                    : Array.Empty<LegendEntry>(),
            ],
            Overlay.LinkLoad => [new("routes on a link, up to the most", Heat.Colour(1), Swatch.Ramp)],
            Overlay.Bisection =>
                [new("one half", Parts.Colour(0), Swatch.Ring), new("the other", Parts.Colour(1), Swatch.Ring), new("cut", Role.Hot, Swatch.Line)],
            _ => (LegendEntry[])[new("each of these links waits for the next", Role.Hot, Swatch.Line)],
        },
        .. (run.Plan.Partitions?.All ?? []).Take(6)
            .Select(each => new LegendEntry($"{each.Pattern}: {each.FreeBits} stages", Parts.Colour(each.Number), Swatch.Line)),
        .. Selected is { } node ? [new($"distance from {network.LabelOf(node)}", Heat.Colour(1), Swatch.Ramp)] : Array.Empty<LegendEntry>(),
        .. run.Plan.Faults.Any ? [new("fault", Role.Hot, Swatch.Dashed)] : Array.Empty<LegendEntry>(),
        run.Plan.Size <= MostPortsDrawn ? new("link", Role.Wire, Swatch.Line) : new("node: at this size, links are not drawn", Role.Outline, Swatch.Dot),
    ];

    private Plot Histogram()
    {
        int stride = 1 + (run.Pairs.Length / MostBars);
        int[] distances = [.. Enumerable.Range(1, run.Pairs.Length - 1).Where(distance => distance % stride == 0)];
        double[] reached = [.. distances.Select(distance => (double)run.Pairs[distance] / Math.Max(1, run.Pairs[0]))];
        return new Plot(
            DistanceView,
            "Processors at each distance",
            new Axis("links"),
            new Axis("from one, on average"),
            [new Series("processors", Role.Series0, [.. distances], reached, stride > 1 ? SeriesKind.Line : SeriesKind.Bars)]);
    }
}
