using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Nano;

internal static class Samples
{
    public static Design DesignOf(string program, string keys = "", params DesignFile[] files) =>
        files.Aggregate(
            Design.FromText($"{{lab: nano, programFile: p.bitc, {keys}}}").With(DesignFile.FromText("p.bitc", program)), (all, file) => all.With(file));

    public static Design Example(string id) => Catalog.Default.FindExample($"nano/{id}")!.Design;

    public static RunResult Try(Design design, params string[] settings) =>
        new Runner(Catalog.Default).Run(DesignFiles.Of(design), [.. settings.Select(Override.Parse)]).Result;

    /// <summary>A run that has no error, and agrees with the interpreter.</summary>
    public static RunResult Run(Design design, params string[] settings)
    {
        var result = Try(design, settings);
        Assert.True(!result.Failed && result.Number("mismatches") == 0, string.Join('\n', [
            .. result.Diagnostics.Select(each => each.Message), .. settings, .. design.Files.Select(file => Encoding.UTF8.GetString(file.Content))]));
        return result;
    }

    public static RunResult Run(string program, string keys = "") => Run(DesignOf(program, keys));

    public static string Export(Design design, string format) =>
        Encoding.UTF8.GetString(new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: format).Exported!);

    public static int Count(this RunResult result, string metric) => (int)result.Number(metric)!.Value;

    /// <summary>A variable's final values, row by row.</summary>
    public static long[] Cells(this RunResult result, string variable) =>
        [.. result.Tables["grid"].Rows.Where(row => (string)row[0]! == variable).SelectMany(row => (long[])row[2]!)];

    public static Diagnostic Error(this RunResult result) => Assert.Single(result.Diagnostics, each => each.Severity == Severity.Error);
}
