using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Bench;

internal sealed class LatticeBenchmark : Benchmark
{
    private const string Ring = """
        size: 8
        maxTicks: 1000000
        program: code pass; ports prev, next; begin int k, x; for k := 1 to 100000 do begin next <- x + k, x <- prev end end.
        graph: {kind: ring, nodes: 64}
        codes: [{at: ".", code: pass}]
        """;

    private const string Sums = """
        maxTicks: 1000000
        program: code sum; begin int k, s; for k := 1 to 250000 do s := s + k * 3 end.
        codes: [{at: ". .", code: sum}]
        """;

    private static readonly (string Kind, int Nodes, int Size)[] FigureA1 =
        [("shuffle-exchange", 64, 8), ("mesh", 256, 16), ("hex", 256, 16), ("torus", 256, 16), ("tree", 255, 16)];

    public override string Name => "lattice";

    public override string Help => "XX actions a second, laying out each graph of Poker's figure A1, and frames of a 64 × 64 lattice.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        Actions("XX actions, arithmetic on 64 PEs", Sums);
        Actions("XX actions, messages round a ring of 64", Ring);
        foreach (var (kind, nodes, size) in FigureA1)
        {
            // Layouts are remembered, so each run has a seed of its own.
            var (seed, lengths) = (0, new List<double>());
            var keys = $"size: {size}\ngraph: {{kind: {kind}, nodes: {nodes}}}";
            var seconds = CpuSeconds(() => lengths.Add(RunOf($"{keys}\nseed: {++seed}").Number("wireLength")!.Value));
            Print($"{kind} of {nodes} laid out", seconds, "s", $"goal under 5; wire length {lengths.Min()} to {lengths.Max()}");
        }

        Frames();
        return Task.CompletedTask;
    }

    private static RunResult RunOf(string keys) => Run(Design.FromText($"lab: lattice\n{keys}\n"));

    /// <summary>Each action lasts one tick, so the PEs' busy ticks count them.</summary>
    private static void Actions(string what, string keys)
    {
        var actions = 0.0;
        var seconds = CpuSeconds(() => actions = RunOf(keys).Tables["pes"].Column("busy").Sum(busy => Values.AsNumber(busy)!.Value));
        Print(what, actions / seconds / 1e6, "million a second", "goal 10");
    }

    private static void Frames()
    {
        const int Count = 100;
        var example = Catalog.Default.FindExample("lattice/ripples")!;
        var exhibit = Exhibit.Open(Catalog.Default, example.Design, example, Budget.Unlimited);
        using var frame = new MemoryStream();
        EncodedScene? last = null;
        var seconds = CpuSeconds(() =>
        {
            for (var index = 0; index < Count; index++)
            {
                exhibit.Step();
                var scene = new EncodedScene(exhibit.DrawMain(new Size(735, 545))!);
                frame.SetLength(0);
                scene.Write(new BinaryWriter(frame), last);
                last = scene;
            }
        });
        Print("64 × 64 stepped, drawn and encoded", Count / seconds, "frames a second", $"goal 30; {frame.Length / 1000} KB a frame");
    }
}
