using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>What the exports share: the compressed hierarchy, and names for its cells and layers.</summary>
internal abstract class LayoutWriter
{
    private long elements;

    /// <param name="cellNames">How the format compares cells' names.</param>
    protected LayoutWriter(Symbol root, Technology technology, Budget budget, StringComparer cellNames)
    {
        (Technology, Budget, Cells, CellNames) = (technology, budget, Compression.Of(root, budget), new(cellNames));
        var layers = new HashSet<MaskLayer>();
        foreach (var artwork in Cells.Select(cell => cell.Artwork))
        {
            layers.UnionWith(artwork.Boxes.Select(box => box.Layer));
            layers.UnionWith(artwork.Polygons.Select(polygon => polygon.Layer));
            layers.UnionWith(artwork.Labels.Select(label => label.Layer).OfType<MaskLayer>());
        }

        Layers = [.. layers.OrderBy(layer => layer.Name, StringComparer.Ordinal)];
    }

    /// <summary>Children first; the last is the top.</summary>
    public IReadOnlyList<WrittenCell> Cells { get; }

    public ExportNames<Symbol> CellNames { get; }

    public ExportNames<MaskLayer> LayerNames { get; } = new(StringComparer.Ordinal);

    protected Technology Technology { get; }

    protected Budget Budget { get; }

    /// <summary>Those in use, in ordinal order.</summary>
    protected IReadOnlyList<MaskLayer> Layers { get; }

    /// <summary>Leaves the stream open.</summary>
    public abstract void Write(Stream output);

    /// <summary>Puts '_' for blanks, control characters and those listed, and for an empty text.</summary>
    protected static string Plain(string text, string forbidden) => text.Length == 0
        ? "_"
        : string.Concat(text.Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) || forbidden.Contains(letter) ? '_' : letter));

    /// <summary>Cells that the user named choose first, the top before the others.</summary>
    protected void NameCells(Func<string, string> fit)
    {
        foreach (var cell in Cells.Reverse().OrderBy(cell => cell.Symbol.Name != fit(cell.Name)))
        {
            CellNames.Add(cell.Symbol, fit(cell.Name));
        }
    }

    /// <summary>Counts elements before they are written, where a format has to spell out an array.</summary>
    protected void Count(long more) => elements = Compression.Count(elements, more);

    protected static StreamWriter TextTo(Stream output) => new(output, leaveOpen: true) { NewLine = "\n" };
}
