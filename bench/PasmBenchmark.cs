namespace Latticework.Bench;

internal sealed class PasmBenchmark : Benchmark
{
    public override string Name => "pasm";

    public override string Help => "Smoothing a 256 × 256 image on 64 PEs, and the largest image on the largest machine.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        static double Seconds(string keys) => CpuSeconds(() => Run(Design.FromText($"{{lab: pasm, {keys}}}")));

        Print("256 × 256 on 64 PEs, timed in all six cases", Seconds("pes: 64, imageSize: 256"), "s", "goal: 1");
        Print("1,024 × 1,024 on 1,024 PEs", Seconds("pes: 1024, imageSize: 1024"), "s", "16 times the work");
        return Task.CompletedTask;
    }
}
