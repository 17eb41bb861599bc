using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>The wires of a rectangle, to be mirrored, turned and put down elsewhere (Poker, appendix B.7).</summary>
/// <param name="Rows">In PEs.</param>
/// <param name="Wires">Each starts at a PE that is counted from the rectangle's top left one.</param>
internal sealed record Clipping(int Rows, int Columns, (int Row, int Column, int[] Directions)[] Wires)
{
    /// <summary>The wires that lie wholly between two cells, or null where there are none.</summary>
    public static Clipping? Of(PhasePlan phase, int corner, int opposite)
    {
        var grid = phase.Grid;
        var inside = phase.Wiring.Wires.FindAll(wire => wire.Cells.All(cell => grid.IsBetween(cell, corner, opposite)));
        if (inside.Count == 0)
        {
            return null;
        }

        var pes = grid.PesBetween(corner, opposite).ToList();
        var (top, left) = Math.DivRem(pes[0], grid.Size);
        var (bottom, right) = Math.DivRem(pes[^1], grid.Size);
        var wires = from wire in inside
                    let pe = grid.PeAt(wire.Cells[0])
                    select ((pe / grid.Size) - top, (pe % grid.Size) - left, WirePath.Directions(grid, wire.Cells));
        return new Clipping(bottom - top + 1, right - left + 1, [.. wires]);
    }

    /// <summary>Left and right change places.</summary>
    public Clipping Mirrored() =>
        this with { Wires = [.. Wires.Select(wire => (wire.Row, Columns - 1 - wire.Column, Array.ConvertAll(wire.Directions, way => (8 - way) % 8)))] };

    /// <summary>Top and bottom change places.</summary>
    public Clipping Flipped() => Mirrored().Turned().Turned();

    /// <summary>A quarter turn clockwise.</summary>
    public Clipping Turned() =>
        new(Columns, Rows, [.. Wires.Select(wire => (wire.Column, Rows - 1 - wire.Row, Array.ConvertAll(wire.Directions, way => (way + 2) % 8)))]);

    /// <summary>The wires that start inside the lattice when the rectangle's top left PE is this one.</summary>
    public IEnumerable<(int Pe, int[] Directions)> At(int pe, Grid grid) =>
        from wire in Wires
        where (pe / grid.Size) + wire.Row < grid.Size && (pe % grid.Size) + wire.Column < grid.Size
        select (pe + (wire.Row * grid.Size) + wire.Column, wire.Directions);
}
