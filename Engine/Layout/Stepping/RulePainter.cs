using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Draws why a symbol went where it did.</summary>
internal static class RulePainter
{
    private static readonly Style Guide = Style.Line(Role.Merged, 2);

    /// <summary>The rule is drawn where it put the second symbol, and the variant's offset as dimensions from there.</summary>
    public static void Alignment(Scene scene, Layer layer, Aligning aligning, Symbol first, Placement second)
    {
        var (alignment, offset) = (aligning.Alignment, aligning.Offset);
        var ruled = second.Transform.Shifted(offset * -1);
        var (a, b) = (first.Frame, ruled.Apply(second.Symbol.Frame));
        var anchor = alignment.Rule == AlignmentRule.Origins ? default : aligning.FirstPoint?.Position ?? a.Centre;
        if (alignment.Side is { } side)
        {
            var along = alignment.Rule switch
            {
                AlignmentRule.LowEdges => side.Along(a).Low,
                AlignmentRule.HighEdges => side.Along(a).High,
                AlignmentRule.Crossings => side.Along(b).Centre,
                _ => side.Along(anchor),
            };
            anchor = side.Point(along, side.Of(a));
            if (alignment.Rule == AlignmentRule.Crossings)
            {
                Votes(scene, layer, first, second.Symbol, ruled, side);
            }
            else
            {
                var reach = side.Across(a.Union(b).Union(second.Frame));
                Through(scene, layer, side.Point(along, reach.Low).ToScene(), side.Point(along, reach.High).ToScene());
            }
        }
        else
        {
            CrossHair(scene, layer, anchor.ToScene());
        }

        foreach (var point in new[] { aligning.FirstPoint, aligning.SecondPoint?.Transformed(second.Transform) }.OfType<Crossing>())
        {
            Ring(scene, layer, point.Position.ToScene());
        }

        var corner = anchor + offset with { Y = 0 };
        foreach (var (from, to, text) in new[] { (anchor, corner, $"dx = {Values.Exact(offset.X)}"),
            (corner, anchor + offset, $"dy = {Values.Exact(offset.Y)}") })
        {
            if (from != to)
            {
                Annotations.Dimension(scene, layer, from.ToScene(), to.ToScene(), Role.Text, text);
            }
        }
    }

    /// <summary>The axis of a mirror, or the centre of a turn.</summary>
    public static void Transformation(Scene scene, Layer layer, string maker)
    {
        var area = scene.Viewport.Visible;
        if (maker is "mx" or "my")
        {
            layer.Line(maker == "mx" ? new Point(area.X, 0) : new Point(0, area.Y),
                maker == "mx" ? new Point(area.Right, 0) : new Point(0, area.Bottom), Guide);
        }
        else if (maker == "rot")
        {
            CrossHair(scene, layer, default);
        }
    }

    public static void TooClose(Scene scene, GridRect wires)
    {
        var (layer, area) = (scene.Layer("warnings"), wires.ToScene().Inflate(4 / scene.Scale, 4 / scene.Scale));
        layer.Box(area, new Style(Role.Hot, Role.Hot, 2) { FillOpacity = 0.1f, Dashed = true });
        layer.Text(area.Centre.X, area.Y - (10 / scene.Scale), scene.IsMiniature() ? "" : "closer than the spacing",
            Annotations.Note(Role.Hot) with { Thins = true });
    }

    /// <summary>Rings the crossings that the winning shift lines up.</summary>
    private static void Votes(Scene scene, Layer layer, Symbol first, Symbol second, GridTransform ruled, Side side)
    {
        var (facing, window) = (Edge.Of(second, side.Opposite()), side.Along(scene.Drawn.ToGrid()));
        foreach (var (mask, mine) in Edge.Of(first, side).Layers)
        {
            var (theirs, inView) = (facing.Crossings(mask).Mapped(false, side.Along(ruled.Shift)), mine.Touching(window));
            for (var index = inView.Low; index <= Math.Min(inView.High, inView.Low + 200); index++)
            {
                var centre = mine[index].Centre;
                if (theirs.CountBelow(centre) is var nearest && nearest < theirs.Count && theirs[nearest].Centre == centre)
                {
                    Ring(scene, layer, side.Point(centre, side.Of(first.Frame)).ToScene());
                }
            }
        }
    }

    private static double Reach(Scene scene, double pixels) => (scene.IsMiniature() ? pixels / 2 : pixels) / scene.Scale;

    private static void Ring(Scene scene, Layer layer, Point at) => layer.Circle(at.X, at.Y, Reach(scene, 9), Guide);

    private static void CrossHair(Scene scene, Layer layer, Point at)
    {
        var reach = Reach(scene, 22);
        layer.Line(at.X - reach, at.Y, at.X + reach, at.Y, Guide);
        layer.Line(at.X, at.Y - reach, at.X, at.Y + reach, Guide);
    }

    /// <summary>A level or upright line that runs on a little past both points.</summary>
    private static void Through(Scene scene, Layer layer, Point from, Point to)
    {
        var line = Rect.Between(from, to);
        line = line.Inflate(line.Width > 0 ? Reach(scene, 20) : 0, line.Height > 0 ? Reach(scene, 20) : 0);
        layer.Line(line.X, line.Y, line.Right, line.Bottom, Guide);
    }
}
