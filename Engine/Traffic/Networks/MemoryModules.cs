using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// The one memory, with a port and a timer for each module in each copy. A port takes requests, and queues their replies in the order taken.
/// </summary>
internal sealed class MemoryModules(Network network, IReadOnlyDictionary<long, long> initial)
    : Column(network, network.Settings.Width, network.Settings.ReplyLength, local: false)
{
    private readonly long[] takesAgainAt = new long[network.Settings.Width];
    private readonly int[] replyLinks = network.Routes.Backward[^1];

    /// <summary>The cells that were given a value or written. All others hold 0.</summary>
    public Dictionary<long, long> Cells { get; } = new(initial);

    /// <summary>Messages taken in the whole run.</summary>
    public long Accesses { get; private set; }

    /// <summary>By port (copy × ports + module), the messages taken in the measured cycles.</summary>
    public long[] Taken { get; } = new long[network.Settings.Width];

    /// <summary>Over those messages, the sum of the cycles from entering stage 0 until the last packet arrived.</summary>
    public long TransitSum { get; private set; }

    /// <summary>The queue of replies at a module's port.</summary>
    public int QueueAt(int port) => replyLinks[port];

    [MethodImpl(HotLoop)]
    public override int Offers(Offer[] offers)
    {
        int count = base.Offers(offers);
        if (Network.Settings.MemoryLatency == 1)
        {
            return count;
        }

        int ready = 0;
        for (int index = 0; index < count; index++)
        {
            if (IsReady(offers[index].Entered))
            {
                offers[ready++] = offers[index];
            }
            else
            {
                Restore(offers[index]);
            }
        }

        return ready;
    }

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        var settings = Network.Settings;
        long now = Network.Now;
        foreach (ref var offer in offers)
        {
            int queue = replyLinks[offer.Link];
            int waiting = Queues[queue].Head;
            if ((takesAgainAt[offer.Link] > now && settings.Dilation == 1) || (waiting != 0 && IsReady(Pool.Headers[waiting].Entered)))
            {
                continue;
            }

            offer.Accepted = true;
            takesAgainAt[offer.Link] = now + settings.MemoryCycle;
            ref var body = ref Pool.Bodies[offer.Message];
            if (Network.Measuring)
            {
                Taken[offer.Link]++;
                TransitSum += (int)now - body.Injected + settings.PacketLength - 1;
            }

            Perform(ref body);
            Network.Check.Perform(offer.Message);
            if (settings.Replies)
            {
                Pool.Headers[offer.Message].Route = Routes.ToSource[body.Source];
                Push(queue, offer.Message, now + settings.MemoryLatency);
            }
            else
            {
                Network.Complete(offer.Message);
            }
        }
    }

    private bool IsReady(int readyAt) => (int)Network.Now - readyAt >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Perform(ref Body body)
    {
        Accesses++;
        Cells.TryGetValue(body.Address, out long earlier);
        if (body.Operation != Operation.Load)
        {
            Cells[body.Address] = body.Effect.ApplyTo(earlier);
        }

        body.Value = earlier;
    }
}
