using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>Finds a leaf, with its frame and marks: a mask cell in a layout, and a <c>CELL</c> in the other drawn views.</summary>
internal static class LeafLoader
{
    private const string MarkLabel = "reg_";

    public static Part Load(Elaboration design, Description view, string name, SourceSpan span)
    {
        if (view.Kind == ViewKind.Layout)
        {
            design.Library.Origin = new SymbolOrigin(name, span);
            var symbol = GeneratorLimits.At(span, () => design.Library.Get(name));
            return new Part(symbol.FixedFrame ?? symbol.Frame.OrOrigin, MarksOf(symbol), [], 1) { Content = symbol };
        }

        var definition = design.Source.Cells.GetValueOrDefault(name)
            ?? throw new DesignException($"There is no CELL '{name}'.{Spelling.DidYouMean(name, design.Source.Cells.Keys)}", span);
        var cell = new CellCircuit(definition, design.Evaluator);
        return new Part(new GridRect(0, 0, cell.Width, cell.Height), Shared(cell.Marks), [], 1) { Content = cell };
    }

    private static GridPoint?[] Shared(GridPoint?[] marks) => Array.TrueForAll(marks, mark => mark is null) ? Part.NoMarks : marks;

    private static GridPoint?[] MarksOf(Symbol symbol)
    {
        var hierarchy = symbol.HasLabels ? new Hierarchy(symbol) : null;
        return hierarchy is null ? Part.NoMarks : Shared([.. Sides.All.Select(side => MarkOf(hierarchy, MarkLabel + side.Name()))]);
    }

    /// <summary>
    /// The leftmost and then lowest label of a name. Nothing is flattened: a symbol keeps the eight labels that would come first
    /// in some orientation, and of an array only the corners can.
    /// </summary>
    private static GridPoint? MarkOf(Hierarchy hierarchy, string text)
    {
        var extremes = new Dictionary<Symbol, GridRect[]>();
        foreach (var symbol in hierarchy.BottomUp.Where(symbol => symbol.HasLabels))
        {
            var labels = symbol.Artwork.Labels.Where(label => label.Text == text).Select(label => label.Rect).ToList();
            foreach (var child in symbol.Children.Where(child => extremes.ContainsKey(child.Symbol)))
            {
                var array = child.Array ?? Repetition.Once;
                GridPoint[] corners =
                    [default, array.Offset(array.Columns - 1, 0), array.Offset(0, array.Rows - 1), array.Offset(array.Columns - 1, array.Rows - 1)];
                labels.AddRange(
                    corners.Distinct().SelectMany(corner => extremes[child.Symbol].Select(rect => child.Transform.Apply(rect).Shifted(corner))));
            }

            if (labels.Count > 0)
            {
                extremes[symbol] =
                    [.. Enum.GetValues<Orientation>().Select(way => labels.MinBy(rect => Rank(new GridTransform(way, default).Apply(rect))))];
            }
        }

        return extremes.GetValueOrDefault(hierarchy.Root)?[0].Centre;
    }

    private static (long, long) Rank(GridRect rect) => (rect.Left + rect.Right, rect.Bottom + rect.Top);
}
