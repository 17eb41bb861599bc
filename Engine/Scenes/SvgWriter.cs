using System.Security;
using System.Text;
using System.Xml;
using static Latticework.Engine.Scenes.SvgPath;

namespace Latticework.Engine.Scenes;

public enum SvgColours
{
    /// <summary>The light theme on its background, for a file.</summary>
    Light,

    /// <summary>The theme of the page that the picture is put into, on no background.</summary>
    Page,
}

/// <summary>Turns any scene into an SVG document that shows what the canvas would.</summary>
public sealed class SvgWriter
{
    /// <summary>By <see cref="Pattern"/>, on a tile of 8 pixels. wwwroot/js/paint.js has the same tiles.</summary>
    private static readonly string[] Tiles =
    [
        "", "M-1 9L9-1M-1 1L1-1M7 9L9 7", "M-1-1L9 9M7-1L9 1M-1 7L1 9", "M0 0L8 8M0 8L8 0", "M1.5 2h1M5.5 6h1", "M0 4.5h8", "M4.5 0v8",
            "M0 4.5h8M4.5 0v8", "",
    ];

    private readonly StringBuilder svg = new();
    private readonly HashSet<string> tiles = [];
    private readonly SvgColours colours;

    private SvgWriter(SvgColours colours) => this.colours = colours;

    public static string Write(Scene scene, SvgColours colours = SvgColours.Light, string? title = null)
    {
        var writer = new SvgWriter(colours);
        var (width, height) = (Number(scene.Viewport.Pixels.Width), Number(scene.Viewport.Pixels.Height));
        writer.Add($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" role=\"img\"");
        writer.Add($" font-family=\"system-ui, sans-serif\" stroke-linejoin=\"round\">\n{(title is null ? "" : $"<title>{Escape(title)}</title>\n")}");
        writer.Add(colours == SvgColours.Light ? $"<rect width=\"100%\" height=\"100%\" fill=\"{writer.Colour(Role.Canvas)}\"/>\n" : "");
        foreach (var layer in scene.Layers.Where(layer => !layer.Traits.HasFlag(LayerTraits.Fades)))
        {
            writer.Add($"<g data-layer=\"{Escape(layer.Name)}\">\n");
            layer.Rasters.ForEach(raster => writer.WriteRaster(raster, scene.Viewport.ToPixels));
            writer.WriteSketch(layer, scene.Viewport.ToPixels);
            writer.Add("</g>\n");
        }

        return writer.svg.Append("</svg>\n").ToString();
    }

