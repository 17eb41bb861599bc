using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Web.Sessions;

/// <summary>
/// Tells a session's page and its audience what has changed: frames as often as they are painted, and the rest about four times a second during play.
/// </summary>
internal sealed class Publisher(OpenDesign design, Showing showing, Player player, TourGuide guide, TimeProvider clock)
{
    private static readonly TimeSpan UpdateEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FrameEvery = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan WorthMentioning = TimeSpan.FromMilliseconds(400);

    private (DesignFile? Main, Lab? Lab, IReadOnlyList<Field>? Fields) form;
    private (Design? Design, Dictionary<string, string>? Values) swept;
    private (DesignFile? File, SourceState? State) source;
    private (long Position, long Version, int Points) drawn = (-1, -1, -1);
    private (long Picture, long Readout, long ReadPicture) versions;
    private (bool Update, bool Urgent, bool Frame) due;
    private (long Update, long Frame) last;
    private bool wasMoving;
    private Frame? frame;

    public Panes Panes { get; } = new();

    public Audience Audience { get; } = new(clock);

    /// <summary>The session's own page.</summary>
    public Viewer? Viewer { get; private set; }

    public string? File { get; set; }

    public ShowResults Results { get; set; } = new(false);

    public CameraMove? Move { get; set; }

    public Field? Field(string key) => Fields(showing.Exhibit)?.FirstOrDefault(field => field.Key.Name == key);

    public void Watch(Viewer? viewer)
    {
        Viewer = viewer;
        Touch(picture: true);
    }

    /// <summary>The user did something, which is answered at once.</summary>
    /// <param name="picture">It may have changed what the views show.</param>
    public void Touch(bool picture)
    {
        due = (true, true, true);
        versions.Picture += picture ? 1 : 0;
    }

    /// <summary>Something has changed that can wait for the next update.</summary>
    public void TouchSoon() => due.Update = true;

    /// <summary>Something that only frames carry has changed.</summary>
    public void TouchFrame(bool picture)
    {
        due.Frame = true;
        versions.Picture += picture ? 1 : 0;
    }

    /// <returns>How long until something more is due.</returns>
    public TimeSpan Publish()
    {
        if (Viewer is null && Audience.Count == 0)
        {
            return TimeSpan.MaxValue;
        }

        var exhibit = showing.Broken ? null : showing.Exhibit;
        var moving = player.Playing || player.Target is not null;
        if ((player.Position, showing.Version, exhibit?.Sweep?.Finished ?? 0) is var now && now != drawn)
        {
            (due.Update, due.Frame, due.Urgent, drawn) = (true, true, due.Urgent || !moving || now.Item2 != drawn.Version, now);
            versions.Picture++;
        }

        due.Urgent |= wasMoving != moving;
        due.Update |= due.Urgent || showing.Busy is not null;
        wasMoving = moving;
        if (due.Update && (due.Urgent || clock.GetElapsedTime(last.Update) >= UpdateEvery))
        {
            (due, last.Update) = ((false, false, true), clock.GetTimestamp());
            var state = State(exhibit);
            Viewer?.Tell(new StateParts(state));
            Audience.Hear(state);
        }

        // The ticks on the way to a target are not shown, except on the long way to the end.
        var paintable = exhibit is not null && Panes.Any && (Viewer?.HasRoom == true || Audience.Count > 0) && player.Target is null or long.MaxValue;
        if (due.Frame && paintable && clock.GetElapsedTime(last.Frame) >= FrameEvery)
        {
            (due.Frame, last.Frame) = (false, clock.GetTimestamp());
            var next = new Frame((frame?.Number ?? 0) + 1, Header(exhibit!), Panes.Draw(exhibit!, versions.Picture, versions.Readout));
            (frame, Move) = (next.LooksLike(frame) ? frame : next, null);
        }

        if (frame is not null)
        {
            Viewer?.Offer(frame);
        }

        TimeSpan[] waits =
        [
            Audience.Serve(frame),
            due.Frame && paintable ? FrameEvery - clock.GetElapsedTime(last.Frame) : TimeSpan.MaxValue,
            due.Update || showing.Busy is not null ? UpdateEvery - clock.GetElapsedTime(last.Update) : TimeSpan.MaxValue,
        ];
        return waits.Min();
    }

    private FrameHeader Header(Exhibit exhibit)
    {
        var state = exhibit.State;
        var tip = state.Hovered is { } hovered ? exhibit.Describe(hovered) : null;
        var lit = (tip?.Source ?? []).Select((span, index) => new SourceMark(span, index == 0 ? MarkKind.Lit : MarkKind.Faint));
        var tool = state.Tool.Length == 0 ? null : exhibit.Views().SelectMany(view => view.Controls).FirstOrDefault(control => control.Id == state.Tool);
        return new FrameHeader(
            exhibit.Run.Tick,
            exhibit.TickText,
            exhibit.Run.Length,
            player.Playing,
            player.Position,
            player.Glide.TotalMilliseconds,
            state.Selected?.Element ?? 0,
            tool?.Kind,
            tip is null ? null : new ElementInfo(tip.Title, tip.Lines),
            [.. exhibit.Presenter.Marks(), .. lit])
        {
            Move = Move,
            Panes = Audience.IsOpen ? Panes.Requests : null,
            Pointer = Audience.IsOpen ? state.Hovered : null,
        };
    }

