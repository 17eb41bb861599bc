namespace Latticework.Engine.Layout;

/// <summary>The one symbol that grows (Beckett, "Wire Facility"): a pen draws in it until it is closed.</summary>
internal sealed class Wire(MaskLayer layer, long width, SymbolOrigin origin)
{
    private readonly SymbolBuilder builder = new();
    private Symbol? snapshot;

    public MaskLayer Layer { get; set; } = layer;

    public long Width { get; set; } = width;

    public GridPoint Pen { get; set; }

    public bool IsOpen { get; private set; } = true;

    /// <summary>What has been drawn so far. Once the wire is closed this is its symbol for good.</summary>
    public Symbol Current
    {
        get
        {
            snapshot ??= builder.Build();
            snapshot.Origin = origin;
            return snapshot;
        }
    }

    /// <summary>How much has been drawn, for <see cref="AsOf"/>.</summary>
    public (int Boxes, int Children) Progress => (builder.Boxes.Count, builder.Children.Count);

    public Symbol AsOf((int Boxes, int Children) progress) =>
        new(new Artwork([.. builder.Boxes.Take(progress.Boxes)], [], []), [.. builder.Children.Take(progress.Children)]) { Origin = origin };

    public Symbol Close()
    {
        IsOpen = false;
        return Current;
    }

    public GridRect DrawTo(GridPoint target)
    {
        var box = GridRect.CentredOn(Pen, Width, Width).Union(GridRect.CentredOn(target, Width, Width));
        LayoutLimits.Check(box);
        builder.AddBox(Layer, box);
        (Pen, snapshot) = (target, null);
        return box;
    }

    public GridRect Place(Symbol symbol)
    {
        var placement = new Placement(symbol, GridTransform.Move(Pen));
        LayoutLimits.Check(placement.Extent);
        builder.Children.Add(placement);
        snapshot = null;
        return placement.Frame;
    }
}
