using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>The tabs, figures and tooltips of a staged network.</summary>
internal sealed class StagedViews(StagedRun run, ViewState state) : NetworkViews
{
    private const string MorphView = "morph";
    private const string LostView = "lost";
    private const string MorphTarget = "into";
    private const string Cylinder = "man-yo cylinder";

    private readonly StagedNetwork network = run.Network;
    private readonly StagedDisplay display = new(run, state);
    private Plot? loads;

    public override int Phases => state.View == MorphView ? 6 : 1;

    private string[] MorphTargets =>
    [
        .. Enum.GetValues<NetworkKind>().Where(kind => kind.IsCubeFamily() && kind != network.Kind).Select(Key.Word),
        .. network is BoxNetwork { Radix: 2, Digits: >= 3 } ? [Cylinder] : Array.Empty<string>(),
    ];

    private string Target => MorphTargets.FirstOrDefault(target => target == state.Text(MorphTarget), MorphTargets[0]);

    public override IEnumerable<ViewInfo> Views()
    {
        yield return new ViewInfo(NetworkView, "Network") { Legend = [.. Legend()], Controls = [.. Controls()] };
        if (run.Plan.Faults.Any)
        {
            yield return new ViewInfo(LostView, "Lost pairs") { Legend = [new("has a path", Role.Empty), new("lost", Role.Hot)] };
        }

        if (network.Kind.IsCubeFamily() && network.Size <= MostPortsDrawn)
        {
            yield return new ViewInfo(MorphView, "Morph")
            {
                Legend = [new("the first column's boxes and their wires: a colour a box", Parts.Colour(0), Swatch.Line)],
                Controls = [new Control(MorphTarget, ControlKind.Choice, $"From {Key.Word(network.Kind)} into", Target) { Choices = MorphTargets }],
            };
        }
    }

    public override void Draw(string view, Scene scene)
    {
        double progress = (run.Tick - ((double)state.PhasesLeft / Phases)) / run.Length;
        switch (view)
        {
            case LostView:
                LostPairsPainter.Draw(run.Plan, scene);
                break;
            case MorphView when Target == Cylinder:
                new CylinderPainter(((BoxNetwork)network).Digits, progress, scene).Draw();
                break;
            case MorphView:
                new MorphPainter((BoxNetwork)network, Enum.GetValues<NetworkKind>().First(kind => Key.Word(kind) == Target), progress, scene).Draw();
                break;
            default:
                new StagedPainter(run, display.Picture(), scene).Draw();
                break;
        }
    }

    public override void Read(Readout readout, RunResult metrics)
    {
        if (run.Plan.IsExercise)
        {
            ReadExercise(readout, metrics);
            return;
        }

        if (run.Schedule is { } schedule)
        {
            readout.Add("Passes", schedule.Passes > 0 ? schedule.Passes : null, schedule.Shortest ? "the fewest possible" : "perhaps not the fewest");
            readout.Add("Conflicts", metrics.Number("conflicts"), "links", metrics.Number("conflicts") > 0 ? Role.Hot : Role.Text);
            readout.Badges.Add(Verdict(schedule));
            readout.Plots.AddRange(schedule.Passes > 0 ? [loads ??= Loads(schedule)] : []);
        }

        (string Label, string Metric, string Unit, bool Shown)[] figures =
        [
            ("Lost pairs", "lostPairs", $"of {(long)network.Size * network.Size}", run.Plan.Faults.Any),
            ("Permutations", "permutationsPassable", $"of {metrics.Number("permutationsTotal")} pass", true),
            ("Single faults", "singleFaultsTolerated", $"of {metrics.Number("singleFaults")} tolerated", true),
            ("Double faults", "doubleFaultsTolerated", $"of {metrics.Number("doubleFaults")} tolerated", true),
            ("Recirculated", "recirculatedPasses", "passes", display.Passes > 1),
            ("Stages", "stages", "", true),
            ("Switches", "switches", "", true),
            ("Paths", "pathsMax", "a pair, at most", true),
            ("Links", "links", "", true),
        ];
        int room = (metrics.Number("effectiveMbps") is null ? 4 : 2) - readout.Figures.Count;
        foreach (var (label, metric, unit, _) in figures.Where(figure => figure.Shown && metrics.Number(figure.Metric) is not null).Take(room))
        {
            readout.Add(label, metrics.Number(metric), unit);
        }

        readout.Caption = state.View switch
        {
            MorphView => "Play or scrub: no wire lets go of its box, so the two are one graph.",
            LostView => metrics.Number("lostPairs") is > 0 and var lost
                ? $"The faults leave {lost} pairs of an input and an output with no path."
                : "Every input still has a path to every output.",
            _ => Caption(metrics) ?? Presets.Named(run.Plan.Settings.Get(TopologyKeys.Preset))?.Note ?? Explanation(),
        };
    }

