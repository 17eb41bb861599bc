namespace Latticework.Engine.Layout;

internal static class Flattening
{
    /// <summary>
    /// Every shape of a symbol, where it finally lies. A symbol is walked once; its later copies are made from the shapes that
    /// the first gave, so the time follows the number of shapes, however deep they lie.
    /// </summary>
    public static FlatShape[] Shapes(Symbol root)
    {
        if (root.Shapes > LayoutLimits.FlattenedShapes)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.FlattenedShapes, "shapes in a symbol that is measured");
        }

        var shapes = new FlatShape[root.Shapes];
        var firstCopies = new Dictionary<Symbol, (int Start, GridTransform Back)>();
        var path = new Stack<(Symbol Symbol, GridTransform Transform, int Child, long Copy)>();
        var count = 0;
        Enter(root, default);
        while (path.TryPop(out var step))
        {
            if (step.Child == step.Symbol.Children.Length)
            {
                continue;
            }

            var child = step.Symbol.Children[step.Child];
            var last = child.Symbol.Shapes == 0 || step.Copy + 1 == child.Count;
            path.Push(last ? step with { Child = step.Child + 1, Copy = 0 } : step with { Copy = step.Copy + 1 });
            if (child.Symbol.Shapes > 0)
            {
                var offset = child.Array is { } array ? array.Offset(step.Copy % array.Columns, step.Copy / array.Columns) : default;
                Enter(child.Symbol, step.Transform.After(child.Transform.Shifted(offset)));
            }
        }

        return shapes;

        void Enter(Symbol symbol, GridTransform transform)
        {
            if (firstCopies.TryGetValue(symbol, out var first))
            {
                var relative = transform.After(first.Back);
                foreach (ref readonly var shape in shapes.AsSpan(first.Start, (int)symbol.Shapes))
                {
                    shapes[count++] = shape.Transformed(relative);
                }

                return;
            }

            firstCopies[symbol] = (count, transform.Inverse);
            for (var shape = 0; shape < symbol.Artwork.Shapes; shape++)
            {
                shapes[count++] = symbol.Artwork.Shape(shape).Transformed(transform);
            }

            path.Push((symbol, transform, 0, 0));
        }
    }
}
