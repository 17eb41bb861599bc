using System.Numerics;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>Counts the ordered pairs of processors at each distance, from 0 to the diameter. All counts are exact.</summary>
internal static class Distances
{
    public static long[] Of(GraphNetwork network, GraphFaults faults, Budget budget)
    {
        long[] pairs = faults.Any ? Search(faults.Working, network.Processors, faults.WorkingProcessors.Select(processor => (processor, 1)), budget)
            : network.Pairs is { } formula ? formula()
            : Search(network.Graph, network.Processors, Enumerable.Range(0, network.Processors).CountBy(network.Representative).Select(Deconstructed), budget);
        return pairs[..(Math.Max(0, Array.FindLastIndex(pairs, count => count > 0)) + 1)];
    }

    /// <summary>The dimensions' distances add, so their counts convolve.</summary>
    public static long[] OfGrid(Grid grid)
    {
        long[] pairs = [1];
        for (int dimension = 0; dimension < grid.Dimensions; dimension++)
        {
            int length = grid.Length(dimension);
            var along = new long[length];
            for (int gap = 0; gap < length; gap++)
            {
                along[Math.Abs(grid.Offset(dimension, 0, gap))] += gap == 0 ? length : 2 * (length - gap);
            }

            pairs = Convolve(pairs, along);
        }

        return pairs;
    }

    /// <summary>An incomplete hypercube is a row of whole subcubes, one for each bit of its size, and its distances are still Hamming's.</summary>
    public static long[] OfHypercube(int size)
    {
        var cubes = Enumerable.Range(0, 17).Where(order => ((size >> order) & 1) == 1).Select(order => (Order: order, First: size & -(2 << order))).ToList();
        var pairs = new long[18];
        foreach (var (one, other) in cubes.SelectMany(one => cubes.Select(other => (one, other))))
        {
            int free = Math.Max(one.Order, other.Order);
            int apart = BitOperations.PopCount((uint)(one.First ^ other.First) >> free);
            long ways = 1L << Math.Min(one.Order, other.Order);
            for (int differing = 0; differing <= free; differing++)
            {
                pairs[apart + differing] += ways;
                ways = ways * (free - differing) / (differing + 1);
            }
        }

        return pairs;
    }

    /// <summary>Joins each subtree to its parent, from the leaves up, and counts the pairs that meet there.</summary>
    public static long[] OfTree(int size, int radix)
    {
        long[][] atDepth = [.. Enumerable.Range(0, size).Select(_ => new long[] { 1 })];
        long[] pairs = [size];
        for (int node = size - 1; node > 0; node--)
        {
            long[] below = [0, .. atDepth[node]];
            ref long[] parent = ref atDepth[(node - 1) / radix];
            pairs = Add(pairs, Convolve(parent, below), 2);
            parent = Add(parent, below, 1);
        }

        return pairs;
    }

    private static (int Source, int Weight) Deconstructed(KeyValuePair<int, int> counted) => (counted.Key, counted.Value);

    /// <param name="sources">Each with the number of processors that it stands for.</param>
    private static long[] Search(Graph graph, int processors, IEnumerable<(int Source, int Weight)> sources, Budget budget)
    {
        var batches = sources.GroupBy(each => each.Weight, each => each.Source)
            .SelectMany(alike => alike.Chunk(Wavefront.Lanes).Select(batch => (Sources: batch, Weight: alike.Key)))
            .ToList();
        var wavefront = new Wavefront(graph, processors);
        long[] pairs = [0];
        foreach (var (done, batch) in batches.Index())
        {
            budget.Report((double)done / batches.Count);
            pairs = Add(pairs, [.. wavefront.Spread(batch.Sources, keepDistances: false)], batch.Weight);
        }

        return pairs;
    }

    private static long[] Add(long[] sum, long[] terms, int weight)
    {
        Array.Resize(ref sum, Math.Max(sum.Length, terms.Length));
        for (int index = 0; index < terms.Length; index++)
        {
            sum[index] += weight * terms[index];
        }

        return sum;
    }

    private static long[] Convolve(long[] first, long[] second)
    {
        var product = new long[first.Length + second.Length - 1];
        for (int one = 0; one < first.Length; one++)
        {
            for (int other = 0; other < second.Length; other++)
            {
                product[one + other] += first[one] * second[other];
            }
        }

        return product;
    }
}
