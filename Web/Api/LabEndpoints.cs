using System.Text.Encodings.Web;
using System.Text.Json;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.Classroom;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;

namespace Latticework.Web.Api;

/// <summary>The engine over HTTP.</summary>
internal static class LabEndpoints
{
    /// <summary>JSON is YAML, so a value of <c>set</c> is handed on as it came, on one line.</summary>
    private static readonly JsonSerializerOptions AsYaml = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void MapLabs(this RouteGroupBuilder api)
    {
        var labs = api.MapGroup("").WithTags("Labs");
        labs.MapGet("/labs", (Catalog catalog) => catalog.Labs.Select(lab => lab.Summarize())).WithSummary("List the labs and their examples");
        labs.MapGet("/labs/search", (string words, Catalog catalog) => LabSearch.Find(catalog, words)).WithSummary("Find labs and examples by their words");
        labs.MapGet("/labs/{lab}/schema", Schema)
            .Produces<JsonElement>(contentType: "application/schema+json")
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("The JSON Schema of a lab's YAML designs");
        labs.MapPost("/run", RunAsync)
            .Produces<RunResult>()
            .Produces<RunResult>(StatusCodes.Status422UnprocessableEntity)
            .WithSummary("Run a design, without saving it");
    }

    private static IResult Schema(string lab, Catalog catalog) => catalog.Find(lab) is { Keys: not null } found
        ? Results.Text(KeyReference.Schema(found.Id, Reading.KeysOf(found).Infos).ToString(), "application/schema+json")
        : throw ApiException.NotFound($"There is no lab {Spelling.Quote(lab)} whose designs are YAML.");

    private static async Task<IResult> RunAsync(RunBody body, Catalog catalog, Turns turns, Owner owner, HttpResponse response, CancellationToken callerGone)
    {
        var files = DesignFiles.Of(body.ToDesign());
        var overrides = body.Set?.Select(each => new Override(each.Key, JsonSerializer.Serialize(each.Value, AsYaml))).ToList();
        var (result, _, _) = await turns.RunAsync(owner, budget => new Runner(catalog).Run(files, overrides, budget), Limits.RunTime, callerGone);

        var json = new MemoryStream();
        ResultJson.Write(result, json);
        json.Position = 0;
        response.StatusCode = result.Failed ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status200OK;
        return Results.Stream(json, "application/json; charset=utf-8");
    }
}
