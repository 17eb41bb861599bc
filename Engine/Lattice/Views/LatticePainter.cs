using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice;

internal enum LatticeView { Trace, Parameters, Switches, Codes, Ports, Io, Commands }

/// <summary>Draws a phase's lattice. A cell's centre is its column and row times <see cref="Unit"/>.</summary>
internal sealed class LatticePainter(PhasePlan phase, Scene scene, LatticeView view)
{
    public const int CellElement = 1;
    public const int WireElement = 2;
    public const int ParcelElement = 3;
    public const double Unit = 40;

    private readonly Grid grid = phase.Grid;
    private readonly double pixels = scene.Scale * Unit;

    // PEs are larger where no wire cuts past their corners.
    private readonly double half = Unit * (phase.Wires.Concat(phase.Dangling).Any(wire => CutsCorner(phase.Grid, wire.Cells)) ? 0.48 : 0.64);

    private double BoxPixels => 2 * half * scene.Scale;

    public static Rect Bounds(Grid grid) => new Rect(0, 0, (grid.Side - 1) * Unit, (grid.Side - 1) * Unit).Inflate(1.9 * Unit, 1.35 * Unit);

    public static int CellAt(Grid grid, Hit hit) =>
        grid.Cell((int)Math.Clamp(Math.Round(hit.Y / Unit), -1, grid.Side), (int)Math.Clamp(Math.Round(hit.X / Unit), -1, grid.Side));

    public static Role RoleOf(PeState state) =>
        state switch { PeState.Running => Role.Good, PeState.Blocked => Role.Warning, PeState.Crashed => Role.Hot, _ => Role.Outline };

    public void DrawLattice(long lit)
    {
        var (switches, wires, boxes) = (scene.Layer("switches"), scene.Layer("wires"), scene.Layer("pes"));
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            if (grid.IsSwitch(cell) && At(cell) is var at && (pixels >= 7 || grid.Faulty[cell]) && scene.Drawn.Contains(at))
            {
                var style = grid.Faulty[cell] ? new Style(Role.Hot) : new Style(Role.Empty, Role.Wire);
                switches.Circle(at.X, at.Y, Unit * 0.13, style, Element.Of(CellElement, cell));
            }
        }

        foreach (var (index, wire) in phase.Wires.Concat(phase.Dangling).Index())
        {
            DrawWire(wires, wire, Element.Of(WireElement, index), index >= phase.Wires.Count, lit);
        }

