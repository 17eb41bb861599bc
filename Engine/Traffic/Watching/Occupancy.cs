using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Watching;

/// <summary>The mean length of every queue over the measured cycles.</summary>
internal sealed class Occupancy(Network network)
{
    private readonly long[][] sums = [.. network.Stages.Select(stage => new long[stage.QueueCount])];
    private long firstCycle = -1;
    private long lastCycle;

    public void Sample()
    {
        if (!network.Measuring)
        {
            return;
        }

        firstCycle = firstCycle < 0 ? network.Now : firstCycle;
        lastCycle = network.Now;
        foreach (var stage in network.Stages.Where(stage => stage.Held > 0))
        {
            var sum = sums[stage.Index];
            for (int queue = 0; queue < sum.Length; queue++)
            {
                sum[queue] += stage.Length(queue);
            }
        }
    }

    public double Mean(int stage, int queue) => sums[stage][queue] / (double)(lastCycle - firstCycle + 1);
}
