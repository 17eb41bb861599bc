using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// The half of a stage that carries replies: a FIFO for each link toward the sources. A reply splits here into one more for each request
/// that its own absorbed in this switch. A link is named by the port at which it ends, an output port of the stage before.
/// </summary>
internal sealed class ReplyStage(Network network, int index) : Column(network, network.Settings.Width, network.Settings.ReplyLength, network.IsLocal)
{
    private readonly int[] exits = network.Routes.Backward[index];

    /// <summary>The queue for the link that leaves by this input port.</summary>
    public int QueueAt(int port) => exits[port];

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        Aim(offers, exits, index);
        if (Network.Stages[index] is not CombiningStage { Entries: > 0 })
        {
            PushAll(offers);
            return;
        }

        int depth = Network.Settings.QueueDepth;
        foreach (ref var offer in offers)
        {
            int queue = offer.Target;
            if (!HasRoom(queue, depth))
            {
                continue;
            }

            if (Pool.Headers[offer.Message].LastEntry != 0 && Pool.AbsorbedAt(offer.Message, index) > 0)
            {
                offer.Accepted = TrySplit(offer.Message, offer.Link, queue);
            }
            else
            {
                offer.Accepted = true;
                Push(queue, offer.Message, Network.Now);
            }
        }
    }

    private int Wanted(int port, int route) => exits[Routes.FirstPorts[port] + Routes.Digit(route, index)];

    private bool TrySplit(int reply, int port, int queue)
    {
        var headers = Pool.Headers;
        var bodies = Pool.Bodies;
        int older = headers[reply].LastEntry;
        for (; older != 0 && bodies[older].AbsorbedAt == index; older = headers[older].Next)
        {
            if (!HasRoom(Wanted(port, Routes.ToSource[bodies[older].Source]), Network.Settings.QueueDepth))
            {
                return false;
            }
        }

        // The entries are chained newest first, and must be answered in the order made.
        int oldestFirst = 0;
        int count = 0;
        for (int entry = headers[reply].LastEntry; entry != older; count++)
        {
            int next = headers[entry].Next;
            headers[entry].Next = oldestFirst;
            oldestFirst = entry;
            entry = next;
        }

        headers[reply].LastEntry = older;
        ((CombiningStage)Network.Stages[index]).FreeEntries(port, count);
        Push(queue, reply, Network.Now);
        while (oldestFirst != 0)
        {
            int entry = oldestFirst;
            oldestFirst = headers[entry].Next;
            bodies[entry].Value = bodies[entry].Effect.ApplyTo(bodies[reply].Value);
            headers[entry].Route = Routes.ToSource[bodies[entry].Source];
            Push(Wanted(port, headers[entry].Route), entry, Network.Now);
            Network.Observer?.Split(entry, index);
        }

        return true;
    }
}
