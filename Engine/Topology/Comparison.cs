using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology;

/// <summary>The entries of <c>compare</c>. It keeps their keys alone, so that only one of their networks is in memory at a time.</summary>
internal sealed class Comparison(IReadOnlyList<YamlMap> entries, DesignFiles files)
{
    private const int MostEntries = 32;
    private const int LargestPlotted = 512;

    public int Count => entries.Count;

    public static Comparison? Read(TopologyPlan plan, DesignFiles files, List<Diagnostic> diagnostics, Budget budget)
    {
        if (plan.Settings.Get(TopologyKeys.Compare)?.AsList("compare") is not { Count: > 0 } items)
        {
            return null;
        }

        if (items.Count > MostEntries)
        {
            throw plan.Settings.Error(TopologyKeys.Compare, $"'compare' has {items.Count} entries, and the limit is {MostEntries}.");
        }

        var comparison = new Comparison([.. items.Select(item => Entry(item, plan))], files);
        for (int entry = 0; entry < items.Count; entry++)
        {
            try
            {
                comparison.PlanOf(entry, diagnostics, budget);
            }
            catch (DesignException problem)
            {
                throw items[entry].Error($"In 'compare', entry {entry + 1}: {problem.Message}");
            }
        }

        return comparison;
    }

    public Table Measure(Budget budget)
    {
        var rows = Enumerable.Range(0, Count).Select(entry => MetricsOf(PlanOf(entry, [], budget), budget)).ToList();
        var table = new Table([.. rows.SelectMany(row => row.Metrics.Keys).Distinct()]);
        rows.ForEach(row => table.Add([.. table.Columns.Select(column => row.Metrics.GetValueOrDefault(column))]));
        return table;
    }

    /// <summary>An entry's metrics at sizes about a doubling apart, less the test for deadlock, which gives no number to plot.</summary>
    public IReadOnlyList<RunResult> Scale(int entry, bool bisects, Budget budget)
    {
        var plan = PlanOf(entry, [], budget);
        if (plan.Kind == NetworkKind.Custom)
        {
            return [MetricsOf(plan, budget)];
        }

        Key[] boundToSize =
            [TopologyKeys.Dims, TopologyKeys.Permutation, TopologyKeys.Routes, TopologyKeys.Partitions, TopologyKeys.Faults, TopologyKeys.Survey];
        var bare = boundToSize.Aggregate(entries[entry], (map, key) => map.With(key.Name, new YamlScalar("")));
        var sizes = plan.Kind.Sizes(plan.Settings.Get(TopologyKeys.Radix)).Where(size => size is >= 10 and <= LargestPlotted).DistinctBy(int.Log2);
        return
        [
            .. sizes.Select(size => PlanOf(Sized(bare, size), [], budget)).Select(sized =>
                sized is GraphPlan graph ? new GraphRun(graph, new RunOptions(budget), bisects, seeksCycle: false).Metrics() : MetricsOf(sized, budget)),
        ];
    }

    private static YamlMap Entry(YamlValue item, TopologyPlan plan)
    {
        var entry = item as YamlMap ?? new YamlMap([]).With(TopologyKeys.Network.Name, item);
        if ((entry["compare"] ?? entry["sweep"]) is { } nested)
        {
            throw nested.Error("An entry of 'compare' cannot have a 'compare' or a 'sweep' of its own.");
        }

        if (entry["network"] is YamlScalar network && network.Text.Equals("custom", StringComparison.OrdinalIgnoreCase))
        {
            Key[] graph = (entry["edges"] ?? entry["edgesFile"]) is null ? [TopologyKeys.Edges, TopologyKeys.EdgesFile, TopologyKeys.Directed] : [];
            return graph.Where(plan.Settings.Has).Aggregate(entry, (map, key) => map.With(key.Name, plan.Settings.Node(key)!));
        }

        return (entry["size"] ?? entry["dims"] ?? entry["preset"]) is null ? Sized(entry, plan.Size) : entry;
    }

    private static YamlMap Sized(YamlMap entry, int size) => entry.With(TopologyKeys.Size.Name, new YamlScalar(Values.Exact(size)));

    private static RunResult MetricsOf(TopologyPlan plan, Budget budget) => ((TopologyRun)plan.Start(new RunOptions(budget))).Metrics();

    private TopologyPlan PlanOf(int entry, List<Diagnostic> diagnostics, Budget budget) => PlanOf(entries[entry], diagnostics, budget);

    private TopologyPlan PlanOf(YamlMap keys, List<Diagnostic> diagnostics, Budget budget) =>
        TopologyPlan.Read(Settings.Read(keys, TopologyKeys.All, files), files, diagnostics, budget);
}
