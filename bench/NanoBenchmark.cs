using System.Numerics;
using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Nano;

namespace Latticework.Bench;

internal sealed class NanoBenchmark : Benchmark
{
    private const double SitesTimed = 6e10;

    public override string Name => "nano";

    public override string Help => "SITEs on bit planes, in vectors and in plain words; whole runs of Life; and compiling each example.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        var examples = Catalog.Default.Find("nano")!.Examples;
        var first = examples.Select(example => (example.Id, Seconds: CpuSecondsOnce(() => PlanOf(example.Design).Compile(Budget.Unlimited)))).ToList()
            .MaxBy(each => each.Seconds);
        var warm = examples.Select(example => (example.Id, Seconds: CpuSeconds(() => PlanOf(example.Design).Compile(Budget.Unlimited))))
            .MaxBy(each => each.Seconds);
        Print($"Slowest example to compile, first time ({first.Id})", first.Seconds, "s", "goal: 1");
        Print($"The same, warm ({warm.Id})", warm.Seconds, "s", "goal: 1");

        foreach (int side in new[] { 256, 2048 })
        {
            var plan = PlanOf(Design.FromText($"{{lab: nano, width: {side}, height: {side}, program: 'unsigned:16 a, b; unsigned:32 c; c = a * b;'}}"));
            var code = plan.Compile(Budget.Unlimited);
            var (planes, sites) = (new Planes(plan.Grid, code.Registers), code.Blocks[0].Sites);
            int rounds = (int)Math.Ceiling(SitesTimed / sites.Length / plan.Grid.Count);
            double Rate(Action block) =>
                1e-9 * rounds * sites.Length * plan.Grid.Count / CpuSeconds(() => Enumerable.Range(0, rounds).ToList().ForEach(_ => block()));

            Print($"16-bit product, {side} × {side}, vectors of {64 * Vector<ulong>.Count} bits", Rate(() => planes.Execute(sites)), "G controller-SITEs/s",
                "goal: 50");
            Print("The same loop on 64-bit words", Rate(() => ExecuteByWord(planes, sites)), "G controller-SITEs/s", "baseline");
        }

        foreach (bool check in new[] { false, true })
        {
            var life =
                Design.FromText($"{{lab: nano, width: 256, height: 256, syncs: {(check ? 100 : 10_000)}, check: {check}, data: {{alive: {{random: 0.3}}}}}}");
            double syncs = Run(life).Number("syncs")!.Value;
            Print($"Life on 65,536 controllers, {(check ? "checked" : "unchecked")}", syncs / CpuSeconds(() => Run(life)), "generations/s", "whole run");
        }

        return Task.CompletedTask;
    }

    private static NanoPlan PlanOf(Design design) => (NanoPlan)Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan;

    /// <summary><see cref="Planes.Execute"/> with a word in the place of each vector: the same tiles, and no bounds checks in the inner loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ExecuteByWord(Planes planes, Site[] sites)
    {
        for (int first = 0; first < planes.Words; first += Planes.TileWords)
        {
            nint words = Math.Min(Planes.TileWords, planes.Words - first);
            foreach (var site in sites)
            {
                ref ulong test = ref planes[site.If][first], then = ref planes[site.Then][first], otherwise = ref planes[site.Else][first];
                ref ulong target = ref planes[site.Target][first];
                for (nint word = 0; word < words; word++)
                {
                    ulong mask = Unsafe.Add(ref test, word);
                    Unsafe.Add(ref target, word) = (mask & Unsafe.Add(ref then, word)) | (~mask & Unsafe.Add(ref otherwise, word));
                }
            }
        }
    }
}
