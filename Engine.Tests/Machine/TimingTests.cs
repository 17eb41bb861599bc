using System.Text;
using System.Text.Json;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Machine.Samples;

namespace Latticework.Engine.Tests.Machine;

public class TimingTests
{
    private static readonly Gen<string> Machines = Gen.Select(
        Gen.Int[1, 9],
        Gen.OneOf(
            "processor: blocking",
            "postedStores: 2",
            "missRate: 0.3, dirtyRate: 0.5",
            "processor: interleaved, streams: 2",
            "processor: pipelined, streams: 5, missRate: 0.2"),
        Gen.OneOf(
            "combining: pairwise",
            "combining: unlimited, radix: 3, copies: 2",
            $"combining: pairwise, switch: split, {Freudenthal}",
            "switch: unbuffered",
            "switch: input"),
        Gen.OneOf("networkPeriod: 1", "networkPeriod: 0.25", "networkPeriod: 3", "numa: true", "memory: ideal, idealLatency: 4"),
        (processors, processor, network, memory) => $"processors: {processors}, {processor}, network: {{{network}}}, {memory}");

    [Fact]
    public void OnEveryMachineLocksExcludeAtomicsSerializeAndTheProfileAddsUp() =>
        Gen.Select(Machines, Gen.OneOf("lock-tas", "lock-ticket", "lock-mcs"), Gen.OneOf("faa", "sym", "lazy-fai", "dissemination")).Check(
            each =>
            {
                var result = Run(
                    $"{each.Item1}, use: [{each.Item2}, barrier-{each.Item3}]",
                    """
                    shared int total, baton = -1, most, had[nprocs];
                    shared double sum;
                    void main() {
                      had[pid] = swap(&baton, pid);
                      fetchMax(&most, pid);
                      faa(&sum, 0.5);
                      lock(); enter(); total++; leave(); unlock();
                      work(pid); arrive(); barrier(); depart();
                      assert(total == nprocs && most == nprocs - 1 && sum == nprocs / 2.0);
                    }
                    """);
                Assert.Equal(("finished", 1), (result.Ending(), result.Metric("barrierEpisodes")));
                Assert.Equal(
                    Enumerable.Range(-1, (int)result.Metric("processes") + 1).Select(id => (double)id),
                    result.Words("had").Concat(result.Words("baton")).Order());
                Assert.Equal(result.Metric("instructions"), result.Numbers("lines", "instructions").Sum());
                Assert.Equal(result.Metric("accesses"), result.Numbers("variables", "accesses").Sum());
                Assert.Equal(result.Metric("combines"), result.Numbers("timeline", "combines").Sum());
            },
            count: 60);

    [Fact]
    public void ALoneAccessTakesTheRoundTripOfMorishitasFirstEquation() =>
        Gen.Select(Gen.Int[1, 20], Gen.Int[1, 4], Gen.Int[1, 3], Gen.OneOf(0.25, 0.5, 1, 2, 5)).Check(
            each =>
            {
                var (processors, latency, reply, period) = each;
                var result = Run(
                    FormattableString.Invariant(
                        $"processors: {processors}, stepCost: 0, networkPeriod: {period}, network: {{memoryLatency: {latency}, replyLength: {reply}}}"),
                    "shared int x; void main() { if (pid == 0) x = 1; }");
                double trip = Math.Ceiling(((2 * Math.Ceiling(Math.Log2(processors))) + latency + reply - 1) * period);
                Assert.Equal((trip, trip, trip), (result.Metric("roundTripMin"), result.Metric("cycles"), result.Metric("latencyMean")));
            },
            count: 60);

