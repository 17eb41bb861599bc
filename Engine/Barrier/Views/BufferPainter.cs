using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Barrier;

/// <summary>
/// One machine's hardware, after the report's figures 8 and 12: its words with their mask bits, under them the OR buffer, GO and WAIT,
/// and the processors. The queue, or the full DBM's records, are beside it where there is room and otherwise above.
/// </summary>
internal sealed class BufferPainter
{
    private const double Label = 58;
    private const double Aside = 52;
    private const double Heading = 24;

    private readonly Simulator simulator;
    private readonly BufferState state;
    private readonly Dag dag;
    private readonly bool wide;
    private readonly int words;
    private readonly int listed;
    private readonly double row;
    private readonly double cell;

    public BufferPainter(Simulator simulator, BufferState state, Size room)
    {
        (this.simulator, this.state, dag, wide) = (simulator, state, simulator.Dag, room.Width >= 560);
        words = Math.Min(simulator.Words, Math.Max(dag.Count, 8));
        var (rows, headings) = wide ? (Math.Max(words + 4, 12), 2) : (words + 8, 3);
        row = Math.Clamp((room.Height - (headings * Heading)) / rows, 15, 38);
        cell = Math.Clamp(((room.Width / (wide ? 2 : 1)) - Label - Aside) / dag.Embedding.Processors, 8, 34);
        listed = wide ? rows : 4;
        Bounds = new Rect(0, 0, Math.Max(room.Width, (wide ? 2 : 1) * ColumnWidth), Math.Max(room.Height, (rows * row) + (headings * Heading)));
    }

    public Rect Bounds { get; }

    private double ColumnWidth => Label + (cell * dag.Embedding.Processors) + Aside;

    private bool IsFull => simulator.Machine.Kind == MachineKind.FullDbm;

    public void Draw(Scene scene)
    {
        var left = (Bounds.Width - ((wide ? 2 : 1) * ColumnWidth)) / 2;
        var (list, buffer) = wide
            ? (new Point(left + ColumnWidth, Heading), new Point(left, Heading))
            : (new Point(left, Heading), new Point(left, (2 * Heading) + (listed * row)));
        var signals = buffer.Y + (words * row) + (Heading / 2);
        for (var processor = 0; processor < dag.Embedding.Processors; processor++)
        {
            var x = buffer.X + Label + ((processor + 0.5) * cell);
            scene.Layer("wires").Line(x, buffer.Y, x, signals + (3.5 * row),
                Style.Line(state.Waiting[processor] ? Role.Hot : Role.Rule, state.Waiting[processor] ? 1.5f : 1));
        }

        DrawWords(scene, buffer);
        DrawList(scene, list);
        DrawSignals(scene, buffer with { Y = signals });
    }

    private void Title(Scene scene, Point at, string text)
    {
        var style = new TextStyle(Role.Muted, 12, Anchor.Start) { Thins = true };
        var x = Math.Clamp(Bounds.Right - (style.Measure(text) / scene.Scale), 0, Math.Max(0, at.X + Label));
        scene.Layer("titles").Text(x, at.Y - 10, text, style);
    }

    private Rect RowAt(Point top, int index) => new(top.X + Label, top.Y + (index * row) + 1.5, cell * dag.Embedding.Processors, row - 3);

    private void DrawWords(Scene scene, Point top)
    {
        var counted = simulator.Machine.Kind == MachineKind.LookaheadDbm;
        Title(scene, top, $"{Spelling.Count(simulator.Words, "word")}{(counted ? ", with counts" : "")}");
        for (var index = 0; index < words; index++)
        {
            var (box, barrier) = (RowAt(top, index), state.WordAt(index));
            scene.Layer("slots").Box(box, new Style(Role.Empty) { Radius = 3 });
            if (barrier >= 0)
            {
                var role = state.Matched.Contains(barrier)
                    ? (state.Last.When.Phase == Phase.Misfire ? Role.Hot : Role.Good)
                    : state.Counts[barrier] > 0 ? Role.Ordinary : Role.Accent;
                DrawMask(scene, scene.Layer("words", LayerTraits.Glides), box, barrier, role, counted ? Values.Exact(state.Counts[barrier]) : "");
            }
        }
    }

