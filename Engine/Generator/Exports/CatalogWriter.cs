using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Latticework.Engine.Generator;

/// <summary>Writes the catalog entry of Liem's section 3.2: what someone who uses the generated circuit needs to know of it.</summary>
internal static class CatalogWriter
{
    public static void Write(GeneratorRun run, Stream output)
    {
        var result = new RunResult();
        run.Report(result);
        var ports = run.Verification.Views is [var reference, ..] ? reference.Ports.Inputs.Append(reference.Ports.Output) : [];
        var entry = new JsonObject
        {
            ["name"] = run.Design.Name,
            ["parameters"] = new JsonObject(run.Design.Parameters.Select(parameter => KeyValuePair.Create(parameter.Key, Node(parameter.Value)))),
            ["technology"] = Node(result.Metrics.GetValueOrDefault("technology")),
            ["size"] = run.Design.First(ViewKind.Layout) is null ? null : Fields(["width", "height", "unitNm"], name => result.Metrics[name]),
            ["agree"] = Node(result.Metrics["agree"]),
            ["views"] = Rows(result, "views"),
            ["ports"] = new JsonArray([.. ports.Select(bus => new JsonObject
            {
                ["name"] = bus.Name,
                ["direction"] = bus.Name == Description.Output ? "output" : "input",
                ["bits"] = bus.Width,
                ["signed"] = bus.Signed,
            })]),
            ["crossings"] = Rows(result, "crossings"),
            ["times"] = Rows(result, "timing"),
        };
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        entry.WriteTo(json);
    }

    private static JsonArray Rows(RunResult result, string name) => result.Tables.GetValueOrDefault(name) is { } table
        ? new JsonArray([.. Enumerable.Range(0, table.Rows.Count).Select(row => Fields(table.Columns, column => table[row, column]))])
        : [];

    private static JsonObject Fields(IEnumerable<string> names, Func<string, object?> value) =>
        new(names.Where(name => value(name) is not null).Select(name => KeyValuePair.Create(name, Node(value(name)))));

    private static JsonNode? Node(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        BigInteger number => Node(GeneratorRun.Cell(number)),
        _ => Values.AsNumber(value) is null ? Values.Exact(value) : JsonNode.Parse(Values.Exact(value)),
    };
}
