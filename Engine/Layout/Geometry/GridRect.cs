namespace Latticework.Engine.Layout;

/// <summary>A position or a shift in the technology's units; x runs right and y up.</summary>
internal readonly record struct GridPoint(long X, long Y)
{
    public static GridPoint operator +(GridPoint a, GridPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static GridPoint operator -(GridPoint a, GridPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static GridPoint operator *(GridPoint a, long times) => new(a.X * times, a.Y * times);

    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}

/// <summary>A closed stretch of one axis.</summary>
internal readonly record struct Stretch(long Low, long High)
{
    public long Width => High - Low;

    /// <summary>Rounded down, below zero too.</summary>
    public long Centre => (Low + High) >> 1;

    public static Stretch CentredOn(long centre, long width) => new(centre - (width >> 1), centre - (width >> 1) + width);

    public static Stretch Between(long a, long b) => new(Math.Min(a, b), Math.Max(a, b));

    public Stretch Union(Stretch other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));
}

/// <summary>A closed upright rectangle, which may have no area. <see cref="None"/> is the bounding box of nothing.</summary>
internal readonly record struct GridRect(long Left, long Bottom, long Right, long Top)
{
    private const long Far = 1L << 60;

    public static readonly GridRect None = new(Far, Far, -Far, -Far);

    public GridRect(Stretch x, Stretch y)
        : this(x.Low, y.Low, x.High, y.High)
    {
    }

    public bool IsNone => Left > Right;

    public bool HasArea => Left < Right && Bottom < Top;

    public long Width => IsNone ? 0 : Right - Left;

    public long Height => IsNone ? 0 : Top - Bottom;

    public Stretch X => new(Left, Right);

    public Stretch Y => new(Bottom, Top);

    public GridPoint Centre => new(X.Centre, Y.Centre);

    /// <summary>This, or the origin in place of <see cref="None"/>.</summary>
    public GridRect OrOrigin => IsNone ? default : this;

    public static GridRect Between(GridPoint a, GridPoint b) => new(Stretch.Between(a.X, b.X), Stretch.Between(a.Y, b.Y));

    public static GridRect CentredOn(GridPoint centre, long width, long height) =>
        new(Stretch.CentredOn(centre.X, width), Stretch.CentredOn(centre.Y, height));

    public GridRect Union(in GridRect other) =>
        new(Math.Min(Left, other.Left), Math.Min(Bottom, other.Bottom), Math.Max(Right, other.Right), Math.Max(Top, other.Top));

    /// <summary>The part within a window that this meets.</summary>
    public GridRect Within(in GridRect window) =>
        new(Math.Max(Left, window.Left), Math.Max(Bottom, window.Bottom), Math.Min(Right, window.Right), Math.Min(Top, window.Top));

    public GridRect Shifted(GridPoint by) => IsNone ? None : new(Left + by.X, Bottom + by.Y, Right + by.X, Top + by.Y);

    public GridRect Grown(long by) => IsNone ? None : new(Left - by, Bottom - by, Right + by, Top + by);

    /// <summary>Whether the two have a point in common; a corner is enough.</summary>
    public bool Meets(in GridRect other) => Left <= other.Right && other.Left <= Right && Bottom <= other.Top && other.Bottom <= Top;

    /// <summary>Whether the two overlap or share a stretch of edge.</summary>
    public bool Joins(in GridRect other) =>
        Meets(other) && ((Left < other.Right && other.Left < Right) || (Bottom < other.Top && other.Bottom < Top));

    public bool Contains(in GridRect other) => Left <= other.Left && other.Right <= Right && Bottom <= other.Bottom && other.Top <= Top;

    /// <summary>Anticlockwise from the lower left.</summary>
    public GridPoint[] Corners() => [new(Left, Bottom), new(Right, Bottom), new(Right, Top), new(Left, Top)];

    public override string ToString() => FormattableString.Invariant($"({Left}, {Bottom}) to ({Right}, {Top})");
}
