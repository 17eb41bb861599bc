using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Scenes;

namespace Latticework.Web.Sessions;

/// <summary>
/// One design, open in one page. Its loop takes commands, moves the run, saves and publishes, in turn. Without a viewer it stands still,
/// and after a while, with everything saved, it ends.
/// </summary>
internal sealed class Session : IDisposable
{
    /// <summary>How long a dropped connection can be away and still find its run and its undo history.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RetryPublishing = TimeSpan.FromMilliseconds(100);

    private readonly Mailbox mailbox = new();
    private readonly SessionServices services;
    private readonly TimeProvider clock;
    private readonly OpenDesign design;
    private readonly Player player;
    private readonly Showing showing;
    private readonly TourGuide guide;
    private readonly Publisher publisher;

    /// <summary>Moves that came during a restart, and are meant for the new run.</summary>
    private readonly Queue<SessionCommand> heldMoves = [];
    private DateTimeOffset expires;
    private DateTimeOffset touched;

    /// <summary>Until when the run stands still, to give other people's their turn.</summary>
    private DateTimeOffset yields;

    /// <param name="saver">Null for a design that is only looked at.</param>
    public Session(Opened opened, Autosaver? saver, SessionServices services)
    {
        (this.services, clock) = (services, services.Clock);
        expires = (touched = clock.GetUtcNow()) + Patience;
        design = new OpenDesign(opened.Design, opened.Example, opened.Shelf, saver, mailbox, clock);
        player = new Player(clock);
        showing = new Showing(services, opened.Example, opened.Moment, player, mailbox);
        guide = new TourGuide(design, showing, player);
        publisher = new Publisher(design, showing, player, guide, clock);
        mailbox.Post(() => showing.Follow(opened.Design));
        if (opened is { Example.Id: "tour", Shelf.IsExample: true, Moment: null })
        {
            Send(new TourTo(0));
        }
    }

    /// <summary>Whether a page has it open. Any thread may ask.</summary>
    public bool HasPage { get; private set; } = true;

    private Exhibit? Exhibit => showing.Broken ? null : showing.Exhibit;

    /// <returns>False if the session has just ended.</returns>
    public bool Attach(Viewer viewer) => mailbox.Post(() =>
    {
        publisher.Watch(viewer);
        (expires, HasPage) = (DateTimeOffset.MaxValue, true);
    });

    /// <summary>Lets a viewer follow the presentation, unless that has ended or is full.</summary>
    public async Task<bool> JoinAsync(Viewer follower)
    {
        try
        {
            return await mailbox.AskAsync(() =>
            {
                publisher.TouchSoon();
                return publisher.Audience.Count < Classroom.ClassLimits.Followers && publisher.Audience.Join(follower);
            });
        }
        catch (ObjectDisposedException)
        {
            return false;
        }
    }

    /// <param name="forGood">The page has left, and will not resume.</param>
    public void Detach(Viewer viewer, bool forGood) => mailbox.Post(() =>
    {
        if (publisher.Viewer == viewer)
        {
            publisher.Watch(null);
            (expires, HasPage) = (clock.GetUtcNow() + (forGood ? TimeSpan.Zero : Patience), false);
        }
        else if (publisher.Audience.Leave(viewer))
        {
            publisher.TouchSoon();
        }
    });

    /// <param name="presentation">Null ends it.</param>
    public void Present(PresentationState? presentation) => mailbox.Post(() =>
    {
        if (presentation is null)
        {
            publisher.Audience.Close();
        }
        else
        {
            publisher.Audience.Open(presentation);
        }

        publisher.Touch(picture: false);
    });

    /// <summary>What is on show, for a fork; null while nothing is. A follower's screen may be at an earlier tick.</summary>
    public Task<(Design Design, Example? Example, Moment Moment)?> NowAsync() => mailbox.AskAsync<(Design, Example?, Moment)?>(() =>
        showing.Now() is var (shown, moment) ? (shown with { Title = design.Design.Title }, design.Example, moment) : null);

