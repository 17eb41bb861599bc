using System.Runtime.CompilerServices;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic;

/// <summary>A count of requests and the sum of their latencies.</summary>
internal record struct LatencySum(long Count, double Sum)
{
    /// <summary>NaN for none.</summary>
    public readonly double Mean => Sum / Count;

    public static LatencySum operator +(LatencySum a, LatencySum b) => new(a.Count + b.Count, a.Sum + b.Sum);

    public void Add(long latency)
    {
        Count++;
        Sum += latency;
    }
}

/// <summary>
/// What the sources see of a run. The measured cycles are those from <paramref name="first"/> up to but not including <paramref name="end"/>.
/// </summary>
internal sealed class Measurements(long first, long end)
{
    public const int Batches = 20;

    private int batch;
    private long createdBefore;

    /// <summary>Requests completed in the measured cycles, to the hot cell and to the others.</summary>
    public LatencySum Hot;
    public LatencySum Cold;

    public LatencySum[] ByBatch { get; } = new LatencySum[Batches];

    public LatencyHistogram Histogram { get; } = new();

    public long MeasuredCreated { get; private set; }

    public long MeasuredDropped { get; private set; }

    public long Completed { get; private set; }

    public long Dropped { get; private set; }

    public long HotCompleted { get; private set; }

    public long HotReplySum { get; private set; }

    public long LastCompletion { get; private set; }

    /// <summary>Cycles from the start of measuring to that of a batch; batch 20 is the end.</summary>
    public static long BatchOffset(int batch, long cycles) => batch * cycles / Batches;

    public bool Covers(long cycle) => cycle >= first && cycle < end;

    /// <summary>Counts the cycle that the network has just ended.</summary>
    /// <param name="hotBelow">The hot addresses are those from <paramref name="hotFrom"/> and below this.</param>
    /// <returns>The cycle's completions, measured or not.</returns>
    [MethodImpl(Column.HotLoop)]
    public (LatencySum Hot, LatencySum Cold) Count(Network network, long hotFrom, long hotBelow)
    {
        long cycle = network.CompletionCycle;
        bool measured = Covers(cycle);
        LatencySum hot = default;
        LatencySum cold = default;
        foreach (int message in network.Completed)
        {
            ref var body = ref network.Pool.Bodies[message];
            long latency = cycle - body.Created;
            if (body.Address < hotBelow && body.Address >= hotFrom)
            {
                hot.Add(latency);
                HotReplySum = unchecked(HotReplySum + body.Value);
            }
            else
            {
                cold.Add(latency);
            }

            if (measured)
            {
                Histogram.Add(latency);
            }
        }

        Completed += network.Completed.Length;
        HotCompleted += hot.Count;
        Dropped += network.Dropped.Length;
        LastCompletion = network.Completed.IsEmpty ? LastCompletion : cycle;
        if (measured)
        {
            AddToBatch(cycle, hot, cold);
        }

        if (network.Measuring)
        {
            MeasuredCreated += network.Created - createdBefore;
            MeasuredDropped += network.Dropped.Length;
        }

        createdBefore = network.Created;
        return (hot, cold);
    }

    private void AddToBatch(long cycle, LatencySum hot, LatencySum cold)
    {
        while (end != TrafficSettings.Never && cycle - first >= BatchOffset(batch + 1, end - first))
        {
            batch++;
        }

        ByBatch[batch] += hot + cold;
        Hot += hot;
        Cold += cold;
    }
}
