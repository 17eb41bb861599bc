using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>Shows a design's views in linked panes, all on one vector and with one selection.</summary>
internal sealed class GeneratorPresenter : Presenter<GeneratorRun>
{
    private const string Overview = "all";
    private const string VectorsTab = "vectors";
    private const string BuildControl = "build";
    private const string WavesControl = "waves";
    private const string SettlingControl = "settling";
    private const int SettlingPhases = 5;
    private const int MostDiagrams = 500;
    private const int MostNetKinds = 200;

    private readonly Dictionary<string, LayoutViewer> viewers = [];
    private readonly Dictionary<string, CellDiagram?> diagrams = [];
    private readonly Dictionary<string, HierarchyTree> trees = [];
    private readonly Waveform waveform;
    private readonly SignalTree signals;
    private readonly ParameterViews parameters;
    private List<DrawnPane> panes = [];
    private Probe probe = null!;
    private Linking linking = null!;
    private Verdicts verdicts = null!;

    public GeneratorPresenter() => (waveform, signals, parameters) = (new(State), new(State), new(State));

    public override string TickUnit => Run.Building ? "substitution" : "vector";

    public override bool DrawsHover => true;

    public override int Phases => Settles(OpenPane) && State.IsOn(SettlingControl, true) ? SettlingPhases : 1;

    private bool Simulates => Run.Verification.Vectors is not null;

    private bool HasFunction => Simulates && probe.Views[0].Drawn is null;

    private DrawnPane? OpenPane => panes.Find(pane => pane.View.Id == State.View);

    public override IReadOnlyList<ViewInfo> Views()
    {
        Control[] shared =
        [
            .. Simulates && !Run.Building ? InputControls.Of(probe) : [],
            .. Simulates && panes.Count > 0
                ? [State.Toggle(BuildControl, "Build") with { Help = "The transport makes substitutions, and not vectors" }]
                : Array.Empty<Control>(),
        ];
        var views = panes.ConvertAll(pane =>
        {
            var info = pane.Info(alone: pane == OpenPane);
            Control[] settling = Settles(pane)
                ? [State.Toggle(SettlingControl, "Settling", true) with { Help = "Play each vector round by round" }]
                : [];
            return info with
            {
                Controls = [.. shared.Where(control => !pane.View.IsLayout || control.Id == BuildControl), .. settling, .. info.Controls],
                Badge = verdicts.Of(pane.View.Description),
                Tall = !pane.View.IsLayout,
                Aside = trees[pane.View.Id].Id,
                Legend = [.. info.Legend, .. linking.LegendOf(pane.View)],
            };
        });
        var linked = views.Take(Simulates ? 3 : 4).Select(view => view.Id).ToList();
        if (HasFunction)
        {
            var badge = verdicts.Of(signals.ViewOf(probe).Description);
            LegendEntry[] legend =
                [new("signal at 1", Role.Good), new("other signal", Role.Ordinary),
                    .. badge?.Good == false ? [SignalTree.Refuted] : Array.Empty<LegendEntry>()];
            views.Add(new ViewInfo(SignalTree.Id, "Function") { Controls = [.. shared, .. signals.Controls(probe)], Badge = badge, Legend = legend });
            linked.AddRange(linked.Count < 2 && !panes.Exists(pane => pane.View.IsLayout) ? [SignalTree.Id] : []);
        }

        if (Simulates)
        {
            views.Add(new ViewInfo(VectorsTab, "Vectors") { Panes = [Waveform.Id, TruthTable.Id], Controls = shared });
            views.Add(new ViewInfo(Waveform.Id, "Waveform") { HasTab = false, FillsPane = true, Legend = CircuitPainter.Legend });
            views.Add(new ViewInfo(TruthTable.Id, "Truth table") { HasTab = false, Panel = TruthTable.Id, Badge = verdicts.OfVectors() });
            linked.Add(State.IsOn(WavesControl) ? Waveform.Id : TruthTable.Id);
        }

        if (linked.Count > 1)
        {
            // Beside tall panes the others are stacked in pairs, and one that is left over would leave a hole.
            var low = linked.FindAll(id => !views.Find(view => view.Id == id)!.Tall);
            if (low.Count % 2 == 1 && low.Count < linked.Count && State.View != VectorsTab)
            {
                views = views.ConvertAll(view => view.Id == low[^1] ? view with { Tall = true } : view);
            }

            Control[] switches = [.. panes.Take(1).Select(_ => DrawnPane.FloorPlanSwitch(State)),
                .. Simulates ? [State.Toggle(WavesControl, "Waveform")] : Array.Empty<Control>()];
            views.Insert(0, new ViewInfo(Overview, "All views") { Panes = linked, Controls = [.. shared, .. switches] });
        }

        return views;
    }

