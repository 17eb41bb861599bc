using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Views;

namespace Latticework.Engine.Machine.Views;

/// <summary>Draws the processors, the traffic lab's picture of the network or else a plain memory, and the shared variables.</summary>
internal sealed class MachinePainter(Simulator simulator, Scene scene)
{
    private const double CardWidth = 96;
    private const double CardGap = 16;
    private const int DeepestLane = 16;
    private const int MostLinked = 256;

    private static readonly Paint[] Colours = [Role.None, .. Enum.GetValues<Activity>().Select(activity => (Paint)activity.Colour())];

    private readonly MachineSettings machine = simulator.Machine;
    private NetworkLayout? layout;

    /// <summary>What most of a processor's unfinished streams are doing.</summary>
    public static Activity ActivityOf(Simulator simulator, int processor)
    {
        Span<int> counts = stackalloc int[(int)Activity.Done + 1];
        foreach (var context in simulator.Contexts.AsSpan(processor * simulator.Machine.Streams, simulator.Machine.Streams))
        {
            counts[(int)context.ActivityAt(simulator.Now)]++;
        }

        int most = Math.Max(counts[(int)Activity.Computing], Math.Max(counts[(int)Activity.Waiting], counts[(int)Activity.Spinning]));
        return most == 0 ? Activity.Done : (Activity)counts.IndexOf(most);
    }

    /// <param name="followed">The age of a request whose path to light, or −1.</param>
    public void Draw(long followed)
    {
        if (simulator.Memory.Interconnect is SwitchedNetwork { Journal: not null } switched)
        {
            DrawNetwork(switched, followed);
        }
        else
        {
            DrawPlainMemory();
        }
    }

    /// <summary>The element hit or, where lines are too thin to be elements, the one under the pointer.</summary>
    public long Resolve(Hit hit)
    {
        if (layout is null || (hit.Element != MachinePart.Strip.Id() && Parts.KindOf(hit.Element) != Part.Heat))
        {
            return hit.Element;
        }

        var network = machine.Network!;
        var (port, stage) = (layout.Frame.RowAt(hit.Y, network.Width), (int)Element.Index(hit.Element) - 1);
        return stage < 0 ? MachinePart.Processor.Id(port % network.Ports)
            : stage == network.Stages ? Part.Module.Id(port)
            : Part.Switch.Id(stage, port / network.Radix);
    }

    private List<(int Variable, Rect Card)> DrawCards(Rect area, double pixel) =>
        VariableCards.Draw(
            scene, area, pixel, simulator.Program.Variables, simulator.Memory.Words, variable => simulator.Profile.Variables[variable].Accesses);

    private void DrawNetwork(SwitchedNetwork switched, long followed)
    {
        var (network, variables) = (switched.Network, simulator.Program.Variables);
        var whole = Frame.Of(scene, NetworkLayout.IsTall(network.Settings));
        double taken = variables.Length == 0 ? 0 : (CardWidth + CardGap) * whole.Pixel;
        var frame = whole with { Area = whole.Area with { Width = whole.Area.Width - taken } };
        var scalars = variables.Where(variable => variable.Length == 1).Select(variable => (long)variable.Address).ToHashSet();
        layout = new NetworkLayout(network, frame);
        new NetworkPainter(network, layout, hotModule: null).Draw(DeepestLane, hotTree: null);
        DrawSources(layout);
        new MessagePainter(network, layout, switched.Journal!, scalars.Contains).Draw(followed);

        // Over a tall network that is zoomed in, the cards stay in sight.
        double top = frame.Pixel < 1 ? Math.Max(frame.Area.Y, scene.Viewport.Visible.Y + (30 * frame.Pixel)) : frame.Area.Y;
        var links = scene.Layer("links");
        var column = new Rect(whole.Area.Right - (CardWidth * frame.Pixel), top, CardWidth * frame.Pixel, frame.Area.Height * frame.Pixel);
        foreach (var (number, card) in DrawCards(column, frame.Pixel))
        {
            if (variables[number].Length == 1 && simulator.Memory.ModuleOf(number, variables[number].Address) is var module && layout.IsDrawn(module))
            {
                links.Curve(layout.Module(module).Right, layout.Y(module), card.X, card.Centre.Y, Style.Line(Role.Hot) with { Dashed = true });
            }
        }

        int stages = network.Stages.Length;
        bool roomy = stages == 1 || layout.Left(1) - layout.Left(0) >= 54 * frame.Pixel;
        frame.Headings(
        [
            (layout.SourceX - (8 * frame.Pixel), "processors"),
            .. Enumerable.Range(0, stages).Select(stage => ((layout.Left(stage) + layout.Right(stage)) / 2, roomy ? $"stage {stage}" : $"{stage}")),
            (layout.ModuleX + (5 * frame.Pixel), "modules"),
            (whole.Area.Right - (CardWidth / 2 * frame.Pixel), variables.Length == 0 ? "" : "variables"),
        ]);
    }

