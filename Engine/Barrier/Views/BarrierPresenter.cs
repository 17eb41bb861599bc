using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Barrier;

internal sealed class BarrierPresenter : Presenter<BarrierRun>
{
    public const string EmbeddingView = "embedding";
    public const string BufferView = "buffer";

    private const string Study = "study";

    private static readonly Size LeastRoom = new(60, 60);

    private readonly HashSet<int> chosen = [];
    private readonly Dictionary<Walk, (BufferState State, Instant At)> states = [];
    private readonly Dictionary<string, IReadOnlyList<Plot>> studies = [];
    private Size embeddingRoom = new(346, 200);

    private BarrierPlan Plan => Run.Plan;

    /// <summary>The finished picture shows the program alone, unless it did not finish.</summary>
    private BufferState? Progress => Run.Done && Run.Walks[0].Simulator.Ending == Ending.Completed ? null : StateOf(Run.Walks[0]);

    private Fault Fault => Run.Done ? Fault.Of(Run.Walks[0]) : Fault.None;

    private string[] StudyNames => Plan.Schedule is null ? ["Buffer sizes", "Blocking"] : ["Removal", "Buffer sizes", "Blocking"];

    public override IReadOnlyList<ViewInfo> Views()
    {
        ViewInfo Pane(string id, string title, params LegendEntry[] legend) => new(id, title) { HasTab = false, Legend = legend };

        List<ViewInfo> views =
        [
            new("program", "Program")
            {
                Panes = Plan.Script is null ? [EmbeddingView, "dag", "timeline"] : [EmbeddingView, "dag"],
                Controls = [State.Toggle("antichain", "Largest antichain"), State.Toggle("hazards", "Hazards")],
            },
            Pane(EmbeddingView, "Embedding: drag to add", new LegendEntry("stream, each in its colour", Paint.Series(0), Swatch.Dot)),
            Pane("dag", "Dag", [.. DagLegend()]),
            Pane(
                "timeline",
                $"Timeline on the {Plan.Machine.Title}, in ticks",
                new LegendEntry("computing", TimelinePainter.Computing),
                new LegendEntry("waiting for partners", TimelinePainter.ForPartners),
                new LegendEntry("waiting for the buffer", TimelinePainter.ForBuffer)),
            BufferTab(),
            .. Run.Walks.Select((walk, index) => Pane($"machine{index}", walk.Simulator.Machine.Title)),
            new("studies", "Studies")
            {
                FillsPane = true,
                Controls = [new Control(Study, ControlKind.Choice, "Study", StudyName()) { Choices = StudyNames }],
            },
        ];
        if (Plan.Schedule is not null)
        {
            LegendEntry[] classes =
                [.. Enum.GetValues<Sync>().Select(kind => new LegendEntry(Key.Word(kind), GanttPainter.RoleOf(kind), Swatch.Line, kind.ToString()))];
            views.Insert(0, new ViewInfo("schedule",
                "Schedule")
            { Legend = [new LegendEntry("least time, with a whisker to the most", Role.Ordinary), .. classes] });
        }

        return views;
    }

    public override Rect Bounds(string view, Size pane)
    {
        var room = Viewport.Room(pane, LeastRoom);
        return view switch
        {
            EmbeddingView => new EmbeddingLayout(Plan, embeddingRoom = room).Bounds,
            "dag" => new DagPainter(Plan.Dag, room).Bounds,
            "timeline" => new Rect(0, 0, room.Width, room.Height),
            "schedule" => GanttPainter.Bounds(Plan.Schedule!, room),
            _ => BufferOf(view, room).Bounds,
        };
    }

    public override void Draw(string view, Scene scene)
    {
        var room = Viewport.Room(scene.Viewport.Pixels, LeastRoom);
        switch (view)
        {
            case EmbeddingView:
                new EmbeddingPainter(new EmbeddingLayout(Plan, room), scene, Progress, chosen) { Fault = Fault }.Draw();
                break;
            case "dag":
                new DagPainter(Plan.Dag, room).Draw(scene, Progress, Fault, State.IsOn("antichain"), State.IsOn("hazards"));
                break;
            case "timeline" when Plan.Script is null:
                new TimelinePainter(Run.Walks[0], scene, scene.Bounds).Draw(Run.Done ? null : Run.Now.Tick);
                break;
            case "schedule":
                GanttPainter.Draw(Plan.Schedule!, scene);
                break;
            case "studies":
                PlotPainter.DrawAll(StudyPlots(), scene);
                break;
            case not "timeline":
                BufferOf(view, room).Draw(scene);
                break;
        }
    }

    public override void Read(Readout readout)
    {
        var (dag, first) = (Plan.Dag, Run.Walks[0].Simulator);
        if (Plan.Script is not null)
        {
            var executed = StateOf(Run.Walks[0]).Records.Count(record => record == RecordState.Executed);
            readout.Add("Executed", executed, $"of {Spelling.Count(dag.Count, "barrier")}");
            readout.Add("Buffer", first.Words, "words");
        }
        else
        {
            ReadTrials(readout, Run.Tallies[(int)Plan.Machine.Kind]);
        }

        if (Plan.Schedule is { } schedule)
        {
            var all = Spelling.Count(schedule.Dependences.Count, "dependence");
            readout.Add("Removed", $"{Math.Round(100 * schedule.RemovedFraction)}%", $"of {all}", Role.Good);
            readout.Add("Barriers", dag.Count, "are left");
        }
        else
        {
            readout.Add("Streams", dag.Streams.Length, $"of at most {dag.Embedding.Processors / 2}");
            readout.Add("Barriers", dag.Count, $"in {Spelling.Count(dag.Height, "level")}");
        }

        readout.Caption = new BarrierInspector(Run, chosen).Caption([.. Run.Walks.Select(walk => StateOf(walk).Last)]);
        readout.Badges.Add(Verdict(first.Ending, Plan.Schedule is null ? null : Run.Tallies.ElementAtOrDefault((int)Plan.Machine.Kind)?.Violations));
    }