    public override ElementInfo? Describe(Hit hit) => new StagedInspector(run, display).Describe(hit);

    public override void Handle(Gesture gesture, Reaction reaction) => new StagedGestures(run, display, state, reaction).Handle(gesture);

    private static Badge Verdict(Schedule schedule) => schedule switch
    {
        { Unrouted: > 0 } => new Badge($"Faults leave {schedule.Unrouted} without a path", false),
        { Passable: true } => new Badge("Passable: one pass carries it", true),
        { Passable: null } => new Badge("No single pass was found", false),
        _ => new Badge($"Blocked: it takes {schedule.Passes} passes", false),
    };

    private IEnumerable<LegendEntry> Legend()
    {
        (bool Shown, IEnumerable<LegendEntry> Entries)[] groups =
        [
            (run.Plan.IsExercise,
                [new("your setting", Role.Ordinary, Swatch.Line), new("right", Role.Good, Swatch.Line), new("wrong", Role.Hot, Swatch.Line)]),
            (run.Plan.Partitions is not null,
                (run.Plan.Partitions?.All ?? []).Take(6).Select(each => new LegendEntry(each.Pattern, Parts.Colour(each.Number)))),
            (!run.Plan.IsExercise && run.Plan.Partitions is null, Enumerable.Range(0, Math.Min(6, display.Passes))
                .Select(pass => new LegendEntry(display.Passes == 1 ? "route" : $"pass {pass + 1}", Parts.Colour(pass), Swatch.Line))),
            (run.Steps.Count > 0,
                [new(network.Kind == NetworkKind.Benes ? "this loop" : "this chain", Role.Merged, Swatch.Line), new("set", Role.Ordinary, Swatch.Line)]),
            (!run.Plan.IsExercise && run.Conflicts.Count > 0, [new("conflict, with its requests", Role.Hot, Swatch.Line, "conflicts")]),
            (run.Plan.Faults.Any, [new("fault", Role.Hot, Swatch.Dashed)]),
            (true, [new("link", Role.Wire, Swatch.Line)]),
        ];
        return groups.Where(group => group.Shown).SelectMany(group => group.Entries);
    }

    private IEnumerable<Control> Controls()
    {
        bool exercise = run.Plan.IsExercise;
        string passLabel = display.Recirculates ? "Pass" : "Pass (0: all)";
        (bool Shown, Control Control)[] controls =
        [
            (!exercise && display.Passes > 1, new Control(StagedDisplay.PassControl, ControlKind.Slider, passLabel, $"{display.Pass}")
            {
                Min = display.Recirculates ? 1 : 0,
                Max = display.Passes,
                Help = "0 shows all the requests at once, with their conflicts",
            }),
            (!exercise && run.Stops is { Length: > 2 },
                state.Toggle(StagedDisplay.Recirculate, "Recirculated") with { Help = "Data leave the network and enter it again" }),
            (exercise, state.Toggle(StagedDisplay.Mark, "Mark my answer")),
            (true, state.Toggle(StagedDisplay.Binary, "Binary")),
            (true, new Control(StagedGestures.Break, ControlKind.Tool, "Break") { Help = "Click a box or a link to break it, or to mend it", Shortcut = "b" }),
            (run.Plan.Requests is not null && network.Kind.IsTagged() && network is BoxNetwork { Radix: 2 },
                new Control(StagedGestures.Exercise, ControlKind.Toggle, "Exercise", Values.Exact(exercise)) { Help = "Hides the answer" }),
        ];
        return controls.Where(each => each.Shown).Select(each => each.Control).Concat(OtherLabs.Button(run.Plan));
    }