        var codes = phase.Setups.Select(setup => setup?.Code.Name).OfType<string>().Distinct().ToList();
        foreach (var (pe, setup) in phase.Setups.Index().Where(each => InSight(each.Index)))
        {
            var cell = grid.CellOf(pe);
            var paint = view == LatticeView.Codes && setup is not null ? Paint.Series(codes.IndexOf(setup.Code.Name)) : Role.Outline;
            var style = grid.Faulty[cell] ? new Style(Role.Hot, Role.Hot) { FillOpacity = 0.3f } : new Style(Role.Panel, paint, 1.5f) { Dashed = setup is null };
            boxes.Box(BoxOf(pe), style with { Radius = 4 }, Element.Of(CellElement, cell));
            if (grid.Faulty[cell] || view != LatticeView.Trace)
            {
                Lines(boxes, pe, grid.Faulty[cell] ? [("✕", Role.Hot)] : Labels(pe, setup));
            }
        }
    }

    public void DrawRun(PhaseRun run, Func<Processor, Variable, bool> changed)
    {
        var (states, values) = (scene.Layer("states"), scene.Layer("values", LayerTraits.Glides));
        foreach (var pe in run.Processors.Where(pe => InSight(pe.Setup.Pe)))
        {
            var (role, traced) = (RoleOf(pe.Shown), pe.Setup.Code.Traced);
            var style = new Style(role, role, 1.5f) { FillOpacity = BoxPixels < 20 ? 0.7f : 0.14f, Radius = 4 };
            states.Box(BoxOf(pe.Setup.Pe), style, Element.Of(CellElement, grid.CellOf(pe.Setup.Pe)));
            if (BoxPixels >= 20)
            {
                (string, Role)[] lines = [.. traced.Select(variable => (
                    BoxPixels >= 52 ? $"{variable.Name} {pe.ValueOf(variable)}" : pe.ValueOf(variable).ToString(), changed(pe, variable) ? Role.Accent : Role.Text))];
                Lines(states, pe.Setup.Pe, (traced.Length + 1) * 13 < BoxPixels ? [(pe.Setup.Code.Name, Role.Muted), .. lines] : lines);
            }
        }

        foreach (var (index, channel) in run.Channels.Index().Where(each => each.Item.Parcels.Count > 0))
        {
            DrawParcels(values, run, channel, index);
        }

        foreach (var pe in run.Processors.Where(pe => run.Outcome is not null && run.InCycle[pe.Setup.Pe]))
        {
            var cells = pe.Awaited!.Wire.Cells;
            var points = Array.ConvertAll(cells[0] == grid.CellOf(pe.Setup.Pe) ? cells : [.. cells.Reverse()], At);
            (points[0], points[^1]) = (Between(points[0], points[1], half / Unit), Between(points[^1], points[^2], half / Unit));
            scene.Layer("cycle").Polyline(points, Style.Line(Role.Hot, 3.5f) with { Arrow = true });
        }
    }

    private static bool CutsCorner(Grid grid, int[] cells) =>
        cells.Zip(cells.Skip(1)).Any(step => grid.Direction(step.First, step.Second) % 2 == 1
            && (grid.PeAt(grid.Cell(grid.Row(step.First), grid.Column(step.Second))) >= 0
                || grid.PeAt(grid.Cell(grid.Row(step.Second), grid.Column(step.First))) >= 0));

    private static Point Between(Point from, Point to, double share) => new(from.X + ((to.X - from.X) * share), from.Y + ((to.Y - from.Y) * share));

    private Point At(int cell) => new(Math.Clamp(grid.Column(cell), -0.7, grid.Side - 0.3) * Unit, Math.Clamp(grid.Row(cell), -0.7, grid.Side - 0.3) * Unit);

    private Rect BoxOf(int pe) => Rect.Between(At(grid.CellOf(pe)), At(grid.CellOf(pe))).Inflate(half, half);

    private bool InSight(int pe) => scene.Drawn.Touches(BoxOf(pe));

    private (string, Role)[] Labels(int pe, PeSetup? setup) => view switch
    {
        LatticeView.Ports => [.. Enumerable.Range(0, 8).Where(side => phase.PortNames[(pe * 8) + side] is not null)
            .Select(side => ($"{"↑↗→↘↓↙←↖"[side]}{phase.PortNames[(pe * 8) + side]}", phase.Ends[(pe * 8) + side] < 0 ? Role.Warning : Role.Text))],
        LatticeView.Codes => setup is null ? [] :
            [(setup.Code.Name, Role.Text), .. setup.Code.Parameters.Zip(setup.Arguments, (name, value) => ($"{new Datum(name.Type, value)}", Role.Muted))],
        _ => [(phase.Places is null ? grid.PeName(pe) : setup is null ? "" : $"{setup.Id}", Role.Muted)],
    };

    private void Lines(Layer layer, int pe, (string Text, Role Role)[] lines)
    {
        var size = (float)Math.Clamp(Math.Min(BoxPixels / 4.6, BoxPixels / (lines.Length + 1.5)), TextStyle.Smallest, 16);
        var (centre, count) = (BoxOf(pe).Centre, BoxPixels < 20 ? 0 : Math.Min(lines.Length, (int)(BoxPixels / (size + 1))));
        for (var line = 0; line < count; line++)
        {
            var (text, style) = (lines[line].Text, new TextStyle(lines[line].Role, size) { Bold = lines[line].Role == Role.Accent });
            while (text.Length > 2 && style.Measure(text) > BoxPixels)
            {
                text = text[..^2] + "…";
            }

            layer.Text(centre.X, centre.Y + ((line - ((count - 1) / 2.0)) * (size + 1) / scene.Scale), text, style);
        }
    }

    private void DrawWire(Layer layer, LatticeWire wire, long element, bool dangles, long lit)
    {
        var points = Array.ConvertAll(wire.Cells, At);
        if (!points.Aggregate(Rect.Between(points[0], points[0]), (box, point) => box.Union(Rect.Between(point, point))).Touches(scene.Drawn))
        {
            return;
        }

        // Wires that meet at a switch differ in colour, and cut its corner so that they do not seem joined.
        Point[] drawn = [points[0], .. points[1..^1].SelectMany((point, index) => new[] { Between(point, points[index], 0.2), Between(point, points[index + 2], 0.2) }),
            points[^1]];
        var paint = element == lit ? Role.Accent : dangles ? Role.Warning
            : view == LatticeView.Switches ? Paint.Series((int)(Element.Index(element) % 6)) : Role.Ordinary;
        layer.Polyline(pixels < 12 ? points : drawn, Style.Line(paint, element == lit ? 4 : pixels < 20 ? 1.2f : 2) with { Dashed = dangles }, element);
        if (wire.Pad > 0)
        {
            var (end, stream) = (points[^1], wire.In ?? wire.Out);
            layer.Box(Rect.Between(end, end).Inflate(6, 6), new Style(stream is null ? Role.Warning : wire.In is null ? Role.Merged : Role.Accent), element);
            var edge = grid.Clockwise(wire.Cells[^1], wire.Cells[^2]).Edge;
            var (across, down) = (edge == 1 ? 1 : edge == 3 ? -1 : 0, edge == 2 ? 1 : edge == 0 ? -1 : 0);
            if (pixels >= 20)
            {
                var style = new TextStyle(Role.Text, 12, edge == 1 ? Anchor.Start : edge == 3 ? Anchor.End : Anchor.Middle);
                layer.Text(end.X + (across * 10), end.Y + (down * (7 + (8 / scene.Scale))), $"{(view == LatticeView.Io ? $"{wire.Pad}: " : "")}{stream}", style);
            }
        }
    }

    /// <summary>The oldest value of a channel, and a bar for how full its buffer is. Those behind it are drawn while they travel.</summary>
    private void DrawParcels(Layer layer, PhaseRun run, Channel channel, int index)
    {
        var cells = index % 2 == 0 ? channel.Wire.Cells : [.. channel.Wire.Cells.Reverse()];
        var (first, last) = (half / Unit, cells.Length - (channel.Stream is null ? 1.24 + (half / Unit) : 1.5));
        foreach (var (rank, parcel) in channel.Parcels.Index().Where(each => each.Item.Arrives >= run.Now || (each.Index == 0 && channel.Stream is null)).Take(4))
        {
            var along = first + ((last - first) * Math.Clamp((run.Now - parcel.Sent) / (parcel.Arrives - parcel.Sent + 1.0), 0, 1));
            var (at, element) = (Between(At(cells[(int)along]), At(cells[(int)along + 1]), along % 1), ((long)index << 32) + channel.Taken + rank);
            if (!scene.Drawn.Contains(at))
            {
                continue;
            }

            layer.Circle(at.X, at.Y, Unit * 0.2, new Style(Role.Accent), Element.Of(ParcelElement, element));
            if (pixels >= 30 && rank == 0)
            {
                var style = new TextStyle(Role.Accent, 12) { Halo = true, Bold = true };
                layer.Text(at.X, at.Y - 8 - (8 / scene.Scale), parcel.Datum.ToString(), style, Element.Of(ParcelElement, element));
            }
        }

        if (pixels >= 20 && channel.Claimed > 0)
        {
            var (at, share) = (Between(At(cells[^1]), At(cells[^2]), 0.9), (double)channel.Claimed / run.Timing.BufferSize);
            scene.Layer("buffers").Box(at.X - 8, at.Y + 10, 16, 4, new Style(Role.Empty, Role.Wire));
            scene.Layer("buffers").Box(at.X - 8, at.Y + 10, 16 * share, 4, new Style(Role.Merged));
        }
    }
}
