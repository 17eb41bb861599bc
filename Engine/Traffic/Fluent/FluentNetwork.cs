using System.Runtime.CompilerServices;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic.Fluent;

/// <summary>A packet stands for <paramref name="Weight"/> requests with one key.</summary>
internal record struct Packet(long Key, int Weight, int Next);

/// <summary>One input of a node: a FIFO of packets, the end-of-round mark behind them, and the ghost that was last sent to it.</summary>
internal struct FluentInput
{
    public int Head;
    public int Tail;
    public int Count;
    public bool Ended;
    public long Ghost;
}

/// <summary>What an input shows its node.</summary>
/// <param name="Key"><see cref="FluentNetwork.Nothing"/>, <see cref="FluentNetwork.EndOfRound"/>, or a packet's or ghost's key.</param>
internal readonly record struct Shown(long Key, bool IsPacket);

/// <summary>A node chose the larger of two keys, because it compared them without their top bits.</summary>
internal sealed record OutOfOrder(long Cycle, int Level, int Node, Shown Chosen, Shown Other);

/// <summary>
/// One round of Ranade's Fluent network, as Keller and Walle describe it. Every node merges two sorted streams into two, so equal keys
/// meet at the heads and combine. A ghost tells a node that nothing smaller will come by an input, which lets it go on.
/// A key holds the module above bit 32, and below it the rank of the cell among the round's, then the operation.
/// </summary>
internal sealed class FluentNetwork
{
    public const long Nothing = -1;
    public const long EndOfRound = long.MaxValue;

    /// <summary>A ghost with no key loses to any packet and beats the end of the round.</summary>
    public const long Keyless = long.MaxValue - 1;

    private const int ModuleShift = 32;
    private const int OperationBits = 2;

    private readonly FluentSettings settings;
    private readonly int ports;
    private readonly int lastLevel;
    private readonly long[] cells;
    private readonly FluentInput[] inputs;
    private readonly bool[] finished;
    private readonly long[] lastArrival;
    private readonly HashSet<long> arrived = [];
    private int unfinished;
    private long lastMove;

    /// <param name="requests">Those of one source must be together.</param>
    public FluentNetwork(FluentSettings settings, TraceLine[] requests)
    {
        this.settings = settings;
        unfinished = ports = settings.Ports;
        lastLevel = settings.LastLevel;
        cells = [.. requests.Select(request => request.Address / ports).Distinct().Order()];
        inputs = new FluentInput[(lastLevel + 1) * ports * 2];
        finished = new bool[(lastLevel + 1) * ports];
        lastArrival = new long[ports];
        Packets = new Packet[requests.Length + 1];
        Requests = requests.Length;
        for (int input = 0; input < inputs.Length; input++)
        {
            // A node of level 0 has one input. Its other has ended from the start.
            inputs[input] = new FluentInput { Ghost = Nothing, Ended = input < ports * 2 };
        }

        long[] keys = [.. requests.Select(KeyOf)];
        DistinctKeys = keys.Distinct().Count();
        for (int first = 0, end = 0; first < requests.Length; first = end)
        {
            while (end < requests.Length && requests[end].Source == requests[first].Source)
            {
                end++;
            }

            Load(requests[first].Source, keys.AsSpan(first..end), first + 1);
        }
    }

    /// <summary>Index 0 is no packet.</summary>
    public Packet[] Packets { get; }

    /// <summary>The cycles run; the first is 1.</summary>
    public long Cycle { get; private set; }

    public int Requests { get; }

    public int DistinctKeys { get; }

    /// <summary>At the sources too.</summary>
    public int Combines { get; private set; }

    public int Accesses { get; private set; }

    /// <summary>The requests inside the packets that reached a module.</summary>
    public int Delivered { get; private set; }

    public int OrderViolations { get; private set; }

    public int MissedCombines => Accesses - arrived.Count;

    public OutOfOrder? FirstOutOfOrder { get; private set; }

    /// <summary>The first key that reached its module a second time.</summary>
    public (long Cycle, long Key)? FirstMiss { get; private set; }

    /// <summary>The packets that reached a module in the last cycle, each with the node that sent it.</summary>
    public List<(int Packet, int Node)> Arrivals { get; } = [];

    public bool IsFinished => unfinished == 0;

    public bool IsDeadlocked => !IsFinished && Cycle - lastMove >= lastLevel + 2;

    public static int ModuleOf(long key) => (int)(key >> ModuleShift);

    public static Operation OperationOf(long key) => (Operation)(key & ((1 << OperationBits) - 1));

    /// <summary>The address divided by the number of modules.</summary>
    public long CellOf(long key) => cells[(uint)key >> OperationBits];

    public ref readonly FluentInput Input(int level, int node, int side) => ref inputs[(((level * ports) + node) * 2) + side];

    public bool HasFinished(int level, int node) => finished[(level * ports) + node];

