using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Draws a running phase over its lattice: states, traced values, values on their way, buffers, and cycles of waits.</summary>
internal sealed class TracePainter(LatticePainter painter, PhaseRun run)
{
    private const int MostParcelsOnAWire = 4;

    /// <summary>More PEs than this are drawn as a raster when they are small.</summary>
    private const int MostBoxes = 1024;

    /// <summary>How far to the right of its wire a value travels, so that two that pass can both be read.</summary>
    private const double Lane = 9;

    private static readonly Paint[] StatePalette = [Role.None, .. Enum.GetValues<PeState>().Select(state => (Paint)RoleOf(state)), Role.Accent];

    private readonly LatticeMap map = painter.Map;
    private readonly Scene scene = painter.Scene;
    private readonly Grid grid = run.Plan.Grid;

    public static Role RoleOf(PeState state) => state switch
    {
        PeState.Running => Role.Good,
        PeState.Blocked => Role.Series4,
        PeState.Crashed => Role.Hot,
        _ => Role.Outline,
    };

    public void Draw()
    {
        if (painter.IsOverview && run.Processors.Length > MostBoxes)
        {
            DrawOverview();
            DrawCycles();
            return;
        }

        DrawStates();
        var cycle = DrawCycles();
        var (buffers, values) = (scene.Layer("buffers"), scene.Layer("values", LayerTraits.Glides));
        for (var channel = 0; channel < run.Channels.Length; channel++)
        {
            DrawBuffer(buffers, channel);
            if (!cycle.Contains(run.Channels[channel].Wire))
            {
                DrawParcels(values, channel);
            }
        }
    }

    /// <summary>A real is cut to four digits.</summary>
    private static string Brief(Datum datum) =>
        datum.ToString() is var text && (datum.Type != XxType.Real || text.Length <= 6) ? text : Values.Rounded(datum.Value, 4);

    /// <summary>A tile for each PE, in the colour of its state or of a value that has come for it. Those that stand still are veiled.</summary>
    private void DrawOverview()
    {
        var (still, active) = (new byte[grid.Pes], new byte[grid.Pes]);
        foreach (var pe in run.Processors)
        {
            (pe.Shown is PeState.Running or PeState.Crashed ? active : still)[pe.Setup.Pe] = (byte)(pe.Shown + 1);
        }

        foreach (var channel in scene.Shows("values") ? run.Channels : [])
        {
            if (channel is { Claimed: > 0, Reader: { Shown: PeState.Blocked } reader })
            {
                active[reader.Setup.Pe] = (byte)(StatePalette.Length - 1);
            }
        }

        var margin = grid.Pitch * LatticeMap.Unit / 2;
        var area = Rect.Between(map.At(grid.CellOf(0)), map.At(grid.CellOf(grid.Pes - 1))).Inflate(margin, margin);
        scene.Layer("still").Raster(area, grid.Size, grid.Size, still, StatePalette);
        scene.Layer("still").Box(area, new Style(Role.Canvas) { FillOpacity = 0.75f });
        scene.Layer("states").Raster(area, grid.Size, grid.Size, active, StatePalette);
    }

    private void DrawStates()
    {
        var layer = scene.Layer("states");
        var changed = run.Changes.Select(change => (change.Pe, change.Variable.Offset)).ToHashSet();
        foreach (var pe in painter.PesInSight.Select(pe => run.ByPe[pe]).OfType<Processor>())
        {
            painter.Tint(layer, pe.Setup.Pe, RoleOf(pe.Shown), pe.Shown == PeState.Crashed ? Pattern.Rising : Pattern.None);
            if (painter.BoxPixels >= 18)
            {
                painter.Write(layer, pe.Setup.Pe, Lines(pe, changed));
            }
        }
    }

    private (string, Role)[] Lines(Processor pe, HashSet<(int Pe, int Offset)> changed)
    {
        string Text(Variable variable)
        {
            var value = Brief(pe.ValueOf(variable));
            return new TextStyle(Role.Text, 12).Measure($"{variable.Name} {value}") <= painter.BoxPixels - 4 && painter.BoxPixels >= 40
                ? $"{variable.Name} {value}"
                : value;
        }

        var code = pe.Setup.Code;
        var values = code.Traced.Select(variable => (Text(variable), changed.Contains((pe.Setup.Pe, variable.Offset)) ? Role.Accent : Role.Text));
        var title = !run.Plan.IsLaidOut ? code.Name : painter.BoxPixels >= 70 ? $"{code.Name} {pe.Setup.Id}" : $"#{pe.Setup.Id}";
        return (code.Traced.Length + 1) * 14 < painter.BoxPixels && painter.BoxPixels >= 40 ? [(title, Role.Muted), .. values] : [.. values];
    }

    /// <summary>A gauge on the reader's edge, where the wire comes in.</summary>
    private void DrawBuffer(Layer layer, int index)
    {
        var channel = run.Channels[index];
        if (channel.Claimed == 0 || !painter.IsDetailed)
        {
            return;
        }

        var side = index % 2 == 0 ? channel.Wire.FarSide : channel.Wire.NearSide;
        var (edge, share) = (map.EdgeOf(side), (double)channel.Claimed / run.Timing.BufferSize);
        var upright = side % 4 == 2;
        var gauge = Rect.Between(edge, edge).Inflate(upright ? 2 : 9, upright ? 9 : 2);
        var filled = upright
            ? gauge with { Y = gauge.Bottom - (gauge.Height * share), Height = gauge.Height * share }
            : gauge with { Width = gauge.Width * share };
        layer.Box(gauge, new Style(Role.Panel, Role.Merged));
        layer.Box(filled, new Style(Role.Merged));
    }

