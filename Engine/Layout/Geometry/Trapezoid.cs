namespace Latticework.Engine.Layout;

/// <summary>A convex piece of a polygon, with a level top and bottom.</summary>
internal readonly record struct Trapezoid(double Bottom, double Top, double BottomLeft, double BottomRight, double TopLeft, double TopRight)
{
    private const double Tolerance = 1e-7;

    public double Area => (Top - Bottom) * (BottomRight - BottomLeft + TopRight - TopLeft) / 2;

    public bool IsBox => BottomLeft == TopLeft && BottomRight == TopRight;

    public GridRect Bounds => new(
        (long)Math.Floor(Math.Min(BottomLeft, TopLeft)), (long)Math.Floor(Bottom),
        (long)Math.Ceiling(Math.Max(BottomRight, TopRight)), (long)Math.Ceiling(Top));

    public static Trapezoid Of(in GridRect box) => new(box.Bottom, box.Top, box.Left, box.Right, box.Left, box.Right);

    public double LeftAt(double y) => BottomLeft + ((TopLeft - BottomLeft) * (y - Bottom) / (Top - Bottom));

    public double RightAt(double y) => BottomRight + ((TopRight - BottomRight) * (y - Bottom) / (Top - Bottom));

    public bool Contains(double x, double y) => y >= Bottom && y <= Top && x >= LeftAt(y) && x <= RightAt(y);

    /// <summary>Whether the two overlap or share a stretch of edge; a corner is not enough.</summary>
    public bool Joins(in Trapezoid other)
    {
        var (low, high) = (Math.Max(Bottom, other.Bottom), Math.Min(Top, other.Top));
        if (high - low < Tolerance)
        {
            return high - low > -Tolerance && Math.Min(RightAt(low), other.RightAt(low)) - Math.Max(LeftAt(low), other.LeftAt(low)) > Tolerance;
        }

        // They meet at the heights where each one's right edge is not left of the other's left edge. Both conditions are linear.
        var (from, to) = (0.0, 1.0);
        Narrow(RightAt(low) - other.LeftAt(low), RightAt(high) - other.LeftAt(high), ref from, ref to);
        Narrow(other.RightAt(low) - LeftAt(low), other.RightAt(high) - LeftAt(high), ref from, ref to);
        return (to - from) * (high - low) > Tolerance;
    }

    private static void Narrow(double atStart, double atEnd, ref double from, ref double to)
    {
        if (atStart < -Tolerance && atEnd < -Tolerance)
        {
            to = from;
        }
        else if (atStart < -Tolerance)
        {
            from = Math.Max(from, atStart / (atStart - atEnd));
        }
        else if (atEnd < -Tolerance)
        {
            to = Math.Min(to, atStart / (atStart - atEnd));
        }
    }
}
