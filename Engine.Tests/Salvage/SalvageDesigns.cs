using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Salvage;

/// <summary>Runs salvage designs as a user would.</summary>
internal static class SalvageDesigns
{
    public static Design With(string keys, byte[]? file = null) => file is null
        ? Design.FromText($"{{lab: salvage, {keys}}}")
        : Design.FromText($"{{lab: salvage, mapFile: map, {keys}}}").With(new DesignFile("map", file));

    public static string Inline(string key, string text) => $"{key}: {YamlScalar.Write(text)}";

    public static Outcome Attempt(Design design, string? export = null) => new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: export);

    public static RunResult Solve(string keys, byte[]? file = null)
    {
        var result = Attempt(With(keys, file)).Result;
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        return result;
    }

    public static Diagnostic Refusal(string keys, byte[]? file = null) =>
        Assert.Single(Attempt(With(keys, file)).Result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);

    public static int Count(this RunResult result, string metric) => (int)result.Number(metric)!.Value;
}
