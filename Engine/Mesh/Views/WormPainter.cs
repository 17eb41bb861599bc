using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Mesh.Sources;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Mesh.Views;

/// <summary>Draws each message as one body along the channels that it holds, with its flits in their slots, and what blocked heads wait for.</summary>
internal sealed class WormPainter(MeshRun run, Floorplan floor, Scene scene)
{
    private const int MostFlitsDrawn = 32;
    private const int MostQueued = 99;

    private readonly Wiring wiring = run.Fabric.Wiring;
    private readonly NetworkSettings network = run.Plan.Network;

    public static double SlotRadius(Floorplan floor, Lane lane, int slots) => Math.Min(floor.LanePitch, lane.Length / slots) * 0.46;

    /// <summary>Slot 0 is the front, at the far end.</summary>
    public static Point Slot(Floorplan floor, Lane lane, int slot, int slots) =>
        lane.At(1 - ((slot + 0.5) * Math.Min(1.0 / slots, 1.5 * floor.LanePitch / lane.Length)));

    public void DrawPath(long? worm)
    {
        var layer = scene.Layer("path");
        foreach (int channel in worm is { } chosen ? MeshPlots.PathOf(run, chosen) : [])
        {
            DrawChannel(layer, channel, Style.Line(Role.Accent, (float)Math.Clamp(14 * scene.Scale, 4, 20)) with { StrokeOpacity = 0.15f }, 0);
        }
    }

    public void DrawWorms(int[] nodes, int[] links)
    {
        var (bodies, flits, waits) = (scene.Layer("bodies"), scene.Layer("flits", LayerTraits.Glides), scene.Layer("waits"));
        if (run.Fabric is not WormholeFabric fabric)
        {
            DrawQueues((UnboundedFabric)run.Fabric, links, bodies, flits);
            return;
        }

        var contents = new Contents(fabric);
        var nodeLinks = nodes.SelectMany(node => Enumerable.Range(wiring.Injection(node), network.InjectionLinks).Append(wiring.Ejection(node)));
        foreach (int channel in links.Concat(nodeLinks).SelectMany(link => Enumerable.Range(wiring.FirstChannel(link), wiring.ChannelsOn(link))))
        {
            if (contents.Holder(channel) is { } holder)
            {
                DrawBody(bodies, channel, fabric.Switches.Channels[channel].Owner, contents.WormOf(holder));
            }

            foreach (var (slot, (message, flit)) in contents.Flits(channel).Take(MostFlitsDrawn).Index())
            {
                DrawFlit(flits, Slot(floor, floor.Arrival(channel), slot, Math.Min(network.Buffer, MostFlitsDrawn)), contents.WormOf(message), flit);
            }

            contents.Awaited(channel).DistinctBy(wiring.LinkOf).ToList().ForEach(wanted => DrawWait(waits, channel, wanted, 1.5f));
        }

        foreach (int node in nodes)
        {
            DrawSource(waits, node, contents.Queued(node, MostQueued));
        }
    }

    /// <summary>The deadlocked buffers, each with an arrow to every one that it waits on.</summary>
    public void DrawDeadlock()
    {
        if (run is not { Deadlocked: { } deadlocked, Fabric: WormholeFabric fabric })
        {
            return;
        }

        var (layer, search, blockers) = (scene.Layer("deadlock"), new DeadlockSearch(fabric), new List<int>());
        foreach (int channel in deadlocked.Where(channel => channel < wiring.RouterChannels))
        {
            var style = Style.Line(Role.Hot, (float)Math.Clamp(1.5 * floor.LanePitch * scene.Scale, 3, 22)) with { StrokeOpacity = 0.3f };
            DrawChannel(layer, channel, style, Part.Channel.Id(channel));
            search.TryListBlockers(channel, blockers);
            blockers.ForEach(wanted => DrawWait(layer, channel, wanted, 3));
        }
    }

