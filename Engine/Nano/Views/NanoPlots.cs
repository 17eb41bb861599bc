using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Nano;

internal static class NanoPlots
{
    private const int WidestAdder = 10;
    private const int MostPoints = 500;

    private static readonly Lazy<Plot> AdderSizes = new(() =>
    {
        var counts = Enumerable.Range(1, WidestAdder).Select(AdderItes).ToList();
        return new Plot("adders", "ITEs in c = a + b", new Axis("bits"), new Axis("ITEs") { Log = true }, [.. Recipe.All.Select((recipe, index) =>
            new Series(recipe.ToString(), Paint.Series(index), Counting(WidestAdder), [.. counts.Select(each => each[index])], KindOf(recipe)))]);
    });

    public static Plot Adders => AdderSizes.Value;

    public static Plot Sums(NanoRun run)
    {
        var (watched, sums) = (run.Plan.Stimulus.Watched, run.Simulation.Sums);
        string title = watched is [var only] ? $"Sum of {Spelling.Cut(only.Name, 14)}" : "Sums over the array";
        return new Plot("sums", title, new Axis("sync") { Min = 0 }, new Axis("sum"), [.. watched.Take(8).Select((variable, index) =>
            Thinned(variable.Name, Paint.Series(index), sums.Count / watched.Length, sync => sums[(sync * watched.Length) + index]))]);
    }

    public static Plot Intervals(NanoRun run)
    {
        var intervals = run.Simulation.Intervals;
        Series[] deadline = run.Plan.Deadline is { } limit
            ? [new("deadline", Role.Hot, [0, Math.Max(1, intervals.Count)], [limit, limit], SeriesKind.Dashed)]
            : [];
        return new Plot("intervals", "Cycles in each interval", new Axis("interval") { Min = 0 }, new Axis("cycles"),
            [Thinned("cycles", Role.Accent, intervals.Count, index => intervals[index]), .. deadline]);
    }

    public static Plot Live(LogicView logic)
    {
        int[] live = logic.Netlist.LiveTemporaries();
        return new Plot("live", $"Temporaries along {Spelling.Cut(logic.Meta.Title, 14)}", new Axis("line") { Min = 0 }, new Axis("registers"),
            [Thinned("live", Role.Merged, live.Length, index => live[index])]);
    }

    /// <summary>The five forms side by side. A form that grew too large to count has a mark in place of its bar.</summary>
    public static Plot Forms(LogicView logic) => new(
        "forms",
        $"Logic of {Spelling.Cut(logic.Meta.Title, 14)}",
        new Axis("form") { Categories = ["plain", "bry.", "b. int.", "karp.", "k. int."] },
        new Axis(logic.Counts.Contains(null) ? "ITEs (dashed: too many)" : "ITEs"),
        [new Series("ITEs", Role.Accent, Array.ConvertAll(Counting(logic.Counts.Length), x => x - 1), [.. logic.Counts.Select(count => count ?? double.NaN)],
            SeriesKind.Bars)])
    {
        Marks = [.. logic.Counts.Index().Where(each => each.Item is null).Select(each => new PlotMark(each.Index, ""))],
    };

    /// <summary>An adder's two normal forms are of one size, so that one line would hide the other.</summary>
    private static SeriesKind KindOf(Recipe recipe) => recipe.Form == Form.Karplus ? SeriesKind.Points : SeriesKind.Line;

    private static double[] Counting(int count) => [.. Enumerable.Range(1, count).Select(number => (double)number)];

    /// <summary>Values against their numbers from 1. Of a long stretch, each point is the highest of its part.</summary>
    private static Series Thinned(string label, Paint paint, int count, Func<int, long> value)
    {
        int[] kept = [.. Enumerable.Range(0, count).Chunk((count / MostPoints) + 1).Select(part => part.MaxBy(value))];
        return new Series(label, paint, [.. kept.Select(index => index + 1.0)], [.. kept.Select(index => (double)value(index))],
            count < 20 ? SeriesKind.Joined : SeriesKind.Line);
    }

    private static double[] AdderItes(int bits)
    {
        var (dag, type) = (new Dag(int.MaxValue), new IntegerType(bits, false));
        int[] Word(int first) => [.. Enumerable.Range(first, bits).Select(dag.Leaf), 0];

        int[] sum = new Circuits(dag).Apply(Opcode.Add, [Word(2), Word(2 + bits)], type);
        long Rank(int register, Order order) => register + (order == Order.Interleaved ? (long)((register - 2) % bits) << 32 : 0);

        var minimiser = new Minimiser(dag, sum, Rank, BlockCompiler.MostForcedNodes, Budget.Unlimited);
        return [.. Recipe.All.Select(recipe => minimiser.In(recipe)?.Ites.Count ?? double.NaN)];
    }
}
