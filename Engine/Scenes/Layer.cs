namespace Latticework.Engine.Scenes;

[Flags]
public enum LayerTraits : byte
{
    None = 0,

    /// <summary>An element moves from where it was at the last tick, in whichever gliding layer, to where it is now.</summary>
    Glides = 1,

    /// <summary>It fades out on arriving: for what is delivered or lost in this tick.</summary>
    Fades = 2,

    /// <summary>A drag on one of its elements is a gesture, and does not pan.</summary>
    Draggable = 4,
}

/// <summary>A named part of a scene. It leaves out what is far from the viewport, and text too small to read.</summary>
public sealed class Layer : Sketch
{
    private const double LabelCell = 6;

    private readonly Viewport viewport;
    private readonly Rect drawn;
    private HashSet<(int, int)>? labelled;

    internal Layer(string name, LayerTraits traits, Scene scene)
    {
        Name = name;
        Traits = traits;
        viewport = scene.Viewport;
        drawn = scene.Drawn;
    }

    public string Name { get; }

    public LayerTraits Traits { get; }

    internal List<Raster> Rasters { get; } = [];

    internal List<(long Element, bool Curved, Point[] Points)> Routes { get; } = [];

    /// <summary>A picture under the layer's shapes, with sharp pixels.</summary>
    /// <param name="indices">Into the palette, row by row from the top. <see cref="Role.None"/> is clear.</param>
    public void Raster(Rect area, int width, int height, byte[] indices, IReadOnlyList<Paint> palette, long element = 0) =>
        AddRaster(new Raster(area, width, height, indices, palette, element), 1);

    /// <param name="rgba">Red, green, blue and alpha (not premultiplied), row by row from the top.</param>
    public void Raster(Rect area, int width, int height, byte[] rgba, long element = 0) => AddRaster(new Raster(area, width, height, rgba, null, element), 4);

    /// <summary>
    /// The points that a gliding element passes on its way here. One that was not in the last picture starts at the first.
    /// An element's position is the centre of its first shape.
    /// </summary>
    /// <param name="curved">Between these points it follows a <see cref="Sketch.Curve"/>.</param>
    public void Route(long element, bool curved, params ReadOnlySpan<Point> points)
    {
        if (points.Length > 0 && Shows(Rect.Between(points[0], points[^1])))
        {
            Routes.Add((element, curved, points.ToArray()));
        }
    }

    private protected override bool Shows(Rect bounds) => drawn.Touches(bounds);

    private protected override bool Shows(Point at, string text, TextStyle style)
    {
        var pixels = style.Grows ? viewport.Scale : 1;
        if (style.Size * pixels < TextStyle.Smallest - 0.25)
        {
            return false;
        }

        var (width, height) = (style.Measure(text) * pixels, style.Size * pixels);
        var left = (at.X * viewport.Scale) - (style.Anchor switch { Anchor.Start => 0, Anchor.Middle => width / 2, _ => width });
        var box = new Rect(left - (drawn.X * viewport.Scale), ((at.Y - drawn.Y) * viewport.Scale) - (height / 2), width, height);
        return box.Touches(new Rect(0, 0, drawn.Width * viewport.Scale, drawn.Height * viewport.Scale)) && (!style.Thins || Claim(box));
    }

    /// <summary>Coordinates travel as 32-bit floats, which would misplace the near edge of a box that runs far out of view.</summary>
    private protected override Rect Trim(Rect box)
    {
        var limit = drawn.Inflate(4 * drawn.Width, 4 * drawn.Height);
        return box.Width <= limit.Width && box.Height <= limit.Height
            ? box
            : Rect.Between(new(Math.Max(box.X, limit.X), Math.Max(box.Y, limit.Y)),
                new(Math.Min(box.Right, limit.Right), Math.Min(box.Bottom, limit.Bottom)));
    }

    private void AddRaster(Raster raster, int bytesPerPixel)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(raster.Pixels.Length, raster.Width * raster.Height * bytesPerPixel);
        if (raster.Pixels.Length > 0 && Shows(raster.Area))
        {
            Rasters.Add(raster);
        }
    }

    private bool Claim(Rect box)
    {
        var cells = new List<(int, int)>();
        for (var row = (int)Math.Floor(box.Y / LabelCell); row <= box.Bottom / LabelCell; row++)
        {
            for (var column = (int)Math.Floor(Math.Max(box.X, 0) / LabelCell); column <= Math.Min(box.Right, 1e4) / LabelCell; column++)
            {
                cells.Add((column, row));
            }
        }

        labelled ??= [];
        if (labelled.Overlaps(cells))
        {
            return false;
        }

        labelled.UnionWith(cells);
        return true;
    }
}
