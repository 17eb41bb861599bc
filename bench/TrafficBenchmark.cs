using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>The network kernel on one core, and whole processes beside BookSim 2 on the same butterflies.</summary>
internal sealed partial class TrafficBenchmark : Benchmark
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

    private static async Task CompareAsync(int stages, double load, int period, string? booksim)
    {
        using var folder = new TempFolder();
        string design = $"lab: traffic\nports: {1 << stages}\ntopology: butterfly\nswitch: input\nqueueDepth: 8\nreplies: false\nsourceQueue: 1000\n"
            + $"load: {load}\nwarmup: {period}\ncycles: {3 * period}\n";

        // No routing delay and speculative allocation let one input send a packet in every cycle, as ours can.
        string configuration = $"topology = fly; k = 2; n = {stages}; routing_function = dest_tag; num_vcs = 1; vc_buf_size = 8;\n"
            + $"routing_delay = 0; speculative = 1; traffic = uniform; packet_size = 1; injection_rate = {load};\n"
            + $"sim_type = throughput; sample_period = {period}; warmup_periods = 1; max_samples = 4; seed = 1;\n";
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "fly.yaml"), design);
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "fly.booksim"), configuration);
        string[] latticework = WholeProcess.Latticework("run", "fly.yaml", "--json");
        var runs = await WholeProcess.AlternateAsync(
            folder.Path, 3, booksim is null ? [latticework] : [latticework, [Path.GetFullPath(booksim), "fly.booksim"]]);
        using var result = JsonDocument.Parse(runs[0].Output);
        var metrics = result.RootElement.GetProperty("metrics");
        var (throughput, waiting) = (metrics.GetProperty("throughput").GetDouble(), metrics.GetProperty("latencyMean").GetDouble() - stages);
        Print($"butterfly of {1 << stages} ports, whole process", runs[0].CpuSeconds, "s of CPU", Describe(runs[0], throughput, waiting));
        if (runs is not [var ours, var peer])
        {
            return;
        }

        // BookSim's routers take three cycles a stage, and its terminals two more.
        double Last(string name) =>
            double.Parse(Average().Matches(peer.Output).Last(match => match.Groups[1].Value == name).Groups[2].Value, CultureInfo.InvariantCulture);
        var (peerThroughput, peerWaiting) = (Last("Accepted flit rate"), Last("Packet latency") - (3 * stages) - 2);
        bool agree = Math.Abs((throughput / peerThroughput) - 1) <= 0.03 && Math.Abs(waiting - peerWaiting) <= 0.15;
        Print("  BookSim 2", peer.CpuSeconds, "s of CPU", Describe(peer, peerThroughput, peerWaiting));
        Print("  its time over ours", agree ? peer.CpuSeconds / ours.CpuSeconds : double.NaN, "times", agree ? "goal: 25" : "the results disagree");
    }

    private static string Describe(WholeProcess run, double throughput, double waiting) =>
        $"{run.PeakMebibytes:F0} MiB, throughput {throughput:F4}, waiting {waiting:F2} cycles";

    [GeneratedRegex(@"(Packet latency|Accepted flit rate) average\s*=\s*(\S+)")]
    private static partial Regex Average();
}
