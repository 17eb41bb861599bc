using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>The messages of a channel's buffer. Only a message's head can lie behind another message, so one link in each message chains them.</summary>
internal struct Occupants
{
    public int Front;

    /// <summary>The heads behind the front message.</summary>
    public int FirstBehind;
    public int LastBehind;

    /// <summary>The channel that the front message has been given.</summary>
    public int Granted;

    /// <summary>The router that the buffer is in, and the next of that router's buffers whose head sleeps.</summary>
    public int Node;
    public int NextSleeper;
}

/// <summary>
/// Wormhole routers with finite buffers. This class looks after messages: it brings heads to the front and gives them channels.
/// A head that finds none sleeps at its router until one is freed there. <see cref="Switches"/> moves the flits.
/// </summary>
internal sealed class WormholeFabric : Fabric
{
    private const int None = -1;
    private const int ChannelBits = 26;
    private const int TakenShift = 48;

    private readonly int firstSource;
    private readonly bool needsEmptyChannels;
    private readonly Option[] options = new Option[Routes.MostOptions];

    /// <summary>Buffers whose heads are being routed, and those whose heads have a channel and wait out the allocation delay.</summary>
    private readonly DelayLine<int> routing;
    private readonly DelayLine<int> allocating;

    /// <summary>Sources whose next message's turn has come.</summary>
    private readonly DelayLine<int> turns = new(0);

    /// <summary>Routers at which a channel has become free.</summary>
    private readonly DelayLine<int> woken = new(0);
    private readonly DelayLine<int> deliveries;

    /// <summary>By router, the ends of its list of sleepers, oldest first.</summary>
    private readonly int[] firstSleeper;
    private readonly int[] lastSleeper;
    private readonly bool[] isWoken;

    public WormholeFabric(Routes routes, long seed)
        : base(routes, seed)
    {
        var network = routes.Network;
        (Switches, firstSource) = (new Switches(network, Wiring), Wiring.FirstSource);
        needsEmptyChannels = network.Reuse == Reuse.WhenEmpty || network.Routing == Routing.Adaptive;
        (routing, allocating) = (new DelayLine<int>(network.Delays.Route), new DelayLine<int>(network.Delays.Allocate));
        deliveries = new DelayLine<int>(network.Delays.Switch);
        (firstSleeper, lastSleeper, isWoken) = (new int[network.Nodes], new int[network.Nodes], new bool[network.Nodes]);
        firstSleeper.AsSpan().Fill(None);
        Buffers = new Occupants[Wiring.Channels];
        for (int channel = 0; channel < Buffers.Length; channel++)
        {
            Buffers[channel] = new Occupants { Front = None, FirstBehind = None, Granted = None, Node = Wiring.EndOf(Switches.Channels[channel].Link) };
        }
    }

    public Switches Switches { get; }

    /// <summary>By channel.</summary>
    public Occupants[] Buffers { get; }

    public override bool IsStill => Switches.IsStill && routing.Count + allocating.Count + turns.Count + woken.Count + deliveries.Count == 0;

    public override ReadOnlySpan<int> Deliveries(long now) => deliveries.Due;

    public override long SentOn(int channel, long now) => Switches.Channels[channel].Sent;

    public override List<int>? FindDeadlock() => new DeadlockSearch(this).Find();

    [MethodImpl(HotLoop)]
    public override void Advance(long now)
    {
        Switches.Receive();
        foreach (var (message, channel) in Switches.Heads.Due)
        {
            Join(message, channel);
        }

        foreach (var (message, channel) in Switches.InjectedHeads.Due)
        {
            Messages[message].SourceWait = (int)Math.Min(int.MaxValue, now - Routes.Network.Delays.Inject - Messages[message].Created);
            Join(message, channel);
        }

        Allocate();
        Switches.ChooseAndSend();
        if (Journal is not null || Paths.Length > 0)
        {
            Record(now);
        }

        routing.Advance();
        allocating.Advance();
        turns.Advance();
        woken.Advance();
        deliveries.Advance();
        foreach (var tail in Switches.Tails)
        {
            Finish(tail);
        }
    }

