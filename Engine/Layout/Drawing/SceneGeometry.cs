using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>A scene has a layout's units, but its y runs down.</summary>
internal static class SceneGeometry
{
    public static Point ToScene(this GridPoint point) => new(point.X, -point.Y);

    public static Rect ToScene(this GridRect rect) => new(rect.OrOrigin.Left, -rect.OrOrigin.Top, rect.Width, rect.Height);

    /// <summary>The smallest rectangle of whole units that holds an area of the scene.</summary>
    public static GridRect ToGrid(this Rect area) =>
        new(Whole(Math.Floor(area.X)), Whole(Math.Floor(-area.Bottom)), Whole(Math.Ceiling(area.Right)), Whole(Math.Ceiling(-area.Y)));

    public static GridPoint NearestGridPoint(this Hit hit) => new(Whole(Math.Round(hit.X)), Whole(Math.Round(-hit.Y)));

    public static long LongerSide(this GridRect rect) => Math.Max(rect.Width, rect.Height);

    /// <summary>A thumbnail or an overview, which has no room for text or marks.</summary>
    public static bool IsMiniature(this Scene scene) => scene.Viewport.Pixels is { Width: < 220, Height: < 220 };

    /// <summary>A rectangle with room round it for labels and marks, when it is fitted to a pane.</summary>
    public static Rect WithMargin(this GridRect rect, Size pane, double pixels)
    {
        var area = rect.ToScene().Inflate(rect.LongerSide() == 0 ? 5 : 0, rect.LongerSide() == 0 ? 5 : 0);
        var room = new Size(Math.Max(pane.Width / 2, pane.Width - (2 * pixels)), Math.Max(pane.Height / 2, pane.Height - (2 * pixels)));
        var margin = pane is { Width: < 220, Height: < 220 } ? 0 : pixels / Viewport.Fit(area, room).Scale;
        return area.Inflate(margin, margin);
    }

    public static void Line(this Sketch sketch, Point from, Point to, Style style, long element = 0) =>
        sketch.Line(from.X, from.Y, to.X, to.Y, style, element);

    /// <summary>A polygon always goes round the way that boxes do, so that the two do not cancel where they overlap.</summary>
    public static void Shape(this Sketch sketch, FlatShape shape, Style style, long element = 0)
    {
        if (shape.Polygon is not { Corners: var corners })
        {
            sketch.Box(shape.Rect.ToScene(), style, element);
            return;
        }

        var points = Array.ConvertAll(corners, ToScene);
        var turning = corners.Skip(1).Zip(
            corners.Skip(2), (a, b) => ((double)(a.X - corners[0].X) * (b.Y - corners[0].Y)) - ((double)(a.Y - corners[0].Y) * (b.X - corners[0].X)));
        if (turning.Sum() > 0)
        {
            Array.Reverse(points);
        }

        sketch.Polygon(points, style, element);
    }

    private static long Whole(double coordinate) => (long)Math.Clamp(coordinate, -4.0 * LayoutLimits.Coordinate, 4.0 * LayoutLimits.Coordinate);
}
