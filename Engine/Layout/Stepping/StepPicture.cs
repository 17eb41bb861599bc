using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Draws one tick: a call's operands in two tints, their frames and crossings, and the rule at work.</summary>
internal sealed class StepPicture
{
    public const int FirstTint = 0x2F8FD6;
    public const int SecondTint = 0xE69F00;

    private const int MostTrackPhases = 6;

    private readonly ScriptStep step;
    private readonly bool failed;
    private readonly Dictionary<(Symbol, GridTransform, int?, float), MaskPicture> pictures = [];
    private readonly Dictionary<int, Symbol> wiresByPhase = [];
    private Inks? drawnWith;

    /// <param name="failed">The call ended the run with an error, and so made nothing.</param>
    public StepPicture(ScriptStep step, bool failed = false)
    {
        (this.step, this.failed) = (step, failed);
        Symbol = step.Working switch
        {
            Routed routed => step.Made is null ? routed.Container : Composition.Pair(routed.Container, step.Made, default),
            Stroked stroked => stroked.Wire.AsOf(stroked.Progress),
            Inspecting inspecting => inspecting.Symbol,
            Matching(var first, var second, var side) => Composition.Pair(first, second, side.Point(
                side.Along(first.Frame).Low - side.Along(second.Frame).Low,
                    side.Of(first.Frame) - side.Opposite().Of(second.Frame) + (first.Frame.LongerSide() / 5) + 2)),
            _ => step.Made!,
        };
        Hierarchy = new Hierarchy(Symbol);
    }

    /// <summary>All that the tick shows.</summary>
    public Symbol Symbol { get; }

    public Hierarchy Hierarchy { get; }

    public GridRect Extent => step.Working is Stroked stroked
        ? Symbol.Extent.Union(GridRect.CentredOn(stroked.Pen, 8, 8))
        : Symbol.Extent.Union(Before?.Extent ?? GridRect.None);

    /// <summary>A router shows its borders, and then its wires a track at a time.</summary>
    public int Phases => !failed && step.Working is Routed routed ? 1 + Math.Min(MostTrackPhases, routed.Wiring.Tracks.Max() + 1) : 1;

    public IReadOnlyList<LegendEntry> Legend => step.Working switch
    {
        Aligning or Matching => [new("first symbol", Paint.Rgb(FirstTint)), new("second symbol", Paint.Rgb(SecondTint))],
        Routed or Stroked when !failed => [new("new", Paint.Rgb(SecondTint))],
        _ => Before is null ? [] : [new("the symbol given", Paint.Rgb(FirstTint), Swatch.Hollow)],
    };

    /// <summary>What a transformation or an array was given.</summary>
    private Symbol? Before =>
        step is { Working: null, Made.Children: [var only], Arguments: [var given, ..] } && given.Peeked == only.Symbol ? only.Symbol : null;

    /// <param name="element">The second operand's, which slides into place; 0 keeps it still.</param>
    public void Draw(Scene scene, Inks inks, int phasesLeft, long element)
    {
        if (drawnWith != inks)
        {
            pictures.Clear();
            drawnWith = inks;
        }

        switch (step.Working)
        {
            case Aligning or Matching:
                DrawPair(scene, inks, element);
                break;
            case Routed routed:
                DrawRouting(scene, inks, routed, Phases - 1 - phasesLeft);
                break;
            case Stroked stroked:
                Masks(scene, "mask", Symbol, default, inks);
                DrawStroke(scene, stroked);
                break;
            default:
                DrawPlain(scene, inks);
                break;
        }
    }

    private static Style FrameStyle(Paint paint) => new(paint, paint, 1.5f) { FillOpacity = 0.06f, Dashed = true };

    private static void Frame(Layer layer, GridRect frame, Paint paint, long element = 0)
    {
        if (!frame.IsNone)
        {
            layer.Box(frame.ToScene(), FrameStyle(paint), element);
        }
    }

    private void Masks(
        Scene scene, string name, Symbol symbol, GridTransform transform, Inks inks, int? tint = null, float strength = 1, long element = 0)
    {
        if (!pictures.TryGetValue((symbol, transform, tint, strength), out var picture))
        {
            var colours = tint is null && strength == 1 ? inks : new Inks(inks.Shows, tint, strength);
            picture = pictures[(symbol, transform, tint, strength)] = new MaskPicture(symbol, colours, transform);
        }

        picture.Draw(scene, name, element);
    }

    private void DrawPlain(Scene scene, Inks inks)
    {
        if (Before is { } before)
        {
            Frame(scene.Layer("given frame"), before.Frame, Paint.Rgb(FirstTint));
            Masks(scene, "given", before, default, inks, FirstTint, 0.35f);
        }

        Masks(scene, "mask", Symbol, default, inks);
        var marks = scene.Layer("marks");
        foreach (var tile in step.Origin.Maker is "vx" or "vy" or "vxy" ? Symbol.Children.Take(256) : [])
        {
            marks.Box(tile.Frame.ToScene(), Style.Line(Role.Muted) with { Dashed = true });
        }

        marks.Box(Symbol.Frame.ToScene(), Style.Line(Role.Muted, 1.5f) with { Dashed = true });
        if (!scene.IsMiniature() || failed)
        {
            new CrossingMarks(scene, marks, inks.Shows, _ => 0).Draw(Symbol, default);
        }

        if (step.Working is Inspecting(var symbol, var side) && !symbol.Frame.IsNone)
        {
            marks.Box(
                side.Rect(side.Along(symbol.Frame), new Stretch(side.Of(symbol.Frame), side.Of(symbol.Frame))).ToScene(), Style.Line(Role.Hot, 3));
        }

        RulePainter.Transformation(scene, marks, step.Origin.Maker);
    }

