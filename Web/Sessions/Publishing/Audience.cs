namespace Latticework.Web.Sessions;

/// <summary>Those who follow a presentation. They get the presenter's own frames, and what of its state is for showing.</summary>
internal sealed class Audience(TimeProvider clock)
{
    /// <summary>A little over twenty frames a second at most, all sent at the same moment so that all are sent the same bytes.</summary>
    private static readonly TimeSpan FrameEvery = TimeSpan.FromMilliseconds(45);

    private readonly HashSet<Viewer> followers = [];
    private PresentationState presentation = new(null);
    private StateParts? state;
    private Frame? frame;
    private long releasedAt;

    public bool IsOpen => presentation.Code is not null;

    public int Count => followers.Count;

    public PresentationState State => presentation with { Viewers = followers.Count };

    public void Open(PresentationState opened) => presentation = opened;

    public void Close()
    {
        var ended = new StateParts(new SessionUpdate { Presentation = presentation = new PresentationState(null) });
        foreach (var follower in followers)
        {
            follower.Tell(ended);
        }

        followers.Clear();
        (state, frame) = (null, null);
    }

    public bool Join(Viewer follower) => IsOpen && followers.Add(follower);

    public bool Leave(Viewer follower) => followers.Remove(follower);

    /// <summary>Takes the presenter's state, less its source, its diagnostics and everything that would lead to the saved design.</summary>
    public void Hear(SessionUpdate whole) => state = !IsOpen ? null : new StateParts(new SessionUpdate
    {
        Document = new DocumentState(whole.Document!.Title, "", [], null, 0, null, false, 0, 0, false, null, false, false),
        Lab = whole.Lab is null ? null : whole.Lab with { Language = null },
        Stage = whole.Stage,
        Transport = whole.Transport,
        Readout = whole.Readout,
        Panels = whole.Panels,
        Tour = whole.Tour,
        Presentation = State,
    });

    /// <summary>Brings up to date each follower that has room. One that has stalled is sent nothing more, so it takes no more memory.</summary>
    /// <returns>How long until the newest frame may go out.</returns>
    public TimeSpan Serve(Frame? newest)
    {
        var wait = newest == frame || followers.Count == 0 ? TimeSpan.MaxValue : FrameEvery - clock.GetElapsedTime(releasedAt);
        if (wait <= TimeSpan.Zero)
        {
            (frame, releasedAt, wait) = (newest, clock.GetTimestamp(), TimeSpan.MaxValue);
        }

        foreach (var follower in followers)
        {
            if (follower.HasRoom && state is not null)
            {
                follower.Tell(state);
                if (frame is not null)
                {
                    follower.Offer(frame);
                }
            }
        }

        return wait;
    }
}
