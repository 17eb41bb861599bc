using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>A design with axes to vary it along. Each combination of their values is a point, which is read and run by itself, on any thread.</summary>
public sealed class Experiment
{
    private readonly YamlMap? root;
    private readonly DesignFiles files;
    private readonly IReadOnlyList<Override> overrides;

    /// <param name="axes">In place of the design's own <c>sweep</c>, unless there are none.</param>
    /// <param name="seeds">In place of its <c>seeds</c>.</param>
    internal Experiment((Lab Lab, YamlMap? Root) identified, DesignFiles files, IReadOnlyList<Override> overrides, IReadOnlyList<SweepAxis> axes, int? seeds)
    {
        ((Lab, root), this.files, this.overrides) = (identified, files, overrides);
        Written = root ?? SweepText.Beside(files);
        var keys = root is null ? null : Lab.Keys;
        List<SweepAxis> varied = axes.Count == 0
            ? SweepText.Axes(keys, Written)
            : [.. axes.Select(axis => axis with { Key = SweepText.Known(keys, new YamlScalar(axis.Key)) })];
        if (varied.GroupBy(axis => axis.Key).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new DesignException($"{Spelling.Quote(twice.Key)} is swept twice.");
        }

        var given = Written[SweepText.Seeds.Name];
        int repeats = seeds ?? (given is null ? 1 : SweepText.Seeds.Read(given, SweepText.Seeds.Name));
        Axes = repeats > 1 ? [.. varied, SeedAxis(varied, repeats, seeds is null ? given?.Span : null)] : varied;
    }

    public Lab Lab { get; }

    /// <summary>The seeds come last.</summary>
    public IReadOnlyList<SweepAxis> Axes { get; }

    public long Count => SweepAxis.Combinations(Axes);

    /// <summary>The mapping in which the design has its sweep.</summary>
    internal YamlMap Written { get; }

    /// <exception cref="DesignException">The design is no lab's, or an axis is wrong.</exception>
    public static Experiment Of(Catalog catalog, DesignFiles files, IReadOnlyList<Override> overrides, IReadOnlyList<SweepAxis> axes, int? seeds = null) =>
        new(catalog.Identify(files.Main, files.ReadBytes(files.Main), overrides), files, overrides, axes, seeds);

    /// <exception cref="DesignException">The design is wrong at this point.</exception>
    public Plan Read(int point, Budget budget)
    {
        budget.Check();
        var values = Axes.Zip(SweepAxis.At(Axes, point), (axis, value) => (axis.Key, Value: value));
        var input = root is null
            ? new DesignInput(files, [.. overrides, .. values.Select(each => new Override(each.Key, each.Value.ToFlow()))], null, budget)
            : new DesignInput(
                files, [], Settings.Read(values.Aggregate(root, (map, each) => map.With(each.Key, each.Value)), Reading.KeysOf(Lab), files), budget);
        var plan = Lab.Read(input);
        return plan.Work > Lab.WorkLimit ? throw Lab.TooMuchWork(input, plan.Work) : plan;
    }

    /// <summary>Reads and runs a point. What is wrong with it comes back in the row.</summary>
    public SweepRow Run(int point, Budget budget)
    {
        try
        {
            return SweepRow.Of(point, Measure(Read(point, budget), budget));
        }
        catch (Exception problem) when (problem is not OperationCanceledException)
        {
            var failure = new RunResult();
            failure.Diagnostics.AddRange(Runner.IsUsers(problem, out var diagnostics)
                ? diagnostics
                : [Diagnostic.Error($"Latticework failed at this point, which is a bug: {problem.Message}")]);
            return SweepRow.Of(point, failure);
        }
    }

    /// <summary>Runs a plan for its metrics and diagnostics alone.</summary>
    internal static RunResult Measure(Plan plan, Budget budget)
    {
        var result = new RunResult();
        var run = plan.Start(new RunOptions(budget));
        run.RunToEnd(budget);
        run.Report(result);
        result.Tables.Clear();
        return result;
    }

    private SweepAxis SeedAxis(List<SweepAxis> varied, int count, SourceSpan? span)
    {
        string name = Key.Seed.Name;
        if (Lab.Keys?.Find(name) is null)
        {
            throw new DesignException($"The {Lab.Id} lab has no 'seed', so more seeds would give the same result.", span);
        }

        if (varied.Exists(axis => axis.Key == name))
        {
            throw new DesignException("Sweep 'seed' or give a number of seeds, not both.", span);
        }

        var given = root is null ? overrides.LastOrDefault(each => each.Key == name)?.Read() : root[name];
        long first = given is null ? Key.Seed.Fallback : Key.Seed.Read(given, name);
        return new SweepAxis(name, [.. Enumerable.Range(0, count).Select(step => new YamlScalar(Values.Exact(unchecked(first + step))))])
        {
            Repeats = varied.Count > 0,
        };
    }
}
