using Latticework.Engine.Scenes;

namespace Latticework.Engine.Labs;

/// <summary>
/// Everything that the workbench shows of a lab's run, and what gestures on it mean. One presenter serves one open design through all
/// its edits and runs, on one thread at a time, so its fields are the place for what belongs to the viewing: unfolded nodes, pinned nets.
/// </summary>
public abstract class Presenter
{
    public ViewState State { get; } = new();

    /// <summary>What a tick is called: "cycle", "step".</summary>
    public virtual string TickUnit => "step";

    /// <summary>Whether a design that no example describes opens playing. If not, it opens on its finished picture.</summary>
    public virtual bool HasClock => false;

    /// <summary>Into how many steps the transport divides a tick in the present view: see <see cref="ViewState.PhasesLeft"/>.</summary>
    public virtual int Phases => 1;

    /// <summary>Whether the picture depends on <see cref="ViewState.Hovered"/>, <see cref="ViewState.HoveredSource"/> or the caret.</summary>
    public virtual bool DrawsHover => false;

    /// <summary>The tabs over the canvas and the panes in them. The first is the one that opens.</summary>
    public abstract IReadOnlyList<ViewInfo> Views();

    /// <summary>What Fit shows of a view in a pane of that size. Not asked of a view that fills its pane.</summary>
    public abstract Rect Bounds(string view, Size pane);

    public abstract void Draw(string view, Scene scene);

    /// <summary>The headline numbers, plots and badges at this tick. Asked about four times a second.</summary>
    public abstract void Read(Readout readout);

    /// <summary>The tooltip and the inspector's text for a place, or null where nothing is.</summary>
    public virtual ElementInfo? Describe(Hit hit) => null;

    /// <summary>Answers a gesture. <see cref="State"/> already has the new selection, tool or control value.</summary>
    public virtual void Handle(Gesture gesture, Reaction reaction)
    {
    }

    public virtual IReadOnlyList<Panel> Panels() => [];

    public virtual IReadOnlyList<SourceMark> Marks() => [];

    /// <summary>The form of a design that is not YAML: its parameters. <see cref="Lab.SetValue"/> writes them.</summary>
    public virtual IReadOnlyList<Field> Parameters() => [];

    /// <summary>Asked after each step of play, to stop at a breakpoint or a fault.</summary>
    public virtual bool ShouldPause() => false;

    /// <summary>Called before anything else, and again whenever another run takes the place of the last, as after an edit or a replay.</summary>
    internal abstract void Attach(Run run);
}

public abstract class Presenter<TRun> : Presenter
    where TRun : Run
{
    private TRun? run;

    protected TRun Run => run ?? throw new InvalidOperationException("No run is attached yet.");

    internal sealed override void Attach(Run run)
    {
        if (!ReferenceEquals(this.run, run))
        {
            this.run = (TRun)run;
            OnRunReplaced();
        }
    }

    /// <summary>The place to drop what was cached of the last run.</summary>
    protected virtual void OnRunReplaced()
    {
    }
}
