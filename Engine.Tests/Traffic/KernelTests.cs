using CsCheck;
using Latticework.Engine.Labs;
using Latticework.Engine.Traffic;
using static Latticework.Engine.Tests.Traffic.TrafficDesigns;

namespace Latticework.Engine.Tests.Traffic;

public sealed class KernelTests
{
    private static readonly Gen<(int Ports, int Radix)> Shapes = Gen.OneOf((2, 2), (4, 2), (8, 2), (16, 2), (9, 3), (27, 3), (4, 4), (16, 4));

    private static readonly Gen<string> Wiring = Keys(
        "topology: omega|cube|indirect-cube|butterfly",
        "copies: 1|1|2|3",
        "flowControl: global|local",
        "queueDepth: 1|2|4|unbounded",
        "retry: true|false");

    private static readonly Gen<string> Timing =
        Keys("packetLength: 1|1|2|3", "replyLength: 1|1|2|4", "memoryCycle: 1|1|2|5", "memoryLatency: 1|1|3|7");

    public static TheoryData<string> Switches =>
    [
        "switch: output|split; replies: true|false",
        "switch: input; replies: true|false",
        "switch: shared; sharedBuffer: 1|3|6|unbounded; sharedLimit: 1|2|unbounded; replies: true|false",
        "switch: unbuffered; replies: true|false",
        "switch: output|split; combining: pairwise|3-way|unlimited; combineOps: all|same; "
            + "alu: coupled|decoupled; adaptive: false|true|2; waitBuffer: 0|1|3|32",
        "switch: output|split; combining: pairwise; waitBufferFull: stall; alu: coupled|decoupled; adaptive: false|true; waitBuffer: 1|2|8",
    ];

    [Theory]
    [MemberData(nameof(Switches))]
    public void EveryRequestFaresAsInThePlainNetwork(string choices)
    {
        var designs = Gen.Select(Wiring, Timing, Keys(choices.Split("; ")), (wiring, timing, kind) => $"{wiring}, {timing}, {kind}");
        WithTraces(designs, requests: 90, cycles: 12).Check(each => Compare(each.Keys, each.Trace), 100);
    }

    [Fact]
    public void DilatedLinksFareAsInThePlainNetwork()
    {
        var designs = Gen.Select(Wiring, Keys("switch: unbuffered", "replies: false", "dilation: 2|3|8"), (wiring, kind) => $"{wiring}, {kind}");
        WithTraces(designs, requests: 90, cycles: 4).Check(each => Compare(each.Keys, each.Trace), 60);
    }

    [Fact]
    public void AHybridNetworkChangesOverAsThePlainOneDoes()
    {
        var designs = Keys("switch: hybrid", "memoryCycle: 6|9", "retry: true|false", "flowControl: global|local", "replies: true|false");
        var results = new List<RunResult>();
        WithTraces(designs, requests: 400, cycles: 600).Check(each => results.Add(Compare(each.Keys, each.Trace)), 14);
        Assert.Contains(results, result => result.Metric("unbufferedFraction") > 0);
        Assert.Contains(results, result => result.Metric("unbufferedFraction") == 0);
    }

    [Theory]
    [MemberData(nameof(Switches))]
    public void UnderRandomArbitrationEveryRequestEndsOnceAndInSomeSerialOrder(string choices)
    {
        var traffic =
            Keys("ports: 16", "load: 0.3|1", "hotFraction: 0.1|0.8", "outstanding: 0|0|3", "sourceQueue: 0|1|16", "warmup: 10", "cycles: 150");
        Gen.Select(Wiring, Timing, Keys(choices.Split("; ")), traffic, (a, b, c, d) => $"{a}, {b}, {c}, {d}").Check(Balances, 40);

        static void Balances(string keys)
        {
            var result = Run(keys);
            double hot = result.Metric("hotCompleted");
            Assert.Equal(result.Metric("created"), result.Metric("completed") + result.Metric("dropped") + result.Metric("unsent"));
            Assert.Equal(result.Metric("completed"), result.Metric("memoryAccesses") + result.Metric("combines"));
            Assert.Equal((hot, hot * (hot - 1) / 2), (result.Metric("hotValue"), result.Metric("hotReplySum")));
        }
    }

