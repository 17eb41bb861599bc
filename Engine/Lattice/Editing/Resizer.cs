using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>Carries a design over to a lattice of other numbers. The top left corner stays, and what has no place any more is dropped and listed.</summary>
internal sealed class Resizer(DesignEdits edits, Grid grid)
{
    private readonly Grid old = edits.Plan.Grid;
    private readonly List<string> dropped = [];

    /// <summary>Makes the edits, and says what they drop.</summary>
    public List<string> Resize()
    {
        var root = edits.Plan.Settings.Root;
        CarryFaults(root);
        Clip("pokes", Entries.Pokes(root), "poke");
        foreach (var phase in edits.Plan.Phases)
        {
            var first = dropped.Count;
            CarryPhase(phase);
            for (var index = first; edits.Plan.Phases.Count > 1 && index < dropped.Count; index++)
            {
                dropped[index] += $", phase {phase.Number}";
            }
        }

        return dropped;
    }

    /// <summary>The same PE's number in the new lattice, or -1.</summary>
    private int Moved(int pe) => Math.DivRem(pe, old.Size) is var (row, column) && Math.Max(row, column) < grid.Size ? (row * grid.Size) + column : -1;

    private int MovedSide(int side) => side < 0 ? side : (Moved(side / 8) * 8) + (side % 8);

    private void CarryFaults(YamlMap root)
    {
        foreach (var (index, at) in Entries.Faults(root, "pes").Index())
        {
            var clipped = Selector.Clip(at, grid.Size);
            if (clipped != at.AsText("pes"))
            {
                edits.Replace("faults.pes", index, clipped is null ? [] : [YamlScalar.Write(clipped)]);
            }

            NoteLost(Selector.Pes(at, old), "fault");
            Array.ForEach(clipped is null ? [] : Selector.Pes(new YamlScalar(clipped), grid), pe => grid.Faulty[grid.CellOf(pe)] = true);
        }

        foreach (var (index, at) in Entries.Faults(root, "switches").Index())
        {
            if (Selector.FindSwitch(at, grid) is { } cell)
            {
                grid.Faulty[cell] = true;
            }
            else
            {
                edits.Replace("faults.switches", index);
                dropped.Add($"fault of switch {at.AsText("switches")}");
            }
        }
    }

    private void CarryPhase(PhasePlan phase)
    {
        if (phase.Map["graph"] is YamlMap graph)
        {
            Clip(phase.Prefix + "graph.pin", [.. (graph["pin"]?.AsList("pin") ?? []).Cast<YamlMap>()], "pin");
            return;
        }

        CarryStreams(phase, CarryWires(phase));
        Clip(phase.Prefix + "codes", Entries.Codes(phase.Map), "code");
        Clip(phase.Prefix + "ports", Entries.Ports(phase.Map), "port names");
        if (phase.Until >= 0 && Moved(phase.Until) < 0)
        {
            edits.Set(phase.Prefix + "until", null);
            dropped.Add($"until PE {old.PeName(phase.Until)}");
        }
    }

    private void Clip(string list, List<YamlMap> entries, string what)
    {
        foreach (var (index, entry) in entries.Index())
        {
            var clipped = Selector.Clip(entry["at"]!, grid.Size);
            if (clipped != entry["at"]!.AsText("at"))
            {
                edits.Replace(list, index, clipped is null ? [] : [DesignEdits.With(entry, ("at", clipped))]);
            }
        }

        NoteLost(entries.SelectMany(entry => Selector.Pes(entry["at"]!, old)), what);
    }

    private void NoteLost(IEnumerable<int> pes, string what) =>
        dropped.AddRange(Selector.Cover(pes.Where(pe => Moved(pe) < 0), old.Size).Select(at => $"{what} of PE {at}"));

    /// <summary>
    /// An entry stays as written if it still draws just the wires that remain of it. The others' wires are routed again between the
    /// same sides, so that port names and streams hold. Gives the wires that remain.
    /// </summary>
    private HashSet<Wire> CarryWires(PhasePlan phase)
    {
        var occupancy = new Occupancy(grid);
        var remaining = phase.Wiring.Wires.Where(wire => Moved(wire.NearSide / 8) >= 0 && (wire.Pad > 0 || Moved(wire.FarSide / 8) >= 0)).ToHashSet();
        var unchanged = remaining.Where(wire => SameWay(wire) is { } cells && occupancy.Add(cells) is null).ToHashSet();
        var finder = new PathFinder(occupancy);
        int[]? Rerouted(Wire wire) =>
            finder.FindBetweenSides(MovedSide(wire.NearSide), MovedSide(wire.FarSide)) is { } cells && occupancy.Add(cells) is null ? cells : null;

        var byEntry = phase.Wiring.Drawn.ToLookup(wire => wire.Entry);
        foreach (var (index, entry) in Entries.Wires(phase.Map).Index())
        {
            List<int[]> carried = [];
            foreach (var wire in byEntry[index])
            {
                if ((unchanged.Contains(wire) ? SameWay(wire) : remaining.Contains(wire) ? Rerouted(wire) : null) is { } cells)
                {
                    carried.Add(cells);
                    continue;
                }

                remaining.Remove(wire);
                dropped.Add($"wire from {old.Name(wire.Cells[0])} to {(wire.Pad > 0 ? $"pad {wire.Pad}" : old.Name(wire.Cells[^1]))}");
            }

            if (!byEntry[index].Where(remaining.Contains).All(unchanged.Contains) || !Selects(entry, carried.Count))
            {
                edits.Replace(phase.Prefix + "wires", index, WirePath.Entries(grid, carried));
            }
        }

        return remaining;
    }

    private bool Selects(YamlMap entry, int count) =>
        entry["at"] is { } at && !Selector.IsAddress(at) && Selector.Clip(at, grid.Size) == at.AsText("at") && Selector.Pes(at, grid).Length == count;

    /// <summary>The wire's cells in the new lattice, if its moves still lead to the same end.</summary>
    private int[]? SameWay(Wire wire)
    {
        var cells = WirePath.Walk(grid, grid.CellOf(Moved(wire.NearSide / 8)), WirePath.Directions(old, wire.Cells), out _);
        return cells is not null && (wire.Pad > 0 ? grid.IsOutside(cells[^1]) : grid.PeAt(cells[^1]) == Moved(wire.FarSide / 8)) ? cells : null;
    }

    private void CarryStreams(PhasePlan phase, HashSet<Wire> remaining)
    {
        foreach (var (index, entry) in Entries.Streams(phase.Map).Index())
        {
            var attached = phase.Attachments(entry).ToLookup(each => remaining.Contains(each.Pad));
            dropped.AddRange(attached[false].Select(each => $"stream {each.Stream}"));
            if (attached[false].Any() || !Selects(entry, attached[true].Count()))
            {
                var port = entry["port"]!.AsText("port");
                var kept = attached[true].Select(each => StreamEdits.Entry(old.Name(each.Pad.Cells[0]), port, each.Stream, each.Outward));
                edits.Replace(phase.Prefix + "streams", index, kept);
            }
        }
    }
}
