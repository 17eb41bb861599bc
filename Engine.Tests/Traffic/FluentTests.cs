using CsCheck;
using static Latticework.Engine.Tests.Traffic.TrafficDesigns;

namespace Latticework.Engine.Tests.Traffic;

public sealed class FluentTests
{
    private const string Twins = "0 0 load 0\n0 0 load 1\n0 0 load 7\n0 0 load 9\n0 1 load 13\n0 2 load 7\n0 3 load 9";

    [Theory]
    [InlineData("variant: full-address")]
    [InlineData("variant: full-address, routeOrder: low-first")]
    [InlineData("variant: zero-ghosts")]
    public void EachDistinctKeyReachesMemoryOnceAndInOrder(string variant)
    {
        var lines = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 7], Gen.OneOf("load", "store", "faa"), Gen.Int[0, 30]).Array[1, 120];
        Gen.Select(lines, Gen.Int[1, 4]).Check(each => Check(each.Item1, each.Item2), 60);

        void Check((int Round, int Source, string Op, int Address)[] trace, int depth)
        {
            string text = string.Join('\n', trace.Select(line => $"{line.Round} {line.Source} {line.Op} {line.Address}"));
            var result = Run($"switch: fluent, ports: 8, queueDepth: {depth}, fluent: {{{variant}}}", text);
            var keysByRound =
                trace.DistinctBy(line => (line.Round, line.Op, line.Address)).CountBy(line => line.Round).OrderBy(round => round.Key).ToList();
            Assert.Equal(keysByRound.Select(round => (double)round.Key), result.Numbers("rounds", "round"));
            Assert.Equal(keysByRound.Select(round => (double)round.Value), result.Numbers("rounds", "memoryAccesses"));
            Assert.Equal(trace.Length, result.Metric("memoryAccesses") + result.Metric("combines"));
            Assert.Equal((0, 0, false), (result.Metric("orderViolations"), result.Metric("lost"), (bool)result.Metrics["deadlock"]));
        }
    }

    /// <summary>The packet takes a cycle in each of the n + 1 levels, and the end of the round follows it by one.</summary>
    [Fact]
    public void ALonePacketTakesACycleALevel() => Assert.Equal(6, Run("switch: fluent, ports: 16", "0 3 load 0").Metric("roundCyclesMax"));

    [Fact]
    public void KeylessGhostsCostNoTimeAndLowBitsFirstIsFasterAsKellerAndWalleSay()
    {
        double[] Cycles(string variant) => Run($"switch: fluent, ports: 16, fluent: {{{variant}}}").Numbers("rounds", "cycles");
        double[] whole = Cycles("variant: full-address");
        Assert.Equal(whole, Cycles("variant: zero-ghosts"));
        Assert.True(Cycles("routeOrder: low-first").Average() < 0.7 * whole.Average());
    }

    [Fact]
    public void TheShiftedChipMissesAMergeAndSaysSoInAWarning()
    {
        var result = Run("switch: fluent, ports: 4, queueDepth: 8, fluent: {variant: shifted}", Twins);
        Assert.Equal((5, 6, 1), (result.Metric("distinctKeys"), result.Metric("memoryAccesses"), result.Metric("missedCombines")));
        Assert.Equal(Severity.Warning, Assert.Single(result.Diagnostics).Severity);
    }

    [Fact]
    public void PlayPausesAtTheFirstWrongChoiceAndAtTheMissedMerge()
    {
        var exhibit = Show("switch: fluent, ports: 4, queueDepth: 8, fluent: {variant: shifted}", Twins);
        var pauses = new List<long>();
        while (!exhibit.AtEnd)
        {
            exhibit.Step();
            pauses.AddRange(exhibit.Presenter.ShouldPause() ? [exhibit.Run.Tick] : []);
        }

        Assert.Equal([2, 6], pauses);
    }

    [Fact]
    public void WithoutGhostsShortFifosDeadlock()
    {
        var result = Run("switch: fluent, ports: 16, queueDepth: 1, fluent: {variant: no-ghosts}");
        Assert.Equal(true, result.Metrics["deadlock"]);
        Assert.Contains("deadlock", Assert.Single(result.Diagnostics).Message, StringComparison.Ordinal);
    }
}
