using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Placement.Views;

/// <summary>The kinds of element.</summary>
internal enum Part
{
    Kernel = 1,
    Wire,
}

internal enum Colouring
{
    Type,
    Time,
    Memory,
}

/// <summary>Draws a floorplan on its fabric, y upwards, with every violation marked.</summary>
/// <param name="area">Where the fabric goes.</param>
internal sealed class FabricPainter(Scene scene, Verdict verdict, Rect area, Colouring colouring)
{
    private const int MostOverlapsDrawn = 2000;

    private static readonly Paint[] TypeColours = [Role.Series2, Role.Series0, Role.Series3];

    private readonly double scale = area.Width / verdict.Problem.Width;

    /// <summary>Scene units a pixel.</summary>
    private readonly double pixel = 1 / scene.Scale;

    private readonly ILookup<long, double> middlesByLeftEdge = verdict.Floorplan.ToLookup(placed => placed.X, placed => placed.CentreY);

    /// <summary>Whether kernels can be dragged, and adapters pointed at.</summary>
    public bool Editable { get; init; }

    /// <summary>Whether kernels can be pointed at.</summary>
    public bool Pickable { get; init; } = true;

    public static Paint ColourOf(KernelType type) => TypeColours[(int)type];

    public static long ElementOf(int kernel) => Element.Of((int)Part.Kernel, kernel);

    public static IEnumerable<LegendEntry> Legend(Verdict verdict, Colouring colouring) =>
    [
        .. colouring switch
        {
            Colouring.Type => verdict.Problem.Graph.Kinds.Select(kind => new LegendEntry(kind.Word, ColourOf(kind.Type))).Distinct(),
            Colouring.Time => [new("slowest", Role.Hot), new("quicker, the paler", Role.Accent)],
            _ => [new("memory used, the stronger", Role.Merged)],
        },
        new("wire", Role.Text, Swatch.Line, "wires"),
        new("adapter", Role.Warning, Swatch.Dot, "adapters"),
        .. verdict.IsLegal ? [] : new LegendEntry[] { new("violation", Role.Hot, Swatch.Hollow, "violations") },
    ];

    public void Draw()
    {
        scene.Layer("fabric").Box(area, new Style(Role.Empty, Role.Outline) { FillOpacity = 0.55f });
        var kernels = scene.Layer("kernels", Editable ? LayerTraits.Draggable : LayerTraits.None);
        double quickest = verdict.Kernels.Select(kernel => verdict.Times[kernel]).DefaultIfEmpty().Min();
        foreach (int kernel in verdict.Kernels)
        {
            kernels.Box(BoxOf(kernel), StyleOf(kernel, quickest), Pickable ? ElementOf(kernel) : 0);
            Divide(kernel);
        }

        DrawViolations();
        foreach (var (index, wire) in verdict.Wires.Index())
        {
            DrawWire(index, wire);
        }

        Array.ForEach(verdict.Kernels, Label);
    }

    /// <summary>The score, its change and the violations, across the top of the pane.</summary>
    public void DrawScore(Score before)
    {
        double change = verdict.Score.Total - before.Total;
        string text = $"score {Inspector.Number(verdict.Score.Total)} ({(change < 0 ? '−' : '+')}{Inspector.Number(Math.Abs(change))}), "
            + (verdict.IsLegal ? "legal" : Spelling.Count(verdict.Count, "violation"));
        var (tint, style) = (verdict.IsLegal ? Role.Good : Role.Hot, new TextStyle(Role.Text, 13) { Bold = true });
        var at = new Point(scene.Viewport.Centre.X, scene.Viewport.Visible.Y + (16 * pixel));
        var plate = Rect.Between(at, at).Inflate(((style.Measure(text) / 2) + 4) * pixel, 12 * pixel);
        scene.Layer("score").Box(plate, new Style(Role.Panel, tint, 1.5f) { Radius = (float)(6 * pixel) });
        scene.Layer("score").Text(at.X, at.Y, text, style with { Fill = tint });
    }

    private static string Names(IEnumerable<Violation> violations)
    {
        const int MostNamed = 4;
        var names = violations.Select(each => each.Name).Distinct().ToList();
        return string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");
    }

    private Rect BoxOf(int kernel)
    {
        var at = verdict.Floorplan[kernel];
        return new Rect(area.X + (at.X * scale), area.Bottom - ((at.Y + at.Height) * scale), at.Width * scale, at.Height * scale);
    }

    private Style StyleOf(int kernel, double quickest)
    {
        // Few strengths make few batches.
        static Style Shaded(Paint paint, double share) => new(paint, paint) { FillOpacity = (float)(0.08 + (0.06 * Math.Round(10 * Math.Min(1, share)))) };
        var (time, slowest) = (verdict.Times[kernel], verdict.Score.MaxTime);
        return colouring switch
        {
            Colouring.Type => Shaded(ColourOf(verdict.KindOf(kernel).Type), 0.4),
            Colouring.Time => time == slowest ? Shaded(Role.Hot, 1) : Shaded(Role.Accent, 0.7 * (time - quickest) / (slowest - quickest)),
            _ => Shaded(Role.Merged, verdict.MemoryOf(kernel) / verdict.Problem.MemoryLimit),
        };
    }

