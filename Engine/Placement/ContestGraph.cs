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
        new("B", 0x9C997F10C65F272A, 1, 0, 66143.5, 77217, 67962),
        new("C", 0x80128400D91E7F74, 1, 0, 66920, 92304, 69812),
        new("D", 0x2462E093A92D2A76, 1, 0, 36434, 47631.5, 40148.5),
        new("E", 0x0F5302B2C2E8A489, 10, 100, 46032, 57793, 52130),
        new("F", 0x9C997F10C65F272A, 10, 100, 81265, 110478, 93321),
        new("G", 0x80128400D91E7F74, 10, 100, 99397, 172468, 142884),
        new("H", 0x2462E093A92D2A76, 10, 100, 55465, 93640, 73740),
        new("I", 0x57D5000CA8CA1B92, 4, 0, 54606, 71608, 56358),
        new("J", 0x62710CB0364DED05, 4, 0, 60164, 95542, 66568),
        new("K", 0x0ED902E2E4DDD589, 4, 0, 1392, 1520, 1896),
        new("L", 0x741B8E2DE5B4134E, 4, 0, 1980, 4922, 4904),
        new("M", 0x7749FEBBB3ABD8E8, 4, 0, 2226282, 2396732, 2293602),
        new("N", 0xAF9AED0C959F0E94, 4, 0, 3404, 5098, 5527),
        new("O", 0x57D5000CA8CA1B92, 40, 400, 82036, 113984, 88384),
        new("P", 0x62710CB0364DED05, 40, 400, 135832, 285301, 217884),
        new("Q", 0x0ED902E2E4DDD589, 40, 400, 9922, 8672, 12958),
        new("R", 0x741B8E2DE5B4134E, 40, 400, 26424, 71092, 54532),
        new("S", 0x7749FEBBB3ABD8E8, 400, 400, 3174500, 3925776, 4024750),
        new("T", 0xAF9AED0C959F0E94, 40, 400, 14042, 27940, 32140),
    ];

    /// <summary>The benchmark that a problem is, whatever its kernels are called and in whichever order they are written.</summary>
    public static ContestGraph? Find(Problem problem)
    {
        static ulong Fold(ulong hash, ulong value) => (hash ^ value) * 0x100000001B3;
        ulong[] kernels = [.. problem.Graph.Kernels.Select(each => each.Kind.Formals.Aggregate((ulong)each.Kind.Type + 1, (hash, value) => Fold(hash, (ulong)value)))];
        ulong whole = kernels.Concat(problem.Graph.Connections.Select(each => Fold(Fold(kernels[each.Source], 0), kernels[each.Target]))).Aggregate((a, b) => a + b);
        return problem is { Width: 633, Height: 633, MemoryLimit: 24576 }
            ? All.FirstOrDefault(each => each.Hash == whole && problem.Weights == new Weights(1, each.Wire, each.Adapter))
            : null;
    }

    public double ScoreOf(Method method) => method switch { Method.Rows => Rows, Method.Anneal => Anneal, _ => Slicing };
}
