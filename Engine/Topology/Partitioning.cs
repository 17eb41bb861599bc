using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Topology;

/// <param name="Mask">Has a 1 at each free bit.</param>
/// <param name="Fixed">The values of the other bits.</param>
internal sealed record Partition(int Number, string Pattern, int Mask, int Fixed)
{
    public int FreeBits => BitOperations.PopCount((uint)Mask);

    public bool IsFree(int bit) => ((Mask >> bit) & 1) == 1;

    /// <summary>The label that a member reaches when it asks for this one.</summary>
    public int Confine(int label) => (label & Mask) | Fixed;
}

/// <summary>Disjoint subcubes of the labels: of ports in a cube network, and of loops in MAN-YO and Lambda.</summary>
internal sealed class Partitioning
{
    private readonly Partition?[] byLabel;

    private Partitioning(int bits) => byLabel = new Partition?[1 << bits];

    public List<Partition> All { get; } = [];

    public Partition? this[int label] => byLabel[label];

    /// <summary>Null where the design has no partitions.</summary>
    public static Partitioning? Read(Settings settings, int bits)
    {
        if (settings.Get(TopologyKeys.Partitions)?.AsList("partitions") is not { Count: > 0 } patterns)
        {
            return null;
        }

        var partitioning = new Partitioning(bits);
        foreach (var written in patterns)
        {
            string pattern = written.AsText("partitions").ToLowerInvariant();
            if (pattern.Length != bits || pattern.AsSpan().ContainsAnyExcept("01x"))
            {
                throw written.Mismatch("partitions", $"patterns of {bits} characters, each 0, 1 or x");
            }

            int Where(char letter) => pattern.Aggregate(0, (before, each) => (2 * before) + (each == letter ? 1 : 0));
            partitioning.Add(new Partition(partitioning.All.Count, pattern, Where('x'), Where('1')), written);
        }

        return partitioning;
    }

    /// <summary>Refuses a request from outside every partition, and warns of those that cannot leave theirs.</summary>
    /// <param name="reached">Where a source's request for a destination ends up, or null where the source is in no partition.</param>
    public static void Check(Settings settings, Request[] requests, Func<int, int, int?> reached, List<Diagnostic> diagnostics)
    {
        var strays = (
            from request in requests
            from destination in request.Destinations
            let end = reached(request.Source, destination)
                ?? throw settings.Error(TopologyKeys.Partitions, $"{request.Source} sends, but is in none of the 'partitions'.")
            where end != destination
            select (request.Source, Wanted: destination, End: end)).ToList();
        if (strays is [var first, ..])
        {
            string others = strays.Count > 1 ? $" So it is with {strays.Count - 1} more." : "";
            diagnostics.Add(Diagnostic.Warning(
                $"The request from {first.Source} to {first.Wanted} cannot leave its partition, and reaches {first.End}.{others}",
                settings.Span(TopologyKeys.Routes, TopologyKeys.Permutation)));
        }
    }

    /// <param name="size">A partition's ports or processors, from its free bits.</param>
    public void Report(RunResult result, Func<int, int> size)
    {
        var table = result.AddTable("partitions", "pattern", "size", "mask", "straightBits");
        All.ForEach(each => table.Add(
            each.Pattern, size(each.FreeBits), each.Mask, Enumerable.Range(0, each.Pattern.Length).Where(bit => !each.IsFree(bit)).ToArray()));
    }

    private void Add(Partition partition, YamlValue written)
    {
        All.Add(partition);
        int free = 0;
        do
        {
            ref var owner = ref byLabel[partition.Fixed | free];
            owner = owner is null
                ? partition
                : throw written.Error($"The 'partitions' {owner.Pattern} and {partition.Pattern} overlap: both hold {partition.Fixed | free}.");
            free = (free - partition.Mask) & partition.Mask;
        }
        while (free != 0);
    }
}