    public override ElementInfo? Describe(Hit hit) =>
        hit.Target == "studies" ? PlotPainter.Describe(StudyPlots(), hit.Element) : new BarrierInspector(Run, chosen).Describe(hit.Element);

    public override void Handle(Gesture gesture, Reaction reaction) =>
        new BarrierGestures(Run, new EmbeddingLayout(Plan, embeddingRoom), State, chosen, reaction).Handle(gesture);

    public override IReadOnlyList<Panel> Panels() =>
        State.IsOn("hazards") ? [new BarrierInspector(Run, chosen).Hazards(State.FirstRows.GetValueOrDefault("hazards"))] : [];

    protected override void OnRunReplaced()
    {
        states.Clear();
        studies.Clear();
        chosen.RemoveWhere(barrier => barrier >= Plan.Dag.Count);
    }

    private static Badge Verdict(Ending ending, long? violations) => (ending, violations) switch
    {
        (Ending.Misfire, _) => new("Misfire: a processor is released at the wrong barrier", false),
        (Ending.Deadlock, _) => new("Deadlock", false),
        (_, > 0) => new($"{violations} times a task started too soon", false),
        (_, 0) => new("No task ever started too soon", true),
        _ => new("Every GO released the right barrier", true),
    };

    private void ReadTrials(Readout readout, Tally own)
    {
        if (own.Makespans.Count == 0)
        {
            readout.Add("Executed", Run.Walks[0].Simulator.Executed, $"of {Spelling.Count(Plan.Dag.Count, "barrier")}");
            readout.Add("Stops at", Run.Walks[0].End, "ticks", Role.Hot);
            readout.Plots.Add(Studies.ByMachine("executed", "Executed", "barriers", Run.Tallies, tally => tally.Simulator.Executed));
            return;
        }

        readout.Add("Makespan", own.Makespan, Plan.Trials > 1 ? "ticks, on average" : "ticks");
        readout.Add("Held by the buffer", own.QueueDelay, "ticks", own.QueueDelay > 0 ? Role.Hot : Role.Text);
        readout.Plots.Add(Studies.ByMachine("makespans", "Makespan", "ticks", Run.Tallies, tally => tally.Makespan, tally => tally.MakespanCi));
        readout.Plots.AddRange(Plan.Trials > 1 ? [Studies.Histograms(Run.Tallies)] : []);
        if (Run.Tallies.Any(tally => tally.QueueDelay > 0))
        {
            readout.Plots.Add(Studies.ByMachine("held", "Held", "ticks", Run.Tallies, tally => tally.QueueDelay));
        }
    }

    private IEnumerable<LegendEntry> DagLegend()
    {
        if (Plan.Dag.Predecessors.Sum(before => before.Length) > Plan.Dag.Reduced.Sum(before => before.Length))
        {
            yield return new LegendEntry("implied edge", Role.Outline, Swatch.Dashed, "removed");
        }

        if (State.IsOn("antichain"))
        {
            yield return new LegendEntry("antichain", Role.Warning, Swatch.Hollow);
        }

        if (State.IsOn("hazards") && Plan.Dag.Hazards.Count > 0)
        {
            yield return new LegendEntry("hazard", Role.Hot, Swatch.Line);
        }

        if (Run.Walks[0].Simulator.Ending is Ending.Deadlock or Ending.Misfire)
        {
            yield return new LegendEntry("not waiting there", Role.Hot, Swatch.Ring);
        }
    }

    private ViewInfo BufferTab() => new(BufferView, "Buffer")
    {
        Panes = Run.Walks.Count > 1 ? ["machine0", "machine1"] : [],
        Legend = [new("eligible", Role.Accent), new("not yet", Role.Ordinary), new("matched", Role.Good), new("executed", Role.Wire),
            new("WAIT, or a misfire", Role.Hot)],
        Controls =
        [
            new Control(BarrierGestures.Beside, ControlKind.Choice, $"Beside the {Plan.Machine.Title}",
                Plan.Beside?.Title ?? BarrierGestures.Nothing)
            {
                Choices = [BarrierGestures.Nothing, .. Enum.GetValues<MachineKind>().Select(kind => new Machine(kind).Title)],
            },
            new Control(BarrierGestures.EndScript, ControlKind.Action, "Drop the script")
            {
                Disabled = Plan.Script is null,
                Help = "Clicking a processor raises its WAIT, and records a script",
            },
        ],
    };

    private BufferPainter BufferOf(string view, Size room)
    {
        var walk = Run.Walks[view == "machine1" ? ^1 : 0];
        return new BufferPainter(walk.Simulator, StateOf(walk), room);
    }

    private BufferState StateOf(Walk walk)
    {
        var state = states.TryGetValue(walk, out var known) && known.At.CompareTo(Run.Now) <= 0
            ? known.State
            : new BufferState(walk.Simulator, walk.Recording);
        state.AdvanceTo(Run.Now);
        states[walk] = (state, Run.Now);
        return state;
    }

    private string StudyName() => StudyNames.FirstOrDefault(name => name == State.Text(Study), StudyNames[0]);

    private IReadOnlyList<Plot> StudyPlots()
    {
        var (name, maker) = (StudyName(), new Studies(Plan, Run.Budget));
        return studies[name] = studies.GetValueOrDefault(name)
            ?? name switch { "Removal" => maker.Removal(Plan.Schedule!), "Blocking" => maker.Blocking(), _ => maker.Sizing() };
    }
}
