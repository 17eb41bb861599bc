namespace Latticework.Engine.Scenes;

/// <summary>In scene units: x runs right and y down.</summary>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The point that lies this share of the way to another.</summary>
    public Point Towards(Point other, double share) => new(double.Lerp(X, other.X, share), double.Lerp(Y, other.Y, share));
}

public readonly record struct Size(double Width, double Height);

public readonly record struct Rect(double X, double Y, double Width, double Height)
{
    public double Right => X + Width;

    public double Bottom => Y + Height;

    public Point Centre => new(X + (Width / 2), Y + (Height / 2));

    public static Rect Between(Point a, Point b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y));

    public Rect Inflate(double x, double y) => new(X - x, Y - y, Width + (2 * x), Height + (2 * y));

    public Rect Union(Rect other) =>
        Between(new(Math.Min(X, other.X), Math.Min(Y, other.Y)), new(Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom)));

    public bool Touches(Rect other) => X <= other.Right && other.X <= Right && Y <= other.Bottom && other.Y <= Bottom;

    public bool Contains(Point point) => point.X >= X && point.X <= Right && point.Y >= Y && point.Y <= Bottom;
}

/// <summary>Takes (x, y) to (A·x + C·y + E, B·x + D·y + F). Scenes use it for shifts, scalings, mirrors and quarter turns.</summary>
public readonly record struct Transform(double A, double B, double C, double D, double E, double F)
{
    public static Transform Shift(double x, double y) => new(1, 0, 0, 1, x, y);

    /// <summary>How much lengths grow.</summary>
    public double Scale => Math.Sqrt(Math.Abs((A * D) - (B * C)));

    public Point Apply(double x, double y) => new((A * x) + (C * y) + E, (B * x) + (D * y) + F);

    /// <summary>First <paramref name="inner"/>, then this.</summary>
    public Transform After(Transform inner)
    {
        var origin = Apply(inner.E, inner.F);
        return new((A * inner.A) + (C * inner.B), (B * inner.A) + (D * inner.B), (A * inner.C) + (C * inner.D), (B * inner.C) + (D * inner.D),
            origin.X, origin.Y);
    }
}

/// <summary>What a pane shows of a scene.</summary>
/// <param name="Pixels">The pane's size in CSS pixels.</param>
/// <param name="Scale">Pixels per scene unit.</param>
public readonly record struct Viewport(Size Pixels, Point Centre, double Scale)
{
    /// <summary>The pixels left free round a fitted picture.</summary>
    public const double Margin = 10;

    public Rect Visible => new(Centre.X - (Pixels.Width / Scale / 2), Centre.Y - (Pixels.Height / Scale / 2), Pixels.Width / Scale, Pixels.Height / Scale);

    public Transform ToPixels => new(Scale, 0, 0, Scale, -Visible.X * Scale, -Visible.Y * Scale);

    /// <summary>Bounds as large as the pane less its margins are shown at one pixel a unit.</summary>
    public static Viewport Fit(Rect bounds, Size pixels)
    {
        var scale = Math.Min(Math.Max(1, pixels.Width - (2 * Margin)) / bounds.Width, Math.Max(1, pixels.Height - (2 * Margin)) / bounds.Height);
        return new(pixels, bounds.Centre, double.IsFinite(scale) && scale > 0 ? scale : 1);
    }

    /// <summary>A pane less its margins, but no smaller than a picture can be laid out in.</summary>
    public static Size Room(Size pane, Size least) => new(Math.Max(least.Width, pane.Width - (2 * Margin)), Math.Max(least.Height, pane.Height - (2 * Margin)));

    /// <summary>Scene units are the pane's pixels.</summary>
    public static Viewport Exact(Size pixels) => new(pixels, new(pixels.Width / 2, pixels.Height / 2), 1);
}