    /// <summary>The packets in an input's FIFO, head first.</summary>
    public IEnumerable<int> PacketsOf(int level, int node, int side)
    {
        for (int packet = Input(level, node, side).Head; packet != 0; packet = Packets[packet].Next)
        {
            yield return packet;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shown Shows(in FluentInput input) =>
        input.Count > 0 ? new(Packets[input.Head].Key, true) : new(input.Ended ? EndOfRound : input.Ghost, false);

    /// <summary>Runs a cycle, the last level first.</summary>
    [MethodImpl(Column.HotLoop)]
    public void Step()
    {
        Cycle++;
        Arrivals.Clear();
        for (int level = lastLevel; level >= 0; level--)
        {
            for (int node = 0; node < ports; node++)
            {
                ref var upper = ref inputs[((level * ports) + node) * 2];
                ref var lower = ref inputs[(((level * ports) + node) * 2) + 1];
                var first = Shows(upper);
                var second = Shows(lower);
                upper.Ghost = lower.Ghost = Nothing;
                if (first.Key == Nothing || second.Key == Nothing)
                {
                    continue;
                }

                long firstKey = Compared(first.Key, level);
                long secondKey = Compared(second.Key, level);
                if (firstKey < secondKey || (firstKey == secondKey && (first.IsPacket || !second.IsPacket)))
                {
                    Act(level, node, ref upper, first, ref lower, second);
                }
                else
                {
                    Act(level, node, ref lower, second, ref upper, first);
                }
            }
        }
    }

    /// <summary>A key as the nodes of a level see it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Compared(long key, int level) =>
        settings.Variant == FluentVariant.Shifted && key != EndOfRound ? key & ((1L << (ModuleShift + lastLevel - level)) - 1) : key;

    private long KeyOf(TraceLine request) =>
        ((request.Address % ports) << ModuleShift)
        + ((long)Array.BinarySearch(cells, request.Address / ports) << OperationBits)
        + (int)request.Operation;

    /// <summary>Sorts a source's requests and merges equal ones, as the input of its node.</summary>
    private void Load(int source, Span<long> keys, int packet)
    {
        keys.Sort();
        ref var input = ref inputs[source * 2];
        foreach (long key in keys)
        {
            if (input.Count > 0 && Packets[input.Tail].Key == key)
            {
                Packets[input.Tail].Weight++;
                Combines++;
            }
            else
            {
                Packets[packet] = new Packet(key, 1, 0);
                Push(ref input, packet++);
            }
        }
    }

    [MethodImpl(Column.HotLoop)]
    private void Act(int level, int node, ref FluentInput from, Shown chosen, ref FluentInput beside, Shown other)
    {
        if (chosen.Key > other.Key && chosen.IsPacket)
        {
            FirstOutOfOrder ??= new OutOfOrder(Cycle, level, node, chosen, other);
        }

        if (chosen.Key == EndOfRound)
        {
            from.Ended = beside.Ended = false;
            Finish(level, node);
        }
        else if (level == lastLevel)
        {
            if (chosen.IsPacket)
            {
                Deliver(Take(ref from, ref beside, other == chosen), node);
            }
        }
        else if (chosen.IsPacket)
        {
            int bit = (ModuleOf(chosen.Key) >> (settings.RouteOrder == RouteOrder.HighFirst ? lastLevel - 1 - level : level)) & 1;
            ref var ahead = ref Ahead(level, node, bit);
            if (ahead.Count < settings.QueueDepth)
            {
                Push(ref ahead, Take(ref from, ref beside, other == chosen));
            }

            Ahead(level, node, 1 - bit).Ghost = settings.Variant switch
            {
                FluentVariant.NoGhosts => Nothing,
                FluentVariant.ZeroGhosts => bit == 1 ? Keyless : Nothing,
                _ => chosen.Key,
            };
        }
        else
        {
            Ahead(level, node, 0).Ghost = Ahead(level, node, 1).Ghost = chosen.Key;
        }
    }

    private void Finish(int level, int node)
    {
        finished[(level * ports) + node] = true;
        lastMove = Cycle;
        if (level == lastLevel)
        {
            unfinished--;
        }
        else
        {
            Ahead(level, node, 0).Ended = Ahead(level, node, 1).Ended = true;
        }
    }

    /// <summary>The input that an output feeds: at the node with this level's bit set to the output, on the side of the sender's bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref FluentInput Ahead(int level, int node, int output) =>
        ref inputs[((((level + 1) * ports) + (node & ~(1 << level)) + (output << level)) * 2) + ((node >> level) & 1)];

    private int Take(ref FluentInput from, ref FluentInput beside, bool merge)
    {
        lastMove = Cycle;
        int packet = Pop(ref from);
        if (merge)
        {
            Packets[packet].Weight += Packets[Pop(ref beside)].Weight;
            Combines++;
        }

        return packet;
    }

    private void Deliver(int packet, int node)
    {
        long key = Packets[packet].Key;
        Accesses++;
        Delivered += Packets[packet].Weight;
        OrderViolations += key < lastArrival[ModuleOf(key)] ? 1 : 0;
        lastArrival[ModuleOf(key)] = key;
        Arrivals.Add((packet, node));
        if (!arrived.Add(key))
        {
            FirstMiss ??= (Cycle, key);
        }
    }

    private void Push(ref FluentInput input, int packet)
    {
        Packets[packet].Next = 0;
        if (input.Count++ == 0)
        {
            input.Head = packet;
        }
        else
        {
            Packets[input.Tail].Next = packet;
        }

        input.Tail = packet;
    }

    private int Pop(ref FluentInput input)
    {
        int packet = input.Head;
        input.Head = Packets[packet].Next;
        input.Count--;
        return packet;
    }
}
