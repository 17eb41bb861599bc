using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>Marks PEs and switches as faulty, or mends them.</summary>
internal static class FaultEdits
{
    /// <summary>A graph is laid out anew by itself. In a drawn phase a dead PE loses its code, and wires go round a dead switch.</summary>
    public static void Toggle(DesignEdits edits, int cell)
    {
        var grid = edits.Plan.Grid;
        var kind = grid.IsPe(cell) ? "pes" : "switches";
        if (grid.Faulty[cell])
        {
            Mend(edits, cell, kind);
            return;
        }

        edits.Append($"faults.{kind}", $"\"{grid.Name(cell)}\"");
        foreach (var phase in edits.Plan.Phases.Where(phase => !phase.IsLaidOut))
        {
            if (grid.IsPe(cell))
            {
                new NameEdits(edits, phase).SetCode([grid.PeAt(cell)], "");
            }
            else
            {
                new WireEdits(edits, phase).Avoid(cell, WithFault(grid, cell));
            }
        }
    }

    private static void Mend(DesignEdits edits, int cell, string kind)
    {
        var grid = edits.Plan.Grid;
        foreach (var (index, at) in Entries.Faults(edits.Plan.Settings.Root, kind).Index())
        {
            var pes = grid.IsPe(cell) ? Selector.Pes(at, grid) : [];
            if (grid.IsPe(cell) ? pes.Contains(grid.PeAt(cell)) : Selector.Switch(at, grid) == cell)
            {
                edits.Replace($"faults.{kind}", index, Selector.Cover(pes.Except([grid.PeAt(cell)]), grid.Size).Select(YamlScalar.Write));
            }
        }
    }

    private static Grid WithFault(Grid grid, int cell)
    {
        var copy = new Grid(grid.Size, grid.Pitch - 1, grid.Border, grid.Crossover);
        grid.Faulty.CopyTo(copy.Faulty, 0);
        copy.Faulty[cell] = true;
        return copy;
    }
}
