namespace Latticework.Engine.Labs.Sweeps;

/// <summary>A sweep's results as its points finish. Any thread may add and read.</summary>
public sealed class SweepResults(Sweep sweep)
{
    private readonly RunResult?[] results = new RunResult?[sweep.Points.Count];
    private int finished;

    public Sweep Sweep => sweep;

    public int Finished => Volatile.Read(ref finished);

    /// <summary>Null until the point has finished.</summary>
    public RunResult? this[int point] => Volatile.Read(ref results[point]);

    public SweepPlots Plots(Lab lab) =>
        new(lab, sweep.Axes, (point, metric) => this[point]?.Number(metric), [.. sweep.Points.Select(point => point.Plan)]);

    internal void Add(int point, RunResult result)
    {
        Volatile.Write(ref results[point], result);
        Interlocked.Increment(ref finished);
    }

    /// <summary>Adds the table <c>sweep</c>, and any point's errors, to the design's result.</summary>
    internal void Report(RunResult result)
    {
        var keys = sweep.Axes.Select(axis => axis.Key).ToList();
        var metrics = results.SelectMany(each => each!.Metrics.Keys).Except(keys).ToList();
        var table = result.AddTable(Sweep.Key.Name, [.. keys, .. metrics]);
        foreach (var (point, its) in sweep.Points.Zip(results))
        {
            table.Add([.. point.Values.Select(value => value.ToCell()), .. metrics.Select(metric => its!.Metrics.GetValueOrDefault(metric))]);
            result.Diagnostics.AddRange(its!.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)
                .Select(error => error with { Message = Sweep.Describe(sweep.Axes, point.Values) + error.Message }));
        }
    }
}
