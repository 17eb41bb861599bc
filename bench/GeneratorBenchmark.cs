namespace Latticework.Bench;

/// <summary>
/// The generator lab's examples at large sizes, from source to checked result. No peer reads the notation, so each stands beside its goal.
/// </summary>
internal sealed class GeneratorBenchmark : Benchmark
{
    public override string Name => "generator";

    public override string Help => "Builds and checks decoders, a multiplier and a memory, beside their goals.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        Time("decoder, n = 5, four views", "0.2", "decoder", ("n", "5"));
        Time("decoder, n = 8, four views", "3", "decoder", ("n", "8"));
        Time("signed multiplier, 6 × 6, 4,096 vectors, four views", "3", "multiplier", ("m", "6"), ("n", "6"));
        Time("memory of 256 × 128 GDSII bit cells", "0.5", "gds-memory", ("rows", "256"), ("columns", "128"));
        return Task.CompletedTask;
    }

    private static void Time(string what, string goal, string example, params (string Key, string? Value)[] set)
    {
        var design = Example($"generator/{example}", set);
        Print(what, CpuSeconds(() => Run(design)), "s of CPU", $"goal: {goal} s");
    }
}
