using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>Cuts the union of polygons into trapezoids that do not overlap. Each polygon is filled by the non-zero winding rule.</summary>
internal sealed class TrapezoidSweep
{
    private const double Tolerance = 1e-9;
    private const long MaxWork = 200_000_000;

    private readonly List<Edge> edges = [];
    private readonly List<Edge> active = [];
    private readonly List<Trapezoid> pieces = [];
    private readonly int[] windings;
    private long work;

    /// <summary>For each pair of edges that bounded a piece in the slab below, that piece's number, so that it can be extended.</summary>
    private Dictionary<(Edge Left, Edge Right), int> below = [];
    private Dictionary<(Edge Left, Edge Right), int> current = [];

    private TrapezoidSweep(int rings) => windings = new int[rings];

    /// <param name="origin">Subtracted from every corner, to keep the precision for the fractions.</param>
    public static List<Trapezoid> Cut(IReadOnlyList<GridPoint[]> rings, GridPoint origin = default)
    {
        var sweep = new TrapezoidSweep(rings.Count);
        for (var ring = 0; ring < rings.Count; ring++)
        {
            var corners = rings[ring];
            for (var corner = 0; corner < corners.Length; corner++)
            {
                var (from, to) = (corners[corner] - origin, corners[(corner + 1) % corners.Length] - origin);
                if (from.Y != to.Y)
                {
                    sweep.edges.Add(from.Y < to.Y ? new Edge(from, to, ring, 1) : new Edge(to, from, ring, -1));
                }
            }
        }

        sweep.Run();
        return sweep.pieces;
    }

    private void Run()
    {
        edges.Sort((a, b) => a.Low.Y.CompareTo(b.Low.Y));
        var heights = edges.Select(edge => edge.Low.Y).Concat(edges.Select(edge => edge.High.Y)).Distinct().Order().ToArray();
        var next = 0;
        for (var slab = 0; slab + 1 < heights.Length; slab++)
        {
            var (bottom, top) = (heights[slab], heights[slab + 1]);
            active.RemoveAll(edge => edge.High.Y <= bottom);
            while (next < edges.Count && edges[next].Low.Y == bottom)
            {
                active.Add(edges[next++]);
            }

            for (double y = bottom; y < top;)
            {
                var end = SortBelowFirstIntersection(y, top);
                Emit(y, end);
                y = end;
            }
        }
    }

    /// <summary>Lowers the slab's top until no two edges cross inside it, and leaves them in order from the left.</summary>
    private double SortBelowFirstIntersection(double bottom, double top)
    {
        while (true)
        {
            if ((work += active.Count * 8L) > MaxWork)
            {
                throw new DesignException("These polygons cross each other too often to be measured: the work is past its limit.");
            }

            foreach (var edge in active)
            {
                edge.Key = edge.At((bottom + top) / 2);
            }

            active.Sort(static (a, b) => a.Key.CompareTo(b.Key));
            var end = top;
            for (var index = 0; index + 1 < active.Count; index++)
            {
                var (low, high) = (active[index + 1].At(bottom) - active[index].At(bottom), active[index + 1].At(top) - active[index].At(top));
                var crossing = bottom + ((top - bottom) * low / (low - high));
                if ((low < -Tolerance || high < -Tolerance) && crossing > bottom + Tolerance && crossing < top - Tolerance)
                {
                    end = Math.Min(end, crossing);
                }
            }

            if (end == top)
            {
                return top;
            }

            top = end;
        }
    }

    private void Emit(double bottom, double top)
    {
        var inside = 0;
        Edge? left = null;
        for (var index = 0; index < active.Count; index++)
        {
            var edge = active[index];
            inside -= windings[edge.Ring] != 0 ? 1 : 0;
            windings[edge.Ring] += edge.Winding;
            inside += windings[edge.Ring] != 0 ? 1 : 0;
            left ??= edge;

            // A seam, as at the neck of a keyhole, does not end a piece.
            if (inside == 0 && !(index + 1 < active.Count && active[index + 1].Key == edge.Key))
            {
                Add(left, edge, bottom, top);
                left = null;
            }
        }

        (below, current) = (current, below);
        current.Clear();
    }

    private void Add(Edge left, Edge right, double bottom, double top)
    {
        if (right.Key - left.Key <= Tolerance)
        {
            return;
        }

        if (below.TryGetValue((left, right), out var piece))
        {
            pieces[piece] = pieces[piece] with { Top = top, TopLeft = left.At(top), TopRight = right.At(top) };
        }
        else
        {
            piece = pieces.Count;
            pieces.Add(new Trapezoid(bottom, top, left.At(bottom), right.At(bottom), left.At(top), right.At(top)));
        }

        current[(left, right)] = piece;
    }

    private sealed class Edge(GridPoint low, GridPoint high, int ring, int winding)
    {
        public GridPoint Low { get; } = low;

        public GridPoint High { get; } = high;

        public int Ring { get; } = ring;

        public int Winding { get; } = winding;

        public double Key { get; set; }

        public double At(double y) => Low.X + ((High.X - Low.X) * (y - Low.Y) / (High.Y - Low.Y));
    }
}
