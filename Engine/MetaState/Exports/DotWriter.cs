using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

internal static class DotWriter
{
    private const int LongestGuard = 12;

    /// <summary>The state graph alone. Arcs are written in their order, so it loads back with the same numbers.</summary>
    public static string States(StateGraph graph) => WriteStates(new CodeText().Raw("digraph cfg {"), graph, "").Raw("}").ToString();

    public static string Both(StateGraph graph, IReadOnlyList<Meta> metas)
    {
        var text = new CodeText().Raw("digraph conversion {\nsubgraph cluster_states {\n  label=\"States\"");
        WriteStates(text, graph, "state ").Raw("}\nsubgraph cluster_meta {\n  label=\"Meta states\"\n  node [shape=box]");
        foreach (var meta in metas)
        {
            text.Line($"  m{meta.Number} [label={Spelling.DotString((meta as SpeculativeMeta)?.Text(LongestGuard) ?? meta.Title)}]");
            if (meta is SpeculativeMeta speculative)
            {
                speculative.Exits.ForEach(exit => text.Line($"  m{meta.Number} -> m{exit.Target} [label=\"{exit.Way.Guard(LongestGuard)}\"]"));
            }
            else
            {
                meta.Successors.ForEach(next => text.Line($"  m{meta.Number} -> m{next}"));
            }
        }

        return text.Raw("}\n}").ToString();
    }

    private static CodeText WriteStates(CodeText text, StateGraph graph, string prefix)
    {
        // Two functions may use one label.
        var taken = new HashSet<string>();
        string[] ids = [.. graph.States.Select(state => Spelling.DotString(prefix + (taken.Add(state.Name) ? state.Name : $"{state.Name}#{state.Number}")))];
        foreach (var state in graph.States)
        {
            string marks = (state.IsIo ? ", io=true, shape=parallelogram" : "") + (state.IsBarrier ? ", barrier=true, peripheries=2" : "");
            text.Line($"  {ids[state.Number]} [label={Spelling.DotString(state.Name)}{marks}]");
        }

        foreach (var arc in graph.Arcs)
        {
            text.Line($"  {ids[arc.Source.Number]} -> {ids[arc.Target.Number]} [label=\"{arc.Number}\"{(arc.CrossesFunctions ? ", style=dashed" : "")}]");
        }

        return text;
    }
}
