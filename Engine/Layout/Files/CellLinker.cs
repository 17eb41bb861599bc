using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Makes symbols of drafts, children first.</summary>
internal sealed class CellLinker
{
    private long drawn;

    public Symbol Link(CellDraft root)
    {
        var path = new Stack<(CellDraft Cell, int Next)>([(root, 0)]);
        while (root.Symbol is null && path.TryPop(out var step))
        {
            var (cell, next) = step;
            if (!cell.IsDefined)
            {
                throw cell.Place.Error($"the cell {Spelling.Quote(cell.Name)} is used, but it is missing from the file.");
            }

            cell.IsOpen = true;
            var count = cell.Children.Count + cell.Distorted.Count;
            while (next < count && ChildOf(cell, next).Symbol is not null)
            {
                next++;
            }

            if (next == count)
            {
                Build(cell);
                continue;
            }

            var child = ChildOf(cell, next);
            if (child.IsOpen)
            {
                var way = child == cell ? "" : $", by way of {Spelling.Quote(cell.Name)}";
                throw child.Place.Error($"the cell {Spelling.Quote(child.Name)} contains itself{way}.");
            }

            path.Push((cell, next));
            path.Push((child, 0));
        }

        return root.Symbol!;
    }

    private static CellDraft ChildOf(CellDraft cell, int index) =>
        index < cell.Children.Count ? cell.Children[index].Cell : cell.Distorted[index - cell.Children.Count].Cell;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(CellDraft cell)
    {
        try
        {
            cell.Distorted.ForEach(copy => Draw(cell.Builder, copy.Cell.Symbol!, copy.Transform));
            var children = new Placement[cell.Children.Count];
            for (var index = 0; index < children.Length; index++)
            {
                var (child, transform, array) = cell.Children[index];
                children[index] = new Placement(child.Symbol!, transform, array);
            }

            cell.Symbol = new Symbol(cell.Builder.BuildArtwork(), children) { Name = cell.Name, FixedFrame = cell.FixedFrame };
        }
        catch (DesignException problem)
        {
            throw cell.Place.Error($"in the cell {Spelling.Quote(cell.Name)}: {problem.Message}");
        }
    }

    /// <summary>Draws all that a symbol holds through any transformation, rounding each corner to the unit.</summary>
    private void Draw(SymbolBuilder builder, Symbol root, Transform distortion)
    {
        var waiting = new Stack<(Symbol Symbol, GridTransform Transform)>([(root, default)]);
        while (waiting.TryPop(out var next))
        {
            var (artwork, transform) = (next.Symbol.Artwork, next.Transform);
            GridPoint Map(GridPoint point) => LayoutReader.Round(distortion.Apply(transform.Apply(point).X, transform.Apply(point).Y));
            drawn = next.Symbol.Children.Aggregate(drawn + artwork.Count, (sum, child) => LayoutLimits.Add(sum, child.Count));
            if (drawn > LayoutLimits.FlattenedShapes)
            {
                throw LayoutLimits.Exceeded(LayoutLimits.FlattenedShapes, "elements in cells that are magnified or placed at an angle");
            }

            foreach (var shape in Enumerable.Range(0, artwork.Shapes).Select(artwork.Shape))
            {
                builder.AddPolygon(shape.Layer, Array.ConvertAll(shape.Polygon?.Corners ?? shape.Rect.Corners(), Map));
            }

            builder.Labels.AddRange(artwork.Labels.Select(label => label with { Rect = GridRect.CentredOn(Map(label.Rect.Centre), 0, 0) }));
            foreach (var child in next.Symbol.Children)
            {
                foreach (var copy in child.Copies())
                {
                    waiting.Push((child.Symbol, transform.After(copy)));
                }
            }
        }
    }
}