    /// <summary>The values that travel, the first of those that wait in the buffer, and an input pad's next.</summary>
    private void DrawParcels(Layer layer, int index)
    {
        var channel = run.Channels[index];
        long ElementOf(int rank) => Element.Of(Elements.Parcel, ((long)index << 28) | ((channel.Taken + (long)rank) & 0xFFFFFFF));
        if (channel is { Wire.In: not null, Stream: { } data } && index % 2 == 1)
        {
            if (channel.Taken < data.Count && painter.IsDetailed)
            {
                DrawValue(layer, Along(index, 0), data[channel.Taken], ElementOf(0), hollow: true);
            }

            return;
        }

        var (rank, drawn) = (0, 0);
        foreach (var parcel in channel.Parcels)
        {
            var shown = channel.Stream is null ? rank == 0 || parcel.Arrives > run.Now : parcel.Arrives >= run.Now;
            if (shown && drawn++ < MostParcelsOnAWire)
            {
                double Share(long tick) => Math.Clamp((double)(tick - parcel.Sent) / (parcel.Arrives - parcel.Sent), 0, 1);
                var (before, now) = (Share(run.Now - 1), Share(run.Now));
                if (before < now)
                {
                    var passed = Math.Min(channel.Wire.Cells.Length, 12);
                    Point[] way = [.. Enumerable.Range(0, passed).Select(step => Along(index, before + ((now - before) * step / passed), leaving: step == 0))];
                    layer.Route(ElementOf(rank), curved: false, way);
                }

                DrawValue(layer, Along(index, now), parcel.Datum, ElementOf(rank), hollow: false);
            }

            rank++;
        }
    }

    /// <summary>A point between a channel's first switch and its last or, for a value that is just leaving, the edge of the writer's box.</summary>
    private Point Along(int index, double share, bool leaving = false)
    {
        var channel = run.Channels[index];
        var cells = channel.Wire.Cells;
        Point At(int step) => map.At(cells[index % 2 == 0 ? step : cells.Length - 1 - step]);
        if (leaving && share == 0)
        {
            return At(0).Towards(At(1), map.Half / LatticeMap.Unit);
        }

        var place = 1 + (share * (cells.Length - 3));
        var (from, to) = (At((int)place), At((int)place + 1));
        var point = from.Towards(to, place % 1);
        var lane = painter.IsDetailed && run.Channels[index ^ 1].Claimed > 0 ? Lane / scene.Scale : 0;
        return new Point(point.X - (lane * Math.Sign(to.Y - from.Y)), point.Y + (lane * Math.Sign(to.X - from.X)));
    }

    private void DrawValue(Layer layer, Point at, Datum datum, long element, bool hollow)
    {
        if (painter.CellPixels < 30)
        {
            layer.Circle(at.X, at.Y, 0.22 * LatticeMap.Unit, hollow ? new Style(Role.Panel, Role.Accent) : new Style(Role.Accent), element);
            return;
        }

        var (text, style) = (Brief(datum), new TextStyle(hollow ? Role.Accent : Role.Panel) { Bold = true });
        var pill = Rect.Between(at, at).Inflate(Math.Max(8, (style.Measure(text) / 2) + 3) / scene.Scale, 8 / scene.Scale);
        layer.Box(pill, new Style(hollow ? Role.Panel : Role.Accent, Role.Accent) { Radius = (float)pill.Height / 2 }, element);
        layer.Text(at.X, at.Y, text, style, element);
    }

    /// <summary>An arrow along the wire from each PE in a cycle to the peer that it waits for. Gives those wires.</summary>
    private HashSet<Wire> DrawCycles()
    {
        HashSet<Wire> wires = [];
        foreach (var pe in run.Ending is null || !scene.Shows("cycle") ? [] : run.Processors.Where(pe => run.InCycle[pe.Setup.Pe]))
        {
            var wire = pe.Ports.Awaited!.Wire;
            var points = map.Outline(wire.Cells);
            (points[0], points[^1]) = (map.EdgeOf(wire.NearSide), map.EdgeOf(wire.FarSide));
            if (wire.NearSide / 8 != pe.Setup.Pe)
            {
                Array.Reverse(points);
            }

            DrawArrow(scene.Layer("cycle"), points);
            wires.Add(wire);
        }

        return wires;
    }

    /// <summary>Its head grows with the lattice, and stops short of the buffer's gauge.</summary>
    private void DrawArrow(Layer layer, Point[] points)
    {
        var (from, to) = (points[^2], points[^1]);
        var length = double.Hypot(to.X - from.X, to.Y - from.Y);
        var (alongX, alongY) = ((to.X - from.X) / length, (to.Y - from.Y) / length);
        Point Behind(double back, double aside) => new(to.X - (alongX * back) - (alongY * aside), to.Y - (alongY * back) + (alongX * aside));

        points[^1] = Behind(Math.Min(length, 10), 0);
        layer.Polyline(points, Style.Line(Role.Hot, painter.IsDetailed ? 4.5f : 2));
        layer.Polygon([Behind(2, 0), Behind(14, 7), Behind(14, -7)], new Style(Role.Hot));
    }
}
