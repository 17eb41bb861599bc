using System.Diagnostics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Bench;

/// <summary>A set of timings, each printed beside a peer's or a stated goal. Every subclass is found and run.</summary>
internal abstract class Benchmark
{
    public abstract string Name { get; }

    /// <summary>What it times, and the options that it takes.</summary>
    public abstract string Help { get; }

    /// <param name="options">From <c>--name value</c>, such as the path of a peer.</param>
    public abstract Task RunAsync(IReadOnlyDictionary<string, string> options);

    protected static void Print(string what, double value, string unit, string beside) =>
        Console.WriteLine($"  {what,-52}{Values.Rounded(value, 3),9} {unit,-24}{beside}");

    protected static double Median(IEnumerable<double> samples)
    {
        var sorted = samples.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    /// <summary>The median processor time of work done in this process, after one run to warm it up.</summary>
    protected static double CpuSeconds(Action work, int runs = 3)
    {
        work();
        return Median(Enumerable.Range(0, runs).Select(_ => CpuSecondsOnce(work)));
    }

    protected static double CpuSecondsOnce(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    protected static async Task<double> SecondsAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>An example, as "lab/id", with some keys set or, by null, taken out.</summary>
    protected static Design Example(string path, params (string Key, string? Value)[] values) =>
        Catalog.Default.Find(path.Split('/')[0])!.SetValues(Catalog.Default.FindExample(path)!.Design, values);

    /// <summary>Runs a design in this process. A design that fails would time nothing, so it throws.</summary>
    protected static RunResult Run(Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result is var result && result.Failed
        ? throw new InvalidOperationException(result.Diagnostics.First(each => each.Severity == Severity.Error).Message)
        : result;
}
