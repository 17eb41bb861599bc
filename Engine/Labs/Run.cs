namespace Latticework.Engine.Labs;

/// <param name="Watched">Someone will look at the run, so it keeps what its pictures need. Its result is the same either way.</param>
/// <param name="Export">The format that will be asked of <see cref="Run.Export"/>, for one that needs a record kept from the start.</param>
public sealed record RunOptions(Budget Budget, bool Watched = false, string? Export = null) : IShared
{
    /// <summary>The layers that the user has switched off, for an export that is a picture.</summary>
    public IReadOnlySet<string> Hidden { get; init; } = new HashSet<string>();
}

/// <summary>A design that has been read and checked. It never changes, and may start many runs on many threads.</summary>
public abstract class Plan : IShared
{
    /// <summary>In the lab's own unit: see <see cref="Lab.WorkLimit"/>.</summary>
    public virtual double Work => 0;

    /// <summary>Built-in texts that the design uses, such as libraries. The editor has a tab for each, and an edit makes it a file of the design.</summary>
    public virtual IReadOnlyList<DesignFile> BuiltInFiles => [];

    /// <summary>Adds to the design's result what only its whole sweep can tell, such as a fit.</summary>
    public virtual void Conclude(Table sweep, RunResult result)
    {
    }

    /// <summary>A run at its first tick. A run that can <see cref="Run.TrySeek"/> may do all its work here and start at its last.</summary>
    public abstract Run Start(RunOptions options);
}

/// <summary>
/// A model in progress. The same plan, and the same changes at the same ticks, always give the same run, so going back is replay.
/// Any member may throw a <see cref="Designs.DesignException"/>.
/// </summary>
public abstract class Run
{
    /// <summary>From 0. A step raises it, by more than one where it skips an idle stretch.</summary>
    public abstract long Tick { get; }

    /// <summary>The last tick or, until that is known, an estimate for the scrubber.</summary>
    public abstract long Length { get; }

    public abstract bool Done { get; }

    /// <summary>Whether <see cref="Snapshot"/> can copy the run, which makes going back in a long one quick.</summary>
    public virtual bool CanCopy => false;

    /// <summary>An error that a watched run ends in, and holds back so that its picture can show the place. Its result is then that error.</summary>
    public virtual Designs.DesignException? Fault => null;

    /// <summary>
    /// Work that a watched run has put off so that its picture comes first, or null once there is none. The workbench does it on another
    /// thread while the run is on show, with a progress bar, and then draws again. <see cref="Report"/> must not rely on that.
    /// </summary>
    public virtual (string Title, Action<Budget> Work)? Afterwork => null;

    /// <summary>Never called once the run is <see cref="Done"/>.</summary>
    public abstract void Step();

    /// <summary>Goes straight to a tick from 0 to <see cref="Length"/>, where the run can do so without replay.</summary>
    public virtual bool TrySeek(long tick) => false;

    /// <summary>Carries on under a plan that differs in live keys alone, or returns false to be restarted.</summary>
    public virtual bool TryChange(Plan plan) => false;

    public virtual void RunToEnd(Budget budget)
    {
        if (!Done && TrySeek(Length) && Done)
        {
            return;
        }

        while (!Done)
        {
            Step();
            budget.Report((double)Tick / Math.Max(1, Length));
        }
    }

    /// <summary>Fills in the result of a run that is done. It may be asked more than once.</summary>
    public abstract void Report(RunResult result);

    /// <summary>Writes one of <see cref="Lab.Exports"/> for a run that is done, and leaves the stream open.</summary>
    public virtual void Export(string format, Stream output) => throw new NotSupportedException($"No writer for '{format}'.");
}