    /// <summary>Lines between a block's convolutions, which follow each other along its unrotated width.</summary>
    private void Divide(int kernel)
    {
        var (at, box, style) = (verdict.Floorplan[kernel], BoxOf(kernel), Style.Line(Role.Muted) with { StrokeOpacity = 0.3f });
        double passed = 0;
        foreach (int k in at.Sizing.Width * scale < 10 * pixel ? [] : at.Sizing.Ks[..^1])
        {
            passed += 3.0 * k / at.Sizing.Width;
            double share = at.Rotation is 0 or 270 ? passed : 1 - passed;
            var (x, y) = (box.X + (share * box.Width), box.Y + (share * box.Height));
            scene.Layer("convolutions")
                .Line(at.IsTurned ? box.X : x, at.IsTurned ? y : box.Y, at.IsTurned ? box.Right : x, at.IsTurned ? y : box.Bottom, style);
        }
    }

    private void DrawWire(int index, Wire wire)
    {
        var (source, target) = (BoxOf(wire.Source), BoxOf(wire.Target));
        var (from, to) = (source.Centre, target.Centre);
        double length = Math.Max(pixel, double.Hypot(to.X - from.X, to.Y - from.Y));
        var style = Style.Line(Role.Text, length > 20 * pixel ? 1.3f : 1) with { StrokeOpacity = 0.6f, Arrow = length > 24 * pixel };

        // A wire that passes over other kernels of its row would hide among theirs, so it sags.
        var left = verdict.Floorplan[from.X < to.X ? wire.Source : wire.Target];
        bool passes = Math.Abs(to.Y - from.Y) <= scale && Math.Abs(to.X - from.X) > ((source.Width + target.Width) / 2) + scale
            && middlesByLeftEdge[left.X + left.Width].Any(middle => Math.Abs(middle - left.CentreY) <= 1);
        double sag = passes ? Math.Min(0.3 * length, 0.4 * Math.Min(source.Height, target.Height)) : 0;
        var bend = new Point((from.X + to.X) / 2, ((from.Y + to.Y) / 2) + (2 * sag));
        scene.Layer("wires").Path(new Outline().MoveTo(from.X, from.Y).QuadraticTo(bend, to), style);
        double radius = Math.Clamp(length / 10, 1.3 * pixel, 2.8 * pixel);
        for (int adapter = 0; adapter < wire.Adapters; adapter++)
        {
            double share = 0.5 + ((adapter - ((wire.Adapters - 1) / 2.0)) * 2.3 * radius / length);
            scene.Layer("adapters").Circle(
                double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share) + sag, radius, new Style(Role.Warning),
                Editable && length > 40 * pixel ? Element.Of((int)Part.Wire, index) : 0);
        }
    }

    /// <summary>In the upper part of the box, clear of the wires through its centre.</summary>
    private void Label(int kernel)
    {
        var (box, name, style) = (BoxOf(kernel), verdict.NameOf(kernel), new TextStyle(Role.Text));
        var (length, thickness) = (style.Measure(name) * pixel, 12 * pixel);
        if (box.Width >= length && box.Height >= thickness)
        {
            bool wide = box.Width > (2 * length) + (8 * pixel);
            double x = wide ? box.X + (3 * pixel) : box.Centre.X;
            scene.Layer("names").Text(x, box.Y + Math.Min(box.Height / 2, 9 * pixel), name, style with { Anchor = wide ? Anchor.Start : Anchor.Middle });
        }
        else if (box.Width >= thickness - (2 * pixel) && box.Height >= length + (4 * pixel))
        {
            scene.Layer("names").Text(box.Centre.X, box.Y + (length / 2) + (2 * pixel), name, style with { Upright = true });
        }
    }

    private void DrawViolations()
    {
        var layer = scene.Layer("violations");
        var hatched = new Style(Role.Hot, Role.Hot, 2) { Pattern = Pattern.Rising, FillOpacity = 0.3f };
        var notes = new Dictionary<int, int>();
        foreach (var violation in verdict.Violations.Where(each => each.Kernel >= 0 && verdict.Floorplan[each.Kernel].IsPlaced).Take(MostOverlapsDrawn))
        {
            var box = BoxOf(violation.Kernel);
            if (violation.Other is { } other && BoxOf(other) is var second)
            {
                var (low, high) = (new Point(Math.Max(box.X, second.X), Math.Max(box.Y, second.Y)),
                    new Point(Math.Min(box.Right, second.Right), Math.Min(box.Bottom, second.Bottom)));
                layer.Box(Rect.Between(low, high), hatched);
                continue;
            }

            layer.Box(box, Style.Line(Role.Hot, 2.5f) with { Dashed = violation.Kind == Breach.Outside });
            int line = notes[violation.Kernel] = notes.GetValueOrDefault(violation.Kernel) + 1;
            layer.Text(box.Centre.X, box.Bottom + ((4 - (14 * line)) * pixel), Key.Word(violation.Kind),
                new TextStyle(Role.Hot, 12) { Bold = true, Halo = true, Thins = true });
        }

        (string What, string Who)[] absent =
        [
            ("Not placed", Names(verdict.Violations.Where(each => each.Kernel >= 0 && !verdict.Floorplan[each.Kernel].IsPlaced))),
            ("Not in the graph", Names(verdict.Violations.Where(each => each.Kind == Breach.Unknown))),
        ];
        foreach (var (line, (what, who)) in absent.Where(each => each.Who.Length > 0).Index())
        {
            layer.Text(area.X + (4 * pixel), area.Y + ((10 + (16 * line)) * pixel), $"{what}: {who}",
                new TextStyle(Role.Hot, 12, Anchor.Start) { Bold = true, Halo = true });
        }
    }
}
