using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.MetaState;

internal sealed class MetaStatePresenter : Presenter<MetaStateRun>
{
    public const string Chosen = "processor";

    private const string ScheduleView = "schedule";
    private const string Opened = "meta";
    private const string Following = "the one that runs";
    private const int MostChoices = 200;
    private const string StudiesView = "studies";

    private GraphPanes panes = null!;
    private Narration narration = null!;
    private SchedulePainter? schedule;
    private IReadOnlyList<Plot>? plots;
    private int? opened;

    public override string TickUnit => Run.Plan.Stepping == Stepping.Run ? "meta step" : "step";

    public override bool DrawsHover => true;

    private IReadOnlyList<Plot> Plots => plots ??= Studies.Of(Run);

    /// <summary>The schedule of the meta state last clicked, or else of the one in progress, or else of the one with the most to show.</summary>
    private SchedulePainter Schedule
    {
        get
        {
            var metas = Run.Converted.Metas;
            var meta = metas.ElementAtOrDefault(opened ?? -1) ?? narration.Activity().Meta ?? schedule?.Meta
                ?? metas.MaxBy(each => (Run.Finished?.MetaVisits[each.Number] > 0, each.States.Sum(state => state.Operations)))!;
            return schedule = schedule?.Meta == meta ? schedule : new SchedulePainter(Run, meta);
        }
    }

    public override IReadOnlyList<ViewInfo> Views()
    {
        var (plan, key) = (Run.Plan, MetaStateKeys.Step);
        LegendEntry[] legend = (plan.Stepping, plan.Mode) switch
        {
            (Stepping.Conversion, _) => [new("being built", Role.Good), new("on the work list", Role.Outline, Swatch.Dashed)],
            (_, Mode.Simd) => [new("a processor", Role.Merged, Swatch.Dot), new("occupied", Role.Good)],
            _ => [new("committed", Role.Good), new("discarded", Role.Outline), new("fault", Role.Hot)],
        };
        Control[] controls =
            plan.Workload is null ? [] : [new(key.Name, ControlKind.Choice, key.Info.Label, Key.Word(plan.Stepping)) { Choices = key.Info.Choices }];
        List<ViewInfo> views =
            [new("graphs", "Graphs") { Panes = [GraphPanes.StatesView, GraphPanes.MetasView], Legend = legend, Controls = controls }, .. panes.Views()];
        if (plan.Workload is not null)
        {
            views.Add(new ViewInfo(ScheduleView, "Schedule") { Legend = State.View == ScheduleView ? Schedule.Legend : [], Controls = [MetaChoice()] });
        }

        views.Add(new ViewInfo(StudiesView, plan.Mode == Mode.Simd ? "Costs" : "Depth") { FillsPane = true });
        return views;
    }

    public override Rect Bounds(string view, Size pane) =>
        view == ScheduleView ? Schedule.Bounds.AtMost(1.4, pane) : panes.Bounds(view, pane, narration.Activity());

    public override void Draw(string view, Scene scene)
    {
        if (view == StudiesView)
        {
            PlotPainter.DrawAll(Plots, scene);
        }
        else if (view == ScheduleView)
        {
            Schedule.Draw(scene);
        }
        else
        {
            panes.Draw(view, scene, narration.Activity());
        }
    }

    public override void Read(Readout readout)
    {
        int states = Run.Plan.Graph.States.Count;
        readout.Add("Meta states", Run.Converted.Metas.Count, $"from {Spelling.Count(states, "state")}");
        readout.Add("Code growth", (double)Run.Members / states, "times");
        if (Run is { Finished: { } finished, Fault: null })
        {
            readout.Add(
                "Speed-up", Run.Speedup, Run.Plan.Mode == Mode.Simd ? "by sharing" : $"at width {Run.Plan.Width}", Run.Speedup < 1 ? Role.Hot : Role.Text);
            readout.Add("Useful", $"{Values.Rounded(100.0 * finished.StateSteps.Sum() / finished.StatesIssued, 2)}%", "of states issued");
            readout.Badges.Add(new Badge(Run.Matches ? "Matches the interpreter" : "Differs from the interpreter", Run.Matches));
        }

        readout.Plots.AddRange(Plots);
        readout.Caption = State.View == ScheduleView && Run.Finished is not null
            ? $"{Spelling.Cut(Schedule.Meta.Title, 40)}: {Schedule.Summary}."
            : narration.Caption();
    }

    public override ElementInfo? Describe(Hit hit) => (Part)Element.Kind(hit.Element) switch
    {
        _ when hit.Target == StudiesView => PlotPainter.Describe(Plots, hit.Element),
        Part.Operation => schedule?.Describe(Element.Index(hit.Element), Run.Plan.Text),
        Part.Token => new ElementInfo($"Processor {Element.Index(hit.Element)}", ["Click for its variables."]),
        _ => panes.Describe(hit.Element, About),
    };

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        opened = gesture.At is { Target: GraphPanes.MetasView } ? panes.Selected?.Number : opened;
        if (gesture.Control == MetaStateKeys.Step.Name)
        {
            reaction.Set(MetaStateKeys.Step.Name, gesture.Value);
        }
        else if (gesture.Control == Opened)
        {
            opened = int.TryParse(gesture.Value?.Split(':')[0], CultureInfo.InvariantCulture, out int number) ? number : null;
        }
        else if (gesture is { Kind: GestureKind.DoubleClick, At.Target: GraphPanes.MetasView } && opened is not null && Run.Finished is not null)
        {
            State.View = ScheduleView;
        }
        else if (gesture.At is { } at && (Part)Element.Kind(at.Element) == Part.Token)
        {
            State.Controls[Chosen] = Values.Exact(Element.Index(at.Element));
        }
    }

    public override IReadOnlyList<Panel> Panels() => narration.Panels((int)Math.Clamp(State.Number(Chosen, 0), 0, Run.Plan.Processors - 1));

    public override IReadOnlyList<SourceMark> Marks() => panes.Marks(narration.Activity());

    protected override void OnRunReplaced() =>
        (panes, narration, schedule, plots) = (new GraphPanes(Run.Plan.Graph, Run.Converted.Metas, Run.Plan.Text, State), new Narration(Run), null, null);

    private Control MetaChoice()
    {
        static string Name(Meta meta) => $"{Values.Exact(meta.Number)}: {Spelling.Cut(meta.Title, 30)}";

        string chosen = Run.Converted.Metas.ElementAtOrDefault(opened ?? -1) is { } meta ? Name(meta) : Following;
        return new Control(Opened, ControlKind.Choice, "Meta state", chosen)
        {
            Choices = [.. Run.Converted.Metas.Take(MostChoices).Select(Name).Prepend(Following).Append(chosen).Distinct()],
        };
    }

    private IEnumerable<string> About(Meta meta)
    {
        yield return meta is SpeculativeMeta { Exits: [_, ..] exits }
            ? "Exits: " + Spelling.Cut(string.Join(", ", exits.Take(20).Select(exit => $"{exit.Way.Guard(4)} → {exit.Way.Arc.Target.Name}")), 120)
            : $"{Spelling.Count(meta.Successors.Count, "successor")}.";
        if (Run.Finished is { } finished)
        {
            yield return $"{Spelling.Count(finished.MetaVisits[meta.Number], "visit")} of {Spelling.Count(Run.Converted.CyclesOf(meta), "cycle")}. "
                + "Double-click for its schedule.";
        }
    }
}
