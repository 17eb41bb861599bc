using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>A crossing of a symbol, or with no layer a whole side.</summary>
internal sealed record CrossingName(Symbol Symbol, Side Side, MaskLayer? Layer = null, long Number = 0);

/// <summary>Draws crossings as numbered bars in their layer's colour.</summary>
/// <param name="elementOf">Gives the element that a mark stands for.</param>
internal sealed class CrossingMarks(Scene scene, Layer layer, Func<MaskLayer, bool> shows, Func<CrossingName, long> elementOf)
{
    private const int MostOnASide = 300;

    private readonly GridRect window = scene.Drawn.ToGrid();
    private int drawn;

    /// <summary>Numbers go inside the frame, for where the outside belongs to a neighbour.</summary>
    public bool NumbersInside { get; init; }

    public bool IsFull => drawn > 10 * MostOnASide;

    public void Draw(Symbol symbol, GridTransform transform, IEnumerable<Side>? sides = null, bool numbered = true)
    {
        var own = transform.Inverse.Apply(window);
        foreach (var side in symbol.Frame.IsNone ? [] : sides ?? Sides.All)
        {
            var line = side.Of(symbol.Frame);
            foreach (var (mask, crossings) in side.Across(own) is var reach && reach.Low <= line && line <= reach.High
                ? Edge.Of(symbol, side).Layers
                : [])
            {
                var inView = shows(mask) ? crossings.Touching(side.Along(own)) : new Stretch(0, -1);
                if (inView.Width >= MostOnASide)
                {
                    var band = new Crossing(mask, side, line, crossings[inView.Low].Union(crossings[inView.High]));
                    Mark(band.Transformed(transform), $"{Values.Rounded(crossings.Count, 20)} × {mask.Name}",
                        elementOf(new CrossingName(symbol, side)));
                    continue;
                }

                for (var index = inView.Low; index <= inView.High; index++)
                {
                    var crossing = new Crossing(mask, side, line, crossings[index]).Transformed(transform);
                    Mark(crossing, numbered ? Values.Exact(index + 1) : "", elementOf(new CrossingName(symbol, side, mask, index + 1)));
                }
            }
        }
    }

    public void Mark(Crossing crossing, string text, long element = 0)
    {
        var (bar, pixel, paint) = (crossing.Segment.ToScene(), 1 / scene.Scale, Paint.Rgb(crossing.Layer.Colour));
        var (level, outward) = (crossing.Facing.IsHorizontal(), crossing.Facing.Outward() * (NumbersInside ? -1 : 1));
        var thickness = (scene.IsMiniature() ? 1.5 : crossing.Stretch.Width * scene.Scale < 4 ? 2 : 3) * pixel;
        layer.Box(bar.Inflate(level ? 0 : thickness, level ? thickness : 0), new Style(paint), element);
        if (!scene.IsMiniature())
        {
            var style = Annotations.Note(NumbersInside ? Role.Text : paint,
                outward.X > 0 ? Anchor.Start : outward.X < 0 ? Anchor.End : Anchor.Middle) with
            { Thins = true };
            layer.Text(bar.Centre.X + (outward.X * 7 * pixel), bar.Centre.Y - (outward.Y * 12 * pixel), text, style, element);
        }

        drawn++;
    }
}
