using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Labs;

/// <summary>
/// A lab's run on show: its presenter on a timeline, with the views that every lab gets (the sweep, the plots) and a pinned run to compare with.
/// The workbench, first pictures and tests all look at a lab through this. One thread at a time may use it.
/// </summary>
public sealed class Exhibit
{
    public const string SweepView = "sweep";

    /// <summary>With a plot's id after it, the view that is that plot alone.</summary>
    public const string PlotView = "plot:";

    private const string SweepMetric = "sweep-metric";

    private readonly Example? example;
    private (Readout Readout, IReadOnlyList<Plot> Plots)? pinned;

    public Exhibit(Reading reading, Timeline timeline, Example? example)
    {
        this.example = example?.Lab == reading.Lab.Id ? example : null;
        Presenter = reading.Lab.CreatePresenter();
        foreach (var (control, value) in this.example?.Controls ?? new Dictionary<string, string>())
        {
            State.Controls[control] = value;
        }

        State.View = this.example?.View ?? (reading.Sweep is null ? "" : SweepView);
        (Reading, Timeline) = (reading, timeline);
        Show(reading, timeline);
    }

    public Reading Reading { get; private set; }

    public Timeline Timeline { get; private set; }

    public Presenter Presenter { get; }

    public ViewState State => Presenter.State;

    public Run Run => Timeline.Run;

    /// <summary>Empty until somebody runs the sweep into it.</summary>
    public SweepResults? Sweep { get; private set; }

    /// <summary>As of the last <see cref="Read"/>.</summary>
    public Readout Readout { get; private set; } = new();

    public IReadOnlyList<Plot> Plots { get; private set; } = [];

    public bool IsPinned => pinned is not null;

    public Opening Opens => example?.Opens is { } opens and not Opening.Usual ? opens : Presenter.HasClock ? Opening.Playing : Opening.End;

    public long OpeningTick => Opens == Opening.End ? long.MaxValue : example?.Tick ?? 0;

    public bool AtEnd => Run.Done && State.PhasesLeft == 0;

    public string TickText =>
        State.PhasesLeft == 0 ? Values.Exact(Run.Tick) : Values.Exact(Math.Round(Run.Tick - ((double)State.PhasesLeft / Presenter.Phases), 2));

    /// <summary>A design at the tick that it opens on.</summary>
    public static Exhibit Open(Catalog catalog, Design design, Example? example, Budget budget)
    {
        var reading = Reading.Of(catalog, DesignFiles.Of(design), [], budget);
        var exhibit = new Exhibit(reading, new Timeline(reading.Plan, budget), example);
        exhibit.Seek(exhibit.OpeningTick);
        exhibit.Read();
        return exhibit;
    }

    /// <summary>Shows another reading of the same lab, and keeps the view.</summary>
    public void Show(Reading reading, Timeline timeline)
    {
        State.View = Reading.Sweep is null && reading.Sweep is not null ? SweepView : State.View;
        Sweep = reading.Sweep is null ? null : Sweep?.Sweep == reading.Sweep ? Sweep : new SweepResults(reading.Sweep);
        State.PhasesLeft = timeline == Timeline ? State.PhasesLeft : 0;
        (Reading, Timeline) = (reading, timeline);
        Presenter.Attach(Run);
        ShowView(State.View);
    }

    /// <summary>Opens a tab, or the first where there is no such tab.</summary>
    public void ShowView(string id)
    {
        var tabs = Views().Where(view => view.HasTab).ToList();
        State.View = (tabs.Find(view => view.Id == id) ?? tabs[0]).Id;
        State.PhasesLeft = Math.Min(State.PhasesLeft, Presenter.Phases - 1);
    }

    public IReadOnlyList<ViewInfo> Views()
    {
        var views = Presenter.Views().Select(view => view with
        {
            Legend = [.. view.Legend.Select(entry => entry with { Hidden = entry.Layer is not null && State.Hidden.Contains(entry.Layer) })],
        });
        if (Sweep is null)
        {
            return [.. views];
        }

        string[] choices = ["The main ones", .. Sweep.Plots(Reading.Lab).Plottable.Select(metric => metric.Label).Distinct()];
        var choice = new Control(SweepMetric, ControlKind.Choice, "Metrics", State.Text(SweepMetric, choices[0])) { Choices = choices };
        return [.. views, new ViewInfo(SweepView, "Sweep") { FillsPane = true, Controls = [choice] }];
    }

    /// <summary>One step of the transport: a tick, or a phase of one.</summary>
    public void Step()
    {
        if (State.PhasesLeft > 0)
        {
            State.PhasesLeft--;
        }
        else if (!Run.Done)
        {
            Timeline.Step();
            State.PhasesLeft = Presenter.Phases - 1;
        }
    }

