using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>What a compiler does to suit a static queue: merges barriers (figure 4), and chooses their order.</summary>
internal static class Ordering
{
    private static readonly string[] Orders = ["listed", "depth", "expected"];

    public static Dag Merge(Dag dag, YamlValue merge, Budget budget)
    {
        var groups = merge switch
        {
            YamlList list => list.Items.Select(group => Named(dag, group.AsList("merge"), "merge")).ToList(),
            _ when merge.AsChoice("merge", ["levels", "none"]) == 0 =>
                [.. Enumerable.Range(0, dag.Count).GroupBy(barrier => dag.Depths[barrier]).Select(level => level.ToArray())],
            _ => [],
        };
        var groupOf = new int[dag.Count][];
        foreach (var group in groups)
        {
            var members = Bits.Of(dag.Count, group);
            foreach (var barrier in group)
            {
                var name = Spelling.Quote(dag.NameOf(barrier));
                groupOf[barrier] = groupOf[barrier] is null ? group : throw merge.Error($"cannot merge {name} into two groups.");
                if (dag.Ancestors[barrier].LastShared(members) is var earlier and >= 0)
                {
                    throw merge.Error($"cannot merge {Spelling.Quote(dag.NameOf(earlier))} with {name}, since it must come before it.");
                }
            }
        }

        var (barriers, newIndex) = (new List<Barrier>(), Enumerable.Repeat(-1, dag.Count).ToArray());
        foreach (var first in Enumerable.Range(0, dag.Count).Where(barrier => newIndex[barrier] < 0))
        {
            var group = groupOf[first] ?? [first];
            Array.ForEach(group, member => newIndex[member] = barriers.Count);
            barriers.Add(new Barrier(string.Join('+', group.Select(dag.NameOf)), [.. group.SelectMany(dag.ProcessorsOf).Order()],
                dag.Embedding.Barriers[first].Span));
        }

        return new Dag(dag.Embedding.Relisted(barriers, newIndex)
            .InListedOrder("cannot merge these groups together, since they make a cycle", merge.Span), budget);
    }

    /// <summary>The barriers in queue order.</summary>
    public static int[] Queue(Dag dag, YamlValue? order, long goDelay, List<Diagnostic> warnings)
    {
        var listed = Enumerable.Range(0, dag.Count);
        if (order is not YamlList list)
        {
            var choice = order?.AsChoice("order", Orders) ?? 0;
            var matches = choice == 2 ? ExpectedMatches(dag, goDelay) : [];
            return [.. listed.OrderBy(barrier => choice switch { 0 => 0, 1 => dag.Depths[barrier], _ => matches[barrier] })];
        }

        var queue = Named(dag, list.Items, "order");
        if (listed.Except(queue).Select(dag.NameOf).Take(8).ToList() is [_, ..] missing)
        {
            throw order.Error($"'order' must name every barrier, and lacks {string.Join(", ", missing.Select(name => Spelling.Quote(name)))}.");
        }

        if (Contradiction(dag, queue) is var (earlier, later))
        {
            warnings.Add(Diagnostic.Warning(
                $"'order' contradicts the program: it has {Spelling.Quote(dag.NameOf(later))} before {Spelling.Quote(dag.NameOf(earlier))}, "
                    + "which must execute first. It runs as it stands.",
                order.Span));
        }

        return queue;
    }

    /// <summary>An edge that an order has backwards, if it has one.</summary>
    public static (int Earlier, int Later)? Contradiction(Dag dag, int[] order)
    {
        var ranks = Precedence.Ranks(order);
        return order.SelectMany(later => dag.Reduced[later].Where(earlier => ranks[earlier] > ranks[later])
            .Select(earlier => ((int, int)?)(earlier, later))).FirstOrDefault();
    }

    /// <summary>When each barrier matches if none waits for the buffer and every region takes its mean.</summary>
    private static double[] ExpectedMatches(Dag dag, long goDelay)
    {
        var lines = dag.Embedding.Lines;
        var (clocks, places, matches) = (lines.Select(line => (double)line.Start).ToArray(), new int[lines.Count], new double[dag.Count]);
        for (var barrier = 0; barrier < dag.Count; barrier++)
        {
            var match = matches[barrier] = dag.ProcessorsOf(barrier)
                .Max(processor => clocks[processor] + lines[processor].Regions[places[processor]].Sum(time => time.Mean));
            Array.ForEach(dag.ProcessorsOf(barrier), processor => (clocks[processor], places[processor]) = (match + goDelay, places[processor] + 1));
        }

        return matches;
    }

    private static int[] Named(Dag dag, IReadOnlyList<YamlValue> names, string key)
    {
        var (indices, seen) = (Enumerable.Range(0, dag.Count).ToDictionary(dag.NameOf), new HashSet<int>());
        return
        [
            .. names.Select(written => written.AsText(key) switch
            {
                var name when !indices.ContainsKey(name) =>
                    throw written.Error($"'{key}' names {Spelling.Quote(name)}, and there is no such barrier.{Spelling.DidYouMean(name, indices.Keys)}"),
                var name => seen.Add(indices[name]) ? indices[name] : throw written.Error($"'{key}' names {Spelling.Quote(name)} twice."),
            }),
        ];
    }
}
