using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Mesh.Views;

/// <summary>Draws the routers and links, at the detail that the zoom allows: lanes, or a heat map of links, or one of nodes.</summary>
internal sealed class NetworkPainter(MeshRun run, Overlay overlay, Scene scene)
{
    /// <summary>Pixels from one router to the next, below which lanes, and then links, are too small to draw.</summary>
    private const double PixelsForLanes = 40;
    private const double PixelsForLinks = 11;

    /// <summary>The difference in efficiency that fills the scale of the model less the simulation.</summary>
    private const double WidestGap = 0.2;

    private readonly Wiring wiring = run.Fabric.Wiring;
    private readonly NetworkSettings network = run.Plan.Network;
    private readonly Floorplan floor = new(run.Plan.Network, run.Fabric.Wiring);

    private double CellPixels => Floorplan.Cell * scene.Scale;

    private bool ColoursNodes => overlay is Overlay.Efficiency or Overlay.ModelLessSimulation;

    /// <param name="followed">A worm whose path is to be lit.</param>
    public void Draw(long? followed)
    {
        var reach = scene.Drawn.Inflate(Floorplan.Cell, Floorplan.Cell);
        int[] nodes = [.. Enumerable.Range(0, network.Nodes).Where(node => reach.Contains(floor.Router(node)))];
        if (CellPixels < PixelsForLinks)
        {
            DrawRaster(scene.Layer("heat"));
            return;
        }

        int perNode = wiring.RouterLinks / network.Nodes;
        int[] links = [.. nodes.SelectMany(node => Enumerable.Range(node * perNode, perNode)).Where(link => wiring.EndOf(link) >= 0)];
        bool lanes = CellPixels >= PixelsForLanes;
        DrawArcs(scene.Layer("arcs"), lanes ? links : []);
        foreach (int link in links)
        {
            if (overlay == Overlay.LoadByClass || (overlay == Overlay.Worms && lanes))
            {
                DrawLanes(scene.Layer("lanes"), link);
            }
            else
            {
                DrawLink(scene.Layer("links"), link);
            }
        }

        DrawRouters(scene.Layer("routers", LayerTraits.Draggable), nodes, lanes);
        if (overlay == Overlay.Worms)
        {
            var worms = new WormPainter(run, floor, scene);
            worms.DrawPath(followed);
            worms.DrawDeadlock();
            worms.DrawWorms(lanes ? nodes : [], lanes ? links : []);
        }
    }

    /// <summary>A node's value in the overlay, as a share of its scale and as a label. Without one of its own, that of its busiest link.</summary>
    private (double Share, string Label) ValueOf(int node)
    {
        double? simulated = run.Plan.Simulates ? run.Measurements.Efficiency(node) : null;
        double? predicted = ColoursNodes ? run.Prediction?.EfficiencyOf(node) : null;
        int perNode = wiring.RouterLinks / network.Nodes;
        return overlay switch
        {
            Overlay.Efficiency when (simulated ?? predicted) is { } efficiency and not double.NaN => (efficiency, Values.Exact(Math.Round(100 * efficiency))),
            Overlay.ModelLessSimulation when predicted - simulated is { } gap and not double.NaN =>
                (0.5 + (gap / WidestGap / 2), Values.Exact(Math.Round(100 * gap) + 0)),
            _ when ColoursNodes => (double.NaN, ""),
            _ => (Enumerable.Range(node * perNode, perNode).Max(run.Measurements.LinkUtilization), ""),
        };
    }

    private void DrawRaster(Layer layer)
    {
        var area = floor.Bounds;
        var (width, height) = ((int)Math.Round(area.Width / Floorplan.Cell), (int)Math.Round(area.Height / Floorplan.Cell));
        var pixels = new byte[width * height];
        for (int node = 0; node < network.Nodes; node++)
        {
            var (at, share) = (floor.Router(node), ValueOf(node).Share);
            var (row, column) = ((int)((at.Y - area.Y) / area.Height * height), (int)((at.X - area.X) / area.Width * width));
            pixels[(row * width) + column] = Heat.Index(double.IsNaN(share) ? 0 : share);
        }

        layer.Raster(area, width, height, pixels, Heat.Palette);
    }

    /// <summary>One faint arc for each row and column that wraps. The links of further dimensions get theirs only while a worm is on them.</summary>
    private void DrawArcs(Layer layer, int[] links)
    {
        foreach (int link in links.Where(link => wiring.StepOf(link) < 0 && wiring.DimensionOf(link) < 2 && !floor.IsDirect(link)))
        {
            layer.Path(floor.Arc(wiring.FirstChannel(link)), Style.Line(Role.Wire) with { StrokeOpacity = 0.5f });
        }
    }

