using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Traffic.Views;

/// <summary>The views of a <see cref="NetworkRun"/> (the network, a combining tree, a systolic queue), and what gestures on them mean.</summary>
internal sealed class NetworkViews(NetworkRun run, ViewState state)
{
    public const string TickUnit = "cycle";
    public const string NetworkView = "network";
    public const string TreeView = "tree";
    public const string SystolicView = "systolic";
    public const string OpenTree = "open-tree";
    public const string OpenQueue = "open-queue";
    private const string HotTree = "hot-tree";
    private const string QueueStage = "queue-stage";
    private const string QueuePort = "queue-port";
    private const string QueueInput = "queue-input";
    private const int DeepestLane = 16;

    private readonly Network network = run.Network;
    private NetworkLayout? lastLayout;
    private CombiningTree? lastTree;

    private NetworkSettings Settings => network.Settings;

    private bool Halfway => state.PhasesLeft > 0;

    /// <summary>The age of the selected request, or −1.</summary>
    private long Followed =>
        state.Selected is { Element: var element } && Parts.KindOf(element) is Part.Message or Part.Merge ? Element.Index(element) : -1;

    public static bool CanCombine(NetworkSettings settings) => settings is { Replies: true, Switch: SwitchKind.Output or SwitchKind.Split };

    public IReadOnlyList<ViewInfo> Views()
    {
        var main = new ViewInfo(NetworkView, "Network") { Legend = [.. Legend()], Controls = [state.Toggle(HotTree, "Outline the hot tree")] };
        if (!CanCombine(Settings) || run.Plan.IsModelOnly)
        {
            return [main];
        }

        var (stage, port, input) = ChosenQueue();
        Control[] choosers =
        [
            new(QueueStage, ControlKind.Slider, "Stage", $"{stage}") { Max = network.Stages.Length - 1 },
            new(QueuePort, ControlKind.Slider, "Output", $"{port}") { Max = Settings.Width - 1 },
            new(QueueInput, ControlKind.Slider, "Input", $"{input}") { Max = network.Stages[0].QueuesPerPort - 1 },
        ];
        return
        [
            main,
            new(TreeView, "Combining tree") { Legend = CombiningTree.Legend },
            new(SystolicView, "Systolic queue") { Legend = SystolicPainter.Legend, Controls = [.. choosers.Where(control => control.Max > 0)] },
        ];
    }

    public void Draw(string view, Scene scene)
    {
        if (view == NetworkView)
        {
            DrawNetwork(scene);
        }
        else if (view == SystolicView && Systolic() is { } painter)
        {
            painter.Draw(scene, Halfway);
        }
        else if (view == SystolicView)
        {
            scene.Message("The systolic queue has one match column, so it combines pairs.", "Set Combining to pairwise.");
        }
        else if (Tree() is { } tree)
        {
            tree.Draw(scene);
        }
        else
        {
            scene.Message(
                "No requests have combined yet.",
                Settings.CombiningWays > 1
                    ? "Step on, or click a request in the network to follow it."
                    : "Turn combining on, or click a request in the network.");
        }
    }

    public void Read(Readout readout)
    {
        new NetworkReadout(run, readout).Read();
        readout.Caption = state.View switch
        {
            TreeView => Tree()?.Caption,
            SystolicView => Systolic()?.Caption(Halfway),
            _ when run.IsDraining && !run.Done => "The sources have stopped, and the network drains.",
            _ when network.Hybrid is not null && network.Discarding => "A module is overloaded, so the switches discard what they cannot pass on.",
            _ when network.Hybrid is not null => "No module was overloaded in the last period, so the switches buffer.",
            _ when run.Plan.Traffic.Trace is not null => new NetworkInspector(network, run.Journal!).Cycle(),
            _ => null,
        };
    }

    public ElementInfo? Describe(Hit hit) => run.Journal is { } journal ? new NetworkInspector(network, journal).Describe(Resolve(hit)) : null;

    public void Handle(Gesture gesture, Reaction reaction)
    {
        long element = gesture.At is { } at ? Resolve(at) : 0;
        var part = Parts.KindOf(element);
        bool opens = gesture.Kind == GestureKind.DoubleClick && CanCombine(Settings);
        if (gesture.Kind == GestureKind.Click && part == Part.Module)
        {
            reaction.Set(TrafficKeys.HotModule.Name, Element.Index(element) % Settings.Ports);
        }
        else if (gesture.Kind is GestureKind.Click or GestureKind.DoubleClick && part is Part.Switch or Part.Queue)
        {
            ChooseQueue(element);
        }

        if (gesture.Control == OpenTree || (opens && part == Part.Message))
        {
            state.View = TreeView;
        }
        else if (gesture.Control == OpenQueue || (opens && part is Part.Switch or Part.Queue))
        {
            state.View = SystolicView;
        }
    }

