using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>What moving a flit needs of a virtual channel and of its buffer, which lies at the far end of its link. It fills half a cache line.</summary>
internal struct Channel
{
    public int Link;

    /// <summary>Where the front message's flits go, once they may; until then <see cref="Switches.Nowhere"/>.</summary>
    public int OutLink;

    /// <summary>The channel whose front message holds this one.</summary>
    public int Owner;

    /// <summary>Flits in the buffer, without those still on the link.</summary>
    public int Arrived;

    /// <summary>Flits of the front message that have yet to be sent on.</summary>
    public int Left;

    /// <summary>The front message while its head is still here.</summary>
    public int Head;
    public uint Sent;
    public short Taken;
    public byte Vc;
    public byte OutVc;
}

/// <summary>A link, with a bit in each mask for each of its channels.</summary>
internal struct Link
{
    /// <summary>The owner has a flit to send.</summary>
    public ulong Ready;
    public ulong Room;
    public ulong Free;

    /// <summary>Under a per-port crossbar: the buffers at the far end that the links beyond have picked in this cycle.</summary>
    public ulong Picked;
    public int FirstChannel;

    /// <summary>The router that gives its channels out.</summary>
    public ushort Node;

    /// <summary>Where the rotations start: among its channels, and among its buffers at a shared crossbar input.</summary>
    public byte Turn;
    public byte InputTurn;

    /// <summary>The first bit of a mask at or after a turn, going round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstFrom(ulong mask, int turn) => (BitOperations.TrailingZeroCount(BitOperations.RotateRight(mask, turn)) + turn) & 63;
}

/// <summary>A link's choice: a flit is to go from one channel's buffer into another's.</summary>
internal readonly record struct Move(int From, int To);

/// <summary>
/// Moves flits and credits. No flit is stored: a buffer is a count, and only links that can send are visited. Whether a flit is a head or a
/// tail, or was the last in its buffer, cannot be predicted, so the loops work that out without a branch.
/// </summary>
internal sealed class Switches
{
    public const int None = -1;

    private readonly Wiring wiring;
    private readonly int buffer;
    private readonly bool perPort;
    private readonly SameCycleChoice? sameCycle;

    /// <summary>A bit for each link that may have something to send.</summary>
    private readonly ulong[] active;
    private readonly Move[] moves;
    private readonly Move[] tails;
    private int moveCount;
    private int tailCount;

    public Switches(NetworkSettings network, Wiring wiring)
    {
        (this.wiring, buffer, perPort) = (wiring, network.Buffer, network.Crossbar == Crossbar.PerPort);
        var delays = network.Delays;
        (Flits, Heads) = (new DelayLine<int>(delays.Switch + delays.Link), new DelayLine<HeadMove>(delays.Switch + delays.Link));
        (InjectedFlits, InjectedHeads) = (new DelayLine<int>(delays.Inject), new DelayLine<HeadMove>(delays.Inject));

        // Without a credit delay, a slot's reuse in the same cycle is settled by the choice, and the books catch up in the next.
        Credits = new DelayLine<int>(Math.Max(1, delays.Credit));
        Nowhere = (wiring.Links + 63) & ~63;
        (Channels, Links, active) = (new Channel[wiring.Channels], new Link[Nowhere + 1], new ulong[(Nowhere / 64) + 1]);
        (moves, tails) = (new Move[wiring.Links], new Move[wiring.Links + 1]);
        sameCycle = delays.Credit == 0 ? new SameCycleChoice(Channels, Links) : null;
        for (int channel = 0; channel < Channels.Length; channel++)
        {
            int link = wiring.LinkOf(channel);
            Channels[channel] = new Channel { Link = link, OutLink = Nowhere, Owner = None, Head = None, Vc = (byte)(channel - wiring.FirstChannel(link)) };
        }

        for (int link = 0; link < wiring.Links; link++)
        {
            ulong all = ulong.MaxValue >> (64 - wiring.ChannelsOn(link));
            Links[link] = new Link { Room = all, Free = all, FirstChannel = wiring.FirstChannel(link), Node = (ushort)wiring.NodeOf(link) };
        }
    }

