using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Traffic.Views;

/// <summary>Draws what stands still in a network, slot by slot or as a heat map. <see cref="MessagePainter"/> draws what moves.</summary>
/// <param name="hotModule">The module to mark, if there is a hot spot.</param>
/// <param name="means">If given, queues are coloured by their mean length in place of their messages.</param>
internal sealed class NetworkPainter(Network network, NetworkLayout layout, int? hotModule, Occupancy? means = null)
{
    /// <summary>The pixels that the scale of mean lengths needs under the picture.</summary>
    public const double ScaleHeight = 26;

    private readonly Frame frame = layout.Frame;
    private readonly Scene scene = layout.Frame.Scene;
    private readonly int stages = network.Stages.Length;
    private readonly int radix = network.Settings.Radix;

    /// <param name="laneCapacity">The length at which a source's queue is full.</param>
    /// <param name="hotTree">The module whose tree of links to outline, if any.</param>
    public void Draw(int laneCapacity, int? hotTree)
    {
        if (layout.IsHeatMap)
        {
            DrawHeatMap(laneCapacity);
        }
        else
        {
            DrawWires();
            DrawTerminals();
            DrawSwitches();
        }

        if (hotTree is { } module)
        {
            DrawTree(module);
        }

        if (means is not null)
        {
            DrawScale();
        }
    }

    /// <summary>Call last, since over a tall network the headings cover what lies under them.</summary>
    public void DrawHeadings()
    {
        bool roomy = layout.Left(1) - layout.Left(0) >= 54 * frame.Pixel || stages == 1;
        frame.Headings(
        [
            (layout.SourceX - (10 * frame.Pixel), "sources"),
            .. Enumerable.Range(0, stages).Select(stage => ((layout.Left(stage) + layout.Right(stage)) / 2, roomy ? $"stage {stage}" : $"{stage}")),
            (layout.ModuleX, "memory"),
        ]);
    }

    private void DrawWires()
    {
        var layer = scene.Layer("wires");
        var style = Style.Line(Role.Wire, network.Settings.Dilation > 1 ? 2.5f : layout.RowPitch * scene.Scale < 10 ? 0.7f : 1);
        for (int stage = 0; stage <= stages; stage++)
        {
            foreach (int port in layout.DrawnPorts)
            {
                layout.DrawWire(layer, stage, port, style);
                if (network.Routes.Forward[stage][port] is var end && !layout.IsDrawn(end))
                {
                    layout.DrawWire(layer, stage, end, style);
                }
            }
        }
    }

    private void DrawTerminals()
    {
        var layer = scene.Layer("terminals");
        var plain = new Style(Role.Panel, Role.Outline);
        double radius = layout.TerminalRadius;
        foreach (int port in layout.DrawnPorts)
        {
            int number = port % network.Settings.Ports;
            bool hot = number == hotModule;
            var box = layout.Module(port);
            var source = new Point(layout.SourceX, layout.Y(port));
            var style = (hot ? new Style(Role.Hot, Role.Hot) : plain) with { Radius = (float)(radius / 3) };
            layer.Circle(source.X, source.Y, radius, plain, Part.Source.Id(port));
            layer.Box(box, style, Part.Module.Id(port));
            var label = new TextStyle(Role.Muted) { Halo = number > 99 };
            frame.Fitted(layer, source, $"{number}", label, new Size(number > 99 ? box.Width : 2 * radius, 2 * radius), Part.Source.Id(port));
            if (hot && box.Height * scene.Scale < TextStyle.Smallest)
            {
                var beside = frame.Label(Role.Hot) with { Bold = true, Halo = true };
                layer.Text(box.Centre.X, box.Centre.Y + ((port < network.Settings.Width / 2 ? 10 : -10) * frame.Pixel), $"{number}", beside);
            }

            label = new TextStyle(hot ? Role.Panel : Role.Muted) { Bold = hot };
            frame.Fitted(layer, box.Centre, $"{number}", label, new Size(box.Width * 1.3, box.Height), Part.Module.Id(port));
        }
    }

    private void DrawSwitches()
    {
        var boxes = scene.Layer("switches");
        var slots = scene.Layer("slots");
        var style = new Style(Role.Panel, Role.Outline, layout.RowPitch * scene.Scale < 10 ? 0.6f : 1) { Radius = (float)(layout.Grain * 0.27) };
        foreach (var stage in network.Stages)
        {
            for (int index = layout.FirstSwitch; index < layout.EndSwitch; index++)
            {
                boxes.Box(layout.Switch(stage.Index, index), style, Part.Switch.Id(stage.Index, index));
                if (layout.SlotHeight * scene.Scale >= 1)
                {
                    DrawSlots(slots, stage, index);
                }
            }
        }
    }

