using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>Each lab on a job and on one about ten times as large. Its time and memory should grow no faster than the work that the job holds.</summary>
internal sealed class GrowthBenchmark : Benchmark
{
    private static readonly Job[] Jobs =
    [
        new("traffic: 1,024 and 8,192 ports", 8 * 13 / 10.0, 1024, 8192, ports => Yaml($"lab: traffic, ports: {ports}, warmup: 0, cycles: 500")),
        new("topology: Beneš, 4,096 and 32,768 ports", 8 * 29 / 23.0, 4096, 32768, ports =>
            Yaml($"lab: topology, network: benes, size: {ports}, permutation: random")),
        new("mesh: 20² and 64² nodes, equal link load", 10.24, 20, 64, side =>
            Yaml($"lab: mesh, topology: mesh, radix: {side}, buffer: 4, workload: open, load: {Values.Exact(1.0 / side)}, warmup: 0, cycles: 4000")),
        new("layout: a ROM of 320² and 1,024² bits", 10.24, 320, 1024, side => Example("layout/rom", ("n", $"{side}"))),
        new("generator: decoders of 6 and 8 bits", 16 * 8 / 6.0, 6, 8, bits => Example("generator/decoder", ("n", $"{bits}"))),
        new("salvage: pairs on 316² and 1,000² dies", 10, 316, 1000, side => Yaml($"lab: salvage, generate: {{columns: {side}, yield: 0.9}}")),
        new("machine: barriers on 128 and 1,024 processors", 8 * 10 / 7.0, 128, 1024, processors =>
            Example("machine/barrier-race", ("sweep", null), ("processors", $"{processors}"), ("constants.ROUNDS", "40"))),
        new("barrier: 1,000 and 10,000 barriers", 10, 1000, 10_000, count =>
            Yaml($"lab: barrier, processors: 1024, generate: {{kind: random, count: {count}, size: 2..8}}")),
        new("lattice: waves across 20² and 64²", 10.24, 20, 64, side => Example("lattice/ripples").With(Ripples(side))),
        new("pasm: smoothing 256² and 1,024² pixels", 16, 256, 1024, side => Yaml($"lab: pasm, pes: 64, imageSize: {side}")),
        new("placement: 500 and 5,000 blocks", 10, 125, 1250, blocks =>
            Yaml($"lab: placement, resnet: [{blocks}, {blocks}, {blocks}, {blocks}], fabric: {{width: 4096, height: {4096 * blocks / 1250}}}")),
        new("metastate: 1,501 and 15,001 states", 10, 500, 5000, MetaStateBenchmark.Branching),
        new("nano: Life on 128² and 400² controllers", 9.77, 128, 400, side =>
            Yaml($"lab: nano, width: {side}, height: {side}, data: {{alive: {{random: 0.3}}}}")),
    ];

    public override string Name => "growth";

    public override string Help => "Every lab at two sizes: how time and memory grow, beside how the work does. --lab ID runs one.";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        foreach (var job in Jobs.Where(job => job.What.StartsWith(options.GetValueOrDefault("lab", ""), StringComparison.Ordinal)))
        {
            var (small, large) = (await MeasureAsync(job.Make(job.Small)), await MeasureAsync(job.Make(job.Large)));
            Print(
                job.What,
                large.Seconds / small.Seconds,
                "times the time",
                $"{job.Work:F1} times the work; {Values.Rounded(small.Seconds, 2)} and {Values.Rounded(large.Seconds, 2)} s, "
                    + $"{small.Peak:F0} and {large.Peak:F0} MiB; {large.Allocated / small.Allocated:F1} times the bytes allocated");
            if (job == Jobs[0])
            {
                double together = Enumerable.Range(0, 3).Min(_ => CpuSecondsOnce(() => StepInTurn(job.Make(job.Small), 10)));
                Print("  ten small ones, stepped in turn", together / small.Seconds, "times the time", "baseline: the work and the memory of the large one");
            }
        }
    }

    /// <summary>What the machine's caches alone add to a job that is ten times as large.</summary>
    private static void StepInTurn(Design design, int count)
    {
        var plan = Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan;
        var runs = Enumerable.Range(0, count).Select(_ => plan.Start(new RunOptions(Budget.Unlimited))).ToList();
        while (!runs[0].Done)
        {
            runs.ForEach(run => run.Step());
        }
    }

    /// <summary>The time is taken in this process, where start-up cannot hide its growth; the memory is a whole process's peak.</summary>
    private static async Task<(double Seconds, double Allocated, double Peak)> MeasureAsync(Design design)
    {
        using var folder = new TempFolder();
        foreach (var file in design.Files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[file.Name])!);
            await File.WriteAllBytesAsync(folder[file.Name], file.Content);
        }

        var (seconds, before) = (SettledSeconds(design), GC.GetTotalAllocatedBytes(precise: true));
        Run(design);
        long allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
        return (seconds, allocated, (await WholeProcess.RunAsync(folder.Path, WholeProcess.Latticework("run", design.Main))).PeakMebibytes);
    }

    /// <summary>The least of the runs that fit in three seconds, or of three. A small job needs many before the runtime has optimized it.</summary>
    private static double SettledSeconds(Design design)
    {
        var (least, total) = (double.MaxValue, 0.0);
        for (int run = 0; run < 3 || total < 3; run++)
        {
            double seconds = CpuSecondsOnce(() => Run(design));
            (least, total) = (Math.Min(least, seconds), total + seconds);
        }

        return least;
    }

    private static Design Yaml(string keys) => Design.FromText($"{{{keys}}}");

    private static DesignFile Ripples(int side)
    {
        var design = Example("lattice/ripples");
        return DesignFile.FromText(design.Main, DesignFiles.Of(design).ReadText(design.Main).Text.Replace("64", $"{side}", StringComparison.Ordinal));
    }

    /// <param name="Work">What the large job holds over the small one: links, cells, dies, or gates times vectors.</param>
    private sealed record Job(string What, double Work, int Small, int Large, Func<int, Design> Make);
}
