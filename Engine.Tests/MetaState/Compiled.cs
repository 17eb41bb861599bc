using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Tests.MetaState;

/// <summary>Designs round a program or a graph, and their results.</summary>
internal static class Compiled
{
    public static Design Program(string source, string keys = "") =>
        Design.FromText($"{{lab: metastate, programFile: p.c, {keys}}}").With(DesignFile.FromText("p.c", source));

    public static Design Graph(string dot, string keys = "") =>
        Design.FromText($"{{lab: metastate, graphFile: g.dot, {keys}}}").With(DesignFile.FromText("g.dot", dot));

    public static RunResult Attempt(this Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;

    public static RunResult Result(this Design design)
    {
        var result = design.Attempt();
        Assert.True(result.Diagnostics.Count == 0, $"{string.Join('\n', result.Diagnostics)}\n{string.Join('\n', design.Files.Select(TextOf))}");
        return result;
    }

    public static Diagnostic Error(this Design design) => Assert.Single(design.Attempt().Diagnostics, each => each.Severity == Severity.Error);

    public static string Exported(this Design design, string format) =>
        Encoding.UTF8.GetString(new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: format).Exported!);

    public static Exhibit Open(this Design design) => Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);

    public static MetaStateRun Started(this Design design) => (MetaStateRun)design.Open().Run;

    public static long Count(this RunResult result, string metric) => (long)result.Number(metric)!.Value;

    /// <summary>Columns of a table, with a space between cells.</summary>
    public static string[] Rows(this RunResult result, string table, params string[] columns) =>
    [
        .. result.Tables[table].Rows.Select((_, row) => string.Join(' ', columns.Select(column => result.Tables[table][row, column] switch
        {
            string[] names => string.Join(',', names),
            var cell => Values.Exact(cell),
        }))),
    ];

    private static string TextOf(DesignFile file) => TextDecoder.Decode(file.Content);
}
