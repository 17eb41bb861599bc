namespace Latticework.Bench;

/// <summary>The interpreter, the verifier, and a run as large as the largest in the Epp1 thesis.</summary>
internal sealed class MachineBenchmark : Benchmark
{
    private const string Sum = "shared int a[1024]; void main() { int sum; for (;;) for (int i = 0; i < 1024; i++) sum += a[i] + 1; }";
    private const string Locking = "void main() { for (;;) { lock(); enter(); leave(); unlock(); } }";

    public override string Name => "machine";

    public override string Help => "Instructions a second on ideal memory, states a second in verification, and 4,096 streams over a combining network.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        static Design Alone(string id, params (string Key, string? Value)[] values) =>
            Example($"machine/{id}", [("sweep", null), ("baseline", null), .. values]);

        static (double Count, double Seconds) Time(Design design, string metric)
        {
            double count = 0;
            double seconds = CpuSeconds(() => count = Run(design).Number(metric)!.Value);
            return (count, seconds);
        }

        static void PrintRate(string what, Design design, string metric, double goal)
        {
            var (count, seconds) = Time(design, metric);
            Print(what, count / seconds / 1e6, $"million {metric} a second", $" goal {Values.Exact(goal)}; {Values.Exact(count)} in all");
        }

        PrintRate(
            "Summing an array, 64 processors, ideal memory",
            Design.FromText($"{{lab: machine, processors: 64, memory: ideal, maxCycles: 400000, program: '{Sum}'}}"),
            "instructions",
            20);
        PrintRate(
            "Sorting 16,384 numbers, 1,024 processors, ideal",
            Alone("bitonic", ("memory", "ideal"), ("processors", "1024"), ("constants.N", "16384")),
            "instructions",
            20);
        PrintRate(
            "Verifying the MCS lock on 5 processors",
            Design.FromText($"{{lab: machine, processors: 5, verify: exhaustive, maxStates: 5000000, use: lock-mcs, program: '{Locking}'}}"),
            "states",
            0.5);
        var (cycles, seconds) = Time(Alone("epp1-mmult", ("processors", "256"), ("constants", "{l: 64, m: 127, n: 64}")), "cycles");
        Print($"256 processors, 4,096 streams, {Values.Exact(cycles)} cycles", seconds, "s", "goal 10");
        (cycles, seconds) = Time(Alone("barrier-race", ("processors", "1024"), ("constants.ROUNDS", "100")), "cycles");
        Print($"100 barriers on 1,024 processors, {Values.Exact(cycles)} cycles", seconds, "s", "");
        return Task.CompletedTask;
    }
}
