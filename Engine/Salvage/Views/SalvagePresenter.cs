using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Salvage.Views;

/// <summary>Shows one wafer of the run at a time, a scene unit a die, with the lot's others as thumbnails.</summary>
internal sealed partial class SalvagePresenter : Presenter<SalvageRun>
{
    private const string WaferView = "wafer";
    private const string CompareView = "compare";
    private const string LotView = "lot";
    private const string CurveView = "curve";
    private const string Brush = "paint";
    private const string TryTool = "try";
    private const string Why = "why";
    private const string Types = "types";
    private const string Dual = "dual";
    private const int StripLength = 9;
    private const double StripPixels = 76;

    /// <summary>The plan of each wafer that has been drawn, and the step that it is at.</summary>
    private readonly Dictionary<int, (long Step, Packing Plan)> plans = [];

    /// <summary>The groups that the user has placed on the shown wafer.</summary>
    private Packing? own;
    private FormulaView? formula;
    private int chosen;

    private Solution Shown => Run.Shown[chosen];

    private int Step => (int)Math.Min(Run.Tick, Shown.Steps);

    private bool Trying => State.Tool == TryTool;

    private bool Explaining => State.IsOn(Why) && Step == Shown.Steps && !Trying;

    private bool HasStrip => Run.Shown.Count > 1 && !State.Exporting;

    private Packing Drawn => Trying ? own ??= new Packing(Shown.Board) : (Run.Done ? formula?.Played : null) ?? PlanOf(chosen);

    public override IReadOnlyList<ViewInfo> Views()
    {
        LegendEntry[] dies = [new("in a group", Look.Grouped), new("spare", Look.Spare), new("bad", Look.Bad, Swatch.Hollow)];
        LegendEntry[] legend = (Explaining, Shown.Proof) switch
        {
            (true, not null) => [new("S", Look.HallSet), new("its neighbours N(S)", Look.Neighbours), new("other pairs", Role.Wire), .. dies[1..],
                new("unpaired", Role.Text, Swatch.Dot)],
            (true, _) when Shown.OpenParts.Count > 0 => [.. dies, new("still open", Look.HallSet)],
            _ when !Run.Done && !Trying => [.. dies, new("taken now", Look.Taken), new("ruled out or given up", Look.RuledOut, Swatch.Dashed)],
            _ when formula is not null => [.. dies[..2], new("true, or lit", Role.Good), new("false, or dark", Role.Hot)],
            _ => dies,
        };
        Control[] controls =
        [
            new(Brush, ControlKind.BrushTool, "Paint dies")
            {
                Help = "Click or drag to break good dies, or mend bad ones",
                Disabled = Run.Plan.Reduction is not null,
            },
            new(TryTool, ControlKind.Tool, "Try it yourself") { Help = "Click to place a group, or to take one away" },
            State.Toggle(Why, "Why no more?"),
            State.Toggle(Types, "Die types") with { Disabled = Run.Plan.Size.Types == 0 },
            State.Toggle(Dual, "Dual graph") with { Help = "Dies as vertices, and groups as the edges or squares between them" },
        ];
        return
        [
            new(WaferView, "Wafer") { Legend = legend, Controls = controls },
            new(CompareView, "Three plans") { Legend = dies },
            .. Run.Shown.Count > 1 ? [new ViewInfo(LotView, "Lot") { Legend = dies }] : Array.Empty<ViewInfo>(),
            .. Run.Curve.Count > 0 ? [new ViewInfo(CurveView, "Yield curve") { FillsPane = true }] : Array.Empty<ViewInfo>(),
        ];
    }

    public override Rect Bounds(string view, Size pane)
    {
        var room = Viewport.Room(pane, new Size(120, 160));
        if (view != WaferView)
        {
            return new Rect(0, 0, room.Width, room.Height);
        }

        var (side, top, bottom) = formula is null ? (28.0, 18.0, 8 + (HasStrip ? StripPixels : 0)) : (8, 30, 30);
        var board = Shown.Board;
        double scale = Math.Min((room.Width - (2 * side)) / board.Width, (room.Height - top - bottom) / board.Height);
        return new Rect((board.Width - (room.Width / scale)) / 2, -top / scale, room.Width / scale, board.Height + ((top + bottom) / scale));
    }

    public override void Draw(string view, Scene scene)
    {
        switch (view)
        {
            case CurveView:
                PlotPainter.Draw(SalvagePlots.Curve(Run), scene, scene.Bounds.Inflate(-12, -12));
                break;
            case LotView:
                Sheets.Draw(scene, scene.Bounds, Thumbnails(0, Run.Shown.Count, "Wafer "), new TextStyle(Role.Text, 12));
                break;
            case CompareView:
                Thumbnail Plan(string name, IReadOnlyCollection<int> groups) =>
                    new(Shown.Board, new Packing(Shown.Board, groups), $"{name}: {groups.Count}");
                string best = Shown.Bound == Shown.Groups.Length ? "Best" : "Best found";
                Sheets.Draw(
                    scene, scene.Bounds, [Plan("One big die", Shown.Aligned), Plan("Greedy", Shown.Greedy), Plan(best, Shown.Groups)], Look.Heading);
                break;
            default:
                DrawWafer(scene);
                break;
        }
    }

