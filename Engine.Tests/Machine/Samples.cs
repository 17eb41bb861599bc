using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Machine;

internal static class Samples
{
    public const string Freudenthal = "packetLength: 2, memoryCycle: 4, memoryLatency: 2";

    /// <summary>A design whose program is in a file beside it, so that its lines count from 1.</summary>
    public static Design Of(string keys, string program, string file = "main.c") =>
        Design.FromText($"{{lab: machine, programFile: {file}, {keys}}}").With(DesignFile.FromText(file, program));

    public static RunResult Result(Design design, params Override[] overrides) => new Runner(Catalog.Default).Run(DesignFiles.Of(design), overrides).Result;

    /// <summary>The result of a design that must have no error.</summary>
    public static RunResult Run(string keys, string program, string file = "main.c")
    {
        var result = Result(Of(keys, program, file));
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        return result;
    }

    /// <param name="settings">Each is "key=value".</param>
    public static RunResult Example(string id, params string[] settings) => Result(
        Catalog.Default.FindExample($"machine/{id}")!.Design,
        [new Override("sweep", "{}"), .. settings.Select(setting => setting.Split('=', 2)).Select(pair => new Override(pair[0], pair[1]))]);

    public static double Metric(this RunResult result, string name) => result.Number(name)!.Value;

    /// <summary>The outcome, or the verdict.</summary>
    public static string Ending(this RunResult result) => (string)(result.Metrics.GetValueOrDefault("verdict") ?? result.Metrics["outcome"]);

    public static double[] Words(this RunResult result, string variable, string when = "final")
    {
        var table = result.Tables["variables"];
        return [.. ((object[])table[table.Column("name").ToList().IndexOf(variable), when]!).Select(cell => Values.AsNumber(cell)!.Value)];
    }

    public static double[] Numbers(this RunResult result, string table, string column) =>
        [.. result.Tables[table].Column(column).Select(cell => Values.AsNumber(cell) ?? double.NaN)];
}
