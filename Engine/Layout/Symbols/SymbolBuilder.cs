namespace Latticework.Engine.Layout;

/// <summary>Gathers the content of a new symbol.</summary>
internal sealed class SymbolBuilder
{
    public List<MaskBox> Boxes { get; } = [];

    public List<MaskPolygon> Polygons { get; } = [];

    public List<MaskLabel> Labels { get; } = [];

    public List<Placement> Children { get; } = [];

    public long Count => (long)Boxes.Count + Polygons.Count + Labels.Count + Children.Count;

    /// <summary>A box without area is dropped.</summary>
    public void AddBox(MaskLayer layer, in GridRect rect)
    {
        if (rect.HasArea)
        {
            Boxes.Add(new MaskBox(layer, rect));
        }
    }

    /// <summary>The four corners of an upright rectangle become a box, and corners that all lie on one line nothing.</summary>
    public void AddPolygon(MaskLayer layer, ReadOnlySpan<GridPoint> corners)
    {
        while (corners.Length > 1 && corners[^1] == corners[0])
        {
            corners = corners[..^1];
        }

        if (corners is [var a, var b, var c, var d]
            && ((a.X == b.X && b.Y == c.Y && c.X == d.X && d.Y == a.Y) || (a.Y == b.Y && b.X == c.X && c.Y == d.Y && d.X == a.X)))
        {
            AddBox(layer, GridRect.Between(a, c));
        }
        else if (!OnOneLine(corners))
        {
            Polygons.Add(new MaskPolygon(layer, corners.ToArray()));
        }
    }

    public void Add(Artwork artwork, GridTransform transform)
    {
        foreach (var box in artwork.Boxes)
        {
            Boxes.Add(box with { Rect = transform.Apply(box.Rect) });
        }

        foreach (var polygon in artwork.Polygons)
        {
            Polygons.Add(polygon.Transformed(transform));
        }

        foreach (var label in artwork.Labels)
        {
            Labels.Add(label.Transformed(transform));
        }
    }

    public Artwork BuildArtwork() => Count == Children.Count ? Artwork.None : new([.. Boxes], [.. Polygons], [.. Labels]);

    public Symbol Build(GridRect? frame = null) => new(BuildArtwork(), [.. Children], frame);

    public Symbol? BuildUnlessEmpty() => Count == 0 ? null : Build();

    private static bool OnOneLine(ReadOnlySpan<GridPoint> corners)
    {
        GridPoint direction = default;
        foreach (var corner in corners)
        {
            var offset = corner - corners[0];
            if ((Int128)direction.X * offset.Y != (Int128)direction.Y * offset.X)
            {
                return false;
            }

            direction = direction == default ? offset : direction;
        }

        return true;
    }
}