    [Fact]
    public void RandomArbitrationFavoursNoInput()
    {
        string trace = string.Concat(Enumerable.Range(0, 3000).Select(line => $"{line / 3 * 10} {line % 3} load 0\n"));
        foreach (string kind in (string[])["output", "input"])
        {
            var latencies = Run($"ports: 3, radix: 3, switch: {kind}", trace).Numbers("requests", "latency");
            Assert.All([0, 1, 2], source => Near(4, latencies.Where((_, line) => line % 3 == source).Average(), 0.025));
        }
    }

    [Fact]
    public void ACycleAllocatesNothingOnceTheQueuesHaveFilled()
    {
        var run = Read("load: 0.6, hotFraction: 0.2, combining: pairwise").Plan.Start(new RunOptions(Budget.Unlimited));
        long[] allocated = new long[8];
        for (int stretch = 0; stretch < allocated.Length; stretch++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int cycle = 0; cycle < 300; cycle++)
            {
                run.Step();
            }

            allocated[stretch] = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Contains(0, allocated);
    }

    /// <summary>One value for each key, from "key: this|that".</summary>
    private static Gen<string> Keys(params string[] choices) => choices
        .Select(choice => choice.Split(": "))
        .Select(key => Gen.OneOf(key[1].Split('|')).Select(value => $"{key[0]}: {value}"))
        .Aggregate((all, next) => Gen.Select(all, next, (before, key) => $"{before}, {key}"));

    private static Gen<(string Keys, string Trace)> WithTraces(Gen<string> designs, int requests, int cycles) =>
        from keys in designs
        from shape in Shapes
        from addresses in Gen.OneOf(1, 3, 3 * shape.Ports)
        from lines in Gen.Select(
            Gen.Int[0, cycles],
            Gen.Int[0, shape.Ports - 1],
            Gen.OneOf("load", "store", "faa", "faa"),
            Gen.Int[0, addresses - 1],
            Gen.Long,
            (cycle, source, op, address, value) => FormattableString.Invariant($"{cycle} {source} {op} {address} {value}")).Array[1, requests]
        select ($"ports: {shape.Ports}, radix: {shape.Radix}, arbitration: oldest, {keys}", string.Join('\n', lines));

    private static RunResult Compare(string keys, string trace)
    {
        var plan = (NetworkPlan)Read(keys, trace).Plan;
        var plain = new PlainNetwork(plan.Network, plan.Traffic.Retry, plan.Traffic.Trace!.Lines);
        var result = Run(keys, trace);
        void Same<T>(IEnumerable<T> expected, IEnumerable<T> actual, string what) =>
            Assert.True(expected.SequenceEqual(actual), $"{what} differs with {keys}\n{trace}");

        var table = result.Tables["requests"];
        var memory = result.Tables["memory"];
        double linkCycles = plan.Network.Width * (result.Metric("finishCycle") + 1);
        Same(plain.Requests.Select(request => (object?)request.Completed), table.Column("completed"), "completion");
        Same(plain.Requests.Select(request => request.Dropped ? null : (object)request.Reply), table.Column("reply"), "a reply");
        Same(memory.Column("address").Select(address => (object?)plain.Memory.GetValueOrDefault((long)address!)), memory.Column("value"), "memory");
        Same(plain.Combines, result.Numbers("stages", "combines"), "combines");
        Same(plain.WaitBufferMax, result.Numbers("stages", "waitBufferMax"), "waitBufferMax");
        Same(plain.HeldSum.Select(held => held / linkCycles), result.Numbers("stages", "queueMean"), "queueMean");
        Same(plain.Waits.Select(waits => waits.Average()), result.Numbers("stages", "waitMean"), "waitMean");
        Same(
            plain.Waits.Select(waits => waits.Count * plan.Network.PacketLength / linkCycles),
            result.Numbers("stages", "utilization"),
            "utilization");
        Assert.Equal(plain.Transits.Average(), result.Metric("transitMean"));
        return result;
    }
}
