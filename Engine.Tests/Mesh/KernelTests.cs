using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh;
using Latticework.Engine.Mesh.Sources;
using static Latticework.Engine.Tests.Mesh.Samples;

namespace Latticework.Engine.Tests.Mesh;

public sealed class KernelTests
{
    private static readonly Gen<Delays> Pipelines =
        Gen.Int[0, 2].Array[6].Select(each => new Delays(each[0] + 1, each[1], each[2], each[3], each[4] + 1, each[5]));

    public static TheoryData<string> Safe =>
    [
        "topology: mesh, routing: xy", "topology: mesh, routing: west-first", "topology: mesh, routing: negative-first, dimensions: 3, radix: 3",
        "topology: mesh, routing: odd-even, buffer: 2", "topology: mesh, routing: adaptive", "routing: adaptive, vcPolicy: wrap-split, buffer: 3",
        "routing: adaptive", "vcPolicy: balanced, vcs: 4, nodeVcs: 2, channelReuse: when-empty", "injection: per-channel, selfTraffic: true",
        "topology: hypercube, dimensions: 4, crossbar: per-port, vcs: 3, delays: {credit: 2, route: 1}", "buffer: unbounded, injection: per-channel",
    ];

    [Fact]
    public void TheKernelAgreesCycleForCycleWithAPlainSimulator()
    {
        int compared = 0;
        Gen.Select(Messages(9, 40, 12), Pipelines, Gen.Int[1, 4], Gen.Bool, Gen.Bool).Check(count: 120, property: sample =>
        {
            var (trace, delays, depth, perPort, whenEmpty) = sample;
            perPort &= delays.Credit > 0;
            var plain = new PlainTorus(3, depth, delays, perPort, whenEmpty);
            long[] expected = plain.Latencies(trace);
            if (!plain.WasAmbiguous)
            {
                compared++;
                var result = Result($"topology: unidirectional-torus, radix: 3, buffer: {depth}, {Written(delays)}, {Traced(trace)}, "
                    + $"crossbar: {(perPort ? "per-port" : "per-channel")}, channelReuse: {(whenEmpty ? "when-empty" : "after-tail")}");
                Assert.Equal(expected, result.Column<long>("messages", "latency"));
            }
        });
        Assert.InRange(compared, 60, 120);
    }

    [Fact]
    public void ALoneMessageTakesWhatTheFormulaSays() => Gen.Select(Messages(20, 0, 1), Pipelines, Gen.Bool).Check(
        sample =>
        {
            var (trace, delays, unbounded) = sample;
            var (_, source, destination, length) = trace[0];
            int hops = Math.Abs((source % 5) - (destination % 5)) + Math.Abs((source / 5) - (destination / 5));
            var result = Result($"topology: mesh, radix: [5, 4], buffer: {(unbounded ? "unbounded" : "8")}, {Written(delays)}, {Traced(trace)}");
            Assert.Equal(
                delays.Inject + ((hops + 1) * (delays.Route + delays.Allocate + delays.Switch)) + (hops * delays.Link) + length, result.Number("latencyMax"));
        },
        60);

    [Theory]
    [MemberData(nameof(Safe))]
    public void OverloadIsNeverTakenForDeadlockAndLosesNoMessage(string keys)
    {
        string radix = keys.Contains("radix", StringComparison.Ordinal) ? "" : "radix: 4,";
        var result = Result($"{radix} {keys}, workload: open, load: 1.5, length: 3, warmup: 0, cycles: 2500");
        Assert.Equal((false, true), (result.Metrics["deadlock"], result.Metrics["saturated"]));
        Assert.Contains("saturated", Assert.Single(result.Diagnostics).Message, StringComparison.Ordinal);
        Assert.Equal(result.Number("created"), result.Number("delivered") + result.Number("inFlight"));

        // A node takes a flit a cycle, and a batch of 125 cycles may also count the first two flits of a message.
        Assert.All(result.Column<double>("timeline", "throughput"), throughput => Assert.InRange(throughput, 0.05, 127 / 125.0));
    }

