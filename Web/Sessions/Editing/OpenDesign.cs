using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Web.Api;
using Latticework.Web.Hosting;

namespace Latticework.Web.Sessions;

/// <summary>A session's design: its edits, and how far they have been saved. Used only on the session's loop.</summary>
/// <param name="saver">Null for a design that is only looked at, and takes no edits.</param>
internal sealed class OpenDesign(Design design, Example? example, Shelf shelf, Autosaver? saver, Mailbox mailbox, TimeProvider clock)
{
    /// <summary>The first edit after a rest is saved at once; a burst makes a revision this often.</summary>
    private static readonly TimeSpan SaveEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(3);

    private readonly EditHistory history = new(design, clock);
    private Design stored = design;
    private (long Applied, long Stored) numbers;
    private (bool Keep, bool Force) asked;
    private bool saving;
    private string? saveError;
    private DateTimeOffset nextSave;

    public Design Design => history.Design;

    public Example? Example => example;

    public bool Unsaved => saving || NeedsSave;

    /// <summary>Things to tell the user, which the session takes away.</summary>
    public List<SessionEvent> Events { get; } = [];

    public DocumentState State => new(
        Design.Title,
        Design.Main,
        [.. Design.Files.Select(file => new FileSummary(file.Name, file.Content.Length))],
        shelf.Id,
        shelf.Revision,
        example?.Path,
        shelf.IsExample,
        numbers.Applied,
        Unsaved ? numbers.Stored : numbers.Applied,
        Unsaved,
        saveError,
        history.CanUndo,
        history.CanRedo);

    private bool NeedsSave => saver is not null && (!ReferenceEquals(Design, stored) || asked != default);

    /// <param name="lab">Writes form values; null while no lab knows the design.</param>
    public void Apply(Edit edit, Lab? lab)
    {
        if (edit.Number <= numbers.Applied || saver is null)
        {
            return;
        }

        numbers = (edit.Number, State.Stored);
        switch (edit)
        {
            case SetValues set when lab is not null:
                Change(() => lab.SetValues(Design, set.Values.Select(pair => (pair.Key, pair.Value))), string.Join(',', set.Values.Keys));
                break;
            case SetSweep set when lab is not null:
                Change(() => SweepText.With(lab, Design, set.Key, set.Values is null ? null : SweepAxis.Parse(set.Key, set.Values)));
                break;
            case SetText set:
                Change(() => Design.With(DesignFile.FromText(set.File, set.Text)), "text of " + set.File);
                break;
            case RemoveFile remove when remove.File != Design.Main:
                history.Change(Design.Without(remove.File));
                break;
            case SetMain main when Design.Find(main.File) is not null:
                history.Change(Design with { Main = main.File });
                break;
            case Rename rename when rename.Title.Trim() is { Length: > 0 and <= Limits.TitleLength } title:
                history.Retitle(title);
                asked.Keep = true;
                break;
            case Undo:
                history.Undo();
                break;
            case Redo:
                history.Redo();
                break;
            case Reset when shelf.IsExample:
                history.Change(example!.Design);
                break;
            case Save:
                SaveNow();
                break;
        }
    }

    /// <summary>Makes the edits that a lab asked for, as one step.</summary>
    public void Apply(Reaction reaction, Lab lab) => Change(() => reaction.ApplyTo(Design, lab));

    /// <summary>Puts another design into the library, and tells the user where it is.</summary>
    public void Offer(Design other) => _ = saver is null ? null : Task.Run(async () =>
    {
        SessionEvent outcome;
        try
        {
            outcome = new SessionEvent($"'{other.Title}' is now in your library.", await saver.SaveApartAsync(DesignRules.Check(other)));
        }
        catch (Exception problem)
        {
            outcome = new SessionEvent($"'{other.Title}' could not be saved. {problem.GetBaseException().Message}");
        }

        mailbox.Post(() => Events.Add(outcome));
    });

    /// <exception cref="ApiException">The design would be past a limit.</exception>
    public void Add(IReadOnlyList<DesignFile> files, Lab? lab)
    {
        var added = files.Aggregate(Design, (design, file) => design.With(file));
        history.Change(DesignRules.Check(files.Where(file => Design.Find(file.Name) is null)
            .Aggregate(added, (design, file) => lab?.Adopt(design, file) ?? design)));
    }

    /// <summary>Makes a change, or tells the user why it cannot be made.</summary>
    /// <param name="kind">See <see cref="EditHistory.Change"/>.</param>
    public void Change(Func<Design> change, string? kind = null)
    {
        try
        {
            history.Change(DesignRules.Check(change()), kind);
        }
        catch (Exception problem) when (problem is DesignException or ApiException)
        {
            Events.Add(new SessionEvent($"That change cannot be made. {problem.Message}"));
        }
    }

    /// <summary>Has it saved now, even an example or a shared design that has not been edited.</summary>
    public void SaveNow() => (asked.Force, nextSave) = (shelf.Id is null && !saving, default);

    /// <summary>Starts a save if one is due.</summary>
    /// <returns>How long until it should be asked again.</returns>
    public TimeSpan Tend()
    {
        if (saving || !NeedsSave)
        {
            return TimeSpan.MaxValue;
        }

        if (nextSave - clock.GetUtcNow() is { Ticks: > 0 } wait)
        {
            return wait;
        }

        saving = true;
        var job = (Design, Number: numbers.Applied, Shelf: shelf, Asked: asked);
        asked = default;
        _ = Task.Run(async () =>
        {
            try
            {
                var saved = await saver!.SaveAsync(job.Shelf, job.Design, job.Asked.Keep, job.Asked.Force, found =>
                    mailbox.AskAsync(() => history.HasBeen(found)));
                mailbox.Post(() => Saved(job.Design, job.Number, saved));
            }
            catch (Exception problem)
            {
                mailbox.Post(() => Failed(problem.GetBaseException().Message, job.Asked));
            }
        });
        return TimeSpan.MaxValue;
    }

    private void Saved(Design saved, long number, (Shelf Shelf, string? Title, SessionEvent? Notice) outcome)
    {
        (saving, saveError, stored, shelf, numbers.Stored) = (false, null, saved, outcome.Shelf, number);
        nextSave = clock.GetUtcNow() + SaveEvery;
        if (outcome.Title is { } title)
        {
            var current = ReferenceEquals(Design, saved);
            history.Retitle(title);
            stored = current ? Design : stored;
        }

        Events.AddRange(outcome.Notice is null ? [] : [outcome.Notice]);
    }

    private void Failed(string reason, (bool Keep, bool Force) wasAsked)
    {
        (saving, saveError, nextSave) = (false, reason, clock.GetUtcNow() + RetryAfter);
        asked = (asked.Keep || wasAsked.Keep, asked.Force || wasAsked.Force);
    }
}
