using System.Text;

namespace Latticework.Engine.MetaState;

/// <summary>An arc, followed from one member of a meta state.</summary>
internal readonly record struct Way(Member From, Arc Arc)
{
    /// <summary>The arcs from the core to here.</summary>
    public IEnumerable<Arc> Arcs(int most = int.MaxValue)
    {
        var arcs = new Stack<Arc>();
        for (Way? way = this; way is { } step && arcs.Count < most; way = step.From.Entry)
        {
            arcs.Push(step.Arc);
        }

        return arcs;
    }

    /// <summary>The arcs' numbers between dots; where there are more than <paramref name="most"/>, the last ones.</summary>
    public string Guard(int most = int.MaxValue) => (From.Depth >= most ? "…" : "") + string.Join('.', Arcs(most).Select(arc => arc.Number));
}

/// <param name="entry">The first way to it, and null for the core.</param>
internal sealed class Member(int index, FlowState state, Way? entry)
{
    public int Index => index;

    public FlowState State => state;

    public Way? Entry => entry;

    public int Depth { get; } = entry is { } way ? way.From.Depth + 1 : 0;

    /// <summary>The ways that were merged into it after its first.</summary>
    public IReadOnlyList<Way> Alternatives { get; set; } = [];

    /// <summary>For each arc, the index of the member that it leads to, or the complement of the index of its exit.</summary>
    public int[] Links { get; } = new int[state.Arcs.Count];

    public IEnumerable<Way> Ways => entry is { } first ? Alternatives.Prepend(first) : [];

    /// <summary>As the paper writes it: <c>0.2.F</c>, or <c>(0.2 or 1.3).F</c>.</summary>
    public string Text(int mostArcs = int.MaxValue) => entry is not { } first ? state.Name
        : Alternatives.Count == 0 ? $"{first.Guard(mostArcs)}.{state.Name}"
        : $"({string.Join(" or ", Ways.Select(way => way.Guard(mostArcs)))}).{state.Name}";
}

/// <summary>What became of an arc that the conversion followed.</summary>
internal enum Verdict
{
    Absorbed,
    Merged,
    TooDeep,
    Present,
    InputOutput,
    Unlikely,
}

/// <param name="Target">The number of the meta state that it leads to.</param>
internal readonly record struct MetaExit(Way Way, int Target, Verdict Reason);

internal sealed class SpeculativeMeta(int number, FlowState core) : Meta(number)
{
    private FlowState[]? states;

    public FlowState Core => core;

    public List<Member> Members { get; } = [new(0, core, null)];

    public List<MetaExit> Exits { get; } = [];

    public bool HasJoins { get; set; }

    public override IReadOnlyList<FlowState> States => states ??= [.. Members.Select(member => member.State)];

    public override string Title => core.Name;

    public string Text(int mostArcs = int.MaxValue) => new StringBuilder().AppendJoin(' ', Members.Select(member => member.Text(mostArcs))).ToString();

    /// <summary>The members, each after all that lead to it, and otherwise in the order added.</summary>
    public IEnumerable<Member> InFlowOrder()
    {
        int[] waiting = [.. Members.Select(member => member.Alternatives.Count + 1)];
        var ready = new PriorityQueue<int, int>([(0, 0)]);
        while (ready.TryDequeue(out int index, out _))
        {
            yield return Members[index];
            foreach (int link in Members[index].Links)
            {
                if (link >= 0 && --waiting[link] == 0)
                {
                    ready.Enqueue(link, link);
                }
            }
        }
    }
}