    [Theory]
    [InlineData("west-first")]
    [InlineData("negative-first")]
    [InlineData("odd-even")]
    public void ATurnModelTakesShortestPathsAndNeverAForbiddenTurn(string routing) => Messages(25, 20, 60).Check(
        trace =>
        {
            foreach (var (line, path) in trace.Zip(Result($"topology: mesh, radix: 5, routing: {routing}, {Traced(trace)}").Column<int[]>("messages", "path")))
            {
                Assert.Equal(Math.Abs((line.Source % 5) - (line.Destination % 5)) + Math.Abs((line.Source / 5) - (line.Destination / 5)), path.Length - 1);
                Assert.DoesNotContain(path.Zip(path.Skip(1), path.Skip(2)), turn => (routing, turn.Second - turn.First, turn.Third - turn.Second) switch
                {
                    ("west-first", not -1, -1) or ("negative-first", > 0, < 0) => true,
                    ("odd-even", 1, 5 or -5) => turn.Second % 5 % 2 == 0,
                    ("odd-even", 5 or -5, -1) => turn.Second % 5 % 2 == 1,
                    _ => false,
                });
            }
        },
        10);

    [Fact]
    public void ADeadlockIsFoundWhileOtherTrafficMoves()
    {
        var ring = Enumerable.Range(0, 4).Select(node => new TraceLine(0, node, (node + 2) % 4, 8));
        var elsewhere = Enumerable.Range(0, 600).Select(message => new TraceLine(0, 9, 8, 5));
        var result = Result($"topology: unidirectional-torus, radix: 4, vcs: 1, {Traced(ring.Concat(elsewhere))}");
        Assert.Equal([0, 1, 2, 3], result.Column<int>("deadlocked", "node"));
        Assert.InRange(result.Number("delivered")!.Value, 190, 200);
        Assert.Contains("Deadlock", Assert.Single(result.Diagnostics).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("routing: unrestricted, topology: mesh, buffer: 3")]
    [InlineData("vcPolicy: any, channelReuse: when-empty, delays: {credit: 3, link: 2}")]
    public void WhatIsCalledDeadlockedNeverMovesAgain(string keys)
    {
        var run = (MeshRun)Reading.Of(Catalog.Default, DesignFiles.Of(Of($"{keys}, workload: open, load: 0.9, length: 6")), [], Budget.Unlimited).Plan
            .Start(new RunOptions(Budget.Unlimited));
        run.RunToEnd(Budget.Unlimited);
        var (fabric, locked) = ((Engine.Mesh.Routers.WormholeFabric)run.Fabric, run.Deadlocked!);
        var fronts = locked.ConvertAll(channel => (fabric.Buffers[channel].Front, fabric.Switches.Channels[channel].Left));
        for (int cycle = 0; cycle < 500; cycle++)
        {
            fabric.Advance(run.Tick + cycle);
        }

        Assert.Equal(fronts, locked.Select(channel => (fabric.Buffers[channel].Front, fabric.Switches.Channels[channel].Left)));
    }

    [Fact]
    public void AnExportedTraceReplaysToTheSameLatencies()
    {
        const string Network = "topology: mesh, radix: [2]";
        var (open, _, exported) = new Runner(Catalog.Default).Run(
            DesignFiles.Of(Of($"{Network}, workload: open, load: 0.7, warmup: 0, cycles: 2000")), export: MeshLab.TraceExport);
        var replayed = Result(Of($"{Network}, traceFile: sent.trace").With(new DesignFile("sent.trace", exported!)));
        var inTime = replayed.Tables["messages"].Rows.Where(row => (long)row[0]! + (long)row[5]! < 2000);
        Assert.Equal(open.Number("created"), replayed.Number("delivered"));
        Assert.Equal(open.Number("latencyMean")!.Value, inTime.Average(row => (long)row[5]!), 9);
    }

    private static Gen<TraceLine[]> Messages(int nodes, int lastCycle, int count) =>
        Gen.Select(Gen.Int[0, lastCycle], Gen.Int[0, nodes - 1], Gen.Int[0, nodes - 1], Gen.Int[1, 9])
            .Select(line => new TraceLine(line.Item1, line.Item2, line.Item3, line.Item4)).Array[count];

    private static string Written(Delays delays) =>
        $"delays: {{inject: {delays.Inject}, route: {delays.Route}, allocate: {delays.Allocate}, "
        + $"switch: {delays.Switch}, link: {delays.Link}, credit: {delays.Credit}}}";
}
