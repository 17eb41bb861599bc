using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Placement.Views;

internal sealed class PlacementPresenter : Presenter<PlacementRun>
{
    private const string FabricView = "fabric";
    private const string GraphView = "graph";
    private const string StaircaseView = "staircase";
    private const string RowsView = "rows";
    private const string SearchView = "search";
    private const string MethodsView = "methods";
    private const string Colour = "colour";
    private const string Percent = "percent";
    private const string UseTarget = "use-target";
    private const string PlaceAgain = "place-again";
    private const string Compare = "compare";

    private (Still Still, Verdict Verdict)? judged;
    private (Size Pane, GraphPainter Painter)? graph;
    private ShapeStudy? study;

    /// <summary>The kernel that was clicked last. A click on a plot does not change it.</summary>
    private int? clicked;

    /// <summary>Whether the fabric was last drawn in the middle of a drag.</summary>
    private bool previewed;

    public override bool DrawsHover => previewed || State.Hovered?.DraggedTo is not null;

    private Problem Problem => Run.Plan.Problem;

    /// <summary>The floorplan of this tick.</summary>
    private Verdict Shown => Run.Still is not { } still ? Run.Verdict
        : (judged = ReferenceEquals(judged?.Still, still) ? judged : (still, new Verdict(Problem, still.Floorplan))).Value.Verdict;

    private bool CanEdit => Run.Done || Shown.Kernels.Length == Problem.Graph.Count;

    private Colouring Colouring => Enum.GetValues<Colouring>().FirstOrDefault(each => Key.Word(each) == State.Text(Colour));

    private int Studied => clicked < Problem.Graph.Count ? clicked.Value : Run.Plan.ShapesOf ?? Array.IndexOf(Run.Verdict.Times, Run.Verdict.Score.MaxTime);

    private double Share => Math.Clamp(Math.Round(State.Number(Percent, 100)), 25, 400);

    private ShapeStudy Study => Run.ShapeTarget * (Share / 100) is var target && study?.Target == target ? study : study = new ShapeStudy(Run, target);

    /// <summary>One unit a tile, with the origin at the lower left.</summary>
    private Rect Fabric => new(0, -Problem.Height, Problem.Width, Problem.Height);

    public override IReadOnlyList<ViewInfo> Views()
    {
        var colour = new Control(Colour, ControlKind.Choice, "Colour by", Key.Word(Colouring)) { Choices = [.. Enum.GetValues<Colouring>().Select(Key.Word)] };
        Control[] again = Run.Plan.Solution is null
            ? []
            : [new(PlaceAgain, ControlKind.Action, "Place it anew") { Help = "Drop the solution, and run the placer" }];
        Control[] target =
        [
            new(Percent, ControlKind.Slider, $"Target, in % of {Inspector.Number(Run.ShapeTarget)}", Values.Exact(Share)) { Min = 25, Max = 400 },
            new(UseTarget, ControlKind.Action, "Place at this target"),
        ];
        LegendEntry[] legend = [.. FabricPainter.Legend(Shown, Colouring)];
        return
        [
            new("placement", "Placement") { Panes = [FabricView, GraphView], Controls = [colour, .. again], Legend = legend },
            new(FabricView, "Fabric: drag a kernel, or click it") { HasTab = false, Tall = true, Units = [new LengthUnit("tiles", 1)] },
            new(GraphView, "Graph") { HasTab = false, Tall = true },
            new("shapes", "Shapes") { Panes = [StaircaseView, RowsView], Controls = target, Legend = [.. FabricPainter.Legend(Run.Verdict, Colouring)] },
            new(StaircaseView, "A kernel's shapes") { HasTab = false, Tall = true, FillsPane = true },
            new(RowsView, "Rows at this target") { HasTab = false, Tall = true, FillsPane = true },
            new(SearchView, "Search") { FillsPane = true },
            new(MethodsView, "Three methods")
            {
                FillsPane = true,
                Controls = Run.Rivals.Count > 0 ? [colour] : again.Length > 0 ? again : [new(Compare, ControlKind.Action, "Run all three")],
                Legend = Run.Rivals.Count > 0 ? legend : [],
            },
        ];
    }

    public override Rect Bounds(string view, Size pane)
    {
        if (view == GraphView)
        {
            return GraphFor(pane).Bounds;
        }

        // What sticks out is in sight, up to half a fabric away.
        var at = Run.Verdict.Floorplan.Where(each => each.IsPlaced).DefaultIfEmpty().ToList();
        var far = Fabric.Inflate(Problem.Width / 2.0, Problem.Height / 2.0);
        Point Near(double x, double y) => new(Math.Clamp(x, far.X, far.Right), Math.Clamp(-y, far.Y, far.Bottom));
        return Fabric.Union(Rect.Between(
            Near(at.Min(each => each.X), at.Min(each => each.Y)), Near(at.Max(each => each.X + each.Width), at.Max(each => each.Y + each.Height))));
    }

    public override void Draw(string view, Scene scene)
    {
        switch (view)
        {
            case FabricView:
                DrawFabric(scene);
                break;
            case GraphView:
                var faulty = Shown.Violations.SelectMany(each => new[] { each.Kernel, each.Other ?? each.Kernel }).ToHashSet();
                GraphFor(scene.Viewport.Pixels).Draw(scene, Shown, faulty);
                break;
            case StaircaseView:
                Study.DrawStaircase(scene, Studied);
                break;
            case RowsView:
                Comparisons.DrawRows(scene, Study, Colouring);
                break;
            case MethodsView:
                Comparisons.DrawMethods(scene, Run, Colouring);
                break;
            default:
                PlotPainter.DrawAll(new Charts(Run, Shown).All, scene);
                break;
        }
    }