    private void DrawList(Scene scene, Point top)
    {
        // The records stay in their places, so the list starts a little before the first that is still to execute.
        var skipped = IsFull ? Math.Clamp(simulator.Queue.TakeWhile(barrier => state.Records[barrier] == RecordState.Executed).Count() - 1, 0,
            Math.Max(0, dag.Count - listed)) : 0;
        var all = (IsFull ? simulator.Queue.Skip(skipped) : state.Queue).ToList();
        var more = all.Count > listed ? $" ({all.Count - listed} more)" : "";
        Title(scene, top, IsFull ? $"Records and pointers{more}" : all.Count == 0 ? "The queue is empty" : $"Queue, head first{more}");
        if (all.Count == 0 && dag.Count > 0 && !state.Words.Exists(word => word >= 0))
        {
            foreach (var (index, line) in ((string[])["Every barrier has executed.", "Step back, or press Play."]).Index())
            {
                scene.Layer("titles").Text(top.X + Label, top.Y + 14 + (18 * index), line, new TextStyle(Role.Text, 12, Anchor.Start));
            }
        }

        foreach (var (index, barrier) in all.Take(listed).Index())
        {
            var role = state.Records[barrier] switch { RecordState.Executed => Role.Wire, RecordState.Active => Role.Accent, _ => Role.Ordinary };
            var pointers = IsFull && dag.ReducedSuccessors[barrier].Length > 0
                ? Spelling.Cut("→" + string.Join(',', dag.ReducedSuccessors[barrier].Take(9).Select(dag.NameOf)), 9)
                : "";
            DrawMask(scene, scene.Layer("queue", LayerTraits.Draggable | (IsFull ? 0 : LayerTraits.Glides)), RowAt(top, index), barrier, role, pointers);
        }
    }

    private void DrawMask(Scene scene, Layer layer, Rect box, int barrier, Role role, string aside)
    {
        var element = Part.Barrier.Id(barrier);
        layer.Box(box, new Style(Role.Panel, Role.Rule) { Radius = 3 }, element);
        DrawBits(scene, layer, box, dag.ProcessorsOf(barrier), role, element);
        if (box.Height * scene.Scale >= 10)
        {
            layer.Text(box.X - 6, box.Centre.Y, Spelling.Cut(dag.NameOf(barrier), 7),
                new TextStyle(role == Role.Wire ? Role.Muted : Role.Text, 12, Anchor.End), element);
            layer.Text(box.Right + 6, box.Centre.Y, aside, new TextStyle(Role.Muted, Anchor: Anchor.Start), element);
        }
    }

    private void DrawBits(Scene scene, Layer layer, Rect box, IEnumerable<int> ones, Role role, long element)
    {
        foreach (var processor in scene.Drawn.Touches(box) ? ones : [])
        {
            var bit = new Rect(box.X + (processor * cell), box.Y, cell, box.Height).Inflate(-1.5, -1.5);
            layer.Box(bit, new Style(role) { Radius = 2 }, element);
            layer.Text(bit.Centre.X, bit.Centre.Y, Math.Min(bit.Width, bit.Height) * scene.Scale >= 12 ? "1" : "",
                new TextStyle(Role.Panel) { Bold = true }, element);
        }
    }

    private void DrawSignals(Scene scene, Point top)
    {
        var (layer, processors) = (scene.Layer("signals"), Enumerable.Range(0, dag.Embedding.Processors).ToList());
        var matched = state.Matched.SelectMany(dag.ProcessorsOf).ToList();
        var misfire = state.Last.When.Phase == Phase.Misfire;
        (string Name, IEnumerable<int> Ones, Role Role)[] lines =
            [("OR buffer", matched, misfire ? Role.Hot : Role.Good), ("GO", misfire ? [] : matched, Role.Good),
                ("WAIT", processors.Where(each => state.Waiting[each]), Role.Hot)];
        foreach (var (index, (name, ones, role)) in lines.Index())
        {
            var box = RowAt(top, index);
            scene.Layer("slots").Box(box, new Style(Role.Empty) { Radius = 3 });
            layer.Text(box.X - 6, box.Centre.Y, name, new TextStyle(Role.Muted, Anchor: Anchor.End) { Thins = true });
            DrawBits(scene, layer, box, ones, role, 0);
        }

        foreach (var processor in processors)
        {
            var (x, y, radius) = (top.X + Label + ((processor + 0.5) * cell), top.Y + (3.6 * row), (Math.Min(cell, row) / 2) - 0.5);
            layer.Circle(x, y, radius, new Style(Role.Panel, state.Waiting[processor] ? Role.Hot : Role.Outline, 1.5f), Part.Processor.Id(0, processor));
            layer.Text(x, y, radius * scene.Scale >= 7 ? Values.Exact(processor) : "", new TextStyle(Role.Text), Part.Processor.Id(0, processor));
        }
    }
}
