using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>The textbook picture: inputs, columns of boxes and outputs, with routes over them.</summary>
internal sealed class StagedPainter(StagedRun run, StagedPicture picture, Scene scene)
{
    private const int MostWires = 40_000;

    private readonly StagedNetwork network = run.Network;
    private readonly StagedFaults faults = run.Plan.Faults;
    private readonly StagedLayout layout = new(run.Network, new Size(scene.Bounds.Width, scene.Bounds.Height));

    /// <summary>Where ports lie too close for all to be named, those of routes that are.</summary>
    private readonly List<Point> named = [];

    /// <summary>Pixels between two inputs.</summary>
    private double Pitch => layout.Pitch * scene.Scale;

    private bool DrawsAll => network.Size <= NetworkViews.MostPortsDrawn && network.Shape(0).Boxes * network.Shape(0).Outputs <= MostWires;

    public void Draw()
    {
        DrawPartitions(scene.Layer("partitions"));
        DrawWires(scene.Layer("wires"));
        DrawBoxes(scene.Layer("boxes"));
        DrawTree(scene.Layer("tree"));
        DrawRoutes(scene.Layer("routes"));
        DrawConflicts(scene.Layer("conflicts"));
        DrawFaults(scene.Layer("faults"));
        DrawPorts(scene.Layer("inputs", LayerTraits.Draggable), scene.Layer("outputs"));
        DrawHeadings(scene.Layer("headings"));
    }

    private string Label(int value) => picture.Binary ? Convert.ToString(value, 2).PadLeft(int.Log2(network.Size - 1) + 1, '0') : $"{value}";

    private void DrawWire(Layer layer, int column, int port, Style style)
    {
        var wire = layout.Wire(column, port);
        long element = column < 0 ? 0 : Part.Wire.Id(port, column);
        if (network.Kind.IsTagged())
        {
            layer.Curve(wire, style, element);
        }
        else
        {
            layer.Line(wire.From, wire.To, style, element);
        }
    }

    /// <summary>With every box straight, an input's path keeps to the links of its own partition.</summary>
    private void DrawPartitions(Layer layer)
    {
        for (int source = 0; run.Plan.Partitions is { } partitions && DrawsAll && source < network.Size; source++)
        {
            if (partitions[source] is { } partition)
            {
                var tint = Style.Line(Parts.Colour(partition.Number), (float)Math.Clamp(Pitch / 3, 2, 9)) with { StrokeOpacity = 0.2f };
                foreach (var (column, port) in ((BoxNetwork)network).Trace(source, (_, _) => false).Prepend(source).Index())
                {
                    DrawWire(layer, column - 1, port, tint);
                }
            }
        }
    }

    private void DrawWires(Layer layer)
    {
        var style = Style.Line(Role.Wire, Math.Min(3, network.Dilation)) with { StrokeOpacity = Pitch < 5 ? 0.45f : 1 };
        for (int column = -1; DrawsAll && column < network.Columns; column++)
        {
            foreach (int port in layout.WiredPorts(column))
            {
                DrawWire(layer, column, port, style);
                if (column >= 0 && network.Kind.IsTagged() && Pitch >= 26 && column < network.Columns - 1)
                {
                    var exit = layout.Exit(column, port);
                    var text = new TextStyle(Role.Muted, Anchor: Anchor.Start) { Halo = true };
                    layer.Text(exit.X + (3 / scene.Scale), exit.Y - (8 / scene.Scale), Label(network.LinkName(column, port)), text);
                }
            }
        }
    }

    private void DrawBoxes(Layer layer)
    {
        for (int column = 0; column < network.Columns; column++)
        {
            var shape = network.Shape(column);
            var style = new Style(Role.Panel, Role.Outline) { Radius = (float)Math.Min(5, layout.Pitch / 4), Dashed = faults.IsBypassed(column) };
            var boxes = DrawsAll
                ? Enumerable.Range(0, shape.Boxes)
                : picture.Routes.Where(route => route.Exits[column] >= 0).Select(route => route.Exits[column] / shape.Outputs).Distinct();
            if (!DrawsAll)
            {
                layer.Box(layout.Box(column, 0).Union(layout.Box(column, shape.Boxes - 1)), new Style(Role.Empty));
            }

            foreach (int box in boxes)
            {
                var area = layout.Box(column, box);
                layer.Box(area, faults.HasBox(column, box) ? style with { Stroke = Role.Hot, Width = 2 } : style, Part.Box.Id(box, column));
            }
        }
    }

