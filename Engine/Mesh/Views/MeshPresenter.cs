using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.BookSim;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Mesh.Views;

internal sealed class MeshPresenter : Presenter<MeshRun>
{
    private const string NetworkView = "network";
    private const string SpaceTimeView = "space-time";
    private const string OverlayControl = "overlay";

    /// <summary>In a trace of no more messages than this, the first is followed until another is chosen.</summary>
    private const int ShortTrace = 16;

    /// <summary>The picture of a small network is not blown up past this many pixels a unit.</summary>
    private const double LargestScale = 2.4;

    public override string TickUnit => MeshPlots.Cycle;

    public override bool HasClock => Run.Plan.Simulates;

    private Overlay[] Overlays =>
    [
        .. Enum.GetValues<Overlay>().Where(overlay => overlay switch
        {
            Overlay.Efficiency => Run.Plan.Workload.Kind == WorkloadKind.Closed,
            Overlay.ModelLessSimulation => Run.Plan is { HasModel: true, Simulates: true },
            Overlay.LoadByClass => Run.Plan is { Simulates: true, Network.Vcs: > 1 },
            _ => Run.Plan.Simulates,
        }),
    ];

    private Overlay Chosen => State.Exporting && Run.Plan.Simulates
        ? Overlay.LinkLoad
        : Overlays.FirstOrDefault(overlay => Name(overlay) == State.Text(OverlayControl), Overlays[0]);

    private long? Selected => Parts.Of(State.Selected) is (Part.Flit, var worm) ? worm : null;

    private long? Followed =>
        Selected ?? (Run.Plan.Workload.Trace?.Lines.Count <= ShortTrace && Run.Fabric.Journal?.Recent is [var first, ..] ? first.Worm : null);

    public override IReadOnlyList<ViewInfo> Views()
    {
        var choice = new Control(OverlayControl, ControlKind.Choice, "Show", Name(Chosen)) { Choices = [.. Overlays.Select(Name)] };
        var network = new ViewInfo(NetworkView, "Network") { Legend = Legend(), Controls = [choice] };
        return Run.Plan.Simulates ? [network, new ViewInfo(SpaceTimeView, "Space-time") { FillsPane = true }] : [network];
    }

    public override Rect Bounds(string view, Size pane)
    {
        var bounds = new Floorplan(Run.Plan.Network, Run.Fabric.Wiring).Bounds;
        return bounds.Inflate(Math.Max(0, (pane.Width / LargestScale) - bounds.Width) / 2, 0);
    }

    public override void Draw(string view, Scene scene)
    {
        if (view == NetworkView)
        {
            new NetworkPainter(Run, Chosen, scene).Draw(Selected);
        }
        else if (SpaceTime() is { } plot)
        {
            PlotPainter.DrawAll([plot], scene);
        }
        else
        {
            scene.Message("Pause, and click a worm in the network,", "to see how each of its flits has moved.");
        }
    }

    public override void Read(Readout readout)
    {
        readout.Plots.AddRange(new[] { SpaceTime(), Chosen == Overlay.LoadByClass ? MeshPlots.ByClass(Run) : null }.OfType<Plot>());
        new MeshReadout(Run, readout).Write();
    }

    public override ElementInfo? Describe(Hit hit) =>
        hit.Target != SpaceTimeView ? new Inspector(Run).Describe(hit) : SpaceTime() is { } plot ? PlotPainter.Describe([plot], hit.Element) : null;

    public override void Handle(Gesture gesture, Reaction reaction) => new MeshGestures(Run, reaction).Handle(gesture);

    public override IReadOnlyList<Field> Parameters() =>
        Run.Plan.MainConfiguration is { } configuration ? [.. BookSimKeys.Translated.Select(key => new Field(key, configuration[key.Name]?.Value))] : [];

    private static string Name(Overlay overlay) => Key.Word(overlay).Replace('-', ' ');

    private Plot? SpaceTime() => Followed is { } worm ? MeshPlots.SpaceTime(Run, worm) : null;

    private LegendEntry[] Legend()
    {
        LegendEntry Ramp(string label) => new(label, Heat.Colour(1), Swatch.Ramp);
        (bool Shown, LegendEntry Entry)[] worms =
        [
            (true, new("worm, each in its colour", Role.Series0, Swatch.Dot)),
            (true, new("head", Role.Text, Swatch.Ring)),
            (true, new(Run.Plan.Network.IsUnbounded ? "flits queued" : "what a head waits for; messages queued", Role.Hot, Swatch.Line, "waits")),
            (Run.Plan is { Workload.Kind: WorkloadKind.Closed, Network.IsUnbounded: false }, new("stalled processor", Role.Ordinary, Swatch.Dot)),
            (Run.Deadlocked is not null, new("deadlocked", Role.Hot, Swatch.Square, "deadlock")),
            (Run.Plan.Network.Nodes > 100, Ramp("zoomed out: link load")),
        ];
        return Chosen switch
        {
            Overlay.Worms => [.. worms.Where(each => each.Shown).Select(each => each.Entry)],
            Overlay.LinkLoad => [Ramp("flits a cycle, 0 to 1")],
            Overlay.LoadByClass => [Ramp("flits a cycle on each channel, 0 to 0.5; the high class keeps right")],
            Overlay.Efficiency => [Ramp(Run.Plan.Simulates ? "cycles busy, 0 to 100%" : "cycles busy in the model, 0 to 100%")],
            _ => [Ramp("the model's efficiency less the simulated, −20 to +20 points")],
        };
    }
}
