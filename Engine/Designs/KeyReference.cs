using System.Text;
using System.Text.Json.Nodes;

namespace Latticework.Engine.Designs;

/// <summary>What the declarations of keys give besides reading: the manual's table and the JSON Schema.</summary>
public static class KeyReference
{
    public static string Markdown(IEnumerable<KeyInfo> keys)
    {
        var table = new StringBuilder("| Key | Default | Values | Meaning |\n|---|---|---|---|\n");
        foreach (var key in keys)
        {
            string[] cells = [$"`{key.Name}`", key.Default is null ? key.DefaultNote ?? "" : $"`{key.Default}`", Range(key),
                key.Help + (key.Live ? " *Live.*" : "")];
            table.Append("| ").AppendJoin(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal))).Append(" |\n");
        }

        return table.ToString();
    }

    public static JsonObject Schema(string lab, IEnumerable<KeyInfo> keys)
    {
        var root = Section();
        root["$schema"] = "https://json-schema.org/draft/2020-12/schema";
        root["required"] = new JsonArray("lab");
        foreach (var key in keys)
        {
            var steps = key.Name.Split('.');
            var section = steps[..^1].Aggregate(root, (outer, step) => (JsonObject)(outer["properties"]![step] ??= Section()));
            section["properties"] ??= new JsonObject();
            section["properties"]![steps[^1]] = Describe(key);
        }

        root["properties"]!["lab"] = new JsonObject { ["const"] = lab };
        return root;
    }

    private static JsonObject Section() => new() { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = new JsonObject() };

    private static JsonObject Describe(KeyInfo key)
    {
        var words = new JsonObject { ["enum"] = new JsonArray([.. key.Choices.Select(word => JsonValue.Create(word))]) };
        var schema = key switch
        {
            { OpenEnded: true } or { Kind: KeyKind.Structure } => new JsonObject { ["properties"] = new JsonObject() },
            { Kind: KeyKind.Choice } => words,
            { Kind: KeyKind.Flag } => new JsonObject { ["type"] = "boolean" },
            { Kind: KeyKind.Text or KeyKind.File } => new JsonObject { ["type"] = "string" },
            { Choices.Count: 0 } => Number(key),
            _ => new JsonObject { ["anyOf"] = new JsonArray(Number(key), words) },
        };
        schema["description"] = key.Help;
        return schema;
    }

    private static JsonObject Number(KeyInfo key) => new(
        new Dictionary<string, JsonNode?>
        {
            ["type"] = key.Kind == KeyKind.Integer ? "integer" : "number",
            ["minimum"] = key.Min,
            ["maximum"] = key.Max,
        }.Where(pair => pair.Value is not null));

    private static string Range(KeyInfo key)
    {
        var range = key switch
        {
            { Kind: KeyKind.Flag } => "`true`, `false`",
            { Kind: KeyKind.File } => "a file's name",
            { Min: { } min, Max: { } max } => $"{Values.Exact(min)} to {Values.Exact(max)}",
            { Min: { } min } => $"{Values.Exact(min)} or more",
            _ => "",
        };
        string[] parts = [$"{range} {key.Unit}".Trim(), .. key.Choices.Select(word => $"`{word}`"), key.OpenEnded ? "…" : ""];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }
}
