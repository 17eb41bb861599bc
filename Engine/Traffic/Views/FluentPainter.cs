using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Fluent;

namespace Latticework.Engine.Traffic.Views;

/// <summary>Draws a Fluent network: a column of nodes for each level, each with its two input streams, heads on the right.</summary>
internal sealed class FluentPainter
{
    /// <summary>The pixels that the account of a fault needs under the picture.</summary>
    public const double FaultHeight = 72;

    private readonly FluentRun run;
    private readonly FluentNetwork network;
    private readonly Frame frame;
    private readonly Scene scene;
    private readonly int ports;
    private readonly int lastLevel;
    private readonly double nodePitch;
    private readonly double rowPitch;
    private readonly double columnPitch;
    private readonly double nodeWidth;
    private readonly double moduleWidth;
    private readonly int slots;

    public FluentPainter(FluentRun run, Frame frame)
    {
        (this.run, this.frame, network, scene) = (run, frame, run.Network, frame.Scene);
        (ports, lastLevel) = (run.Settings.Ports, run.Settings.LastLevel);
        nodePitch = frame.Area.Height / ports;
        rowPitch = Math.Min(nodePitch / 2.7, 28 * frame.Pixel);
        moduleWidth = 62 * frame.Pixel;
        columnPitch = (frame.Area.Width - moduleWidth) / (lastLevel + 0.85);
        nodeWidth = Math.Min(columnPitch * 0.68, 220 * frame.Pixel);
        double slotWidth = (rowPitch >= 14 * frame.Pixel ? 28 : 13) * frame.Pixel;
        slots = (int)Math.Clamp(Math.Min(nodeWidth / slotWidth, run.Settings.QueueDepth + 1.0), 2, 12);
    }

    public static bool IsTall(FluentSettings settings) => settings.Ports > 32;

    public static string KeyText(FluentNetwork network, long key) => $"{FluentNetwork.ModuleOf(key)}.{network.CellOf(key)}";

    public static string Words(FluentNetwork network, Shown shown) => shown.Key switch
    {
        FluentNetwork.Nothing => "nothing",
        FluentNetwork.EndOfRound => "the end of the round",
        FluentNetwork.Keyless => "a ghost",
        _ => $"{(shown.IsPacket ? "packet" : "ghost")} {KeyText(network, shown.Key)}",
    };

    public void Draw()
    {
        var (first, end) = frame.DrawnRows(ports);
        bool heatMap = IsTall(run.Settings) && rowPitch < 5 * frame.Pixel;
        for (int level = 0; level <= lastLevel; level++)
        {
            if (heatMap)
            {
                DrawHeat(level);
                continue;
            }

            for (int node = first; node < end; node++)
            {
                DrawNode(level, node);
            }
        }

        foreach (var (packet, node) in heatMap ? [] : network.Arrivals)
        {
            var layer = scene.Layer("arrivals", LayerTraits.Glides);
            var slot = new Rect(frame.Area.Right - (moduleWidth * 0.6), Y(node) - (rowPitch * 0.38), moduleWidth * 0.55, rowPitch * 0.76);
            DrawPacket(layer, packet, slot);
        }

        string heading = columnPitch >= 50 * frame.Pixel ? "level " : "";
        frame.Headings(
        [
            .. Enumerable.Range(0, lastLevel + 1).Select(level => (NodeBox(level, 0).Centre.X, $"{heading}{level}")),
            (ModuleBox(0).Centre.X, heatMap ? "" : "memory"),
        ]);
        if (run.Settings.Variant == FluentVariant.Shifted)
        {
            DrawFault();
        }
    }

    private double Y(int node) => frame.Area.Y + ((node + 0.5) * nodePitch);

    private double RowY(int level, int node, int side) => Y(node) + (level == 0 ? 0 : (side - 0.5) * rowPitch);

    private Rect NodeBox(int level, int node)
    {
        double height = rowPitch * (level == 0 ? 1.25 : 2.25);
        return new Rect(frame.Area.X + (level * columnPitch), Y(node) - (height / 2), nodeWidth, height);
    }

