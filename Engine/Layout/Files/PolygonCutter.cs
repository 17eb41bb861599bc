using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>Cuts polygons into the pieces that a format can hold, without moving any material.</summary>
internal static class PolygonCutter
{
    private const int MostPieces = 100_000;

    /// <summary>Boxes, and triangles whose two short sides are upright and level; null if some corner would fall between units.</summary>
    public static List<GridPoint[]>? BoxesAndTriangles(MaskPolygon polygon)
    {
        var turn = new GridTransform(Orientation.MirrorTurn90, default);
        return Slice(polygon.Corners)
            ?? Slice(polygon.Transformed(turn).Corners)?.ConvertAll(piece => Array.ConvertAll(piece, corner => turn.Apply(corner)));
    }

    /// <summary>
    /// Polygons of few enough corners: trapezoids where their corners fall on units, and else the halves on either side of a diagonal.
    /// </summary>
    public static List<GridPoint[]> Smaller(MaskPolygon polygon, int mostCorners, string cell)
    {
        var pieces = TrapezoidSweep.Cut([polygon.Corners]);
        if (pieces.TrueForAll(IsWhole))
        {
            return pieces.ConvertAll(piece => Corners(piece).Distinct().ToArray());
        }

        var done = new List<GridPoint[]>();
        var waiting = new Stack<GridPoint[]>([polygon.Corners]);
        while (waiting.TryPop(out var ring))
        {
            if (ring.Length <= mostCorners)
            {
                done.Add(ring);
                continue;
            }

            var (from, to) = Diagonal(ring)
                ?? throw new DesignException($"A polygon in the cell {Spelling.Quote(cell)} has too many corners, and cannot be cut up.");
            waiting.Push(ring[from..(to + 1)]);
            waiting.Push([.. ring[to..], .. ring[..(from + 1)]]);
        }

        return done;
    }

    /// <summary>Two corners, as far apart in their order as can quickly be found, between which a line runs wholly inside.</summary>
    private static (int From, int To)? Diagonal(GridPoint[] ring)
    {
        Int128 TwiceArea(int from, int to) =>
            Enumerable.Range(from + 1, to - from - 1)
                .Aggregate(Int128.Zero, (sum, corner) => sum + Cross(ring[from], ring[corner], ring[corner + 1]));
        var whole = TwiceArea(0, ring.Length - 1);
        for (var span = ring.Length / 2; span >= 2; span /= 2)
        {
            for (var from = 0; from + span < ring.Length; from += Math.Max(1, ring.Length / 97))
            {
                // A line that meets no edge lies inside if it leaves some of the area on each side.
                if (IsClear(ring, from, from + span) && TwiceArea(from, from + span) is var part
                    && Int128.Sign(part) == Int128.Sign(whole) && Int128.Sign(whole - part) == Int128.Sign(whole))
                {
                    return (from, from + span);
                }
            }
        }

        return null;
    }

    private static bool IsClear(GridPoint[] ring, int from, int to)
    {
        var (a, b) = (ring[from], ring[to]);
        for (var corner = 0; corner < ring.Length; corner++)
        {
            var next = (corner + 1) % ring.Length;
            var (c, d) = (ring[corner], ring[next]);
            if (corner != from && corner != to && next != from && next != to && GridRect.Between(a, b).Meets(GridRect.Between(c, d))
                && Int128.Sign(Cross(a, b, c)) * Int128.Sign(Cross(a, b, d)) <= 0 && Int128.Sign(Cross(c, d, a)) * Int128.Sign(Cross(c, d, b)) <= 0)
            {
                return false;
            }
        }

        return true;
    }

    private static Int128 Cross(GridPoint origin, GridPoint a, GridPoint b) =>
        Math.BigMul(a.X - origin.X, b.Y - origin.Y) - Math.BigMul(a.Y - origin.Y, b.X - origin.X);

    private static bool IsWhole(Trapezoid piece) =>
        new[] { piece.Bottom, piece.Top, piece.BottomLeft, piece.BottomRight, piece.TopLeft, piece.TopRight }.All(double.IsInteger);

    private static GridPoint[] Corners(Trapezoid piece) =>
    [
        new((long)piece.BottomLeft, (long)piece.Bottom), new((long)piece.BottomRight, (long)piece.Bottom),
        new((long)piece.TopRight, (long)piece.Top), new((long)piece.TopLeft, (long)piece.Top),
    ];

    private static List<GridPoint[]>? Slice(GridPoint[] ring)
    {
        var pieces = new List<GridPoint[]>();
        var waiting = new Stack<Trapezoid>(TrapezoidSweep.Cut([ring]));
        while (waiting.TryPop(out var piece))
        {
            if (!IsWhole(piece) || pieces.Count > MostPieces)
            {
                return null;
            }

            var corners = Corners(piece);
            var middle = new GridRect(Math.Max(corners[0].X, corners[3].X), corners[0].Y, Math.Min(corners[1].X, corners[2].X), corners[2].Y);
            if (middle.Left <= middle.Right)
            {
                GridPoint[][] parts =
                [
                    [corners[0], middle.Corners()[0], middle.Corners()[3], corners[3]], middle.Corners(),
                    [middle.Corners()[1], corners[1], corners[2], middle.Corners()[2]],
                ];
                pieces.AddRange(parts.Select(part => part.Distinct().ToArray()).Where(part => part.Length > 2));
                continue;
            }

            // The two slopes lie over one another, so halve it at a height where both pass through whole coordinates.
            var steps = (long)System.Numerics.BigInteger.GreatestCommonDivisor(
                middle.Top - middle.Bottom,
                    System.Numerics.BigInteger.GreatestCommonDivisor(corners[3].X - corners[0].X, corners[2].X - corners[1].X));
            if (steps < 2)
            {
                return null;
            }

            var y = middle.Bottom + ((middle.Top - middle.Bottom) / steps * (steps / 2));
            waiting.Push(piece with { Top = y, TopLeft = piece.LeftAt(y), TopRight = piece.RightAt(y) });
            waiting.Push(piece with { Bottom = y, BottomLeft = piece.LeftAt(y), BottomRight = piece.RightAt(y) });
        }

        return pieces;
    }
}
