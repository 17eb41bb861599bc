using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Sessions;

/// <summary>
/// Keeps a session's exhibit in step with its design. An edit is read on another thread; one that changes only live keys joins the run in
/// progress, and any other starts a new run. While the text is wrong, the last good exhibit stays. Used only on the session's loop.
/// </summary>
internal sealed partial class Showing(SessionServices services, Example? example, Moment? opening, Player player, Mailbox mailbox) : IDisposable
{
    private readonly Catalog catalog = services.Catalog;

    /// <summary>The main file that each plan was read from, for the history of a <see cref="Moment"/>.</summary>
    private readonly ConditionalWeakTable<Plan, DesignFile> texts = [];
    private Design? wanted;
    private Design? shown;
    private Job? loading;

    /// <summary>Finished, but its budget is the shown run's.</summary>
    private Job? shownJob;
    private Job? finishing;
    private Job? restart;
    private IReadOnlyList<Diagnostic> errors = [];

    public Exhibit? Exhibit { get; private set; }

    /// <summary>The lab of the last text that had one.</summary>
    public Lab? Lab { get; private set; }

    /// <summary>Of the whole run of the design as written, once somebody has wanted it.</summary>
    public RunResult? Result { get; private set; }

    /// <summary>Rises whenever the exhibit or the result is another.</summary>
    public long Version { get; private set; }

    /// <summary>The run threw, so its state cannot be trusted until it is started again.</summary>
    public bool Broken { get; private set; }

    /// <summary>The run on show is about to give way to the same one at its start.</summary>
    public bool Restarting => restart is { Running: true };

    public IReadOnlyList<Diagnostic> Diagnostics => errors.Count > 0 ? errors : Result?.Diagnostics ?? Exhibit?.Reading.Input.Diagnostics ?? [];

    public Job? Busy => loading is { Running: true } ? loading : finishing is { Running: true } ? finishing : null;

    /// <summary>The design that is on show, which while the text is wrong is the last good one, and where its run stands.</summary>
    public (Design Design, Moment Moment)? Now()
    {
        if (Exhibit is not { Timeline: var timeline, State: var state } exhibit)
        {
            return null;
        }

        var history = timeline.Changes.Count == 0 ? [] : timeline.Changes.Select(change => (change.Tick, change.Plan)).Prepend((0, timeline.Plan));
        return (shown!, new Moment(exhibit.Run.Tick, state.View)
        {
            Controls = state.Controls.ToDictionary(),
            Hidden = [.. state.Hidden],
            History = [.. history.Select(each =>
                new TextAt(each.Item1, TextDecoder.Decode(texts.GetValue(each.Item2, _ => shown!.Find(shown.Main)!).Content)))],
        });
    }

    /// <summary>Whether the exhibit is of this design, with nothing newer on its way.</summary>
    public bool Shows(Design design) => shown is not null && loading is not { Running: true } && EditHistory.SameFiles(shown, design);

    /// <summary>Starts on the design, unless it is the one already shown or on its way.</summary>
    public void Follow(Design design)
    {
        var changed = wanted is null || (!ReferenceEquals(wanted, design) && !EditHistory.SameFiles(wanted, design));
        wanted = design;
        if (changed)
        {
            Lab = catalog.LabOf(design.Find(design.Main)!) ?? Lab;
            Read(design, reading => Take(design, reading));
        }
    }

    /// <summary>Runs the text as it now stands from its start, without the changes that were made on the way.</summary>
    public void Restart()
    {
        player.Begin(player.WantsPlay, atEnd: false);
        if (Exhibit is not null && EditHistory.SameFiles(wanted!, shown!))
        {
            Start(shown!, Exhibit.Reading, 0);
            restart = loading;
        }
        else if (wanted is { } design)
        {
            Read(design, reading => Start(design, reading, Exhibit?.Reading.Lab == reading.Lab ? 0 : null));
        }
    }

    /// <summary>Has the whole result worked out if it is wanted or costs nothing. A sweep always runs.</summary>
    public void Finish(bool wantedNow)
    {
        if (Exhibit is not { } exhibit || Result is not null || finishing is not null || Broken)
        {
            return;
        }

        if (exhibit.Run.Afterwork is var (title, work))
        {
            bool CatchUp(Budget budget)
            {
                work(budget);
                return true;
            }

            finishing = Job.Start(title, mailbox, services, CatchUp, _ => CaughtUp(), problem => Finished(Failure(problem)));
        }
        else if (exhibit.Run.Fault is { } fault)
        {
            Finished(Failure(fault));
        }
        else if (exhibit is { Sweep: null, Run.Done: true } && exhibit.Timeline.Changes.Count == 0)
        {
            var result = new RunResult { Lab = exhibit.Reading.Lab.Id };
            result.Diagnostics.AddRange(exhibit.Reading.Input.Diagnostics);
            exhibit.Run.Report(result);
            Finished(result);
        }
        else if (exhibit.Sweep is not null || (wantedNow && player.Target != long.MaxValue))
        {
            var (reading, points) = (exhibit.Reading, exhibit.Sweep);
            RunResult Work(Budget budget)
            {
                var result = new RunResult();
                Runner.Finish(reading, new RunOptions(budget), result, points);
                return result;
            }

            finishing = Job.Start(points is null ? "Running to the end" : "Sweeping", mailbox, services, Work, Finished, problem =>
                Finished(Failure(problem)));
        }
    }

