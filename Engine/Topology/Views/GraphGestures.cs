using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology.Views;

/// <summary>Turns clicks and drags on a graph network into edits of its design.</summary>
internal sealed class GraphGestures(GraphPlan plan, ViewState state, Reaction reaction)
{
    public const string Break = "break";
    public const string Rewire = "rewire";

    private readonly Graph graph = plan.Network.Graph;

    public void Handle(Gesture gesture)
    {
        var (at, to) = (Parts.Of(gesture.At), Parts.Of(gesture.To));
        bool onNode = at.Part == Part.Node && at.First < graph.Nodes;
        bool onLink = at.Part == Part.Link && at.First < graph.Nodes && graph.Arc(at.First, at.Second) >= 0;
        bool betweenNodes = onNode && to.Part == Part.Node && to.First < graph.Nodes && to.First != at.First;
        switch (gesture.Kind, state.Tool)
        {
            case (GestureKind.Click, Break) when onNode:
                SetFaults(plan.Faults.Nodes.Toggled(at.First), plan.Faults.Links);
                break;
            case (GestureKind.Click, Break) when onLink:
                SetFaults(plan.Faults.Nodes, plan.Faults.Links.Toggled((at.First, at.Second)));
                break;
            case (GestureKind.Click, Rewire) when onLink:
                ToggleLink((at.First, at.Second));
                break;
            case (GestureKind.Drag, Rewire) when betweenNodes && graph.Arc(at.First, to.First) < 0:
                ToggleLink(plan.Faults.Named(at.First, to.First));
                break;
            case (GestureKind.Drag, not Rewire) when betweenNodes && Math.Max(at.First, to.First) < plan.Size:
                reaction.Send(plan, at.First, to.First, broadcast: gesture.Shift, oneToOne: false);
                break;
        }
    }

    private void SetFaults(IEnumerable<int> nodes, IEnumerable<(int From, int To)> links)
    {
        reaction.SetList(
            TopologyKeys.Faults,
            nodes.Select(node => $"{{node: {plan.Written(node)}}}")
                .Concat(links.Select(link => $"{{link: [{plan.Written(link.From)}, {plan.Written(link.To)}]}}")));
        state.Selected = null;
    }

    /// <summary>Writes the graph out as a custom one. GraphML keeps every node's number, label and place, which an edge list would lose.</summary>
    private void ToggleLink((int From, int To) link)
    {
        const string FileName = "rewired.graphml";

        using var text = new StringWriter { NewLine = "\n" };
        GraphRun.Drawing(plan, [.. graph.Links.Toggled(link)]).WriteGraphMl(text);
        reaction.Replacements.Add((SourceSpan.WholeFile(FileName), text.ToString()));
        reaction.Set(TopologyKeys.Network.Name, Key.Word(NetworkKind.Custom));
        reaction.Set(TopologyKeys.EdgesFile.Name, FileName);
        foreach (var key in (Key[])[TopologyKeys.Size, TopologyKeys.Radix, TopologyKeys.Dims, TopologyKeys.Partitions, TopologyKeys.Directed])
        {
            reaction.Set(key.Name, null);
        }

        SetFaults(plan.Faults.Nodes, plan.Faults.Links.Except([link]));
    }
}