    private IEnumerable<LegendEntry> Legend()
    {
        bool tall = NetworkLayout.IsTall(Settings);
        bool discards = Settings.Switch is SwitchKind.Unbuffered or SwitchKind.Hybrid;
        (bool Shown, LegendEntry Entry)[] entries =
        [
            (tall, new("queue, empty to full", Role.None, Swatch.Ramp)),
            (true, new("hot request", Role.Hot)),
            (true, new("other", Role.Ordinary)),
            (CanCombine(Settings), new("combined", Role.Merged)),
            (Settings.Replies, new("reply", Role.Ordinary, Swatch.Ring, MessagePainter.RepliesLayer)),
            (!tall, new("free slot", Role.Empty)),
            (Settings.Switch != SwitchKind.Unbuffered, new("full queue's link", Role.Hot, Swatch.Line, MessagePainter.BackedUpLayer)),
            (Settings.CombiningWays > 1, new("wait buffer", Role.Merged, Swatch.Dashed, MessagePainter.WaitBuffersLayer)),
            (discards, new("× discarded", Role.None)),
            (state.IsOn(HotTree), new("hot tree", Role.Accent, Swatch.Line)),
        ];
        return entries.Where(each => each.Shown).Select(each => each.Entry);
    }

    private void DrawNetwork(Scene scene)
    {
        var traffic = run.Plan.Traffic;
        var means = state.Exporting ? run.Occupancy : null;
        var layout =
            lastLayout = new NetworkLayout(network, Frame.Of(scene, NetworkLayout.IsTall(Settings), means is null ? 0 : NetworkPainter.ScaleHeight));
        bool marked = traffic.Trace is null
            ? traffic.HasHotSpot
            : run.Measurements.HotCompleted > 0 || traffic.Trace.Lines[0].Address == traffic.HotModule;
        var painter = new NetworkPainter(network, layout, marked ? traffic.HotModule : null, means);
        painter.Draw(Math.Clamp(traffic.SourceQueue, 1, DeepestLane), state.IsOn(HotTree) ? traffic.HotModule : null);
        if (run.Journal is { } journal)
        {
            new MessagePainter(network, layout, journal, run.IsHot).Draw(Followed);
        }

        painter.DrawHeadings();
    }

    /// <summary>The element hit or, on a heat map, the source, switch or module under the pointer.</summary>
    private long Resolve(Hit hit)
    {
        if (Parts.KindOf(hit.Element) != Part.Heat || lastLayout is null)
        {
            return hit.Element;
        }

        int stage = (int)Element.Index(hit.Element) - 1;
        int port = lastLayout.Frame.RowAt(hit.Y, Settings.Width);
        return stage < 0 ? Part.Source.Id(port)
            : stage == network.Stages.Length ? Part.Module.Id(port)
            : Part.Switch.Id(stage, port / Settings.Radix);
    }

    /// <summary>The selected request's tree, kept once the journal has forgotten it; else a recent one.</summary>
    private CombiningTree? Tree()
    {
        var journal = run.Journal!;
        if (lastTree is not null && Followed >= 0 && lastTree.Member == Followed && !journal.Has(Followed))
        {
            return lastTree;
        }

        long member = journal.Has(Followed) ? Followed : journal.Showcase;
        return lastTree = journal.Has(member) ? new CombiningTree(journal, member, Settings.Ports) : null;
    }

    private SystolicPainter? Systolic()
    {
        var (stage, port, input) = ChosenQueue();
        return Settings.CombiningWays > 2
            ? null
            : new SystolicPainter(new SystolicQueue(network, run.Journal!, stage, port, input, Halfway), network, run.Journal!, stage, run.IsHot);
    }

    /// <summary>Until the user chooses, a queue on the way to the hot module: the last, or one in the stage that they chose.</summary>
    private (int Stage, int Port, int Input) ChosenQueue()
    {
        int Chosen(string control, int fallback, int count) => (int)Math.Clamp(state.Number(control, fallback), 0, count - 1);
        int stage = Chosen(QueueStage, network.Stages.Length - 1, network.Stages.Length);
        int towardHot = network.Routes.Wiring.Path(0, run.Plan.Traffic.HotModule)[stage].Output;
        return (stage, Chosen(QueuePort, towardHot, Settings.Width), Chosen(QueueInput, 0, network.Stages[0].QueuesPerPort));
    }

    /// <summary>Of a switch, its longest queue.</summary>
    private void ChooseQueue(long element)
    {
        var (index, place) = Parts.PlaceOf(element);
        int perPort = network.Stages[0].QueuesPerPort;
        int count = Parts.KindOf(element) == Part.Switch ? Settings.Radix * perPort : 1;
        if (network.Stages.ElementAtOrDefault(index) is { } stage && (place + 1L) * count <= stage.QueueCount)
        {
            int queue = Enumerable.Range(place * count, count).MaxBy(each => stage.Length(stage.QueueAt(each / perPort, each % perPort)));
            (state.Controls[QueueStage], state.Controls[QueuePort], state.Controls[QueueInput]) =
                ($"{index}", $"{queue / perPort}", $"{queue % perPort}");
        }
    }
}