    private void DrawTree(Layer layer)
    {
        List<int> ports = picture.TreeOf is { } source && DrawsAll ? [source] : [];
        for (int column = -1; column < network.Columns && ports.Count > 0; column++)
        {
            ports.ForEach(port => DrawWire(layer, column, port, Style.Line(Role.Accent, 5) with { StrokeOpacity = 0.3f }));
            int next = column + 1;
            ports = next == network.Columns ? [] : [.. ports.SelectMany(port => ExitsFrom(next, network.Follow(next - 1, port))).Distinct()];
        }
    }

    private IEnumerable<int> ExitsFrom(int column, int entry)
    {
        var shape = network.Shape(column);
        var exits = faults.IsBypassed(column) ? [entry]
            : faults.HasBox(column, entry / shape.Inputs) ? []
            : Enumerable.Range(entry / shape.Inputs * shape.Outputs, shape.Outputs);
        return exits.Where(port => !faults.HasLink(column, port) && network.Follow(column, port) != StagedNetwork.Nowhere);
    }

    private void DrawRoutes(Layer layer)
    {
        foreach (var route in picture.Routes)
        {
            var style = Style.Line(route.Paint, (Pitch < 8 && picture.Routes.Count > 8 ? 1 : 2) * (route.Bold ? 2 : 1));
            DrawWire(layer, -1, route.Source, style);
            for (int column = 0; column < network.Columns; column++)
            {
                if (route.Exits[column] == StagedNetwork.Nowhere)
                {
                    continue;
                }

                DrawWire(layer, column, route.Exits[column], style);
                if (column == 0 || route.Exits[column - 1] != StagedNetwork.Nowhere)
                {
                    long box = Part.Box.Id(route.Exits[column] / network.Shape(column).Outputs, column);
                    layer.Line(layout.Entry(column, network.Entry(route.Source, route.Exits, column)), layout.Exit(column, route.Exits[column]), style, box);
                }
            }
        }
    }

    private void DrawConflicts(Layer layer)
    {
        var contested = picture.Conflicts.Where(conflict => conflict.Column >= 0).ToDictionary(conflict => (conflict.Column, conflict.Link));
        var wires = picture.Routes.SelectMany(route => route.Exits.Select((port, column) => (Column: column, Port: port))).Where(wire => wire.Port >= 0);
        foreach (var (column, port) in contested.Count == 0 ? [] : wires.Distinct())
        {
            if (contested.TryGetValue((column, network.LinkName(column, port)), out var conflict))
            {
                DrawWire(layer, column, port, Style.Line(Role.Hot, Pitch < 8 ? 2 : 4.5f));
                var (from, to) = layout.Wire(column, port);
                var text = new TextStyle(Role.Hot, 12, Anchor.End) { Bold = true, Halo = true, Thins = true };
                string names = Pitch < 14 ? "" : Spelling.Listed(conflict.Requests, 4);
                layer.Text(to.X - (4 / scene.Scale), to.Y + ((to.Y > from.Y ? 11 : -11) / scene.Scale), names, text);
            }
        }
    }

    private void DrawFaults(Layer layer)
    {
        foreach (var (column, place, isBox) in faults.All)
        {
            var at = isBox ? layout.Box(column, place).Centre : layout.Wire(column, place).From.Towards(layout.Wire(column, place).To, 0.5);
            if (!isBox)
            {
                DrawWire(layer, column, place, Style.Line(Role.Hot, 1.5f) with { Dashed = true });
            }

            layer.Cross(at, 6 / scene.Scale, (isBox ? Part.Box : Part.Wire).Id(place, column));
        }
    }

