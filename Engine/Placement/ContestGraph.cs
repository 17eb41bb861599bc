using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;

namespace Latticework.Engine.Placement;

/// <summary>
/// A benchmark of the ISPD 2020 contest, known by a hash of its graph and by its weights, with the scores in CU.POKer's results table.
/// Those of its two rivals are worked out from their three parts.
/// </summary>
internal sealed record ContestGraph(string Name, ulong Hash, double Wire, double Adapter, double Rows, double Anneal, double Slicing)
{
    public static IReadOnlyList<ContestGraph> All { get; } =
    [
        new("A", 0x0F5302B2C2E8A489, 1, 0, 35810, 40655.5, 36845),
        new("B", 0x080EC41630B73693, 1, 0, 66143.5, 77217, 67962),
        new("C", 0x1A84FF49F0CD95BA, 1, 0, 66920, 92304, 69812),
        new("D", 0x9F67F4C87995A43C, 1, 0, 36434, 47631.5, 40148.5),
        new("E", 0x0F5302B2C2E8A489, 10, 100, 46032, 57793, 52130),
        new("F", 0x080EC41630B73693, 10, 100, 81265, 110478, 93321),
        new("G", 0x1A84FF49F0CD95BA, 10, 100, 99397, 172468, 142884),
        new("H", 0x9F67F4C87995A43C, 10, 100, 55465, 93640, 73740),
        new("I", 0x63EFA5385A49B7C3, 4, 0, 54606, 71608, 56358),
        new("J", 0x7C146E4E0CC990DB, 4, 0, 60164, 95542, 66568),
        new("K", 0x0ED902E2E4DDD589, 4, 0, 1392, 1520, 1896),
        new("L", 0xED964131954ECC50, 4, 0, 1980, 4922, 4904),
        new("M", 0x1FF3FD7450B7A5DB, 4, 0, 2226282, 2396732, 2293602),
        new("N", 0x40B2FF9D19B7A34E, 4, 0, 3404, 5098, 5527),
        new("O", 0x63EFA5385A49B7C3, 40, 400, 82036, 113984, 88384),
        new("P", 0x7C146E4E0CC990DB, 40, 400, 135832, 285301, 217884),
        new("Q", 0x0ED902E2E4DDD589, 40, 400, 9922, 8672, 12958),
        new("R", 0xED964131954ECC50, 40, 400, 26424, 71092, 54532),
        new("S", 0x1FF3FD7450B7A5DB, 400, 400, 3174500, 3925776, 4024750),
        new("T", 0x40B2FF9D19B7A34E, 40, 400, 14042, 27940, 32140),
    ];

    /// <summary>The benchmark that a problem is, whatever its kernels are called and in whichever order they are written.</summary>
    public static ContestGraph? Find(Problem problem)
    {
        static ulong Fold(ulong hash, ulong value) => (hash ^ value) * 0x100000001B3;
        static ulong HashOf(KernelKind kind) => kind.Formals.Aggregate((ulong)kind.Type + 1, (hash, value) => Fold(hash, (ulong)value));
        ulong[] kernels = [.. problem.Graph.Kernels.Select(kernel => HashOf(kernel.Kind))];
        ulong whole = kernels.Concat(problem.Graph.Connections.Select(each => Fold(Fold(kernels[each.Source], 0), kernels[each.Target])))
            .Aggregate((a, b) => a + b);
        return problem is { Width: 633, Height: 633, MemoryLimit: 24576 }
            ? All.FirstOrDefault(each => each.Hash == whole && problem.Weights == new Weights(1, each.Wire, each.Adapter))
            : null;
    }

    public double ScoreOf(Method method) => method switch { Method.Rows => Rows, Method.Anneal => Anneal, _ => Slicing };
}
