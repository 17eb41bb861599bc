namespace Latticework.Bench;

/// <summary>The largest networks that the lab takes, and what its search saves over one from every node in turn.</summary>
internal sealed class TopologyBenchmark : Benchmark
{
    private const int Bits = 13;

    private static readonly (string What, string Keys)[] Largest =
    [
        ("bit reversal on a cube of 65,536", "size: 65536, permutation: bit-reversal"),
        ("a random permutation on a Beneš network of 65,536", "network: benes, size: 65536, permutation: random"),
        ("every pair of faults in a Beneš network of 32", "network: benes, size: 32, survey: faults"),
        ("distances and a cut of a de Bruijn graph of 65,536", "network: de-bruijn, size: 65536"),
        ("a 128×128 mesh with a fault", "network: mesh, dims: [128, 128], faults: [{node: 5}]"),
    ];

    public override string Name => "topology";

    public override string Help => "The largest staged and graph networks, and all-pairs distances beside a plain breadth-first search.";

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        static RunResult Result(string keys) => Run(Design.FromText($"{{lab: topology, {keys}}}"));

        foreach (var (what, keys) in Largest)
        {
            Print(what, CpuSeconds(() => Result(keys), 1), "s", "goal: a few");
        }

        double mean = 0, plainMean = 0;
        double ours = CpuSeconds(() => mean = Result($"network: de-bruijn, size: {1 << Bits}").Number("meanDistance")!.Value, 1);
        double plain = CpuSeconds(() => plainMean = PlainMeanDistance(1 << Bits), 1);
        string beside = Math.Abs(mean - plainMean) < 1e-9
            ? $"a plain search takes {Values.Rounded(plain, 3)} s for the distances alone"
            : "the results disagree";
        Print("the whole analysis of a de Bruijn graph of 8,192", ours, "s", beside);
        return Task.CompletedTask;
    }

    private static double PlainMeanDistance(int size)
    {
        var (distances, queue) = (new int[size], new Queue<int>());
        long sum = 0;
        for (int source = 0; source < size; source++)
        {
            Array.Fill(distances, -1);
            distances[source] = 0;
            for (queue.Enqueue(source); queue.TryDequeue(out int node); sum += distances[node])
            {
                foreach (int next in (ReadOnlySpan<int>)[(2 * node) & (size - 1), ((2 * node) + 1) & (size - 1), node / 2, (node + size) / 2])
                {
                    if (distances[next] < 0)
                    {
                        distances[next] = distances[node] + 1;
                        queue.Enqueue(next);
                    }
                }
            }
        }

        return sum / (size * (size - 1.0));
    }
}