    internal static string Escape(string text) =>
        SecurityElement.Escape(
            string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? " " : rune.ToString())));

    private void Add(string markup) => svg.Append(markup);

    private string Colour(Paint paint) => paint.IsNone() ? "none" : colours == SvgColours.Page ? paint.Css() : paint.Hex(dark: false);

    private void WriteSketch(Sketch sketch, Transform toPixels)
    {
        foreach (var (group, transform, columns, rows, columnStep, rowStep, _) in sketch.Placements)
        {
            for (var copy = 0L; copy < (long)columns * rows; copy++)
            {
                var (row, column) = Math.DivRem(copy, columns);
                var shift = Transform.Shift((column * columnStep.X) + (row * rowStep.X), (column * columnStep.Y) + (row * rowStep.Y));
                WriteSketch(group, toPixels.After(shift).After(transform));
            }
        }

        foreach (var batch in sketch.Batches)
        {
            if (batch.Shape == Shape.Text)
            {
                WriteTexts(batch, toPixels);
            }
            else
            {
                WriteShapes(batch, toPixels);
            }
        }
    }

    private void WriteShapes(Batch batch, Transform toPixels)
    {
        var style = batch.Style;
        var path = new SvgPath(toPixels);
        path.Add(batch);
        var fill = $"fill=\"{Colour(style.Fill)}\"" + (style.FillOpacity < 1 ? $" fill-opacity=\"{Number(style.FillOpacity)}\"" : "");
        var stroke = style.Stroke.IsNone()
            ? ""
            : $" stroke=\"{Colour(style.Stroke)}\" stroke-width=\"{Number(style.Width)}\""
                + (style.StrokeOpacity < 1 ? $" stroke-opacity=\"{Number(style.StrokeOpacity)}\"" : "");
        Add($"<path {fill}{stroke}{(style.Dashed ? " stroke-dasharray=\"4 3\"" : "")} d=\"{path.Shapes}\"/>\n");
        Add(path.Marks.Length > 0 ? $"<path fill=\"none\"{stroke} d=\"{path.Marks}\"/>\n" : "");
        if (Tiles[(int)style.Pattern] is { Length: > 0 } tile)
        {
            var id = $"tile-{(int)style.Pattern}-{style.Fill.Code}";
            if (tiles.Add(id))
            {
                Add($"<pattern id=\"{id}\" width=\"8\" height=\"8\" patternUnits=\"userSpaceOnUse\"><path stroke=\"{Colour(style.Fill)}\" d=\"{tile}\"/></pattern>\n");
            }

            Add($"<path fill=\"url(#{id})\" fill-opacity=\"{Number(Math.Min(1, 2 * style.FillOpacity))}\" d=\"{path.Shapes}\"/>\n");
        }
    }

    private void WriteTexts(Batch batch, Transform toPixels)
    {
        var style = batch.TextStyle;
        var size = style.Size * (style.Grows ? toPixels.Scale : 1);
        if (size < TextStyle.Smallest - 0.25)
        {
            return;
        }

        Add($"<g fill=\"{Colour(style.Fill)}\" font-size=\"{Number(size)}\" text-anchor=\"{style.Anchor.ToString().ToLowerInvariant()}\"");
        Add((style.Bold ? " font-weight=\"600\"" : "") + (style.Mono ? " font-family=\"ui-monospace, monospace\"" : ""));
        Add(style.Halo ? $" stroke=\"{Colour(Role.Canvas)}\" stroke-width=\"3\" paint-order=\"stroke\">" : ">");
        for (var index = 0; index < batch.Texts.Count; index++)
        {
            var at = toPixels.Apply(batch.Numbers[2 * index], batch.Numbers[(2 * index) + 1]);
            var turn = style.Upright ? $" transform=\"rotate(-90 {Number(at.X)} {Number(at.Y)})\"" : "";
            Add($"<text x=\"{Number(at.X)}\" y=\"{Number(at.Y + (0.36 * size))}\"{turn}>{Escape(batch.Texts[index])}</text>");
        }

        Add("</g>\n");
    }

    private void WriteRaster(Raster raster, Transform toPixels)
    {
        var rgba = raster.Pixels;
        if (raster.Palette is { } palette)
        {
            byte[][] entries = [.. palette.Select(paint => paint.IsNone() ? new byte[4] : [.. Convert.FromHexString(paint.Hex(dark: false)[1..]), 255])];
            rgba = new byte[raster.Pixels.Length * 4];
            for (var pixel = 0; pixel < raster.Pixels.Length; pixel++)
            {
                entries[raster.Pixels[pixel]].CopyTo(rgba, pixel * 4);
            }
        }

        var area = Rect.Between(toPixels.Apply(raster.Area.X, raster.Area.Y), toPixels.Apply(raster.Area.Right, raster.Area.Bottom));
        Add($"<image x=\"{Number(area.X)}\" y=\"{Number(area.Y)}\" width=\"{Number(area.Width)}\" height=\"{Number(area.Height)}\" preserveAspectRatio=\"none\"");
        Add($" style=\"image-rendering:pixelated\" href=\"data:image/png;base64,{Convert.ToBase64String(Png.Encode(raster.Width, raster.Height, rgba))}\"/>\n");
    }
}
