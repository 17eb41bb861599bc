using Latticework.Engine.Layout;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Generator;

/// <summary>
/// Places the symbols of a cell that is too large for <see cref="DevicePlacer"/>. They stand in slots of one size, in rows and columns
/// with channels between, and annealing swaps them to keep wires short. A move costs the same however many symbols there are.
/// </summary>
internal sealed class SlotPlacer
{
    private const int MovesPerDevice = 400;
    private const int Border = 2;

    /// <summary>A net with more ends runs everywhere, wherever they are.</summary>
    private const int MostEnds = 24;

    private readonly Device[] devices;
    private readonly GridTransform[] turns;
    private readonly GridRect room;
    private readonly GridPoint slot;

    /// <param name="channel">The tracks between one symbol and the next.</param>
    public SlotPlacer(IReadOnlyList<Device> devices, int channel)
    {
        (this.devices, turns) = ([.. devices], [.. devices.Select(Upright)]);
        room = devices.Select((device, index) => turns[index].Apply(device.Room)).Aggregate(new GridRect(0, 0, 0, 0), (all, each) => all.Union(each));
        slot = new GridPoint(room.Width + 1 + channel, room.Height + 1 + channel);
    }

    /// <summary>Whether a grid of that size has a slot for each symbol.</summary>
    public bool Fits(GridRect inside) => Slots(inside) is var (columns, rows) && (long)columns * rows >= devices.Length;

    public Device[] Place(Lead[] pins, GridRect inside)
    {
        var (columns, rows) = Slots(inside);
        var (random, holders) = (new Rng(1), Enumerable.Repeat(-1, columns * rows).ToArray());
        GridPoint OriginOf(int place) => new(
            inside.Left + Border + ((inside.Width - (2 * Border)) * ((2 * (place % columns)) + 1) / (2 * columns)) - room.Centre.X,
            inside.Bottom + Border + ((inside.Height - (2 * Border)) * ((2 * (place / columns)) + 1) / (2 * rows)) - room.Centre.Y);

        // The entries' own order is a good start: what is written together usually belongs together.
        int[] places = [.. devices.Select((_, index) => (int)((long)index * holders.Length / devices.Length))];
        var origins = Array.ConvertAll(places, OriginOf);
        foreach (var (index, place) in places.Index())
        {
            holders[place] = index;
        }

        void Swap(int one, int other)
        {
            (holders[one], holders[other]) = (holders[other], holders[one]);
            foreach (var place in (ReadOnlySpan<int>)[one, other])
            {
                if (holders[place] is >= 0 and var holder)
                {
                    (places[holder], origins[holder]) = (place, OriginOf(place));
                }
            }
        }

        var netsOf = NetsOf(pins);
        var (moves, hottest) = (MovesPerDevice * devices.Length, 4.0 * (slot.X + slot.Y));
        for (var move = 0; move < moves; move++)
        {
            var (index, left) = (random.Next(devices.Length), 1 - ((double)move / moves));
            var (from, reach) = (places[index], 1 + (int)(left * left * Math.Max(columns, rows) / 2));
            int Near(int at, int count) => Math.Clamp(at + random.Next((2 * reach) + 1) - reach, 0, count - 1);
            var to = (Near(from / columns, rows) * columns) + Near(from % columns, columns);
            var others = holders[to] < 0 ? [] : netsOf[holders[to]];
            var before = Length(netsOf[index], origins) + Length(others, origins);
            Swap(from, to);
            if (Length(netsOf[index], origins) + Length(others, origins) - before > -Math.Pow(hottest, left) * Math.Log(1 - random.NextDouble()))
            {
                Swap(from, to);
            }
        }

        return [.. devices.Select((device, index) => device with { Pose = new GridTransform(turns[index].Orientation, origins[index]) })];
    }

    /// <summary>The turn that puts a supply above its symbol, or ground below. Others stay as they are described, facing right.</summary>
    private static GridTransform Upright(Device device) => device.Supplies is not [var supply, ..] ? default
        : Enumerable.Range(0, 8).Select(turn => new GridTransform((Orientation)turn, default))
            .MaxBy(turn => (turn.Turn(supply.Outward).Y * (supply.Net == CellCircuit.Supply ? 1 : -1), -turn.Turn(device.Leads[0].Outward).X));

    private static long Length(Net[] nets, GridPoint[] origins)
    {
        long length = 0;
        foreach (var net in nets)
        {
            var span = net.Pins;
            foreach (var (device, offset) in net.Ends)
            {
                span = span.Union(GridRect.Between(origins[device] + offset, origins[device] + offset));
            }

            length += span.Width + span.Height;
        }

        return length;
    }

    private (int Columns, int Rows) Slots(GridRect inside) =>
        ((int)Math.Max(0, (inside.Width - (2 * Border)) / slot.X), (int)Math.Max(0, (inside.Height - (2 * Border)) / slot.Y));

    private Net[][] NetsOf(Lead[] pins)
    {
        var pinsOf = pins.ToLookup(pin => pin.Net, pin => GridRect.Between(pin.At, pin.At));
        var nets = devices.SelectMany((device, index) => device.Leads.Select(lead => (lead.Net, End: (index, turns[index].Apply(lead.Front)))))
            .GroupBy(each => each.Net, each => each.End)
            .ToDictionary(net => net.Key, net => new Net(pinsOf[net.Key].Aggregate(GridRect.None, (all, pin) => all.Union(pin)), [.. net]));
        return Array.ConvertAll(
            devices, device => device.Leads.Select(lead => nets[lead.Net]).Distinct().Where(net => net.Ends.Length <= MostEnds).ToArray());
    }

    private sealed record Net(GridRect Pins, (int Device, GridPoint Offset)[] Ends);
}
