using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>
/// Draws a symbol into scenes without flattening it. Shapes in view are sent one by one, down to a size that keeps their number
/// within a budget; smaller ones go into tiles of texture, which stay put as the view pans and so travel only once.
/// </summary>
internal sealed class MaskPicture(Symbol symbol, Inks inks, GridTransform transform = default)
{
    private const int Tile = 128;
    private const int MostTiles = 800;
    private const int MostScales = 3;

    /// <summary>In pixels: the sizes, tried in turn, below which shapes become texture.</summary>
    private static readonly double[] Cutoffs = [2, 6, 18, 54, 200, 1e12];

    private readonly List<Zoom> zooms = [];

    /// <param name="name">Begins the name of each scene layer.</param>
    /// <param name="element">Makes the shapes one element that glides.</param>
    public void Draw(Scene scene, string name, long element = 0)
    {
        if (inks.Of(symbol).Largest == 0)
        {
            return;
        }

        var zoom = zooms.Find(each => each.Scale == scene.Scale) ?? new Zoom(scene.Scale);
        zooms.Remove(zoom);
        zooms.Insert(0, zoom);
        zooms.RemoveRange(Math.Min(MostScales, zooms.Count), Math.Max(0, zooms.Count - MostScales));
        if (zoom.Window != scene.Drawn.ToGrid())
        {
            Choose(zoom, scene);
        }

        if (inks.Of(symbol).Smallest < zoom.Limit)
        {
            DrawTiles(zoom, scene, name);
        }

        foreach (var shapes in zoom.Shapes.GroupBy(shape => shape.Layer).OrderBy(group => group.Key.Index))
        {
            var style = inks.StyleOf(
                shapes.Key, scene.IsMiniature() ? 1 : shapes.Average(shape => Math.Min(shape.Rect.Width, shape.Rect.Height)) * scene.Scale);
            var layer = scene.Layer($"{name}:{shapes.Key.Name}", element == 0 ? LayerTraits.None : LayerTraits.Glides);
            foreach (var shape in shapes)
            {
                layer.Shape(shape, style, element);
            }
        }
    }

    private void Choose(Zoom zoom, Scene scene)
    {
        var budget = scene.IsMiniature() ? 80 : 5000;
        zoom.Window = scene.Drawn.ToGrid();
        foreach (var cutoff in Cutoffs)
        {
            var limit = (long)Math.Clamp(Math.Ceiling(cutoff / scene.Scale), 1, 1e15);
            var walk = new Walk(symbol, child => inks.Of(child.Symbol).Largest >= limit) { Allowance = 500_000 }.Over(zoom.Window, transform);
            Func<FlatShape, bool> large = shape => shape.Rect.LongerSide() >= limit && inks.Shows(shape.Layer);
            zoom.Shapes.Clear();
            while (inks.Of(symbol).Largest >= limit && zoom.Shapes.Count <= budget && walk.Next())
            {
                walk.AddShapes(zoom.Shapes, large);
            }

            if (zoom.Shapes.Count <= budget && !walk.GaveUp && zoom.Shapes.Sum(shape => shape.Polygon?.Corners.Length ?? 0) <= 20 * budget)
            {
                if (zoom.Limit != limit || zoom.Tiles.Count > MostTiles)
                {
                    (zoom.Limit, zoom.Texturer) = (limit, new Texturer(inks, scene.Scale, limit));
                    zoom.Tiles.Clear();
                }

                return;
            }
        }
    }

    /// <summary>Tiles count from the symbol's lower left, and are cut off at its extent.</summary>
    private void DrawTiles(Zoom zoom, Scene scene, string name)
    {
        var (extent, scale) = (transform.Apply(symbol.Extent), scene.Scale);
        var visible = scene.Viewport.Visible.Inflate(24 / scale, 24 / scale);
        var (width, height) = (Math.Ceiling(extent.Width * scale), Math.Ceiling(extent.Height * scale));
        var (left, right) = (Math.Max(0, (visible.X - extent.Left) * scale), Math.Min(width, (visible.Right - extent.Left) * scale));
        var (bottom, top) = (Math.Max(0, (-visible.Bottom - extent.Bottom) * scale), Math.Min(height, (-visible.Y - extent.Bottom) * scale));
        for (var y = (long)(bottom / Tile) * Tile; y < top; y += Tile)
        {
            for (var x = (long)(left / Tile) * Tile; x < right; x += Tile)
            {
                var (columns, rows) = ((int)Math.Min(Tile, width - x), (int)Math.Min(Tile, height - y));
                if (!zoom.Tiles.TryGetValue((x, y), out var rgba))
                {
                    rgba = zoom.Tiles[(x, y)] =
                        zoom.Texturer!.Paint(symbol, transform, (extent.Left * scale) + x, (extent.Bottom * scale) + y, columns, rows);
                }

                if (rgba is not null)
                {
                    var area = new Rect(extent.Left + (x / scale), -extent.Bottom - ((y + rows) / scale), columns / scale, rows / scale);
                    scene.Layer(FormattableString.Invariant($"{name} tile {x / Tile} {y / Tile}")).Raster(area, columns, rows, rgba);
                }
            }
        }
    }

    /// <summary>What is kept of one scale, for the next frame at it.</summary>
    private sealed class Zoom(double scale)
    {
        public double Scale => scale;

        public GridRect Window { get; set; } = GridRect.None;

        /// <summary>Those in the window whose longer side is at least <see cref="Limit"/>.</summary>
        public List<FlatShape> Shapes { get; } = [];

        public long Limit { get; set; }

        public Texturer? Texturer { get; set; }

        public Dictionary<(long, long), byte[]?> Tiles { get; } = [];
    }
}