    public void Cancel()
    {
        if (loading is { Running: true })
        {
            loading.Dispose();
            errors = [new Diagnostic(Severity.Info, "Cancelled. Edit the design or press Restart to run it.")];
        }
        else if (finishing is { Running: true })
        {
            finishing.Dispose();
            Finished(new RunResult { Diagnostics = { new Diagnostic(Severity.Info, "Cancelled. Press Restart to run it again.") } });
        }
    }

    /// <summary>Stops the shown run at something that it threw.</summary>
    public void Break(Exception problem)
    {
        player.Pause();
        (errors, Broken) = (Explain(problem), true);
    }

    public void Dispose()
    {
        loading?.Dispose();
        shownJob?.Dispose();
        finishing?.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "A lab failed on a design.")]
    private static partial void LogFault(ILogger logger, Exception problem);

    private IReadOnlyList<Diagnostic> Explain(Exception problem)
    {
        if (Runner.IsUsers(problem, out var diagnostics))
        {
            return diagnostics;
        }

        LogFault(services.Log, problem);
        return [Diagnostic.Error($"Latticework failed on this design, which is still saved. The server's log has the details: {problem.Message}")];
    }

    private RunResult Failure(Exception problem)
    {
        var result = new RunResult();
        result.Diagnostics.AddRange(Explain(problem));
        return result;
    }

    private void CaughtUp()
    {
        finishing?.Dispose();
        (finishing, Version) = (null, Version + 1);
    }

    private void Finished(RunResult result) => (Result, Version) = (result, Version + 1);

    private void Load<T>(string title, Func<Budget, T> work, Action<T> done)
    {
        loading?.Dispose();
        loading = Job.Start(title, mailbox, services, work, done, problem => errors = Explain(problem));
    }

    private void Read(Design design, Action<Reading> done) => Load("Reading", budget => Reading.Of(catalog, DesignFiles.Of(design), [], budget), done);

    private void Take(Design design, Reading reading)
    {
        texts.AddOrUpdate(reading.Plan, design.Find(design.Main)!);
        var sameLab = Exhibit?.Reading.Lab == reading.Lab;
        if (sameLab && !Broken && OnlyMainDiffers(design) && reading.KeysChangedSince(Exhibit!.Reading) is { } changed && changed.All(key => key.Live)
            && (changed.Count == 0 || Exhibit.Timeline.TryChange(reading.Plan, reading.ChangesSince(Exhibit.Reading))))
        {
            Exhibit.Show(reading, Exhibit.Timeline);
            Shown(design);
        }
        else
        {
            Start(design, reading, sameLab ? player.TickAfterEdit(Exhibit!) : null);
        }
    }

    private bool OnlyMainDiffers(Design design) => EditHistory.SameFiles(design.Without(design.Main), shown!.Without(design.Main));

    /// <param name="tick">Null opens a new exhibit as its example says.</param>
    private void Start(Design design, Reading reading, long? tick)
    {
        var moment = Exhibit is null ? opening : null;
        (Timeline Timeline, Exhibit? Fresh) Work(Budget budget)
        {
            var timeline = moment?.Replay(catalog, design, reading, budget, (plan, text) => texts.AddOrUpdate(plan, DesignFile.FromText(design.Main, text)))
                ?? new Timeline(reading.Plan, budget);
            var fresh = tick is null ? new Exhibit(reading, timeline, example) : null;
            var slice = TimeSpan.FromMilliseconds(100);
            while (!(fresh?.Seek(moment?.Tick ?? fresh.OpeningTick, slice) ?? timeline.Seek(tick!.Value, slice)))
            {
                budget.Report((double)timeline.Run.Tick / Math.Max(1, Math.Min(tick ?? long.MaxValue, timeline.Run.Length)));
            }

            return (timeline, fresh);
        }

        Load("Running", Work, started =>
        {
            shownJob?.Dispose();
            (shownJob, loading) = (loading, null);
            var sameResult = ReferenceEquals(reading, Exhibit?.Reading) && (Result?.Lab is not null || finishing is { Running: true });
            if (started.Fresh is { } fresh)
            {
                Exhibit = fresh;
                player.SetSpeed(example?.Speed ?? Player.UsualSpeed);
                moment?.Dress(fresh);
                player.Begin(moment?.Tick is null ? fresh.Opens == Opening.Playing : moment.Play, fresh.AtEnd);
            }
            else
            {
                Exhibit!.Show(reading, started.Timeline);
                player.Carry();
            }

            Shown(design, keepResult: sameResult);
        });
    }

    private void Shown(Design design, bool keepResult = false)
    {
        if (!keepResult)
        {
            finishing?.Dispose();
            (finishing, Result) = (null, null);
        }

        (shown, errors, Broken, Version) = (design, [], false, Version + 1);
    }
}