    private Rect ModuleBox(int node) => new(frame.Area.Right - moduleWidth, Y(node) - (rowPitch * 0.6), moduleWidth, rowPitch * 1.2);

    private Rect Slot(int level, int node, int side, int place)
    {
        double pitch = nodeWidth * 0.94 / slots;
        double x = NodeBox(level, node).Right - (nodeWidth * 0.03) - ((place + 0.95) * pitch);
        return new Rect(x, RowY(level, node, side) - (rowPitch * 0.38), pitch * 0.9, rowPitch * 0.76);
    }

    private Style Rounded(Style style) => style with { Radius = (float)(rowPitch * 0.15) };

    private void DrawHeat(int level)
    {
        double full = level == 0 ? (double)network.Requests / ports : Math.Min(run.Settings.QueueDepth, 16);
        double Share(int node) => Math.Max(network.Input(level, node, 0).Count, network.Input(level, node, 1).Count) / full;
        frame.HeatColumn(scene.Layer("heat"), NodeBox(level, 0).X, columnPitch * 0.85, ports, Share, Part.Heat.Id(level));
    }

    private void DrawNode(int level, int node)
    {
        var (wires, boxes) = (scene.Layer("wires"), scene.Layer("nodes"));
        var box = NodeBox(level, node);
        long element = Part.Node.Id(level, node);
        for (int output = 0; output < 2 && level < lastLevel; output++)
        {
            int next = (node & ~(1 << level)) | (output << level);
            wires.Curve(box.Right, Y(node), NodeBox(level + 1, next).X, RowY(level + 1, next, (node >> level) & 1), Style.Line(Role.Wire));
        }

        boxes.Box(box, new Style(Role.Panel, Role.Outline) { Radius = (float)(rowPitch * 0.25) }, element);
        if (level == lastLevel)
        {
            var module = ModuleBox(node);
            int number = run.Settings.RouteOrder == RouteOrder.LowFirst
                ? node
                : Enumerable.Range(0, lastLevel).Sum(bit => ((node >> bit) & 1) << (lastLevel - 1 - bit));
            wires.Line(box.Right, Y(node), module.X, Y(node), Style.Line(Role.Wire));
            boxes.Box(module, Rounded(new Style(Role.Panel, Role.Outline)));
            frame.Fitted(
                boxes,
                new Point(module.X + (3 * frame.Pixel), Y(node)),
                $" {number}",
                new TextStyle(Role.Muted, Anchor: Anchor.Start),
                new Size(module.Width, module.Height),
                0);
        }

        var (empty, marks, packets) = (scene.Layer("slots"), scene.Layer("marks"), scene.Layer("packets", LayerTraits.Glides));
        for (int side = 0; side < (level == 0 ? 1 : 2); side++)
        {
            for (int place = 0; place < (level == 0 ? slots : Math.Min(slots, run.Settings.QueueDepth)); place++)
            {
                empty.Box(Slot(level, node, side, place), Rounded(new Style(Role.Empty)), element);
            }

            DrawInput(marks, packets, level, node, side);
        }

        if (network.FirstOutOfOrder is { } fault && (fault.Level, fault.Node) == (level, node))
        {
            marks.Box(box.Inflate(2 * frame.Pixel, 2 * frame.Pixel), Style.Line(Role.Hot, 2) with { Radius = (float)(rowPitch * 0.3) });
        }
    }

