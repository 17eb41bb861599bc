using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>A FIFO for each output. While the network discards, as a hybrid one may, a FIFO accepts only when it is empty.</summary>
internal sealed class OutputStage(Network network, int index) : CombiningStage(network, index, 1)
{
    public override int Offers(Offer[] offers) => Screen(offers, base.Offers(offers));

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        Aim(offers, Exits, Index);
        var settings = Network.Settings;
        bool discarding = Network.Discarding;
        if (!discarding && settings.CombiningWays == 1)
        {
            AdmitAll(offers);
            return;
        }

        foreach (ref var offer in offers)
        {
            int link = offer.Target;
            if (!discarding)
            {
                Receive(ref offer, link, link, settings);
            }
            else if (Queues[link].Count == 0)
            {
                Admit(ref offer, link);
            }
        }
    }
}

/// <summary>A FIFO for each pair of input and output, queue link × radix + input. The FIFOs of an output take turns.</summary>
internal sealed class SplitStage(Network network, int index) : CombiningStage(network, index, network.Settings.Radix)
{
    /// <summary>By link, the input from which to start looking.</summary>
    private readonly short[] turn = new short[network.Settings.Width];

    public override int QueueAt(int port, int input) => (Exits[port] * Routes.Radix) + input;

    [MethodImpl(HotLoop)]
    public override int Offers(Offer[] offers)
    {
        int count = 0;
        for (int word = 0; word < Busy.Length; word++)
        {
            for (ulong bits = Busy[word]; bits != 0; bits &= bits - 1)
            {
                int queue = (word << 6) + BitOperations.TrailingZeroCount(bits);
                int link = Routes.SwitchOf(queue);
                int head = Queues[queue].Head;
                if (!IsLinkFree(link) || IsStalled(link, head))
                {
                    continue;
                }

                // Queues come in rising order: keep the first, unless it lies before the turn and a later one does not.
                int start = (link * Routes.Radix) + turn[link];
                if (count == 0 || offers[count - 1].Link != link)
                {
                    Fill(ref offers[count++], link, queue, head, Pool.Headers[head]);
                }
                else if (offers[count - 1].Queue < start && queue >= start)
                {
                    Fill(ref offers[count - 1], link, queue, head, Pool.Headers[head]);
                }
            }
        }

        Lift(offers.AsSpan(0, count));
        Arbitrate(offers.AsSpan(0, count));
        return Screen(offers, count);
    }

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        Aim(offers, Exits, Index);
        var settings = Network.Settings;
        foreach (ref var offer in offers)
        {
            int link = offer.Target;
            Receive(ref offer, link, ((link - Routes.SwitchOf(offer.Link)) * Routes.Radix) + offer.Link, settings);
        }
    }

    [MethodImpl(HotLoop)]
    public override void Settle(Span<Offer> offers, bool discard)
    {
        base.Settle(offers, discard);
        foreach (ref var offer in offers)
        {
            if (offer.Accepted)
            {
                turn[offer.Link] = (short)(offer.Queue - (offer.Link * Routes.Radix) + 1);
            }
        }
    }
}

/// <summary>A FIFO for each input, so a head that loses its output blocks those behind it. Queue q is at input port q.</summary>
internal sealed class InputStage(Network network, int index) : RequestStage(network, index)
{
    /// <summary>By link, where its offer stands in this cycle's list. A stale entry points past the list or at another link's offer.</summary>
    private readonly int[] claims = new int[network.Settings.Width];

    public override int QueueAt(int port, int input) => port;

