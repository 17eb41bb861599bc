using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Salvage.Views;

/// <summary>What the pointer finds on a wafer, and what it does there.</summary>
internal sealed partial class SalvagePresenter
{
    private const string Repaint = "repaint";

    public override ElementInfo? Describe(Hit hit)
    {
        if (hit.Target == CurveView)
        {
            return Run.Curve.Count > 0 ? PlotPainter.Describe([SalvagePlots.Curve(Run)], hit.Element) : null;
        }

        if (WaferAt(hit) is { } index)
        {
            var wafer = Run.Tally.Wafers[index];
            return new ElementInfo(
                $"Wafer {wafer.Id}", [$"{wafer.GoodDies} of {wafer.Dies} dies are good", $"{wafer.Groups} groups, of at most {wafer.Bound}"]);
        }

        return hit.Target != WaferView ? null : formula?.Describe(hit, Drawn) ?? (SiteAt(hit) is { } site ? DescribeDie(site) : null);
    }

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        bool click = gesture.Kind == GestureKind.Click;
        if (gesture.Kind == GestureKind.Control)
        {
            UseControl(gesture, reaction);
        }
        else if (click && WaferAt(gesture.At) is { } wafer)
        {
            (chosen, own, State.View, State.Selected) = (wafer, null, WaferView, null);
        }
        else if (State.Tool == Brush && (click || gesture.Kind == GestureKind.Drag))
        {
            State.Selected = null;
            Paint([.. gesture.Trail.Prepend(gesture.At).Select(SiteAt).OfType<int>().Distinct()], reaction);
        }
        else if (click && Trying && SiteAt(gesture.At) is { } site)
        {
            State.Selected = null;
            Place(site, gesture.At!, reaction);
        }
        else if (click && gesture.At is { Target: WaferView } at && formula?.GeneratorAt(at) is { } generator)
        {
            formula.Flip(generator);
            (State.Selected, reaction.Seek) = (null, Run.Done ? null : long.MaxValue);
        }
    }

    private int? WaferAt(Hit? hit) =>
        hit is not null && Element.Kind(hit.Element) == Look.WaferKind && Element.Index(hit.Element) < Run.Shown.Count ? (int)Element.Index(
            hit.Element) : null;

    private ElementInfo DescribeDie(int site)
    {
        var (wafer, size, group) = (Shown.Wafer, Run.Plan.Size, Drawn[site]);
        var (x, y) = wafer.Locate(site);
        string?[] facts =
        [
            IsGood(site) ? "good" : "bad",
            wafer.CodeAt(site) is { } code ? $"bin {code}" : null,
            size.Types > 0 ? $"type {"ABCD"[wafer.TypeAt(x - wafer.Left, y - wafer.Top, size.IsPair)]}" : null,
        ];
        string?[] lines =
        [
            string.Join(", ", facts.OfType<string>()),
            wafer.Bearing.FromOrigin(x, y) is { } counted ? $"{counted} from the map's origin" : null,
            group != Packing.None ? $"in the group at {wafer.Locate(group >> 1)}" : IsGood(site) ? "spare" : null,
            Shown.Proof?[site] switch { Proof.HallSet => "in S", Proof.Neighbour => "in N(S)", _ => null },
            Shown.IsInCover(site) ? "in the cover" : null,
        ];
        return new ElementInfo($"Die ({x}, {y})", [.. lines.OfType<string>()])
        {
            Actions = Run.Plan.Reduction is null ? [new Control(Repaint, ControlKind.Action, IsGood(site) ? "Break" : "Mend")] : [],
        };
    }

    private void UseControl(Gesture gesture, Reaction reaction)
    {
        if (gesture.Control == Repaint && SiteAt(State.Selected) is { } site)
        {
            Paint([site], reaction);
        }
        else if (gesture.Control == Why && State.IsOn(Why))
        {
            // The proof is about the solver's finished plan.
            ResetFormula();
            (State.Tool, reaction.Seek) = (Trying ? "" : State.Tool, Run.Done ? null : long.MaxValue);
        }
        else if (Run.Plan.Lot is { } lot)
        {
            MapPanel.Handle(lot, gesture, reaction);
        }
    }

    /// <summary>A stroke that starts on a good die breaks all that it passes, and one that starts on a bad die mends them.</summary>
    private void Paint(List<int> sites, Reaction reaction)
    {
        if (sites.Count > 0 && Run.Plan.Reduction is null)
        {
            reaction.Set(
                SalvageKeys.Paint.Name, Run.Plan.Repainting.With(Run.Plan.Unpainted(chosen), sites, IsGood(sites[0]) ? Site.Bad : Site.Good));
        }
    }

    /// <summary>Takes away the group on a die or, of the free candidates on it, places the one centred nearest to the pointer.</summary>
    private void Place(int site, Hit at, Reaction reaction)
    {
        var (board, plan, near) = (Shown.Board, Drawn, new List<int>());
        if (plan[site] != Packing.None)
        {
            plan.Remove(plan[site]);
            return;
        }

        board.Overlapping(new Block(site % board.Width, site / board.Width, 1, 1), board.Fits, near);
        near.RemoveAll(candidate => !plan.IsFree(board.BlockOf(candidate)));
        if (near.Count == 0)
        {
            reaction.Notice = "No group fits on that die.";
            return;
        }

        var (x, y) = board.Wafer.Mirror(at.X, at.Y);
        double Distance(Block block) => double.Hypot(block.X + (block.Width / 2.0) - x, block.Y + (block.Height / 2.0) - y);
        plan.Add(near.MinBy(candidate => Distance(board.BlockOf(candidate))));
    }
}
