using Latticework.Engine.Labs;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Barrier;

/// <summary>
/// Plots that run a design's program again under other hardware or other times, on the same draws. They are kept to a fraction of a second.
/// </summary>
internal sealed class Studies(BarrierPlan plan, Budget budget)
{
    /// <summary>Trials times participations, for each point.</summary>
    private const double WorkAPoint = 60_000;
    private const int Bins = 24;

    private static readonly Axis Ticks = new("ticks");

    private readonly int trials = (int)Math.Clamp(WorkAPoint / Math.Max(1, plan.Dag.Embedding.Participations + (plan.Schedule?.Tasks.Count ?? 0)), 1, 200);

    public static Paint PaintOf(MachineKind kind) =>
        Paint.Series(kind switch { MachineKind.Sbm => 1, MachineKind.Hbm => 4, MachineKind.LookaheadDbm => 2, _ => 0 });

    public static Plot ByMachine(
        string id, string title, string unit, IReadOnlyList<Tally> tallies, Func<Tally, double> value, Func<Tally, double>? error = null)
    {
        var bars = new Series("", Role.Ordinary, [0, 1, 2, 3], [.. tallies.Select(value)], SeriesKind.Bars)
        {
            Errors = error is null ? null : [.. tallies.Select(error)],
        };
        return new Plot(id, title, new Axis("machine") { Categories = ["SBM", "HBM", "look.", "full"] }, new Axis(unit), [bars]);
    }

    public static Plot Histograms(IReadOnlyList<Tally> tallies)
    {
        var all = tallies.SelectMany(tally => tally.Makespans).DefaultIfEmpty().ToList();
        var (least, width) = (all.Min(), Math.Ceiling((all.Max() - all.Min() + 1) / Bins));
        double[] centres = [.. Enumerable.Range(-1, (int)((all.Max() - least) / width) + 3).Select(bin => least + (bin * width) + ((width - 1) / 2))];
        Series Of(Tally tally)
        {
            var shares = new double[centres.Length];
            tally.Makespans.ForEach(makespan => shares[1 + (int)((makespan - least) / width)] += 100.0 / tally.Trials);
            return new Series(tally.Simulator.Machine.Title, PaintOf(tally.Simulator.Machine.Kind), centres, shares);
        }

        return new Plot("histograms", "Makespans", Ticks, new Axis("% of trials"), [.. tallies.Select(Of)]);
    }

    /// <summary>How large the cheaper buffers must be, and what uneven times cost each machine.</summary>
    public IReadOnlyList<Plot> Sizing()
    {
        var (four, pairs) = (Compare(plan.Dag), plan.Dag.Embedding.Processors / 2);
        var full = four[^1].Makespan;
        int[] spreads = [0, 20, 40, 60, 80, 100];
        var spread = Array.ConvertAll(spreads, percent => Compare(new Dag(Spread(percent / 100.0), budget)));
        return
        [
            Sized("window", MachineKind.Hbm, [.. Enumerable.Range(1, 7).Select(step => Math.Max(step, pairs * step / 7)).Distinct()], full, size =>
                plan.Machine with { Window = size }),
            Sized("lookahead", MachineKind.LookaheadDbm, [1, 2, 3, 4, 5, 6], full, size => plan.Machine with { Lookahead = size }),
            new Plot("spread", "Makespan by spread of times", new Axis("every region's mean ± %"), Ticks,
            [
                .. four.Select((tally, machine) => new Series(
                    tally.Simulator.Machine.Title, PaintOf((MachineKind)machine), [.. spreads], [.. spread.Select(each => each[machine].Makespan)],
                        SeriesKind.Joined)),
            ]),
            Histograms(four),
        ];
    }

