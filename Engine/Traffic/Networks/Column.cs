using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// One column of queues: the source lanes, a stage in one direction, or the modules. A hop is three passes over a whole column.
/// The sender lifts its <see cref="Offers"/> off their queues, the receiver marks those that it will <see cref="Take"/>,
/// and the sender must <see cref="Settle"/>: most offers are accepted, so it is cheaper to put the few refused ones back.
/// Unless a subclass says otherwise, queue q feeds link q.
/// </summary>
internal abstract class Column
{
    /// <summary>A short run would be over before the runtime got round to optimizing these loops.</summary>
    internal const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization;

    protected readonly Network Network;
    protected readonly MessagePool Pool;
    protected readonly Routes Routes;
    protected readonly Fifo[] Queues;

    /// <summary>A bit for each queue that is not empty.</summary>
    protected readonly ulong[] Busy;
    private const ulong EvenBits = 0x5555_5555_5555_5555;
    private readonly int linkTime;
    private readonly long[]? linkFreeAt;

    /// <summary>Under local flow control, by queue: the first cycle in which the slot last vacated can be refilled.</summary>
    private readonly long[]? slotFreeAt;

    protected Column(Network network, int queues, int linkTime, bool local)
    {
        Network = network;
        Pool = network.Pool;
        Routes = network.Routes;
        Queues = new Fifo[queues];
        Busy = new ulong[(queues + 63) / 64];
        this.linkTime = linkTime;
        linkFreeAt = linkTime > 1 ? new long[network.Settings.Width] : null;
        slotFreeAt = local ? new long[queues] : null;
    }

    /// <summary>Messages in all the queues.</summary>
    public int Held { get; private set; }

    public int QueueCount => Queues.Length;

    /// <summary>Whether an accepted offer leaves a timer to set.</summary>
    protected bool IsTimed => linkFreeAt is not null || slotFreeAt is not null;

    public int Length(int queue) => Queues[queue].Count;

    /// <summary>The messages of a queue, head first.</summary>
    public IEnumerable<int> Messages(int queue)
    {
        for (int message = Queues[queue].Head; message != 0; message = Pool.Headers[message].Next)
        {
            yield return message;
        }
    }

    /// <summary>Removes and writes what each free link offers in this cycle, and returns how many do. They come in arbitration order.</summary>
    [MethodImpl(HotLoop)]
    public virtual int Offers(Offer[] offers)
    {
        // The two links into a 2 × 2 switch are neighbouring bits, so one random word settles the order at 32 switches.
        bool tossCoins = Routes.Radix == 2 && Network.Settings.Arbitration == Arbitration.Random;
        int count = 0;
        for (int word = 0; word < Busy.Length; word++)
        {
            ulong ready = linkFreeAt is null ? Busy[word] : WithFreeLinks(word, linkFreeAt);
            if (ready != 0)
            {
                count = LiftHeads(offers, count, word, ready, tossCoins ? Network.DrawBits() & EvenBits : 0);
            }
        }

        Held -= count;
        if (!tossCoins)
        {
            Arbitrate(offers.AsSpan(0, count));
        }

        return count;
    }

    /// <summary>Marks and stores the offers that there is room for.</summary>
    public abstract void Take(Span<Offer> offers);

