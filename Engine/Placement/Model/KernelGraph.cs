using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Placement.Model;

/// <param name="Span">Where a graph's text defines it.</param>
internal sealed record Kernel(string Name, KernelKind Kind, SourceSpan? Span = null);

/// <summary>Between kernels, by their places in the graph's list.</summary>
internal readonly record struct Connection(int Source, int Target);

/// <summary>A network: kernels in the order of their definitions, and connections that close no cycle.</summary>
internal sealed class KernelGraph
{
    public const int MostKernels = 5000;
    public const int MostConnections = 20_000;
    public const int LargestArgument = 1_000_000;

    /// <param name="spans">Where each connection is written, for the error about a cycle.</param>
    public KernelGraph(Kernel[] kernels, Connection[] connections, IReadOnlyList<SourceSpan>? spans = null)
    {
        (Kernels, Connections) = (kernels, connections);
        var sources = connections.ToLookup(each => each.Target, each => each.Source);
        var targets = connections.ToLookup(each => each.Source, each => each.Target);
        Sources = [.. kernels.Select((_, kernel) => sources[kernel].ToArray())];
        Targets = [.. kernels.Select((_, kernel) => targets[kernel].ToArray())];
        Neighbours = [.. Sources.Zip(Targets, (before, after) => before.Concat(after).ToArray())];
        Kinds = [.. kernels.Select(kernel => kernel.Kind).Distinct()];
        var numbers = Kinds.Index().ToDictionary(each => each.Item, each => each.Index);
        KindOf = [.. kernels.Select(kernel => numbers[kernel.Kind])];
        Order = DepthFirst(spans);
        Positions = Precedence.Ranks(Order);
    }

    public Kernel[] Kernels { get; }

    public Connection[] Connections { get; }

    public int Count => Kernels.Length;

    /// <summary>By kernel, the far end of each connection that arrives.</summary>
    public int[][] Sources { get; }

    public int[][] Targets { get; }

    public int[][] Neighbours { get; }

    /// <summary>Each kind once.</summary>
    public KernelKind[] Kinds { get; }

    /// <summary>By kernel, an index into <see cref="Kinds"/>.</summary>
    public int[] KindOf { get; }

    /// <summary>The kernels in depth-first topological order.</summary>
    public int[] Order { get; }

    /// <summary>By kernel, its place in <see cref="Order"/>.</summary>
    public int[] Positions { get; }

    /// <summary>A chain of stages, each a block that halves the image and then blocks that keep its size.</summary>
    public static KernelGraph ResNet(IEnumerable<int> counts)
    {
        Kernel[] kernels =
        [
            .. counts.SelectMany((count, stage) => Enumerable.Repeat(new KernelKind(KernelType.Dblock, 56 >> stage, 56 >> stage, 256 << stage), count - 1)
                    .Prepend(new KernelKind(KernelType.Cblock, 112 >> stage, 112 >> stage, 256 << stage)))
                .Select((kind, index) => new Kernel($"k{index + 1}", kind)),
        ];
        return new KernelGraph(kernels, [.. Enumerable.Range(1, kernels.Length - 1).Select(target => new Connection(target - 1, target))]);
    }

    private int[] DepthFirst(IReadOnlyList<SourceSpan>? spans)
    {
        int[] waiting = [.. Sources.Select(sources => sources.Length)];
        var ready = new Stack<int>(Enumerable.Range(0, Count).Where(kernel => waiting[kernel] == 0).Reverse());
        var order = new List<int>();
        while (ready.TryPop(out int kernel))
        {
            order.Add(kernel);
            Array.ForEach(Targets[kernel], target => waiting[target]--);
            foreach (int target in Targets[kernel].Distinct().Where(target => waiting[target] == 0).Reverse())
            {
                ready.Push(target);
            }
        }

        return order.Count == Count ? [.. order] : throw Cycle(waiting, spans);
    }

    private DesignException Cycle(int[] waiting, IReadOnlyList<SourceSpan>? spans)
    {
        const int MostNamed = 8;
        var cycle = Precedence.Cycle(Sources, waiting).ToList();
        cycle.Add(cycle[0]);
        var links = cycle.Zip(cycle.Skip(1), (source, target) => new Connection(source, target)).ToHashSet();
        string names = string.Join(" -> ", cycle.Take(MostNamed).Select(kernel => Spelling.Quote(Kernels[kernel].Name)));
        return new DesignException(
            $"The connections form a cycle: {names}{(cycle.Count > MostNamed ? " …" : ".")}", spans?[Array.FindLastIndex(Connections, links.Contains)]);
    }
}