    /// <summary>Goes back a phase, or returns the tick to <see cref="Seek"/>.</summary>
    public long? StepBack()
    {
        if (Run.Tick > 0 && State.PhasesLeft + 1 < Presenter.Phases)
        {
            State.PhasesLeft++;
            return null;
        }

        return Timeline.Previous;
    }

    /// <inheritdoc cref="Timeline.Seek"/>
    public bool Seek(long tick, TimeSpan? allowed = null)
    {
        State.PhasesLeft = 0;
        try
        {
            return Timeline.Seek(tick, allowed);
        }
        finally
        {
            Presenter.Attach(Run);
        }
    }

    /// <summary>Brings <see cref="Readout"/> and <see cref="Plots"/> up to this tick.</summary>
    public void Read()
    {
        var readout = new Readout();
        Presenter.Read(readout);
        var marks = Timeline.Changes.Where(change => change.Tick <= Run.Tick).Select(change => new PlotMark(change.Tick, change.Label)).ToList();
        Plots = [.. readout.Plots.Select(plot => WithPinned(plot.X.Label == Presenter.TickUnit ? plot with { Marks = [.. plot.Marks, .. marks] } : plot))];
        for (var index = 0; pinned is not null && index < readout.Figures.Count; index++)
        {
            var figure = readout.Figures[index];
            readout.Figures[index] = figure with { Pinned = pinned.Value.Readout.Figures.Find(old => old.Label == figure.Label)?.Value };
        }

        Readout = readout;
    }

    /// <summary>Keeps the figures and plots as they stand, to be shown beside those of later runs; or lets them go.</summary>
    public void Pin(bool pin)
    {
        pinned = null;
        Read();
        pinned = pin ? (Readout, [.. Plots, .. PlotsOf(SweepView)]) : null;
        Read();
    }

    /// <summary>One frame of a view, or null where there is no such view any more.</summary>
    /// <param name="camera">The centre and the scale; null fits the view.</param>
    public Scene? Draw(string view, Size pane, (Point Centre, double Scale)? camera = null)
    {
        if (!IsPlot(view))
        {
            return Presenter.Views().FirstOrDefault(each => each.Id == view) is { Panel: null, Panes.Count: 0 } info
                ? Presenter.Scene(info, pane, camera)
                : null;
        }

        var scene = new Scene(Viewport.Exact(pane), new Rect(0, 0, pane.Width, pane.Height));
        if (view == SweepView)
        {
            PlotPainter.DrawAll(PlotsOf(view), scene);
        }
        else if (PlotsOf(view) is [var plot])
        {
            PlotPainter.Draw(plot, scene, scene.Bounds);
        }

        return scene;
    }

    /// <summary>The open tab's scene or, where it has panes, its first.</summary>
    public Scene? DrawMain(Size pane) =>
        Draw(Views().First(view => view.Id == State.View).Panes is [var first, ..] ? first : State.View, pane);

    public ElementInfo? Describe(Hit hit) => IsPlot(hit.Target) ? PlotPainter.Describe(PlotsOf(hit.Target), hit.Element) : Presenter.Describe(hit);

    public Reaction Handle(Gesture gesture)
    {
        var reaction = new Reaction();
        if (gesture.At is { } at && IsPlot(at.Target))
        {
            return reaction;
        }

        if (gesture is { Kind: GestureKind.Control, Control: { } id })
        {
            var control = Views().SelectMany(view => view.Controls).FirstOrDefault(each => each.Id == id);
            if (control?.Kind is ControlKind.Tool or ControlKind.LineTool or ControlKind.BoxTool or ControlKind.BrushTool or ControlKind.RulerTool)
            {
                State.Tool = State.Tool == id ? "" : id;
            }
            else
            {
                State.Controls[id] = gesture.Value ?? "";
            }
        }
        else if (gesture.Kind == GestureKind.Click)
        {
            State.Selected = gesture.At;
        }

        Presenter.Handle(gesture, reaction);
        ShowView(State.View);
        return reaction;
    }

    private static bool IsPlot(string view) => view == SweepView || view.StartsWith(PlotView, StringComparison.Ordinal);

    private IReadOnlyList<Plot> PlotsOf(string view)
    {
        if (view != SweepView)
        {
            return [.. Plots.Where(plot => PlotView + plot.Id == view).Take(1)];
        }

        var chosen = Reading.Lab.Metrics.FirstOrDefault(metric => metric.Label == State.Text(SweepMetric));
        return Sweep is null ? [] : [.. Sweep.Plots(Reading.Lab).Of(chosen is null ? example?.Plot ?? [] : [chosen.Name]).Select(WithPinned)];
    }

    private Plot WithPinned(Plot plot) =>
        pinned?.Plots.FirstOrDefault(old => old.Id == plot.Id && old.X.Label == plot.X.Label) is { } old
            ? plot with
            {
                Series = [.. plot.Series, .. old.Series.Where(series => series.Kind != SeriesKind.Dashed).Select(series => series with { Pinned = true })],
            }
            : plot;
}
