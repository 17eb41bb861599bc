using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>Draws a mixed or schematic view as a circuit diagram with live wires.</summary>
/// <param name="diagrams">By <see cref="CellDiagram.Signature"/>. It outlasts the run, as most edits leave most cells alone.</param>
/// <param name="netKind">The kind of element that this view's nets are.</param>
internal sealed class CircuitPainter(DrawnView view, Dictionary<string, CellDiagram?> diagrams, Item netKind)
{
    public static readonly LegendEntry[] Legend =
        [new("1", Role.Good, Swatch.Line), new("0", Role.Ordinary, Swatch.Line), new("x", Role.Hot, Swatch.Dashed)];
    public static readonly LegendEntry StrayLegend = new("pin meets no pin", Role.Warning, Swatch.Ring);

    private const double StubPixels = 7;

    /// <summary>With so many, even symbols too fine to read say more of a cell than its name.</summary>
    private const int ManySymbols = 80;
    private const int MostDrawnCells = 4000;
    private const int MostCheckedPins = 20_000;

    private static readonly TextStyle PortStyle = new(Role.Text) { Thins = true };

    private readonly Dictionary<Part, CellDiagram?> known = [];
    private List<GridPoint>? strays;

    public Item NetKind => netKind;

    /// <summary>The open pins that lie against another leaf.</summary>
    public IReadOnlyList<GridPoint> Strays => strays ??= view.Netlist is not { } netlist ? [] :
    [
        .. view.Placed.SelectMany(
            leaf => ((CellCircuit)leaf.Part.Content!).Pins.Select(pin => (Leaf: leaf, At: leaf.Transform.Apply(pin.At), pin.Side)))
            .Where(pin => netlist.IsOpen(pin.At)).Take(MostCheckedPins)
            .Where(pin => LiesAgainstAnother(pin.Leaf, pin.At, pin.Leaf.Transform.Apply(pin.Side)))
            .Select(pin => pin.At).Except(netlist.Terminals.Select(terminal => terminal.At)),
    ];

    public static Style StyleOf(char level, float weight = 1) => level switch
    {
        '1' => Style.Line(Role.Good, 2 * weight),
        'x' => Style.Line(Role.Hot, 1.25f * weight) with { Dashed = true },
        '?' => Style.Line(Role.Wire),
        _ => Style.Line(Role.Ordinary),
    };

    /// <summary>The view, with room for its ports' names.</summary>
    public Rect Bounds(Size pane)
    {
        var (frame, terminals) = (view.Whole.Frame.ToScene().Inflate(0.01, 0.01), view.Netlist?.Terminals ?? []);
        var margins = Sides.All.Select(side => terminals.Where(terminal => terminal.Facing == side).Select(terminal =>
            StubPixels + 6 + (side.IsHorizontal() ? 12 : PortStyle.Measure(Label(terminal, '0', IsRoomy(pane))))).DefaultIfEmpty(0).Max()).ToArray();
        var (top, bottom, left, right) = (margins[0], margins[1], margins[2], margins[3]);
        var scale = Viewport.Fit(
            frame, new Size(Math.Max(pane.Width / 2, pane.Width - left - right), Math.Max(pane.Height / 2, pane.Height - top - bottom))).Scale;
        return new Rect(
            frame.X - (left / scale), frame.Y - (top / scale), frame.Width + ((left + right) / scale), frame.Height + ((top + bottom) / scale));
    }

