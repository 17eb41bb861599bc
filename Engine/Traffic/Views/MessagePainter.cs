using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Traffic.Views;

/// <summary>Draws what moves in a network: requests in their slots, replies on their wires, wait buffers, and what left in this cycle.</summary>
/// <param name="isHot">Whether an address is a hot cell.</param>
internal sealed class MessagePainter(Network network, NetworkLayout layout, Journal journal, Func<long, bool> isHot)
{
    public const string RepliesLayer = "replies";
    public const string BackedUpLayer = "backed-up";
    public const string WaitBuffersLayer = "wait-buffers";
    private const int MostOnWire = 4;
    private const int MostInLane = 4;

    private readonly Frame frame = layout.Frame;
    private readonly Scene scene = layout.Frame.Scene;
    private readonly MessagePool pool = network.Pool;
    private readonly int stages = network.Stages.Length;
    private readonly int radix = network.Settings.Radix;
    private readonly Dictionary<long, Rect> survivors = [];

    private double RingRadius => Math.Min(layout.RowPitch * 0.3, 3.8 * Math.Max(frame.Pixel, layout.Grain / 24));

    public static Style SlotStyle(NetworkLayout layout, Paint fill) =>
        new(fill) { Radius = (float)(Math.Min(layout.SlotHeight, layout.Slot(0, 0, 0, 0).Width) / 4) };

    /// <param name="followed">The age of a request whose path to light, with the paths of all that it combined with; or −1.</param>
    public void Draw(long followed)
    {
        if (layout.IsHeatMap)
        {
            DrawPaths(followed);
            return;
        }

        DrawBackedUpLinks();
        DrawPaths(followed);
        DrawWaitBuffers();
        DrawReplies();
        var layer = scene.Layer("requests", LayerTraits.Glides);
        foreach (int port in layout.DrawnPorts)
        {
            DrawLane(layer, port);
            for (int queue = 0; queue < stages * layout.QueuesPerPort; queue++)
            {
                DrawQueue(layer, network.Stages[queue / layout.QueuesPerPort], port, queue % layout.QueuesPerPort);
            }
        }

        DrawDepartures();
    }

    private Role Colour(long address) => isHot(address) ? Role.Hot : Role.Ordinary;

    private bool JustEntered(int message) => pool.Headers[message].Entered == (int)network.Now;

    private void Route(Layer layer, long element, int stage, int port)
    {
        var (from, to) = layout.Wire(stage, port);
        layer.Route(element, curved: true, layout.IsDrawn(network.Routes.Backward[stage][port]) ? [from, to] : [to]);
    }

    /// <summary>A reply comes from its place on the wire into the next stage, and crosses its own switch to this input port.</summary>
    private void RouteBack(Layer layer, long element, int stage, int port, long address)
    {
        int module = (int)(address % network.Settings.Ports);
        int output = stage < 0 ? port : port - (port % radix) + network.Routes.Wiring.OutputToward(stage, module);
        int end = network.Routes.Forward[stage + 1][output];
        var reached = layout.Wire(stage + 1, end).From;
        layer.Route(element, curved: true, layout.IsDrawn(end) ? [layout.OnWire(stage + 1, end, 10), reached] : [reached]);
    }

    /// <summary>The link that a full queue sends on; for input queues, the link that feeds it.</summary>
    private void DrawBackedUpLinks()
    {
        var layer = scene.Layer(BackedUpLayer);
        var style = Style.Line(Role.Hot, layout.RowPitch * scene.Scale < 10 ? 1 : 1.6f) with { StrokeOpacity = 0.85f };
        foreach (var stage in network.Stages.Where(stage => !network.Discarding && stage.Held > 0))
        {
            bool Full(int port, int input) => stage.QueueAt(port, input) is var queue && stage.Length(queue) >= layout.Capacity
                && (layout.Capacity > 1 || !JustEntered(stage.Messages(queue).First()));
            foreach (int port in layout.DrawnPorts.Where(port => Enumerable.Range(0, layout.QueuesPerPort).Any(input => Full(port, input))))
            {
                int next = stage is InputStage ? stage.Index : stage.Index + 1;
                layout.DrawWire(layer, next, stage is InputStage ? port : network.Routes.Forward[next][port], style);
            }
        }
    }