    private void DrawLink(Layer layer, int link)
    {
        double load = run.Measurements.LinkUtilization(link);
        float width = (float)Math.Clamp(CellPixels / 9, 1.5, 8);
        var style = ColoursNodes || double.IsNaN(load) ? Style.Line(Role.Wire) : Style.Line(Heat.Colour(load), width);
        Stroke(layer, wiring.FirstChannel(link) + (network.Vcs / 2), style, Part.Link.Id(link));
    }

    private void DrawLanes(Layer layer, int link)
    {
        float width = (float)Math.Clamp(0.8 * floor.LanePitch * scene.Scale, 1, 10);
        for (int channel = wiring.FirstChannel(link); channel < wiring.FirstChannel(link) + network.Vcs; channel++)
        {
            double load = overlay == Overlay.LoadByClass ? run.Measurements.Utilization(channel) : double.NaN;
            Stroke(layer, channel, double.IsNaN(load) ? Style.Line(Role.Wire) : Style.Line(Heat.Colour(2 * load), width), Part.Channel.Id(channel));
            if (overlay == Overlay.Worms && !network.IsUnbounded && WormPainter.SlotRadius(floor, floor.Arrival(channel), network.Buffer) * scene.Scale >= 2.5)
            {
                for (int slot = 0; slot < network.Buffer; slot++)
                {
                    var at = WormPainter.Slot(floor, floor.Arrival(channel), slot, network.Buffer);
                    double radius = WormPainter.SlotRadius(floor, floor.Arrival(channel), network.Buffer);
                    layer.Circle(at.X, at.Y, radius, new Style(Role.Empty), Part.Channel.Id(channel));
                }
            }
        }
    }

    private void Stroke(Layer layer, int channel, Style style, long element)
    {
        var (arrival, departure) = (floor.Arrival(channel), floor.Departure(channel));
        layer.Line(arrival.Start.X, arrival.Start.Y, arrival.End.X, arrival.End.Y, style, element);
        if (!floor.IsDirect(wiring.LinkOf(channel)))
        {
            layer.Line(departure.Start.X, departure.Start.Y, departure.End.X, departure.End.Y, style, element);
        }
    }

    private void DrawRouters(Layer layer, int[] nodes, bool withProcessors)
    {
        double reach = Floorplan.RouterReach * (ColoursNodes ? 2.3 : 1);
        foreach (int node in nodes)
        {
            var (at, processor, element) = (floor.Router(node), floor.Processor(node), Part.Router.Id(node));
            bool namesProcessor =
                withProcessors && !ColoursNodes && new TextStyle(Role.Text).Measure($"{network.Nodes - 1}") < 1.7 * Floorplan.ProcessorRadius * scene.Scale;
            var (share, label) = ColoursNodes ? ValueOf(node) : (double.NaN, namesProcessor ? "" : $"{node}");
            bool hot = run.Plan.Workload is { Trace: null, HotFraction: > 0 } workload && workload.HotNode == node;
            var style = new Style(double.IsNaN(share) ? Role.Panel : Heat.Colour(share), hot ? Role.Hot : Role.Outline, hot ? 2.5f : 1) { Radius = 4 };
            layer.Box(at.X - reach, at.Y - reach, 2 * reach, 2 * reach, style, element);

            // Viridis is dark at its low end and light at its high end, in either theme.
            var text = new TextStyle(double.IsNaN(share) ? Role.Muted : Paint.Rgb(share > 0.6 ? 0x111111 : 0xFFFFFF), ColoursNodes ? 12 : TextStyle.Smallest);
            layer.Text(at.X, at.Y, Math.Max(14, text.Measure(label)) < 2 * reach * scene.Scale ? label : "", text, element);
            if (withProcessors && !ColoursNodes)
            {
                var lane = floor.Arrival(wiring.FirstChannel(wiring.Injection(node)));
                layer.Line(lane.Start.X, lane.Start.Y, lane.End.X, lane.End.Y, Style.Line(Role.Wire));
                layer.Circle(processor.X, processor.Y, Floorplan.ProcessorRadius, style with { Fill = Role.Panel }, Part.Processor.Id(node));
                layer.Text(processor.X, processor.Y, namesProcessor ? $"{node}" : "", new TextStyle(Role.Text), Part.Processor.Id(node));
            }
        }
    }
}
