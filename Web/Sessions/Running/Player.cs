using Latticework.Engine.Labs;

namespace Latticework.Web.Sessions;

/// <summary>The transport: moves an exhibit through time, a slice at a time, so that its session stays able to answer.</summary>
internal sealed class Player(TimeProvider clock)
{
    public const double UsualSpeed = 8;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ManualGlide = TimeSpan.FromMilliseconds(350);

    private long lastAdvance;
    private double owed;
    private long? target;
    private bool toEnd;

    /// <summary>Play was pressed and Pause was not, even if the run has ended since.</summary>
    public bool WantsPlay { get; private set; }

    public bool Playing { get; private set; }

    /// <summary>Steps a second.</summary>
    public double Speed { get; private set; } = UsualSpeed;

    /// <summary>Counts single steps, and jumps by more at any other move: pictures glide only between neighbouring counts.</summary>
    public long Position { get; private set; }

    public TimeSpan Glide => Playing ? TimeSpan.FromSeconds(Math.Min(1 / Speed, 0.6)) : ManualGlide;

    public long? Target => target;

    /// <summary>Where an edited design should open so that the user carries on as before: the tick, or long.MaxValue for the end.</summary>
    public long TickAfterEdit(Exhibit exhibit) => WantsPlay ? 0 : toEnd ? long.MaxValue : target ?? exhibit.Run.Tick;

    public void SetSpeed(double speed) => Speed = double.IsFinite(speed) ? Math.Clamp(speed, 0.1, 1e9) : Speed;

    /// <summary>Takes up a new run, which is already at its tick.</summary>
    public void Begin(bool play, bool atEnd)
    {
        (WantsPlay, Playing, toEnd, target, owed, lastAdvance) = (play, play, atEnd, null, 0, clock.GetTimestamp());
        Position += 2;
    }

    public void Carry() => Begin(WantsPlay, toEnd);

    public void Play(Exhibit exhibit)
    {
        Begin(play: true, atEnd: false);
        (target, owed) = exhibit.AtEnd ? (0, 0) : (null as long?, 1);
        Position -= 2;
    }

    public void Pause() => (WantsPlay, Playing, toEnd, target) = (false, false, false, null);

    public void Seek(long tick, bool thenPlay = false) =>
        (WantsPlay, Playing, target, toEnd) = (thenPlay, thenPlay, tick, tick == long.MaxValue);

    public void Step(Exhibit exhibit)
    {
        // A step that comes while a step back is still being replayed counts from where that will end.
        Finish(exhibit);
        exhibit.Step();
        Position++;
    }

    public void StepBack(Exhibit exhibit)
    {
        Finish(exhibit);
        target = exhibit.StepBack();
        Position += 2;
    }

    /// <summary>Does what is due.</summary>
    /// <returns>How long until more is.</returns>
    public TimeSpan Advance(Exhibit exhibit)
    {
        var started = clock.GetTimestamp();

        // Time that the run could not keep up with is not made up later.
        owed = Math.Min(owed + (clock.GetElapsedTime(lastAdvance, started).TotalSeconds * Speed), 1.5 + (Speed / 20));
        lastAdvance = started;
        if (target is { } tick)
        {
            target = exhibit.Seek(tick, Slice) ? null : tick;
            (owed, Position) = (0, Position + 2);
            return TimeSpan.Zero;
        }

        for (; Playing && owed >= 1 && clock.GetElapsedTime(started) < Slice; owed--)
        {
            exhibit.Step();
            Position++;
            Playing = !exhibit.AtEnd;
            if (exhibit.Presenter.ShouldPause())
            {
                Pause();
            }
        }

        return Playing ? TimeSpan.FromSeconds(Math.Max(0, 1 - owed) / Speed) : TimeSpan.MaxValue;
    }

    private void Finish(Exhibit exhibit)
    {
        if (target < exhibit.Run.Length)
        {
            exhibit.Seek(target.Value, TimeSpan.FromSeconds(1));
        }

        Pause();
    }
}