    private void DrawPaths(long followed)
    {
        var layer = scene.Layer("paths");
        var pending = new Stack<long>(journal.Has(followed) ? [journal.RootOf(followed)] : []);
        while (pending.TryPop(out long age))
        {
            var journey = journal[age];
            int[] path = NetworkLayout.PathOf(network, journey.Source, journey.Copy, journey.Address);
            for (int stage = 0; stage <= (journey.Survivor < 0 ? stages : journey.AbsorbedAt); stage++)
            {
                layout.DrawWire(layer, stage, path[stage], Style.Line(Role.Accent, 2.5f));
            }

            journal.AbsorbedBy(age).ForEach(pending.Push);
        }
    }

    /// <summary>Under each switch, a track for each output with a mark for each entry.</summary>
    private void DrawWaitBuffers()
    {
        var layer = scene.Layer(WaitBuffersLayer);
        double height = layout.Grain * 0.17;
        foreach (var stage in height * scene.Scale < 0.9 ? [] : network.Stages.OfType<CombiningStage>())
        {
            foreach (int port in layout.DrawnPorts.Where(port => network.Settings.CombiningWays > 1 || stage.WaitingAt(port) > 0))
            {
                var box = layout.Switch(stage.Index, port / radix);
                double pitch = box.Width * 0.92 / radix;
                var track =
                    new Rect(box.X + (box.Width * 0.04) + (((port % radix) + 0.05) * pitch), box.Bottom + (height * 0.7), pitch * 0.9, height);
                long element = Part.Switch.Id(stage.Index, port / radix);
                int entries = stage.WaitingAt(port);
                double step = track.Width / Math.Max(entries, Math.Min(network.Settings.WaitBuffer, 6));
                layer.Box(track, new Style(Role.Empty), element);
                for (int entry = 0; entry < (entries > 12 ? 1 : entries); entry++)
                {
                    layer.Box(
                        entries > 12 ? track : track with { X = track.X + (entry * step), Width = step * 0.8 }, new Style(Role.Merged), element);
                }
            }
        }
    }

    /// <summary>A reply waits on the wire that it is about to take, the head of its queue furthest along.</summary>
    private void DrawReplies()
    {
        var layer = scene.Layer(RepliesLayer, LayerTraits.Glides);
        for (int stage = 0; network.Settings.Replies && stage <= stages; stage++)
        {
            Column column = stage == stages ? network.Modules : network.ReplyStages[stage];
            foreach (int port in layout.DrawnPorts)
            {
                int queue = network.Routes.Backward[stage][port];
                int place = Math.Min(column.Length(queue), MostOnWire);
                foreach (int message in column.Messages(queue).Take(MostOnWire))
                {
                    var body = pool.Bodies[message];
                    long element = Part.Message.Id(body.Age);
                    var at = layout.OnWire(stage, port, 10 + (--place * 2 * RingRadius / frame.Pixel));
                    Ring(layer, at, pool.Headers[message].LastEntry != 0 ? Role.Merged : Colour(body.Address), element);
                    if (stage < stages && JustEntered(message))
                    {
                        RouteBack(layer, element, stage, port, body.Address);
                    }
                    else if (stage == stages && pool.Headers[message].Entered == (int)(network.Now + network.Settings.MemoryLatency))
                    {
                        Route(layer, element, stage, port);
                    }
                }
            }
        }
    }

    private void Ring(Layer layer, Point at, Role colour, long element) =>
        layer.Circle(at.X, at.Y, RingRadius, new Style(Role.Canvas, colour, RingRadius * scene.Scale < 3 ? 1 : 1.5f), element);

    private Rect LaneSlot(int lane, int place)
    {
        double height = Math.Min(9 * frame.Pixel, layout.RowPitch * 0.6);
        return new Rect(layout.SourceX - ((18 + (7 * place)) * frame.Pixel), layout.Y(lane) - (height / 2), 5.5 * frame.Pixel, height);
    }

