using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Placement.Views;

/// <summary>The plots of a search as far as it has got, and of the floorplan on show.</summary>
internal sealed class Charts(PlacementRun run, Verdict shown)
{
    private readonly List<(double Target, Score Score)> feasible =
    [
        .. (run.Placer?.Attempts ?? []).Take(run.Still?.Tried ?? int.MaxValue).Where(attempt => attempt.Score is not null)
            .Select(attempt => (attempt.Target, attempt.Score!.Value)).OrderBy(attempt => attempt.Target),
    ];

    public IReadOnlyList<Plot> Brief => feasible.Count > 1 ? [Scores(), Times()] : [Times()];

    public IReadOnlyList<Plot> All => feasible.Count > 1 ? [Scores(), Parts(), Times(), Memories()] : [Times(), Memories()];

    private Series Along(string label, Paint paint, Func<Score, double> part) =>
        new(label, paint, [.. feasible.Select(each => each.Target)], [.. feasible.Select(each => part(each.Score))], SeriesKind.Joined);

    private Plot AgainstTarget(string id, string title, bool tight, params Series[] series)
    {
        double bound = run.Placer!.LowerBound;
        var targets = new Axis("target time") { Min = bound, Log = feasible[^1].Target > 8 * bound };
        return new Plot(id, title, targets, new Axis("weighted") { Tight = tight }, series) { Marks = [new PlotMark(bound, "bound")] };
    }

    private Plot Scores()
    {
        Series[] paper = run.PaperScore is { } score
            ? [new("paper", Role.Muted, [run.Placer!.LowerBound, feasible[^1].Target], [score, score], SeriesKind.Dashed)]
            : [];
        Series[] answer = run.Done ? [new("answer", Role.Hot, [shown.Score.MaxTime], [shown.Score.Total], SeriesKind.Points)] : [];
        return AgainstTarget("scores", "Score", tight: true, [Along("tried", Role.Accent, each => each.Total), .. answer, .. paper]);
    }

    private Plot Parts()
    {
        var weights = shown.Problem.Weights;
        return AgainstTarget(
            "parts", "Its parts", tight: false, Along("time", Role.Series0, score => weights.Time * score.MaxTime),
            Along("wire", Role.Series2, score => weights.Wire * score.WireLength), Along("adapters", Role.Warning, score => weights.Adapter * score.Adapters));
    }

    private Plot Times() => ByKernel("times", "Kernels", "time", kernel => shown.Times[kernel], kernel => shown.Times[kernel] == shown.Score.MaxTime);

    private Plot Memories()
    {
        int limit = shown.Problem.MemoryLimit;
        var plot = ByKernel("memories", "Memory", "words", shown.MemoryOf, kernel => !shown.KindOf(kernel).Holds(shown.Floorplan[kernel].Sizing, limit));
        return plot with { Series = [.. plot.Series, new("limit", Role.Muted, [-0.5, shown.Floorplan.Length - 0.5], [limit, limit], SeriesKind.Dashed)] };
    }

    private Plot ByKernel(string id, string title, string unit, Func<int, double> value, Func<int, bool> standsOut)
    {
        int[] order = shown.Problem.Graph.Order;
        Series Of(Paint paint, SeriesKind look, Func<int, bool> chosen) => new(
            "", paint, [.. order.Select((_, place) => (double)place)],
            [.. order.Select(kernel => shown.Floorplan[kernel].IsPlaced && chosen(kernel) ? value(kernel) : double.NaN)], look);
        return new Plot(
            id, title, new Axis("kernel") { Categories = [.. order.Select(shown.NameOf)] }, new Axis(unit),
            [Of(Role.Ordinary, SeriesKind.Bars, _ => true), Of(Role.Hot, SeriesKind.Points, standsOut)]);
    }
}
