using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Salvage.Views;

/// <summary>Draws what lies round a wafer: the file's coordinates along the top and the left, the notch, and the origin.</summary>
internal sealed class FramePainter(Scene scene, Wafer wafer, WaferPainter dies)
{
    public void Draw()
    {
        var (layer, seen, label) = (scene.Layer("frame"), dies.InSight(), Look.Label with { Halo = true });
        double gap = 6 / scene.Scale;
        int step = Enumerable.Range(0, 24).Select(index => (index % 3) switch { 0 => 1, 1 => 2, _ => 5 } * (int)Math.Pow(10, index / 3))
            .FirstOrDefault(each => each * dies.Pixels >= 34, int.MaxValue);
        var (left, top) = (Math.Max(-gap, scene.Viewport.Visible.X + (6 * gap)), Math.Max(-2 * gap, scene.Viewport.Visible.Y + (1.5 * gap)));
        foreach (int x in Enumerable.Range(seen.X, Math.Max(0, seen.Width)).Where(x => (wafer.Left + x) % step == 0))
        {
            layer.Text(wafer.Mirror(x + 0.5, 0).X, top, Values.Exact(wafer.Left + x), label);
        }

        foreach (int y in Enumerable.Range(seen.Y, Math.Max(0, seen.Height)).Where(y => (wafer.Top + y) % step == 0))
        {
            layer.Text(left, wafer.Mirror(0, y + 0.5).Y, Values.Exact(wafer.Top + y), label with { Anchor = Anchor.End });
        }

        DrawOrigin(layer);
        if (wafer.Bearing.Notch is { } notch)
        {
            var (across, down) = (double.SinPi(notch / 180.0), -double.CosPi(notch / 180.0));
            var tip = new Point(wafer.Width * (1 + across) / 2, wafer.Height * (1 + down) / 2);
            Point Corner(int side) => new(tip.X + (gap * (across - (side * down))), tip.Y + (gap * (down + (side * across))));
            layer.Polygon([tip, Corner(1), Corner(-1)], new Style(Role.Text));
        }
    }

    /// <summary>The prober's axes, at its origin or, where that lies beyond the dies' bounding box, at the nearest site.</summary>
    private void DrawOrigin(Layer layer)
    {
        if (wafer.Bearing is not { Origin: var (x, y) } bearing)
        {
            return;
        }

        var (column, row) = (Math.Clamp(x - wafer.Left, 0, wafer.Width - 1), Math.Clamp(y - wafer.Top, 0, wafer.Height - 1));
        var (at, pixel, label) = (dies.RectOf(new Block(column, row, 1, 1)).Centre, 1 / scene.Scale, Look.Heading with { Size = 12, Halo = true });
        var (across, down) = (bearing.Leftwards ? -pixel : pixel, bearing.Upwards ? -pixel : pixel);
        foreach (var (name, right, below) in (ReadOnlySpan<(string, double, double)>)[("x", across, 0), ("y", 0, down)])
        {
            layer.Line(at.X, at.Y, at.X + (44 * right), at.Y + (44 * below), Style.Line(Role.Text, 2) with { Arrow = true });
            layer.Text(at.X + (53 * right), at.Y + (53 * below), name, label);
        }

        var counted = bearing.FromOrigin(wafer.Left + column, wafer.Top + row);
        layer.Circle(at.X, at.Y, 3.5 * pixel, new Style(Role.Text));
        layer.Text(
            at.X + (8 * across), at.Y + (15 * down), counted == (0, 0) ? "origin" : $"{counted}",
            label with { Anchor = across < 0 ? Anchor.End : Anchor.Start });
    }
}
