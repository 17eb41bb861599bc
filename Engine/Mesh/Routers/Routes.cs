using System.Numerics;
using System.Runtime.CompilerServices;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>Channels of one link that a head may ask for, a bit each.</summary>
/// <param name="Empty">Only those whose buffers have no slot taken will do.</param>
/// <param name="Escape">It is asked for only if the options before it have nothing.</param>
internal readonly record struct Option(int Link, ulong Channels, bool Empty, bool Escape = false);

/// <summary>The routing functions. A node's coordinates are packed into bit fields, so that one XOR shows the dimensions that are left.</summary>
internal sealed class Routes : IShared
{
    public const int MostOptions = MeshKeys.MostDimensions + 1;

    private readonly uint[] packed;
    private readonly int[] shifts;
    private readonly uint[] fields;
    private readonly byte[] dimensionOfBit = new byte[32];
    private readonly ulong allChannels;
    private readonly ulong lowClass;
    private readonly bool whenEmpty;

    public Routes(NetworkSettings network)
    {
        (Network, Wiring, whenEmpty) = (network, new Wiring(network), network.Reuse == Reuse.WhenEmpty);
        (allChannels, lowClass) = (ulong.MaxValue >> (64 - network.Vcs), (1UL << (network.Vcs / 2)) - 1);
        var grid = network.Grid;
        (packed, shifts, fields) = (new uint[grid.Nodes], new int[grid.Dimensions], new uint[grid.Dimensions]);
        for (int dimension = 0, shift = 0; dimension < grid.Dimensions; dimension++)
        {
            int width = int.Log2(grid.Length(dimension) - 1) + 1;
            (shifts[dimension], fields[dimension]) = (shift, (1u << width) - 1);
            dimensionOfBit.AsSpan(shift, width).Fill((byte)dimension);
            for (int node = 0; node < packed.Length; node++)
            {
                packed[node] |= (uint)grid.Coordinate(node, dimension) << shift;
            }

            shift += width;
        }
    }

    public NetworkSettings Network { get; }

