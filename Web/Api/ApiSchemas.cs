using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Latticework.Web.Api;

/// <summary>Describes to OpenAPI the two types that write their own JSON.</summary>
internal sealed class ApiSchemas : IOpenApiDocumentTransformer
{
    public Task TransformAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellationToken)
    {
        document.Info = new OpenApiInfo { Title = "Latticework", Version = "1" };
        var schemas = document.Components!.Schemas!;
        foreach (var unused in new[] { nameof(Diagnostic), nameof(Severity), nameof(SourceSpan), nameof(Table) })
        {
            schemas.Remove(unused);
        }

        schemas[nameof(DesignFile)] = Record(
            ["name"],
            ("name", Text("A path inside the design, with '/' between folders.")),
            ("text", Text("The content, where it is UTF-8 text.")),
            ("base64", Text("The content, in place of 'text'.")));
        foreach (var design in schemas.Values.OfType<OpenApiSchema>().Where(schema => schema.Properties?.ContainsKey("main") == true))
        {
            design.Properties!["files"] = List(new OpenApiSchemaReference(nameof(DesignFile), document));
        }

        var integer = new OpenApiSchema { Type = JsonSchemaType.Integer, Description = "From 1." };
        var diagnostic = Record(
            ["severity", "message"],
            ("severity", Text("error, warning or info.")),
            ("message", Text()),
            ("file", Text()),
            ("line", integer),
            ("column", integer));
        schemas[nameof(RunResult)] = Record(
            ["lab", "metrics", "tables", "diagnostics"],
            ("lab", new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Null }),
            ("metrics", Map(new OpenApiSchema { Type = JsonSchemaType.Number | JsonSchemaType.String | JsonSchemaType.Boolean })),
            ("tables", Map(List(new OpenApiSchema { Type = JsonSchemaType.Object }))),
            ("diagnostics", List(diagnostic)));
        return Task.CompletedTask;
    }

    private static OpenApiSchema Text(string? description = null) => new() { Type = JsonSchemaType.String, Description = description };

    private static OpenApiSchema List(IOpenApiSchema item) => new() { Type = JsonSchemaType.Array, Items = item };

    private static OpenApiSchema Map(OpenApiSchema value) => new() { Type = JsonSchemaType.Object, AdditionalProperties = value };

    private static OpenApiSchema Record(HashSet<string> required, params (string Name, IOpenApiSchema Schema)[] fields) =>
        new() { Type = JsonSchemaType.Object, Required = required, Properties = fields.ToDictionary() };
}
