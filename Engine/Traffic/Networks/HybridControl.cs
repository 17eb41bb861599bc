namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// Decides, every 256 cycles, whether a hybrid network buffers or discards. It discards for a period when in the one before
/// some module was sent more than one and a half times what it can take.
/// </summary>
internal sealed class HybridControl(NetworkSettings settings)
{
    private const int Period = 256;
    private const int Threshold = 384;
    private readonly int[] created = new int[settings.Ports];
    private readonly List<long> discardingPeriods = [];
    private long period;
    private int most;

    public void Count(int module) => most = Math.Max(most, ++created[module]);

    /// <summary>Call with rising cycles, before each one's requests are counted. Cycles with no request may be left out.</summary>
    public bool DiscardsIn(long cycle)
    {
        if (cycle / Period != period)
        {
            if ((long)most * Math.Max(settings.PacketLength, settings.MemoryCycle) > Threshold * settings.Copies)
            {
                discardingPeriods.Add(period + 1);
            }

            period = cycle / Period;
            most = 0;
            Array.Clear(created);
        }

        return discardingPeriods.Count > 0 && discardingPeriods[^1] == period;
    }

    /// <summary>How many of the cycles from <paramref name="first"/> up to but not including <paramref name="end"/> were spent discarding.</summary>
    public long DiscardingCycles(long first, long end) =>
        discardingPeriods.Sum(each => Math.Max(0, Math.Min(end, (each + 1) * Period) - Math.Max(first, each * Period)));
}
