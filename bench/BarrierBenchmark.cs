namespace Latticework.Bench;

/// <summary>A barrier run must cost by its events, and not by its ticks.</summary>
internal sealed class BarrierBenchmark : Benchmark
{
    public override string Name => "barrier";

    public override string Help => "The same program with short and with very long regions, and the largest dag and task graph.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        static double Seconds(string keys) => CpuSeconds(() => Run(Design.FromText($"{{lab: barrier, {keys}}}")));

        const string Stencil = "processors: 64, generate: {kind: neighbours, rounds: 16}, trials: 1000";
        var (brief, lengthy) = (Seconds($"{Stencil}, time: 5..15"), Seconds($"{Stencil}, time: 5000000..15000000"));
        Print("1,000 trials of 504 barriers, regions of 10 ticks", brief, "s", $"{Values.Rounded(4 * 1008e3 / brief / 1e6, 2)} million WAITs a second");
        Print("the same with regions of 10 million ticks", lengthy, "s", $"{Values.Rounded(lengthy / brief, 2)} times as long; goal about 1");
        Print("10,000 random barriers on 1,024 processors", Seconds("processors: 1024, generate: {kind: random, count: 10000, size: 2..8}"), "s", "");
        var tasks = Enumerable.Range(0, 5000)
            .Select(task => $"{{time: {10 + (task % 7)}..{16 + (task % 11)}, after: [{(task < 64 ? "" : $"{task - 64}, {task - 33}")}]}}");
        Print("5,000 tasks scheduled on 16 processors", Seconds($"processors: 16, tasks: [{string.Join(", ", tasks)}]"), "s", "");
        return Task.CompletedTask;
    }
}
