using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Bench;

/// <summary>The network kernel on one core, and whole processes beside BookSim 2 on the same butterflies.</summary>
internal sealed class TrafficBenchmark : BookSimBenchmark
{
    private const string Goal = "goal: 50";

    private static readonly (string What, string Keys, string Beside)[] Kernels =
    [
        ("64 ports, output queues, with replies", "cycles: 100000", Goal),
        ("1,024 ports, output queues, with replies", "ports: 1024, cycles: 3000", Goal),
        ("1,024 ports, output queues, one way", "ports: 1024, cycles: 3000, replies: false", Goal),
        ("1,024 ports, input queues, one way", "ports: 1024, cycles: 3000, replies: false, switch: input", Goal),
        ("1,024 ports, 5% hot, combining", "ports: 1024, cycles: 3000, hotFraction: 0.05, combining: pairwise", ""),
    ];

    /// <summary>Each runs for four periods, the first of them warm-up.</summary>
    private static readonly (int Stages, double Load, int Period)[] Butterflies = [(10, 0.3, 100), (12, 0.1, 50)];

    public override string Name => "traffic";

    public override string Help => "Link-cycles a second at 30% load, and two butterflies as whole processes. --booksim PATH adds BookSim 2.";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        foreach (var (what, keys, beside) in Kernels)
        {
            var design = Design.FromText($"{{lab: traffic, load: 0.3, {keys}}}");
            double linkCycles = Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan.Work;
            Print(what, linkCycles / CpuSeconds(() => Run(design)) / 1e6, "million link-cycles/s", beside);
        }

        Print("the default design", CpuSeconds(() => Run(Design.FromText("lab: traffic"))), "s", "goal: 0.25");
        Print(
            "65,536 ports, 30 cycles",
            CpuSeconds(() => Run(Design.FromText("{lab: traffic, ports: 65536, warmup: 0, cycles: 30}")), 1),
            "s",
            "goal: a few");
        foreach (var (stages, load, period) in Butterflies)
        {
            await CompareAsync(stages, load, period, options.GetValueOrDefault("booksim"));
        }
    }

    private static Task CompareAsync(int stages, double load, int period, string? booksim)
    {
        string design = $"lab: traffic\nports: {1 << stages}\ntopology: butterfly\nswitch: input\nqueueDepth: 8\nreplies: false\nsourceQueue: 1000\n"
            + $"load: {load}\nwarmup: {period}\ncycles: {3 * period}\n";

        // No routing delay and speculative allocation let one input send a packet in every cycle, as ours can.
        string configuration = $"topology = fly; k = 2; n = {stages}; routing_function = dest_tag; num_vcs = 1; vc_buf_size = 8;\n"
            + $"routing_delay = 0; speculative = 1; traffic = uniform; packet_size = 1; injection_rate = {load};\n";

        // BookSim's routers take three cycles a stage, and its terminals two more. What is compared is the waiting beyond that.
        var pair = new Pair($"butterfly of {1 << stages} ports", design, configuration, period, Goal: 25);
        return RaceAsync(pair, booksim, (ours, theirs) => Math.Abs(ours - stages - (theirs - (3 * stages) - 2)) <= 0.15);
    }
}
