using CsCheck;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Tests.Numerics;

public class NumericsTests
{
    [Fact]
    public void EveryOrderOfAShuffleIsEquallyLikely()
    {
        var random = new Rng(1);
        var counts = new Dictionary<string, int>();
        for (var round = 0; round < 24_000; round++)
        {
            var letters = "abcd".ToCharArray();
            random.Shuffle<char>(letters);
            counts[new string(letters)] = counts.GetValueOrDefault(new string(letters)) + 1;
        }

        // Chi-squared with 23 degrees of freedom exceeds 49.7 once in a thousand times.
        Assert.Equal(24, counts.Count);
        Assert.InRange(counts.Values.Sum(count => Math.Pow(count - 1000, 2) / 1000), 0, 49.7);
    }

    [Fact]
    public void NeighbouringSeedsAndStreamsShareNoNumbers()
    {
        var firsts = from seed in Enumerable.Range(0, 50) from stream in Enumerable.Range(0, 50) select new Rng(seed, stream).NextUInt64();
        Assert.Equal(2500, firsts.Distinct().Count());
    }

    [Fact]
    public void RunningStatisticsAgreeWithTheTwoPassFormulas() => Gen.Double[-100, 100].Array[20].Check(samples =>
    {
        var statistics = RunningStatistics.Of(samples);
        var deviation = Math.Sqrt(samples.Sum(sample => Math.Pow(sample - samples.Average(), 2)) / 19);
        Assert.Equal(samples.Average(), statistics.Mean, 1e-9);
        Assert.Equal(2.093 * deviation / Math.Sqrt(20), statistics.HalfWidth95, 1e-9);
    });

    [Theory]
    [InlineData(5)]
    [InlineData(50)]
    public void TheConfidenceIntervalHoldsTheMeanNineteenTimesInTwenty(int samples)
    {
        var random = new Rng(samples);
        double Bell() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        var held = Enumerable.Range(0, 2000).Select(_ => RunningStatistics.Of(Enumerable.Range(0, samples).Select(_ => Bell())))
            .Count(each => Math.Abs(each.Mean) <= each.HalfWidth95);
        Assert.InRange(held / 2000.0, 0.935, 0.965);
    }
}
