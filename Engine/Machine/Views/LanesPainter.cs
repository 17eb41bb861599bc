using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>
/// A row for each process against time. The rows are painted into a picture with at most a cell to a pixel, so that its size does not
/// depend on the machine's; where processes share a row of pixels, one of them stands for the rest.
/// </summary>
internal sealed class LanesPainter
{
    private const int MarkColours = 6;
    private const byte Unmarked = 1;
    private const byte Exclusive = 2;
    private const byte Shared = 3;
    private const byte FirstMark = 4;

    /// <summary>A lane with room is this many cells high: a gap, and a body whose middle is for sections.</summary>
    private const int CellsInALane = 8;
    private const int MostBands = 400;

    private static readonly int[] RoundSteps = [1, 2, 5];
    private static readonly Paint[] Colours =
        [Role.None, Role.Wire, Role.Text, Role.Panel, .. new[] { 5, 2, 4, 3, 0, 6 }.Select(Paint.Series)];

    private readonly Simulator simulator;
    private readonly Scene scene;
    private readonly Lanes lanes;
    private readonly Rect area;
    private readonly long first;
    private readonly long last;
    private readonly int processes;

    /// <param name="first">The cycle at the left edge.</param>
    public LanesPainter(Simulator simulator, Scene scene, long first, long last)
    {
        (this.simulator, this.scene, this.first, this.last) = (simulator, scene, first, last);
        (lanes, processes) = (simulator.Probes.Lanes!, simulator.Contexts.Length);
        area = new Rect(52, 30, Math.Max(20, scene.Bounds.Width - 76), Math.Max(20, Math.Min(scene.Bounds.Height - 60, 64.0 * processes)));
    }

    public static IEnumerable<LegendEntry> Legend(Simulator simulator)
    {
        var probes = simulator.Probes;
        (bool Shown, LegendEntry Entry)[] entries =
        [
            .. probes.Marks.Take(MarkColours).Select(mark => (true, new LegendEntry(mark.Key, Colours[FirstMark + mark.Value.Number]))),
            (true, new("running, not marked", Colours[Unmarked])),
            (probes.Sections.Values.Any(section => section.Exclusive > 0), new("alone in a section", Colours[Exclusive])),
            (probes.Sections.Values.Any(section => section.Shared > 0), new("sharing a section", Role.Outline, Swatch.Hollow)),
            (probes.Episodes > 0, new("barrier: last arrival to last departure", Role.Hot)),
        ];
        return entries.Where(each => each.Shown).Select(each => each.Entry);
    }

    public long CycleAt(double x) => first + (long)Math.Round(Math.Clamp((x - area.X) / area.Width, 0, 1) * (last - first));

    public ElementInfo Describe(Hit hit)
    {
        var (process, cycle) = ((int)Math.Clamp((hit.Y - area.Y) / area.Height * processes, 0, processes - 1), CycleAt(hit.X));
        bool Covers(Stretch stretch) => stretch.Process == process && stretch.Start <= cycle && cycle <= stretch.End;
        return new ElementInfo(
            $"Process {process}, cycle {cycle}",
            [
                .. lanes.Marked.Where(Covers).Take(1).Select(mark => $"{simulator.Probes.Marks.GetAt(mark.Number).Key}: cycles {mark.Start} to {mark.End}"),
                .. lanes.Stays(simulator.Now).Where(Covers).Take(2)
                .Select(stay => $"in section {Values.Exact(stay.Number)}: cycles {stay.Start} to {stay.End}"),
                "Click to go to this cycle",
            ]);
    }

    /// <param name="withLegend">For a picture that stands alone.</param>
    public void Draw(bool withLegend)
    {
        scene.Layer("ground").Box(area, new Style(Role.Empty) { FillOpacity = 0.4f }, MachinePart.Lanes.Id());
        var bands = scene.Layer("bands");
        DrawRows();
        var layer = scene.Layer("rounds");
        var rounds = lanes.Rounds.Where(round => round.LastDeparture >= first && round.LastArrival <= last).ToList();
        foreach (var round in rounds.Where((_, index) => index % (1 + (rounds.Count / MostBands)) == 0))
        {
            var band = new Rect(X(round.LastArrival), area.Y - 8, Math.Max(1, X(round.LastDeparture) - X(round.LastArrival)), area.Height + 8);
            bands.Box(band, new Style(Role.Hot) { FillOpacity = 0.3f }, MachinePart.Lanes.Id());
            layer.Box(band with { Height = 6 }, new Style(Role.Hot));
            if (rounds.Count < area.Width / 16)
            {
                layer.Box(band, Style.Line(Role.Hot, 1.5f));
            }
        }

        if (simulator.Ending is null)
        {
            layer.Line(X(simulator.Now), area.Y - 6, X(simulator.Now), area.Bottom, Style.Line(Role.Accent, 1.5f));
        }

        DrawAxes(withLegend);
    }

