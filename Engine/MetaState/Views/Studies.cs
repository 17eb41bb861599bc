using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.MetaState;

/// <summary>The plots. Other depths are not run again: the path that this run committed is replayed through their automata.</summary>
internal static class Studies
{
    private const int Deepest = 8;
    private const int MostMembers = 5000;
    private const int MostBars = 12;

    public static IReadOnlyList<Plot> Of(MetaStateRun run) => run.Converted is SpeculativeProgram program ? ByDepth(run, program) : Simd(run);

    private static List<Plot> ByDepth(MetaStateRun run, SpeculativeProgram program)
    {
        var plan = run.Plan;
        var trace = (run.Finished as SpeculativeExecution)?.Trace;
        int[] widths = [.. new[] { 1, 2, 4, 16, plan.Width }.Distinct().Order()];
        var (growth, useful, cycles) = (new List<double>(), new List<double>(), new List<double[]>());
        for (int depth = 0, members = 0; depth <= Deepest && members < MostMembers; depth++)
        {
            var metas = new SpeculativeConversion(plan.Graph, plan.Speculation with { MaxDepth = depth }, program.Profile, run.Budget).Metas;
            members = metas.Sum(meta => meta.Members.Count);
            growth.Add((double)members / plan.Graph.States.Count);
            if (trace is not null)
            {
                var visited = Replay(metas, trace).Select((visits, meta) => (Visits: visits, Meta: metas[meta])).Where(each => each.Visits > 0).ToList();
                var graphs = visited.ConvertAll(each => (each.Visits, Graph: new OperationGraph(each.Meta, plan.Csi)));
                useful.Add((trace.Count + 1.0) / visited.Sum(each => each.Visits * each.Meta.Members.Count));
                cycles.Add([.. widths.Select(width =>
                    (double)graphs.Sum(each => each.Visits * (ListSchedule.Of(each.Graph, width).Count + plan.BranchCycles)))]);
            }
        }

        double[] depths = [.. Enumerable.Range(0, growth.Count).Select(depth => (double)depth)];
        Plot Chart(string id, string title, string unit, IReadOnlyList<Series> series) => new(id, title, new Axis("depth"), new Axis(unit), series)
        {
            Marks = plan.Speculation.MaxDepth < depths.Length ? [new PlotMark(plan.Speculation.MaxDepth, "")] : [],
        };

        var size = Chart("growth", "Code growth", "members a state", [new Series("at any width", Paint.Series(0), depths, [.. growth], SeriesKind.Joined)]);

        // Widths past what the program can use give one line.
        var speedups = widths.Index().GroupBy(width => string.Join(' ', cycles.Select(at => at[width.Index]))).Select((same, line) => new Series(
            same.Count() == 1 ? $"width {same.First().Item}" : $"{same.First().Item} to {same.Last().Item}",
            Paint.Series(line),
            depths,
            [.. cycles.Select(at => cycles[0][same.First().Index] / at[same.First().Index])],
            SeriesKind.Joined));
        return trace is null ? [size] :
        [
            Chart("speedup", "Speed-up", "times depth 0", [.. speedups]),
            size,
            Chart("useful", "Useful work", "share of states issued", [new Series("at any width", Paint.Series(0), depths, [.. useful], SeriesKind.Joined)]),
        ];
    }

    private static long[] Replay(List<SpeculativeMeta> metas, List<int> trace)
    {
        long[] visits = new long[metas.Count];
        var (meta, member) = (metas[0], 0);
        visits[0]++;
        foreach (int arc in trace)
        {
            member = meta.Members[member].Links[arc];
            if (member < 0)
            {
                (meta, member) = (metas[meta.Exits[~member].Target], 0);
                visits[meta.Number]++;
            }
        }

        return visits;
    }

    private static List<Plot> Simd(MetaStateRun run)
    {
        var program = (SimdProgram)run.Converted;
        var sizes = program.Metas.CountBy(meta => meta.States.Count).OrderBy(count => count.Key).ToList();
        var counts = new Series(
            "meta states", Paint.Series(0), [.. sizes.Select(each => (double)each.Key)], [.. sizes.Select(each => (double)each.Value)], SeriesKind.Bars);
        var bySize = new Plot("sizes", "Meta states by size", new Axis("members"), new Axis("count"), [counts]);
        if (run.Finished is not { } finished)
        {
            return [bySize];
        }

        var costs = program.Metas.OrderByDescending(meta => finished.MetaVisits[meta.Number]).Take(MostBars).Select(program.CostsOf).ToList();
        double[] ranks = [.. Enumerable.Range(1, costs.Count).Select(rank => (double)rank)];
        Series[] series =
        [
            new("serial", Role.Wire, ranks, [.. costs.Select(each => (double)each.Serial)], SeriesKind.Bars),
            new("scheduled", Paint.Series(0), ranks, [.. costs.Select(each => (double)each.Cost)], SeriesKind.Bars),
            new("bound", Role.Good, ranks, [.. costs.Select(each => (double)each.LowerBound)], SeriesKind.Points),
        ];
        return [new Plot("costs", "Cost of a step", new Axis("the most visited meta states"), new Axis("cycles"), series), bySize];
    }
}
