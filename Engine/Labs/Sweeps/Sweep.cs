using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs.Sweeps;

public sealed record SweepAxis(string Key, IReadOnlyList<YamlValue> Values);

/// <param name="Values">One for each axis.</param>
public sealed record SweepPoint(IReadOnlyList<YamlValue> Values, Plan Plan);

/// <summary>Every combination of the values under <c>sweep:</c>, the first key slowest, each already read and checked.</summary>
public sealed record Sweep(IReadOnlyList<SweepAxis> Axes, IReadOnlyList<SweepPoint> Points)
{
    public const int MostKeys = 2;
    public const int MostPoints = 256;

    public static Key<YamlValue?> Key { get; } =
        Designs.Key.Structure("sweep", "Sweep",
            "One or two keys (dotted if nested), each with a list of values. Every combination runs, with the same seed.");

    /// <summary>Runs the points on all cores. Of several that fail, the error is the first one's, whichever finished first.</summary>
    /// <param name="alongside">Other work to share the cores with.</param>
    public void Run(SweepResults results, Budget budget, Action<Budget>? alongside = null, int? threads = null)
    {
        var shares = new double[Points.Count + 1];
        var failures = new Exception?[shares.Length];
        var jobs = Partitioner.Create(Enumerable.Range(0, shares.Length), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(jobs, new ParallelOptions { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount }, (job, loop) =>
        {
            void Report(double share)
            {
                shares[job] = share;
                budget.Report(shares.Average());
            }

            try
            {
                if (job == 0)
                {
                    alongside?.Invoke(budget.Part(Report));
                }
                else
                {
                    results.Add(job - 1, RunPoint(Points[job - 1], budget.Part(Report)));
                }

                Report(1);
            }
            catch (Exception problem)
            {
                failures[job] = job > 0 && problem is DesignException wrong ? At(Axes, Points[job - 1].Values, wrong) : problem;
                loop.Break();
            }
        });
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }

    internal static Sweep? Read(Lab lab, DesignInput input)
    {
        if (input.Settings.Get(Key)?.AsMap(Key.Name) is not { Entries.Count: > 0 } written)
        {
            return null;
        }

        if (written.Entries.Count > MostKeys)
        {
            throw written.Entries[MostKeys].Key.Error($"'sweep' takes one or two keys, not {written.Entries.Count}.");
        }

        var axes = written.Entries.Select(entry => ReadAxis(lab.Keys!, entry)).ToList();
        var count = axes.Aggregate(1L, (product, axis) => product * axis.Values.Count);
        if (count > MostPoints)
        {
            throw written.Error($"'sweep' has {count} points, and the limit is {MostPoints}.");
        }

        var combinations = axes.Aggregate<SweepAxis, IEnumerable<YamlValue[]>>(
            [[]], (before, axis) => before.SelectMany(values => axis.Values.Select(value => (YamlValue[])[.. values, value])));
        return new Sweep(axes, [.. combinations.Select(values => ReadPoint(lab, input, axes, values))]);
    }

    internal static string Describe(IReadOnlyList<SweepAxis> axes, IReadOnlyList<YamlValue> values) =>
        $"In the sweep, at {string.Join(" and ", axes.Zip(values, (axis, value) => $"{axis.Key} = {Spelling.Quote(value.ToFlow())[1..^1]}"))}: ";

    private static RunResult RunPoint(SweepPoint point, Budget budget)
    {
        var result = new RunResult();
        var run = point.Plan.Start(new RunOptions(budget));
        run.RunToEnd(budget);
        run.Report(result);
        result.Tables.Clear();
        return result;
    }

    private static SweepAxis ReadAxis(KeySet keys, YamlEntry entry)
    {
        var name = entry.Key.Text;

        // A path into a structured value, or a whole section, is checked when its points are read.
        var known = keys.Infos.Any(key => (name + ".").StartsWith(key.Name + ".", StringComparison.OrdinalIgnoreCase)
            || key.Name.StartsWith(name + ".", StringComparison.OrdinalIgnoreCase));
        var values = known ? entry.Value.AsList($"sweep.{name}") : throw entry.Key.Error($"In 'sweep': {keys.UnknownKey(name)}");
        return values.Count > 0 ? new SweepAxis(keys.Find(name)?.Name ?? name, values) : throw entry.Value.Error($"'sweep.{name}' has no values.");
    }

    private static SweepPoint ReadPoint(Lab lab, DesignInput input, List<SweepAxis> axes, YamlValue[] values)
    {
        try
        {
            input.Budget.Check();
            var root = axes.Zip(values).Aggregate(input.Settings.Root, (map, each) => map.With(each.First.Key, each.Second));
            return new SweepPoint(values, lab.Read(new DesignInput(input.Files, [], Settings.Read(root, Reading.KeysOf(lab), input.Files), input.Budget)));
        }
        catch (DesignException problem)
        {
            throw At(axes, values, problem);
        }
    }

    private static DesignException At(IReadOnlyList<SweepAxis> axes, IReadOnlyList<YamlValue> values, DesignException problem) =>
        new([.. problem.Diagnostics.Select(diagnostic => diagnostic with { Message = Describe(axes, values) + diagnostic.Message })]);
}
