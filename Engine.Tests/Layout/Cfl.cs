using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Tests.Layout;

/// <summary>Runs scripts as the command line does.</summary>
internal static class Cfl
{
    public static Design DesignOf(string script, params DesignFile[] files) =>
        new("Test", "main.cfl", [DesignFile.FromText("main.cfl", script), .. files]);

    public static RunResult Run(string script, params DesignFile[] files) => Run(DesignOf(script, files));

    public static RunResult Run(Design design, params Override[] overrides)
    {
        var result = new Runner(Catalog.Default).Run(DesignFiles.Of(design), overrides).Result;
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        return result;
    }

    public static LayoutRun Start(string script, params DesignFile[] files) =>
        (LayoutRun)Reading.Of(Catalog.Default, DesignFiles.Of(DesignOf(script, files)), [], Budget.Unlimited).Plan.Start(
            new RunOptions(Budget.Unlimited));

    public static Diagnostic Error(string script, params DesignFile[] files) =>
        Assert.Single(new Runner(Catalog.Default).Run(DesignFiles.Of(DesignOf(script, files))).Result.Diagnostics);

    public static byte[] Export(string script, string format) =>
        new Runner(Catalog.Default).Run(DesignFiles.Of(DesignOf(script)), export: format).Exported!;

    /// <summary>An expression's value as text, after some statements.</summary>
    public static string Value(string expression, string before = "") =>
        Values.Exact(Run($"{before}\nreport(\"it\", {expression}); show(NULL);").Metrics["it"]);

    /// <summary>The result's shapes, as "metal 0 0 4 4", in order.</summary>
    public static string[] Shapes(string script, params DesignFile[] files) => Shapes(Start(script, files).Result);

    public static string[] Shapes(Symbol symbol) =>
    [
        .. Flattening.Shapes(symbol).Select(shape => shape.Polygon is { } polygon
            ? $"{shape.Layer} {string.Join(' ', polygon.Corners.OrderBy(corner => (corner.X, corner.Y)))}"
            : FormattableString.Invariant($"{shape.Layer} {shape.Rect.Left} {shape.Rect.Bottom} {shape.Rect.Right} {shape.Rect.Top}"))
                .Order(StringComparer.Ordinal),
    ];

    public static string[] Rows(this RunResult result, string table) =>
        [.. result.Tables[table].Rows.Select(row => string.Join(' ', row.Select(cell => Values.Exact(cell))).Trim())];
}
