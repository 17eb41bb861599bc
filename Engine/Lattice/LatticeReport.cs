using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Machine;

namespace Latticework.Engine.Lattice;

/// <summary>A run as metrics, tables and sentences.</summary>
internal static class LatticeReport
{
    private const int MostNamed = 6;

    public static void Write(LatticeRun run, RunResult result)
    {
        WriteMetrics(run, result);
        WriteTables(run, result);
        if (run.Phase.Ending != Ending.Halted)
        {
            result.Diagnostics.Add(Diagnostic.Warning(Summary(run.Phase, MostNamed), Culprits(run.Phase).FirstOrDefault()?.Current.Span));
        }
    }

    public static string Doing(Processor pe) => pe.Shown switch
    {
        PeState.Blocked => $"waits to {Key.Word(pe.Current.Op)} '{pe.Ports.AwaitedName}' at line {pe.Current.Line}",
        PeState.Crashed => $"crashed at {pe.Error}",
        PeState.Halted => $"halted at tick {pe.Finish}",
        _ => $"is at line {pe.Current.Line}",
    };

    /// <summary>How a phase ended, naming some of the PEs concerned.</summary>
    public static string Summary(PhaseRun phase, int named)
    {
        var culprits = Culprits(phase);
        var list = string.Join("; ", culprits.Take(named).Select(pe => $"PE {pe.Name} {Doing(pe)}"));
        var detail = phase.Ending == Ending.Halted || culprits.Count == 0 ? ""
            : $": {list}{(culprits.Count > named ? $"; and {culprits.Count - named} more" : "")}";
        return $"Phase {phase.Plan.Number} ended at tick {phase.Now}, {Key.Word(phase.Ending!.Value)}{detail}.";
    }

    private static void WriteMetrics(LatticeRun run, RunResult result)
    {
        var (grid, last) = (run.Plan.Grid, run.Phase);
        var all = run.Phases.SelectMany(phase => phase.Plan.Wiring.Wires).ToList();
        result.Set("outcome", Key.Word(last.Ending!.Value));
        result.Set("ticks", run.Ticks);
        result.Set("messages", run.Phases.Sum(phase => phase.Messages));
        result.Set("latticeSide", grid.Side);
        result.Set("switches", (grid.Side * grid.Side) - grid.Pes);
        result.Set("wires", all.Count);
        result.Set("pads", all.Count(wire => wire.Pad > 0));
        result.Set("wireLength", all.Sum(wire => wire.Switches));
        result.Set("longestWire", all.Select(wire => wire.Switches).DefaultIfEmpty().Max());
        result.Set("crossoverUsed", run.Phases.Max(phase => phase.Plan.Wiring.CrossoverUsed));
    }

    private static void WriteTables(LatticeRun run, RunResult result)
    {
        var (grid, last) = (run.Plan.Grid, run.Phase);
        Converter<int, int> row = grid.Row, column = grid.Column;
        var phases = result.AddTable("phases", "phase", "outcome", "ticks");
        var pes = result.AddTable("pes", "phase", "pe", "id", "code", "state", "busy", "finish", "error", "trace");
        var outputs = result.AddTable("outputs", "phase", "name", "index", "data");
        var wires = result.AddTable("wires", "phase", "source", "target", "pad", "switches", "rows", "columns");
        var blocked = result.AddTable("blocked", "pe", "action", "port", "line", "peer", "inCycle");
        foreach (var phase in run.Phases)
        {
            var number = phase.Plan.Number;
            phases.Add(number, Key.Word(phase.Ending!.Value), phase.Now);
            foreach (var pe in phase.Processors)
            {
                var trace = Array.ConvertAll(pe.Setup.Code.Traced, variable => pe.ValueOf(variable).ToCell());
                pes.Add(number, pe.Name, pe.Setup.Id, pe.Setup.Code.Name, Key.Word(pe.Shown), pe.Busy, pe.Finish, pe.Error, trace);
            }

            phase.Outputs.ForEach(stream => outputs.Add(number, stream.Name.Name, stream.Name.Index, stream.Data.Select(datum => datum.ToCell()).ToArray()));
            phase.Plan.Wiring.Wires.ForEach(wire => wires.Add(
                number, grid.Name(wire.Cells[0]), wire.Pad > 0 ? "" : grid.Name(wire.Cells[^1]), wire.Pad, wire.Switches,
                Array.ConvertAll(wire.Cells, row), Array.ConvertAll(wire.Cells, column)));
        }

        foreach (var pe in last.Processors.Where(pe => pe.State == PeState.Blocked))
        {
            var peer = pe.Ports.AwaitedPeer < 0 ? "" : grid.PeName(pe.Ports.AwaitedPeer);
            blocked.Add(pe.Name, Key.Word(pe.Current.Op), pe.Ports.AwaitedName, pe.Current.Line, peer, last.InCycle[pe.Setup.Pe]);
        }
    }

    private static List<Processor> Culprits(PhaseRun phase) => [.. phase.Processors.Where(pe => phase.Ending switch
    {
        Ending.Crashed => pe.State == PeState.Crashed,
        Ending.Deadlock => phase.InCycle[pe.Setup.Pe],
        _ => pe.Shown != PeState.Halted,
    })];
}