    private void DrawPair(Scene scene, Inks inks, long element)
    {
        var (first, second) = (Symbol.Children[0], Symbol.Children[1]);
        var side = (step.Working as Aligning)?.Alignment.Side ?? (step.Working as Matching)?.Side;
        Frame(scene.Layer("first frame"), first.Frame, Paint.Rgb(FirstTint));
        Masks(scene, "first", first.Symbol, default, inks, FirstTint);
        var moving = scene.Layer("second frame", LayerTraits.Glides);
        Frame(moving, second.Frame, Paint.Rgb(SecondTint), element);
        var (end, way, distance) = (second.Frame.ToScene().Centre, side?.Outward() ?? new GridPoint(1, 1), 90 / scene.Scale);
        moving.Route(element, curved: false, new Point(end.X + (way.X * distance), end.Y - (way.Y * distance)), end);
        Masks(scene, "second", second.Symbol, second.Transform, inks, SecondTint, element: element);
        if (!scene.IsMiniature())
        {
            new CrossingMarks(scene, scene.Layer("first marks"), inks.Shows, _ => 0) { NumbersInside = true }.Draw(first.Symbol, default);
            new CrossingMarks(scene, scene.Layer("second marks", LayerTraits.Glides), inks.Shows, _ => element) { NumbersInside = true }.Draw(
                second.Symbol, second.Transform);
        }

        if (step.Working is Aligning aligning)
        {
            RulePainter.Alignment(scene, scene.Layer("rule"), aligning, first.Symbol, second);
        }
        else
        {
            var gap = new Stretch(side!.Value.Of(first.Frame), side.Value.Opposite().Of(second.Frame));
            scene.Layer("rule").Box(side.Value.Rect(side.Value.Along(Symbol.Frame), gap).ToScene(), FrameStyle(Role.Hot));
        }
    }

    private void DrawRouting(Scene scene, Inks inks, Routed routed, int phase)
    {
        var wiring = routed.Wiring;
        Masks(scene, "mask", routed.Container, default, inks, strength: 0.5f);
        if (phase > 0)
        {
            if (!wiresByPhase.TryGetValue(phase, out var wires))
            {
                var tracks = (long)(wiring.Tracks.Max() + 1) * phase / (Phases - 1);
                var boxes = wiring.Builder.Boxes.Where((_, index) => wiring.Tracks[index] < tracks);
                wires = wiresByPhase[phase] = new Symbol(new Artwork([.. boxes], [], []), [.. wiring.Builder.Children.Take((int)tracks)]);
            }

            Masks(scene, "wires", wires, default, inks, SecondTint, 1.5f);
        }

        var layer = scene.Layer("marks");
        var marks = new CrossingMarks(scene, layer, inks.Shows, _ => 0) { NumbersInside = true };
        var window = scene.Drawn.ToGrid();
        foreach (var border in new[] { wiring.From, wiring.To })
        {
            foreach (var (index, crossing) in border.Index().Where(each => each.Item.Segment.Meets(window)).Take(500))
            {
                marks.Mark(crossing, Values.Exact(index + 1));
                if (failed || phase == 0)
                {
                    var (from, way) = (crossing.Position.ToScene(), crossing.Facing.Outward());
                    var style = Style.Line(failed ? Role.Hot : Role.Text, 1.5f) with { Arrow = true };
                    layer.Line(from, new Point(from.X + (way.X * 20 / scene.Scale), from.Y - (way.Y * 20 / scene.Scale)), style);
                }
            }
        }

        if (wiring.Warning is not null && phase == Phases - 1 && step.Made is { } made)
        {
            RulePainter.TooClose(scene, made.Frame);
        }
    }

    private static void DrawStroke(Scene scene, Stroked stroked)
    {
        var (marks, pen) = (scene.Layer("marks"), stroked.Pen.ToScene());
        if (!stroked.Added.IsNone)
        {
            marks.Box(stroked.Added.ToScene(), new Style(Paint.Rgb(SecondTint), Paint.Rgb(SecondTint), 2) { FillOpacity = 0.35f });
        }

        marks.Circle(pen.X, pen.Y, (scene.IsMiniature() ? 2.5 : 5) / scene.Scale, new Style(Role.Text, Role.Canvas, 1.5f));
        marks.Text(pen.X + (10 / scene.Scale), pen.Y - (12 / scene.Scale), scene.IsMiniature() ? "" : $"pen {stroked.Pen}",
            Annotations.Note(Role.Text, Anchor.Start));
    }
}
