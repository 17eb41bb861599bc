using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>The kinds of thing that can be pointed at, on the canvas or in a panel.</summary>
internal static class Elements
{
    public const int Cell = 1;

    /// <summary>By its index in <see cref="PhaseWiring.Drawn"/>.</summary>
    public const int Wire = 2;
    public const int Parcel = 3;

    /// <summary>A row of the open tab's own panel.</summary>
    public const int Row = 4;

    public static int? IndexOf(Hit? hit, int kind) =>
        hit is not null && Element.Kind(hit.Element) == kind && Element.Index(hit.Element) <= int.MaxValue ? (int)Element.Index(hit.Element) : null;
}
