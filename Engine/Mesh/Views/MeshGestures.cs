using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Mesh.Views;

/// <summary>Turns clicks and drags on the network into edits of its design.</summary>
internal sealed class MeshGestures(MeshRun run, Reaction reaction)
{
    public const string MakeHot = "hot";

    private const double FirstHotShare = 0.2;

    private readonly MeshPlan plan = run.Plan;

    public void Handle(Gesture gesture)
    {
        switch (gesture.Kind, NodeAt(gesture.At), NodeAt(gesture.To))
        {
            case (GestureKind.Control, _, _) when gesture.Control == MakeHot && new YamlScalar(gesture.Value ?? "").Integer() is { } node:
                ToggleHot((int)node);
                break;
            case (GestureKind.Click, { } node, _) when Parts.Of(gesture.At).Part == Part.Processor && plan.Workload.Trace is null:
                ToggleHot(node);
                break;
            case (GestureKind.Drag, { } source, { } destination) when source != destination:
                AddMessage(source, destination);
                break;
        }
    }

    private int? NodeAt(Hit? hit) => Parts.Of(hit) is (Part.Router or Part.Processor, var node) && node < plan.Network.Nodes ? (int)node : null;

    private void ToggleHot(int node)
    {
        var workload = plan.Workload;
        bool wasHot = workload.HotFraction > 0 && workload.HotNode == node;
        if (plan.MainConfiguration is not null)
        {
            reaction.Set("traffic", wasHot ? "uniform" : $"hotspot({node})");
            return;
        }

        reaction.Set(MeshKeys.HotNode.Name, node);
        reaction.Set(MeshKeys.HotFraction.Name, wasHot ? 0 : workload.HotFraction > 0 ? workload.HotFraction : Math.Min(FirstHotShare, 1 - workload.Locality));
    }

    /// <summary>In a trace that is under way the message starts now, and otherwise in cycle 0.</summary>
    private void AddMessage(int source, int destination)
    {
        if (plan.MainConfiguration is not null)
        {
            reaction.Notice = "A BookSim file has no trace. Name it as 'booksimFile' in a design, and give the trace beside it.";
            return;
        }

        var trace = plan.Workload.Trace;
        var old = plan.Settings.Source(MeshKeys.Trace, MeshKeys.TraceFile);
        string before = old?.Text.TrimEnd() is { Length: > 0 } text ? text + "\n" : "";
        var line = new TraceLine(trace is null || run.Done ? 0 : run.Tick, source, destination, trace?.Lines[^1].Length ?? plan.Workload.Length);
        if (plan.Settings.Has(MeshKeys.TraceFile))
        {
            reaction.Replacements.Add((SourceSpan.WholeFile(old!.File), before + (trace?.InOwnColumns(line) ?? Trace.Written(line))));
        }
        else
        {
            reaction.Set(MeshKeys.Trace.Name, YamlEditor.Block(before + (trace?.InOwnColumns(line) ?? Trace.Written(line))));
        }

        if (trace is null)
        {
            reaction.Set(MeshKeys.Workload.Name, null);
            reaction.Set(MeshKeys.Approach.Name, null);
            reaction.Notice = "The workload is now a trace. Undo brings the other back.";
        }
    }
}
