using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Barrier;

/// <summary>A row for each processor against time: computing, waiting for its partners, and waiting for the buffer.</summary>
internal sealed class TimelinePainter(Walk walk, Scene scene, Rect area)
{
    public const Role Computing = Role.Ordinary;
    public const Role ForPartners = Role.Wire;
    public const Role ForBuffer = Role.Hot;

    /// <summary>With more barrier participations than this, the rows are a raster.</summary>
    private const int MostBoxes = 3000;

    private static readonly Paint[] Palette = [Role.None, Computing, ForPartners, ForBuffer];

    private readonly Simulator simulator = walk.Simulator;
    private readonly Rect frame = new(area.X + 30, area.Y + 2, area.Width - 42, area.Height - 20);
    private readonly long end = Math.Max(1, walk.End + (walk.Simulator.Ending == Ending.Completed ? 0 : Math.Max(1, walk.End / 8)));

    private IReadOnlyList<Line> Lines => simulator.Dag.Embedding.Lines;

    private double RowHeight => frame.Height / Lines.Count;

    /// <param name="now">The tick to mark, after which the picture is faint; null for none.</param>
    public void Draw(long? now)
    {
        var (from, to) = (Math.Max(0, TickAt(scene.Viewport.Visible.X)), Math.Min(end, TickAt(scene.Viewport.Visible.Right)));
        var room = (int)(Math.Min(frame.Width * scene.Scale, scene.Viewport.Pixels.Width) / 70);
        foreach (var (tick, label) in new AxisScale(new Axis(""), [Math.Floor(from), Math.Ceiling(to)], room, rounded: false).Ticks)
        {
            scene.Layer("axis").Line(X(tick), frame.Y, X(tick), frame.Bottom, Style.Line(Role.Rule));
            scene.Layer("axis").Text(X(tick), frame.Bottom + 10, label, new TextStyle(Role.Muted) { Thins = true });
        }

        for (var processor = 0; processor < Lines.Count; processor++)
        {
            scene.Layer("axis").Text(frame.X - 5, frame.Y + ((processor + 0.5) * RowHeight), $"P{processor}",
                new TextStyle(Role.Muted, Anchor: Anchor.End) { Thins = RowHeight * scene.Scale < 12 });
        }

        if (simulator.Dag.Embedding.Participations > MostBoxes)
        {
            DrawRaster();
        }
        else
        {
            DrawBoxes();
        }

        DrawFault(Fault.Of(walk));
        if (now is { } tickNow)
        {
            var x = X(Math.Max(0, tickNow));
            scene.Layer("future").Box(x, frame.Y, frame.Right - x, frame.Height, new Style(Role.Canvas) { FillOpacity = 0.65f });
            scene.Layer("future").Line(x, frame.Y, x, frame.Bottom + 3, Style.Line(Role.Text, 1.5f));
        }
    }

    private double X(double tick) => frame.X + (Math.Min(tick, end) / end * frame.Width);

    private double TickAt(double x) => (x - frame.X) / frame.Width * end;

    /// <summary>When a region began, ended, had all its partners, and was released; the end of the picture for what never came.</summary>
    private (long Start, long Arrival, long Ready, long Released) TimesOf(int processor, int region)
    {
        long OrEnd(long tick) => tick == Simulator.Never ? end : tick;

        var index = simulator.FirstRegions[processor] + region;
        var start = OrEnd(simulator.RegionStarts[index]);
        var arrival = start + walk.Draws!.Lengths[index];
        if (simulator.Machine.IsDead(processor, arrival) || region == Lines[processor].Barriers.Length)
        {
            arrival = simulator.Machine.IsDead(processor, arrival) ? Math.Max(start, simulator.Machine.Failure!.Value.Tick) : arrival;
            return (start, arrival, arrival, arrival);
        }

        var barrier = Lines[processor].Barriers[region];
        return (start, arrival, Math.Max(arrival, OrEnd(simulator.ReadyAt[barrier])), Math.Max(arrival, OrEnd(simulator.FiredAt[barrier])));
    }

    /// <summary>A cross where a processor fails, or is released by the wrong barrier.</summary>
    private void DrawFault(Fault fault)
    {
        var marks = simulator.Ending == Ending.Misfire
            ? fault.Barriers[simulator.Misfired].Select(processor => (Processor: processor, Tick: simulator.Now))
            : fault.Dead is null ? [] : [simulator.Machine.Failure!.Value];
        foreach (var (processor, tick) in marks)
        {
            scene.Layer("fault").Cross(new Point(X(tick), frame.Y + ((processor + 0.5) * RowHeight)), 6 / scene.Scale);
        }
    }

    private void DrawBoxes()
    {
        var (layer, inset) = (scene.Layer("rows"), Math.Min(RowHeight * 0.18, 6));
        for (var processor = 0; processor < Lines.Count; processor++)
        {
            var top = frame.Y + (processor * RowHeight);
            for (var region = 0; region <= simulator.Places[processor]; region++)
            {
                var (start, arrival, ready, released) = TimesOf(processor, region);
                var barrier = region < Lines[processor].Barriers.Length ? Lines[processor].Barriers[region] : -1;
                foreach (var (from, to, role) in (ReadOnlySpan<(long, long, Role)>)[(start, arrival, Computing), (arrival, ready, ForPartners),
                    (ready, released, ForBuffer)])
                {
                    if (X(to) > X(from))
                    {
                        layer.Box(X(from), top + inset, X(to) - X(from), RowHeight - (2 * inset), new Style(role), Part.Region.Id(region, processor));
                    }
                }

                if (region < simulator.Places[processor])
                {
                    scene.Layer("matches").Line(X(released), top, X(released), top + RowHeight, Style.Line(Role.Text, 1.5f), Part.Barrier.Id(barrier));
                }
            }
        }
    }

    private void DrawRaster()
    {
        var shown = Rect.Between(
            new Point(Math.Max(frame.X, scene.Drawn.X), Math.Max(frame.Y, scene.Drawn.Y)),
                new Point(Math.Min(frame.Right, scene.Drawn.Right), Math.Min(frame.Bottom, scene.Drawn.Bottom)));
        var (width, height) = ((int)Math.Clamp(shown.Width * scene.Scale, 1, 1600), (int)Math.Clamp(shown.Height * scene.Scale, 1, 1000));
        var pixels = new byte[width * height];
        for (var row = 0; row < height; row++)
        {
            var processor = (int)Math.Clamp((shown.Y + ((row + 0.5) / height * shown.Height) - frame.Y) / RowHeight, 0, Lines.Count - 1);
            var starts = simulator.RegionStarts.AsSpan(simulator.FirstRegions[processor], simulator.Places[processor] + 1);
            var region = 0;
            for (var column = 0; column < width; column++)
            {
                var tick = TickAt(shown.X + ((column + 0.5) / width * shown.Width));
                while (region + 1 < starts.Length && starts[region + 1] <= tick)
                {
                    region++;
                }

                var (start, arrival, ready, released) = TimesOf(processor, region);
                pixels[(row * width) + column] = (byte)(tick < start ? 0 : tick < arrival ? 1 : tick < ready ? 2 : tick < released ? 3 : 0);
            }
        }

        scene.Layer("rows").Raster(shown, width, height, pixels, Palette);
    }
}