    private void ReadExercise(Readout readout, RunResult metrics)
    {
        var (arrived, wanted) = (metrics.Number("handArrived"), run.Schedule!.Routes.Length);
        readout.Add("Arrived", state.IsOn(StagedDisplay.Mark) ? arrived : null, $"of {wanted} requests");
        readout.Add("Stages", network.Stages);
        readout.Caption = $"Click the boxes to set them. They now carry {metrics.Metrics["handPermutation"]}.";
        if (state.IsOn(StagedDisplay.Mark) && arrived is not null)
        {
            string hint = run.Schedule.Passable == true ? "One setting carries them all" : "No one setting can carry them all";
            readout.Badges.Add(arrived == wanted
                ? new Badge("Right: every request arrives", true)
                : new Badge($"{wanted - arrived} go astray. {hint}", false));
        }
    }

    private string? Caption(RunResult metrics)
    {
        if (display.Step is { } step)
        {
            return step.Caption;
        }

        if (!run.Done && display.Crossed > 0 && display.Followed is { } route)
        {
            int column = display.Crossed - 1;
            string link = network is ClosNetwork ? $"passes switch {network.PathOf(route.Exits!)[column]}"
                : network is BoxNetwork boxes ? $"takes exit {route.Exits![column] % boxes.Radix}, onto link {network.LinkName(column, route.Exits[column])}"
                : $"moves to node {network.PathOf(route.Exits!)[column]}";
            return $"Stage {network.StageOf(column)}: {route.Source} → {route.Reached} {link}.";
        }

        return run.Plan.Requests is null && run.HandRoutes is not null ? $"These boxes carry {metrics.Metrics["handPermutation"]}."
            : run.Schedule is null && !run.Plan.Settings.Has(TopologyKeys.Preset) ? "Drag from an input to an output to add a route."
            : display.Pass == 0 && run.Conflicts.Find(each => each.Column >= 0) is { } first
                ? $"Link {first.Link} out of stage {network.StageOf(first.Column)} is wanted by requests {Spelling.Listed(first.Requests, 8)}."
            : null;
    }

    private string? Explanation() => display.Followed is { Exits: not null } route && network is BoxNetwork boxes && run.Steps.Count == 0
        ? $"Under each stage is the exit that {route.Source} → {route.Reached} takes."
            + (boxes.Radix == 2 ? " Where its XOR tag has a 1, it crosses over." : "")
        : run.Schedule is { Passable: true, Unrouted: 0 } ? "No two requests want the same link."
        : null;

    private Plot Loads(Schedule schedule)
    {
        var routed = Array.FindAll(schedule.Routes, route => route.Exits is not null);
        int[] columns = [.. Enumerable.Range(0, network.Stages)];
        int carried = network.Dilation * run.Plan.Settings.Get(TopologyKeys.Copies);
        double Busiest(int column) =>
            routed.Select(route => (Link: network.LinkName(column, route.Exits![column]), route.Request)).Distinct().CountBy(claim => claim.Link)
                .Select(link => link.Value).Append(0).Max();
        return new Plot(
            "loads",
            "Busiest link of each stage",
            new Axis("stage") { Categories = [.. columns.Select(column => $"{network.StageOf(column)}")] },
            new Axis("requests") { Max = carried + 1 },
            [
                new Series("wanted by", Role.Series0, [.. columns.Select(column => (double)column)], [.. columns.Select(Busiest)], SeriesKind.Bars),
                new Series("one pass carries", Role.Hot, [-0.5, columns.Length - 0.5], [carried, carried], SeriesKind.Dashed),
            ]);
    }
}
