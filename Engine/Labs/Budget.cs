using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

/// <summary>
/// What long work answers to: cancelling, a time limit, and someone watching its progress. Limits on steps, depth and memory are
/// each lab's own, since they are part of its results. Safe to share between threads.
/// </summary>
/// <param name="progress">Is told the share done, from 0 to 1, from any thread, at most about twenty times a second.</param>
public sealed class Budget(TimeSpan? timeLimit = null, Action<double>? progress = null, CancellationToken cancellation = default) : IShared
{
    private const int ReportEveryMilliseconds = 50;

    private long deadline = timeLimit is { } limit ? Environment.TickCount64 + (long)limit.TotalMilliseconds : long.MaxValue;
    private long nextReport;

    public static Budget Unlimited { get; } = new();

    public CancellationToken Cancellation => cancellation;

    /// <summary>Called at every check, on the working thread. A server that many share holds the work back in it, to give others their turn.</summary>
    public Action? Pace { get; init; }

    /// <summary>Throws once the work is cancelled or out of time. It takes a few nanoseconds; call it every few milliseconds at least.</summary>
    public void Check()
    {
        Pace?.Invoke();
        cancellation.ThrowIfCancellationRequested();
        if (deadline != long.MaxValue && Environment.TickCount64 > deadline)
        {
            throw new DesignException($"The run was stopped at the time limit of {Values.Rounded(timeLimit!.Value.TotalSeconds)} s.");
        }
    }

    /// <summary>As <see cref="Check"/>, and says how far the work is.</summary>
    public void Report(double share)
    {
        Check();
        if (progress is not null && Environment.TickCount64 is var now && now >= nextReport)
        {
            nextReport = now + ReportEveryMilliseconds;
            progress(Math.Clamp(share, 0, 1));
        }
    }

    /// <summary>The budget of one part of the work, which ends when this does and has its own progress.</summary>
    public Budget Part(Action<double>? partProgress) => new(timeLimit, partProgress, cancellation) { deadline = deadline, Pace = Pace };
}
