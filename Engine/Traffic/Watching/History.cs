namespace Latticework.Engine.Traffic.Watching;

/// <summary>Completions against time, for the live plots: a fixed number of bins that widen as the run goes on.</summary>
internal sealed class History
{
    private const int BinCount = 512;
    private readonly (LatencySum Hot, LatencySum Cold)[] bins = new (LatencySum, LatencySum)[BinCount];
    private long last;

    /// <summary>Cycles in a bin.</summary>
    public long Width { get; private set; } = 1;

    /// <summary>The bins in use. The last may be partly filled.</summary>
    public int Count => (int)(last / Width) + 1;

    public void Add(long cycle, LatencySum hot, LatencySum cold)
    {
        for (; cycle / Width >= BinCount; Width *= 2)
        {
            for (int bin = 0; bin < BinCount / 2; bin++)
            {
                bins[bin] = (bins[2 * bin].Hot + bins[(2 * bin) + 1].Hot, bins[2 * bin].Cold + bins[(2 * bin) + 1].Cold);
            }

            Array.Clear(bins, BinCount / 2, BinCount / 2);
        }

        last = cycle;
        bins[cycle / Width].Hot += hot;
        bins[cycle / Width].Cold += cold;
    }

    /// <summary>The completions of about the last <paramref name="cycles"/> cycles up to the end of a bin.</summary>
    public (long LastCycle, long Cycles, LatencySum Hot, LatencySum Cold) Window(int lastBin, long cycles)
    {
        int first = (int)Math.Max(0, lastBin - Math.Max(1, cycles / Width));
        LatencySum hot = default;
        LatencySum cold = default;
        foreach (var bin in bins.AsSpan(first..(lastBin + 1)))
        {
            hot += bin.Hot;
            cold += bin.Cold;
        }

        long end = Math.Min(last + 1, (lastBin + 1) * Width);
        return (end - 1, end - (first * Width), hot, cold);
    }
}
