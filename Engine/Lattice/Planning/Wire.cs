using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Planning;

/// <summary>One of the numbered streams of a name. The name's letter case does not count.</summary>
internal sealed record StreamName(string Name, int Index) : IShared
{
    public bool Equals(StreamName? other) => Index == other?.Index && Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Index, StringComparer.OrdinalIgnoreCase.GetHashCode(Name));

    public override string ToString() => $"{Name} {Index}";
}

/// <param name="entry">Which entry of <c>wires</c> drew it; -1 under <c>graph</c>.</param>
internal sealed class Wire(Grid grid, int[] cells, int entry) : IShared
{
    /// <summary>Both ends included.</summary>
    public int[] Cells => cells;

    public int Entry => entry;

    public int Switches => cells.Length - 2;

    public bool Dangles => grid.IsSwitch(cells[0]) || grid.IsSwitch(cells[^1]);

    /// <summary>The side of the PE that it starts at, as <see cref="Grid.SideTowards"/> numbers them.</summary>
    public int NearSide => grid.SideTowards(cells[0], cells[1]);

    /// <summary>Likewise at its other end, or <see cref="PathFinder.AnyPad"/>.</summary>
    public int FarSide => grid.IsPe(cells[^1]) ? grid.SideTowards(cells[^1], cells[^2]) : PathFinder.AnyPad;

    /// <summary>From 1, or 0 between PEs.</summary>
    public int Pad { get; set; }

    public StreamName? In { get; set; }

    public StreamName? Out { get; set; }
}
