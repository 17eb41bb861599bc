using Latticework.Engine.Numerics;
using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Salvage.Views;

internal static class SalvagePlots
{
    private const int MostPoints = 200;

    public static IEnumerable<Plot> Of(SalvageRun run, Solution shown)
    {
        if (run.Curve.Count > 0)
        {
            yield return Curve(run);
        }

        if (run.Plan.WaferCount > 1)
        {
            var wafers = run.Tally.Wafers.Take(MostPoints).ToList();
            double[] yields = [.. wafers.Select(wafer => (double)wafer.GoodDies / wafer.Dies)];
            var along = new Axis("die yield") { Min = Math.Max(0, yields.Min() - 0.005), Max = Math.Min(1, yields.Max() + 0.005) };
            yield return new Plot("wafers", "Each wafer", along, new Axis("groups"),
            [
                .. Plans(run).Take(3).Select(plan => new Series(plan.Name, plan.Paint, yields, [.. wafers.Select(plan.Count)], SeriesKind.Points)),
            ]);
        }

        if (shown.Milestones.Count > 1)
        {
            var (scale, unit) = shown.Milestones[^1].Effort switch
            {
                < 1e-4 => (1e6, "millionths of effort"),
                < 0.1 => (1e3, "thousandths of effort"),
                _ => (1, "effort"),
            };
            double[] efforts = [.. shown.Milestones.Select(each => scale * each.Effort)];
            double[] Above(Func<Milestone, int> count) => [.. shown.Milestones.Select(each => (double)count(each) - shown.Greedy.Count)];
            yield return new Plot("effort", "Gain on greedy", new Axis(unit), new Axis("groups"),
            [
                new("plan", Look.Grouped, efforts, Above(each => each.Groups), SeriesKind.Joined),
                new("bound", Role.Text, efforts, Above(each => each.Bound), SeriesKind.Dashed),
            ]);
        }

        var names = new Axis("plan") { Categories = ["one die", "greedy", "plan", "bound"] };
        yield return new Plot("plans", "Groups", names, new Axis("this wafer"),
        [
            new("groups", Look.Grouped, [0, 1, 2, 3], [shown.Aligned.Count, shown.Greedy.Count, shown.Groups.Length, shown.Bound], SeriesKind.Bars)
            {
                Unlisted = true,
            },
        ]);
    }

    /// <summary>Means with their standard errors.</summary>
    public static Plot Curve(SalvageRun run)
    {
        var points = run.Curve.OrderBy(point => point.Yield).ToList();
        double[] yields = [.. points.Select(point => point.Yield)];
        return new Plot("curve", "Groups per wafer", new Axis("die yield"), new Axis("groups"),
        [
            .. Plans(run).Select(plan =>
            {
                var samples = points.ConvertAll(point => RunningStatistics.Of(point.Tally.Wafers.Select(plan.Count)));
                bool isBound = plan.Paint == Role.Text;
                double[] means = [.. samples.Select(each => each.Mean)];
                return new Series(plan.Name, plan.Paint, yields, means, isBound ? SeriesKind.Dashed : SeriesKind.Joined)
                {
                    Errors = isBound || run.Plan.WaferCount < 2 ? null : [.. samples.Select(each => each.StandardError)],
                };
            }),
        ]);
    }

    private static (string Name, Role Paint, Func<WaferTally, double> Count)[] Plans(SalvageRun run) =>
    [
        (Designs.Key.Word(run.Plan.Method), Look.Grouped, wafer => wafer.Groups),
        ("greedy", Role.Series2, wafer => wafer.Greedy),
        ("one big die", Role.Series1, wafer => wafer.Aligned),
        ("bound", Role.Text, wafer => wafer.Bound),
    ];
}
