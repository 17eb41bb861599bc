using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>The part of a message that every hop touches, kept small so that many fit in the cache.</summary>
internal struct Header
{
    /// <summary>A bit of <see cref="Route"/> above its digits: no other request names this address, so no switch need look for a partner.</summary>
    public const int Solitary = 1 << 30;

    /// <summary>The message behind this one in its queue; in a wait buffer, the survivor's previous entry.</summary>
    public int Next;

    /// <summary>The digit to take in each stage, packed by <see cref="Routes"/>: toward the module, and for a reply toward the source.</summary>
    public int Route;

    /// <summary>The low 32 bits of the cycle in which it entered its queue; in a module, of the one in which its reply is ready.</summary>
    public int Entered;

    /// <summary>The last message that this one absorbed and has not yet answered, or 0.</summary>
    public int LastEntry;
}

/// <summary>The rest of a message. One slot serves in turn as the request, its wait-buffer entry and its reply.</summary>
internal struct Body
{
    /// <summary>Counts requests in the order of their creation, from 0: the smaller is the older.</summary>
    public long Age;
    public long Address;
    public long Created;

    /// <summary>A request's operand; in a wait buffer, that of the survivor's effect so far; in a reply, the value returned.</summary>
    public long Value;
    public int Source;

    /// <summary>The low 32 bits of the cycle in which it entered stage 0.</summary>
    public int Injected;
    public Operation Operation;

    /// <summary>In a wait buffer: the stage that absorbed it.</summary>
    public byte AbsorbedAt;

    /// <summary>In a wait buffer: how many its survivor had absorbed in that switch, this one included; it stops at 255.</summary>
    public byte Ordinal;

    public Effect Effect
    {
        readonly get => new(Operation, Value);
        set => (Operation, Value) = value;
    }
}

/// <summary>
/// All messages, as indices into flat arrays that are reused. Index 0 is no message, and may be written to freely. Free slots are given out
/// in rising order, round and round: messages of one age, which travel together, then lie together, which spares a large network cache misses.
/// </summary>
internal sealed class MessagePool
{
    /// <summary>The most requests that may exist at once.</summary>
    public const int Limit = 20_000_000;

    /// <summary>No index reaches this.</summary>
    public const int MostSlots = Limit + 64;

    public Header[] Headers = new Header[256];
    public Body[] Bodies = new Body[256];

    /// <summary>A bit for each slot, and the word in which to look next.</summary>
    private ulong[] taken = [1, 0, 0, 0];
    private int word;

    public int Count { get; private set; }

    /// <exception cref="NetworkOverflowException">There are <see cref="Limit"/> requests already.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Allocate()
    {
        if (taken[word] == ulong.MaxValue)
        {
            FindRoom();
        }

        Count++;
        int bit = BitOperations.TrailingZeroCount(~taken[word]);
        taken[word] |= 1UL << bit;
        return (word << 6) + bit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int message)
    {
        Count--;
        taken[message >> 6] &= ~(1UL << message);
    }

    /// <summary>How many others a request has absorbed in its switch of this stage.</summary>
    public int AbsorbedAt(int message, int stage)
    {
        int entry = Headers[message].LastEntry;
        return entry != 0 && Bodies[entry].AbsorbedAt == stage ? Bodies[entry].Ordinal : 0;
    }

    /// <summary>How many original requests a message stands for, itself included.</summary>
    public int Weight(int message)
    {
        // An entry was absorbed in a later stage than its own entries were, so this recurses at most once a stage.
        int weight = 1;
        for (int entry = Headers[message].LastEntry; entry != 0; entry = Headers[entry].Next)
        {
            weight += Weight(entry);
        }

        return weight;
    }

    /// <summary>Turns back to the first slot once a fifth of those behind must be free.</summary>
    private void FindRoom()
    {
        if (Count >= Limit)
        {
            throw new NetworkOverflowException();
        }

        while (taken[word] == ulong.MaxValue)
        {
            int passed = ++word * 64;
            if (passed > Count + (Count / 4) + 64 || passed == MostSlots)
            {
                word = 0;
            }
            else if (passed == Headers.Length)
            {
                int size = passed > Limit / 4 ? MostSlots : passed * 2;
                Array.Resize(ref Headers, size);
                Array.Resize(ref Bodies, size);
                Array.Resize(ref taken, size / 64);
            }
        }
    }
}

/// <summary>The queues have grown past <see cref="MessagePool.Limit"/> requests.</summary>
internal sealed class NetworkOverflowException() : Exception("The network holds too many requests.");