    [Theory]
    [InlineData("processor: interleaved, streams: 1", "work(3); touch(2);", (3 * (10 + 6)) + (2 * (12 + 12)))]
    [InlineData("processor: interleaved, streams: 1, missRate: 0", "work(3);", 3 * 11)]
    [InlineData("processor: pipelined, streams: 9", "work(3); touch(2);", 8 + (9 * (3 + 4)))]
    [InlineData("processor: pipelined, streams: 8", "work(3); touch(2);", 7 + (8 * (3 + 6)))]
    [InlineData("missRate: 1", "work(3); touch(2);", (3 * 7) + (2 * 12))]
    [InlineData("postedStores: 2", "a[0] = 1; a[1] = 1; work(1);", 7)]
    [InlineData("postedStores: 2", "a[0] = 1; a[1] = 1; a[2] = 1;", 12)]
    [InlineData("postedStores: 2", "a[0] = 1; int other = a[1];", 7)]
    [InlineData("postedStores: 2", "a[0] = 1; int same = a[0];", 12)]
    [InlineData("postedStores: 2", "a[0] = 1; faa(&a[1], 1);", 12)]
    [InlineData("postedStores: 2", "a[0] = 1; fence(); work(2);", 8)]
    public void ProcessorsTakeTheTimesWorkedByHand(string keys, string body, int cycles) => Assert.Equal(
        cycles, Run($"processors: 1, memory: ideal, idealLatency: 6, stepCost: 0, {keys}", $"shared int a[3]; void main() {{ {body} }}").Metric("cycles"));

    [Theory]
    [InlineData("simple", 5)]
    [InlineData("sym-i", 4)]
    [InlineData("faa", 2.5)]
    [InlineData("lazy-faa", 2)]
    public void BarriersTakeFreudenthalsNumbersOfAccesses(string barrier, double accesses) =>
        Assert.Equal(accesses, Example("barrier-accesses", $"use=barrier-{barrier}").Metric("barrierLatency"));

    [Theory]
    [InlineData(2, 0.86, 4)]
    [InlineData(16, 0.71, 10.1)]
    [InlineData(64, 0.60, 14)]
    public void TheEpp1IsAsBusyAsInStiemerlingsTable(int processors, double utilization, double latency)
    {
        var result = Example("epp1-size", $"processors={processors}");
        Assert.Equal(utilization, result.Metric("utilization"), 0.03);
        Assert.Equal(latency, result.Metric("latencyMean"), 0.5);
    }

    [Fact]
    public void ADistributedRowIsInItsProcessorsModule()
    {
        var result = Run(
            "processors: 3, processor: interleaved, streams: 2, missRate: 0, numa: true",
            "distributed int own[nprocs][5]; void main() { own[pid][pid % 5]++; }");
        Assert.Equal((12, 0), (result.Metric("localAccesses"), result.Metric("requests")));
    }