    private void DrawSlots(Layer layer, RequestStage stage, int index)
    {
        var style = MessagePainter.SlotStyle(layout, Role.Empty);
        var ports = Enumerable.Range(index * radix, radix);
        long? poolFree = stage is SharedStage && means is null
            ? (long)network.Settings.SharedBuffer - ports.Sum(port => stage.Length(stage.QueueAt(port, 0)))
            : null;
        foreach (int port in ports)
        {
            for (int input = 0; input < layout.QueuesPerPort; input++)
            {
                // A pool's free slots are dealt out among its outputs, so one that has taken them all leaves the others bare.
                int queue = stage.QueueAt(port, input);
                long count = poolFree is { } free ? stage.Length(queue) + ((free + radix - 1 - (port % radix)) / radix) : layout.Slots;
                var paint = means is null ? style : style with { Fill = Heat.Colour(means.Mean(stage.Index, queue) / layout.FullScale) };
                for (int place = 0; place < Math.Min(count, layout.Slots); place++)
                {
                    layer.Box(layout.Slot(stage.Index, port, input, place), paint, Part.Queue.Id(stage.Index, (port * layout.QueuesPerPort) + input));
                }
            }
        }
    }

    private void DrawHeatMap(int laneCapacity)
    {
        var layer = scene.Layer("heat");
        int lines = network.Settings.Width;
        double Share(RequestStage stage, int port)
        {
            double longest = 0;
            for (int input = 0; input < stage.QueuesPerPort; input++)
            {
                int queue = stage.QueueAt(port, input);
                longest = Math.Max(longest, means?.Mean(stage.Index, queue) ?? stage.Length(queue));
            }

            return longest / layout.FullScale;
        }

        double laneWidth = 44 * frame.Pixel;
        double LaneShare(int lane) => means is null ? network.Lanes.Length(network.Lanes.QueueAt(lane)) / (double)laneCapacity : 0;
        frame.HeatColumn(layer, layout.Right(-1) - laneWidth, laneWidth, lines, LaneShare, Part.Heat.Id(0));
        foreach (var stage in network.Stages)
        {
            double left = layout.Left(stage.Index);
            frame.HeatColumn(layer, left, layout.Right(stage.Index) - left, lines, port => Share(stage, port), Part.Heat.Id(stage.Index + 1));
        }

        DrawModuleStrip();
    }

    private void DrawModuleStrip()
    {
        var layer = scene.Layer("terminals");
        var (width, lines) = (28 * frame.Pixel, network.Settings.Width);
        layer.Box(layout.Left(stages), frame.Area.Y, width, frame.Area.Height, new Style(Role.Panel, Role.Outline), Part.Heat.Id(stages + 1));
        var label = new TextStyle(Role.Muted) { Thins = true, Halo = true };
        for (int port = hotModule ?? lines; port < lines; port += network.Settings.Ports)
        {
            double y = layout.Y(port);
            layer.Box(layout.Left(stages), y - (7 * frame.Pixel), width, 14 * frame.Pixel, new Style(Role.Hot), Part.Module.Id(port));
            layer.Text(layout.ModuleX, y, $"{hotModule}", label with { Fill = Role.Panel, Bold = true, Halo = false }, Part.Module.Id(port));
        }

        int every = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(50 * lines / (frame.Area.Height * scene.Scale)) + 1);
        foreach (int port in layout.DrawnPorts.Where(port => port % every == 0 && port > 0))
        {
            layer.Text(layout.ModuleX, layout.Y(port), $"{port % network.Settings.Ports}", label);
        }
    }

    /// <summary>Walks back from a module. On a heat map it stops where the links are too many to tell apart.</summary>
    private void DrawTree(int module)
    {
        var layer = scene.Layer("hot-tree");
        var style =
            Style.Line(Role.Accent, layout.IsHeatMap ? 1 : (float)Math.Min(5, layout.RowPitch * scene.Scale / 4)) with { StrokeOpacity = 0.35f };
        int[] ends = [.. Enumerable.Range(0, network.Settings.Copies).Select(copy => (copy * network.Settings.Ports) + module)];
        for (int stage = stages; stage >= 0 && !(layout.IsHeatMap && ends.Count(layout.IsDrawn) > 128); stage--)
        {
            var starts = network.Routes.Backward[stage];
            foreach (int port in ends.Where(port => layout.IsDrawn(port) || layout.IsDrawn(starts[port])))
            {
                layout.DrawWire(layer, stage, port, style);
            }

            int[] switches = stage == 0 ? [] : [.. ends.Select(port => starts[port] / radix)];
            foreach (int index in layout.IsHeatMap ? [] : switches)
            {
                layer.Box(layout.Switch(stage - 1, index), style with { Radius = (float)(layout.Grain * 0.27) });
            }

            ends = [.. switches.SelectMany(index => Enumerable.Range(index * radix, radix))];
        }
    }

    private void DrawScale()
    {
        var layer = scene.Layer("scale");
        var ramp = new Rect(frame.Area.Centre.X - 40, frame.Area.Bottom + 12, 160, 10);
        byte[] levels = [.. Enumerable.Range(0, 32).Select(level => Heat.Index(level / 31.0))];
        layer.Raster(ramp, levels.Length, 1, levels, Heat.Palette);
        layer.Text(ramp.X - 6, ramp.Centre.Y, "mean messages in a queue: 0", frame.Label(Role.Muted, anchor: Anchor.End));
        layer.Text(ramp.Right + 6, ramp.Centre.Y, $"{layout.FullScale}", frame.Label(Role.Muted, anchor: Anchor.Start));
    }
}
