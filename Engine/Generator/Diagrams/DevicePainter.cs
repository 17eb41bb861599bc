using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>
/// Draws the usual symbols, in a device's own units. A gate faces right, from its inputs at x = −2 to its output at (2, 0).
/// A transistor's channel runs from (−1, 0) to (1, 0), under its gate at (0, 2). A load rises from the origin.
/// </summary>
/// <param name="lead">Draws a stretch of one of the cell's nets.</param>
internal sealed class DevicePainter(Layer symbols, Action<int, Point[]> lead)
{
    private static readonly Style Ink = Style.Line(Role.Text);
    private static readonly Style Body = new(Role.Canvas, Role.Text);

    /// <summary>From the device's units to the scene.</summary>
    public Transform At { get; set; }

    public void Gate(GateKind kind, Device device, int unit)
    {
        var inverts = kind is GateKind.Nand or GateKind.Nor or GateKind.Not;
        var half = Math.Max(0.5, device.Leads.Max(each => each.At.Y) / unit) + 0.45;
        foreach (var each in device.Leads)
        {
            lead(each.Net, Points(each.At.X / unit, each.At.Y / unit, each.Outward.X * 0.7, each.At.Y / unit));
        }

        var shape = Start(-1.3, -half);
        switch (kind)
        {
            case GateKind.And or GateKind.Nand:
                LineTo(LineTo(shape, 0, -half).CubicTo(At.Apply(1.65, -half), At.Apply(1.65, half), At.Apply(0, half)), -1.3, half);
                break;
            case GateKind.Not or GateKind.Buf:
                LineTo(LineTo(shape, 1.2, 0), -1.3, half);
                break;
            case GateKind.Carry:
                LineTo(LineTo(LineTo(LineTo(shape, 0.6, -half), 1.3, 0), 0.6, half), -1.3, half);
                symbols.Text(At.Apply(-0.2, 0).X, At.Apply(-0.2, 0).Y, "M", new TextStyle(Role.Text, (float)(1.7 * At.Scale)) { Grows = true });
                break;
            default:
                shape.QuadraticTo(At.Apply(0.6, -half), At.Apply(1.25, 0)).QuadraticTo(At.Apply(0.6, half), At.Apply(-1.3, half))
                    .QuadraticTo(At.Apply(-0.4, 0), At.Apply(-1.3, -half));
                break;
        }

        symbols.Path(shape.Close(), Body);
        if (kind is GateKind.Xor or GateKind.Sum)
        {
            symbols.Path(Start(-1.7, -half).QuadraticTo(At.Apply(-0.8, 0), At.Apply(-1.7, half)), Ink);
        }

        if (inverts)
        {
            Bubble(1.5, 0);
        }
    }

    /// <param name="conducts">'1' draws the channel closed, '0' open, and 'x' dashed; anything else as a plain transistor.</param>
    public void Switch(Switch each, char conducts)
    {
        lead(each.A, Points(-1, 0, -0.65, 0, -0.65, 0.65));
        lead(each.B, Points(1, 0, 0.65, 0, 0.65, 0.65));
        lead(each.Gate, Points(0, 2, 0, 1.1));
        symbols.Polyline(Points(-0.7, 1.1, 0.7, 1.1), Ink with { Width = 1.5f });
        var channel = conducts == '0' ? Points(-0.65, 0.65, 0.3, 0.05) : Points(-0.9, 0.65, 0.9, 0.65);
        symbols.Polyline(
            channel, conducts switch { '1' => Ink with { Width = 2.5f }, 'x' => Style.Line(Role.Hot, 1.5f) with { Dashed = true }, _ => Ink });
        if (each.IsP)
        {
            Bubble(0, 1.4);
        }
    }

    public void Load(int net)
    {
        lead(net, Points(0, 0, 0, 0.3));
        symbols.Polyline(Points(0, 0.3, 0.4, 0.45, -0.4, 0.7, 0.4, 0.95, -0.4, 1.2, 0.4, 1.45, 0, 1.6, 0, 2), Ink);
    }

    /// <summary>An arrowhead for the supply, and three bars for ground.</summary>
    public void Supply(Lead end, bool compact)
    {
        var (along, start) = (end.Outward, compact ? -0.2 : 0.45);
        Point Place(double forward, double sideways) =>
            At.Apply(end.At.X + (along.X * forward) - (along.Y * sideways), end.At.Y + (along.Y * forward) + (along.X * sideways));

        symbols.Polyline([Place(0, 0), Place(start, 0)], Ink);
        if (end.Net == CellCircuit.Supply)
        {
            symbols.Polygon([Place(start, -0.45), Place(start + 0.65, 0), Place(start, 0.45)], new Style(Role.Text, Role.Text));
            return;
        }

        for (var bar = 0; bar < 3; bar++)
        {
            symbols.Line(Place(start + (0.32 * bar), (0.24 * bar) - 0.65), Place(start + (0.32 * bar), 0.65 - (0.24 * bar)), Ink);
        }
    }

    private void Bubble(double x, double y) => symbols.Circle(At.Apply(x, y).X, At.Apply(x, y).Y, 0.28 * At.Scale, Body);

    private Outline Start(double x, double y) => new Outline().MoveTo(At.Apply(x, y).X, At.Apply(x, y).Y);

    private Outline LineTo(Outline outline, double x, double y) => outline.LineTo(At.Apply(x, y).X, At.Apply(x, y).Y);

    private Point[] Points(params double[] coordinates) => [.. coordinates.Chunk(2).Select(point => At.Apply(point[0], point[1]))];
}
