using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>The sources' side of the network: a queue, oldest first, for each source in each copy. It takes every reply.</summary>
internal sealed class SourceLanes(Network network, int capacity) : Column(
    network, network.Settings.Width, network.Settings.PacketLength, local: false)
{
    private readonly int[] links = network.Routes.Forward[0];

    /// <summary>The requests of this cycle that overfilled their lanes, each with the one before it.</summary>
    private readonly List<(int Queue, int Message, int Previous)> excess = [];

    /// <summary>The queue of lane copy × ports + source.</summary>
    public int QueueAt(int lane) => links[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int lane, int message)
    {
        int queue = links[lane];
        if (Queues[queue].Count >= capacity)
        {
            excess.Add((queue, message, Queues[queue].Tail));
        }

        Push(queue, message, Network.Now);
    }

    /// <summary>Returns a discarded request to the lane that it came from.</summary>
    public void PutBack(int copy, int message) => InsertByAge(links[(copy * Network.Settings.Ports) + Pool.Bodies[message].Source], message);

    /// <summary>Drops this cycle's request from each lane that is still too full.</summary>
    [MethodImpl(HotLoop)]
    public void DropExcess()
    {
        foreach (var (queue, message, previous) in excess)
        {
            if (Queues[queue].Count > capacity)
            {
                PopTail(queue, previous);
                Network.Drop(message, -1, queue);
            }
        }

        excess.Clear();
    }

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        foreach (ref var offer in offers)
        {
            offer.Accepted = true;
            Network.Complete(offer.Message);
        }
    }

    [MethodImpl(HotLoop)]
    public override void Settle(Span<Offer> offers, bool discard)
    {
        base.Settle(offers, discard);
        foreach (ref var offer in offers)
        {
            // A refused request is stamped again when it is next offered.
            Pool.Bodies[offer.Message].Injected = (int)Network.Now;
        }
    }
}
