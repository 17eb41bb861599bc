using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Timing;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Pasm.Views;

/// <summary>What a whole run has to say: each line's share, and its time under other schemes, queues and sizes. Each is worked out once.</summary>
internal sealed class Studies(PasmRun run)
{
    /// <summary>The plot of queue lengths is of a longer trace's start.</summary>
    private const int MostSteps = 100_000;

    private static readonly int[] Lengths = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
    private static readonly double[] Subimages = [1, 2, 4, 8, 12, 16, 24, 32];

    /// <summary>Table 4: subimage sides on 16 PEs, and the speedups.</summary>
    private static readonly (double[] Sides, double[] Speedups) Published = ([4, 8, 12, 16, 32], [9.52, 13.16, 13.64, 14.32, 15.56]);

    private readonly Dictionary<int, Schedule> schedules = [];
    private readonly Dictionary<bool, Plot> speedups = [];

    /// <summary>By line, its share of the clocks spent executing, on the PEs or the CU.</summary>
    public double[] Shares => field ??= SharesByLine();

    public Plot Cases => field ??= new Plot(
        "cases", "The six cases", new Axis("case") { Categories = ["1", "2", "3", "4", "5", "6"] }, new Axis("cycles"),
        [new Series("", Role.Accent, [0, 1, 2, 3, 4, 5], [.. Enumerable.Range(1, Scheme.Cases).Select(run.Cycles)], SeriesKind.Bars)]);

    public Plot Queues => field ??= QueuePlot();

    public Schedule ScheduleOf(int number) =>
        schedules.TryGetValue(number, out var known) ? known : schedules[number] = new Schedule(run.Trace, run.Plan.Scheme with { Case = number });

    /// <summary>The shortest queue with which a case is as quick as with an endless one.</summary>
    public static int ShortestQueue(IReadOnlyList<Execution.TraceStep> trace, Scheme scheme)
    {
        long best = Pipeline.ClocksOf(trace, scheme with { QueueLength = int.MaxValue });
        bool Suffices(int length) => Pipeline.ClocksOf(trace, scheme with { QueueLength = length }) <= best;
        int enough = 1;
        while (!Suffices(enough))
        {
            enough *= 2;
        }

        for (int step = enough / 4; step > 0; step /= 2)
        {
            enough -= Suffices(enough - step) ? step : 0;
        }

        return enough;
    }

    /// <param name="serial">Against the built-in serial smoothing program, in place of this one on a single PE.</param>
    public Plot Speedup(bool serial) => speedups.TryGetValue(serial, out var known) ? known : speedups[serial] = SpeedupPlot(serial);

    private double[] SharesByLine()
    {
        var clocks = new double[run.Plan.Program.Lines.Length];
        foreach (var step in run.Trace)
        {
            clocks[run.Plan.Program.Instructions[step.Instruction].Line] += step.Clocks;
        }

        double total = Math.Max(1, clocks.Sum());
        return Array.ConvertAll(clocks, each => each / total);
    }

    private Plot QueuePlot()
    {
        var trace = run.Trace.Take(MostSteps).ToList();
        var scheme = run.Plan.Scheme.HasPeQueue ? run.Plan.Scheme : run.Plan.Scheme with { Case = 5 };
        int shortest = ShortestQueue(trace, scheme);
        int[] lengths = [.. Lengths.Append(shortest).Distinct().Order()];
        Series Of(int number) => new(
            $"case {number}", Paint.Series(number - 3), Array.ConvertAll(lengths, length => (double)length),
            Array.ConvertAll(lengths, length => Pipeline.ClocksOf(trace, scheme with { Case = number, QueueLength = length }) / 2.0), SeriesKind.Joined);
        string title = trace.Count < run.Trace.Count ? $"Queue length, over the first {Values.Exact(MostSteps)} instructions" : "Queue length";
        return new Plot("queues", title, new Axis("entries") { Log = true, Max = shortest }, new Axis("cycles") { Tight = true }, [Of(3), Of(4), Of(5), Of(6)])
        {
            Marks = [new PlotMark(shortest, $"{shortest} loses nothing in case {scheme.Case}")],
        };
    }

    private Plot SpeedupPlot(bool serial)
    {
        const int PeInstructions = 8_000_000;
        var (plan, side) = (run.Plan, Assembler.Side(run.Plan.Pes));
        double[] subimages = Array.FindAll(Subimages, sub => sub * side <= 128);
        double Clocks(SourceText source, int pes, double sub)
        {
            try
            {
                // A loop that runs away at another size is given up once it has had far more than its pixels' share.
                double growth = Math.Max(1, Math.Pow(sub * side / plan.Data.Image.Side, 2) * plan.Pes / pes);
                int most = (int)Math.Min(Math.Min(plan.MostInstructions, PeInstructions / pes), 4 * growth * Math.Max(1000, run.Trace.Count));
                return plan.Resized(source, pes, (int)sub * side, most).Start(new RunOptions(run.Budget)).Length;
            }
            catch (DesignException)
            {
                // The program does not work at every size.
                return double.NaN;
            }
        }

        var baseline = serial ? PasmPlan.BuiltIn("smooth-serial") : plan.Source;
        Series[] series =
        [
            new("here", Role.Accent, subimages, Array.ConvertAll(subimages, sub => Clocks(baseline, 1, sub) / Clocks(plan.Source, plan.Pes, sub)),
                SeriesKind.Joined),
            new("ideal", Role.Muted, subimages, Array.ConvertAll(subimages, _ => (double)plan.Pes), SeriesKind.Dashed),
            .. serial && plan.Pes == 16 ? new Series[] { new("the paper's table 4", Role.Hot, Published.Sides, Published.Speedups, SeriesKind.Points) } : [],
        ];
        return new Plot("speedup", $"Speedup of {plan.Pes} PEs over one", new Axis("side of a PE's subimage"), new Axis("times"), series);
    }
}