    private void DrawSources(NetworkLayout places)
    {
        var (layer, ports, frame) = (scene.Layer("processors"), machine.Modules, places.Frame);
        if (!places.IsHeatMap)
        {
            foreach (int port in places.DrawnPorts.Where(port => port % ports < machine.Processors))
            {
                DrawProcessor(layer, port % ports, new Point(places.SourceX, places.Y(port)), places.TerminalRadius);
            }

            return;
        }

        int lines = machine.Network!.Width;
        var (first, end) = frame.DrawnRows(lines);
        int every = Math.Max(1, (int)(lines / (frame.Area.Height * scene.Scale)));
        byte[] cells =
        [
            .. Enumerable.Range(0, (end - first) / every).Select(cell => (first + (cell * every)) % ports)
                .Select(processor => (byte)(processor < machine.Processors ? 1 + (int)ActivityOf(simulator, processor) : 0)),
        ];
        double row = frame.Area.Height / lines;
        var strip = new Rect(frame.Area.X, frame.Area.Y + (first * row), 22 * frame.Pixel, cells.Length * every * row);
        layer.Raster(strip, 1, cells.Length, cells, Colours, MachinePart.Strip.Id());
    }

    private void DrawProcessor(Layer layer, int processor, Point at, double radius)
    {
        var (activity, element) = (ActivityOf(simulator, processor), MachinePart.Processor.Id(processor));
        layer.Circle(at.X, at.Y, radius, new Style(activity.Colour()), element);
        var label = new TextStyle(activity == Activity.Done ? Role.Text : Role.Panel, radius * scene.Scale > 15 ? 13 : 11) { Bold = true };
        if (2 * radius * scene.Scale >= Math.Max(label.Size, label.Measure($"{processor}")))
        {
            layer.Text(at.X, at.Y, $"{processor}", label, element);
        }
    }

    /// <summary>With no stages to show, the processors fill a grid, and a line joins each to the variable that it is reaching for.</summary>
    private void DrawPlainMemory()
    {
        var frame = Frame.Of(scene, tall: false);
        var memory = frame.Area with { X = frame.Area.Right - (1.7 * CardWidth), Width = 1.7 * CardWidth };
        var grid = frame.Area with { Width = frame.Area.Width - memory.Width - 70 };
        var places = new Grid(grid, machine.Processors, widestPitch: 90);

        scene.Layer("memory").Box(memory, new Style(Role.Empty) { Radius = 8 });
        var (links, processors) = (scene.Layer("links"), scene.Layer("processors"));
        var cards = DrawCards(memory.Inflate(-8, -8), 1).ToDictionary();
        for (int processor = 0; processor < machine.Processors; processor++)
        {
            DrawProcessor(processors, processor, places[processor], places.Pitch * 0.36);
        }

        var reaching = simulator.Contexts.Where(
            context => context is { Finished: false, Demand: Demand.Access } && context.ActivityAt(simulator.Now) != Activity.Computing);
        foreach (var context in reaching.DistinctBy(context => (context.Processor, context.Access.Variable)).Take(MostLinked))
        {
            var (from, to) = (places[context.Processor], cards.GetValueOrDefault(context.Access.Variable, memory));
            links.Curve(from.X, from.Y, to.X, to.Centre.Y, Style.Line(context.ActivityAt(simulator.Now).Colour()) with { StrokeOpacity = 0.45f });
        }

        frame.Headings(
            [(grid.Centre.X, Spelling.Count(machine.Processors, "processor")), (memory.Centre.X, machine.Network is null ? "ideal memory" : "one module")]);
    }
}
