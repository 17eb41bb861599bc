using Latticework.Engine.Scenes;

namespace Latticework.Engine.Topology;

/// <summary>Lays a grid out flat, one unit between neighbours: x runs right, y down, and further dimensions are planes side by side.</summary>
internal sealed class GridLayout(Grid grid)
{
    private const double PlaneGap = 0.8;

    private readonly int width = grid.Length(0);
    private readonly int height = grid.Dimensions > 1 ? grid.Length(1) : 1;

    /// <summary>From the first node's centre to the last one's.</summary>
    public Rect Extent => new(0, 0, (PlanesAcross * (width + PlaneGap)) - PlaneGap - 1, Place(grid.Nodes - 1).Y);

    private int PlanesAcross => (int)Math.Ceiling(Math.Sqrt(grid.Nodes / (width * height)));

    public Point Place(int node)
    {
        var (row, column) = Math.DivRem(node / (width * height), PlanesAcross);
        return new Point((node % width) + (column * (width + PlaneGap)), (node / width % height) + (row * (height + PlaneGap)));
    }

    /// <summary>Whether two nodes lie next to each other in one plane, so that a straight link between them passes no other.</summary>
    public bool AreSideBySide(int one, int other) => Math.Abs(Place(one).X - Place(other).X) + Math.Abs(Place(one).Y - Place(other).Y) < 1 + (PlaneGap / 2);
}
