namespace Latticework.Engine.MetaState;

/// <summary>Executes every member of each meta state. Those off the selected path work on their parent's view, which is then put back.</summary>
internal sealed class SpeculativeExecution(Workload workload, List<SpeculativeMeta> metas) : Execution(workload, metas, 1)
{
    private const int LongestTrace = 200_000;

    private readonly Stack<(Member Member, int NextArc, int Selected, Checkpoint Before)> wrongPath = new();

    /// <summary>For each member, the last meta step in which it was known to lie on the selected path.</summary>
    private readonly long[] selectedAt = new long[metas.Max(meta => meta.Members.Count)];

    public long FaultsSuppressed { get; private set; }

    public long[] ArcsTaken { get; } = new long[workload.Graph.Arcs.Count];

    /// <summary>The index of the arc that each of the first 200,000 committed states took.</summary>
    public List<int> Trace { get; } = [];

    public MetaExit? LastExit { get; private set; }

    protected override Meta? Issue(Meta meta)
    {
        var issued = (SpeculativeMeta)meta;
        StatesIssued += issued.Members.Count;
        LastExit = null;
        if (issued.HasJoins)
        {
            MarkSelectedPath(issued);
        }

        for (var member = issued.Members[0]; ;)
        {
            int arc = Commit(0, member.State, member.Index);
            if (arc == Processor.Halted)
            {
                return null;
            }

            ArcsTaken[member.State.Arcs[arc].Number]++;
            if (Trace.Count < LongestTrace)
            {
                Trace.Add(arc);
            }

            int link = member.Links[arc];
            if (link >= 0)
            {
                selectedAt[link] = MetaSteps;
            }

            RunWrongPaths(issued, member, arc);
            if (link < 0)
            {
                LastExit = issued.Exits[~link];
                return metas[issued.Exits[~link].Target];
            }

            member = issued.Members[link];
        }
    }

    /// <summary>A merged member takes the view of the arc that holds, so that must be known before its first parent's turn.</summary>
    private void MarkSelectedPath(SpeculativeMeta meta)
    {
        var before = Processors[0].Save();
        for (int index = 0; index >= 0;)
        {
            selectedAt[index] = MetaSteps;
            int arc = Processors[0].Execute(meta.Members[index].State);
            index = arc < 0 ? -1 : meta.Members[index].Links[arc];
        }

        Processors[0].Restore(before);
    }

    private void RunWrongPaths(SpeculativeMeta meta, Member root, int selected)
    {
        if (root.Links.Length < 2)
        {
            return;
        }

        var processor = Processors[0];
        wrongPath.Push((root, 0, selected, processor.Save()));
        while (wrongPath.TryPop(out var top))
        {
            var parent = top.Member;
            if (top.Selected < 0 || top.NextArc == parent.Links.Length)
            {
                processor.Restore(top.Before);
                continue;
            }

            wrongPath.Push(top with { NextArc = top.NextArc + 1 });
            int link = parent.Links[top.NextArc];
            bool hasFrame = parent.State.Ending != Ending.Return || top.NextArc == top.Selected;
            if (link >= 0 && hasFrame && selectedAt[link] != MetaSteps && meta.Members[link] is { Entry: { } entry } child
                && entry.From == parent && entry.Arc.Index == top.NextArc)
            {
                var before = processor.Save();
                int arc = processor.Execute(child.State);
                Fates[link] = arc == Processor.Faulted ? Fate.Faulted : Fate.Discarded;
                FaultsSuppressed += arc == Processor.Faulted ? 1 : 0;
                wrongPath.Push((child, 0, arc, before));
            }
        }
    }
}