    public override void Read(Readout readout)
    {
        var (shown, score) = (Shown, Shown.Score);
        void Add(string label, double value, string unit, Role tint = Role.Text) => readout.Figures.Add(new Figure(label, Inspector.Number(value), unit, tint));
        Add("Score", score.Total, Run.PaperScore is { } paper ? $"the paper: {Inspector.Number(paper)}" : "lower is better",
            shown.IsLegal ? Role.Text : Role.Hot);
        Add("Slowest kernel", score.MaxTime, Run.Placer is { } placer ? $"bound: {Inspector.Number(placer.LowerBound)}" : "time");
        Add("Wire", score.WireLength, "tiles");
        Add("Adapters", score.Adapters, $"on {Spelling.Count(shown.Wires.Length, "wire")}");
        readout.Plots.AddRange(new Charts(Run, shown).Brief);
        if (Run.Done)
        {
            readout.Badges.Add(new Badge(
                shown.IsLegal ? "The checker finds it legal" : Spelling.Count(shown.Count, "violation"), shown.IsLegal));
        }

        readout.Caption = Run.Still?.Caption ?? (shown.IsLegal ? Summary() : string.Join(' ', shown.Violations.Take(2).Select(each => each.Message)));
    }

    public override ElementInfo? Describe(Hit hit)
    {
        if (KernelAt(hit) is not { } kernel)
        {
            return Element.Kind(hit.Element) == (int)Part.Wire && Element.Index(hit.Element) < Shown.Wires.Length
                ? Inspector.OfWire(Shown, Shown.Wires[Element.Index(hit.Element)])
                : PlotPainter.Describe(hit.Target == StaircaseView ? [Study.Staircase(Studied)] : new Charts(Run, Shown).All, hit.Element);
        }

        return hit.Target == RowsView && Study.Rows is { } rows ? Inspector.OfKernel(rows, kernel) : Inspector.OfKernel(Shown, kernel) with
        {
            Source = [.. Run.Plan.Solution?.SpansOf(kernel) ?? [], .. Problem.Graph.Kernels[kernel].Span is { } span ? new[] { span } : []],
        };
    }

    public override IReadOnlyList<Panel> Panels() =>
        CanEdit && State.Selected?.Target != RowsView && KernelAt(State.Selected) is { } kernel ? [new HandEdits(Run, Shown, kernel).Panel] : [];

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        clicked = KernelAt(gesture.At) ?? clicked;
        State.Hovered = gesture.Kind == GestureKind.Drag ? null : State.Hovered;
        switch (gesture)
        {
            case { Kind: GestureKind.Drag } when !CanEdit:
                reaction.Notice = "Kernels can be moved once all are placed. Go to the end of the run.";
                break;
            case { Kind: GestureKind.Drag, At: { Target: FabricView } from, To: { } to } when KernelAt(from) is { } kernel && Shown.Floorplan[kernel].IsPlaced:
                new HandEdits(Run, Shown, kernel).Drag(from, to, reaction);
                break;
            case { Kind: GestureKind.DoubleClick, At: { } at } when Describe(at)?.Source is [var span, ..]:
                reaction.Reveal = span;
                break;
            case { Control: Compare }:
                reaction.Set(PlacementKeys.Compare.Name, true);
                break;
            case { Control: PlaceAgain or UseTarget }:
                reaction.Set(PlacementKeys.Solution.Name, null);
                reaction.Set(PlacementKeys.SolutionFile.Name, null);
                if (gesture.Control == UseTarget)
                {
                    reaction.Set(PlacementKeys.TargetTime.Name, Study.Menu.Target);
                    State.Controls.Remove(Percent);
                }

                break;
            case { Control: { } control } when CanEdit && KernelAt(State.Selected) is { } kernel:
                new HandEdits(Run, Shown, kernel).Use(control, gesture.Value ?? "", reaction);
                break;
        }
    }

    protected override void OnRunReplaced() => (judged, graph, study) = (null, null, null);

    /// <summary>During a drag the kernel follows the pointer, with the score and the violations that it would have there.</summary>
    private void DrawFabric(Scene scene)
    {
        var preview = State.Hovered is { Target: FabricView, DraggedTo: { } to } from && CanEdit
            && KernelAt(from) is { } kernel && Shown.Floorplan[kernel].IsPlaced
            ? new HandEdits(Run, Shown, kernel).Preview(from, to)
            : null;
        var painter = new FabricPainter(scene, preview ?? Shown, Fabric, Colouring) { Editable = true };
        painter.Draw();
        previewed = preview is not null;
        if (previewed)
        {
            painter.DrawScore(Shown.Score);
        }
    }

    private int? KernelAt(Hit? hit) =>
        hit is { Element: var element } && Element.Kind(element) == (int)Part.Kernel && Element.Index(element) < Problem.Graph.Count
            ? (int)Element.Index(element)
            : null;

    private GraphPainter GraphFor(Size pane) => (graph = graph?.Pane == pane ? graph : (pane, new GraphPainter(Problem.Graph, pane))).Value.Painter;

    private string Summary()
    {
        string graphName = Run.Plan.Contest is { } contest ? $"Contest graph {contest.Name} fills" : "The kernels fill";
        string filled = $"{graphName} {Values.Rounded(100 * Run.Verdict.Utilization, 2)}% of the fabric.";
        double gain = 100 * (1 - (Run.Placer?.LowerBound / Run.Verdict.Score.MaxTime ?? 0));
        return Run.Placer is null ? filled
            : gain > 0 ? $"{filled} No placement can cut the time by more than {Values.Rounded(gain, 2)}%."
            : $"{filled} No placement is quicker.";
    }
}
