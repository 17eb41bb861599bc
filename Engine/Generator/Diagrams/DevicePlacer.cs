using Latticework.Engine.Layout;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Generator;

/// <summary>
/// Places a cell's symbols on its grid by simulated annealing, from a fixed seed. It keeps wires short, supplies up and ground down,
/// and the way clear for the wires that run straight through.
/// </summary>
internal sealed class DevicePlacer
{
    private const int MovesPerDevice = 2500;
    private const double Clash = 40;

    private readonly Device[] devices;
    private readonly GridRect inside;
    private readonly GridRect[] obstacles;
    private readonly int unit;
    private readonly GridTransform[] poses;

    /// <summary>Round each device's body and leads; with the room that its wires need; and that room as placed.</summary>
    private readonly GridRect[] solids;
    private readonly GridRect[] rooms;
    private readonly GridRect[] placedRooms;
    private readonly Net[][] netsOf;

    /// <param name="devices">In grid steps.</param>
    /// <param name="inside">The nodes that wires may use.</param>
    /// <param name="unit">Grid steps in a symbol's unit.</param>
    public DevicePlacer(Device[] devices, Lead[] pins, GridRect inside, int unit)
    {
        (this.devices, this.inside, this.unit, poses) = (devices, inside, unit, new GridTransform[devices.Length]);
        obstacles = [.. pins.Select(pin => Spot(pin.Front)), .. WireRouter.Through(pins).Select(pair => GridRect.Between(pair.From.At, pair.To.At))];
        (solids, rooms) = (Array.ConvertAll(devices, device => device.Solid), Array.ConvertAll(devices, device => device.Room));
        placedRooms = new GridRect[devices.Length];

        // A gate's inputs can be swapped afterwards, so they all count as being in the middle.
        var ends = devices.SelectMany((device, index) => device.Leads.Select(lead =>
            (lead.Net, Device: index, At: device.Kind == DeviceKind.Gate ? lead.Front with { Y = 0 } : lead.Front)));
        var nets = ends.GroupBy(end => end.Net).ToDictionary(net => net.Key, net => new Net(
            pins.Where(pin => pin.Net == net.Key).Aggregate(GridRect.None, (rect, pin) => rect.Union(Spot(pin.Front))),
            [.. net.Select(end => (end.Device, end.At))]));
        netsOf = Array.ConvertAll(devices, device => device.Leads.Select(lead => nets[lead.Net]).Distinct().ToArray());
    }

    /// <summary>The share of the cell that the devices need.</summary>
    public double Crowding => rooms.Sum(room => (room.Width + 1.0) * (room.Height + 1)) / ((inside.Width + 1.0) * (inside.Height + 1));

    /// <returns>Null if they do not fit.</returns>
    public Device[]? Place()
    {
        var random = new Rng(1);
        for (var index = 0; index < devices.Length; index++)
        {
            Move(index, GridTransform.Move(inside.Centre));
        }

        var (moves, hottest) = (MovesPerDevice * devices.Length, Math.Max(8.0, (inside.Width + inside.Height) / 3.0));
        for (var move = 0; move < moves; move++)
        {
            var (index, temperature) = (random.Next(devices.Length), hottest * Math.Pow(0.05 / hottest, (double)move / moves));
            var (before, cost) = (poses[index], Cost(index));
            var reach = random.Next(6) == 0 ? (int)Math.Max(inside.Width, inside.Height) / 2 : 1 + (int)temperature;
            var shift = new GridPoint(random.Next((2 * reach) + 1) - reach, random.Next((2 * reach) + 1) - reach);
            Move(index, new GridTransform(random.Next(3) == 0 ? (Orientation)random.Next(8) : before.Orientation, before.Shift + shift));
            if (Cost(index) - cost > -temperature * Math.Log(1 - random.NextDouble()))
            {
                Move(index, before);
            }
        }

        return Enumerable.Range(0, devices.Length).Any(index => Clashes(index) > 0) ? null : [.. devices.Select(Settled)];
    }

    private static GridRect Spot(GridPoint point) => GridRect.Between(point, point);

    private static long Overlap(in GridRect a, in GridRect b) => a.Meets(b) && a.Within(b) is var both ? 1 + Math.Min(both.Width, both.Height) : 0;

    /// <summary>The device where it has come to lie. A gate's inputs are put in the order in which their wires arrive.</summary>
    private Device Settled(Device device, int index)
    {
        if (device.Kind != DeviceKind.Gate)
        {
            return device with { Pose = poses[index] };
        }

        var nets = device.Leads.Select(lead => lead.Net).Distinct().Zip(netsOf[index]).ToDictionary();
        var order = device.Leads.Skip(1).Select(lead => lead.Net)
            .OrderBy(net => poses[index].Inverse.Apply(Span(nets[net], without: index).OrOrigin.Centre).Y);
        return device with
        {
            Pose = poses[index],
            Leads = [device.Leads[0], .. device.Leads.Skip(1).Zip(order, (lead, net) => lead with { Net = net })],
        };
    }

    private void Move(int index, GridTransform pose) => (poses[index], placedRooms[index]) = (pose, pose.Apply(rooms[index]));

    private GridRect Span(Net net, int without = -1)
    {
        var span = net.Pins;
        foreach (var (device, at) in net.Ends)
        {
            span = device == without ? span : span.Union(Spot(poses[device].Apply(at)));
        }

        return span;
    }

    private long Clashes(int index)
    {
        var (room, solid) = (placedRooms[index], poses[index].Apply(solids[index]));
        var around = inside.Union(room);
        var clashes = around.Width - inside.Width + around.Height - inside.Height;
        foreach (var obstacle in obstacles)
        {
            clashes += Overlap(solid, obstacle);
        }

        for (var other = 0; other < devices.Length; other++)
        {
            clashes += other == index ? 0 : Overlap(room, placedRooms[other]);
        }

        return clashes;
    }

    private double Cost(int index)
    {
        var (device, pose) = (devices[index], poses[index]);
        var fromCentre = placedRooms[index].Centre - inside.Centre;
        var cost = (Clash * Clashes(index)) + (0.1 * (Math.Abs(fromCentre.X) + Math.Abs(fromCentre.Y)));
        foreach (var net in netsOf[index])
        {
            var span = Span(net);
            cost += span.Width + span.Height + (span.HasArea ? unit : 0);
        }

        foreach (var supply in device.Supplies)
        {
            var upward = supply.Net == CellCircuit.Supply ? 1 : -1;
            cost += 6 * unit * (1 - (pose.Turn(supply.Outward).Y * upward));
            cost -= device.Kind == DeviceKind.Switch ? 0.7 * upward * fromCentre.Y : 0;
        }

        // Room to spare between devices is room for wires.
        var halo = placedRooms[index].Grown(devices.Length > 2 ? 2 * unit : 0);
        for (var other = 0; other < devices.Length; other++)
        {
            cost += other == index ? 0 : 2 * Overlap(halo, placedRooms[other]);
        }

        return cost + (device.Kind == DeviceKind.Gate && pose.Turn(new GridPoint(1, 0)).X != 1 ? unit : 0);
    }

    private sealed record Net(GridRect Pins, (int Device, GridPoint At)[] Ends);
}
