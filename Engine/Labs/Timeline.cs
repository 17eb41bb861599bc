using System.Diagnostics;

namespace Latticework.Engine.Labs;

/// <summary>A watched run that can go to any tick: forward by stepping, and back by replay from a checkpoint, with its live changes.</summary>
public sealed class Timeline
{
    private const long CheckpointBytes = 256L << 20;
    private const int MostCheckpoints = 64;

    private readonly Plan plan;
    private readonly RunOptions options;
    private readonly List<(long Tick, Plan Plan, string Label)> changes = [];
    private readonly List<(Run Run, long Bytes)> checkpoints = [];

    /// <summary>Steps that raised the tick by more than one, in order.</summary>
    private readonly List<(long From, long To)> jumps = [];

    /// <summary>How much stepping lies between two checkpoints, and so how long going back takes at most.</summary>
    private TimeSpan spacing;
    private TimeSpan sinceCheckpoint;

    /// <summary>How many of the changes the run has had. One made at tick t applies just before the step from t.</summary>
    private int applied;

    public Timeline(Plan plan, Budget budget, TimeSpan? checkpointSpacing = null)
    {
        this.plan = plan;
        options = new RunOptions(budget, Watched: true);
        spacing = checkpointSpacing ?? TimeSpan.FromMilliseconds(40);
        Run = plan.Start(options);
    }

    /// <summary>Another object after going back.</summary>
    public Run Run { get; private set; }

    /// <summary>What the run began under.</summary>
    public Plan Plan => plan;

    public IReadOnlyList<(long Tick, Plan Plan, string Label)> Changes => changes;

    /// <summary>The tick that the last step came from.</summary>
    public long Previous => Reachable(Math.Max(0, Run.Tick - 1));

    /// <summary>Applies a plan from this tick on. Changes recorded for later ticks belong to a future that no longer comes.</summary>
    public bool TryChange(Plan changed, string label)
    {
        if (Run.Done || !Run.TryChange(changed))
        {
            return false;
        }

        changes.RemoveRange(applied, changes.Count - applied);
        checkpoints.RemoveAll(checkpoint => checkpoint.Run.Tick >= Run.Tick);
        jumps.RemoveAll(jump => jump.From >= Run.Tick);
        changes.Add((Run.Tick, changed, label));
        applied++;
        return true;
    }

    public void Step()
    {
        var (from, started) = (Run.Tick, Stopwatch.GetTimestamp());
        Run.Step();
        ApplyChanges();
        if (Run.Tick > from + 1 && (jumps.Count == 0 || jumps[^1].From < from))
        {
            jumps.Add((from, Run.Tick));
        }

        if (Run.CanCopy && (checkpoints.Count == 0 || checkpoints[^1].Run.Tick < Run.Tick))
        {
            sinceCheckpoint += Stopwatch.GetElapsedTime(started);
            if (sinceCheckpoint >= spacing)
            {
                AddCheckpoint();
            }
        }
    }

    /// <summary>Works toward a tick for about the time allowed.</summary>
    /// <returns>Whether it is there, or at the end of the run.</returns>
    public bool Seek(long tick, TimeSpan? allowed = null)
    {
        if (Run.TrySeek(Math.Clamp(tick, 0, Run.Length)))
        {
            return true;
        }

        var started = Stopwatch.GetTimestamp();
        tick = Reachable(Math.Max(0, tick));
        var (checkpoint, _) = checkpoints.FindLast(each => each.Run.Tick <= tick);
        if (tick < Run.Tick || checkpoint?.Tick > Run.Tick + 1)
        {
            Run = checkpoint is null ? plan.Start(options) : Snapshot.Copy(checkpoint, out _);
            applied = checkpoint is null ? 0 : changes.Count(change => change.Tick <= checkpoint.Tick);
            ApplyChanges();
        }

        while (Run.Tick < tick && !Run.Done)
        {
            Step();
            options.Budget.Check();
            if (Stopwatch.GetElapsedTime(started) > allowed)
            {
                break;
            }
        }

        return Run.Tick >= tick || Run.Done;
    }

    /// <summary>The tick itself, or the start of the idle stretch that holds it.</summary>
    private long Reachable(long tick)
    {
        var before = ~jumps.BinarySearch((tick, long.MinValue)) - 1;
        return before >= 0 && tick < jumps[before].To ? jumps[before].From : tick;
    }

    private void ApplyChanges()
    {
        while (applied < changes.Count && changes[applied].Tick <= Run.Tick)
        {
            Run.TryChange(changes[applied++].Plan);
        }
    }

    private void AddCheckpoint()
    {
        var started = Stopwatch.GetTimestamp();
        checkpoints.Add((Snapshot.Copy(Run, out var bytes), bytes));

        // Copying must stay a small share of the work.
        sinceCheckpoint = -4 * Stopwatch.GetElapsedTime(started) * Math.Sign(spacing.Ticks);
        while (checkpoints.Count > MostCheckpoints || checkpoints.Sum(checkpoint => checkpoint.Bytes) > CheckpointBytes)
        {
            var index = 0;
            checkpoints.RemoveAll(_ => index++ % 2 == 0);
            spacing *= 2;
        }
    }
}
