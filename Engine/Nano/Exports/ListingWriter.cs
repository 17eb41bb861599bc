namespace Latticework.Engine.Nano;

/// <summary>The code as a listing, and as its DAGs.</summary>
internal static class ListingWriter
{
    /// <summary>All but the SITEs is comment, so that a program of one state loads back as <c>sites</c>.</summary>
    public static void WriteSites(NanoRun run, TextWriter text)
    {
        var code = run.Code;
        foreach (var variable in run.Plan.Program.Variables)
        {
            text.WriteLine($"// {variable.Type} {variable.Name} is from r{code.Map[variable][0]}");
        }

        void Write(string title, CodeBlock block)
        {
            text.WriteLine($"\n// {title}");
            var polls = block.Polls.Where(poll => poll.Flag < run.Plan.Graph.States.Count).ToLookup(poll => poll.Position);
            for (int position = 0; position <= block.Sites.Length; position++)
            {
                foreach (var poll in polls[position])
                {
                    text.WriteLine($"// {run.Plan.Graph.States[poll.Flag].Name} is occupied{(poll.Register == 1 ? "" : $" if any has r{poll.Register}")}");
                }

                text.Write(position == block.Sites.Length ? ""
                    : $"{SiteText.Write(block, block.Sites[position]),-26} // {SiteText.Explain(block.Sites[position], code.Map)}\n");
            }
        }

        if (code.Snapshot.Sites.Length > 0)
        {
            Write("The snapshot, at the start and after each sync", code.Snapshot);
        }

        foreach (var (meta, block) in code.Automaton.Metas.Zip(code.Blocks))
        {
            string next = meta.Successors.Count == 0 ? "halts" : $"goes on to {string.Join(", ", meta.Successors)}";
            Write($"Meta state {meta.Number} ({meta.Title}), which {next}", block);
        }
    }

    public static void WriteDot(NanoRun run, TextWriter text)
    {
        text.WriteLine("// Bold edges are if, solid ones then, and dashed ones else.\ndigraph nano {");
        foreach (var (meta, block) in run.Code.Automaton.Metas.Zip(run.Code.Blocks))
        {
            var netlist = new Netlist(block, run.Code.Map);
            string Id(int node) => $"m{meta.Number}n{node}";

            text.WriteLine($"  subgraph cluster_{meta.Number} {{\n    label=\"{meta.Title}\";");
            foreach (var (register, node) in netlist.Stores)
            {
                text.WriteLine($"    m{meta.Number}r{register} [label=\"{run.Code.Map.NameOf(register)}\", shape=plaintext];");
                text.WriteLine($"    m{meta.Number}r{register} -> {Id(node)} [style=dotted];");
            }

            var nodes = netlist.Under(netlist.Roots).Order().ToLookup(netlist.IsIte);
            foreach (int node in nodes[true])
            {
                var (test, then, otherwise) = netlist[node];
                text.WriteLine($"    {Id(node)} [label=\"r{block.Sites[Netlist.SiteOf(node)].Target}\"];");
                text.WriteLine($"    {Id(node)} -> {Id(test)} [style=bold]; {Id(node)} -> {Id(then)}; {Id(node)} -> {Id(otherwise)} [style=dashed];");
            }

            var leaves = nodes[false].Select(leaf => $"{Id(leaf)} [label=\"{netlist.NameOf(leaf)}\", shape=box]; ");
            text.WriteLine($"    {{ rank=same; {string.Concat(leaves)}}}\n  }}");
        }

        text.WriteLine("}");
    }
}
