using Latticework.Engine.Scenes;

namespace Latticework.Engine.Barrier;

/// <summary>Processors as lines that run downwards, and barriers as bars with a dot on each participant.</summary>
/// <param name="state">Where the processors are; null for the program alone.</param>
/// <param name="chosen">Barriers that are selected, which offer an empty dot on every other line.</param>
internal sealed class EmbeddingPainter(EmbeddingLayout layout, Scene scene, BufferState? state, HashSet<int> chosen)
{
    private readonly Dag dag = layout.Dag;

    public Fault Fault { get; init; } = Fault.None;

    public void Draw()
    {
        // Under a few pixels a line, regions and dots are neither seen nor hit.
        var detailed = Math.Min(layout.Pitch, layout.RowPitch) * scene.Scale >= 7;
        for (var processor = 0; processor < dag.Embedding.Processors; processor++)
        {
            DrawLine(processor, detailed);
        }

        var paints = dag.StreamPaints();
        foreach (var barrier in layout.Order.Where(barrier => layout.Y(barrier) >= scene.Drawn.Y && layout.Y(barrier) <= scene.Drawn.Bottom))
        {
            DrawBar(barrier, paints[barrier], detailed);
        }

        DrawFault();
        for (var processor = 0; state is not null && detailed && processor < dag.Embedding.Processors; processor++)
        {
            var (top, bottom) = layout.SpanOf(dag.Embedding.Lines[processor], state.Places[processor]);
            var (x, y) = (layout.X(processor), state.Waiting[processor] ? bottom - 5 : top + 13);
            if (processor == Fault.Dead)
            {
                scene.Layer("fault").Cross(new Point(x, (top + bottom) / 2), 5, Part.Processor.Id(1, processor));
                continue;
            }

            Point[] arrow = [new(x - 5, y - 8), new(x + 5, y - 8), new(x, y)];
            scene.Layer("places", LayerTraits.Glides)
                .Polygon(arrow, new Style(state.Waiting[processor] ? Role.Hot : Role.Text), Part.Processor.Id(1, processor));
        }
    }

    /// <summary>An edge round each barrier at fault, and a ring where it lacks a processor.</summary>
    private void DrawFault()
    {
        foreach (var (barrier, absent) in Fault.Barriers)
        {
            var (processors, y) = (dag.ProcessorsOf(barrier), layout.Y(barrier));
            var bar = Rect.Between(new Point(layout.X(processors[0]), y), new Point(layout.X(processors[^1]), y));
            scene.Layer("regions").Box(bar.Inflate(9, 8), new Style(Role.Hot, Role.Hot, 1.5f) { FillOpacity = 0.15f, Radius = 8 });
            Array.ForEach(absent, processor => scene.Layer("fault").Circle(layout.X(processor), y, 5, new Style(Role.Canvas, Role.Hot, 2)));
        }
    }

    private void DrawLine(int processor, bool detailed)
    {
        var (line, x) = (dag.Embedding.Lines[processor], layout.X(processor));
        scene.Layer("lines").Line(x, layout.SpanOf(line, 0).Top, x, layout.Bounds.Bottom, Style.Line(Role.Wire, detailed ? 1.5f : 0.5f));
        scene.Layer("lines")
            .Text(x, 9, layout.Pitch * scene.Scale > 30 ? $"P{processor}" : Values.Exact(processor), new TextStyle(Role.Muted) { Thins = true });
        for (var region = 0; detailed && x >= scene.Drawn.X && x <= scene.Drawn.Right && region < line.Regions.Length; region++)
        {
            var ((top, bottom), half) = (layout.SpanOf(line, region), Math.Min(14, 0.4 * layout.Pitch));
            var layer = scene.Layer("regions", LayerTraits.Draggable);
            layer.Box(x - half, top + 4, 2 * half, bottom - top - 8, new Style(Role.None) { Radius = 4 }, Part.Region.Id(region, processor));
            var (time, style) = (Summary(line.Regions[region]), new TextStyle(Role.Muted) { Halo = true });
            // The usual time is said once, in the form.
            if ((bottom - top) * scene.Scale >= 27 && !line.Regions[region].SequenceEqual(layout.UsualTime)
                && style.Measure(time) < (layout.Pitch * scene.Scale) - 2)
            {
                // Between two rows, clear of the bars that pass over the line.
                layer.Text(x, top + ((Math.Floor(Math.Round((bottom - top) / layout.RowPitch) / 2) + 0.5) * layout.RowPitch), time, style);
            }
        }
    }

    /// <summary>Ranges add into one.</summary>
    private static string Summary(Duration[] region) => region.Length > 1 && Array.TrueForAll(region, time => time.Distribution == Distribution.Uniform)
        ? Duration.Between(region.Sum(time => time.First), region.Sum(time => time.Second)).ToString()
        : Duration.Write(region);

    private void DrawBar(int barrier, Paint paint, bool detailed)
    {
        var (processors, y, layer) = (dag.ProcessorsOf(barrier), layout.Y(barrier), scene.Layer("bars", LayerTraits.Draggable));
        var (left, right) = (layout.X(processors[0]), layout.X(processors[^1]));
        var solid = new Style(paint) { FillOpacity = state?.Records[barrier] == RecordState.Executed ? 0.35f : 1, Radius = 2 };
        layer.Box(left, y - 2, right - left, 4, solid, Part.Barrier.Id(barrier));
        if (!detailed)
        {
            return;
        }

        if (chosen.Contains(barrier))
        {
            scene.Layer("regions").Box(left - 9, y - 8, right - left + 18, 16, new Style(Role.Accent) { FillOpacity = 0.18f, Radius = 8 });
        }

        foreach (var processor in chosen.Contains(barrier) ? Enumerable.Range(0, dag.Embedding.Processors) : processors)
        {
            var style = dag.Masks[barrier][processor] ? solid : new Style(Role.Canvas, Role.Outline);
            scene.Layer("dots", LayerTraits.Draggable)
                .Circle(layout.X(processor), y, Math.Min(5, layout.RowPitch / 4), style, Part.Dot.Id(barrier, processor));
        }

        if (layout.RowPitch * scene.Scale >= 15)
        {
            var style = new TextStyle(Role.Text) { Bold = true, Halo = true };
            var name = style.Fit(dag.NameOf(barrier), Math.Max(24, ((right - left) * scene.Scale) + 4));
            var fitsGap = style.Measure(name) <= (layout.Pitch * scene.Scale) + 4;
            layer.Text(fitsGap ? left + (layout.Pitch / 2) : (left + right) / 2, y - 2 - (7 / scene.Scale), name, style, Part.Barrier.Id(barrier));
        }
    }
}
