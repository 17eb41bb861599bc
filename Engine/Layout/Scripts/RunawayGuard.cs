using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>
/// Ends a script that does not end itself. Steps are counted; and as one step may be long, a script is also stopped once it
/// has had so much time both by the clock and on the processor, which a busy machine alone does not bring about.
/// </summary>
internal sealed class RunawayGuard(Budget budget)
{
    private const int Seconds = 8;

    private int steps;
    private long started;

    /// <summary>Taken only once a script has run for a while, as asking costs more than most scripts do.</summary>
    private TimeSpan? processorAtFirstSecond;

    public void Restart() => (steps, started, processorAtFirstSecond) = (0, Environment.TickCount64, null);

    /// <summary>A turn of a loop, or a call.</summary>
    public void Step()
    {
        if (++steps > LayoutLimits.Steps)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.Steps, "steps (loop turns and calls)");
        }

        if ((steps & 0xFF) == 0)
        {
            Check();
        }
    }

    /// <param name="excused">Milliseconds that went into reading files, which happens only once.</param>
    public void Check(long excused = 0)
    {
        budget.Check();
        started += excused;
        var elapsed = Environment.TickCount64 - started;
        if (elapsed < 1000)
        {
            return;
        }

        processorAtFirstSecond ??= Environment.CpuUsage.TotalTime;
        if (elapsed > Seconds * 1000 && steps > 64 && (Environment.CpuUsage.TotalTime - processorAtFirstSecond.Value).TotalSeconds > Seconds - 1)
        {
            throw LayoutLimits.Exceeded(Seconds, "seconds for a script");
        }
    }
}
