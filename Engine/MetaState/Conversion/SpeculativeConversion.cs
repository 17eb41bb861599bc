using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

internal enum Joins
{
    Split,
    Merge,
}

internal sealed record Speculation(int MaxDepth, int Copies = 1, Joins Joins = Joins.Split, double MinProbability = 0);

/// <summary>One arc of the conversion, and how many members and meta states there were after it.</summary>
internal readonly record struct ConversionStep(int Meta, Way Way, Verdict Verdict, int Members, int Metas);

/// <summary>Dietz's speculative meta-state conversion: from each core, a depth-first search absorbs what it may.</summary>
internal sealed class SpeculativeConversion
{
    private const int MostExits = 4_000_000;
    private const int MostSteps = 200_000;

    private readonly Speculation rules;
    private readonly Func<Arc, double>? probability;
    private readonly int[] metaOfCore;
    private readonly Dictionary<FlowState, List<Member>> copies = [];
    private readonly HashSet<Member> onPath = [];

    /// <param name="probability">Of an arc being taken when its source runs. Needed for a least probability.</param>
    public SpeculativeConversion(StateGraph graph, Speculation rules, Func<Arc, double>? probability, Budget budget)
    {
        (this.rules, this.probability, metaOfCore) = (rules, probability, new int[graph.States.Count]);
        Array.Fill(metaOfCore, -1);
        MetaOf(graph.Start);
        var (members, exits) = (0, 0);
        for (int next = 0; next < Metas.Count; next++)
        {
            budget.Check();
            Reach(Metas[next]);
            (members, exits) = (members + Metas[next].Members.Count, exits + Metas[next].Exits.Count);
            if (members > Meta.MostMembers || exits > MostExits)
            {
                throw new DesignException("The meta states pass the limit of 2,000,000 members or 4,000,000 exits in all. Lower 'maxDepth' or 'copies'.");
            }
        }
    }

    /// <summary>In the order of the work list.</summary>
    public List<SpeculativeMeta> Metas { get; } = [];

    /// <summary>The first 200,000.</summary>
    public List<ConversionStep> Steps { get; } = [];

    private int MetaOf(FlowState core)
    {
        if (metaOfCore[core.Number] < 0)
        {
            metaOfCore[core.Number] = Metas.Count;
            Metas.Add(new SpeculativeMeta(Metas.Count, core));
        }

        return metaOfCore[core.Number];
    }

    private void Reach(SpeculativeMeta meta)
    {
        copies.Clear();
        copies[meta.Core] = [meta.Members[0]];
        onPath.Add(meta.Members[0]);
        var path = new Stack<(Member Member, int NextArc, double Probability)>([(meta.Members[0], 0, 1.0)]);
        while (path.TryPop(out var top))
        {
            if (top.NextArc == top.Member.Links.Length)
            {
                onPath.Remove(top.Member);
                continue;
            }

            path.Push(top with { NextArc = top.NextArc + 1 });
            var way = new Way(top.Member, top.Member.State.Arcs[top.NextArc]);
            double chance = top.Probability * (probability?.Invoke(way.Arc) ?? 1);
            var verdict = Follow(meta, way, chance);
            if (verdict == Verdict.Absorbed)
            {
                path.Push((meta.Members[^1], 0, chance));
                onPath.Add(meta.Members[^1]);
            }

            if (Steps.Count < MostSteps)
            {
                Steps.Add(new ConversionStep(meta.Number, way, verdict, meta.Members.Count, Metas.Count));
            }
        }

        meta.Successors.AddRange(meta.Exits.Select(exit => exit.Target).Distinct());
    }

    private Verdict Follow(SpeculativeMeta meta, Way way, double chance)
    {
        var (from, target) = (way.From, way.Arc.Target);
        var refusal = from.State.IsIo || target.IsIo ? Verdict.InputOutput
            : from.Depth >= rules.MaxDepth ? Verdict.TooDeep
            : chance < rules.MinProbability ? Verdict.Unlikely
            : Verdict.Present;
        if (refusal == Verdict.Present)
        {
            var present = copies.GetValueOrDefault(target) ?? (copies[target] = []);
            if (present.Count < rules.Copies)
            {
                present.Add(new Member(from.Links[way.Arc.Index] = meta.Members.Count, target, way));
                meta.Members.Add(present[^1]);
                return Verdict.Absorbed;
            }

            if (rules.Joins == Joins.Merge && present.FindLast(member => !onPath.Contains(member)) is { } join)
            {
                (join.Alternatives, from.Links[way.Arc.Index], meta.HasJoins) = ([.. join.Alternatives, way], join.Index, true);
                return Verdict.Merged;
            }
        }

        from.Links[way.Arc.Index] = ~meta.Exits.Count;
        meta.Exits.Add(new MetaExit(way, MetaOf(target), refusal));
        return refusal;
    }
}
