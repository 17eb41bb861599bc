using System.Runtime.InteropServices;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>Routers whose buffers never fill. Nothing blocks, so a link is a queue of whole messages, and a head books its place on arriving.</summary>
internal sealed class UnboundedFabric(Routes routes, long seed) : Fabric(routes, seed)
{
    private const int MostFlitsJournalled = 64;

    private readonly Delays delays = routes.Network.Delays;

    /// <summary>By link, the first cycle that is not booked, and how many are.</summary>
    private readonly long[] bookedUntil = new long[routes.Wiring.Links];
    private readonly long[] booked = new long[routes.Wiring.Links];

    /// <summary>Heads, each with its router, by the cycle in which they are ready for their next link.</summary>
    private readonly PriorityQueue<(int Message, int Node), long> heads = new();
    private readonly PriorityQueue<int, long> tails = new();
    private readonly List<(int Message, int Node)> ready = [];
    private readonly List<int> delivered = [];

    public override bool IsStill => CountMessages() == 0;

    public override long CountMessages() => heads.Count + tails.Count;

    public override long SentOn(int channel, long now) => booked[channel] - Backlog(channel, now);

    /// <summary>The flits that a link has yet to send.</summary>
    public long Backlog(int link, long now) => Math.Max(0, bookedUntil[link] - now);

    public override ReadOnlySpan<int> Deliveries(long now)
    {
        delivered.Clear();
        while (tails.TryPeek(out _, out long due) && due <= now)
        {
            delivered.Add(tails.Dequeue());
        }

        return CollectionsMarshal.AsSpan(delivered);
    }

    public override void Advance(long now)
    {
        ready.Clear();
        while (heads.TryPeek(out _, out long due) && due <= now)
        {
            ready.Add(heads.Dequeue());
        }

        random.Shuffle(CollectionsMarshal.AsSpan(ready));
        foreach (var (message, node) in ready)
        {
            int link = Routes.Only(node, Messages[message]).Link;
            long start = Book(link, message, now);
            if (link >= Wiring.FirstEjection)
            {
                tails.Enqueue(message, start + Messages[message].Length + delays.Switch);
            }
            else
            {
                NoteHop(message, link);
                heads.Enqueue((message, Wiring.EndOf(link)), start + delays.Switch + delays.Link + delays.Route + delays.Allocate);
            }
        }
    }

    protected override void Enqueue(int message, int injectionLink)
    {
        ref var body = ref Messages[message];
        long start = Book(injectionLink, message, body.Created);
        body.SourceWait = (int)Math.Min(int.MaxValue, start - body.Created);
        heads.Enqueue((message, body.Source), start + delays.Inject + delays.Route + delays.Allocate);
    }

    /// <returns>The cycle in which the head is sent.</returns>
    private long Book(int link, int message, long now)
    {
        long start = Math.Max(now, bookedUntil[link]);
        int length = Messages[message].Length;
        bookedUntil[link] = start + length;
        booked[link] += length;
        for (int flit = 0; Journal is not null && flit < Math.Min(length, MostFlitsJournalled); flit++)
        {
            Journal.Add(new Sending(start + flit, Journal.WormOf(message, Messages[message]), flit, link));
        }

        return start;
    }
}