    private double X(long cycle) => area.X + (area.Width * (Math.Clamp(cycle, first, last) - first) / (last - first));

    private void DrawRows()
    {
        int every = (int)Math.Ceiling(processes / area.Height);
        int tall = area.Height / processes >= 5 ? CellsInALane : 1;
        var (width, height) = ((int)area.Width, (processes + every - 1) / every * tall);
        var cells = new byte[width * height];
        void Paint(Stretch stretch, byte colour, int fromRow, int toRow, bool parted)
        {
            if (stretch.Process % every != 0 || stretch.End < first || stretch.Start > last)
            {
                return;
            }

            int left = Math.Min(width - 1, (int)(X(stretch.Start) - area.X));
            int length = Math.Clamp((int)(X(stretch.End) - area.X) - left, 1, width - left);
            for (int row = tall == 1 ? 0 : fromRow; row < Math.Min(tall, toRow); row++)
            {
                var line = cells.AsSpan((((stretch.Process / every * tall) + row) * width) + left, length);
                line.Fill(colour);
                line[^1] = parted && length > 4 ? (byte)0 : colour;
            }
        }

        for (int process = 0; process < processes; process += every)
        {
            var context = simulator.Contexts[process];
            Paint(new Stretch(process, 0, 0, context.Finished ? context.Since : simulator.Now), Unmarked, 1, CellsInALane, parted: false);
        }

        lanes.Marked.ForEach(mark => Paint(mark, (byte)(FirstMark + (mark.Number % MarkColours)), 1, CellsInALane, parted: true));
        foreach (var stay in lanes.Stays(simulator.Now))
        {
            Paint(stay, stay.IsShared ? Shared : Exclusive, 3, CellsInALane - 2, parted: false);
        }

        scene.Layer("lanes").Raster(area, width, height, cells, Colours, MachinePart.Lanes.Id());
    }

    private void DrawAxes(bool withLegend)
    {
        static long RoundStep(double least) =>
            Enumerable.Range(0, 10).SelectMany(power => RoundSteps.Select(step => step * (long)Math.Pow(10, power))).First(step => step >= least);

        var (layer, label) = (scene.Layer("axes"), new TextStyle(Role.Muted));
        long step = RoundStep((last - first) * 70 / area.Width);
        for (long cycle = (first + step - 1) / step * step; cycle <= last; cycle += step)
        {
            layer.Line(X(cycle), area.Bottom, X(cycle), area.Bottom + 4, Style.Line(Role.Outline));
            layer.Text(X(cycle), area.Bottom + 14, $"{cycle}", label);
        }

        for (long process = 0, every = RoundStep(15 * processes / area.Height); process < processes; process += every)
        {
            layer.Text(area.X - 6, area.Y + ((process + 0.55) * area.Height / processes), $"{process}", label with { Anchor = Anchor.End });
        }

        layer.Text(area.X - 6, area.Y - 16, "process", label with { Anchor = Anchor.End });
        layer.Text(
            area.Right, area.Y - 16, lanes.FullAt is { } full ? $"cycles; nothing is kept after {full}" : "cycles →", label with { Anchor = Anchor.End });
        double x = area.X + 10;
        foreach (var entry in withLegend ? Legend(simulator) : [])
        {
            layer.Box(x, area.Y - 21, 10, 10, entry.Swatch == Swatch.Hollow ? Style.Line(entry.Paint) : new Style(entry.Paint));
            layer.Text(x + 15, area.Y - 16, entry.Label, label with { Anchor = Anchor.Start });
            x += label.Measure(entry.Label) + 30;
        }
    }
}