    public override void Read(Readout readout)
    {
        var (tally, count) = (Run.Tally, Drawn.Count);
        bool byHand = Trying || (Run.Done && formula?.Played is not null);
        bool whole = Run.Done && !byHand;
        string scope = Run.Plan.WaferCount == 1 ? "" : whole ? $"on {Run.Plan.WaferCount} wafers" : $"on wafer {Shown.Wafer.Id}";
        readout.Add("Groups", whole ? tally.Groups : count, scope == "" ? $"of {Run.Plan.Size}" : scope, Role.Accent);
        readout.Add("Proven bound", whole ? tally.Bound : Shown.Bound, "no plan has more");
        if (formula is null)
        {
            readout.Add("Greedy", whole ? tally.Sum(wafer => wafer.Greedy) : Shown.Greedy.Count, "the paper's rule");
            readout.Add("One big die", whole ? tally.Sum(wafer => wafer.Aligned) : Shown.Aligned.Count, "on a fixed grid");
        }
        else
        {
            readout.Add("Target z", formula.Target, "if satisfiable");
            readout.Add("Receptors lit", formula.LitCount(Drawn), $"of {Run.Plan.Reduction!.Receptors.Count}");
        }

        long gap = tally.Bound - tally.Groups;
        if (whole)
        {
            readout.Badges.Add(Run.Verdict is { } verdict and not "unknown"
                ? new Badge($"The formula is {verdict}", verdict == "satisfiable")
                : new Badge(gap == 0 ? "Proven: no plan does better" : $"At most {gap} short of the best", gap == 0));
        }

        readout.Plots.AddRange(SalvagePlots.Of(Run, Shown).Where(plot => plot.Id != State.View));
        readout.Caption = State.View == LotView ? "Under each wafer are its id and its groups. Click one to open it."
            : State.View == CurveView ? $"Each point is the mean of {Spelling.Count(Run.Plan.WaferCount, "wafer")}, with its standard error."
            : Trying && count >= Shown.Bound ? $"You have {count}, and nobody can do better."
            : Trying ? $"You have {count}, and the plan has {Shown.Groups.Length}."
            : byHand ? $"Your assignment gives {count} groups, {(count == formula!.Target ? "which is z" : $"{formula.Target - count} short of z")}."
            : Run.Done || Run.Tick > Shown.Steps ? (Run.Plan.WaferCount > 1 ? $"Wafer {Shown.Wafer.Id}: " : "") + Captions.OfEnd(Shown, Explaining)
            : Captions.OfStep(Shown, Drawn, Step);
    }

    public override IReadOnlyList<Panel> Panels() =>
        Run.Plan.Lot is { } lot ? [MapPanel.Of(lot, State.FirstRows.GetValueOrDefault(MapPanel.Id))] : [];

    protected override void OnRunReplaced()
    {
        plans.Clear();
        (own, chosen) = (null, chosen < Run.Shown.Count ? chosen : 0);
        ResetFormula();
    }

    private void ResetFormula() =>
        formula = Run.Plan is { Reduction: { } reduction, Size.IsTwoByTwo: true } ? new FormulaView(reduction, Shown.Board, Run.Assignment()) : null;

    private Packing PlanOf(int wafer)
    {
        long step = Math.Min(Run.Tick, Run.Shown[wafer].Steps);
        if (!plans.TryGetValue(wafer, out var kept) || kept.Step != step)
        {
            plans[wafer] = kept = (step, Run.Shown[wafer].PlanAt(step));
        }

        return kept.Plan;
    }

    private List<Thumbnail> Thumbnails(int first, int count, string prefix) =>
    [
        .. Enumerable.Range(first, count).Select(index =>
        {
            var (board, plan) = (Run.Shown[index].Board, PlanOf(index));
            string id = board.Wafer.Id.Length > 6 && (prefix == "" || count > 12) ? $"…{board.Wafer.Id[^5..]}" : board.Wafer.Id;
            return new Thumbnail(board, plan, $"{(count > 12 ? "" : prefix)}{id}: {plan.Count}", Element.Of(Look.WaferKind, index), index == chosen);
        }),
    ];

    private void DrawWafer(Scene scene)
    {
        var painter = new WaferPainter(scene, Shown.Board, Drawn)
        {
            Dual = State.IsOn(Dual),
            Types = State.IsOn(Types) && Run.Plan.Size.Types > 0,
            Proof = Explaining ? Shown.Proof : null,
            Hoverable = true,
            MostShapes = State.Exporting ? 60_000 : 12_000,
        };
        painter.Draw();
        if (Explaining)
        {
            painter.DrawOpen(Shown.OpenParts);
        }

        if (!Run.Done && !Trying && Step > 0 && Run.Tick == Step)
        {
            var move = Shown.MoveAt(Step);
            painter.DrawChange(move?.Added ?? [Shown.Greedy[Step - 1]], move?.Removed ?? [.. Captions.RuledOut(Shown, Drawn, Step)]);
        }

        if (formula is null)
        {
            new FramePainter(scene, Shown.Wafer, painter).Draw();
        }

        formula?.Draw(scene, Drawn);
        if (HasStrip)
        {
            int count = Math.Min(StripLength, Run.Shown.Count);
            double fitted = Viewport.Fit(scene.Bounds, scene.Viewport.Pixels).Scale;
            var (width, height) = (scene.Bounds.Width * count / StripLength, StripPixels / fitted);
            var strip = new Rect(scene.Bounds.Centre.X - (width / 2), scene.Bounds.Bottom - height, width, height);
            Sheets.Draw(scene, strip, Thumbnails(Math.Clamp(chosen - (count / 2), 0, Run.Shown.Count - count), count, ""), Look.Label);
        }
    }

    /// <summary>The die of the shown wafer at a place, if there is one.</summary>
    private int? SiteAt(Hit? hit) => hit is { Target: WaferView } && Shown.Wafer.Mirror(hit.X, hit.Y) is ( >= 0 and < int.MaxValue, >= 0 and < int.MaxValue) at
        ? Shown.Wafer.Find(Shown.Wafer.Left + (long)at.X, Shown.Wafer.Top + (long)at.Y)
        : null;

    private bool IsGood(int site) => Shown.Wafer.Sites[site] == Site.Good;
}