    private SessionUpdate State(Exhibit? exhibit)
    {
        var (lab, example) = (showing.Lab, design.Example?.Lab == showing.Lab?.Id ? design.Example : null);
        var fields = Fields(exhibit);
        var builtIn = (exhibit?.Reading.Plan.BuiltInFiles ?? []).Where(each => design.Design.Find(each.Name) is null).ToList();
        string? shown = File ?? lab?.FirstSource(design.Design);
        var file = design.Design.Find(shown ?? "") ?? builtIn.Find(each => each.Name == shown) ?? design.Design.Find(design.Design.Main)!;
        source = ReferenceEquals(source.File, file) ? source : (file, FormReport.Source(file));
        var update = new SessionUpdate
        {
            Document = design.State with { BuiltIn = [.. builtIn.Select(each => each.Name)] },
            Lab = lab is null
                ? null
                : new LabState(lab.Id, example?.Note ?? [], example?.Featured ?? [], Exporter.FormatsOf(lab), lab.Language, lab.OpensOnSource),
            Source = source.State,
            Keys = fields?.Select(field => field.Key).ToList(),
            Values = fields?.Where(field => field.Value is not null).ToDictionary(field => field.Key.Name, field => field.Value!),
            Swept = Swept(),
            Diagnostics = [.. showing.Diagnostics, .. guide.Diagnostics],
            Presentation = Audience.State,
            Tour = guide.State,
            Transport = Transport(exhibit),
            Events = design.Events.Count == 0 ? null : [.. design.Events],
        };
        update = exhibit is null ? update : WithExhibit(update, exhibit, example);
        design.Events.Clear();
        return update;
    }

    private SessionUpdate WithExhibit(SessionUpdate update, Exhibit exhibit, Example? example)
    {
        if (versions.ReadPicture != versions.Picture)
        {
            exhibit.Read();
            (versions.Readout, versions.ReadPicture) = (versions.Readout + 1, versions.Picture);
        }

        var (state, readout) = (exhibit.State, exhibit.Readout);
        var plots = exhibit.Plots.Select(plot =>
            new PlotSummary(Exhibit.PlotView + plot.Id, plot.Title, plot.Series.Count(series => series.Label.Length > 0) > 1));
        return update with
        {
            Stage = new StageState(
                exhibit.Views(), state.View, state.Tool, state.Selected is { } selected ? exhibit.Describe(selected) : null, exhibit.Run.Fault is not null),
            Readout = new ReadoutState(readout.Figures, readout.Badges, readout.Caption, [.. plots], exhibit.IsPinned),
            Panels = exhibit.Presenter.Panels(),
            Results = Results.Wanted ? ResultsReport.Of(showing.Result, exhibit.Reading.Lab, example, Results.Table, state) : null,
        };
    }

    /// <summary>Null while the text cannot be read, which leaves the form as it was.</summary>
    private IReadOnlyList<Field>? Fields(Exhibit? exhibit)
    {
        var main = design.Design.Find(design.Design.Main)!;
        if (!ReferenceEquals(form.Main, main) || form.Lab != showing.Lab)
        {
            form = (main, showing.Lab, FormReport.Fields(showing.Lab, main));
        }

        return form.Fields ?? (exhibit is { Reading.Input.IsYaml: false } && showing.Busy is null ? exhibit.Presenter.Parameters() : null);
    }

    private Dictionary<string, string>? Swept()
    {
        if (!ReferenceEquals(swept.Design, design.Design) && showing.Lab is { } lab)
        {
            swept = (design.Design, SweepText.AxesOf(lab, design.Design).DistinctBy(axis => axis.Key).ToDictionary(axis => axis.Key, axis => axis.Written));
        }

        return swept.Values;
    }

    private TransportState Transport(Exhibit? exhibit)
    {
        var (work, share) = showing.Busy is { } job && job.Age > WorthMentioning ? (job.Title, job.Progress)
            : exhibit is not null && player.Target is { } target ? ("Running", (double)exhibit.Run.Tick / Math.Max(1, Math.Min(target, exhibit.Run.Length)))
            : (null as string, null as double?);
        return new TransportState(
            player.Playing,
            player.Speed,
            showing.Exhibit?.Presenter.TickUnit ?? "step",
            exhibit is null || exhibit.Run.Tick == 0,
            exhibit?.AtEnd ?? true,
            work,
            (int?)(100 * share));
    }
}
