using static Latticework.Engine.Tests.Traffic.TrafficDesigns;

namespace Latticework.Engine.Tests.Traffic;

/// <summary>Simulation against closed forms and the papers' figures.</summary>
public sealed class TheoryTests
{
    private const string Ultra3 = "switch: split, alu: decoupled, combining: pairwise, waitBufferFull: stall, packetLength: 2";

    [Theory]
    [InlineData("ports: 64", 13, 6)]
    [InlineData("ports: 27, radix: 3, packetLength: 4, memoryLatency: 5", 14, 6)]
    [InlineData("ports: 4096, radix: 4, replyLength: 3, memoryCycle: 2", 16, 6)]
    [InlineData("ports: 16, packetLength: 3, replies: false", 6, 6)]
    public void AnEmptyNetworkTakesACycleAStage(string keys, double latency, double transit)
    {
        var result = Run(keys, "9007199254740000 5 load 11");
        Assert.Equal((latency, transit), (result.Metric("latencyMean"), result.Metric("transitMean")));
    }

    [Fact]
    public void AnUnbufferedNetworkFollowsPatelsRecurrence()
    {
        var result = Run("switch: unbuffered, load: 1, replies: false, warmup: 20, cycles: 2000");
        double busy = Enumerable.Range(0, 6).Aggregate(1.0, (input, _) => 1 - Math.Pow(1 - (input / 2), 2));
        Assert.Equal(busy, result.Metric("modelThroughput"), 12);
        Assert.Equal((0.3594, 0.4), (Math.Round(busy, 4), Math.Round(result.Metric("modelApprox"), 12)));
        Assert.Equal(1 - Math.Pow(63 / 64.0, 64), result.Metric("modelCrossbar"), 12);
        Near(busy, result.Metric("throughput"), 0.01);
        Near(1 - busy, result.Metric("lossProbability"), 0.01);
    }

    [Theory]
    [InlineData("ports: 16, hotProbability: 0.8, hotModule: 6, load: 1")]
    [InlineData("ports: 27, radix: 3, topology: indirect-cube, hotFraction: 0.3, hotModule: 11, load: 0.7")]
    [InlineData("ports: 16, radix: 4, copies: 2, packetLength: 2, hotFraction: 0.2, load: 1.6")]
    [InlineData("ports: 27, radix: 3, dilation: 2, load: 0.9")]
    public void TheUnbufferedModelIsExactForEveryModule(string keys)
    {
        var result = Run($"switch: unbuffered, replies: false, warmup: 20, cycles: 12000, {keys}");
        Near(result.Metric("modelThroughput"), result.Metric("throughput"), 0.01);
        Assert.All(
            result.Numbers("modules", "rate").Zip(result.Numbers("modules", "modelRate")), rate => Assert.Equal(rate.Second, rate.First, 0.025));
    }

    [Theory]
    [InlineData("ports: 64, load: 0.8", 12)]
    [InlineData("ports: 64, radix: 4, packetLength: 4, copies: 2, load: 0.8", 9)]
    public void TheFirstStageWaitsAsKruskalAndSnirSay(string keys, double transit)
    {
        var result = Run($"queueDepth: unbounded, replies: false, cycles: 12000, {keys}");
        Near(1, result.Numbers("stages", "waitMean")[0], 0.04);
        Near(result.Metric("modelTransitRefined"), result.Metric("transitMean"), 0.04);
        Assert.Equal(transit, result.Metric("modelTransit"), 9);
    }

    [Theory]
    [InlineData("radix: 2, packetLength: 2, load: 0.2", 14.5, 0.5)]
    [InlineData("radix: 4, packetLength: 4, copies: 2, load: 0.4", 11.25, 0.25)]
    [InlineData("radix: 8, packetLength: 8, copies: 6, load: 0.8", 13.15, 0.25)]
    public void TheUltracomputersConfigurationsNeedNoSimulation(string keys, double transit, double cost)
    {
        var result = Run($"ports: 4096, cycles: 0, {keys}");
        Assert.Equal(transit, result.Metric("modelTransit"), 2);
        Assert.Equal(cost, result.Metric("costFactor"), 9);
        Assert.Null(result.Number("throughput"));
    }

    [Theory]
    [InlineData(2, 0.75)]
    [InlineData(4, 0.6553)]
    [InlineData(8, 0.6184)]
    public void InputQueuesSaturateWhereKarolHluchyjAndMorganSay(int ports, double throughput)
    {
        var result = Run($"ports: {ports}, radix: {ports}, switch: input, load: 1, replies: false, cycles: 40000");
        Near(throughput, result.Metric("throughput"), 0.01);
        Assert.Equal(true, result.Metrics["saturated"]);
        Assert.Equal(Severity.Warning, Assert.Single(result.Diagnostics).Severity);
        Assert.DoesNotContain("warmup", result.Diagnostics[0].Message);
    }

    [Fact]
    public void ANetworkThatWasOnlyFillingIsNotSimplyCalledSaturated()
    {
        Assert.Contains("a longer 'warmup'", Assert.Single(Run("ports: 256, load: 0.2, warmup: 0, cycles: 100").Diagnostics).Message);
        Assert.Empty(Run("ports: 256, load: 0.2, warmup: 100, cycles: 100").Diagnostics);
    }

