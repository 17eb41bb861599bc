using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Nano;

internal sealed class NanoPresenter : Presenter<NanoRun>
{
    private const string CompilerTab = "compiler";
    private const string PlotsTab = "plots";

    private ArrayView array = null!;
    private GraphPanes panes = null!;
    private ControllerPainter? inside;
    private LogicView? logic;

    public override string TickUnit =>
        Run.Stride switch { Stride.Sync => HasClock ? "sync" : "step", Stride.MetaState => "meta step", _ => "SITE" };

    public override bool HasClock => Run.Plan.Graph.States.Exists(state => state.IsBarrier);

    public override int Phases => State.View == ControllerPainter.Id && Run.Stride == Stride.Site ? ControllerPainter.Cycles : 1;

    public override bool DrawsHover => State.View is CompilerTab or LogicView.Id;

    private int Cycle => ControllerPainter.Cycles - State.PhasesLeft;

    /// <summary>Of the meta state that is being stepped through, or else was chosen, or else has most logic.</summary>
    private LogicView Logic
    {
        get
        {
            var (metas, blocks) = (Run.Code.Automaton.Metas, Run.Code.Blocks);
            var meta = metas.ElementAtOrDefault(Array.IndexOf(blocks, Run.Last?.Block))
                ?? (State.Text(LogicView.MetaControl) is { Length: > 0 } chosen ? metas.Find(each => LogicView.NameOf(each) == chosen) : null)
                ?? logic?.Meta ?? metas.MaxBy(each => blocks[each.Number].Ites)!;
            return logic = logic?.Meta == meta ? logic : new LogicView(Run, meta, State);
        }
    }

    private IReadOnlyList<Plot> AllPlots => [NanoPlots.Sums(Run), NanoPlots.Intervals(Run), NanoPlots.Live(Logic), NanoPlots.Adders];

    public override IReadOnlyList<ViewInfo> Views()
    {
        var stepBy = new Control(NanoKeys.Step.Name, ControlKind.Choice, NanoKeys.Step.Info.Label, Key.Word(Run.Stride))
        {
            Choices = NanoKeys.Step.Info.Choices,
        };
        LegendEntry[] occupied = [new("occupied", Role.Good), new("controllers there", Role.Merged, Swatch.Dot)];
        return
        [
            array.Info(stepBy),
            new ViewInfo(ControllerPainter.Id, "Controller") { Controls = [stepBy], Legend = ControllerPainter.Legend },
            new ViewInfo(CompilerTab, "Compiler") { Panes = [GraphPanes.StatesView, GraphPanes.MetasView], Controls = [stepBy], Legend = occupied },
            .. panes.Views(),
            Logic.Info(),
            new ViewInfo(PlotsTab, "Plots") { FillsPane = true },
        ];
    }

    public override Rect Bounds(string view, Size pane) => view switch
    {
        ArrayView.Id => array.Bounds,
        ControllerPainter.Id => InsideFor(pane).Bounds(pane),
        LogicView.Id => Logic.Painter.Bounds.AtMost(1.5, pane),
        _ => panes.Bounds(view, pane, Activity(heads: false)),
    };

    public override void Draw(string view, Scene scene)
    {
        Action draw = view switch
        {
            ArrayView.Id => () => array.Draw(scene),
            ControllerPainter.Id => () => InsideFor(scene.Viewport.Pixels).Draw(scene, array.Controller, Cycle),
            LogicView.Id => () => Logic.Draw(scene, array.Controller),
            PlotsTab => () => PlotPainter.DrawAll(AllPlots, scene),
            _ => () => panes.Draw(view, scene, Activity(heads: view == GraphPanes.StatesView)),
        };
        draw();
    }

    public override void Read(Readout readout)
    {
        var (plan, code, simulation) = (Run.Plan, Run.Code, Run.Simulation);
        readout.Add("Controllers", plan.Grid.Count, $"{NanoReport.Transistors(code)} transistors each");
        readout.Add("Registers", code.Registers, $"of {plan.Registers}");
        readout.Add("Program", code.Sites, $"SITEs, {code.Blocks.Sum(block => block.Ites)} ITEs");
        readout.Add("Longest interval", simulation.Intervals.Count == 0 ? null : simulation.LongestInterval, "cycles",
            simulation.DeadlinesMissed > 0 ? Role.Hot : Role.Text);
        if (simulation.Checker is { Intervals: > 0, Mismatches: var wrong })
        {
            readout.Badges.Add(new Badge(wrong == 0 ? "Matches the interpreter" : $"Wrong in {Spelling.Count(wrong, "controller")}", wrong == 0));
        }

        if (plan.Deadline is not null && simulation is { Intervals.Count: > 0, DeadlinesMissed: var missed })
        {
            readout.Badges.Add(new Badge(missed == 0 ? "Meets its deadline" : $"Missed {Spelling.Count(missed, "deadline")}", missed == 0));
        }

        bool ofLogic = State.View == LogicView.Id || !HasClock;
        readout.Plots.AddRange(ofLogic && code.Compiler is not null ? [NanoPlots.Forms(Logic)] : []);
        readout.Plots.AddRange(ofLogic ? [NanoPlots.Live(Logic)] : [NanoPlots.Sums(Run), NanoPlots.Intervals(Run)]);
        readout.Caption = State.View switch
        {
            LogicView.Id => Logic.Caption,
            ControllerPainter.Id => $"Controller {plan.Grid.PlaceOf(array.Controller)}. {ControllerPainter.Caption(Run, Cycle)}",
            _ => Narration(),
        };
    }

