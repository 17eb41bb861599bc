using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Graphs;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

internal sealed class TopologyPresenter : Presenter<TopologyRun>
{
    private NetworkViews? network;
    private ComparisonViews? comparison;
    private RunResult? metrics;

    public override int Phases => Network.Phases;

    public override bool DrawsHover => Run is StagedRun;

    private NetworkViews Network => network ??= Run is StagedRun staged ? new StagedViews(staged, State) : new GraphViews((GraphRun)Run, State);

    public override IReadOnlyList<ViewInfo> Views() => comparison is null ? [.. Network.Views()] : [.. Network.Views(), .. comparison.Views()];

    public override Rect Bounds(string view, Size pane)
    {
        var room = Viewport.Room(pane, new Size(200, 150));
        return new Rect(0, 0, room.Width, room.Height);
    }

    public override void Draw(string view, Scene scene)
    {
        if (comparison is not null && ComparisonViews.Shows(view))
        {
            comparison.Draw(view, scene);
        }
        else
        {
            Network.Draw(view, scene);
        }
    }

    public override void Read(Readout readout)
    {
        metrics ??= Run.Metrics();
        Network.Read(readout, metrics);
        if (metrics.Number("effectiveMbps") is { } rate)
        {
            readout.Add("Transit", metrics.Number("transitNs"), "ns");
            readout.Add("Effective rate", rate, "Mbit/s a link", digits: 4);
        }

        readout.Caption = comparison?.Caption ?? readout.Caption;
    }

    public override ElementInfo? Describe(Hit hit) => ComparisonViews.Shows(hit.Target) ? comparison?.Describe(hit) : Network.Describe(hit);

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        if (gesture.Control == OtherLabs.Open)
        {
            reaction.Open = OtherLabs.DesignFor(Run.Plan)?.Design;
        }

        comparison?.Handle(gesture);
        Network.Handle(gesture, reaction);
    }

    protected override void OnRunReplaced() => (network, metrics, comparison) = (null, null, Run.Compared is null ? null : new ComparisonViews(Run, State));
}
