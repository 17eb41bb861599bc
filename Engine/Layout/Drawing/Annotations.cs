using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>What is drawn round masks: the grid, labels, dimensions, and the veil that dims what is not lit.</summary>
internal static class Annotations
{
    private const int MostLabels = 600;

    /// <summary>In pixels. The labels in a cell that is smaller on screen are left out.</summary>
    private const double SmallestLabelledCell = 70;

    public static TextStyle Note(Paint paint, Anchor anchor = Anchor.Middle) => new(paint, 12, anchor) { Halo = true, Bold = true };

    /// <summary>Lines at every unit, and at every λ or ten of them, each fading in as there is room.</summary>
    public static void Grid(Scene scene, Technology technology)
    {
        var area = scene.Drawn;
        foreach (var pitch in new[] { 1, technology.Grid, 10 * technology.Grid }.Distinct().Where(_ => !scene.IsMiniature() && scene.Scale >= 2))
        {
            var opacity = (float)Math.Round(Math.Clamp(((pitch * scene.Scale) - 7) / 24, 0, 1) * Math.Min(1, (scene.Scale - 2) / 6) * 0.2, 2);
            var style = Style.Line(Role.Outline) with { StrokeOpacity = opacity };
            for (var x = Math.Ceiling(area.X / pitch) * pitch; opacity > 0 && x <= area.Right; x += pitch)
            {
                scene.Layer("grid").Line(x, area.Y, x, area.Bottom, style);
            }

            for (var y = Math.Ceiling(area.Y / pitch) * pitch; opacity > 0 && y <= area.Bottom; y += pitch)
            {
                scene.Layer("grid").Line(area.X, y, area.Right, y, style);
            }
        }
    }

    public static void Veil(Scene scene, string name, float opacity = 0.74f) =>
        scene.Layer(name).Box(scene.Drawn.Inflate(scene.Drawn.Width, scene.Drawn.Height), new Style(Role.Canvas) { FillOpacity = opacity });

    /// <summary>Labels keep their size on screen. Where they crowd, those of outer cells win.</summary>
    public static void Labels(Scene scene, Symbol root, Func<MaskLayer, bool> shows)
    {
        var window = scene.Drawn.ToGrid();
        var labels = new List<(int Depth, MaskLabel Label)>();
        bool HasRoom(Placement child) => child.Symbol.Extent.LongerSide() * scene.Scale >= SmallestLabelledCell
            || (child.Symbol.Name is null && (child.Array is not { } array
            || array.Cover(child.Symbol.Extent).LongerSide() * scene.Scale >= 8 * Math.Max(array.Columns, array.Rows)));
        var walk = new Walk(root, child => child.Symbol.HasLabels && HasRoom(child)) { Allowance = 200_000 }.Over(window);
        while (!scene.IsMiniature() && root.HasLabels && labels.Count < 10 * MostLabels && walk.Next())
        {
            var (own, transform) = (walk.Transform.Inverse.Apply(window), walk.Transform);
            var inView = walk.Symbol.Artwork.Labels.Where(label =>
                label.Rect.Meets(own) && (label.Layer is null || shows(label.Layer)) && Fits(label, scene)).ToList();
            var depth = inView.Count == 0 ? 0 : walk.Path.Take(1000).Count(symbol => symbol.Name is not null);
            labels.AddRange(inView.Where((_, index) => index % ((inView.Count / (5 * MostLabels)) + 1) == 0)
                .Select(label => (depth, label.Transformed(transform))));
        }

        foreach (var (_, label) in labels.OrderBy(each => each.Depth).Take(5 * MostLabels))
        {
            Label(scene, label, marked: labels.Count < MostLabels);
        }
    }

    /// <summary>A line with a tick at each end and its length beside it.</summary>
    public static void Dimension(Scene scene, Layer layer, Point from, Point to, Paint paint, params string[] lines)
    {
        var length = double.Hypot(to.X - from.X, to.Y - from.Y);
        var (x, y) = length == 0 ? (0, -1 / scene.Scale) : ((to.Y - from.Y) / length / scene.Scale, (from.X - to.X) / length / scene.Scale);
        (x, y) = y > 0 || (y == 0 && x < 0) ? (-x, -y) : (x, y);
        layer.Line(from, to, Style.Line(paint, 1.5f));
        foreach (var end in new[] { from, to })
        {
            layer.Line(end.X - (5 * x), end.Y - (5 * y), end.X + (5 * x), end.Y + (5 * y), Style.Line(paint, 1.5f));
        }

        // The text goes beside the part of the line that is nearest to the middle of the view.
        var share = length == 0
            ? 0
            : (((scene.Viewport.Centre.X - from.X) * (to.X - from.X)) + ((scene.Viewport.Centre.Y - from.Y) * (to.Y - from.Y))) / (length * length);
        share = scene.Viewport.Visible.Contains(Rect.Between(from, to).Centre) ? 0.5 : Math.Clamp(share, 0, 1);
        var level = Math.Abs(x * scene.Scale) < 0.3;
        for (var line = 0; line < lines.Length && !scene.IsMiniature(); line++)
        {
            var rise = (line - (level ? lines.Length - 1 : (lines.Length - 1) / 2.0)) * 15 / scene.Scale;
            var at = new Point(from.X + (share * (to.X - from.X)) + (12 * x), from.Y + (share * (to.Y - from.Y)) + (12 * y) + rise);
            layer.Text(at.X, at.Y, lines[line], Note(paint, level ? Anchor.Middle : x > 0 ? Anchor.Start : Anchor.End));
        }
    }

    /// <summary>A cell's name stands in its frame only if there is room for it.</summary>
    private static bool Fits(MaskLabel label, Scene scene) =>
        label.Layer != Inks.CellFrame
            || (label.Rect.LongerSide() * scene.Scale > 5 * label.Text.Length && Math.Min(label.Rect.Width, label.Rect.Height) * scene.Scale > 11);

    private static void Label(Scene scene, MaskLabel label, bool marked)
    {
        var (layer, rect, way) = (scene.Layer("labels"), label.Rect.ToScene(), label.Direction);
        var isName = label.Layer == Inks.CellFrame;
        if (marked && !isName)
        {
            var reach = label.Rect.LongerSide() * scene.Scale < 3 ? 1.5 / scene.Scale : 0;
            layer.Box(rect.Inflate(reach, reach), Style.Line(Role.Text) with { StrokeOpacity = 0.55f });
        }

        var style = new TextStyle(isName ? Role.Muted : Role.Text, 11.5f,
            way.X > 0 ? Anchor.Start : way.X < 0 ? Anchor.End : Anchor.Middle)
        { Halo = true, Thins = true };
        var text = Spelling.Cut(label.Text, 60);
        layer.Text(rect.Centre.X + (way.X * ((rect.Width / 2) + (5 / scene.Scale))),
            rect.Centre.Y - (way.Y * ((rect.Height / 2) + (9 / scene.Scale))), text, style);
    }
}
