using Latticework.Engine.Labs;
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
    private readonly TimeProvider clock;
    private readonly OpenDesign design;
    private readonly Player player;
    private readonly Showing showing;
    private readonly Publisher publisher;
    private DateTimeOffset expires;

    public Session(Catalog catalog, Autosaver saver, Design opened, Example? example, Shelf shelf, TimeProvider clock, ILogger log)
    {
        this.clock = clock;
        expires = clock.GetUtcNow() + Patience;
        design = new OpenDesign(opened, example, shelf, saver, mailbox, clock);
        player = new Player(clock);
        showing = new Showing(catalog, example, player, mailbox, log);
        publisher = new Publisher(design, showing, player, clock);
        mailbox.Post(() => showing.Follow(opened));
    }

    private Exhibit? Exhibit => showing.Broken ? null : showing.Exhibit;

    /// <returns>False if the session has just ended.</returns>
    public bool Attach(Viewer viewer) => mailbox.Post(() =>
    {
        publisher.Watch(viewer);
        expires = DateTimeOffset.MaxValue;
    });

    /// <param name="forGood">The page has left, and will not resume.</param>
    public void Detach(string connection, bool forGood) => mailbox.Post(() =>
    {
        if (publisher.Viewer?.Connection == connection)
        {
            publisher.Watch(null);
            expires = clock.GetUtcNow() + (forGood ? TimeSpan.Zero : Patience);
        }
    });

    /// <summary>Ends as soon as everything is saved.</summary>
    public void Stop() => mailbox.Post(() => expires = DateTimeOffset.MinValue);

    public void Send(SessionCommand command) => mailbox.Post(() => Do(command));

    public void Painted() => mailbox.Post(() => publisher.Viewer?.Painted());

    public Task<HashSet<string>> HiddenLayersAsync() => mailbox.AskAsync(() => new HashSet<string>(Exhibit?.State.Hidden ?? []));

    public Task<Design> DesignAsync() => mailbox.AskAsync(() => design.Design);

    public Task<Lab?> LabAsync() => mailbox.AskAsync(() => showing.Lab);

    public Task AddAsync(IReadOnlyList<DesignFile> files) => mailbox.AskAsync(() =>
    {
        design.Add(files, showing.Lab);
        design.Events.Add(new SessionEvent(files is [var only] ? $"{only.Name} is now beside the design." : $"{files.Count} files are now beside the design."));
        publisher.Touch(picture: false);
        return true;
    });

    /// <summary>A view as the viewer now sees it, or null where none of its panes shows that view.</summary>
    public Task<string?> PictureAsync(string view) => mailbox.AskAsync(() =>
        Exhibit is { } exhibit && publisher.Viewer?.Frames.Panes.FirstOrDefault(pane => pane.View == view) is { } pane && FrameWriter.Draw(exhibit, pane) is { } scene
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
            if (publisher.Viewer is not null && Exhibit is { } exhibit)
            {
                waits.Add(player.Advance(exhibit));
                showing.Finish(publisher.Results.Wanted);
            }
        });
        var publishAgain = RetryPublishing;
        Guarded(() => publishAgain = publisher.Publish());
        return waits.Append(publishAgain).Min();
    }

    private void TakeMail()
    {
        var before = (design.State, showing.Diagnostics);
        while (mailbox.TryTake(out var work))
        {
            Guarded(work);
        }

        if (design.State with { Files = before.State.Files } != before.State || !showing.Diagnostics.SequenceEqual(before.Diagnostics))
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
        switch (command)
        {
            case SetPanes set:
                publisher.Viewer?.Frames.SetPanes(set.Panes);
                publisher.TouchFrame(picture: false);
                return;
            case Hover hover when Exhibit is { } exhibit:
                (exhibit.State.Hovered, exhibit.State.HoveredSource) = (hover.At, hover.Source);
                publisher.TouchFrame(exhibit.Presenter.DrawsHover);
                return;
            case MoveCaret caret when Exhibit is { } exhibit:
                exhibit.State.Caret = caret.At;
                return;
            case Edit edit:
                design.Apply(edit, showing.Lab);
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
            case Drive { Motion: Motion.Restart }:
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