    /// <summary>Saves the design, and says which revision is on show and where its run stands.</summary>
    /// <exception cref="Api.ApiException">It cannot be saved.</exception>
    public async Task<(Saved Saved, Moment? Moment)> SaveForLinkAsync()
    {
        mailbox.Post(design.SaveNow);
        while (true)
        {
            var (document, moment) = await mailbox.AskAsync(() => (design.State, showing.Shows(design.Design) ? showing.Now()?.Moment : null));
            if (document.SaveError is not null || !document.Unsaved)
            {
                return document is { SaveError: null, Id: { } id }
                    ? (new Saved(id, document.Revision), moment)
                    : throw new Api.ApiException($"The design must be saved to be shared. {document.SaveError}");
            }

            await Task.Delay(TimeSpan.FromMilliseconds(20), clock);
        }
    }

    /// <summary>Ends as soon as everything is saved.</summary>
    public void Stop() => mailbox.Post(() => expires = DateTimeOffset.MinValue);

    public void Send(SessionCommand command) => mailbox.Post(() => Do(command));

    public void Painted(Viewer viewer) => mailbox.Post(viewer.Painted);

    public Task<HashSet<string>> HiddenLayersAsync() => mailbox.AskAsync(() => new HashSet<string>(Exhibit?.State.Hidden ?? []));

    public Task<Design> DesignAsync() => mailbox.AskAsync(() => design.Design);

    /// <summary>The rows of the design's sweep, if that has been run to its end.</summary>
    public Task<Table?> SweptAsync() =>
        mailbox.AskAsync(() => showing.Shows(design.Design) ? showing.Result?.Tables.GetValueOrDefault(Sweep.Key.Name) : null);

    public Task<Lab?> LabAsync() => mailbox.AskAsync(() => showing.Lab);

    public Task AddAsync(IReadOnlyList<DesignFile> files) => mailbox.AskAsync(() =>
    {
        design.Add(files, showing.Lab);
        design.Events.Add(new SessionEvent(
            files is [var only] ? $"{only.Name} is now beside the design." : $"{files.Count} files are now beside the design."));
        publisher.Touch(picture: false);
        return true;
    });

    /// <summary>A view as the viewer now sees it, or null where none of its panes shows that view.</summary>
    public Task<string?> PictureAsync(string view) => mailbox.AskAsync(() =>
        Exhibit is { } exhibit && publisher.Panes.Requests.FirstOrDefault(pane => pane.View == view) is { } pane && Panes.Draw(exhibit, pane) is { } scene
            ? SvgWriter.Write(scene, title: design.Design.Title)
            : null);

    public async Task RunAsync()
    {
        while (clock.GetUtcNow() < expires || design.Unsaved)
        {
            await mailbox.WaitAsync(Turn());
        }

        mailbox.Close();
        TakeMail();

        // A presentation that only the server's stopping has cut short goes on when the server is back.
        if (expires != DateTimeOffset.MinValue)
        {
            publisher.Audience.Close();
        }
    }

    public void Dispose() => showing.Dispose();

    /// <returns>How long the loop may sleep.</returns>
    private TimeSpan Turn()
    {
        TakeMail();
        List<TimeSpan> waits = [LongestSleep, design.Tend(), design.Unsaved ? TimeSpan.MaxValue : expires - clock.GetUtcNow()];
        Guarded(() =>
        {
            showing.Follow(design.Design);
            if (guide.Tend())
            {
                publisher.Touch(picture: true);
            }

            if (publisher.Viewer is not null && Exhibit is { } exhibit)
            {
                waits.Add(Advance(exhibit));
                showing.Finish(publisher.Results.Wanted || guide.WantsResult);
            }
        });
        var publishAgain = RetryPublishing;
        Guarded(() => publishAgain = publisher.Publish());
        return waits.Append(publishAgain).Min();
    }

    private TimeSpan Advance(Exhibit exhibit)
    {
        var now = clock.GetUtcNow();
        if (player.Playing && publisher.Audience.Count == 0 && now - touched > services.Unattended)
        {
            player.Pause();
        }

        if (now < yields)
        {
            return yields - now;
        }

        var wait = player.Advance(exhibit);
        yields = wait == TimeSpan.MaxValue ? now : clock.GetUtcNow() + services.Turns.Spend(services.Owner, clock.GetUtcNow() - now);
        return wait;
    }

    private void TakeMail()
    {
        var before = (design.State, showing.Diagnostics);
        while (mailbox.TryTake(out var work))
        {
            Guarded(work);
            while (!showing.Restarting && heldMoves.TryDequeue(out var move))
            {
                Guarded(() => Do(move));
            }
        }

        if (design.State with { Files = before.State.Files } != before.State
            || design.Events.Count > 0
            || !showing.Diagnostics.SequenceEqual(before.Diagnostics))
        {
            publisher.Touch(picture: false);
        }
    }

