using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology;

/// <summary>The nodes of a mesh or a torus, numbered x + X·y + X·Y·z and so on. A step is +1 (up) or −1 (down) in one dimension.</summary>
internal sealed class Grid : IShared
{
    private readonly int[] lengths;
    private readonly int[] strides;

    public Grid(int[] lengths, bool wraps)
    {
        (this.lengths, Wraps) = (lengths, wraps);
        strides = new int[lengths.Length + 1];
        strides[0] = 1;
        for (int dimension = 0; dimension < lengths.Length; dimension++)
        {
            strides[dimension + 1] = strides[dimension] * lengths[dimension];
        }
    }

    public bool Wraps { get; }

    public int Dimensions => lengths.Length;

    public int Nodes => strides[^1];

    public IReadOnlyList<int> Lengths => lengths;

    public int Length(int dimension) => lengths[dimension];

    public int Stride(int dimension) => strides[dimension];

    public int Coordinate(int node, int dimension) => node / strides[dimension] % lengths[dimension];

    /// <summary>−1 past the edge of a mesh.</summary>
    public int Neighbour(int node, int dimension, int step)
    {
        int from = Coordinate(node, dimension);
        int to = Wraps ? (from + step + lengths[dimension]) % lengths[dimension] : from + step;
        return to < 0 || to >= lengths[dimension] ? -1 : node + ((to - from) * strides[dimension]);
    }

    /// <summary>The steps of the shorter way between two coordinates, negative for down. Where both ways round are as long, it is the way up.</summary>
    public int Offset(int dimension, int from, int to)
    {
        int up = to >= from || !Wraps ? to - from : to - from + lengths[dimension];
        return Wraps && 2 * up > lengths[dimension] ? up - lengths[dimension] : up;
    }

    /// <summary>The steps of the shorter way between two nodes, in one dimension.</summary>
    public int OffsetBetween(int node, int destination, int dimension) => Offset(dimension, Coordinate(node, dimension), Coordinate(destination, dimension));

    /// <summary>The next node of the route that finishes the lowest dimension first.</summary>
    public int Toward(int node, int destination)
    {
        for (int dimension = 0; dimension < lengths.Length; dimension++)
        {
            if (OffsetBetween(node, destination, dimension) is var offset and not 0)
            {
                return Neighbour(node, dimension, Math.Sign(offset));
            }
        }

        return node;
    }

    public int Distance(int node, int destination)
    {
        int distance = 0;
        for (int dimension = 0; dimension < lengths.Length; dimension++)
        {
            distance += Math.Abs(OffsetBetween(node, destination, dimension));
        }

        return distance;
    }
}
