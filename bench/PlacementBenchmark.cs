namespace Latticework.Bench;

internal sealed class PlacementBenchmark : Benchmark
{
    private const double WorstRatio = 1.05;
    private const double MostSeconds = 5;
    private const string Largest = "resnet: [1250, 1250, 1250, 1250], fabric: {width: 4096, height: 4096}";

    public override string Name => "placement";

    public override string Help =>
        "ResNets by each method. --graphs FOLDER adds the ISPD 2020 contest's .kgraph files, beside the paper's scores; --method NAME places them another way.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        if (options.TryGetValue("graphs", out string? folder))
        {
            RunContest(folder, options.GetValueOrDefault("method", "rows"));
        }

        foreach (string method in (string[])["rows", "anneal", "slicing"])
        {
            var (result, seconds) = Timed(Design.FromText($"{{lab: placement, method: {method}}}"));
            Print($"ResNet-50 by {method}", seconds, "s", Scores(result));
            (result, seconds) = Timed(Design.FromText($"{{lab: placement, method: {method}, {Largest}}}"));
            Print($"5,000 blocks on 4,096 × 4,096 by {method}", seconds, "s", $"{Scores(result)}; time's bound: {result.Number("timeLowerBound")}");
        }

        return Task.CompletedTask;
    }

    private static void RunContest(string folder, string method)
    {
        var runs = new List<(double Ratio, double Seconds)>();
        foreach (string path in Directory.GetFiles(folder, "*.kgraph").Order(StringComparer.Ordinal))
        {
            var (result, seconds) = Timed(
                Design.FromText($"{{lab: placement, graphFile: net.kgraph, method: {method}}}").With(new DesignFile("net.kgraph", File.ReadAllBytes(path))));
            Print($"{Path.GetFileName(path)}, {result.Number("kernels")} kernels", seconds, "s", Scores(result));
            runs.AddRange(result.Number("score") / result.Number("paperScore") is { } ratio ? [(ratio, seconds)] : []);
        }

        if (runs.Count == 0)
        {
            Console.WriteLine($"  {folder} holds none of the contest's graphs.");
            return;
        }

        Print($"Worst of {runs.Count} contest graphs", runs.Max(run => run.Ratio), "of the paper's score", $"goal: {(method == "rows" ? WorstRatio : "none")}");
        Print("Mean", runs.Average(run => run.Ratio), "of the paper's score", "goal: under 1");
        Print("Slowest", runs.Max(run => run.Seconds), "s", $"goal: {MostSeconds}");
    }

    private static string Scores(RunResult result) =>
        $"score {result.Number("score")} (time {result.Number("maxTime")}, wire {result.Number("wireLength")}, adapters {result.Number("adapterCost")})"
        + (result.Number("paperScore") is { } paper ? $"; the paper: {paper}, ratio {result.Number("score") / paper:0.000}" : "");

    /// <summary>Processor time of a single run, since a run is long and repeats exactly.</summary>
    private static (RunResult Result, double Seconds) Timed(Design design)
    {
        var before = Environment.CpuUsage.TotalTime;
        var result = Run(design);
        return (result, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }
}
