using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Tests.Placement;

/// <summary>Designs from a graph and a solution whose lines are parted by '|'.</summary>
internal static class Networks
{
    public static Design Design(string graph, string keys = "", string? solution = null)
    {
        var design = Contracts.Design.FromText($"{{lab: placement, graphFile: g.kgraph, {(solution is null ? "" : "solutionFile: s.paint, ")}{keys}}}")
            .With(DesignFile.FromText("g.kgraph", graph.Replace('|', '\n')));
        return solution is null ? design : design.With(DesignFile.FromText("s.paint", solution.Replace('|', '\n')));
    }

    public static RunResult Run(Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;

    public static RunResult Run(string graph, string keys = "", string? solution = null) => Run(Design(graph, keys, solution));

    public static RunResult ResNet(string keys) => Run(Contracts.Design.FromText($"{{lab: placement, {keys}}}"));

    public static string Export(Design design, string format) =>
        System.Text.Encoding.UTF8.GetString(new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: format).Exported!);

    public static KernelKind RandomKind(ref Rng random) => (KernelType)random.Next(3) is var type and not KernelType.Conv
        ? new KernelKind(type, 1 + random.Next(20), 1 + random.Next(20), 4 + (4 * random.Next(6)))
        : new KernelKind(
            KernelType.Conv, 1 + random.Next(20), 1 + random.Next(20), 1 + random.Next(30), 1 + random.Next(30), 1 + random.Next(3), 1 + random.Next(3),
            1 + random.Next(3), 1);

    /// <summary>Small kernels with forks, repeated connections and separate pieces, on an oblong fabric.</summary>
    public static Problem RandomProblem(int seed, int mostKernels)
    {
        var random = new Rng(seed);
        var (kernels, connections) = (new Kernel[1 + random.Next(mostKernels)], new List<Connection>());
        for (int kernel = 0; kernel < kernels.Length; kernel++)
        {
            kernels[kernel] = new Kernel($"k{kernel}", RandomKind(ref random));
            for (int sources = kernel == 0 ? 0 : random.Next(3); sources > 0; sources--)
            {
                connections.Add(new Connection(random.Next(kernel), kernel));
            }
        }

        return new Problem(
            new KernelGraph(kernels, [.. connections]), 20 + random.Next(50), 20 + random.Next(50), 150 << random.Next(6),
            new Weights(random.Next(4) == 0 ? 0 : 1, 4 * random.Next(3), 30 * random.Next(2)));
    }
}
