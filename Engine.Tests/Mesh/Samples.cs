using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Tests.Mesh;

internal static class Samples
{
    public static Design Of(string keys) => Design.FromText($"{{lab: mesh, {keys}}}");

    public static RunResult Attempt(Design design, params Override[] overrides) => new Runner(Catalog.Default).Run(DesignFiles.Of(design), overrides).Result;

    public static RunResult Result(Design design)
    {
        var result = Attempt(design);
        Assert.False(result.Failed, result.Diagnostics.LastOrDefault()?.Message);
        return result;
    }

    public static RunResult Result(string keys) => Result(Of(keys));

    /// <summary>The key that gives these messages.</summary>
    public static string Traced(IEnumerable<TraceLine> lines) => $"trace: {YamlScalar.Write(string.Concat(lines.Select(Trace.Written)))}";

    public static List<T> Column<T>(this RunResult result, string table, string column) => [.. result.Tables[table].Column(column).Cast<T>()];

    public static void Near(this RunResult result, string metric, double expected, double share) =>
        Assert.InRange(result.Number(metric)!.Value, expected * (1 - share), expected * (1 + share));
}
