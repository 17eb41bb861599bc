using Latticework.Engine.Labs;
using static System.FormattableString;

namespace Latticework.Engine.Layout;

/// <summary>Writes CIF. A box whose centre is between units goes as a polygon. CIF has no arrays, so each copy is a call.</summary>
internal sealed class CifWriter : LayoutWriter
{
    private static readonly string[] Turns = ["", " R 0 1", " R -1 0", " R 0 -1"];

    public CifWriter(Symbol root, Technology technology, Budget budget)
        : base(root, technology, budget, StringComparer.Ordinal)
    {
        NameCells(name => Plain(name, ";"));
        foreach (var layer in Layers.OrderBy(layer => layer.CifName is null && layer.Gds is null))
        {
            // Other readers take small letters for blanks, as CIF says they should.
            var own = (GdsLayer.ParseCif(layer.Name) is null ? "" : "X") + Plain(layer.Name, ";(),").ToUpperInvariant();
            LayerNames.Add(layer, layer.CifName ?? layer.Gds?.CifName ?? own);
        }

        foreach (var cell in Cells)
        {
            Count(cell.Children.Aggregate((long)cell.Artwork.Count, (sum, child) => LayoutLimits.Add(sum, child.Count)));
        }
    }

    public override void Write(Stream output)
    {
        using var text = TextTo(output);
        var scale = Technology.UnitNm / new Ratio(10, 1);
        var numbers = new Dictionary<Symbol, int>();
        foreach (var cell in Cells)
        {
            Budget.Check();
            text.WriteLine(
                Invariant($"DS {numbers[cell.Symbol] = numbers.Count + 1} {scale.Numerator} {scale.Denominator};\n9 {CellNames[cell.Symbol]};"));
            WriteArtwork(text, cell.Artwork);
            foreach (var child in cell.Children)
            {
                var call = Invariant($"C {numbers[child.Symbol]}{(child.Transform.Mirrors ? " MY" : "")}{Turns[child.Transform.QuarterTurns]} T ");
                foreach (var copy in child.Copies())
                {
                    text.WriteLine(call + Numbers(copy.Shift) + ";");
                }
            }

            text.WriteLine("DF;");
        }

        text.WriteLine(Invariant($"C {numbers.Count};\nE"));
    }

    private static string Numbers(GridPoint point) => Invariant($"{point.X} {point.Y}");

    private void WriteArtwork(StreamWriter text, Artwork artwork)
    {
        string? current = null;
        void Choose(MaskLayer? layer)
        {
            var name = layer is null ? "L0D0" : LayerNames[layer];
            text.Write(name == current ? "" : $"L {current = name};\n");
        }

        foreach (var (layer, rect, polygon) in Enumerable.Range(0, artwork.Shapes).Select(artwork.Shape).OrderBy(shape => shape.Layer.Index))
        {
            Choose(layer);
            text.WriteLine(polygon is null && rect.Width % 2 == 0 && rect.Height % 2 == 0
                ? Invariant($"B {rect.Width} {rect.Height} {Numbers(rect.Centre)};")
                : $"P {string.Join(' ', (polygon?.Corners ?? rect.Corners()).Select(Numbers))};");
        }

        foreach (var label in artwork.Labels)
        {
            Choose(label.Layer);
            text.WriteLine($"94 {Plain(label.Text, ";")} {Numbers(label.Rect.Centre)};");
        }
    }
}
