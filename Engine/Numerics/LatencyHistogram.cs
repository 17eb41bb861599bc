using System.Runtime.CompilerServices;

namespace Latticework.Engine.Numerics;

/// <summary>How many messages had each latency, exactly.</summary>
internal sealed class LatencyHistogram
{
    private const int DenseLimit = 1 << 20;
    private readonly Dictionary<long, long> sparse = [];
    private long[] dense = new long[64];

    /// <summary>The latencies that occurred, shortest first.</summary>
    public List<(long Latency, long Count)> Counts()
    {
        var counts = new List<(long Latency, long Count)>();
        for (int latency = 0; latency < dense.Length; latency++)
        {
            if (dense[latency] > 0)
            {
                counts.Add((latency, dense[latency]));
            }
        }

        if (sparse.Count > 0)
        {
            counts.AddRange(sparse.Select(each => (each.Key, each.Value)).Order());
        }

        return counts;
    }

    /// <summary>By nearest rank; 0 gives the least and 100 the greatest. Null for no messages.</summary>
    public long? Percentile(int percent)
    {
        var counts = Counts();
        long total = 0;
        foreach (var (_, count) in counts)
        {
            total += count;
        }

        long rank = ((total * percent) + 99) / 100;
        foreach (var (latency, count) in counts)
        {
            rank -= count;
            if (rank <= 0)
            {
                return latency;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long latency)
    {
        if (latency < dense.Length)
        {
            dense[latency]++;
        }
        else
        {
            AddLong(latency);
        }
    }

    private void AddLong(long latency)
    {
        if (latency < DenseLimit)
        {
            Array.Resize(ref dense, (int)latency * 2);
            dense[latency]++;
        }
        else
        {
            sparse[latency] = sparse.GetValueOrDefault(latency) + 1;
        }
    }
}
