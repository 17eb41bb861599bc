using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// Switches whose queues can combine requests for one cell (Gottlieb et al., §3.3; Freudenthal 2003, §2.2.2 and §5.1).
/// An absorbed request's own slot is its wait-buffer entry, chained to its survivor; only the buffers' sizes are kept here.
/// </summary>
internal abstract class CombiningStage(Network network, int index, int queuesPerLink) : RequestStage(network, index, queuesPerLink)
{
    private readonly bool stalls = network.Settings.WaitBufferFull == WaitBufferFull.Stall;
    private readonly int[] waiting = new int[network.Settings.Width];

    /// <summary>Queued messages that have combined in this stage. They outlive a change that turns combining off.</summary>
    private int combinedHeld;

    public long Combines { get; private set; }

    /// <summary>The requests absorbed here and not yet answered.</summary>
    public int Entries { get; private set; }

    /// <summary>The most entries that one output's wait buffer has held.</summary>
    public int WaitBufferMax { get; private set; }

    /// <summary>The entries in the wait buffer of an output port.</summary>
    public int WaitingAt(int port) => waiting[Exits[port]];

    public void FreeEntries(int port, int count)
    {
        waiting[Exits[port]] -= count;
        Entries -= count;
    }

    [MethodImpl(HotLoop)]
    public override void Settle(Span<Offer> offers, bool discard)
    {
        base.Settle(offers, discard);
        if (combinedHeld == 0)
        {
            return;
        }

        foreach (ref var offer in offers)
        {
            if (offer.Accepted && offer.Combined)
            {
                combinedHeld--;
                Queues[offer.Queue].Combined--;
                if (stalls)
                {
                    Occupy(offer.Link);
                }
            }
        }
    }

    /// <summary>Notes which offers have combined here, and withdraws those that must wait for the wait buffer.</summary>
    [MethodImpl(HotLoop)]
    protected int Screen(Offer[] offers, int count)
    {
        if (combinedHeld == 0)
        {
            return count;
        }

        int kept = 0;
        for (int index = 0; index < count; index++)
        {
            ref var offer = ref offers[index];
            offer.Combined = Pool.AbsorbedAt(offer.Message, Index) > 0;
            if (IsStalled(offer.Link, offer.Message))
            {
                Restore(offer);
            }
            else
            {
                offers[kept++] = offer;
            }
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsStalled(int link, int head) => stalls && waiting[link] >= Network.Settings.WaitBuffer && Pool.AbsorbedAt(head, Index) > 0;

    /// <summary>Combines the offer into the queue, or appends it, or refuses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Receive(ref Offer offer, int link, int queue, NetworkSettings settings)
    {
        if (settings.CombiningWays > 1
            && (Queues[queue].Combined >= settings.CombineLimit || ((offer.Route & Header.Solitary) == 0 && TryCombine(ref offer, link, queue))))
        {
            return;
        }

        if (HasRoom(queue, settings.QueueDepth))
        {
            Admit(ref offer, queue);
        }
    }

    [MethodImpl(HotLoop)]
    private bool TryCombine(ref Offer offer, int link, int queue)
    {
        var settings = Network.Settings;
        if (Queues[queue].Count == 0 || (!stalls && waiting[link] >= settings.WaitBuffer))
        {
            return false;
        }

        var headers = Pool.Headers;
        var bodies = Pool.Bodies;
        ref var arriving = ref bodies[offer.Message];
        int head = Queues[queue].Head;
        for (int partner = settings.Alu == Alu.Decoupled ? headers[head].Next : head; partner != 0; partner = headers[partner].Next)
        {
            if (bodies[partner].Address == arriving.Address
                && (settings.CombineOps == CombineOps.All || bodies[partner].Operation == arriving.Operation)
                && Pool.AbsorbedAt(partner, Index) < settings.CombiningWays - 1)
            {
                Combine(partner, ref offer, link, queue);
                return true;
            }
        }

        return false;
    }

    private void Combine(int survivor, ref Offer offer, int link, int queue)
    {
        int earlier = Pool.AbsorbedAt(survivor, Index);
        ref var kept = ref Pool.Bodies[survivor];
        ref var entry = ref Pool.Bodies[offer.Message];
        var soFar = kept.Effect;
        Network.Observer?.Combined(survivor, offer.Message, Index);
        kept.Effect = soFar.Then(entry.Effect);
        entry.Effect = soFar;
        entry.AbsorbedAt = (byte)Index;
        entry.Ordinal = (byte)Math.Min(earlier + 1, byte.MaxValue);
        Pool.Headers[offer.Message].Next = Pool.Headers[survivor].LastEntry;
        Pool.Headers[survivor].LastEntry = offer.Message;
        offer.Accepted = true;
        if (earlier == 0)
        {
            Queues[queue].Combined++;
            combinedHeld++;
        }

        if (!stalls)
        {
            Occupy(link);
        }

        Combines++;
        Entries++;
        Tally.HotCombines += Network.Measuring ? Hotness(offer.Route) : 0;
        Network.Check.Merge(survivor, offer.Message);
    }

    private void Occupy(int link) => WaitBufferMax = Math.Max(WaitBufferMax, ++waiting[link]);
}
