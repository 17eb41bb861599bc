using System.Globalization;
using System.Text;
using System.Text.Json;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>Exact pairs on a million dies as whole processes, ours and SciPy's; and what one stroke of the brush costs the engine.</summary>
internal sealed class SalvageBenchmark : Benchmark
{
    private const int Side = 1000;

    public override string Name => "salvage";

    public override string Help => "Pairs on a million dies beside SciPy, and repainting a die. --python PATH names a Python that has SciPy.";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        foreach (string group in (string[])["1x2", "2x2"])
        {
            var design = Design.FromText($"{{lab: salvage, group: {group}, generate: {{yield: 0.9}}, paint: [[1, 0, 0, bad]]}}");
            double seconds = CpuSeconds(() => Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited).DrawMain(new Size(735, 545)), 5);
            Print($"repainting a 300 mm wafer of {group} groups", seconds, "s of CPU", "goal: 0.2");
        }

        using var folder = new TempFolder();
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "map.txt"), Map());
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "design.yaml"), "lab: salvage\nmapFile: map.txt\n");
        var ours = (await WholeProcess.AlternateAsync(folder.Path, 3, WholeProcess.Latticework("run", "design.yaml", "--json")))[0];
        using var result = JsonDocument.Parse(ours.Output);
        string pairs = result.RootElement.GetProperty("metrics").GetProperty("groups").GetInt32().ToString(CultureInfo.InvariantCulture);
        Print(
            "pairs on a million dies, whole process", ours.CpuSeconds, "s of CPU", $"{ours.PeakMebibytes:F0} MiB, {pairs} pairs; goal: 2 s, 500 MB");

        string python = options.GetValueOrDefault("python", "/usr/bin/python3");
        if (await WholeProcess.WorksAsync(python, "-c", "import scipy"))
        {
            var peer = await WholeProcess.RunAsync(folder.Path, python, Path.Combine(AppContext.BaseDirectory, "salvage_scipy.py"), "map.txt");
            bool agree = peer.Output.Trim() == pairs;
            Print("  SciPy's maximum flow", peer.CpuSeconds, "s of CPU", $"{peer.PeakMebibytes:F0} MiB, {peer.Output.Trim()} pairs");
            Print(
                "  its time over ours", agree ? peer.CpuSeconds / ours.CpuSeconds : double.NaN, "times", agree ? "goal: 5" : "the results disagree");
        }
    }

    /// <summary>A tenth of the dies are bad, by Park and Miller's generator.</summary>
    private static string Map()
    {
        var (map, state) = (new StringBuilder(), 1L);
        for (int die = 1; die <= Side * Side; die++)
        {
            state = 48271 * state % int.MaxValue;
            map.Append(state < 0.1 * int.MaxValue ? 'X' : '#').Append(die % Side == 0 ? "\n" : "");
        }

        return map.ToString();
    }
}