    /// <summary>A link that is never visited, so that a flit's arrival need not ask whether its message has a way out yet.</summary>
    public int Nowhere { get; }

    public Channel[] Channels { get; }

    public Link[] Links { get; }

    /// <summary>On links between routers, by the channel that they enter.</summary>
    public DelayLine<int> Flits { get; }

    public DelayLine<HeadMove> Heads { get; }

    public DelayLine<int> InjectedFlits { get; }

    public DelayLine<HeadMove> InjectedHeads { get; }

    public DelayLine<int> Credits { get; }

    /// <summary>Of the last cycle.</summary>
    public ReadOnlySpan<Move> Moves => moves.AsSpan(0, moveCount);

    /// <summary>Those of the moves that were a message's last.</summary>
    public ReadOnlySpan<Move> Tails => tails.AsSpan(0, tailCount);

    public bool IsStill => moveCount == 0 && Flits.Count + InjectedFlits.Count + Credits.Count == 0;

    /// <summary>Takes in the flits and credits that are due.</summary>
    [MethodImpl(Fabric.HotLoop)]
    public void Receive()
    {
        Arrive(Flits.Due);
        Arrive(InjectedFlits.Due);
        Credit(Credits.Due);
    }

    /// <summary>Lets the front message of a buffer start to use the channel that it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(int from, int to)
    {
        ref var held = ref Channels[to];
        (Channels[from].OutLink, Channels[from].OutVc) = (held.Link, held.Vc);
        Links[held.Link].Ready |= 1UL << held.Vc;
        active[held.Link >> 6] |= 1UL << held.Link;
    }

    /// <summary>Frees the channel that a tail has been sent on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(Move tail)
    {
        ref var held = ref Channels[tail.To];
        (held.Owner, Channels[tail.From].OutLink) = (None, Nowhere);
        Links[held.Link].Free |= 1UL << held.Vc;
    }

