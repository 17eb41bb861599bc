using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Fluent;

namespace Latticework.Engine.Traffic.Views;

/// <summary>Hands each question to the views of the kind of run that is attached, which an edit of <c>switch</c> can change.</summary>
internal sealed class TrafficPresenter : Presenter<Run>
{
    private NetworkViews? network;
    private FluentViews? fluent;

    /// <summary>Models can be slow to solve, and never change.</summary>
    private List<Figure>? modelFigures;

    public override string TickUnit => NetworkViews.TickUnit;

    public override bool HasClock => true;

    public override int Phases => State.View == NetworkViews.SystolicView ? 2 : 1;

    public override IReadOnlyList<ViewInfo> Views() => network?.Views() ?? fluent?.Views() ?? [new(NetworkViews.NetworkView, "Network")];

    public override Rect Bounds(string view, Size pane) => view == NetworkViews.SystolicView ? SystolicPainter.Bounds : Frame.Bounds(pane);

    public override void Draw(string view, Scene scene)
    {
        network?.Draw(view, scene);
        fluent?.Draw(scene);
        if (Run is ModelRun)
        {
            scene.Message("This network has too many queues to draw.", "Its models are in the results.");
        }
    }

    public override void Read(Readout readout)
    {
        if (Run is not (ModelRun or NetworkRun { Plan.IsModelOnly: true }))
        {
            network?.Read(readout);
            fluent?.Read(readout);
            return;
        }

        readout.Figures.AddRange(modelFigures ??= NetworkReadout.ModelFigures(Run));
    }

    public override ElementInfo? Describe(Hit hit) => network?.Describe(hit) ?? fluent?.Describe(hit);

    public override void Handle(Gesture gesture, Reaction reaction) => network?.Handle(gesture, reaction);

    public override bool ShouldPause() => Run is FluentRun run && (run.FirstOutOfOrderTick == run.Tick || run.FirstMissTick == run.Tick);

    protected override void OnRunReplaced()
    {
        network = Run is NetworkRun networkRun ? new NetworkViews(networkRun, State) : null;
        fluent = Run is FluentRun fluentRun ? new FluentViews(fluentRun) : null;
        modelFigures = null;
    }
}