    private void DrawPorts(Layer inputs, Layer outputs)
    {
        var sending = picture.Routes.ToLookup(route => route.Source, route => route.Paint);
        var arriving = picture.Routes.Where(route => route.Exits[^1] >= 0).ToLookup(route => network.Follow(network.Columns - 1, route.Exits[^1]));
        var wanted = (run.Plan.Requests ?? []).ToLookup(request => request.Source, request => request.Destinations);
        foreach (int port in DrawsAll ? Enumerable.Range(0, network.Size) : sending.Select(group => group.Key))
        {
            int[] destinations = [.. wanted[port].SelectMany(each => each)];
            string note = destinations is [var only] ? $"to {only}" : destinations.Length > 1 ? $"to {destinations[0]}, …" : "";
            DrawPort(inputs, layout.Input(port), Part.Input.Id(port), port, sending[port].FirstOrDefault(), note, side: -1);
        }

        foreach (int port in DrawsAll ? Enumerable.Range(0, network.Size) : arriving.Select(group => group.Key))
        {
            string note = arriving[port].Count() == 1 ? $"from {arriving[port].First().Source}" : "";
            DrawPort(outputs, layout.Output(port), Part.Output.Id(port), port, arriving[port].FirstOrDefault()?.Paint ?? default, note, side: 1);
        }
    }

    private void DrawPort(Layer layer, Point at, long element, int port, Paint paint, string note, int side)
    {
        var style = new Style(Role.Panel, paint.IsNone() ? Role.Outline : paint, paint.IsNone() ? 1 : 1.5f);
        bool crowded = Pitch < 13;
        if (crowded && (paint.IsNone() || picture.Routes.Count > 16 || named.Exists(other => other.X == at.X && Math.Abs(other.Y - at.Y) * scene.Scale < 17)))
        {
            layer.Circle(at.X, at.Y, Math.Max(layout.Pitch * 0.4, 1 / scene.Scale), new Style(style.Stroke), element);
            return;
        }

        if (crowded)
        {
            named.Add(at);
            layer = scene.Layer($"named {layer.Name}", layer.Traits);
        }

        var text = new TextStyle(Role.Text);
        double height = (crowded ? 16 : Math.Min(20, Pitch - 1)) / scene.Scale;
        double width = Math.Max(height, (text.Measure(Label(network.Size - 1)) + 6) / scene.Scale);
        layer.Box(at.X - (width / 2), at.Y - (height / 2), width, height, style with { Radius = (float)height / 2 }, element);
        layer.Text(at.X, at.Y, Label(port), text, element);
        if (network.Size <= 64 && !picture.Binary)
        {
            layer.Text(at.X + (side * ((width / 2) + (4 / scene.Scale))), at.Y, note, new TextStyle(Role.Muted, Anchor: side < 0 ? Anchor.End : Anchor.Start));
        }
    }

    private void DrawHeadings(Layer layer)
    {
        bool roomy = (layout.ColumnX(1) - layout.ColumnX(0)) * scene.Scale > 96;
        var tagged = picture.Tagged is { Exits: { } exits } route && network is BoxNetwork boxes
            ? (Destination: boxes.DestinationTag(exits), Xor: boxes.Radix == 2 ? boxes.XorTag(route.Source, exits) : null)
            : default;
        for (int column = 0; column < network.Columns; column++)
        {
            var style = new TextStyle(column == picture.Reading ? Role.Accent : Role.Muted, 12) { Bold = column == picture.Reading };
            string stage = column == network.Stages ? "out" : roomy || network.Columns < 9 ? $"stage {network.StageOf(column)}" : $"{network.StageOf(column)}";
            layer.Text(layout.ColumnX(column), 10, faults.IsBypassed(column) && roomy ? $"{stage}, bypassed" : stage, style);
            if (tagged.Destination is { } digits)
            {
                string tag = !roomy ? $"{digits[column]}" : $"exit {digits[column]}" + (tagged.Xor is null ? "" : $", XOR {tagged.Xor[column]}");
                layer.Text(layout.ColumnX(column), layout.FooterY, tag, style);
            }
        }

        if (tagged.Destination is not null)
        {
            layer.Text(0, layout.FooterY, $"{picture.Tagged!.Source} → {picture.Tagged.Reached}", new TextStyle(Role.Text, 12, Anchor.Start) { Bold = true });
        }
    }
}