    private void DrawChannel(Layer layer, int channel, Style style, long element)
    {
        var (arrival, departure) = (floor.Arrival(channel), floor.Departure(channel));
        layer.Line(arrival.Start.X, arrival.Start.Y, arrival.End.X, arrival.End.Y, style, element);
        if (!floor.IsDirect(wiring.LinkOf(channel)))
        {
            layer.Line(departure.Start.X, departure.Start.Y, departure.End.X, departure.End.Y, style, element);
            layer.Path(floor.Arc(channel), style with { Width = 1, StrokeOpacity = 0.45f }, element);
        }
    }

    private void DrawBody(Layer layer, int channel, int owner, long worm)
    {
        var style = Style.Line(Parts.ColourOf(worm), (float)Math.Clamp(0.4 * floor.LanePitch * scene.Scale, 2, 7));
        DrawChannel(layer, channel, style, Parts.FlitId(worm, 0));
        if (owner < wiring.FirstSource)
        {
            layer.Path(Turn(owner, channel), style, Parts.FlitId(worm, 0));
        }
    }

    /// <summary>Through a router, from the front of a buffer to the start of a channel.</summary>
    private Outline Turn(int from, int to)
    {
        var (start, end) = (floor.Arrival(from), floor.Departure(to));
        return new Outline().MoveTo(start.End.X, start.End.Y).CubicTo(start.At(1 + (11 / start.Length)), end.At(-11 / end.Length), end.Start);
    }

    private void DrawWait(Layer layer, int channel, int wanted, float width) =>
        layer.Path(Turn(channel, wanted), Style.Line(Role.Hot, width) with { Arrow = true });

    private void DrawFlit(Layer layer, Point at, long worm, int flit)
    {
        double room =
            Math.Min(floor.LanePitch, (Floorplan.Cell - (2 * Floorplan.RouterReach)) / (network.IsUnbounded ? 1 : Math.Min(network.Buffer, MostFlitsDrawn)));
        double radius = Math.Max(0.46 * room, 2.2 / scene.Scale) * (flit == 0 ? 1.25 : 1);
        layer.Circle(at.X, at.Y, radius, new Style(Parts.ColourOf(worm), flit == 0 ? Role.Text : Role.None), Parts.FlitId(worm, flit));
    }

    private void DrawSource(Layer layer, int node, int queued)
    {
        var at = floor.Processor(node);
        if (run.Source is Processors processors && processors.IsStalled(node))
        {
            layer.Circle(at.X, at.Y, Floorplan.ProcessorRadius, new Style(Role.Ordinary) { FillOpacity = 0.45f }, Part.Processor.Id(node));
        }

        string count = queued < 2 ? "" : queued == MostQueued ? $"{queued}+" : $"{queued}";
        layer.Text(at.X - Floorplan.ProcessorRadius - (2 / scene.Scale), at.Y, count, new TextStyle(Role.Hot, Anchor: Anchor.End) { Halo = true });
    }

    /// <summary>Without buffers to show, a link has the flit that it has just sent, and beside it how many flits wait.</summary>
    private void DrawQueues(UnboundedFabric fabric, int[] links, Layer bodies, Layer flits)
    {
        foreach (var sending in links.Length == 0 ? [] : fabric.Journal?.Recent.Where(sending => sending.Cycle == run.Tick - 1) ?? [])
        {
            var style = Style.Line(Parts.ColourOf(sending.Worm), (float)Math.Clamp(0.4 * floor.LanePitch * scene.Scale, 2, 7));
            DrawChannel(bodies, sending.Channel, style, Parts.FlitId(sending.Worm, 0));
            DrawFlit(flits, Slot(floor, floor.Arrival(sending.Channel), 0, 1), sending.Worm, sending.Flit);
        }

        foreach (int link in links.Where(link => fabric.Backlog(link, run.Tick) > 12))
        {
            var at = floor.Departure(link).At(0.5);
            flits.Text(at.X, at.Y, $"{fabric.Backlog(link, run.Tick)}", new TextStyle(Role.Hot) { Halo = true, Thins = true });
        }
    }
}
