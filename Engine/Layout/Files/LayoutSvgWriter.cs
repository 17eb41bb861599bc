using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using static System.FormattableString;

namespace Latticework.Engine.Layout;

/// <summary>Writes SVG in which each cell is defined once. An array is built by doubling, so it takes a few lines however large it is.</summary>
/// <param name="hidden">Names of layers to leave out.</param>
internal sealed class LayoutSvgWriter(Symbol root, Technology technology, Budget budget, IReadOnlySet<string> hidden)
    : LayoutWriter(root, technology, budget, StringComparer.Ordinal)
{
    private const double PageSide = 1200;

    private readonly Dictionary<Symbol, string> ids = [];
    private int groups;

    public override void Write(Stream output)
    {
        using var text = TextTo(output);
        var extent = Cells[^1].Symbol.Extent.OrOrigin;
        var view = extent.Grown(Math.Max(1, Math.Max(extent.Width, extent.Height) / 50));
        var pixel = Math.Max(view.Width, view.Height) / PageSide;
        text.Write("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" font-family=\"system-ui, sans-serif\"");
        text.Write(Invariant($" viewBox=\"{view.Left} {-view.Top} {view.Width} {view.Height}\""));
        text.WriteLine(Invariant($" width=\"{view.Width / pixel:0.#}\" height=\"{view.Height / pixel:0.#}\">"));
        text.WriteLine($"<title>{SvgWriter.Escape(Cells[^1].Name)}</title>\n<defs>");
        foreach (var cell in Cells)
        {
            Budget.Check();
            var copies = cell.Children.Select(child => Copies(text, child)).ToList();
            text.WriteLine($"<g id=\"{ids[cell.Symbol] = NextId()}\" data-cell=\"{SvgWriter.Escape(cell.Name)}\">");
            copies.ForEach(text.WriteLine);
            WriteShapes(text, cell.Artwork);
            text.WriteLine("</g>");
        }

        var stroke = Math.Min(pixel, Technology.Spacing / 8.0);
        text.WriteLine(Invariant($"</defs>\n<use href=\"#{ids[Cells[^1].Symbol]}\" transform=\"scale(1 -1)\" stroke-width=\"{stroke:G4}\"/>"));
        foreach (var label in Cells[^1].Artwork.Labels.Where(label => !hidden.Contains(label.Layer?.Name ?? "")))
        {
            var at = label.Rect.Centre;
            text.WriteLine(Invariant(
                $"<text x=\"{at.X}\" y=\"{-at.Y}\" font-size=\"{12 * pixel:G4}\" text-anchor=\"middle\">{SvgWriter.Escape(label.Text)}</text>"));
        }

        text.WriteLine("</svg>");
    }

    private string NextId() => Invariant($"g{groups++}");

    private void WriteShapes(StreamWriter text, Artwork artwork)
    {
        var shapes = Enumerable.Range(0, artwork.Shapes).Select(artwork.Shape).Where(shape => !hidden.Contains(shape.Layer.Name));
        foreach (var group in shapes.GroupBy(shape => shape.Layer).OrderBy(group => group.Key.Index))
        {
            var (colour, opacity) = (Paint.Rgb(group.Key.Colour).Hex(dark: false), group.Key.Opacity);
            text.Write(
                Invariant($"<g data-layer=\"{SvgWriter.Escape(group.Key.Name)}\" fill=\"{colour}\" fill-opacity=\"{opacity}\" stroke=\"{colour}\">"));
            foreach (var (layer, rect, polygon) in group)
            {
                var cross = layer.Pattern == MaskPattern.Contact
                    ? Invariant($"l{rect.Width} {rect.Height}m0 {-rect.Height}l{-rect.Width} {rect.Height}")
                    : "";
                text.Write(polygon is null
                    ? Invariant($"<path d=\"M{rect.Left} {rect.Bottom}H{rect.Right}V{rect.Top}H{rect.Left}z{cross}\"/>")
                    : $"<path d=\"M{string.Join('L', polygon.Corners.Select(corner => Invariant($"{corner.X} {corner.Y}")))}z\"/>");
            }

            text.WriteLine("</g>");
        }
    }

    /// <summary>Writes the groups that an array needs, and returns the element that places it.</summary>
    private string Copies(StreamWriter text, Placement child)
    {
        var (transform, array) = (child.Transform, child.Array ?? Repetition.Once);
        var (x, y) = (transform.Turn(new GridPoint(1, 0)), transform.Turn(new GridPoint(0, 1)));
        var first = transform.Orientation == Orientation.Upright
            ? Use(ids[child.Symbol], transform.Shift)
            : Invariant(
                $"<use href=\"#{ids[child.Symbol]}\" transform=\"matrix({x.X} {x.Y} {y.X} {y.Y} {transform.Shift.X} {transform.Shift.Y})\"/>");
        return Repeated(text, Repeated(text, first, array.Columns, array.ColumnStep), array.Rows, array.RowStep);
    }

    private static string Use(string id, GridPoint shift) => Invariant($"<use href=\"#{id}\" x=\"{shift.X}\" y=\"{shift.Y}\"/>");

    private string Repeated(StreamWriter text, string content, long count, GridPoint step)
    {
        if (count == 1)
        {
            return content;
        }

        var uses = "";
        for (long size = 1, placed = 0; placed < count; size *= 2)
        {
            var id = NextId();
            text.WriteLine($"<g id=\"{id}\">{content}</g>");
            content = Use(id, default) + Use(id, step * size);
            if ((count & size) != 0)
            {
                uses += Use(id, step * placed);
                placed += size;
            }
        }

        return uses;
    }
}
