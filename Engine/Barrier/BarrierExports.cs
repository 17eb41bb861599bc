using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Barrier;

internal static class BarrierExports
{
    private static readonly string[] CarriedKeys =
        ["machine", "window", "refill", "lookahead", "loadRule", "goDelay", "updateTime", "trials", "seed", "script", "fail"];

    public static string Dot(Dag dag)
    {
        var nodes = Enumerable.Range(0, dag.Count).Select(barrier => $"  b{barrier} [label={Spelling.DotString(dag.NameOf(barrier))}];\n");
        var edges = dag.Predecessors.SelectMany((before, target) =>
            before.Select(source => $"  b{source} -> b{target}{(Array.BinarySearch(dag.Reduced[target], source) < 0 ? " [style=dashed]" : "")};\n"));
        return $"digraph barriers {{\n{string.Concat(nodes.Concat(edges))}}}\n";
    }

    /// <summary>
    /// A tick is 10 ns. WAIT drops, and GO is up, from the middle of a matching tick to its end, so that a WAIT which is matched as it rises still shows.
    /// </summary>
    public static string Vcd(Walk walk)
    {
        var processors = Enumerable.Range(0, walk.Simulator.Dag.Embedding.Processors).ToList();
        var changes = walk.Recording.Happenings.SelectMany(happening => happening.When switch
        {
            { Phase: Phase.Wait, Tick: var tick } => happening.Items.Select(processor => (Time: 10 * tick, Change: $"1w{processor}")),
            { Phase: Phase.Match, Tick: var tick } => happening.Items.SelectMany(walk.Simulator.Dag.ProcessorsOf).SelectMany(processor =>
                new (long Time, string Change)[] { ((10 * tick) + 5, $"0w{processor}"), ((10 * tick) + 5, $"1g{processor}"),
                    (10 * (tick + 1), $"0g{processor}") }),
            _ => [],
        });
        var text = new StringBuilder("$timescale 1 ns $end\n$scope module barriers $end\n")
            .AppendJoin("", processors.Select(processor => $"$var wire 1 w{processor} WAIT{processor} $end\n$var wire 1 g{processor} GO{processor} $end\n"))
            .Append("$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n")
            .AppendJoin("", processors.Select(processor => $"0w{processor}\n0g{processor}\n")).Append("$end\n");
        foreach (var moment in changes.GroupBy(change => change.Time, change => change.Change + "\n").OrderBy(moment => moment.Key))
        {
            text.Append(moment.Key > 0 ? $"#{moment.Key}\n" : "").AppendJoin("", moment);
        }

        return text.Append('#').Append(10 * (walk.End + 2)).Append('\n').ToString();
    }

    /// <summary>A design that runs the same, with its queue order written out.</summary>
    public static string Yaml(BarrierPlan plan)
    {
        var words = EmbeddingWriter.Words(plan.Dag.Embedding);
        var carried = CarriedKeys.Select(key => plan.Settings.Root[key] is { } value ? $"{key}: {value.ToFlow()}\n" : "");
        var lines = EmbeddingWriter.Code(plan.Dag.Embedding, words).Select(line => $"  - {line}\n");
        return $"lab: barrier\n{string.Concat(carried)}code:\n{string.Concat(lines)}"
            + $"order: {EmbeddingWriter.List(plan.Queue.Select(barrier => words[barrier].Name))}\n";
    }

    public static string Svg(BarrierRun run)
    {
        var layout = new EmbeddingLayout(run.Plan, new Size(900, 300));
        var timeline = new Rect(0, layout.Bounds.Bottom + 16, layout.Bounds.Width, Math.Clamp(20 + (2 * run.Plan.Dag.Embedding.Processors), 240, 600));
        var bounds = run.Plan.Script is null ? layout.Bounds.Union(timeline) : layout.Bounds;
        var scene = new Scene(Viewport.Fit(bounds, new Size(Math.Min(bounds.Width, 4000) + 20, Math.Min(bounds.Height, 4000) + 20)), bounds);
        new EmbeddingPainter(layout, scene, null, []).Draw();
        if (run.Plan.Script is null)
        {
            new TimelinePainter(run.Walks[0], scene, timeline).Draw(now: null);
        }

        return SvgWriter.Write(scene, title: "Barrier embedding and timeline");
    }
}
