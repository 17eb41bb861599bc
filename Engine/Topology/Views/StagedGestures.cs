using Latticework.Engine.Labs;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>Turns clicks and drags on a staged network into edits of its design.</summary>
internal sealed class StagedGestures(StagedRun run, StagedDisplay display, ViewState state, Reaction reaction)
{
    public const string Break = "break";
    public const string Exercise = "exercise";

    private readonly StagedPlan plan = run.Plan;

    public void Handle(Gesture gesture)
    {
        var (at, to) = (Parts.Of(gesture.At), Parts.Of(gesture.To));
        switch (gesture.Kind, at.Part, to.Part)
        {
            case (GestureKind.Control, _, _) when gesture.Control == Exercise:
                reaction.Set(TopologyKeys.Exercise.Name, plan.IsExercise ? null : true);
                reaction.Set(TopologyKeys.Boxes.Name, null);
                state.Controls.Remove(StagedDisplay.Mark);
                break;
            case (_, _, _) when !StagedInspector.Has(plan.Network, at):
                break;
            case (GestureKind.Drag, Part.Input, Part.Output) when StagedInspector.Has(plan.Network, to):
                bool broadcast = gesture.Shift && !plan.NeedsOneToOne && !plan.Network.StageControl;
                reaction.Set(TopologyKeys.Boxes.Name, null);
                reaction.Send(plan, at.First, to.First, broadcast, plan.NeedsOneToOne);
                break;
            case (GestureKind.Click, Part.Wire, _) when state.Tool == Break && plan.Network is not BoxNetwork:
                reaction.Notice = "In this network only boxes can break.";
                break;
            case (GestureKind.Click, Part.Box or Part.Wire, _) when state.Tool == Break:
                var faults = plan.Faults.All.Toggled(new StagedFault(at.Second, at.First, IsBox: at.Part == Part.Box));
                reaction.SetList(TopologyKeys.Faults, faults.Select(plan.Faults.Written));
                state.Selected = null;
                break;
            case (GestureKind.Click, Part.Box, _) when plan.Kind.IsTagged() && plan.Network is BoxNetwork { Radix: 2 } network:
                SetByHand(network, at.Second, at.First);
                break;
        }
    }

    /// <summary>Outside an exercise the boxes take the place of the requests, starting from the pass on show.</summary>
    private void SetByHand(BoxNetwork network, int column, int box)
    {
        var before = plan.IsExercise || plan.Requests is null
            ? plan.Hand ?? HandSetting.Straight(network)
            : HandSetting.Carrying(network, display.Routes.Where(route => display.Pass > 0 || route.Round == 0));
        reaction.Set(TopologyKeys.Boxes.Name, before.Toggled(column, box).ToYaml());
        state.Selected = null;
        if (!plan.IsExercise && plan.Requests is not null)
        {
            reaction.Set(TopologyKeys.Permutation.Name, null);
            reaction.Set(TopologyKeys.Routes.Name, null);
            reaction.Notice = "The boxes are now set by hand, in place of the requests. Undo brings those back.";
        }
    }
}
