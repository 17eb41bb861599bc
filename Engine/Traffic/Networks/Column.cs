using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// A queue of messages chained through <see cref="Header.Next"/>, so that depth costs no memory. Head and tail are 0 when it is empty.
/// </summary>
internal struct Fifo
{
    public int Head;
    public int Tail;
    public int Count;

    /// <summary>How many of them have combined in this switch.</summary>
    public int Combined;
}

/// <summary>A message on a link for one cycle. It copies the header, which the receiver overwrites before the sender lets go.</summary>
internal struct Offer
{
    public int Link;
    public int Queue;
    public int Message;
    public int Behind;
    public int Route;
    public int Entered;

    /// <summary>How many heads have wanted this link in this cycle.</summary>
    public int Rivals;
    public bool Combined;
    public bool Accepted;
}

/// <summary>
/// One column of queues: the source lanes, a stage in one direction, or the modules. A hop is three passes over a whole column:
/// the sender makes its <see cref="Offers"/>, the receiver marks those that it will <see cref="Take"/>, the sender must <see cref="Release"/> them.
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

    public int Length(int queue) => Queues[queue].Count;

    /// <summary>The messages of a queue, head first.</summary>
    public IEnumerable<int> Messages(int queue)
    {
        for (int message = Queues[queue].Head; message != 0; message = Pool.Headers[message].Next)
        {
            yield return message;
        }
    }

    /// <summary>Writes what each free link offers in this cycle, in the order of the links, and returns how many do.</summary>
    [MethodImpl(HotLoop)]
    public virtual int Offers(Offer[] offers)
    {
        int count = 0;
        var busy = Busy;
        for (int word = 0; word < busy.Length; word++)
        {
            for (ulong bits = busy[word]; bits != 0; bits &= bits - 1)
            {
                int queue = (word << 6) + BitOperations.TrailingZeroCount(bits);
                if (IsLinkFree(queue))
                {
                    Fill(ref offers[count++], queue, queue, Queues[queue].Head);
                }
            }
        }

        return count;
    }

    /// <summary>Marks and stores the offers that there is room for. It may reorder them.</summary>
    public abstract void Take(Span<Offer> offers);

    /// <summary>Removes the accepted messages from their queues, and with <paramref name="discard"/> the refused ones too.</summary>
    [MethodImpl(HotLoop)]
    public virtual void Release(Span<Offer> offers, bool discard)
    {
        long now = Network.Now;
        int gone = 0;
        foreach (ref var offer in offers)
        {
            if (!offer.Accepted && !discard)
            {
                continue;
            }

            gone++;
            Pop(offer.Queue, offer.Behind);
            if (slotFreeAt is not null)
            {
                slotFreeAt[offer.Queue] = now + 1;
            }

            if (linkFreeAt is not null && offer.Accepted)
            {
                linkFreeAt[offer.Link] = now + linkTime;
            }
        }

        Held -= gone;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsLinkFree(int link) => linkFreeAt is null || linkFreeAt[link] <= Network.Now;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool HasRoom(int queue, int depth) =>
        Queues[queue].Count + (slotFreeAt is not null && slotFreeAt[queue] > Network.Now ? 1 : 0) < depth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Fill(ref Offer offer, int link, int queue, int message)
    {
        ref var header = ref Pool.Headers[message];
        offer.Link = link;
        offer.Queue = queue;
        offer.Message = message;
        offer.Behind = header.Next;
        offer.Route = header.Route;
        offer.Entered = header.Entered;
        offer.Accepted = false;
    }

    /// <summary>
    /// Appends a message. Whether a queue is empty cannot be predicted, so masks stand in for branches here and in <see cref="Pop"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Push(int queue, int message, long entered)
    {
        var headers = Pool.Headers;
        ref var fifo = ref Queues[queue];
        ref var header = ref headers[message];
        header.Next = 0;
        header.Entered = (int)entered;
        headers[fifo.Tail].Next = message;
        fifo.Head |= message & ((fifo.Count - 1) >> 31);
        fifo.Tail = message;
        fifo.Count++;
        Busy[queue >> 6] |= 1UL << queue;
        Held++;
    }

    /// <summary>Removes the tail, given the message before it.</summary>
    protected void PopTail(int queue, int previous)
    {
        Held--;
        ref var fifo = ref Queues[queue];
        if (fifo.Count == 1)
        {
            Pop(queue, 0);
            return;
        }

        fifo.Count--;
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
        var bodies = Pool.Bodies;
        int first = 0;
        int previous = -1;
        for (int index = 0; index < offers.Length; index++)
        {
            int box = Routes.SwitchOf(offers[index].Link);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pop(int queue, int behind)
    {
        ref var fifo = ref Queues[queue];
        int emptied = (--fifo.Count - 1) >> 31;
        fifo.Head = behind & ~emptied;
        fifo.Tail &= ~emptied;
        Busy[queue >> 6] &= ~((ulong)(emptied & 1) << queue);
    }
}
