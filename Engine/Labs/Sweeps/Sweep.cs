using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs.Sweeps;

/// <param name="Values">One for each axis.</param>
public sealed record SweepPoint(IReadOnlyList<YamlValue> Values, Plan Plan);

/// <summary>A design's own experiment: every combination of the values under <c>sweep:</c>, the first key slowest, each already read and checked.</summary>
public sealed record Sweep(IReadOnlyList<SweepAxis> Axes, IReadOnlyList<SweepPoint> Points)
{
    /// <summary>Points times seeds.</summary>
    public const int MostRuns = 4096;

    public static Key<YamlValue?> Key { get; } =
        Designs.Key.Structure("sweep", "Sweep",
            "One or two keys (dotted if nested), each with a list of values. Every combination runs, with the same seed.");

    /// <summary>Runs the points on all cores. Of several that fail, the error is the first one's, whichever finished first.</summary>
    /// <param name="alongside">Other work to share the cores with.</param>
    public void Run(SweepResults results, Budget budget, Action<Budget>? alongside = null, int? threads = null)
    {
        var shares = new double[Points.Count + 1];
        int seeds = Axes[^1].Repeats ? Axes[^1].Values.Count : 1;
        Cores.Share(shares.Length, threads ?? Environment.ProcessorCount, job =>
        {
            void Report(double share)
            {
                shares[job] = share;
                budget.Report(shares.Average());
            }

            if (job == 0)
            {
                alongside?.Invoke(budget.Part(Report));
            }
            else
            {
                // One seed of every point comes first, so that the curves are there early and then settle.
                var (seed, combination) = Math.DivRem(job - 1, Points.Count / seeds);
                int point = (combination * seeds) + seed;
                results.Add(point, At(Axes, point, () => Experiment.Measure(Points[point].Plan, budget.Part(Report))));
            }

            Report(1);
        });
    }

    internal static Sweep? Read(Experiment experiment, Budget budget)
    {
        var (axes, most) = (experiment.Axes, experiment.Lab.MostSweepPoints);
        if (axes.Count == 0)
        {
            return null;
        }

        var written = experiment.Written[Key.Name] ?? experiment.Written;
        if (SweepAxis.Combinations(axes.Where(axis => !axis.Repeats)) is var count && count > most)
        {
            throw written.Error($"'sweep' has {count} points, and the limit is {most}.");
        }

        return experiment.Count > MostRuns
            ? throw written.Error($"With its 'seeds', 'sweep' has {experiment.Count} runs, and the limit is {MostRuns}. 'latticework sweep' takes more.")
            : new Sweep(axes, [.. Enumerable.Range(0, (int)experiment.Count)
                .Select(point => new SweepPoint(SweepAxis.At(axes, point), At(axes, point, () => experiment.Read(point, budget))))]);
    }

    internal static string Describe(IReadOnlyList<SweepAxis> axes, IReadOnlyList<YamlValue> values) =>
        $"In the sweep, at {string.Join(" and ", axes.Zip(values, (axis, value) => $"{axis.Key} = {Spelling.Quote(value.ToFlow())[1..^1]}"))}: ";

    /// <summary>Does a point's work, and names the point in its errors.</summary>
    private static T At<T>(IReadOnlyList<SweepAxis> axes, int point, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DesignException problem)
        {
            var place = Describe(axes, SweepAxis.At(axes, point));
            throw new DesignException([.. problem.Diagnostics.Select(diagnostic => diagnostic with { Message = place + diagnostic.Message })]);
        }
    }
}
