namespace Latticework.Bench;

/// <summary>Three meshes and tori beside BookSim 2, both programs on the very same file; and the model and the default design alone.</summary>
internal sealed class MeshBenchmark : BookSimBenchmark
{
    private static readonly (string Topology, int Radix, int Dimensions, int Vcs, int Length, double Load, int Period)[] Workloads =
    [
        ("mesh", 8, 2, 4, 5, 0.3, 10_000),
        ("torus", 8, 3, 2, 8, 0.05, 4000),
        ("mesh", 32, 2, 2, 4, 0.06, 600),
    ];

    public override string Name => "mesh";

    public override string Help => "Three BookSim files as whole processes, and the model. --booksim PATH adds BookSim 2.";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        static double Seconds(string keys) => CpuSeconds(() => Run(Design.FromText($"{{lab: mesh, {keys}}}")));

        Print("the default design", Seconds("method: both"), "s", "goal: 1");
        Print("the model of an 8×8 torus with four requests out", Seconds("method: model, outstanding: 4, thinkTime: 25"), "s", "goal: 2");
        foreach (var (topology, radix, dimensions, vcs, length, load, period) in Workloads)
        {
            string configuration = $"topology = {topology}; k = {radix}; n = {dimensions}; use_noc_latency = 0; routing_function = dim_order;\n"
                + $"num_vcs = {vcs}; vc_buf_size = 8; routing_delay = 0; traffic = uniform;\n"
                + $"packet_size = {length}; injection_rate_uses_flits = 1; injection_rate = {Values.Exact(load)};\n";
            var pair = new Pair($"{string.Join('×', Enumerable.Repeat(radix, dimensions))} {topology}", Design: null, configuration, period, Goal: 10);
            await RaceAsync(pair, options.GetValueOrDefault("booksim"), (ours, theirs) => Math.Abs((ours / theirs) - 1) <= 0.05);
        }
    }
}
