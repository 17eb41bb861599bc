namespace Latticework.Engine.Mesh.Routers;

/// <summary>A flit's being sent on a channel.</summary>
/// <param name="Worm">See <see cref="Journal.WormOf"/>.</param>
internal readonly record struct Sending(long Cycle, long Worm, int Flit, int Channel);

/// <summary>The latest sendings of a watched run, from which a message's path and its space-time diagram are drawn.</summary>
internal sealed class Journal
{
    private const int Capacity = 1 << 15;
    private const int StampBits = 8;

    private readonly Sending[] ring = new Sending[Capacity];
    private long written;

    public IReadOnlyList<Sending> Recent => new ArraySegment<Sending>(ring, 0, (int)Math.Min(written, Capacity));

    /// <summary>Tells a message from those that had its number shortly before, in 33 bits.</summary>
    public static long WormOf(int number, in Message message) => ((long)number << StampBits) + (message.Created & ((1 << StampBits) - 1));

    public static int NumberOf(long worm) => (int)(worm >> StampBits);

    public void Add(Sending sending) => ring[written++ % Capacity] = sending;
}
