using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>Sums over the measured cycles of one stage's request half.</summary>
internal struct StageTally
{
    /// <summary>Messages held at the end of each cycle.</summary>
    public long Held;

    /// <summary>The same, of those that want a link toward the hot module.</summary>
    public long HotHeld;
    public long Sent;

    /// <summary>Cycles in the stage, less 1 each, of the messages sent.</summary>
    public long Waited;
    public long HotCombines;
}

/// <summary>
/// The half of a stage that carries requests. A subclass is a kind of switch: it says where messages wait and which one a link offers.
/// </summary>
internal abstract class RequestStage : Column
{
    public StageTally Tally;

    /// <summary>By output port, the link that it drives.</summary>
    protected readonly int[] Exits;
    private readonly int routeShift;
    private readonly int digitMask;
    private readonly int prefixMask;
    private int hotHeld;

    protected RequestStage(Network network, int index, int queuesPerLink = 1)
        : base(network, network.Settings.Width * queuesPerLink, network.Settings.PacketLength, network.IsLocal)
    {
        Index = index;
        Exits = Routes.Forward[index + 1];
        routeShift = index * Routes.DigitBits;
        digitMask = Routes.DigitMask;
        prefixMask = Routes.PrefixMask(index);
    }

    public int Index { get; }

    /// <summary>How many queues <see cref="QueueAt"/> finds at each port.</summary>
    public int QueuesPerPort => QueueCount / Exits.Length;

    /// <summary>The queue at an output port (for input queues, at an input port); a split switch has one there for each input.</summary>
    public virtual int QueueAt(int port, int input) => Exits[port];

    [MethodImpl(HotLoop)]
    public override void Settle(Span<Offer> offers, bool discard)
    {
        var (previousCycle, hotRoute, mask) = ((int)Network.Now - 1, Network.HotRoute, prefixMask);
        int sent = offers.Length;
        int hot = 0;
        long waited = 0;
        foreach (ref var offer in offers)
        {
            if (offer.Accepted)
            {
                waited += previousCycle - offer.Entered;
                hot += Matches(offer.Route, hotRoute, mask);
            }
            else
            {
                sent--;
                hot += discard ? Hotness(offer.Route) : 0;
            }
        }

        hotHeld -= hot;
        if (Network.Measuring)
        {
            Tally.Sent += sent;
            Tally.Waited += waited;
        }

        if (sent < offers.Length || IsTimed)
        {
            base.Settle(offers, discard);
        }
    }

    public void TallyCycle()
    {
        Tally.Held += Held;
        Tally.HotHeld += hotHeld;
    }

    /// <summary>Counts again after the hot module has moved.</summary>
    public void RecountHot() => hotHeld = Enumerable.Range(0, QueueCount).SelectMany(Messages).Sum(message => Hotness(Pool.Headers[message].Route));

    /// <summary>The link that a message at this input port wants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Wanted(int input, int route) => Exits[Routes.FirstPorts[input] + ((route >> routeShift) & digitMask)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Admit(ref Offer offer, int queue)
    {
        offer.Accepted = true;
        hotHeld += Hotness(offer.Route);
        Push(queue, offer.Message, Network.Now);
    }

    /// <summary>Appends each offer to its target, if that has room.</summary>
    [MethodImpl(HotLoop)]
    protected void AdmitAll(Span<Offer> offers)
    {
        PushAll(offers);
        var (hot, hotRoute, mask) = (0, Network.HotRoute, prefixMask);
        foreach (ref var offer in offers)
        {
            hot += Matches(offer.Route, hotRoute, mask) & (offer.Accepted ? 1 : 0);
        }

        hotHeld += hot;
    }

    /// <summary>1 if the route leaves this stage by a link that leads to the hot module, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Hotness(int route) => Matches(route, Network.HotRoute, prefixMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Matches(int route, int other, int mask) => (((route ^ other) & mask) - 1) >>> 31;
}
