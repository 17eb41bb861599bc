using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>The shape under the pointer.</summary>
/// <param name="Path">The symbols that hold it, from the outermost to the one whose own shape it is.</param>
internal sealed record PickedShape(FlatShape Shape, IReadOnlyList<Symbol> Path)
{
    private const double ReachPixels = 3;

    public IEnumerable<string> Cells => Path.Select(symbol => symbol.Name).OfType<string>();

    /// <summary>The call that made it, and then those that placed it, from the inside out.</summary>
    public IEnumerable<SourceSpan> Source =>
        Path.Reverse().Select(symbol => symbol.Origin).OfType<SymbolOrigin>().Distinct().Take(40).Select(origin => origin.Span);

    /// <summary>The uppermost shape at a place or, failing that, near it. Wells, selects and markers yield to what lies within them.</summary>
    public static PickedShape? At(Symbol root, Hit hit, Func<MaskLayer, bool> shows) =>
        Within(root, hit, 0, shows) ?? Within(root, hit, ReachPixels / hit.Scale, shows);

    private static PickedShape? Within(Symbol root, Hit hit, double reach, Func<MaskLayer, bool> shows)
    {
        var area = new Rect(hit.X, hit.Y, 0, 0).Inflate(reach, reach);
        var walk = new Walk(root, child => child.Symbol.Shapes > 0) { Allowance = reach > 0 ? 20_000 : 500_000 }.Over(area.ToGrid());
        var found = new List<FlatShape>();
        PickedShape? best = null;
        for (; walk.Next(); found.Clear())
        {
            walk.AddShapes(found, shape => shows(shape.Layer));
            foreach (var shape in found.Where(
                shape => shape.Rect.ToScene().Touches(area) && (best is null || Rank(shape).CompareTo(Rank(best.Shape)) > 0)))
            {
                if (shape.Polygon is null
                    || shape.Pieces().Exists(piece => piece.Contains(hit.X, -hit.Y) || (reach > 0 && piece.Joins(Trapezoid.Of(area.ToGrid())))))
                {
                    best = new PickedShape(shape, [.. walk.Path]);
                }
            }
        }

        return best;
    }

    private static (bool, bool, int, double) Rank(FlatShape shape) => (
        shape.Layer.Conductors != 0, shape.Layer.Pattern is not (MaskPattern.Hollow or MaskPattern.Dots),
        shape.Layer.Conductors != 0 ? shape.Layer.Index : 0, -(double)shape.Rect.Width * shape.Rect.Height);
}