    public override Rect Bounds(string view, Size pane) => PaneOf(view)?.Bounds(pane) ?? SignalTree.Bounds(pane);

    public override void Draw(string view, Scene scene)
    {
        if (PaneOf(view) is { } pane)
        {
            pane.Draw(scene, Phases - State.PhasesLeft, Phases);
            if (pane.ShowsWhole && !scene.IsMiniature())
            {
                linking.Draw(pane.View, scene);
            }
        }
        else if (view == Waveform.Id)
        {
            waveform.Draw(probe, scene);
        }
        else
        {
            signals.Draw(probe, scene);
        }
    }

    public override void Read(Readout readout)
    {
        verdicts.AddFigures(readout);
        readout.Plots.AddRange(parameters.Plots(Run));
        readout.Caption = Run.Building ? BuildCaption() : VectorCaption();
    }

    public override ElementInfo? Describe(Hit hit)
    {
        if (PaneOf(hit.Target) is { } pane)
        {
            return pane.Describe(hit, pane.ShowsWhole && linking.At(hit) is var (_, visit) ? linking.Describe(visit) : null);
        }

        return signals.Describe(hit, Run.Design.Source) is { } signal
            ? signal with { Actions = [new Control(DrawnPane.PinControl, ControlKind.Action, "Pin to waveform")] }
            : trees.Values.Select(tree => tree.Describe(hit, Run.Design.Source)).FirstOrDefault(info => info is not null)
                ?? verdicts.Describe(hit) ?? waveform.Describe(hit) ?? OpenPane?.Viewer?.Describe(hit);
    }

    public override IReadOnlyList<Panel> Panels()
    {
        var panels = new List<Panel>();
        panels.AddRange(Simulates ? [TruthTable.Of(probe, State)] : []);
        panels.AddRange(OpenPane?.Viewer?.Panels() ?? []);
        panels.AddRange(Run.Verification.Checks.Count > 0 ? [verdicts.Panel()] : []);
        panels.AddRange(panes.Select(pane => trees[pane.View.Id].Panel()));
        return [.. panels, .. parameters.Panels(Run.Design)];
    }

    public override IReadOnlyList<SourceMark> Marks() => [.. Substituted().Select(rule => new SourceMark(rule.Span, MarkKind.Current))];

    public override IReadOnlyList<Field> Parameters() => parameters.Fields(Run.Design);

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        var pane = PaneOf(gesture.At?.Target) ?? OpenPane ?? PaneOf(State.Selected?.Target);
        pane?.Viewer?.Handle(gesture, reaction);
        panes.ForEach(each => trees[each.View.Id].Handle(gesture));
        if (gesture.Kind == GestureKind.Click && pane?.ShowsWhole == true && linking.At(gesture.At) is var (home, visit))
        {
            trees[home.Id].Reveal(visit);
        }

        signals.Handle(gesture);
        waveform.Handle(gesture);
        if (gesture.Kind == GestureKind.Click && State.View == Overview)
        {
            // Opening the source at every click would take the room from the panes.
            reaction.Reveal = null;
        }

