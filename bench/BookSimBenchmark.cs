using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>Times whole processes beside BookSim 2, whose binary is named by <c>--booksim</c>. A time counts only where the results agree.</summary>
internal abstract partial class BookSimBenchmark : Benchmark
{
    /// <param name="latenciesAgree">Is given our mean latency, and then BookSim's.</param>
    protected static async Task RaceAsync(Pair pair, string? booksim, Func<double, double, bool> latenciesAgree)
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(
            Path.Combine(folder.Path, "net.booksim"),
            $"{pair.Configuration}sim_type = throughput; sample_period = {pair.Period}; warmup_periods = 1; max_samples = 4; seed = 1;\n");
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "net.yaml"), pair.Design);
        string[] latticework = WholeProcess.Latticework("run", pair.Design is null ? "net.booksim" : "net.yaml", "--json");
        var runs = await WholeProcess.AlternateAsync(
            folder.Path, 3, booksim is null ? [latticework] : [latticework, [Path.GetFullPath(booksim), "net.booksim"]]);
        using var result = JsonDocument.Parse(runs[0].Output);
        var metrics = result.RootElement.GetProperty("metrics");
        var (throughput, latency) = (metrics.GetProperty("throughput").GetDouble(), metrics.GetProperty("latencyMean").GetDouble());
        Print($"{pair.Name}, whole process", runs[0].CpuSeconds, "s of CPU", Describe(runs[0], throughput, latency));
        if (runs is not [var ours, var peer])
        {
            return;
        }

        double Last(string name) =>
            double.Parse(Average().Matches(peer.Output).Last(match => match.Groups[1].Value == name).Groups[2].Value, CultureInfo.InvariantCulture);
        var (peerThroughput, peerLatency) = (Last("Accepted flit rate"), Last("Packet latency"));
        bool agree = Math.Abs((throughput / peerThroughput) - 1) <= 0.03 && latenciesAgree(latency, peerLatency);
        Print("  BookSim 2", peer.CpuSeconds, "s of CPU", Describe(peer, peerThroughput, peerLatency));
        Print("  its time over ours", agree ? peer.CpuSeconds / ours.CpuSeconds : double.NaN, "times", agree ? $"goal: {pair.Goal}" : "the results disagree");
    }

    private static string Describe(WholeProcess run, double throughput, double latency) =>
        $"{run.PeakMebibytes:F0} MiB, throughput {throughput:F4}, latency {latency:F2} cycles";

    [GeneratedRegex(@"(Packet latency|Accepted flit rate) average\s*=\s*(\S+)")]
    private static partial Regex Average();

    /// <summary>One workload for both programs. It runs for four periods, the first of them warm-up.</summary>
    /// <param name="Design">Null where we run BookSim's own file.</param>
    protected sealed record Pair(string Name, string? Design, string Configuration, int Period, int Goal);
}
