using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

internal static class LatticeExports
{
    public static string Dot(LatticePlan plan)
    {
        static string Quoted(string? text) => $"\"{text?.Replace("\\", "\\\\").Replace("\"", "\\\"").ReplaceLineEndings(" ")}\"";

        List<string> lines = ["graph lattice {", "  node [shape=box];"];
        foreach (var phase in plan.Phases)
        {
            string Node(string name) => Quoted(plan.Phases.Count > 1 ? $"{phase.Number}: {name}" : name);

            lines.AddRange(phase.Setups.OfType<PeSetup>().Select(setup => $"  {Node(plan.Grid.PeName(setup.Pe))} [xlabel={Quoted(setup.Code.Name)}];"));
            foreach (var wire in phase.Wires)
            {
                var (target, label) = wire.Pad > 0
                    ? ($"pad {wire.Pad}", (wire.In ?? wire.Out)?.ToString())
                    : (plan.Grid.Name(wire.Cells[^1]), phase.PortNames[phase.SideOf(wire.Cells, far: true)]);
                var labels = $"taillabel={Quoted(phase.PortNames[phase.SideOf(wire.Cells)])}, headlabel={Quoted(label)}";
                lines.Add($"  {Node(plan.Grid.Name(wire.Cells[0]))} -- {Node(target)} [{labels}];");
            }
        }

        return string.Join('\n', lines) + "\n}\n";
    }

    /// <summary>Every change of a trace variable, from a run of its own.</summary>
    public static string Log(LatticePlan plan)
    {
        var table = new Table(["phase", "tick", "pe", "variable", "value"]);
        var run = new LatticeRun(plan, plan.Timing, new RunOptions(Budget.Unlimited));
        while (!run.Done)
        {
            var phase = run.Phase;
            var traced = phase.Processors.SelectMany(pe => pe.Setup.Code.Traced, (pe, variable) => (Pe: pe, Variable: variable)).ToArray();
            var known = Array.ConvertAll(traced, each => each.Pe.ValueOf(each.Variable));
            while (!run.Done && run.Phase == phase)
            {
                var tick = phase.Now;
                run.Step();
                for (var index = 0; index < traced.Length; index++)
                {
                    var (pe, variable) = traced[index];
                    if (pe.ValueOf(variable) != known[index])
                    {
                        table.Add(phase.Plan.Number, tick, pe.Name, variable.Name, (known[index] = pe.ValueOf(variable)).ToCell());
                    }
                }

                if (table.Rows.Count > LatticePlan.MostValues)
                {
                    throw plan.Settings.Error(LatticeKeys.MaxTicks, "The log has more than a million changes. Lower 'maxTicks'.");
                }
            }
        }

        return CsvWriter.Write(table);
    }

    public static string Yaml(LatticePlan plan) => plan.Phases.SelectMany(Unfold).Aggregate(plan.Main.Text, (text, set) => YamlEditor.Set(text, set.Key, set.Value));

    /// <summary>The edits that turn a phase's graph into wires and ports, and its node numbers into PEs.</summary>
    public static IEnumerable<(string Key, string? Value)> Unfold(PhasePlan phase)
    {
        (string, string?) List(string key, IEnumerable<string> items) => (phase.Prefix + key, $"[{string.Join(", ", items)}]");
        string At(int pe) => $"at: \"{phase.Grid.PeName(pe)}\"";
        string Names(string?[] names) => string.Concat(
            names.Index().Where(side => side.Item is not null).Select(side => $", {Grid.Sides[side.Index]}: {YamlScalar.Write(side.Item!)}"));
        IEnumerable<string> Streams(LatticeWire pad) => new[] { (Stream: pad.In, Way: "in"), (Stream: pad.Out, Way: "out") }
            .Where(each => each.Stream is not null)
            .Select(each => StreamEntry(phase, pad, phase.PortNames[phase.SideOf(pad.Cells)]!, each.Stream!, each.Way));

        return phase.Places is null ? [] :
        [
            (phase.Prefix + "until", phase.Until >= 0 ? $"\"{phase.Grid.PeName(phase.Until)}\"" : phase.Map["until"]?.ToFlow()),
            List("wires", phase.Wires.Select(wire => phase.Grid.Entry(wire.Cells))),
            List("ports", phase.PortNames.Chunk(8).Index().Where(pe => Names(pe.Item).Length > 0).Select(pe => $"{{{At(pe.Index)}{Names(pe.Item)}}}")),
            List("codes", phase.CodeEntries.SelectMany(
                entry => phase.Select(entry["at"]!), (entry, pe) => entry.With("at", new YamlScalar(phase.Grid.PeName(pe), false)).ToFlow())),
            List("streams", phase.Pads.SelectMany(Streams)),
            (phase.Prefix + "graph", null),
        ];
    }

    public static string StreamEntry(PhasePlan phase, LatticeWire pad, string port, StreamName stream, string direction) =>
        $"{{at: \"{phase.Grid.Name(pad.Cells[0])}\", port: {YamlScalar.Write(port)}, name: {YamlScalar.Write(stream.Name)}, "
        + $"index: {stream.Index}, direction: {direction}}}";
}
