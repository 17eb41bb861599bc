using Latticework.Engine.Scenes;

namespace Latticework.Engine.Traffic.Views;

/// <summary>
/// Where a picture of columns and lines lies in its scene. It fills the pane whatever the pane's shape. A <i>tall</i> one, with more lines
/// than fit, zooms in height alone: its columns are laid out afresh across the viewport, so that a line can still be read from end to end.
/// </summary>
/// <param name="Area">Of the lines, under the headings.</param>
/// <param name="Pixel">Scene units in one pixel of the picture as designed.</param>
internal readonly record struct Frame(Rect Area, double Pixel, Scene Scene)
{
    private const double HeadingHeight = 22;
    private static readonly Size Smallest = new(560, 400);
    private static readonly Size Largest = new(900, 600);

    /// <summary>The screen is so small that labels take more room than the design gives them.</summary>
    public bool IsShrunk => Scene.Scale * Pixel < 0.85;

    /// <summary>The pane at one pixel a unit, unless it is so small or so large that the picture should shrink or grow with it.</summary>
    public static Rect Bounds(Size pane)
    {
        double zoom = Zoom(pane);
        return new Rect(0, 0, Inner(pane).Width / zoom, Inner(pane).Height / zoom);
    }

    /// <param name="footer">Pixels to keep free under the lines.</param>
    public static Frame Of(Scene scene, bool tall, double footer = 0)
    {
        var bounds = scene.Bounds;
        double pixel = tall ? Math.Min(1, Zoom(scene.Viewport.Pixels) / scene.Scale) : 1;
        double left = pixel < 1 ? scene.Viewport.Centre.X - (bounds.Width * pixel / 2) : 0;
        return new Frame(new Rect(left, HeadingHeight, bounds.Width * pixel, bounds.Height - HeadingHeight - footer), pixel, scene);
    }

    public TextStyle Label(Paint paint, double size = TextStyle.Smallest, Anchor anchor = Anchor.Middle) =>
        new(paint, (float)(size * Pixel), anchor) { Grows = true };

    /// <summary>A label that a small screen must not lose: it stops shrinking where it could no longer be read.</summary>
    public TextStyle Legible(Paint paint, double size, Anchor anchor = Anchor.Middle) =>
        Label(paint, Math.Max(size, TextStyle.Smallest / Pixel / Scene.Scale), anchor);

    /// <summary>A label that keeps its size on screen, and is there only once <paramref name="room"/> scene units can hold it.</summary>
    public void Fitted(Sketch layer, Point at, string text, TextStyle style, Size room, long element)
    {
        if (room.Height * Scene.Scale >= style.Size && room.Width * Scene.Scale >= style.Measure(text))
        {
            layer.Text(at.X, at.Y, text, style, element);
        }
    }

    /// <summary>Of rows of equal height that fill the area, those that are drawn.</summary>
    public (int First, int End) DrawnRows(int rows) => (RowAt(Scene.Drawn.Y, rows), RowAt(Scene.Drawn.Bottom, rows) + 1);

    public int RowAt(double y, int rows) => (int)Math.Clamp((y - Area.Y) / Area.Height * rows, 0, rows - 1);

    /// <summary>Names the columns. Over a tall picture the names stay in sight.</summary>
    public void Headings(IEnumerable<(double X, string Text)> headings)
    {
        var layer = Scene.Layer("headings");
        double y = Area.Y - (12 * Pixel);
        if (Pixel < 1 && Scene.Viewport.Visible.Y + (12 * Pixel) > y)
        {
            y = Scene.Viewport.Visible.Y + (12 * Pixel);
            layer.Box(Scene.Drawn.X, y - (12 * Pixel), Scene.Drawn.Width, 24 * Pixel, new Style(Role.Canvas));
        }

        foreach (var (x, text) in headings)
        {
            layer.Text(x, y, text, Legible(Role.Muted, 12) with { Thins = IsShrunk });
        }
    }

    /// <summary>One column of a heat map, with at most a cell to a pixel. A cell shows the greatest share, from 0 to 1, of its rows.</summary>
    public void HeatColumn(Layer layer, double x, double width, int rows, Func<int, double> share, long element)
    {
        var (first, end) = DrawnRows(rows);
        double rowHeight = Area.Height / rows;
        int merged = Math.Max(1, (int)Math.Ceiling(1 / (rowHeight * Scene.Scale)));
        first -= first % merged;
        var cells = new byte[(end - first + merged - 1) / merged];
        end = Math.Min(rows, first + (cells.Length * merged));
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double most = 0;
            for (int row = first + (cell * merged); row < Math.Min(end, first + ((cell + 1) * merged)); row++)
            {
                most = Math.Max(most, share(row));
            }

            cells[cell] = Heat.Index(most);
        }

        layer.Raster(new Rect(x, Area.Y + (first * rowHeight), width, (end - first) * rowHeight), 1, cells.Length, cells, Heat.Palette, element);
    }

    private static Size Inner(Size pane) => new(Math.Max(1, pane.Width - (2 * Viewport.Margin)), Math.Max(1, pane.Height - (2 * Viewport.Margin)));

    private static double Zoom(Size pane)
    {
        double Fit(Size size) => Math.Min(Inner(pane).Width / size.Width, Inner(pane).Height / size.Height);
        return Fit(Smallest) < 1 ? Fit(Smallest) : Math.Max(1, Fit(Largest));
    }
}
