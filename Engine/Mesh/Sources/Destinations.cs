using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Topology;

namespace Latticework.Engine.Mesh.Sources;

/// <summary>
/// Where messages go: F(s, d), to be drawn from or summed over. It is an even part, the same for every pair, and a few extras for each source.
/// </summary>
internal sealed class Destinations : IShared
{
    /// <summary>What is drawn when a permutation would send a node to itself, and so no message is created.</summary>
    public const int Nobody = -1;

    private readonly Grid grid;
    private readonly WorkloadSettings workload;
    private readonly int[]? permutation;
    private readonly int[][]? neighbours;

    public Destinations(Grid grid, WorkloadSettings workload)
    {
        (this.grid, this.workload) = (grid, workload);
        permutation = workload.Pattern == Pattern.Uniform ? null : Permutation();
        neighbours = workload.Locality == 0 ? null : Neighbours();
    }

    /// <summary>The part of F that every pair has, a node and itself only with self traffic.</summary>
    public double Even => permutation is null ? Math.Max(0, 1 - workload.HotFraction - workload.Locality) / Candidates : 0;

    /// <summary>How many nodes a uniform draw chooses among.</summary>
    public int Candidates => workload.SelfTraffic ? grid.Nodes : grid.Nodes - 1;

    public bool HasExtras => permutation is not null || workload.HotFraction + workload.Locality > 0;

    /// <summary>Whether every draw of every node gives a message.</summary>
    public bool AllSend => permutation is null || Enumerable.Range(0, grid.Nodes).All(source => permutation[source] != Nobody || PatternShare(source) < 1e-12);

    public int Draw(int source, ref Rng random)
    {
        double lot = workload.HotFraction + workload.Locality > 0 ? random.NextDouble() : 1;
        if (lot < workload.HotFraction && SendsToHot(source))
        {
            return workload.HotNode;
        }

        if (lot >= workload.HotFraction && lot < workload.HotFraction + workload.Locality)
        {
            return neighbours![source][random.Next(neighbours[source].Length)];
        }

        if (permutation is not null)
        {
            return permutation[source];
        }

        int drawn = random.Next(Candidates);
        return drawn >= source && !workload.SelfTraffic ? drawn + 1 : drawn;
    }

    /// <summary>What a source's row of F has beyond the even part. A destination may come more than once.</summary>
    public IEnumerable<(int Destination, double Share)> Extras(int source)
    {
        if (workload.HotFraction > 0 && SendsToHot(source))
        {
            yield return (workload.HotNode, workload.HotFraction);
        }

        foreach (int neighbour in neighbours?[source] ?? [])
        {
            yield return (neighbour, workload.Locality / neighbours![source].Length);
        }

        if (permutation is not null && permutation[source] != Nobody)
        {
            yield return (permutation[source], PatternShare(source));
        }

        for (int other = 0; permutation is null && workload.HotFraction > 0 && !SendsToHot(source) && other < grid.Nodes; other++)
        {
            yield return (other, other == source ? 0 : workload.HotFraction / Candidates);
        }
    }

    /// <summary>F(source, ·).</summary>
    public double[] Row(int source)
    {
        var row = new double[grid.Nodes];
        Array.Fill(row, Even);
        row[source] = workload.SelfTraffic ? Even : 0;
        foreach (var (destination, share) in Extras(source))
        {
            row[destination] += share;
        }

        return row;
    }

    private bool SendsToHot(int source) => source != workload.HotNode || workload.SelfTraffic;

    private double PatternShare(int source) => Math.Max(0, 1 - workload.Locality - (SendsToHot(source) ? workload.HotFraction : 0));

    /// <summary>On both sides, even where links run one way.</summary>
    private int[][] Neighbours() =>
    [
        .. Enumerable.Range(0, grid.Nodes).Select(node => Enumerable.Range(0, 2 * grid.Dimensions)
            .Select(side => grid.Neighbour(node, side / 2, side % 2 == 0 ? 1 : -1)).Where(neighbour => neighbour >= 0).Distinct().ToArray()),
    ];

    private int[] Permutation()
    {
        var bits = new MultistageWiring(MultistageTopology.Omega, 2, int.Log2(grid.Nodes));
        int half = grid.Stride(grid.Dimensions / 2);
        int InEachDimension(int node, Func<int, int, int> moved) =>
            Enumerable.Range(0, grid.Dimensions).Sum(dimension => moved(grid.Coordinate(node, dimension), grid.Length(dimension)) * grid.Stride(dimension));
        int Image(int node) => workload.Pattern switch
        {
            Pattern.Transpose => (node % half * half) + (node / half),
            Pattern.Complement => grid.Nodes - 1 - node,
            Pattern.BitReverse => bits.Reverse(node),
            Pattern.Shuffle => bits.RotateLeft(node),
            Pattern.Tornado => InEachDimension(node, (at, length) => (at + ((length + 1) / 2) - 1) % length),
            _ => InEachDimension(node, (at, length) => (at + 1) % length),
        };

        return [.. Enumerable.Range(0, grid.Nodes).Select(node => Image(node) is var image && (image != node || workload.SelfTraffic) ? image : Nobody)];
    }
}
