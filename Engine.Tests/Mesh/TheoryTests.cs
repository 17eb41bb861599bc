using static Latticework.Engine.Tests.Mesh.Samples;

namespace Latticework.Engine.Tests.Mesh;

public sealed class TheoryTests
{
    [Theory]
    [InlineData("1")]
    [InlineData("unbounded")]
    public void TheOnlyWaitBetweenTwoNodesIsThatOfAGeoD1Queue(string buffer) =>
        Result($"topology: mesh, radix: [2], buffer: {buffer}, workload: open, load: 0.6, length: 4, cycles: 200000")
            .Near("latencyMean", 6 + (0.6 * 3 / (2 * 0.4)), 0.02);

    [Theory]
    [InlineData("topology: mesh", 16 / 3.0, 63 / 128.0)]
    [InlineData("topology: mesh, pattern: transpose", 6, 1 / 7.0)]
    [InlineData("topology: mesh, pattern: tornado", 7.5, 1 / 3.0)]
    [InlineData("topology: torus", 256 / 63.0, 63 / 64.0)]
    [InlineData("topology: unidirectional-torus, selfTraffic: true", 7, 1 / 3.5)]
    [InlineData("topology: hypercube, dimensions: 5, pattern: complement", 5, 1)]
    public void DistanceAndCapacityHaveTheirClosedForms(string keys, double distance, double capacity)
    {
        var result = Result($"{keys}, workload: open, warmup: 0, cycles: 20");
        result.Near("distanceMean", distance, 1e-9);
        result.Near("capacity", capacity, 1e-9);
    }

    [Theory]
    [InlineData("radix: [9, 4], hotFraction: 0.03, hotNode: 7, locality: 0.1")]
    [InlineData("radix: [8, 2], pattern: bit-reverse, routing: xy")]
    [InlineData("topology: unidirectional-torus, radix: 4, locality: 0.5, pattern: shuffle")]
    public void TheSimulationLoadsTheLinksAsTheTrafficMatrixSays(string keys)
    {
        var result = Result($"{keys}, workload: open, load: 0.1, length: 1, warmup: 100, cycles: 20000");
        result.Near("hopsMean", result.Number("distanceMean")!.Value, 0.015);
        double busiest = result.Column<double>("nodes", "received").Append(result.Number("linkUtilizationMax")!.Value).Max();
        result.Near("capacity", 0.1 / busiest, 0.06);
    }

    [Theory]
    [InlineData(1, 20, 0.346, 32.98, 0.3424, 33.54)]
    [InlineData(1, 100, 0.769, 25.36, 0.765, 25.88)]
    [InlineData(4, 33.3, 0.7501, 105.88, 0.8416, 90.55)]
    public void TableThreeBIsReproduced(int outstanding, double think, double efficiency, double time, double modelEfficiency, double modelTime)
    {
        var result = Result($"injection: per-channel, outstanding: {outstanding}, thinkTime: {Values.Exact(think)}, cycles: 12000");
        result.Near("efficiency", efficiency, 0.03);
        result.Near("networkTime", time, 0.04);
        result.Near("modelEfficiency", modelEfficiency, 0.015);
        result.Near("modelNetworkTime", modelTime, 0.025);
    }

    [Fact]
    public void TheModelHasTableFivesUnfairness()
    {
        var result = Result("method: model, outstanding: 4, thinkTime: 25");
        result.Near("modelEfficiencyMax", 0.6862, 0.01);
        result.Near("modelEfficiencyMin", 0.4753, 0.03);
        Assert.Null(result.Number("throughput"));
    }

    [Theory]
    [InlineData("radix: [4, 2, 3]")]
    [InlineData("topology: mesh, radix: 3, buffer: unbounded, injection: per-channel, hotFraction: 0.5")]
    public void InAnIdleNetworkTheModelGivesTheLoneLatencies(string keys)
    {
        var result = Result($"{keys}, method: model, thinkTime: 1e8");
        result.Near("modelResponseTime", (2 * (result.Number("distanceMean")!.Value + 1)) + (0.8 * (3 + 9 + 4)) + (0.2 * (11 + 3 + 8)), 1e-5);
    }

    [Fact]
    public void TheUnboundedModelFollowsTheSimulation()
    {
        var result = Result("radix: 4, buffer: unbounded, outstanding: 4, thinkTime: 15");
        result.Near("modelEfficiency", result.Number("efficiency")!.Value, 0.06);
    }

    [Fact]
    public void OneRequestOutObeysLittlesLaw()
    {
        var result = Result("radix: 4, method: simulation, thinkTime: 10, memoryTime: 9, readLatency: 0");
        result.Near("efficiency", 10 / (10 + result.Number("responseTime")!.Value), 0.02);
    }
}
