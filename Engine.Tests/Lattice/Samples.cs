using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Lattice;

/// <summary>Running small designs, and reading their results.</summary>
internal static class Samples
{
    /// <summary>Two rows of two PEs, each adding its column to what passes from west to east.</summary>
    public const string Pipeline = """
        size: 2 # small
        program: |
          code add; trace s; ports left, right;
          begin int s, a[3]; s <- left; s := s + PEj + a[2]; right <- s end.
        wires:
          # along the rows
          - {at: ". .", path: E E}
          - {at: ". 1", path: W W} # to the west pads
        codes: [{at: ". .", code: add}]
        ports: [{at: ". .", west: left, east: right}]
        streams:
          - {at: ". 1", port: left, name: x}
          - {at: ". 2", port: right, name: y, direction: out}
        inputs:
          - {name: x, data: "10, 20,"}
        """;

    public static Design DesignOf(string keys) => Design.FromText($"lab: lattice\n{keys}\n");

    public static Design Example(string id) => Catalog.Default.FindExample($"lattice/{id}")!.Design;

    public static RunResult Attempt(Design design) => new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result;

    public static RunResult Result(Design design)
    {
        var result = Attempt(design);
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        return result;
    }

    public static RunResult Result(string keys) => Result(DesignOf(keys));

    public static Diagnostic Error(string keys) => Assert.Single(Attempt(DesignOf(keys)).Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>A design in which one PE runs these declarations and statements, tracing <c>x</c>.</summary>
    public static string Alone(string body) => $"size: 2\ncodes: [{{at: 1 1, code: one}}]\nprogram: |\n  code one; trace x; ports p; begin {body} end.";

    public static string Export(Design design, string format, params Override[] overrides) =>
        Encoding.UTF8.GetString(new Runner(Catalog.Default).Run(DesignFiles.Of(design), overrides, export: format).Exported!);

    public static object?[] Items(object? cell) => [.. ((System.Collections.IEnumerable)cell!).Cast<object?>()];

    /// <summary>A column's cells, parted by bars, with blanks between the items of a list.</summary>
    public static string Column(this RunResult result, string table, string column) => string.Join(
        '|', result.Tables[table].Column(column).Select(cell => cell is Array ? string.Join(' ', Items(cell).Select(Values.Exact)) : Values.Exact(cell)));

    public static string Outputs(this RunResult result) => result.Column("outputs", "data");

    public static (string Outcome, int Ticks) End(this RunResult result) => ((string)result.Metrics["outcome"], (int)result.Number("ticks")!);

    /// <summary>Each PE's last traced value, in the order of their numbers.</summary>
    public static int[] LastTraced(this RunResult result) =>
    [
        .. result.Tables["pes"].Column("id").Zip(result.Tables["pes"].Column("trace"))
            .OrderBy(pe => Values.AsNumber(pe.First))
            .Select(pe => (int)Values.AsNumber(Items(pe.Second)[^1])!),
    ];
}
