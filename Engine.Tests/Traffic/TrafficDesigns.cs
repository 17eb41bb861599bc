using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Traffic;

/// <summary>Runs a design written as the inside of a flow mapping, so that a case is one line.</summary>
internal static class TrafficDesigns
{
    public static Design Of(string keys, string? trace = null) => trace is null
        ? Design.FromText($"{{lab: traffic, {keys}}}")
        : Design.FromText($"{{lab: traffic, traceFile: refs.txt, {keys}}}").With(DesignFile.FromText("refs.txt", trace));

    public static Outcome Attempt(Design design, string? export = null) => new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: export);

    public static RunResult Run(string keys, string? trace = null)
    {
        var result = Attempt(Of(keys, trace)).Result;
        Assert.False(result.Failed, $"{keys}: {string.Join(' ', result.Diagnostics.Select(diagnostic => diagnostic.Message))}");
        return result;
    }

    public static Diagnostic Error(string keys, string? trace = null) =>
        Assert.Single(Attempt(Of(keys, trace)).Result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);

    public static Reading Read(string keys, string? trace = null) =>
        Reading.Of(Catalog.Default, DesignFiles.Of(Of(keys, trace)), [], Budget.Unlimited);

    public static Exhibit Show(string keys, string? trace = null) => Exhibit.Open(Catalog.Default, Of(keys, trace), null, Budget.Unlimited);

    public static double Metric(this RunResult result, string name) => result.Number(name) ?? throw new KeyNotFoundException($"No metric {name}.");

    public static double[] Numbers(this RunResult result, string table, string column) =>
        [.. result.Tables[table].Column(column).Select(cell => Values.AsNumber(cell) ?? double.NaN)];

    public static void Near(double expected, double actual, double share) => Assert.InRange(actual, expected * (1 - share), expected * (1 + share));
}
