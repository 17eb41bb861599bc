namespace Latticework.Bench;

internal sealed class LatticeBenchmark : Benchmark
{
    public override string Name => "lattice";

    public override string Help => "XX actions a second, and the time to lay out each graph of Poker's figure A1.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        static double Seconds(string keys) => CpuSeconds(() => Run(Design.FromText($"{{lab: lattice, {keys}}}")));

        const string Program = "code sum; begin int k, s; for k := 1 to 250000 do s := s + k * 3 end.";
        var seconds = Seconds($"program: \"{Program}\", codes: [{{at: \". .\", code: sum}}], maxTicks: 1000000");
        Print("32 million actions on 64 PEs", seconds, "s", $"{Values.Rounded(32 / seconds, 2)} million a second; goal 10");
        foreach (var (kind, nodes, size) in new[] { ("shuffle-exchange", 64, 8), ("mesh", 256, 16), ("hex", 256, 16), ("torus", 256, 16), ("tree", 255, 16) })
        {
            Print($"{kind} of {nodes} laid out", Seconds($"size: {size}, graph: {{kind: {kind}, nodes: {nodes}}}"), "s", "goal under 5");
        }

        return Task.CompletedTask;
    }
}