    /// <summary>Whatever a lab throws, the session lives on and the design is saved.</summary>
    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (Exception problem)
        {
            showing.Break(problem);
            publisher.Touch(picture: false);
        }
    }

    private void Do(SessionCommand command)
    {
        touched = clock.GetUtcNow();
        switch (command)
        {
            case SetPanes set:
                publisher.Panes.Set(set.Panes);
                publisher.TouchFrame(picture: false);
                return;
            case Hover hover when Exhibit is { } exhibit:
                (exhibit.State.Hovered, exhibit.State.HoveredSource) = (hover.At, hover.Source);
                publisher.TouchFrame(exhibit.Presenter.DrawsHover);
                return;
            case MoveCaret caret when Exhibit is { } exhibit:
                exhibit.State.Caret = caret.At;
                publisher.TouchFrame(exhibit.Presenter.DrawsHover);
                return;
            case SetSweep { Values: "" } sweep when publisher.Field(sweep.Key) is { } field:
                design.Apply(sweep with { Values = SweepAxis.Suggest(field.Key, field.Value).Written }, showing.Lab);
                break;
            case Edit edit:
                design.Apply(edit, showing.Lab);
                break;
            case TourTo tour:
                guide.GoTo(tour.Step);
                break;
            case ShowFile show:
                publisher.File = show.File;
                break;
            case ShowResults show:
                publisher.Results = show;
                break;
            case SetSpeed set:
                player.SetSpeed(set.TicksPerSecond);
                break;
            case Seek or Drive { Motion: Motion.Step or Motion.StepBack or Motion.RunToEnd } when showing.Restarting:
                heldMoves.Enqueue(command);
                break;
            case Drive { Motion: Motion.Restart }:
                heldMoves.Clear();
                showing.Restart();
                break;
            case Drive { Motion: Motion.Cancel } when player.Target is not null:
                player.Pause();
                break;
            case Drive { Motion: Motion.Cancel }:
                showing.Cancel();
                break;
            case var _ when Exhibit is { } exhibit:
                Do(command, exhibit);
                publisher.Touch(picture: true);
                break;
        }

        publisher.Touch(picture: false);
    }

    private void Do(SessionCommand command, Exhibit exhibit)
    {
        switch (command)
        {
            case Drive { Motion: Motion.Play }:
                player.Play(exhibit);
                break;
            case Drive { Motion: Motion.Pause, Seen: { } seen } when seen < exhibit.Run.Tick:
                player.Seek(seen);
                break;
            case Drive { Motion: Motion.Pause }:
                player.Pause();
                break;
            case Drive { Motion: Motion.Step }:
                player.Step(exhibit);
                break;
            case Drive { Motion: Motion.StepBack }:
                player.StepBack(exhibit);
                break;
            case Drive { Motion: Motion.RunToEnd }:
                player.Seek(long.MaxValue);
                break;
            case Seek seek:
                player.Seek(seek.Tick >= exhibit.Run.Length ? long.MaxValue : seek.Tick);
                break;
            case ShowView show:
                exhibit.ShowView(show.View);
                break;
            case ToggleLayer toggle:
                exhibit.State.Hidden.SymmetricExceptWith([toggle.Layer]);
                break;
            case ScrollPanel scroll:
                exhibit.State.FirstRows[scroll.Panel] = Math.Max(0, scroll.FirstRow);
                break;
            case Pin pin:
                exhibit.Pin(pin.On);
                break;
            case Act act:
                React(exhibit.Handle(act.Gesture), exhibit.Reading.Lab);
                break;
        }
    }

    private void React(Reaction reaction, Lab lab)
    {
        design.Apply(reaction, lab);
        if (reaction.Open is { } other)
        {
            design.Offer(other);
        }

        publisher.Move = reaction.Focus is var (view, area) ? new CameraMove(view, area) : publisher.Move;
        publisher.File = reaction.Reveal?.File ?? publisher.File;
        if (reaction.Seek is { } tick)
        {
            player.Seek(tick);
        }

        if (reaction.Notice is not null || reaction.Reveal is not null)
        {
            design.Events.Add(new SessionEvent(reaction.Notice, Reveal: reaction.Reveal));
        }
    }
}