    private void DrawInput(Layer marks, Layer packets, int level, int node, int side)
    {
        var input = network.Input(level, node, side);
        long element = Part.Node.Id(level, node);
        int shown = input.Count > slots ? slots - 1 : input.Count;
        foreach (var (place, packet) in network.PacketsOf(level, node, side).Take(shown).Index())
        {
            DrawPacket(packets, packet, Slot(level, node, side, place));
        }

        var slot = Slot(level, node, side, shown);
        if (input.Count > slots)
        {
            Label(marks, slot, $"+{input.Count - shown}", Role.Muted, element);
        }
        else if (input.Ended && shown < slots)
        {
            marks.Box(slot, Rounded(new Style(Role.Text)), element);
            Label(marks, slot, "∞", Role.Panel, element);
        }
        else if (input is { Count: 0, Ghost: not FluentNetwork.Nothing })
        {
            marks.Box(slot, Rounded(new Style(Role.Panel, Role.Accent, 1.3f) { Dashed = true }), element);
            Label(marks, slot, input.Ghost == FluentNetwork.Keyless ? "" : KeyText(network, input.Ghost), Role.Accent, element);
        }
        else if (input.Count == 0 && level > 0 && network.Shows(network.Input(level, node, 1 - side)).Key != FluentNetwork.Nothing)
        {
            var box = NodeBox(level, node);
            marks.Box(slot, Rounded(Style.Line(Role.Warning, 1.6f)), element);
            string words = $"waits for its {(side == 0 ? "upper" : "lower")} input";
            var room = new Size(columnPitch, nodePitch - box.Height - (4 * frame.Pixel));
            frame.Fitted(marks, new Point(box.Centre.X, box.Bottom + (9 * frame.Pixel)), words, new TextStyle(Role.Warning), room, element);
        }
    }

    private void DrawPacket(Layer layer, int index, Rect slot)
    {
        var packet = network.Packets[index];
        long element = Part.Packet.Id(run.Finished.Count - (network.IsFinished ? 1 : 0), index);
        bool faulty = packet.Key == network.FirstMiss?.Key || packet.Key == network.FirstOutOfOrder?.Chosen.Key;
        var colour = faulty ? Role.Hot : packet.Weight > 1 ? Role.Merged : Role.Ordinary;
        layer.Box(slot, Rounded(new Style(colour)), element);
        Label(layer, slot, KeyText(network, packet.Key), Role.Panel, element);
    }

    private void Label(Layer layer, Rect slot, string text, Role role, long element) =>
        frame.Fitted(layer, slot.Centre, text, new TextStyle(role) { Bold = true }, new Size(slot.Width * 1.1, slot.Height), element);

    /// <summary>The round's first out-of-order selection, compared both ways.</summary>
    private void DrawFault()
    {
        var layer = scene.Layer("fault");
        double pixel = frame.Pixel;
        double top = pixel < 1 ? scene.Viewport.Visible.Bottom - (FaultHeight * pixel) : frame.Area.Bottom + 4;
        var box = new Rect(frame.Area.X, top, frame.Area.Width, (FaultHeight - 6) * pixel);
        layer.Box(box, new Style(Role.Panel, network.FirstOutOfOrder is null ? Role.Rule : Role.Hot) { Radius = (float)(8 * pixel) });
        if (network.FirstOutOfOrder is not var (cycle, level, node, chosen, other))
        {
            layer.Text(box.Centre.X, box.Centre.Y, "No node has chosen out of order in this round.", frame.Legible(Role.Muted, 12));
            return;
        }

        string Seen(Shown shown) =>
            (level < lastLevel ? $"{FluentNetwork.ModuleOf(network.Compared(shown.Key, level))}." : "cell ") + network.CellOf(shown.Key);
        string sign = network.Compared(chosen.Key, level) == network.Compared(other.Key, level) ? "=" : "<";
        var (whole, seen) = ($"{KeyText(network, chosen.Key)} > {KeyText(network, other.Key)}", $"{Seen(chosen)} {sign} {Seen(other)}");
        string[] lines = frame.IsShrunk
            ? [$"Cycle {cycle}: {Words(network, chosen)} went before {Words(network, other)}", $"Whole keys: {whole}. The chip sees {seen}."]
            :
            [
                $"Cycle {cycle}: node {node} of level {level} chose {Words(network, chosen)} before {Words(network, other)}",
                $"Whole keys: {whole}, so the packet should have waited.",
                $"The chip drops the module's top {Spelling.Count(level, "bit")} and sees {seen}, so it lets the packet go.",
            ];
        foreach (var (row, line) in lines.Index())
        {
            var style = frame.Legible(row == 0 ? Role.Hot : Role.Text, 12, Anchor.Start) with { Bold = row == 0 };
            layer.Text(box.X + (12 * pixel), box.Y + (box.Height * (row + 0.75) / (lines.Length + 0.5)), line, style);
        }
    }
}
