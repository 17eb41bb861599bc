using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

internal enum DeviceKind
{
    Gate,
    Switch,
    Pull,
    Supply,
}

/// <summary>A place where a wire ends, and the way in which the wire should leave it.</summary>
internal readonly record struct Lead(GridPoint At, GridPoint Outward, int Net)
{
    public GridPoint Front => At + Outward;

    public Lead Under(GridTransform pose) => new(pose.Apply(At), pose.Turn(Outward), Net);
}

/// <summary>A symbol of a cell's diagram. It is described in its own units, round its own origin: see <see cref="DevicePainter"/>.</summary>
/// <param name="Index">Among the cell's devices of its kind; for a supply, its net.</param>
/// <param name="Leads">A gate's output comes first, and then its inputs from the lowest.</param>
/// <param name="Supplies">Where a ground or supply symbol belongs to it.</param>
internal sealed record Device(DeviceKind Kind, int Index, GridRect Body, Lead[] Leads, Lead[] Supplies)
{
    private static readonly GridPoint Right = new(1, 0);
    private static readonly GridPoint Left = new(-1, 0);
    private static readonly GridPoint Up = new(0, 1);

    /// <summary>Where it lies on the routing grid.</summary>
    public GridTransform Pose { get; init; }

    /// <summary>Round its body and leads.</summary>
    public GridRect Solid => Leads.Aggregate(Body, (rect, lead) => rect.Union(GridRect.Between(lead.At, lead.At)));

    /// <summary>With the room that its wires need to leave it.</summary>
    public GridRect Room => Leads.Aggregate(Solid, (rect, lead) => rect.Union(GridRect.Between(lead.Front, lead.Front)));

    public static List<Device> Of(CellCircuit cell)
    {
        List<Device> devices = [.. cell.Gates.Select(Of), .. cell.Switches.Select(Of)];
        var routed = devices.SelectMany(device => device.Leads).Select(lead => lead.Net).Concat(cell.Pins.Select(pin => pin.Net)).Where(IsSupply);
        devices.AddRange([.. routed.Distinct()
            .Select(net => new Device(DeviceKind.Supply, net, new(0, 1, 0, 1), [new(default, Up * -1, net)], [new(default, Up, net)]))]);
        devices.AddRange(cell.Pulls.Select((pull, index) => new Device(
            DeviceKind.Pull, index, new(0, 1, 0, 2), [new(default, Up * -1, pull.Net)],
            [new(new(0, 2), Up, pull.High ? CellCircuit.Supply : CellCircuit.Ground)])));
        return devices;
    }

    /// <summary>The same device, measured in grid steps.</summary>
    public Device Scaled(int steps) => this with
    {
        Body = new GridRect(Body.Left * steps, Body.Bottom * steps, Body.Right * steps, Body.Top * steps),
        Leads = Array.ConvertAll(Leads, lead => lead with { At = lead.At * steps }),
    };

    private static bool IsSupply(int net) => net <= CellCircuit.Supply;

    private static Device Of(Gate gate, int index)
    {
        var (count, half) = (gate.Inputs.Length, gate.Inputs.Length / 2);
        var inputs = gate.Inputs.Select((net, slot) => new Lead(new(-2, slot - half + (count % 2 == 0 && slot >= half ? 1 : 0)), Left, net));
        return new Device(
            DeviceKind.Gate, index, new(-1, -Math.Max(1, half), 1, Math.Max(1, half)), [new(new(2, 0), Right, gate.Output), .. inputs], []);
    }

    private static Device Of(Switch each, int index)
    {
        Lead[] ends = [new(Left, Left, each.A), new(Right, Right, each.B)];
        var body = new GridRect(IsSupply(each.A) ? -2 : -1, 0, IsSupply(each.B) ? 2 : 1, 1);
        return new Device(
            DeviceKind.Switch, index, body, [new(new(0, 2), Up, each.Gate), .. ends.Where(end => !IsSupply(end.Net))],
            Array.FindAll(ends, end => IsSupply(end.Net)));
    }
}