    [Theory]
    [InlineData("int *p = a;\np[3] = 1;", "fault", "word 3 of 'a'")]
    [InlineData("int *p;\n*p = 1;", "fault", "nowhere")]
    [InlineData("int own[2];\nown[pid + 1] = 1;", "fault", "index 2 in 'own'")]
    [InlineData("\nx = 1 / pid;", "fault", "by 0")]
    [InlineData("\nleave(4);", "fault", "section 4")]
    [InlineData("\nrandom(pid);", "fault", "random(0)")]
    [InlineData("\nmain();", "fault", "256 deep")]
    [InlineData("\nfor (;;) ;", "fault", "runs away")]
    [InlineData("int mine = 4;\nassert(a[1] == mine);", "assertion", "a[1] = 0, mine = 4")]
    [InlineData("enterShared();\nif (pid) enter();", "exclusion", "process 0 is inside")]
    [InlineData("arrive();\ndepart();", "barrier", "before process 1")]
    [InlineData("\nawait (swap(&x, 1) == 0 && a[0]);", "deadlock", "processes 0 and 1")]
    [InlineData("\nwhile (!x) for (int i = 0; i < 700; i++) work(3);", "deadlock", "processes 0 and 1")]
    [InlineData("\nwhile (clock() >= 0) ;", "timeout", "30000")]
    [InlineData("\nfor (;;) { faa(&x, 1); faa(&x, -1); }", "timeout", "processes 0 and 1")]
    public void MisbehaviourIsAResultWithItsLineAndValues(string body, string outcome, string message)
    {
        var result = Run("processors: 2, maxCycles: 30000, network: {combining: pairwise}", $"shared int a[3], x; void main() {{ {body} }}");
        Assert.Equal((outcome, 2), (result.Ending(), result.Diagnostics[0].Span?.Line));
        Assert.Contains(message, result.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ADeadlockIsNoticedSoonAfterLongPrivateWorkAndNeverDuringIt()
    {
        const string Program = "shared int go; void main() { if (pid) await (go); else { for (int i = 0; i < 100000; i++) ; go = GO; await (go); } }";
        var stuck = Run("processors: 2, memory: ideal", $"const int GO = 0; {Program}");
        Assert.Equal("deadlock", stuck.Ending());
        Assert.InRange(stuck.Metric("cycles"), 200_000, 210_000);
        Assert.Equal("finished", Run("processors: 2, postedStores: 1, network: {memoryLatency: 900}", $"const int GO = 1; {Program}").Ending());
    }

    [Fact]
    public void ARunCutShortCountsOnlyTheInstructionsBegun()
    {
        var result = Run("processors: 3, maxCycles: 1000", "void main() { work(2000000000); }");
        Assert.Equal((3000, 3000), (result.Metric("instructions"), result.Numbers("lines", "instructions").Sum()));
        Assert.Equal(Enumerable.Repeat(1.0, 125), result.Numbers("timeline", "utilization"));
    }

    [Fact]
    public void TheFitRecoversAKnownLawAndGottliebsProjection()
    {
        var result = Run(
            "memory: ideal, sweep: {constants.N: [16, 32], processors: [4, 16]}, scaling: {size: N}",
            "const int N = 16; void main() { work(73 * N + 10 * N * N * N / nprocs); }");
        Assert.Equal(73, result.Metric("fitSerial"), 1e-6);
        Assert.Equal(10, result.Metric("fitParallel"), 1e-6);
        Assert.Equal([0.71, 0.37, 0.12, 0.03], result.Numbers("projection", "efficiency")[..4], (paper, ours) => Math.Abs(paper - ours) < 0.01);
    }

    [Fact]
    public void TheTrafficLabReplaysAnExportedTraceToTheSameMemory()
    {
        var design = Of(
            "processors: 8", "shared int count, own[8]; void main() { faa(&count, pid); own[pid] = 10 + pid; mark(\"a <b>\"); enter(pid); leave(pid); }");
        byte[] Export(string format) => new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: format).Exported!;

        var replayed = Result(Design.FromText("{lab: traffic, ports: 8, traceFile: run.trace}").With(new DesignFile("run.trace", Export("trace"))));
        Assert.Equal([28, 10, 11, 12, 13, 14, 15, 16, 17], replayed.Numbers("memory", "value"));
        var slices = JsonDocument.Parse(Export("chrome-trace")).RootElement.GetProperty("traceEvents").EnumerateArray()
            .Where(each => each.GetProperty("ph").GetString() == "X").ToList();
        Assert.Equal(16, slices.Count);
        Assert.Equal(Result(design).Metric("cycles"), slices.Max(slice => slice.GetProperty("dur").GetInt32()));
        Assert.Contains("a &lt;b&gt;", Encoding.UTF8.GetString(Export("svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("processors: 4097", "'processors'")]
    [InlineData("streams: 2", "'streams'")]
    [InlineData("processor: pipelined, streams: 4", "'streams'")]
    [InlineData("processor: interleaved, processors: 4096, streams: 129", "524288")]
    [InlineData("processor: interleaved, postedStores: 1", "'postedStores'")]
    [InlineData("networkPeriod: 1.5", "'networkPeriod'")]
    [InlineData("network: {ports: 8}", "'network.ports'")]
    [InlineData("network: {switch: fluent}", "'network.switch'")]
    [InlineData("verify: exhaustive, processors: 17", "'processors'")]
    [InlineData("use: barrier-fa", "barrier-faa")]
    [InlineData("constants: {N: 1.5}", "'constants.N'")]
    [InlineData("data: {x: [1, 2]}", "'data.x'")]
    [InlineData("scaling: {size: N}", "'sweep'")]
    public void AWrongKeyIsNamed(string keys, string message) => Assert.Contains(
        message, Assert.Single(Result(Of(keys, "const int N = 1; shared int x; void main() {}")).Diagnostics).Message, StringComparison.Ordinal);
}
