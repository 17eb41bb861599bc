using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Views;

/// <summary>The places of a network's parts: sources on the left (stage −1), modules on the right (stage n), the copies one under another.</summary>
internal sealed class NetworkLayout
{
    private const int MostSlots = 32;
    private const double LeastRowPixels = 5;
    private readonly Network network;
    private readonly int radix;
    private readonly int stages;
    private readonly double switchPitch;
    private readonly double switchWidth;
    private readonly double gap;
    private readonly double slotPitch;
    private readonly double padding;

    public NetworkLayout(Network network, Frame frame)
    {
        var settings = network.Settings;
        this.network = network;
        Frame = frame;
        (radix, stages) = (settings.Radix, network.Stages.Length);
        double pixel = frame.Pixel;
        Switches = settings.Width / radix;
        switchPitch = frame.Area.Height / Switches;
        Grain = Math.Min(switchPitch / (radix + 0.8), (stages <= 3 ? 36 : 24) * pixel);
        RowPitch = IsTall(settings) ? switchPitch / (radix + 0.8) : Grain;
        IsHeatMap = IsTall(settings) && RowPitch < LeastRowPixels * pixel;
        Capacity = settings.Switch switch
        {
            SwitchKind.Unbuffered => settings.Dilation,
            SwitchKind.Shared => Math.Min(settings.SharedBuffer, settings.SharedLimit),
            _ => settings.QueueDepth,
        };
        Slots = Capacity <= MostSlots ? Capacity : MostSlots / 2;
        double rowFill = RowPitch >= 16 * pixel ? 0.55 : 0.72;
        SlotHeight = Math.Min(QueuesPerPort == 1 ? RowPitch * rowFill : RowPitch * 0.68 / QueuesPerPort, 2 * Grain);
        SourceX = frame.Area.X + (40 * pixel);
        ModuleX = frame.Area.Right - (24 * pixel);
        TerminalRadius = Math.Min(10 * pixel, RowPitch * 0.45);
        double span = ModuleX - SourceX - (26 * pixel);
        double wanted = Math.Max(2, Slots) * Math.Max(Grain * rowFill * 1.25, 10 * pixel);
        padding = Math.Min(6, span / pixel / stages / 25) * pixel;
        switchWidth = IsHeatMap ? 0.62 * span / (stages + 0.6) : Math.Min(wanted + (2 * padding), 0.58 * span / (stages + 0.4));
        slotPitch = (switchWidth - (2 * padding)) / Math.Max(2, Slots);
        gap = (span - (stages * switchWidth)) / (stages + (settings.Topology == MultistageTopology.IndirectCube || stages == 1 ? 1 : 0.6));
        (FirstSwitch, EndSwitch) = frame.DrawnRows(Switches);
    }

    public Frame Frame { get; }

    /// <summary>The lines are too close to show their slots.</summary>
    public bool IsHeatMap { get; }

    /// <summary>In one stage.</summary>
    public int Switches { get; }

    /// <summary>The switches of each stage that are drawn.</summary>
    public int FirstSwitch { get; }

    public int EndSwitch { get; }

    public IEnumerable<int> DrawnPorts => Enumerable.Range(FirstSwitch * radix, (EndSwitch - FirstSwitch) * radix);

    /// <summary>The most messages that one queue can hold, and how many slots are drawn for them.</summary>
    public int Capacity { get; }

    public int Slots { get; }

    /// <summary>The length at which a queue takes the heat map's brightest colour.</summary>
    public int FullScale => Capacity == Key.Unbounded ? Slots : Capacity;

    public int QueuesPerPort => network.Stages[0].QueuesPerPort;

    public double RowPitch { get; }

    /// <summary>What corners and marks are sized by: the row pitch, until a tall network's rows are stretched past their natural height.</summary>
    public double Grain { get; }

    public double SlotHeight { get; }

    public double SourceX { get; }

    public double ModuleX { get; }

    public double TerminalRadius { get; }

    public static bool IsTall(NetworkSettings settings) => settings.Ports > 64 || settings.Width > 128;

    public bool IsDrawn(int port) => port >= FirstSwitch * radix && port < EndSwitch * radix;

    public double Left(int stage) =>
        stage == stages ? ModuleX - (14 * Frame.Pixel) : SourceX + (12 * Frame.Pixel) + gap + (stage * (switchWidth + gap));

    public double Right(int stage) => stage >= 0 ? Left(stage) + switchWidth : SourceX + (IsHeatMap ? 12 * Frame.Pixel : TerminalRadius);

    public double Y(int port) => IsHeatMap
        ? Frame.Area.Y + ((port + 0.5) * switchPitch / radix)
        : Frame.Area.Y + (((port / radix) + 0.5) * switchPitch) + (((port % radix) - ((radix - 1) / 2.0)) * RowPitch);

    public Rect Switch(int stage, int index) =>
        new(Left(stage), Y(index * radix) - (0.6 * RowPitch), switchWidth, (radix + 0.2) * RowPitch);

    public Rect Module(int port) => new(Left(stages), Y(port) - (TerminalRadius * 0.9), 28 * Frame.Pixel, TerminalRadius * 1.8);

    /// <summary>Place 0 is the head, on the right. A place past the drawn slots is the last of them.</summary>
    public Rect Slot(int stage, int port, int input, int place)
    {
        double y = Y(port) + ((input - ((QueuesPerPort - 1) / 2.0)) * RowPitch * 0.86 / QueuesPerPort);
        double x = Right(stage) - padding - ((Math.Min(place, Slots - 1) + (Slots == 1 ? 1.4 : 0.9)) * slotPitch);
        return new Rect(x, y - (SlotHeight / 2), 0.8 * slotPitch, SlotHeight);
    }

    /// <summary>The wire that ends at an input port of a stage, or at a module.</summary>
    public (Point From, Point To) Wire(int stage, int port) =>
        (new(Right(stage - 1), Y(network.Routes.Backward[stage][port])), new(Left(stage), Y(port)));

    /// <summary>A place on that wire, some pixels back from its end.</summary>
    public Point OnWire(int stage, int port, double pixels)
    {
        var (from, to) = Wire(stage, port);
        double t = Math.Min(0.5, pixels * Frame.Pixel / (1.4 * (to.X - from.X)));
        double across = (1.5 * t * (1 - t)) + (t * t * t);
        double down = IsDrawn(network.Routes.Backward[stage][port]) ? t * t * (3 - (2 * t)) : 0;
        return new Point(double.Lerp(to.X, from.X, across), double.Lerp(to.Y, from.Y, down));
    }

    /// <summary>Draws that wire or, where one end is far out of sight, a stub at the other.</summary>
    public void DrawWire(Sketch layer, int stage, int port, Style style)
    {
        var (from, to) = Wire(stage, port);
        bool start = IsDrawn(network.Routes.Backward[stage][port]);
        if (!IsTall(network.Settings) || (start && IsDrawn(port)))
        {
            layer.Curve(from.X, from.Y, to.X, to.Y, style);
        }
        else if (start)
        {
            layer.Line(from.X, from.Y, from.X + (gap / 4), from.Y, style);
        }
        else
        {
            layer.Line(to.X - (gap / 4), to.Y, to.X, to.Y, style);
        }
    }

    /// <summary>The ports at which the links of a request's path end: one in each stage, then its module.</summary>
    public static int[] PathOf(Network network, int source, int copy, long address)
    {
        int first = copy * network.Settings.Ports;
        int module = (int)(address % network.Settings.Ports);
        return [.. network.Routes.Wiring.Path(source, module).Select(hop => first + hop.Input), first + module];
    }
}