    private void DrawLane(Layer layer, int lane)
    {
        foreach (var (place, message) in network.Lanes.Messages(network.Lanes.QueueAt(lane)).Take(MostInLane).Index())
        {
            var style = new Style(Colour(pool.Bodies[message].Address)) { Radius = (float)(1.5 * frame.Pixel) };
            layer.Box(LaneSlot(lane, place), style, Part.Message.Id(pool.Bodies[message].Age));
        }
    }

    private void DrawQueue(Layer layer, RequestStage stage, int port, int input)
    {
        int queue = stage.QueueAt(port, input);
        if (stage.Length(queue) == 0)
        {
            return;
        }

        foreach (var (place, message) in stage.Messages(queue).Take(layout.Slots).Index())
        {
            var body = pool.Bodies[message];
            var slot = layout.Slot(stage.Index, port, input, place);
            long element = Part.Message.Id(body.Age);
            int weight = pool.Weight(message);
            layer.Box(slot, SlotStyle(layout, weight > 1 ? Role.Merged : Colour(body.Address)), element);
            if (weight > 1 || stage is InputStage)
            {
                // Input queues never combine. Their badge is the output wanted, which is what shows one head blocking another.
                survivors[body.Age] = slot;
                string badge = $"{(weight > 1 ? weight : network.Routes.Digit(pool.Headers[message].Route, stage.Index))}";
                frame.Fitted(layer, slot.Centre, badge, new TextStyle(Role.Panel) { Bold = true }, new Size(slot.Width * 1.25, slot.Height), element);
            }

            if (JustEntered(message))
            {
                Route(layer, element, stage.Index, port - (port % radix) + network.Routes.Digit(network.Routes.ToSource[body.Source], stage.Index));
            }
        }

        if (stage.Length(queue) > layout.Slots)
        {
            var last = layout.Slot(stage.Index, port, input, layout.Slots);
            var style = new TextStyle(Role.Text, Anchor: Anchor.Start) { Halo = true, Bold = true };
            var room = new Size(double.MaxValue, layout.RowPitch / layout.QueuesPerPort);
            frame.Fitted(layer, new Point(last.X, last.Centre.Y), $"+{stage.Length(queue) - layout.Slots}", style, room, 0);
        }
    }

    private void DrawDepartures()
    {
        var layer = scene.Layer("departures", LayerTraits.Glides | LayerTraits.Fades);
        foreach (var (kind, age, address, stage, port, survivor) in journal.Departures)
        {
            // A lane that overflows names its link, not its source.
            int line = kind == DepartureKind.Discarded && stage < 0 ? network.Routes.Backward[0][port] : port;
            long element = Part.Message.Id(age);
            if (!layout.IsDrawn(line))
            {
                continue;
            }

            if (kind == DepartureKind.Answered && scene.Shows(RepliesLayer))
            {
                Ring(layer, new Point(layout.Right(-1) + RingRadius, layout.Y(line)), Colour(address), element);
                RouteBack(layer, element, -1, line, address);
            }
            else if (kind == DepartureKind.Discarded)
            {
                // Its own id, since a request that is retried is also back in its lane.
                var at = stage < 0 ? LaneSlot(line, MostInLane).Centre with { X = frame.Area.X } : layout.OnWire(stage, line, 5);
                Cross(layer, at, Colour(address), Part.Lost.Id(age));
                if (stage >= 0)
                {
                    Route(layer, Part.Lost.Id(age), stage, line);
                }
            }
            else if (kind != DepartureKind.Answered)
            {
                var at = survivors.TryGetValue(survivor, out var slot) ? slot.Centre : layout.OnWire(stage, line, 4);
                layer.Circle(
                    at.X, at.Y, RingRadius, new Style(Colour(address)) { FillOpacity = kind == DepartureKind.Absorbed ? 0.45f : 1 }, element);
                Route(layer, element, stage, line);
            }
        }
    }

    private void Cross(Layer layer, Point at, Role colour, long element)
    {
        var (x, y, arm) = (at.X, at.Y, RingRadius * 0.9);
        layer.Path(
            new Outline().MoveTo(x - arm, y - arm).LineTo(x + arm, y + arm).MoveTo(x - arm, y + arm).LineTo(x + arm, y - arm),
            Style.Line(colour, 1.5f),
            element);
    }
}
