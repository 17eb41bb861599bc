using Latticework.Engine.Layout;

namespace Latticework.Engine.Tests.Layout;

/// <summary>Small hierarchies with every kind of placement, and the plainest possible flattening of them.</summary>
internal static class RandomLayouts
{
    public static readonly string[] Layers = ["metal", "polysilicon", "diffusion", "cut"];

    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    /// <summary>Sixty layouts for each seed.</summary>
    public static IEnumerable<Symbol> Of(int seed, Technology technology, bool frames = false)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, 60).Select(_ => Make(random, technology, frames));
    }

    public static IEnumerable<MaskBox> Boxes(Symbol symbol) => symbol.Artwork.Boxes.Concat(
        from child in symbol.Children from copy in child.Copies() from box in Boxes(child.Symbol) select box with { Rect = copy.Apply(box.Rect) });

    public static IEnumerable<MaskLabel> Labels(Symbol symbol) => symbol.Artwork.Labels.Concat(
        from child in symbol.Children from copy in child.Copies() from label in Labels(child.Symbol) select label.Transformed(copy));

    /// <summary>The lower left corners of a rectangle's unit squares.</summary>
    public static IEnumerable<GridPoint> Squares(GridRect rect) =>
        from x in Enumerable.Range(0, (int)rect.Width)
        from y in Enumerable.Range(0, (int)rect.Height)
        select new GridPoint(
            rect.Left + x, rect.Bottom + y);

    private static Symbol Make(Random random, Technology technology, bool frames)
    {
        GridPoint Point(int reach) => new(random.Next(-reach, reach + 1), random.Next(-reach, reach + 1));
        var made = new List<Symbol>();
        for (var level = 0; level < 5; level++)
        {
            var builder = new SymbolBuilder();
            for (var boxes = random.Next(level == 0 ? 1 : 0, 3); boxes > 0; boxes--)
            {
                builder.AddBox(
                    technology.Layer(Layers[random.Next(Layers.Length)]), GridRect.CentredOn(Point(3), random.Next(1, 7), random.Next(1, 7)));
            }

            if (random.Next(3) == 0)
            {
                builder.Labels.Add(new MaskLabel($"n{random.Next(3)}", GridRect.CentredOn(Point(4), random.Next(4), 0)));
            }

            for (var children = level == 0 ? 0 : random.Next(1, 3); children > 0; children--)
            {
                var (across, up) = random.Next(3) == 0 ? (Point(9), Point(9)) : (Point(9) with { Y = 0 }, Point(9) with { X = 0 });
                var array = random.Next(3) == 0 ? new Repetition(random.Next(1, 4), random.Next(2, 4), across, up) : null;
                builder.Children.Add(
                    new Engine.Layout.Placement(made[random.Next(made.Count)], new GridTransform((Orientation)random.Next(8), Point(6)), array));
            }

            var framed = frames && (level == 4 || random.Next(3) == 0);
            made.Add(builder.Build(framed ? GridRect.CentredOn(Point(3), random.Next(1, 14), random.Next(1, 14)) : null));
            made[^1].Name = random.Next(2) == 0 ? $"cell{level}" : null;
        }

        return made[^1];
    }
}
