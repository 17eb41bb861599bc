using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Generator;

/// <summary>Runs descriptions as the command line does.</summary>
internal static class Liem
{
    public static Design Source(string text, params (string Name, string Text)[] beside) =>
        new("test", "main.liem", [DesignFile.FromText("main.liem", text), .. beside.Select(file => DesignFile.FromText(file.Name, file.Text))]);

    public static Design Example(string id) => Catalog.Default.FindExample($"generator/{id}")!.Design;

    /// <summary>A functional view with the input A of four bits, and eight output bits.</summary>
    public static Design Function(string rules, string declarations = "") =>
        Source($"NAME f; TYPE FUNCTIONAL; {declarations}\nMAIN f = OUTPUT[k] (k = 0 .. 7); INPUT = A[j] (j = 0 .. 3);\n{rules}.");

    /// <param name="set">Such as "n=5 m=2".</param>
    public static Outcome Try(this Design design, string set = "", string? export = null) => new Runner(Catalog.Default).Run(
        DesignFiles.Of(design),
        [.. set.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => new Override(pair.Split('=')[0], pair.Split('=')[1]))],
        export: export);

    public static RunResult Run(this Design design, string set = "")
    {
        var result = design.Try(set).Result;
        Assert.False(result.Failed, string.Join('\n', result.Diagnostics));
        return result;
    }

    public static Diagnostic Error(this Design design, string set = "") =>
        Assert.Single(design.Try(set).Result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);

    public static string Export(this Design design, string format, string set = "") => Encoding.UTF8.GetString(design.Try(set, format).Exported!);

    public static long[] Numbers(this RunResult result, string table, string column) =>
        [.. result.Tables[table].Column(column).Select(Convert.ToInt64)];

    /// <summary>Some columns of a table, as "a 0 0, b 2 0".</summary>
    public static string Rows(this RunResult result, string table, params string[] columns) => string.Join(", ", Enumerable
        .Range(0, result.Tables[table].Rows.Count)
        .Select(row => string.Join(' ', columns.Select(column => Values.Exact(result.Tables[table][row, column])))));
}
