using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Views;

/// <summary>Works out which flits are in each buffer, since the routers only count them. A flit on a link is shown in the slot that it has taken.</summary>
internal sealed class Contents
{
    private readonly WormholeFabric fabric;
    private readonly int[] occupancy;
    private readonly ILookup<int, int> headsOnLinks;

    public Contents(WormholeFabric fabric)
    {
        (this.fabric, occupancy) = (fabric, fabric.Occupancy());
        headsOnLinks = new[] { fabric.Switches.Heads, fabric.Switches.InjectedHeads }
            .SelectMany(line => Enumerable.Range(0, line.Delay + 1).SelectMany(ahead => line.DueIn(ahead).ToArray()))
            .ToLookup(head => head.Channel, head => head.Message);
    }

    public long WormOf(int message) => Journal.WormOf(message, fabric.Messages[message]);

    /// <summary>The message that holds a channel, if one does.</summary>
    public int? Holder(int channel) => fabric.Switches.Channels[channel].Owner is var owner and not Switches.None ? fabric.Buffers[owner].Front : null;

    /// <summary>From the front of the buffer.</summary>
    public IEnumerable<(int Message, int Flit)> Flits(int channel)
    {
        int front = fabric.Buffers[channel].Front;
        int gone = front == Messages.None ? 0 : fabric.Messages[front].Length - fabric.Switches.Channels[channel].Left;
        return MessagesIn(channel).Concat(headsOnLinks[channel])
            .SelectMany(message => Enumerable.Range(0, fabric.Messages[message].Length).Select(flit => (message, flit)))
            .Skip(gone)
            .Take(occupancy[channel]);
    }

    /// <summary>The front message and those behind it. For a source, its whole queue.</summary>
    public IEnumerable<int> MessagesIn(int channel)
    {
        var buffer = fabric.Buffers[channel];
        if (buffer.Front != Messages.None)
        {
            yield return buffer.Front;
        }

        for (int message = buffer.FirstBehind; message != Messages.None; message = fabric.Messages[message].Next)
        {
            yield return message;
        }
    }

    /// <summary>The channels that a head which has none is waiting for: those that it may ask for, if none of them is free.</summary>
    public List<int> Awaited(int channel)
    {
        if (fabric.Buffers[channel] is not { Front: not Messages.None, Granted: Switches.None })
        {
            return [];
        }

        var wanted = fabric.OptionsOf(channel).ToArray()
            .SelectMany(option => Enumerable.Range(0, fabric.Wiring.ChannelsOn(option.Link))
                .Where(vc => ((option.Channels >> vc) & 1) == 1)
                .Select(vc => (Channel: fabric.Wiring.FirstChannel(option.Link) + vc, option.Empty)))
            .ToList();
        return wanted.TrueForAll(each => Holder(each.Channel) is not null || (each.Empty && occupancy[each.Channel] > 0))
            ? wanted.ConvertAll(each => each.Channel)
            : [];
    }

    /// <summary>The messages that wait at a node's injection links, counted up to a limit.</summary>
    public int Queued(int node, int most) => Enumerable.Range(0, fabric.Routes.Network.InjectionLinks)
        .SelectMany(index => MessagesIn(fabric.Wiring.SourceOf(fabric.Wiring.Injection(node, index)))).Take(most).Count();
}
