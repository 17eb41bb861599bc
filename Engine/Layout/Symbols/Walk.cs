namespace Latticework.Engine.Layout;

/// <summary>
/// Visits the copies of symbols that meet a window, each before those within it. It skips the others by index arithmetic in arrays
/// and by an index in large symbols, so its work follows what is in the window.
/// </summary>
/// <param name="wanted">Says which placements are worth entering; it is asked once for a whole array.</param>
internal sealed class Walk(Symbol root, Func<Placement, bool>? wanted = null)
{
    private readonly List<Level> levels = [];
    private readonly List<int> shapes = [];
    private GridRect window;
    private GridTransform rootTransform;
    private int depth;
    private bool started;

    public Symbol Symbol => levels[depth - 1].Symbol;

    /// <summary>From the present symbol's coordinates to the window's.</summary>
    public GridTransform Transform => levels[depth - 1].Transform;

    /// <summary>From the root to the present symbol.</summary>
    public IEnumerable<Symbol> Path => levels.Take(depth).Select(level => level.Symbol);

    /// <summary>How much more work the walk may do. It ends early when this runs out.</summary>
    public long Allowance { get; set; } = 2_000_000;

    public bool GaveUp => Allowance < 0;

    public Walk Over(in GridRect area, GridTransform transform = default)
    {
        (window, rootTransform, depth, started) = (area, transform, 0, false);
        return this;
    }

    public bool Next()
    {
        if (!started)
        {
            started = true;
            return rootTransform.Apply(root.Extent).Meets(window) && Enter(root, rootTransform);
        }

        while (depth > 0 && --Allowance >= 0)
        {
            var level = levels[depth - 1];
            if (level.Column <= level.LastColumn)
            {
                var offset = level.Child.Array!.Offset(level.Column++, level.Row - 1);
                return Enter(level.Child.Symbol, level.Transform.After(level.Child.Transform.Shifted(offset)));
            }

            if (level.Row <= level.LastRow)
            {
                (level.Column, level.LastColumn) = level.Child.Array!.ColumnsMeeting(level.FirstExtent, level.Row++, level.Window);
            }
            else if (!NextChild(level))
            {
                depth--;
            }
            else if (level.Child.Array is null)
            {
                return Enter(level.Child.Symbol, level.Transform.After(level.Child.Transform));
            }
        }

        return false;
    }

    /// <summary>Leaves out what lies within the present symbol.</summary>
    public void Skip() => depth--;

    /// <summary>Adds the present symbol's own shapes that meet the window and pass a test, in the window's coordinates.</summary>
    public void AddShapes(List<FlatShape> found, Func<FlatShape, bool> keep)
    {
        var level = levels[depth - 1];
        SymbolIndex.Shapes(level.Symbol, level.Window, shapes);
        Allowance -= shapes.Count / 4;
        foreach (var index in shapes)
        {
            if (level.Symbol.Artwork.Shape(index) is var shape && shape.Rect.Meets(level.Window) && keep(shape))
            {
                found.Add(shape.Transformed(level.Transform));
            }
        }
    }

    private bool Enter(Symbol symbol, GridTransform transform)
    {
        if (depth == levels.Count)
        {
            levels.Add(new Level());
        }

        var level = levels[depth++];
        (level.Symbol, level.Transform, level.Window) = (symbol, transform, transform.Inverse.Apply(window));
        (level.Next, level.Row, level.LastRow, level.Column, level.LastColumn) = (-1, 0, -1, 0, -1);
        return true;
    }

    private bool NextChild(Level level)
    {
        if (level.Next < 0)
        {
            SymbolIndex.Children(level.Symbol, level.Window, level.Candidates);
            Allowance -= level.Candidates.Count / 4;
        }

        while (++level.Next < level.Candidates.Count)
        {
            var child = level.Child = level.Symbol.Children[level.Candidates[level.Next]];
            level.FirstExtent = child.Transform.Apply(child.Symbol.Extent);
            if (!level.FirstExtent.IsNone && (child.Array is not null || level.FirstExtent.Meets(level.Window)) && wanted?.Invoke(child) != false)
            {
                (level.Row, level.LastRow) = child.Array?.RowsMeeting(level.FirstExtent, level.Window) ?? new Stretch(0, -1);
                return true;
            }
        }

        return false;
    }

    /// <summary>Where the walk stands in one symbol: at which child and, in an array, at which copy.</summary>
    private sealed class Level
    {
        public readonly List<int> Candidates = [];
        public Symbol Symbol = null!;
        public GridTransform Transform;
        public GridRect Window;
        public int Next;
        public Placement Child;
        public GridRect FirstExtent;
        public long Row;
        public long LastRow;
        public long Column;
        public long LastColumn;
    }
}