    /// <summary>
    /// Times the links that were used, and returns the refused messages to their queues, unless told to <paramref name="discard"/> them.
    /// </summary>
    [MethodImpl(HotLoop)]
    public virtual void Settle(Span<Offer> offers, bool discard)
    {
        foreach (ref var offer in discard ? [] : offers)
        {
            if (!offer.Accepted)
            {
                Restore(offer);
            }
        }

        foreach (ref var offer in IsTimed ? offers : [])
        {
            if (offer.Accepted)
            {
                slotFreeAt?[offer.Queue] = Network.Now + 1;
                linkFreeAt?[offer.Link] = Network.Now + linkTime;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsLinkFree(int link) => linkFreeAt is null || linkFreeAt[link] <= Network.Now;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool HasRoom(int queue, int depth) =>
        Queues[queue].Count + (slotFreeAt is not null && slotFreeAt[queue] > Network.Now ? 1 : 0) < depth;

    /// <summary>Notes a message as an offer, and leaves it in its queue until <see cref="Lift"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Fill(ref Offer offer, int link, int queue, int message, in Header header)
    {
        offer.Link = link;
        offer.Queue = queue;
        offer.Message = message;
        offer.Route = header.Route;
        offer.Entered = header.Entered;
        offer.Accepted = false;
    }

    /// <summary>Removes the messages of these offers, each of which must by then be its queue's head.</summary>
    [MethodImpl(HotLoop)]
    protected void Lift(Span<Offer> offers)
    {
        var (queues, headers, busy) = (Queues, Pool.Headers, Busy);
        foreach (ref var offer in offers)
        {
            int queue = offer.Queue;
            ref var fifo = ref queues[queue];
            fifo.Head = headers[offer.Message].Next;
            busy[queue >> 6] &= ~((--fifo.Count == 0 ? 1UL : 0) << queue);
        }

        Held -= offers.Length;
    }

    /// <summary>Makes a lifted message its queue's head again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Restore(in Offer offer)
    {
        ref var fifo = ref Queues[offer.Queue];
        fifo.Head = offer.Message;
        fifo.Count++;
        Busy[offer.Queue >> 6] |= 1UL << offer.Queue;
        Held++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Push(int queue, int message, long entered)
    {
        Append(ref Queues[queue], Pool.Headers, message, (int)entered);
        Busy[queue >> 6] |= 1UL << queue;
        Held++;
    }

    /// <summary>The plain switch: each offer joins its <see cref="Offer.Target"/> if that has room.</summary>
    [MethodImpl(HotLoop)]
    protected void PushAll(Span<Offer> offers)
    {
        var (queues, headers, busy) = (Queues, Pool.Headers, Busy);
        var (depth, now, refused) = (Network.Settings.QueueDepth, (int)Network.Now, 0);
        foreach (ref var offer in offers)
        {
            int queue = offer.Target;
            ref var fifo = ref queues[queue];

            // Only a queue's last slot can be one that local flow control still counts as taken.
            if (fifo.Count < depth - 1 || HasRoom(queue, depth))
            {
                offer.Accepted = true;
                Append(ref fifo, headers, offer.Message, now);
                busy[queue >> 6] |= 1UL << queue;
            }
            else
            {
                refused++;
            }
        }

        Held += offers.Length - refused;
    }

    /// <summary>Gives each offer as its target the exit that its route names. In a pass of its own, these look-ups overlap.</summary>
    /// <param name="exits">By the switch's port, its queue.</param>
    /// <param name="stage">Whose digit of the route to follow.</param>
    [MethodImpl(HotLoop)]
    protected void Aim(Span<Offer> offers, int[] exits, int stage)
    {
        var (firstPorts, shift, mask) = (Routes.FirstPorts, stage * Routes.DigitBits, Routes.DigitMask);
        foreach (ref var offer in offers)
        {
            offer.Target = exits[firstPorts[offer.Link] + ((offer.Route >> shift) & mask)];
        }
    }

    /// <summary>Removes the tail, given the message before it.</summary>
    protected void PopTail(int queue, int previous)
    {
        Held--;
        ref var fifo = ref Queues[queue];
        if (--fifo.Count == 0)
        {
            fifo.Head = 0;
            Busy[queue >> 6] &= ~(1UL << queue);
            return;
        }

        fifo.Tail = previous;
        Pool.Headers[previous].Next = 0;
    }

    /// <summary>Puts a message into a queue that is kept oldest first.</summary>
    protected void InsertByAge(int queue, int message)
    {
        ref var fifo = ref Queues[queue];
        long age = Pool.Bodies[message].Age;
        if (fifo.Count == 0 || Pool.Bodies[fifo.Tail].Age < age)
        {
            Push(queue, message, Network.Now);
            return;
        }

        ref int place = ref fifo.Head;
        while (Pool.Bodies[place].Age < age)
        {
            place = ref Pool.Headers[place].Next;
        }

        Pool.Headers[message].Next = place;
        place = message;
        fifo.Count++;
        Held++;
    }

    /// <summary>Puts the offers to each switch into arbitration order. They must come in the order of their links.</summary>
    [MethodImpl(HotLoop)]
    protected void Arbitrate(Span<Offer> offers)
    {
        bool oldest = Network.Settings.Arbitration == Arbitration.Oldest;
        var (bodies, firstPorts) = (Pool.Bodies, Routes.FirstPorts);
        int first = 0;
        int previous = -1;
        for (int index = 0; index < offers.Length; index++)
        {
            int box = firstPorts[offers[index].Link];
            if (box != previous)
            {
                first = index;
                previous = box;
            }
            else if (oldest)
            {
                for (int at = index; at > first && bodies[offers[at].Message].Age < bodies[offers[at - 1].Message].Age; at--)
                {
                    (offers[at], offers[at - 1]) = (offers[at - 1], offers[at]);
                }
            }
            else
            {
                int other = first + Network.Draw(index - first + 1);
                (offers[index], offers[other]) = (offers[other], offers[index]);
            }
        }
    }

    /// <summary>Whether a queue is empty cannot be predicted, so a mask stands in for the branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(ref Fifo fifo, Header[] headers, int message, int entered)
    {
        int count = fifo.Count;
        int empty = (count - 1) >> 31;
        ref var header = ref headers[message];
        header.Next = 0;
        header.Entered = entered;
        headers[fifo.Tail & ~empty].Next = message;
        fifo.Head |= message & empty;
        fifo.Tail = message;
        fifo.Count = count + 1;
    }

    [MethodImpl(HotLoop)]
    private ulong WithFreeLinks(int word, long[] freeAt)
    {
        long now = Network.Now;
        ulong ready = 0;
        for (ulong bits = Busy[word]; bits != 0; bits &= bits - 1)
        {
            int bit = BitOperations.TrailingZeroCount(bits);
            ready |= (freeAt[(word << 6) + bit] <= now ? 1UL : 0) << bit;
        }

        return ready;
    }

    /// <summary>
    /// Lifts the heads of the ready queues of one word, in order, except that each even bit of <paramref name="swaps"/> turns a pair round.
    /// </summary>
    [MethodImpl(HotLoop)]
    private int LiftHeads(Offer[] offers, int count, int word, ulong ready, ulong swaps)
    {
        var (queues, headers) = (Queues, Pool.Headers);
        ulong emptied = 0;
        ulong pairs = swaps * 3;
        for (ulong bits = (ready & ~pairs) | ((ready & swaps) << 1) | ((ready >> 1) & swaps); bits != 0; bits &= bits - 1)
        {
            int bit = BitOperations.TrailingZeroCount(bits);
            int queue = (word << 6) + (bit ^ (int)((pairs >> bit) & 1));
            ref var fifo = ref queues[queue];
            ref var header = ref headers[fifo.Head];
            Fill(ref offers[count++], queue, queue, fifo.Head, header);
            fifo.Head = header.Next;
            emptied |= (--fifo.Count == 0 ? 1UL : 0) << queue;
        }

        Busy[word] &= ~emptied;
        return count;
    }
}
