using Latticework.Engine.Scenes;

namespace Latticework.Engine.Pasm.Views;

/// <summary>The image and the result side by side, ruled into the PEs' parts. An image is <see cref="Side"/> units wide whatever its pixels.</summary>
internal static class ImagePainter
{
    private const double Side = 340;
    private const double Gap = 24;
    private const int MostShown = 256;

    private static readonly Paint[] Greys = [.. Enumerable.Range(0, 256).Select(level => Paint.Rgb(level * 0x010101))];

    public static Rect Bounds(int pictures) => new(0, -40, (pictures * (Side + Gap)) - Gap, Side + 40);

    /// <param name="parts">PEs along a side.</param>
    public static void Draw(Scene scene, Picture before, Picture? after, int parts)
    {
        Draw(scene, 0, "image", before, parts);
        if (after is not null)
        {
            Draw(scene, 1, "result", after, parts);
        }
    }

    /// <summary>The row and column under a point of either picture.</summary>
    public static (int Row, int Column) PixelAt(Hit hit, int side) =>
        (Math.Clamp((int)(hit.Y / Side * side), 0, side - 1), Math.Clamp((int)(hit.X % (Side + Gap) / Side * side), 0, side - 1));

    private static void Draw(Scene scene, int place, string name, Picture picture, int parts)
    {
        var (area, white) = (new Rect(place * (Side + Gap), 0, Side, Side), picture.White);

        // Fitted, a large image has more pixels than the screen.
        int stride = Math.Max(1, picture.Side / Math.Max(MostShown, (int)(Side * scene.Scale)));
        int shown = picture.Side / stride;
        var levels = new byte[shown * shown];
        for (int pixel = 0; pixel < levels.Length; pixel++)
        {
            levels[pixel] = (byte)(picture.Pixels[(pixel / shown * stride * picture.Side) + (pixel % shown * stride)] * 255 / white);
        }

        scene.Layer(name).Raster(area, shown, shown, levels, Greys, Element.Of((int)Part.Pixel, place));
        scene.Layer("titles").Text(area.Centre.X, -12 / scene.Scale, name, new TextStyle(Role.Text, 14) { Mono = true, Bold = true });
        for (int part = 0; part <= parts; part++)
        {
            var (at, rule) = (Side * part / parts, Style.Line(Role.Accent) with { StrokeOpacity = 0.6f });
            scene.Layer("parts").Line(area.X + at, 0, area.X + at, Side, rule);
            scene.Layer("parts").Line(area.X, at, area.Right, at, rule);
        }
    }
}
