using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Planning;

namespace Latticework.Engine.Lattice;

/// <summary>The lab's own file formats, but for data text.</summary>
internal static class LatticeExports
{
    /// <summary>Poker's "connections", as an undirected graph with port names at the ends of its edges.</summary>
    public static string Dot(LatticePlan plan)
    {
        List<string> lines = ["graph lattice {", "  node [shape=box];"];
        foreach (var phase in plan.Phases)
        {
            string Node(string name) => Spelling.DotString(plan.Phases.Count > 1 ? $"{phase.Number}: {name}" : name);
            var names = phase.Wiring.PortNames;
            lines.AddRange(phase.Setups.OfType<PeSetup>()
                .Select(setup => $"  {Node(plan.Grid.PeName(setup.Pe))} [xlabel={Spelling.DotString(setup.Code.Name)}];"));
            foreach (var wire in phase.Wiring.Wires)
            {
                var target = wire.Pad > 0 ? $"pad {wire.Pad}" : plan.Grid.Name(wire.Cells[^1]);
                var label = wire.Pad > 0 ? (wire.In ?? wire.Out)?.ToString() : names[wire.FarSide];
                lines.Add($"  {Node(plan.Grid.Name(wire.Cells[0]))} -- {Node(target)} "
                    + $"[taillabel={Spelling.DotString(names[wire.NearSide])}, headlabel={Spelling.DotString(label)}];");
            }
        }

        return string.Join('\n', lines) + "\n}\n";
    }

    /// <summary>Poker's log: every change of a trace variable, from a run of its own.</summary>
    public static string Log(LatticePlan plan, Budget budget)
    {
        var table = new Table(["phase", "tick", "pe", "variable", "value"]);
        var run = new LatticeRun(plan, plan.Timing, new RunOptions(budget, Watched: true));
        while (!run.Done)
        {
            budget.Check();
            run.Step();
            foreach (var change in run.Phase.Changes.OrderBy(change => (change.Tick, change.Pe)))
            {
                table.Add(run.Phase.Plan.Number, change.Tick, plan.Grid.PeName(change.Pe), change.Variable.Name, change.Value.ToCell());
            }

            if (table.Rows.Count > LatticePlan.MostValues)
            {
                throw plan.Settings.Error(LatticeKeys.MaxTicks, "The log has more than a million changes. Lower 'maxTicks'.");
            }
        }

        return CsvWriter.Write(table);
    }

    /// <summary>The design, with the values that were set from outside it, and every graph as wires and port names.</summary>
    public static string Yaml(LatticePlan plan)
    {
        var edits = new DesignEdits(plan);
        var written = YamlReader.Read(plan.Main.Text, plan.Main.File).AsMap("the design");
        foreach (var (key, value) in plan.Settings.Root.Entries.Where(entry => entry.Value.ToFlow() != written.Entry(entry.Key.Text)?.Value.ToFlow()))
        {
            edits.Set(key.Text, value.IsNull ? null : value.ToFlow());
        }

        plan.Phases.ForEach(phase => new PhaseEdits(edits, phase).Unfold());
        return edits.EditedText();
    }
}
