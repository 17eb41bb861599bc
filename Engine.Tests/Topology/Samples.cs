using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Topology;

internal static class Samples
{
    public static Gen<int[]> Permutation(int size) => Gen.Shuffle(Enumerable.Range(0, size).ToArray());

    public static string Listed<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";

    public static Design Of(string keys) => Design.FromText($"{{lab: topology, {keys}}}");

    public static RunResult Attempt(Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;

    public static RunResult Result(Design design)
    {
        var result = Attempt(design);
        Assert.False(result.Failed, result.Diagnostics.LastOrDefault()?.Message);
        return result;
    }

    public static RunResult Result(string keys) => Result(Of(keys));

    public static List<T> Column<T>(this RunResult result, string table, string column) => [.. result.Tables[table].Column(column).Cast<T>()];
}
