namespace Latticework.Engine.Layout;

/// <summary>
/// Makes, for drawing, a hierarchy that stands in for another. Its arrays and its sharing are the original's, so it is as cheap to
/// draw however many copies there are.
/// </summary>
internal static class Sieve
{
    /// <summary>Every copy of the symbols that match, each in its frame, and nothing else. Null if there is none.</summary>
    /// <param name="withContent">False leaves only the frames.</param>
    public static Symbol? Matching(Hierarchy hierarchy, Func<Symbol, bool> matches, bool withContent)
    {
        var kept = new Dictionary<Symbol, Symbol>();
        foreach (var symbol in hierarchy.BottomUp)
        {
            if (matches(symbol) && !symbol.Frame.IsNone)
            {
                kept[symbol] = new Symbol(
                    new Artwork([new MaskBox(Inks.Highlight, Visible(symbol.Frame))], [], []), withContent ? [new Placement(symbol)] : []);
            }
            else if (kept.Count > 0 && Array.Exists(symbol.Uses, child => kept.ContainsKey(child.Symbol)))
            {
                kept[symbol] = new Symbol(
                    [.. symbol.Children.Where(child => kept.ContainsKey(child.Symbol)).Select(child => Swap(child, kept[child.Symbol]))]);
            }
        }

        return kept.GetValueOrDefault(hierarchy.Root);
    }

    /// <summary>The root with the cells at a depth below it drawn as named frames.</summary>
    /// <param name="originals">Is given the symbol that each new one stands for.</param>
    public static Symbol ToDepth(Symbol root, int depth, Dictionary<Symbol, Symbol> originals)
    {
        var made = new Dictionary<(Symbol, int), Symbol>();
        var waiting = new Stack<(Symbol Symbol, int Left)>([(root, depth)]);
        while (waiting.TryPeek(out var next))
        {
            var (symbol, left) = next;
            (Symbol, int) Inner(Placement child) => (child.Symbol, child.Symbol.Name is null ? left : left - 1);
            var missing = left == 0 || made.ContainsKey(next)
                ? []
                : symbol.Children.Select(Inner).Where(inner => !made.ContainsKey(inner)).Distinct().ToList();
            if (missing.Count > 0)
            {
                missing.ForEach(waiting.Push);
                continue;
            }

            if (!made.ContainsKey(waiting.Pop()))
            {
                var copy = made[next] = left == 0
                    ? NamedFrame(symbol)
                    : new Symbol(symbol.Artwork, [.. symbol.Children.Select(child => Swap(child, made[Inner(child)]))]);
                (copy.Name, copy.Origin, originals[copy]) = (symbol.Name, symbol.Origin, symbol);
            }
        }

        return made[(root, depth)];
    }

    public static bool IsNamedFrame(Symbol symbol) => symbol.Artwork.Boxes is [var box] && box.Layer == Inks.CellFrame;

    /// <summary>The shapes as one symbol.</summary>
    public static Symbol Of(IEnumerable<FlatShape> shapes) => new(
        new Artwork([.. shapes.Where(shape => shape.Polygon is null).Select(shape => new MaskBox(shape.Layer, shape.Rect))],
            [.. shapes.Select(shape => shape.Polygon).OfType<MaskPolygon>()], []),
        []);

    private static Placement Swap(Placement placement, Symbol symbol) => new(symbol, placement.Transform, placement.Array);

    private static GridRect Visible(GridRect frame) => frame.HasArea ? frame : frame.Grown(1);

    private static Symbol NamedFrame(Symbol cell) => cell.Frame.IsNone
        ? new Symbol()
        : new Symbol(
            new Artwork([new MaskBox(Inks.CellFrame, Visible(cell.Frame))], [], [new MaskLabel(cell.Name!, cell.Frame, 0, Inks.CellFrame)]), []);
}
