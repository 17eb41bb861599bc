using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>
/// Ends a script that does not end itself. Steps are counted. As one step may be long, a script that is still looping is also stopped
/// once it has had so much time by the clock and half of that on the processor, which a busy machine alone does not bring about.
/// </summary>
internal sealed class RunawayGuard(Budget budget)
{
    private const int Seconds = 8;

    private int steps;
    private long started;
    private bool overdue;

    /// <summary>Taken only once a script has run for a while, as asking costs more than most scripts do.</summary>
    private TimeSpan? processorAtFirstSecond;

    public void Restart() => (steps, started, overdue, processorAtFirstSecond) = (0, Environment.TickCount64, false, null);

    /// <summary>A turn of a loop, or a call of the script's own function.</summary>
    public void Turn()
    {
        if (Count() % 256 == 0)
        {
            Check();
        }

        if (overdue)
        {
            throw LayoutLimits.Exceeded(Seconds, "seconds for a script's loops and functions");
        }
    }

    /// <summary>A call of a built-in function, once it has returned.</summary>
    /// <param name="excused">Milliseconds that went into reading files, which happens only once.</param>
    public void Called(long excused)
    {
        started += excused;
        Count();
        Check();
    }

    private int Count() => ++steps <= LayoutLimits.Steps ? steps : throw LayoutLimits.Exceeded(LayoutLimits.Steps, "steps (loop turns and calls)");

    private void Check()
    {
        budget.Check();
        if (Environment.TickCount64 - started is var elapsed and > 1000)
        {
            processorAtFirstSecond ??= Environment.CpuUsage.TotalTime;
            overdue = elapsed > Seconds * 1000 && (Environment.CpuUsage.TotalTime - processorAtFirstSecond.Value).TotalSeconds > Seconds / 2;
        }
    }
}