    /// <summary>Unordered barriers on an SBM, beside the closed form for like times.</summary>
    public IReadOnlyList<Plot> Blocking()
    {
        double[] sizes = [2, 3, 4, 6, 8, 12, 16];
        double[] staggers = [0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5];
        double Quotient(double pairs, double stagger, MachineKind kind)
        {
            var dag = new Dag(Generators.Antichain((int)pairs, [new Duration(Distribution.Normal, 1e6, 2e5)], stagger), budget);
            return Tally.Run(dag, [.. Enumerable.Range(0, dag.Count)], [plan.Machine with { Kind = kind, Failure = null }], 500, plan.Seed,
                budget)[0].BlockingQuotient;
        }

        IEnumerable<Series> Both(double[] x, Func<double, MachineKind, double> y) => new[] { MachineKind.Sbm, MachineKind.Hbm }.Select(kind =>
            new Series(new Machine(kind).Title, PaintOf(kind), x, [.. x.Select(each => y(each, kind))], SeriesKind.Joined));

        var closedForm = new Series("1 − H(n)/n", Role.Muted, sizes, [.. sizes.Select(n => 1 - (Enumerable.Range(1, (int)n).Sum(i => 1.0 / i) / n))],
            SeriesKind.Dashed);
        var share = new Axis("share blocked");
        return
        [
            new Plot("by-size", "Blocking among n unordered barriers", new Axis("barriers"), share,
                [.. Both(sizes, (pairs, kind) => Quotient(pairs, 0, kind)), closedForm]),
            new Plot("by-stagger", "Eight of them, staggered (times vary by 20%)", new Axis("stagger"), share,
                [.. Both(staggers, (stagger, kind) => Quotient(8, stagger, kind))]),
        ];
    }

    public IReadOnlyList<Plot> Removal(Schedule schedule)
    {
        double[] spreads = schedule.Tasks.Count > 1000 ? [0, 20, 100] : [0, 5, 10, 20, 30, 50, 75, 100];
        Series Of(string label, Role role, bool useTiming) => new(
            label,
            role,
            spreads,
            [.. spreads.Select(percent => new Schedule(TaskGraph.Spread(schedule.Tasks, percent), schedule.Embedding.Processors, plan.Machine,
                useTiming, budget).RemovedFraction)],
            SeriesKind.Joined);

        var overrun = new Axis("most overrun of each task's least time, %");
        return [new Plot("removal", "Synchronisations removed", overrun, new Axis("share of dependences"),
            [Of("using times", Role.Good, true), Of("by order alone", Role.Accent, false)])];
    }

    private Tally[] Compare(Dag dag) =>
        Tally.Run(dag, plan.Queue, Enum.GetValues<MachineKind>().Select(kind => plan.Machine with { Kind = kind }), trials, plan.Seed, budget);

    private Embedding Spread(double share)
    {
        Duration[] Around(Duration[] region) => region.Sum(time => time.Mean) is var mean and > 0
            ? [Duration.Between(Math.Round(mean * (1 - share)),
                Math.Min(Math.Round(mean * (1 + share)), Math.Round(mean * (1 - share)) + (2.0 * Duration.Longest)))]
            : [];
        return plan.Dag.Embedding with
        {
            Lines = [.. plan.Dag.Embedding.Lines.Select(line => line with { Regions = Array.ConvertAll(line.Regions, Around) })],
        };
    }

    private Plot Sized(string key, MachineKind kind, int[] sizes, double full, Func<int, Machine> machine)
    {
        var tallies = Tally.Run(plan.Dag, plan.Queue, sizes.Select(size => machine(size) with { Kind = kind }), trials, plan.Seed, budget);
        var enough = Array.FindIndex(tallies, tally => tally.Makespan <= 1.01 * full);
        var series = new Series(new Machine(kind).Title, PaintOf(kind), [.. sizes], [.. tallies.Select(tally => tally.Makespan)], SeriesKind.Joined)
        {
            Errors = [.. tallies.Select(tally => tally.MakespanCi)],
        };
        var limit = new Series("Full DBM", PaintOf(MachineKind.FullDbm), [sizes[0], sizes[^1]], [full, full], SeriesKind.Dashed);
        return new Plot(key, $"Within 1%: {(enough < 0 ? "none here" : $"{key} {sizes[enough]}")}", new Axis(key), Ticks with { Tight = true },
            [series, limit]);
    }
}