    /// <summary>The offers come in the order of their queues. That will do: an input FIFO has only one link that feeds it.</summary>
    [MethodImpl(HotLoop)]
    public override int Offers(Offer[] offers)
    {
        bool oldest = Network.Settings.Arbitration == Arbitration.Oldest;
        int count = 0;
        for (int word = 0; word < Busy.Length; word++)
        {
            for (ulong bits = Busy[word]; bits != 0; bits &= bits - 1)
            {
                int queue = (word << 6) + BitOperations.TrailingZeroCount(bits);
                int head = Queues[queue].Head;
                int link = Wanted(queue, Pool.Headers[head].Route);
                if (!IsLinkFree(link))
                {
                    continue;
                }

                int claim = claims[link];
                ref var rival = ref offers[claim];
                if (!(claim < count & rival.Link == link))
                {
                    claims[link] = count;
                    offers[count].Rivals = 1;
                    Fill(ref offers[count++], link, queue, head, Pool.Headers[head]);
                }
                else if (oldest ? Pool.Bodies[head].Age < Pool.Bodies[rival.Message].Age : Network.Draw(++rival.Rivals) == 0)
                {
                    Fill(ref rival, link, queue, head, Pool.Headers[head]);
                }
            }
        }

        Lift(offers.AsSpan(0, count));
        return count;
    }

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        foreach (ref var offer in offers)
        {
            offer.Target = offer.Link;
        }

        AdmitAll(offers);
    }
}

/// <summary>A FIFO for each output, all of a switch's in one pool.</summary>
internal sealed class SharedStage(Network network, int index) : RequestStage(network, index)
{
    private readonly int[] pooled = new int[network.Settings.Width / network.Settings.Radix];

    /// <summary>Under local flow control, the switches that have sent a message whose slot is free only from the next cycle.</summary>
    private readonly List<int> vacated = [];
    private long vacatedIn;

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        FreeVacatedSlots();
        Aim(offers, Exits, Index);
        var settings = Network.Settings;
        foreach (ref var offer in offers)
        {
            int link = offer.Target;
            ref int held = ref pooled[Routes.SwitchOf(offer.Link)];
            if (held < settings.SharedBuffer && HasRoom(link, settings.SharedLimit))
            {
                held++;
                Admit(ref offer, link);
            }
        }
    }

    [MethodImpl(HotLoop)]
    public override void Settle(Span<Offer> offers, bool discard)
    {
        base.Settle(offers, discard);
        FreeVacatedSlots();
        var ports = Routes.Backward[Index + 1];
        foreach (ref var offer in offers)
        {
            int box = Routes.SwitchOf(ports[offer.Link]);
            if (!Network.IsLocal)
            {
                pooled[box] -= offer.Accepted ? 1 : 0;
            }
            else if (offer.Accepted)
            {
                vacated.Add(box);
            }
        }
    }

    private void FreeVacatedSlots()
    {
        if (vacatedIn == Network.Now)
        {
            return;
        }

        foreach (int box in vacated)
        {
            pooled[box]--;
        }

        vacated.Clear();
        vacatedIn = Network.Now;
    }
}

/// <summary>A latch for each output wire, of which a link has <see cref="NetworkSettings.Dilation"/>.</summary>
internal sealed class LatchStage(Network network, int index) : RequestStage(network, index)
{
    [MethodImpl(HotLoop)]
    public override int Offers(Offer[] offers)
    {
        if (Network.Settings.Dilation == 1)
        {
            return base.Offers(offers);
        }

        int count = 0;
        for (int link = 0; link < Queues.Length; link++)
        {
            for (int message = Queues[link].Head; message != 0; message = Pool.Headers[message].Next)
            {
                Fill(ref offers[count++], link, link, message, Pool.Headers[message]);
            }
        }

        Lift(offers.AsSpan(0, count));
        Arbitrate(offers.AsSpan(0, count));
        return count;
    }

    [MethodImpl(HotLoop)]
    public override void Take(Span<Offer> offers)
    {
        Aim(offers, Exits, Index);
        int wires = Network.Settings.Dilation;
        foreach (ref var offer in offers)
        {
            int link = offer.Target;
            if (Queues[link].Count < wires)
            {
                Admit(ref offer, link);
            }
        }
    }
}
