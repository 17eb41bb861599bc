namespace Latticework.Engine.Layout;

internal readonly record struct MaskBox(MaskLayer Layer, GridRect Rect);

/// <summary>A closed outline, filled by the non-zero winding rule. The first corner is not repeated at the end.</summary>
internal sealed class MaskPolygon
{
    public MaskPolygon(MaskLayer layer, GridPoint[] corners)
    {
        (Layer, Corners, Bounds) = (layer, corners, GridRect.None);
        foreach (var corner in corners)
        {
            Bounds = Bounds.Union(GridRect.Between(corner, corner));
        }
    }

    public MaskLayer Layer { get; }

    public GridPoint[] Corners { get; }

    public GridRect Bounds { get; }

    public MaskPolygon Transformed(GridTransform transform) =>
        transform == default ? this : new(Layer, Array.ConvertAll(Corners, corner => transform.Apply(corner)));
}

/// <param name="Position">Where the text goes, as in Magic: 0 on the rectangle's centre, 1 to its north, and on clockwise to 8.</param>
internal sealed record MaskLabel(string Text, GridRect Rect, int Position = 0, MaskLayer? Layer = null)
{
    private static readonly GridPoint[] Compass =
        [new(0, 0), new(0, 1), new(1, 1), new(1, 0), new(1, -1), new(0, -1), new(-1, -1), new(-1, 0), new(-1, 1)];

    /// <summary>The way from the rectangle to the text.</summary>
    public GridPoint Direction => Compass[Position];

    public MaskLabel Transformed(GridTransform transform) =>
        transform == default ? this : this with { Rect = transform.Apply(Rect), Position = Array.IndexOf(Compass, transform.Turn(Direction)) };
}

/// <summary>One shape where it finally lies: a box, or a polygon with its bounding box.</summary>
internal readonly record struct FlatShape(MaskLayer Layer, GridRect Rect, MaskPolygon? Polygon = null)
{
    public FlatShape(MaskPolygon polygon)
        : this(polygon.Layer, polygon.Bounds, polygon)
    {
    }

    public FlatShape Transformed(GridTransform transform) => new(Layer, transform.Apply(Rect), Polygon?.Transformed(transform));

    public List<Trapezoid> Pieces() => Polygon is null ? [Trapezoid.Of(Rect)] : TrapezoidSweep.Cut([Polygon.Corners]);
}
