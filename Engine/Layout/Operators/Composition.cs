using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>Transformations, arrays, tilings and frames (Beckett, "Operators"). Null is the script's NULL, and takes no room.</summary>
internal static class Composition
{
    public static Symbol Pair(Symbol first, Symbol second, GridPoint shift) =>
        new(new Placement(first), new Placement(second, GridTransform.Move(shift)));

    public static Symbol? Transformed(Symbol? symbol, GridTransform transform) =>
        symbol is null ? null : new Symbol(new Placement(symbol, transform));

    public static GridTransform Rotation(long degrees) => degrees % 90 == 0
        ? GridTransform.Rotation(degrees / 90)
        : throw new DesignException(FormattableString.Invariant($"A symbol turns only by a multiple of 90 degrees, and not by {degrees}."));

    /// <summary>Copies rightward and upward at the given periods; the first stays where the symbol is.</summary>
    public static Symbol? Repeated(Symbol? symbol, long columns, long rows, GridPoint period)
    {
        CheckCount(Math.Min(columns, rows));
        if (symbol is null || columns == 0 || rows == 0)
        {
            return null;
        }

        var array = new Repetition(columns, rows, new GridPoint(columns > 1 ? period.X : 0, 0), new GridPoint(0, rows > 1 ? period.Y : 0));
        return new Symbol(new Placement(symbol, default, columns == 1 && rows == 1 ? null : array));
    }

    /// <summary>Symbols joined as by <c>bb</c> (on the right side) or by <c>ll</c> (on the top).</summary>
    public static Symbol? Tiled(ReadOnlySpan<Symbol?> tiles, Side side)
    {
        var children = new Placement[tiles.Length];
        var count = 0;
        GridPoint? corner = null;
        foreach (var tile in tiles)
        {
            if (tile is null)
            {
                continue;
            }

            GridPoint shift = default;
            if (!tile.Frame.IsNone)
            {
                var own = new GridPoint(tile.Frame.Left, tile.Frame.Bottom);
                shift = (corner ?? own) - own;
                corner = own + shift + side.Point(0, side.Across(tile.Frame).Width);
                LayoutLimits.CheckCoordinate(side.Across(corner.Value));
            }

            children[count++] = new Placement(tile, GridTransform.Move(shift));
        }

        return count switch
        {
            0 => null,
            1 => children[0].Symbol,
            _ => new Symbol(count == children.Length ? children : children[..count]),
        };
    }

    public static Symbol Framed(Symbol symbol, GridRect frame) => new(Artwork.None, [new Placement(symbol)], frame);

    /// <summary>The <c>FIXED_BBOX</c> of a cell, seen through any symbols that merely name, move or turn it.</summary>
    public static GridRect? FixedFrame(Symbol symbol)
    {
        GridTransform transform = default;
        while (symbol.FixedFrame is null && symbol.IsWrapper)
        {
            (transform, symbol) = (transform.After(symbol.Children[0].Transform), symbol.Children[0].Symbol);
        }

        return symbol.FixedFrame is { } frame ? transform.Apply(frame) : null;
    }

    /// <summary>The bounding box of one layer's shapes, at any depth.</summary>
    public static GridRect LayerBounds(Symbol symbol, MaskLayer layer) => new Hierarchy(symbol).Bounds(each => Enumerable
        .Range(0, each.Artwork.Shapes).Select(each.Artwork.Shape).Where(shape => shape.Layer == layer)
        .Aggregate(GridRect.None, (bounds, shape) => bounds.Union(shape.Rect)))[symbol];

    public static long CheckCount(long count) =>
        count >= 0 ? count : throw new DesignException(FormattableString.Invariant($"A count cannot be negative, but this one is {count}."));
}