    public Wiring Wiring { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Coordinate(int node, int dimension) => (int)((packed[node] >> shifts[dimension]) & fields[dimension]);

    /// <summary>The steps from one node to another in a dimension, negative for down. On a tie it is the way up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(int node, int destination, int dimension)
    {
        var (from, to) = (Coordinate(node, dimension), Coordinate(destination, dimension));
        return Network.OneWay ? to - from - (to > from ? Network.Grid.Length(dimension) : 0) : Network.Grid.Offset(dimension, from, to);
    }

    /// <summary>Whether the way down is as short as this way up.</summary>
    public bool IsTie(int offset, int dimension) => Network.Grid.Wraps && 2 * offset == Network.Grid.Length(dimension);

    public int Hops(int source, int destination)
    {
        int hops = 0;
        for (int dimension = 0; dimension < shifts.Length; dimension++)
        {
            hops += Math.Abs(Offset(source, destination, dimension));
        }

        return hops;
    }

    /// <summary>Settles, once for each dimension, which way round a new message goes, and its class where that holds all the way.</summary>
    public void Prepare(ref Message message, ref Rng random)
    {
        ulong coins = Network.Grid.Wraps ? random.NextUInt64() : 0;
        for (int dimension = 0; dimension < shifts.Length; dimension++, coins >>= 2)
        {
            int offset = Offset(message.Source, message.Destination, dimension);
            bool down = offset < 0 || (IsTie(offset, dimension) && (coins & 1) == 1);
            var (from, to) = (Coordinate(message.Source, dimension), Coordinate(message.Destination, dimension));
            int middle = (Network.Grid.Length(dimension) - 1) / 2;
            bool crossesWrap = down == (from < to), crossesMiddle = (from <= middle) != (to <= middle);
            bool high = crossesWrap || (Network.Policy == ChannelPolicy.Balanced && !crossesMiddle && (coins & 2) == 2);
            message.Down |= (ushort)((down ? 1 : 0) << dimension);
            message.Classes |= (ushort)((high ? 1 : 0) << dimension);
        }
    }

    /// <summary>The dimension that an ordered route takes next, from a node that is not its destination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextDimension(int node, int destination)
    {
        uint left = packed[node] ^ packed[destination];
        return dimensionOfBit[Network.Routing == Routing.Xy ? BitOperations.TrailingZeroCount(left) : BitOperations.Log2(left)];
    }

    public int ClassOf(int node, in Message message, int dimension) => Network.Policy switch
    {
        ChannelPolicy.Any => 0,
        ChannelPolicy.DallySeitz => Coordinate(message.Destination, dimension) > Coordinate(node, dimension) ? 1 : 0,
        _ => (message.Classes >> dimension) & 1,
    };

    public int InjectionLink(in Message message)
    {
        if (Network.Injection == Injection.Single || message.Source == message.Destination)
        {
            return Wiring.Injection(message.Source, Network.InjectionLinks - 1);
        }

        int dimension = NextDimension(message.Source, message.Destination);
        return Wiring.Injection(message.Source, (Useful(0, message, dimension) * Network.Classes) + ClassOf(message.Source, message, dimension));
    }

    /// <summary>All that a head may ask for at its destination, or anywhere under an ordered routing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Option Only(int node, in Message message)
    {
        if (node == message.Destination)
        {
            return new Option(Wiring.Ejection(node), ulong.MaxValue, Empty: false);
        }

        int dimension = NextDimension(node, message.Destination);
        ulong channels = Network.Policy == ChannelPolicy.Any ? allChannels : ClassOf(node, message, dimension) == 0 ? lowClass : allChannels & ~lowClass;
        return new Option(Useful(node, message, dimension), channels, whenEmpty);
    }

    /// <summary>What a head may ask for under any routing.</summary>
    /// <param name="options">Room for <see cref="MostOptions"/>.</param>
    public Span<Option> Options(int node, in Message message, Span<Option> options)
    {
        if (Network.IsOrdered || node == message.Destination)
        {
            options[0] = Only(node, message);
            return options[..1];
        }

        bool adaptive = Network.Routing == Routing.Adaptive;
        ulong channels = adaptive ? allChannels >> Network.Classes << Network.Classes : allChannels;
        int count = 0;
        for (int allowed = Allowed(node, message); allowed != 0; allowed &= allowed - 1)
        {
            options[count++] = new Option(Useful(node, message, BitOperations.TrailingZeroCount(allowed)), channels, adaptive || whenEmpty);
        }

        if (adaptive)
        {
            int dimension = NextDimension(node, message.Destination);
            options[count++] = new Option(Useful(node, message, dimension), 1UL << ClassOf(node, message, dimension), whenEmpty, Escape: true);
        }

        return options[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Useful(int node, in Message message, int dimension) => Wiring.Link(node, dimension, ((message.Down >> dimension) & 1) == 1);

    /// <summary>A bit for each dimension whose useful link the routing allows.</summary>
    private int Allowed(int node, in Message message)
    {
        const int X = 1, Y = 2;

        int left = 0;
        for (uint bits = packed[node] ^ packed[message.Destination]; bits != 0; bits &= bits - 1)
        {
            left |= 1 << dimensionOfBit[BitOperations.TrailingZeroCount(bits)];
        }

        var (down, column, last) = (left & message.Down, Coordinate(node, 0), Coordinate(message.Destination, 0));
        return Network.Routing switch
        {
            Routing.WestFirst when (down & X) != 0 => X,
            Routing.NegativeFirst when down != 0 => down,
            Routing.OddEven when left == (X | Y) && (down & X) != 0 => column % 2 == 0 ? X | Y : X,
            Routing.OddEven when left == (X | Y) =>
                (column % 2 == 1 || column == Coordinate(message.Source, 0) ? Y : 0) | (last % 2 == 0 && last == column + 1 ? 0 : X),
            _ => left,
        };
    }
}