    [Fact]
    public void AHotSpotHoldsEveryoneToPfisterAndNortonsBoundUntilRequestsCombine()
    {
        const string HotSpot = "ports: 32, load: 0.4, hotFraction: 0.2, hotModule: 9, cycles: 5000";
        var (plain, combining) = (Run(HotSpot), Run($"{HotSpot}, combining: pairwise"));
        Assert.Equal(1 / (1 + (0.2 * 31)), plain.Metric("hotSpotBound"), 12);
        Near(plain.Metric("hotSpotBound"), plain.Metric("throughput"), 0.05);
        Assert.All(plain.Numbers("stages", "hotQueueMean"), held => Assert.InRange(held, 3.8, 4));
        Near(0.4, combining.Metric("throughput"), 0.02);
        Assert.Null(combining.Number("hotSpotBound"));
    }

    [Fact]
    public void TheEpp1CarriesNinetyFivePercentAndThirtyWithAHotSpot()
    {
        const string Epp1 = "ports: 256, topology: indirect-cube, queueDepth: 32, load: 1, sourceQueue: 1, replies: false";
        Assert.Equal(0.95, Run($"{Epp1}, cycles: 1000").Metric("throughput"), 0.015);
        Assert.Equal(0.30, Run($"{Epp1}, hotFraction: 0.01, warmup: 0").Metric("throughput"), 0.025);
    }

    [Fact]
    public void TheUltra3AnswersInAboutThirtyCyclesAsFreudenthalsSimulatorsDo()
    {
        var result = Run($"{Ultra3}, ports: 1024, waitBuffer: 8, memoryCycle: 2, load: 0.1, hotFraction: 0.1, warmup: 500, cycles: 1500");
        Near(30, result.Metric("latencyMean"), 0.06);
    }

    [Fact]
    public void PollingKeepsLittlesLawAndAdaptiveQueuesShortenIt()
    {
        const string Polling =
            "ports: 256, waitBuffer: 100, memoryCycle: 4, memoryLatency: 2, outstanding: 1, thinkTime: 8, hotFraction: 1, cycles: 2000";
        var (plain, adaptive) = (Run($"{Ultra3}, {Polling}"), Run($"{Ultra3}, {Polling}, adaptive: true"));
        Near(256, plain.Metric("bandwidth") * (plain.Metric("latencyMean") + 8), 0.04);
        Near(250, plain.Numbers("stages", "hotCombineRate")[^1], 0.02);
        Assert.True(adaptive.Metric("latencyMean") < 0.75 * plain.Metric("latencyMean"));
    }

    /// <summary>One 2 × 2 switch is the one network in which the chain approximates nothing.</summary>
    [Theory]
    [InlineData("sharedBuffer: 3, load: 0.9")]
    [InlineData("sharedBuffer: 4, load: 1, hotFraction: 0.3")]
    [InlineData("sharedBuffer: 3, load: 0.8, flowControl: local")]
    public void TheMarkovChainIsExactForOneSwitch(string keys)
    {
        var result = Run($"ports: 2, switch: shared, sourceQueue: 0, replies: false, cycles: 60000, {keys}");
        Near(result.Metric("modelThroughput"), result.Metric("throughput"), 0.01);
        Near(result.Metric("modelTransit"), result.Metric("transitMean"), 0.015);
    }

    [Theory]
    [InlineData("radix: 2, sharedBuffer: 4")]
    [InlineData("radix: 4, sharedBuffer: 8, hotFraction: 0.01")]
    public void TheMarkovChainIsALittleOptimisticForANetwork(string keys)
    {
        var result = Run($"switch: shared, load: 1, sourceQueue: 0, replies: false, cycles: 3000, {keys}");
        Assert.InRange(result.Metric("modelThroughput") / result.Metric("throughput"), 0.98, 1.25);
    }

    [Theory]
    [InlineData("pattern: identity")]
    [InlineData("outstanding: 2")]
    [InlineData("hotFraction: 0.1, hotStop: 50")]
    [InlineData("switch: unbuffered, retry: true")]
    [InlineData("switch: unbuffered, memoryCycle: 2")]
    [InlineData("switch: shared, sharedLimit: 3")]
    [InlineData("load: 1")]
    public void AModelThatDoesNotApplyGivesNoMetric(string keys) =>
        Assert.Equal(["stageCount", "switchCount", "costFactor"], Run($"cycles: 0, {keys}").Metrics.Keys);

    [Theory]
    [InlineData("topology: omega, pattern: identity", 1)]
    [InlineData("topology: omega, pattern: complement", 1)]
    [InlineData("topology: omega, pattern: reversal", 0.25)]
    [InlineData("topology: omega, pattern: transpose", 0.25)]
    [InlineData("topology: cube, pattern: shuffle", 0.5)]
    [InlineData("pattern: [3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3]", 1 / 16.0)]
    public void APermutationRunsAtThePaceOfItsBusiestLink(string keys, double throughput) =>
        Near(throughput, Run($"ports: 16, load: 1, replies: false, warmup: 300, cycles: 800, {keys}").Metric("throughput"), 0.02);

    [Fact]
    public void ConfidenceIntervalsComeFromTwentyBatches()
    {
        var result = Run("ports: 16, warmup: 100, cycles: 1010");
        double[] batches = result.Numbers("timeline", "throughput");
        double deviation = Math.Sqrt(batches.Sum(batch => Math.Pow(batch - batches.Average(), 2)) / 19);
        Assert.Equal(Enumerable.Range(0, 20).Select(batch => 100.0 + (batch * 1010 / 20)), result.Numbers("timeline", "cycle"));
        Assert.Equal(2.093 * deviation / Math.Sqrt(20), result.Metric("throughputCi"), 12);
    }

    [Fact]
    public void PercentilesAreByNearestRank()
    {
        var result = Run("ports: 2, replies: false", string.Concat(Enumerable.Repeat("0 0 load 0\n", 201)));
        Assert.Equal([1, 101, 199, 201], ((string[])["Min", "P50", "P99", "Max"]).Select(name => result.Metric("latency" + name)));
    }
}
