namespace Latticework.Engine.Layout;

/// <summary>The copies of an array. Copy (i, j) is shifted by i column steps and j row steps, in the parent's coordinates.</summary>
internal sealed record Repetition(long Columns, long Rows, GridPoint ColumnStep, GridPoint RowStep)
{
    public static readonly Repetition Once = new(1, 1, default, default);

    public long Count => LayoutLimits.Multiply(Columns, Rows);

    public GridPoint Offset(long column, long row) => (ColumnStep * column) + (RowStep * row);

    public Repetition Turned(GridTransform transform) =>
        transform.Orientation == Orientation.Upright
            ? this
            : this with { ColumnStep = transform.Turn(ColumnStep), RowStep = transform.Turn(RowStep) };

    /// <summary>The bounding box of all copies, given the first one's.</summary>
    public GridRect Cover(in GridRect first)
    {
        var row = first.Union(first.Shifted(Reach(ColumnStep, Columns)));
        return row.Union(row.Shifted(Reach(RowStep, Rows)));
    }

    /// <summary>The rows, first to last, in which a copy may meet the window; Low is above High if there are none.</summary>
    public Stretch RowsMeeting(in GridRect first, in GridRect window) =>
        Meeting(first.Union(first.Shifted(ColumnStep * (Columns - 1))), RowStep, Rows, window);

    /// <summary>The columns of one row whose copies meet the window.</summary>
    public Stretch ColumnsMeeting(in GridRect first, long row, in GridRect window) =>
        Meeting(first.Shifted(RowStep * row), ColumnStep, Columns, window);

    /// <summary>Those of 0..count − 1 for which the rectangle, moved by so many steps, meets the window.</summary>
    public static Stretch Meeting(in GridRect rect, GridPoint step, long count, in GridRect window)
    {
        var (x, y) = (Meeting(rect.X, step.X, count, window.X), Meeting(rect.Y, step.Y, count, window.Y));
        return new(Math.Max(x.Low, y.Low), Math.Min(x.High, y.High));
    }

    public static Stretch Meeting(Stretch first, long step, long count, Stretch window)
    {
        var (least, most) = (window.Low - first.High, window.High - first.Low);
        if (step == 0)
        {
            return least <= 0 && most >= 0 ? new(0, count - 1) : new(0, -1);
        }

        (least, most) = step > 0 ? (least, most) : (most, least);
        return new(Math.Max(0, -LayoutLimits.FloorDivide(-least, step)), Math.Min(count - 1, LayoutLimits.FloorDivide(most, step)));
    }

    private static GridPoint Reach(GridPoint step, long count)
    {
        var (x, y) = ((Int128)step.X * (count - 1), (Int128)step.Y * (count - 1));
        return Int128.Abs(x) + Int128.Abs(y) <= 4 * LayoutLimits.Coordinate ? new((long)x, (long)y) : throw LayoutLimits.CoordinateExceeded();
    }
}

/// <summary>A copy, or an array of copies, of one symbol within another. Layouts hold millions, so it is packed into 32 bytes.</summary>
internal readonly struct Placement(Symbol symbol, GridTransform transform = default, Repetition? array = null)
{
    private readonly long xAndOrientation = (transform.Shift.X << 3) | (long)transform.Orientation;
    private readonly long y = transform.Shift.Y;

    public Symbol Symbol { get; } = symbol;

    /// <summary>Null for a single copy.</summary>
    public Repetition? Array { get; } = array;

    /// <summary>That of the first copy.</summary>
    public GridTransform Transform => new((Orientation)(xAndOrientation & 7), new GridPoint(xAndOrientation >> 3, y));

    public long Count => Array?.Count ?? 1;

    /// <summary>The bounding box of all copies' frames.</summary>
    public GridRect Frame => Cover(Symbol.Frame);

    /// <summary>The bounding box of all copies' extents.</summary>
    public GridRect Extent => Cover(Symbol.Extent);

    /// <summary>The bounding box of all copies of a rectangle of the placed symbol.</summary>
    public GridRect Cover(in GridRect rect) => Array is null ? Transform.Apply(rect) : Array.Cover(Transform.Apply(rect));

    public Placement Within(GridTransform outer) => new(Symbol, outer.After(Transform), Array?.Turned(outer));

    /// <summary>The transformation of each copy, row by row.</summary>
    public IEnumerable<GridTransform> Copies()
    {
        var repetition = Array ?? Repetition.Once;
        for (long row = 0; row < repetition.Rows; row++)
        {
            for (long column = 0; column < repetition.Columns; column++)
            {
                yield return Transform.Shifted(repetition.Offset(column, row));
            }
        }
    }
}
