using Latticework.Engine.Designs;

namespace Latticework.Engine.Lattice;

internal static class LatticeReport
{
    private const int MostNamed = 6;

    public static void Write(LatticeRun run, RunResult result)
    {
        var (grid, last) = (run.Plan.Grid, run.Phase);
        var all = run.Phases.SelectMany(phase => phase.Plan.Wires).ToList();
        var crossings = run.Phases.SelectMany(phase => phase.Plan.Wires.SelectMany(wire => wire.Cells[1..^1]).CountBy(cell => cell));
        result.Set("outcome", Key.Word(last.Outcome!.Value));
        result.Set("ticks", run.Ticks);
        result.Set("messages", run.Phases.Sum(phase => phase.Messages));
        result.Set("latticeSide", grid.Side);
        result.Set("switches", (grid.Side * grid.Side) - (grid.Size * grid.Size));
        result.Set("wires", all.Count);
        result.Set("pads", all.Count(wire => wire.Pad > 0));
        result.Set("wireLength", all.Sum(wire => wire.Switches));
        result.Set("longestWire", all.Select(wire => wire.Switches).DefaultIfEmpty().Max());
        result.Set("crossoverUsed", crossings.Select(crossing => crossing.Value).DefaultIfEmpty().Max());
        var phases = result.AddTable("phases", "phase", "outcome", "ticks");
        var pes = result.AddTable("pes", "phase", "pe", "id", "code", "state", "busy", "finish", "error", "trace");
        var outputs = result.AddTable("outputs", "phase", "name", "index", "data");
        var wires = result.AddTable("wires", "phase", "source", "target", "pad", "switches", "rows", "columns");
        var blocked = result.AddTable("blocked", "pe", "action", "port", "line", "peer", "inCycle");
        foreach (var phase in run.Phases)
        {
            var number = phase.Plan.Number;
            phases.Add(number, Key.Word(phase.Outcome!.Value), phase.Now);
            foreach (var pe in phase.Processors)
            {
                var trace = Array.ConvertAll(pe.Setup.Code.Traced, variable => pe.ValueOf(variable).ToCell());
                pes.Add(number, pe.Name, pe.Setup.Id, pe.Setup.Code.Name, Key.Word(pe.Shown), pe.Busy, pe.Finish, pe.Error, trace);
            }

            phase.Outputs.ForEach(stream => outputs.Add(number, stream.Name.Name, stream.Name.Index, stream.Data.Select(datum => datum.ToCell()).ToArray()));
            phase.Plan.Wires.ForEach(wire => wires.Add(
                number, grid.Name(wire.Cells[0]), wire.Pad > 0 ? "" : grid.Name(wire.Cells[^1]), wire.Pad, wire.Switches,
                Array.ConvertAll(wire.Cells, cell => (object)grid.Row(cell)), Array.ConvertAll(wire.Cells, cell => (object)grid.Column(cell))));
        }

        foreach (var pe in last.Processors.Where(pe => pe.State == PeState.Blocked))
        {
            var peer = pe.PeerPe < 0 ? "" : grid.PeName(pe.PeerPe);
            blocked.Add(pe.Name, Key.Word(pe.Current.Op), pe.Setup.Code.Ports[pe.AwaitedPort - 1], pe.Current.Line, peer, last.InCycle[pe.Setup.Pe]);
        }

        if (last.Outcome != Outcome.Halted)
        {
            result.Diagnostics.Add(Diagnostic.Warning(Ending(last, MostNamed), Culprits(last).FirstOrDefault()?.Current.Span));
        }
    }

    public static string Doing(Processor pe) => pe.Shown switch
    {
        PeState.Blocked => $"waits to {Key.Word(pe.Current.Op)} '{pe.Setup.Code.Ports[pe.AwaitedPort - 1]}' at line {pe.Current.Line}",
        PeState.Crashed => $"crashed at {pe.Error}",
        PeState.Halted => $"halted at tick {pe.Finish}",
        _ => $"is at line {pe.Current.Line}",
    };

    /// <summary>How a phase ended, naming some of the PEs concerned.</summary>
    public static string Ending(PhaseRun phase, int named)
    {
        var culprits = Culprits(phase);
        var list = string.Join("; ", culprits.Take(named).Select(pe => $"PE {pe.Name} {Doing(pe)}"));
        var detail = phase.Outcome == Outcome.Halted || culprits.Count == 0 ? ""
            : $": {list}{(culprits.Count > named ? $"; and {culprits.Count - named} more" : "")}";
        return $"Phase {phase.Plan.Number} ended at tick {phase.Now}, {Key.Word(phase.Outcome!.Value)}{detail}.";
    }

    private static List<Processor> Culprits(PhaseRun phase) => [.. phase.Processors.Where(pe => phase.Outcome switch
    {
        Outcome.Crashed => pe.State == PeState.Crashed,
        Outcome.Deadlock => phase.InCycle[pe.Setup.Pe],
        _ => pe.Shown != PeState.Halted,
    })];
}