    /// <param name="levelOf">A net's '0', '1' or 'x'; '?' while it has yet to settle, and ' ' where nothing is simulated.</param>
    /// <param name="lit">Nets to pick out.</param>
    public void Draw(Scene scene, Func<int, char> levelOf, IReadOnlySet<int> lit, Pulses? pulses)
    {
        var (cells, glow, wires) = (scene.Layer("cells"), scene.Layer("lit nets"), scene.Layer("wires"));
        foreach (var (visit, _) in FloorPlan.InSight(view, scene, 1.2, most: MostDrawnCells).Where(each => each.Whole))
        {
            var diagram = visit is { Part.IsLeaf: true, Copies: 1 } && HasRoom(visit, scene) ? DiagramOf(visit.Part) : null;
            var unitPixels = diagram is null ? 0 : diagram.ToCell.Scale * diagram.Unit * scene.Scale;
            if (diagram is null || unitPixels < (diagram.Devices.Length == 0 ? 0 : FloorPlan.NameFits(visit, scene) && diagram.Devices.Length < ManySymbols ? 1.8 : 0.5))
            {
                FloorPlan.NamedBox(scene, cells, visit, new Style(Role.Empty, Role.Outline, 0.5f));
                continue;
            }

            if (Math.Min(visit.Frame.Width, visit.Frame.Height) * scene.Scale > 24)
            {
                cells.Box(visit.Frame.ToScene(), Style.Line(Role.Rule));
            }

            var weight = (Math.Min(visit.Frame.Width, visit.Frame.Height) * scene.Scale) switch { < 5 => 0.5f, < 8 => 0.7f, _ => 1 };
            weight = diagram.Devices.Length > 0 && unitPixels < 2 ? Math.Min(weight, 0.7f) : weight;
            void Stretch(int own, Point[] points)
            {
                var net = view.Netlist?.NetOf(visit.FirstLeaf, own) ?? -1;
                for (var index = 1; index < points.Length; index++)
                {
                    wires.Line(points[index - 1], points[index], StyleOf(net < 0 ? ' ' : levelOf(net), weight), net < 0 ? 0 : netKind.Id(net));
                }

                pulses?.Add(net, points);
                if (lit.Contains(net))
                {
                    glow.Polyline(points, Style.Line(Role.Accent, 6) with { StrokeOpacity = 0.45f });
                }
            }

            DrawCell(scene, visit, diagram, Stretch, own => view.Netlist is { } netlist ? levelOf(netlist.NetOf(visit.FirstLeaf, own)) : ' ', pulses);
        }

        DrawPorts(scene, levelOf);
        foreach (var terminal in view.Netlist?.Terminals.Where(terminal => terminal.IsInput) ?? [])
        {
            pulses?.StartAt(terminal.Net, terminal.At.ToScene());
        }

        foreach (var at in Strays.Select(stray => stray.ToScene()))
        {
            scene.Layer("stray pins").Circle(at.X, at.Y, Math.Min(4, scene.Scale) / scene.Scale, Style.Line(Role.Warning, 1.5f));
        }
    }

    private static bool IsRoomy(Size pane) => pane.Width >= 560;

    /// <summary>Whether symbols could be made out at this size. If not, there is no need to place and route them yet.</summary>
    private static bool HasRoom(Visit leaf, Scene scene) => (CellCircuit)leaf.Part.Content! is var cell
        && Math.Pow(scene.Scale, 2) * cell.Width * cell.Height >= 4.0 * (cell.Gates.Count + cell.Switches.Count);

    private static string Label(Terminal terminal, char level, bool inFull)
    {
        var name = terminal.Bit.ToString();
        name = terminal.IsInput || inFull || name == Description.Output ? name : name[Description.Output.Length..];
        return level is ' ' or '?' ? name : $"{name}={level}";
    }

    private static Transform Matrix(GridTransform transform, double scale = 1)
    {
        var (x, y) = (transform.Turn(new GridPoint(1, 0)), transform.Turn(new GridPoint(0, 1)));
        return new Transform(x.X * scale, x.Y * scale, y.X * scale, y.Y * scale, transform.Shift.X, transform.Shift.Y);
    }

    private bool LiesAgainstAnother(Visit leaf, GridPoint at, Side facing) => Visit.Walk(view.Whole, GridRect.Between(at, at))
        .Any(other => other.Part.IsLeaf && other.FirstLeaf != leaf.FirstLeaf
            && other.Frame.Meets(GridRect.Between(at + facing.Outward(), at + facing.Outward())));

    private CellDiagram? DiagramOf(Part leaf)
    {
        if (!known.TryGetValue(leaf, out var diagram))
        {
            var cell = (CellCircuit)leaf.Content!;
            var signature = CellDiagram.Signature(cell);
            diagram = known[leaf] = diagrams.TryGetValue(signature, out var kept) ? kept : diagrams[signature] = CellDiagram.Of(cell);
        }

        return diagram;
    }