    public override ElementInfo? Describe(Hit hit) => (Thing)Element.Kind(hit.Element) switch
    {
        _ when hit.Target == PlotsTab => PlotPainter.Describe(AllPlots, hit.Element),
        _ when hit.Target == ArrayView.Id => array.Describe(hit),
        Thing.Register when Thing.Register.IndexIn(hit) is { } register && register < Run.Code.Registers => new ElementInfo(
            $"Register {register}: {Run.Code.Map.OwnerOf(register)?.ToString() ?? "a temporary"}",
            [$"1 in {Spelling.Count(Run.Simulation.Array.Planes.Ones(register), "controller")}. Double-click to see it across the array."]),
        Thing.Node or Thing.Stored => Logic.Describe(hit, array.Controller),
        _ => panes.Describe(hit.Element, meta => Run.Code.Blocks[meta.Number] is var block
            ? [$"{Spelling.Count(block.Ites, "ITE")}, {Spelling.Count(Run.Simulation.Visits[meta.Number], "visit")} so far. Double-click for its logic."]
            : []),
    };

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        bool opens = gesture.Kind == GestureKind.DoubleClick;
        if (gesture.Control is { } key && (key == NanoKeys.Step.Name || key == NanoKeys.Form.Name || key == NanoKeys.Order.Name))
        {
            reaction.Set(key, gesture.Value);
            reaction.Seek = key == NanoKeys.Step.Name && Run.Done ? 0 : null;
        }
        else if (gesture.Control is LogicView.MetaControl or LogicView.BitControl)
        {
            (State.Selected, reaction.Focus) = (null, (LogicView.Id, null));
        }
        else if (gesture.Control == ArrayView.LookInside)
        {
            State.View = ControllerPainter.Id;
        }
        else if (array.Paints && gesture is { At.Target: ArrayView.Id, Kind: GestureKind.Click or GestureKind.Drag })
        {
            State.Selected = null;
            array.Paint(gesture, reaction);
        }
        else if (!array.Paints && array.ControllerAt(gesture.At) is { } controller)
        {
            (State.Controls[ArrayView.Chosen], State.View) = (Values.Exact(controller), opens ? ControllerPainter.Id : State.View);
        }
        else if (opens && Thing.Register.IndexIn(gesture.At) is { } register)
        {
            (State.Controls[ArrayView.Show], State.Controls[ArrayView.Register], State.View) = (Colouring.ByRegister, Values.Exact(register), ArrayView.Id);
        }
        else if (gesture.Kind == GestureKind.Click && Thing.Stored.IndexIn(gesture.At) is { } bit)
        {
            (State.Controls[LogicView.BitControl], reaction.Focus) = (Logic.Painter.Cone == bit ? "" : Logic.BitName(bit), (LogicView.Id, null));
        }
        else if (gesture.At is { Target: GraphPanes.MetasView } && panes.Selected is { } meta)
        {
            (State.Controls[LogicView.MetaControl], State.View) = (LogicView.NameOf(meta), opens ? LogicView.Id : State.View);
        }
    }

    public override IReadOnlyList<Panel> Panels() => State.View is LogicView.Id or ControllerPainter.Id ? [Logic.Panel()] : [];

    public override IReadOnlyList<SourceMark> Marks() => panes.Marks(Run.Stride == Stride.Sync ? new Activity() : Activity(heads: false));

    protected override void OnRunReplaced() =>
        (array, panes, inside, logic) =
            (new ArrayView(Run, State), new GraphPanes(Run.Plan.Graph, Run.Code.Automaton.Metas, Run.Plan.Program.Text, State), null, null);

    private ControllerPainter InsideFor(Size pane) =>
        inside = ControllerPainter.WidthFor(pane) is var width && inside?.Width == width ? inside : new ControllerPainter(Run, width);

    private Activity Activity(bool heads)
    {
        var simulation = Run.Simulation;
        long[] counts = new long[heads ? Run.Plan.Graph.States.Count : 0];
        foreach (int state in heads && !simulation.Halted ? simulation.Array.Planes.Read(Run.Code.Map.State, signed: false) : [])
        {
            // The halted have a number beyond the states', and so may one whose number is half stored.
            if (state < counts.Length)
            {
                counts[state]++;
            }
        }

        return simulation.Halted ? new Activity() : new Activity
        {
            Meta = simulation.Meta,
            Fates = [.. simulation.Meta.States.Select(member => simulation.Meta.IsActive(member) ? Fate.Committed : Fate.Skipped)],
            HeadCounts = counts,
        };
    }

    private string Narration()
    {
        var simulation = Run.Simulation;
        string spent = $"{Spelling.Count(simulation.SitesExecuted, "SITE")} in {Spelling.Count(simulation.Cycles, "cycle")}";
        return simulation.Halted ? $"Every controller has halted, after {spent}."
            : Run.Last is { } last ? $"{(last.Block == Run.Code.Snapshot ? "The snapshot" : "All")} ran {SiteText.Explain(last.Site, Run.Code.Map)}."
            : simulation.Block is not null ? $"After {spent}, the controllers are in {Spelling.Cut(simulation.Meta.Title, 40)}."
            : simulation.Syncs == 0 ? "Every controller is at the start, with its data."
            : $"Sync {simulation.Syncs}, after {spent}.";
    }
}
