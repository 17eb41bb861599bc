using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>One trial's times: each written time drawn once, and summed into regions.</summary>
internal sealed class Draws
{
    private readonly Duration[] times;
    private readonly int[] regionOf;

    public Draws(Embedding embedding)
    {
        var regions = embedding.Lines.SelectMany(line => line.Regions).ToList();
        times = [.. regions.SelectMany(region => region)];
        regionOf = [.. regions.SelectMany((region, index) => Enumerable.Repeat(index, region.Length))];
        (Lengths, Offsets, Drawn) = (new long[regions.Count], new long[times.Length], new long[times.Length]);
    }

    /// <summary>By region, numbered as <see cref="Simulator.FirstRegions"/> says.</summary>
    public long[] Lengths { get; }

    private long[] Offsets { get; }

    private long[] Drawn { get; }

    /// <summary>A trial's draws depend on the seed and its number alone, so every machine, and every study of one, meets the same.</summary>
    public void Draw(long seed, int trial)
    {
        var random = new Rng(seed, trial + 1);
        Array.Clear(Lengths);
        for (var time = 0; time < times.Length; time++)
        {
            Offsets[time] = Lengths[regionOf[time]];
            Lengths[regionOf[time]] += Drawn[time] = times[time].Draw(ref random);
        }
    }

    /// <summary>When one of the written times began and ended in a machine's last trial; null if it never began.</summary>
    /// <param name="time">Counted through all the processors' code.</param>
    public (long Start, long End)? SpanOf(int time, Simulator simulator) => simulator.RegionStarts[regionOf[time]] is var start and not Simulator.Never
        ? (start + Offsets[time], start + Offsets[time] + Drawn[time])
        : null;
}