        if (gesture.Control == BuildControl)
        {
            (Run.Building, State.PhasesLeft, reaction.Seek) = (State.IsOn(BuildControl), 0, 0);
        }
        else if (gesture.Control == DrawnPane.WhyControl)
        {
            pane?.Questioned = State.Selected;
        }
        else if (gesture.Control == DrawnPane.PinControl)
        {
            Pin(pane, reaction);
        }
        else if (gesture.Kind == GestureKind.Click && verdicts.At(gesture.At) is { Failures: > 0 } check)
        {
            GoTo(check, reaction);
        }
        else if (Simulates)
        {
            ChooseVector(gesture, reaction);
        }
    }

    protected override void OnRunReplaced()
    {
        Run.Building = State.IsOn(BuildControl);
        (probe, linking, verdicts) = (new Probe(Run), new Linking(Run, State, trees.Values), new Verdicts(Run));
        waveform.Forget();
        trees.Keys.Except(Run.Design.Drawn.Select(view => view.Id)).ToList().ForEach(gone => trees.Remove(gone));
        if (diagrams.Count > MostDiagrams)
        {
            diagrams.Clear();
        }

        panes = [.. Run.Design.Drawn.Select((view, index) =>
        {
            var viewer = !view.IsLayout ? null : viewers.GetValueOrDefault(view.Id) ?? (viewers[view.Id] = new LayoutViewer(State, view.Id));
            viewer?.Show(view.Mask.Hierarchy, Run.Design.Library.Technology);
            trees.TryAdd(view.Id, new HierarchyTree(State, view.Id));
            trees[view.Id].Show(view);
            return new DrawnPane(
                view, probe, State, viewer, view.IsLayout ? null : new CircuitPainter(view, diagrams, Item.Net + (index % MostNetKinds)));
        })];
    }

    private DrawnPane? PaneOf(string? view) => panes.Find(pane => pane.View.Id == view);

    private bool Settles(DrawnPane? pane) => pane is not null && !Run.Building && probe.Simulated(pane.View) is not null;

    /// <summary>The rules that this tick applied, in each view that had any left.</summary>
    private IEnumerable<Rule> Substituted() => Run.Design.Drawn
        .Where(view => Run.Building && Run.Tick > 0 && Run.Tick <= view.Substitutions.Count && (OpenPane is null || OpenPane.View == view))
        .SelectMany(view => view.Description.Rules.Where(rule => rule.Head.Span == view.Substitutions[(int)Run.Tick - 1].Head.Span));

    private string BuildCaption() => Run.Tick == 0 ? $"{Run.Design.Name} is one box, before any substitution."
        : Substituted().FirstOrDefault() is { } rule && !Run.Done ? $"Substituting {Run.Design.Source.Excerpt(rule)}"
        : "Every object has been replaced by its leaves.";

    private string VectorCaption()
    {
        var output = probe.Views[0].Ports.Output;
        string Shown(string bits) =>
            TruthTable.Written(output, bits, TruthTable.Radix(State)) is var word && word.Length <= 40 ? word : "…" + word[^40..];
        var results = probe.Views.Select(view => (view.Id, probe.Present(view).Outcomes)).ToList();
        var others = results.Where(each => each.Outcomes.Text(0) != results[0].Outcomes.Text(0))
            .Select(each => $"{each.Id} gives {Shown(each.Outcomes.Text(0))}")
            .Concat(results.Where(each => each.Outcomes.FalseClaims != 0).Select(each => $"a claim of {each.Id} is false")).ToList();
        return $"{probe.Vectors.Describe(probe.Vector)} gives OUTPUT = {Shown(results[0].Outcomes.Text(0))}"
            + (others.Count > 0 ? $", but {string.Join(" and ", others)}." : results.Count > 1 ? " in every simulated view." : ".");
    }

    private void Pin(DrawnPane? pane, Reaction reaction)
    {
        var pin = signals.At(State.Selected) is { } signal ? new PinnedTrace(signals.ViewOf(probe).Id, signal.Name.ToString(), signal.Name)
            : pane?.NetAt(State.Selected) is { } net ? new PinnedTrace(pane.View.Id, pane.View.Netlist!.NameOf(net), null)
            : null;
        if (pin is not null && !waveform.Pinned.Contains(pin))
        {
            waveform.Pinned.Add(pin);
            (State.Controls[WavesControl], reaction.Notice) = ("true", $"{pin.Name} now has a trace in the waveform.");
        }
    }

    private void GoTo(Check check, Reaction reaction)
    {
        if (check.Leaves is [var (view, leaf), ..])
        {
            var frame = leaf.Frame.ToScene();
            State.View = Views()[0].Panes.Contains(view.Id) && State.View == Overview ? Overview : view.Id;
            State.Selected = new Hit(view.Id, 0, frame.Centre.X, frame.Centre.Y);
            reaction.Focus = (view.Id, frame.Inflate(2 * frame.Width, 2 * frame.Height));
            return;
        }

        State.Controls[SignalTree.ViewControl] = check.Kind == CheckKind.Claims ? check.View.Id : State.Text(SignalTree.ViewControl);
        Simulate(check.FirstVector, reaction);
    }

    private void ChooseVector(Gesture gesture, Reaction reaction)
    {
        if (gesture.Kind == GestureKind.Click && Item.Vector.In(gesture.At, probe.Vectors.Count) is { } row)
        {
            Simulate(row, reaction);
        }
        else if (InputControls.Chosen(probe, gesture, reaction) is { } vector)
        {
            Simulate(probe.Vectors.IndexOf(vector) ?? Run.Tick, reaction);
            if (probe.Vectors.IndexOf(vector) is null)
            {
                probe.Show(vector);
            }
        }
    }

    private void Simulate(long vector, Reaction reaction)
    {
        (State.Controls[BuildControl], Run.Building, State.PhasesLeft, reaction.Seek) = ("false", false, 0, vector);
        Run.TrySeek(vector);
        probe.Show(null);
    }
}