    /// <summary>Every link picks a channel and sends its flit. The delay lines then stand at the next cycle.</summary>
    [MethodImpl(Fabric.HotLoop)]
    public void ChooseAndSend()
    {
        var picked = moves.AsSpan(0, sameCycle?.Choose(active, moves) ?? Choose());
        Send(perPort ? ShareInputs(picked) : picked);
        Flits.Advance();
        Heads.Advance();
        InjectedFlits.Advance();
        InjectedHeads.Advance();
        Credits.Advance();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bit(bool set, int position) => (set ? 1UL : 0) << position;

    [MethodImpl(Fabric.HotLoop)]
    private void Arrive(ReadOnlySpan<int> due)
    {
        var (channels, links, awake) = (Channels, Links, active);
        foreach (int number in due)
        {
            ref var channel = ref channels[number];
            channel.Arrived++;
            links[channel.OutLink].Ready |= 1UL << channel.OutVc;
            awake[channel.OutLink >> 6] |= 1UL << channel.OutLink;
        }
    }

    [MethodImpl(Fabric.HotLoop)]
    private void Credit(ReadOnlySpan<int> due)
    {
        var (channels, links, awake, slots) = (Channels, Links, active, buffer);
        foreach (int number in due)
        {
            ref var channel = ref channels[number];
            ref var link = ref links[channel.Link];
            link.Room |= Bit(--channel.Taken < slots, channel.Vc);
            awake[channel.Link >> 6] |= Bit(link.Ready != 0, channel.Link);
        }
    }

    /// <returns>How many links have picked. They are listed in order of number, so each kind of link lies together.</returns>
    [MethodImpl(Fabric.HotLoop)]
    private int Choose()
    {
        var (channels, links, awake, picks, count) = (Channels, Links, active, moves, 0);
        for (int word = 0; word < awake.Length - 1; word++)
        {
            for (ulong bits = awake[word]; bits != 0; bits &= bits - 1)
            {
                int number = (word << 6) + BitOperations.TrailingZeroCount(bits);
                ref var link = ref links[number];
                if ((link.Ready & link.Room) is var able and not 0)
                {
                    int to = link.FirstChannel + Link.FirstFrom(able, link.Turn);
                    picks[count++] = new Move(channels[to].Owner, to);
                }
                else
                {
                    awake[word] &= ~(1UL << number);
                }
            }
        }

        return count;
    }

    /// <summary>Of the picks that fall on one input link's buffers, keeps one, in rotation. A source is alone at its link.</summary>
    [MethodImpl(Fabric.HotLoop)]
    private Span<Move> ShareInputs(Span<Move> picked)
    {
        var (channels, links, firstSource, kept) = (Channels, Links, wiring.FirstSource, 0);
        foreach (var move in picked)
        {
            ref var from = ref channels[move.From];
            links[from.Link].Picked |= Bit(move.From < firstSource, from.Vc);
        }

        foreach (var move in picked)
        {
            ref var from = ref channels[move.From];
            ref var input = ref links[from.Link];
            if (move.From >= firstSource)
            {
                picked[kept++] = move;
            }
            else if (input.Picked != 0 && Link.FirstFrom(input.Picked, input.InputTurn) == from.Vc)
            {
                (input.Picked, input.InputTurn) = (0, (byte)(from.Vc + 1));
                picked[kept++] = move;
            }
        }

        return picked[..kept];
    }

    [MethodImpl(Fabric.HotLoop)]
    private void Send(Span<Move> sent)
    {
        var (firstInjection, firstEjection) = (wiring.RouterChannels, wiring.FirstChannel(wiring.FirstEjection));
        int ejecting = sent.Length;
        while (ejecting > 0 && sent[ejecting - 1].To >= firstEjection)
        {
            ejecting--;
        }

        int injecting = ejecting;
        while (injecting > 0 && sent[injecting - 1].To >= firstInjection)
        {
            injecting--;
        }

        (moveCount, tailCount) = (sent.Length, 0);
        Enter(sent[..injecting], Flits, Heads);
        Enter(sent[injecting..ejecting], InjectedFlits, InjectedHeads);
        Leave(sent[..injecting], credited: true);
        Leave(sent[injecting..ejecting], credited: false);
        Leave(sent[ejecting..], credited: true);
    }

    /// <summary>Puts flits on their links. Each takes a slot at the far end.</summary>
    [MethodImpl(Fabric.HotLoop)]
    private void Enter(ReadOnlySpan<Move> sent, DelayLine<int> flitLine, DelayLine<HeadMove> headLine)
    {
        var (channels, links, slots, headCount) = (Channels, Links, buffer, 0);
        var flits = flitLine.Reserve(sent.Length);
        var heads = headLine.Reserve(sent.Length + 1);
        for (int index = 0; index < sent.Length; index++)
        {
            var move = sent[index];
            ref var to = ref channels[move.To];
            to.Sent++;
            links[to.Link].Room &= ~Bit(++to.Taken >= slots, to.Vc);
            flits[index] = move.To;
            int head = channels[move.From].Head;
            heads[headCount] = new HeadMove(head, move.To);
            headCount += head == None ? 0 : 1;
        }

        flitLine.Commit(sent.Length);
        headLine.Commit(headCount);
    }

    /// <summary>Takes flits out of their buffers, and sends the credits back.</summary>
    [MethodImpl(Fabric.HotLoop)]
    private void Leave(ReadOnlySpan<Move> sent, bool credited)
    {
        var (channels, links, awake, ended, endedCount) = (Channels, Links, active, tails, tailCount);
        var credits = Credits.Reserve(sent.Length);
        for (int index = 0; index < sent.Length; index++)
        {
            var move = sent[index];
            ref var from = ref channels[move.From];
            ref var link = ref links[from.OutLink];
            bool last = --from.Left == 0;
            from.Head = None;
            link.Turn = (byte)(from.OutVc + 1);
            link.Ready &= ~Bit(--from.Arrived == 0 | last, from.OutVc);
            awake[from.OutLink >> 6] &= ~Bit(link.Ready == 0, from.OutLink);
            credits[index] = move.From;
            ended[endedCount] = move;
            endedCount += last ? 1 : 0;
        }

        tailCount = endedCount;
        Credits.Commit(credited ? sent.Length : 0);
    }
}