    /// <summary>Each message is counted where its head is or, once that has been ejected, at the ejection channel.</summary>
    public override long CountMessages()
    {
        long count = Switches.Heads.Count + Switches.InjectedHeads.Count + deliveries.Count;
        for (int channel = 0; channel < Buffers.Length; channel++)
        {
            ref var state = ref Switches.Channels[channel];
            count += state.Head != None || (state.OutLink >= Wiring.FirstEjection && state.OutLink != Switches.Nowhere) ? 1 : 0;
            for (int message = Buffers[channel].FirstBehind; message != None; message = Messages[message].Next)
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>By channel, the flits in its buffer or on their way there: the slots taken, less those whose credits are on their way back.</summary>
    public int[] Occupancy()
    {
        var flits = new int[Buffers.Length];
        for (int channel = 0; channel < flits.Length; channel++)
        {
            flits[channel] = Switches.Channels[channel].Taken;
        }

        for (int ahead = 0; ahead <= Switches.Credits.Delay; ahead++)
        {
            foreach (int channel in Switches.Credits.DueIn(ahead))
            {
                flits[channel]--;
            }
        }

        return flits;
    }

    /// <summary>What the head at the front of a router's buffer may ask for. The span holds until the next call.</summary>
    public Span<Option> OptionsOf(int channel) => Routes.Options(Buffers[channel].Node, Messages[Buffers[channel].Front], options);

    protected override void Enqueue(int message, int injectionLink) => Join(message, Wiring.SourceOf(injectionLink));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int message, int channel)
    {
        ref var buffer = ref Buffers[channel];
        if (buffer.Front == None)
        {
            BringToFront(message, channel);
            return;
        }

        (buffer.FirstBehind == None ? ref buffer.FirstBehind : ref Messages[buffer.LastBehind].Next) = message;
        (buffer.LastBehind, Messages[message].Next) = (message, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BringToFront(int message, int channel)
    {
        ref var state = ref Switches.Channels[channel];
        Buffers[channel].Front = state.Head = message;
        state.Left = Messages[message].Length;
        if (channel >= firstSource)
        {
            state.Arrived = state.Left;
            turns.Add(channel);
        }
        else
        {
            routing.Add(channel);
        }
    }

    /// <summary>Sleepers have been at the front the longest, so they are served before the heads that start to ask now.</summary>
    [MethodImpl(HotLoop)]
    private void Allocate()
    {
        foreach (int channel in needsEmptyChannels ? Switches.Credits.Due : [])
        {
            if (Switches.Channels[channel].Taken == 0)
            {
                Wake(Switches.Links[Switches.Channels[channel].Link].Node);
            }
        }

        foreach (int node in woken.Due)
        {
            int sleeper = firstSleeper[node];
            (firstSleeper[node], isWoken[node]) = (None, false);
            while (sleeper != None)
            {
                int next = Buffers[sleeper].NextSleeper;
                Serve(sleeper);
                sleeper = next;
            }
        }

        random.Shuffle(routing.Due);
        foreach (int channel in routing.Due)
        {
            Serve(channel);
        }

        foreach (int source in turns.Due)
        {
            Serve(source);
        }

        foreach (int channel in allocating.Due)
        {
            Switches.Open(channel, Buffers[channel].Granted);
        }
    }

    [MethodImpl(HotLoop)]
    private void Serve(int channel)
    {
        ref var buffer = ref Buffers[channel];
        long best = channel >= firstSource ? Best(new Option(Switches.Channels[channel].Link, ulong.MaxValue, Routes.Network.Reuse == Reuse.WhenEmpty))
            : Routes.Network.IsOrdered ? Best(Routes.Only(buffer.Node, Messages[buffer.Front]))
            : Best(OptionsOf(channel));
        if (best == long.MaxValue)
        {
            (firstSleeper[buffer.Node] == None ? ref firstSleeper[buffer.Node] : ref Buffers[lastSleeper[buffer.Node]].NextSleeper) = channel;
            (lastSleeper[buffer.Node], buffer.NextSleeper) = (channel, None);
            return;
        }

        buffer.Granted = (int)(best & ((1 << ChannelBits) - 1));
        ref var granted = ref Switches.Channels[buffer.Granted];
        granted.Owner = channel;
        Switches.Links[granted.Link].Free &= ~(1UL << granted.Vc);
        if (channel >= firstSource)
        {
            Switches.Open(channel, buffer.Granted);
        }
        else
        {
            allocating.Add(channel);
        }
    }

    private long Best(Span<Option> several)
    {
        long best = long.MaxValue;
        foreach (var option in several)
        {
            best = option.Escape && best != long.MaxValue ? best : Math.Min(best, Best(option));
        }

        return best;
    }

    /// <summary>The least rank among an option's free channels: its slots taken, then a random number, and in the low bits the channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Best(Option option)
    {
        ref var link = ref Switches.Links[option.Link];
        ulong free = link.Free & option.Channels;
        if ((free & (free - 1)) == 0 && !option.Empty)
        {
            return free == 0
                ? long.MaxValue
                : Rank(link.FirstChannel + BitOperations.TrailingZeroCount(free), Routes.Network.IsOrdered ? 0 : random.NextUInt64());
        }

        long best = long.MaxValue;
        for (ulong lot = random.NextUInt64(); free != 0; free &= free - 1, lot *= 0x9E3779B97F4A7C15)
        {
            // Which is less cannot be predicted, so this is Math.Min without its branch.
            long gain = Rank(link.FirstChannel + BitOperations.TrailingZeroCount(free), lot) - best;
            best += gain & (gain >> 63);
        }

        return option.Empty && best >> TakenShift > 0 ? long.MaxValue : best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Rank(int channel, ulong lot) => ((long)Switches.Channels[channel].Taken << TakenShift) | (long)(lot >> 42 << ChannelBits) | (uint)channel;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wake(int node)
    {
        if (firstSleeper[node] != None && !isWoken[node])
        {
            isWoken[node] = true;
            woken.Add(node);
        }
    }

    /// <summary>After a tail has been sent. What this sets going belongs to the next cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(Move tail)
    {
        ref var buffer = ref Buffers[tail.From];
        if (Switches.Channels[tail.To].Link >= Wiring.FirstEjection)
        {
            deliveries.Add(buffer.Front);
        }

        Switches.Close(tail);
        Wake(buffer.Node);
        (buffer.Front, buffer.Granted) = (None, None);
        if (buffer.FirstBehind is var next and not None)
        {
            buffer.FirstBehind = Messages[next].Next;
            BringToFront(next, tail.From);
        }
    }

    private void Record(long now)
    {
        foreach (var (from, to) in Switches.Moves)
        {
            int message = Buffers[from].Front;
            int flit = Messages[message].Length - Switches.Channels[from].Left - 1;
            Journal?.Add(new Sending(now, Journal.WormOf(message, Messages[message]), flit, to));
            if (flit == 0 && to < Wiring.RouterChannels)
            {
                NoteHop(message, Switches.Channels[to].Link);
            }
        }
    }
}
