using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Bench;

internal sealed class MetaStateBenchmark : Benchmark
{
    private const string Fibonacci = "int fib(int n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); } int main() { return fib(27); }";

    public override string Name => "metastate";

    public override string Help => "Every example from text to result, a long run, a large program, and refusing an automaton that explodes.";

    /// <summary>A program of three states for each of its tests, and one more.</summary>
    public static Design Branching(int tests) => Of(Repeated(tests, test => $"if (x < {test}) x += y * 3; else y ^= x;"), "maxDepth: 2");

    public override Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        foreach (var example in Catalog.Default.Find("metastate")!.Examples)
        {
            Print($"{example.Id}: compiled, run and checked", 1000 * CpuSeconds(() => Run(example.Design)), "ms", "goal: 1,000");
        }

        static double Rate(Design design) => Run(design).Number("statesIssued")!.Value / CpuSeconds(() => Run(design)) / 1e6;

        double plain = Rate(Of(Fibonacci, "maxDepth: 0"));
        Print("fib(27) at depth 4, with its check", Rate(Of(Fibonacci, "maxDepth: 4")), "million states/s", $"at depth 0: {Values.Rounded(plain, 3)}");
        var large = Branching(5000);
        Print("15,001 states at depth 2", CpuSeconds(() => Run(large)), "s", "the limit is 20,000 states");
        var exploding = DesignFiles.Of(Of(Repeated(5000, test => $"while (x < {test}) x++;"), "mode: simd"));
        Print("Refusing 5,000 loops in simd mode", CpuSeconds(() => new Runner(Catalog.Default).Run(exploding)), "s", "goal: 1");
        return Task.CompletedTask;
    }

    private static Design Of(string source, string keys) =>
        Design.FromText($"{{lab: metastate, programFile: p.c, {keys}}}").With(DesignFile.FromText("p.c", source));

    private static string Repeated(int lines, Func<int, string> line) =>
        $"int x, y; int main() {{ {string.Join('\n', Enumerable.Range(0, lines).Select(line))} }}";
}
