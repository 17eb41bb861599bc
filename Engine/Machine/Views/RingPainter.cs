using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>One interleaved processor as the ring of units in Stiemerling's figure 3.2, with a token for each stream.</summary>
internal sealed class RingPainter(Simulator simulator, InterleavedProcessors processors, int processor, Scene scene)
{
    /// <summary>Each unit's name, its job, and its column and row. A local instruction passes them in this order, a cycle in each.</summary>
    private static readonly (string Name, string Job, int Column, int Row)[] Units =
    [
        ("MAU", "reply", 0, 2), ("IDU", "decode", 0, 1), ("RRU", "read", 0, 0), ("BSU", "shift", 1, 0), ("ALU", "compute", 2, 0), ("DFU", "data", 3, 0),
        ("RWQ", "queue", 1, 1), ("RWU", "write", 2, 1), ("IFU", "fetch", 2, 2), ("MRQ", "queue", 3, 2), ("MRU", "request", 3, 3),
    ];

    private readonly Rect area = scene.Bounds.Inflate(-12, -10);

    private enum Unit
    {
        Reply,
        Decode,
        Read,
        Shift,
        Compute,
        Data,
        WriteQueue,
        Write,
        Fetch,
        RequestQueue,
        Request,
        Network,
    }

    public static IReadOnlyList<LegendEntry> Legend { get; } =
    [
        new("a colour and a number for each stream", Paint.Series(0), Swatch.Dot),
        new("making a data access", Role.Text, Swatch.Ring),
        new("a data access's way", Role.Hot, Swatch.Line),
    ];

    public void Draw()
    {
        DrawUnits();
        var tokens = scene.Layer("streams", LayerTraits.Glides);
        int first = processor * simulator.Machine.Streams;
        var queued = processors.Queued(processor).ToList();
        var streams = simulator.Contexts.Skip(first).Take(simulator.Machine.Streams).Where(context => !context.Finished)
            .OrderBy(context => queued.IndexOf(context.Id) is >= 0 and var place ? place - queued.Count : context.Sent);
        foreach (var unit in streams.GroupBy(UnitOf))
        {
            var box = BoxOf(unit.Key);
            var places = new Grid(new Rect(box.X + 4, box.Y + 22, box.Width - 8, box.Height - 25), unit.Count(), widestPitch: 26);
            foreach (var (index, context) in unit.Index())
            {
                var ((x, y), pitch) = (places[index], places.Pitch);
                bool accesses = context.Phase is Phase.Fetched or Phase.AccessQueued or Phase.Accessing || IsAfterAccess(context);
                long element = MachinePart.Process.Id(context.Id);
                tokens.Circle(x, y, pitch * 0.42, new Style(Paint.Series((context.Id - first) % 7), accesses ? Role.Text : Role.None, 2), element);
                tokens.Text(x, y, pitch >= 18 ? $"{context.Id - first}" : "", new TextStyle(Role.Panel) { Bold = true }, element);
            }
        }
    }

    private static bool IsAfterAccess(Context context) =>
        context.Phase == Phase.Finishing && context.Due - context.Answered == InterleavedProcessors.TimeAfterAccess;

    private Unit UnitOf(Context context)
    {
        long since = simulator.Now - context.Answered;
        return context.Phase switch
        {
            Phase.FetchQueued or Phase.AccessQueued => Unit.RequestQueue,
            _ when context.Sent == simulator.Now => Unit.Request,
            Phase.Fetching or Phase.Accessing => Unit.Network,
            _ when since < 0 => Unit.Network,
            Phase.Fetched when since > (int)Unit.Data => Unit.RequestQueue,
            _ => (Unit)Math.Min((int)Unit.RequestQueue, IsAfterAccess(context) && since > 0 ? since + (int)Unit.Data : since),
        };
    }

    private Rect BoxOf(Unit unit)
    {
        var (width, height) = (area.Width / 4, area.Height / 4);
        var (column, row, columns) = unit == Unit.Network ? (0, 3, 3) : (Units[(int)unit].Column, Units[(int)unit].Row, 1);
        return new Rect(area.X + (column * width), area.Y + (row * height), columns * width, height).Inflate(-width * 0.11, -height * 0.16);
    }

    private void DrawUnits()
    {
        var layer = scene.Layer("units");
        foreach (var unit in Enum.GetValues<Unit>())
        {
            var box = BoxOf(unit);
            var (name, job) = unit == Unit.Network ? ("Network and memory", "") : (Units[(int)unit].Name, Units[(int)unit].Job);
            layer.Box(box, unit == Unit.Network ? new Style(Role.Empty) { Radius = 7 } : new Style(Role.Panel, Role.Outline) { Radius = 7 });
            layer.Text(box.X + 7, box.Y + 12, name, new TextStyle(Role.Text, 12, Anchor.Start) { Bold = true });
            layer.Text(box.Right - 7, box.Y + 12, box.Width >= 92 ? job : "", new TextStyle(Role.Muted, Anchor: Anchor.End));
            if (unit != Unit.Data)
            {
                Join(layer, unit, unit == Unit.Network ? Unit.Reply : unit + 1, Role.Ordinary);
            }
        }

        // A local instruction crosses back under the top row to the write queue; an access leaves by the request queue, and its reply rejoins there.
        var (data, queue, reply) = (BoxOf(Unit.Data), BoxOf(Unit.WriteQueue), BoxOf(Unit.Reply));
        double between = (data.Bottom + queue.Y) / 2;
        var arrow = Style.Line(Role.Ordinary, 1.5f) with { Arrow = true };
        layer.Polyline([new(data.X + 18, data.Bottom), new(data.X + 18, between), new(queue.Centre.X, between), new(queue.Centre.X, queue.Y)], arrow);
        layer.Polyline(
            [new(reply.Right, reply.Centre.Y), new(queue.Centre.X, reply.Centre.Y), new(queue.Centre.X, queue.Bottom)], arrow with { Stroke = Role.Hot });
        Join(layer, Unit.Data, Unit.RequestQueue, Role.Hot);
    }

    /// <summary>An arrow between two units in one row or column.</summary>
    private void Join(Layer layer, Unit from, Unit to, Role colour)
    {
        var (start, end) = (BoxOf(from), BoxOf(to));
        var style = Style.Line(colour, 1.5f) with { Arrow = true };
        if (start.Y == end.Y)
        {
            layer.Line(start.X < end.X ? start.Right : start.X, end.Centre.Y, start.X < end.X ? end.X : end.Right, end.Centre.Y, style);
        }
        else
        {
            layer.Line(end.Centre.X, start.Y < end.Y ? start.Bottom : start.Y, end.Centre.X, start.Y < end.Y ? end.Y : end.Bottom, style);
        }
    }
}
