using CsCheck;
using Latticework.Engine.Barrier;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Barrier;

internal static class Samples
{
    /// <summary>Keys for a random embedding of up to 7 processors and 9 barriers, with exact times.</summary>
    public static Gen<string> Small { get; } = Gen.Int[2, 7].SelectMany(processors =>
        Gen.Select(Gen.Int[0, processors - 1].Array[2, 3].Where(across => across.Distinct().Count() == across.Length), Gen.Int[0, 9].Array[3])
            .Array[0, 9]
            .Select(barriers => $"processors: {processors}, barriers: ["
                + string.Join(", ", barriers.Select(each =>
                    $"{{across: [{string.Join(", ", each.Item1)}], time: [{string.Join(", ", each.Item2.Take(each.Item1.Length))}]}}")) + "]"));

    public static Design Of(string keys) => Design.FromText($"{{lab: barrier, {keys}}}");

    public static RunResult Result(Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;

    public static RunResult Result(string keys) => Result(Of(keys));

    public static BarrierPlan Plan(string keys) => (BarrierPlan)Reading.Of(Catalog.Default, DesignFiles.Of(Of(keys)), [], Budget.Unlimited).Plan;

    public static string Column(this RunResult result, string table, string column) =>
        string.Join(" | ", result.Tables[table].Column(column).Select(Values.Exact));
}