    private void DrawCell(Scene scene, Visit visit, CellDiagram diagram, Action<int, Point[]> stretch, Func<int, char> levelOf, Pulses? pulses)
    {
        var (cell, symbols) = ((CellCircuit)visit.Part.Content!, scene.Layer("symbols"));
        var fromCell = new Transform(1, 0, 0, -1, 0, 0).After(Matrix(visit.Transform));
        var fromGrid = fromCell.After(diagram.ToCell);

        // A pull on a driven net does nothing, and is left out.
        bool Pulls(int own) => view.Netlist is not { } netlist || !netlist.IsDriven[netlist.NetOf(visit.FirstLeaf, own)];
        var dot = Math.Min(
            3.2, 0.9 + (0.16 * Math.Min(fromGrid.Scale * diagram.Unit, Math.Min(cell.Width, cell.Height) / 2.0) * scene.Scale)) / scene.Scale;
        foreach (var wire in diagram.Wires.Where(wire => !wire.ForPull || Pulls(wire.Net)))
        {
            var points = Array.ConvertAll(wire.Corners, corner => fromGrid.Apply(corner.X, corner.Y));
            stretch(wire.Net, points);
            if (wire.EndsInJunction)
            {
                symbols.Circle(points[^1].X, points[^1].Y, dot, new Style(StyleOf(levelOf(wire.Net)).Stroke));
            }
        }

        foreach (var (pin, lead) in cell.Pins.Zip(diagram.Pins))
        {
            var (from, to) = (fromCell.Apply(pin.At.X, pin.At.Y), fromGrid.Apply(lead.At.X, lead.At.Y));
            if ((Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y)) * scene.Scale > 0.3)
            {
                stretch(pin.Net, [from, to]);
            }
        }

        var painter = new DevicePainter(symbols, stretch);
        foreach (var device in diagram.Devices.Where(device => device.Kind != DeviceKind.Pull || Pulls(device.Leads[0].Net)))
        {
            painter.At = fromGrid.After(Matrix(device.Pose, diagram.Unit));
            Array.ForEach(device.Supplies, supply => painter.Supply(supply, compact: device.Kind == DeviceKind.Pull));
            switch (device.Kind)
            {
                case DeviceKind.Gate:
                    painter.Gate(cell.Gates[device.Index].Kind, device, diagram.Unit);
                    pulses?.StartAt(view.Netlist!.NetOf(visit.FirstLeaf, device.Leads[0].Net), painter.At.Apply(0, 0));
                    break;
                case DeviceKind.Switch:
                    var each = cell.Switches[device.Index];
                    painter.Switch(each, levelOf(each.Gate) switch { '0' when each.IsP => '1', '1' when each.IsP => '0', var level => level });
                    break;
                case DeviceKind.Pull:
                    painter.Load(device.Leads[0].Net);
                    break;
            }
        }
    }

    private void DrawPorts(Scene scene, Func<int, char> levelOf)
    {
        var (layer, terminals) = (scene.Layer("ports"), view.Netlist?.Terminals ?? []);
        var counts = terminals.CountBy(terminal => (terminal.IsInput, levelOf(terminal.Net))).ToDictionary();

        // Where names must be thinned out, the odd one out stays: a decoder's selected line.
        foreach (var (index, terminal) in terminals.Index().OrderBy(each => counts[(each.Item.IsInput, levelOf(each.Item.Net))]))
        {
            var (level, from, outward) = (levelOf(terminal.Net), terminal.At.ToScene(), terminal.Facing.Outward().ToScene());
            Point Beyond(double pixels) => new(from.X + (outward.X * pixels / scene.Scale), from.Y + (outward.Y * pixels / scene.Scale));
            var (end, style, sideways) = (Beyond(StubPixels), StyleOf(level), !terminal.Facing.IsHorizontal());
            var element = terminal.IsInput ? Item.Port.Id(index) : netKind.Id(terminal.Net);
            layer.Line(from, end, style, element);
            if (terminal.IsInput)
            {
                layer.Circle(end.X, end.Y, 4 / scene.Scale, new Style(level == '1' ? Role.Good : Role.Canvas, style.Stroke), element);
            }

            var alone = !terminal.IsInput && counts[(false, level)] == 1 && terminals.Count > 4;
            var label = Label(terminal, sideways || !terminal.IsInput ? level : ' ', sideways && IsRoomy(scene.Viewport.Pixels));
            var (at, anchor) = (Beyond(StubPixels + (sideways ? 6 : 12)), !sideways ? Anchor.Middle : outward.X > 0 ? Anchor.Start : Anchor.End);
            layer.Text(at.X, at.Y, label, PortStyle with { Anchor = anchor, Bold = alone, Fill = level == '1' ? Role.Good : Role.Text }, element);
        }
    }
}
