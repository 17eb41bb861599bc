using Latticework.Engine.Labs;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>What the command line adds to a run, and what a second core gives a sweep.</summary>
internal sealed class ProcessBenchmark : Benchmark
{
    private static readonly string[] Sweep = ["sweep", "sweep.yaml", "--vary", "load=0.1:0.4:0.1", "--seeds", "50", "--jobs"];

    public override string Name => "process";

    public override string Help => "`latticework run` on a small design and on each lab's first example, and a sweep on one core and on two.";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        using var folder = new TempFolder();
        folder.Write("small.yaml", "lab: traffic\nports: 16\ncycles: 1000\n");
        var starts = await WholeProcess.AlternateAsync(
            folder.Path, 9, WholeProcess.Latticework("run", "small.yaml", "--json"), WholeProcess.Latticework("--version"));
        Print("a small design, whole process", starts[0].Seconds, "s", $"goal: 0.25; --version alone takes {Values.Rounded(starts[1].Seconds, 2)}");
        foreach (var lab in Catalog.Default.Labs)
        {
            string main = (await WholeProcess.RunAsync(folder.Path, WholeProcess.Latticework("new", lab.Id, lab.Id))).Output.Trim();
            var run = (await WholeProcess.AlternateAsync(folder.Path, 3, WholeProcess.Latticework("run", main, "--json")))[0];
            Print($"  {lab.Examples[0].Path}", run.Seconds, "s", $"{run.PeakMebibytes:F0} MiB");
        }

        folder.Write("sweep.yaml", "lab: traffic\ncycles: 20000\n");
        var sweeps = await WholeProcess.AlternateAsync(folder.Path, 3, WholeProcess.Latticework([.. Sweep, "1"]), WholeProcess.Latticework([.. Sweep, "2"]));
        Print("a sweep of 200 points on one core", sweeps[0].Seconds, "s", "");
        Print("  its time over that on two", sweeps[0].Output == sweeps[1].Output ? sweeps[0].Seconds / sweeps[1].Seconds : double.NaN, "times", "goal: 1.8");
    }
}
