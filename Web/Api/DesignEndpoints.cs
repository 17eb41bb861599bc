using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Latticework.Web.Api;

/// <summary>The library over HTTP. docs/api.md describes each call.</summary>
internal static class DesignEndpoints
{
    private const string CopySuffix = " (copy)";
    private const int PreviewLength = 20_000;

    public static void MapDesigns(this RouteGroupBuilder api)
    {
        var designs = api.MapGroup("/designs").WithTags("Designs");
        designs.MapGet("", ListAsync).WithSummary("List the library or the trash, last saved first");
        designs.MapPost("", async (DesignBody body, DesignStore store) => Created(await store.CreateAsync(body.ToDesign())))
            .WithSummary("Save a new design");
        designs.MapPost("/import", ImportAsync).DisableAntiforgery().ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .WithSummary("Make a design of a zip, a design's JSON or loose files");

        var design = designs.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        design.MapGet("", GetAsync).WithSummary("Read the newest revision");
        design.MapPut("", UpdateAsync).ProducesProblem(StatusCodes.Status409Conflict).WithSummary("Save a revision, unless its base is stale");
        design.MapDelete("", TrashAsync).WithSummary("Move a design to the trash");
        design.MapPost("/restore", async (string id, DesignStore store) => TakenFromTrash(await store.RestoreAsync(id)))
            .WithSummary("Take a design out of the trash");
        design.MapPost("/purge", async (string id, DesignStore store) => TakenFromTrash(await store.PurgeAsync(id)))
            .WithSummary("Delete a design that is in the trash, for good");
        design.MapPost("/rename", RenameAsync).WithSummary("Save a revision with another title");
        design.MapPost("/duplicate", DuplicateAsync).WithSummary("Copy the newest revision into a new design");
        design.MapGet("/export", ExportAsync).Produces<Stream>(contentType: "application/zip").WithSummary("Download the files as a zip");
        design.MapGet("/revisions", RevisionsAsync).WithSummary("List the history, oldest first");
        design.MapGet("/revisions/{revision:int}", GetRevisionAsync).WithSummary("Read one revision");
        design.MapGet("/revisions/{revision:int}/preview", PreviewAsync).WithSummary("Read the start of a revision's main file, as plain text");
        design.MapPost("/revisions/{revision:int}/restore", RevertAsync).WithSummary("Save a revision with an earlier one's files");
    }

    /// <summary>Searched here, since SQLite knows neither the labs' titles nor the case of letters beyond ASCII.</summary>
    private static async Task<IEnumerable<DesignSummary>> ListAsync(DesignStore store, Catalog catalog, bool trash = false, string search = "")
    {
        var words = search.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string TextOf(DesignSummary row) => $"{row.Title} {row.Lab} {catalog.Find(row.Lab ?? "")?.Title} {row.Example}";
        return (await store.ListAsync(trash)).Where(row => words.All(word => TextOf(row).Contains(word, StringComparison.OrdinalIgnoreCase)));
    }

    private static async Task<Created<Saved>> ImportAsync(IFormFileCollection files, DesignStore store, Catalog catalog) =>
        Created(await store.CreateAsync(DesignImport.Read(files, catalog)));

    private static async Task<DesignAnswer> GetAsync(string id, DesignStore store) =>
        await store.GetAsync(id) is { } stored ? DesignAnswer.Of(id, stored.Revision, stored.Design) : throw ApiException.NoDesign();

    private static async Task<Results<Ok<Saved>, ProblemHttpResult>> UpdateAsync(string id, UpdateBody body, DesignStore store)
    {
        var basis = body.Revision ?? throw new ApiException("Give the 'revision' that this change is based on.");
        var (status, newest) = await store.UpdateAsync(id, body.ToDesign(), basis);
        return status switch
        {
            UpdateStatus.Saved => TypedResults.Ok(new Saved(id, newest)),
            UpdateStatus.Stale => TypedResults.Problem(
                $"This change is based on revision {basis}, but the newest is {newest}. Nothing was saved.",
                statusCode: StatusCodes.Status409Conflict,
                extensions: new Dictionary<string, object?> { ["revision"] = newest }),
            _ => throw ApiException.NoDesign(),
        };
    }

    private static async Task<NoContent> TrashAsync(string id, DesignStore store) =>
        await store.TrashAsync(id) ? TypedResults.NoContent() : throw ApiException.NoDesign();

    private static async Task<Saved> RenameAsync(string id, RenameRequest body, DesignStore store) =>
        await store.RenameAsync(id, DesignRules.CheckTitle(body.Title)) ?? throw ApiException.NoDesign();

    private static async Task<Created<Saved>> DuplicateAsync(string id, DesignStore store) =>
        Created(await store.DuplicateAsync(id, title => title.Length + CopySuffix.Length > Limits.TitleLength ? title : title + CopySuffix)
            ?? throw ApiException.NoDesign());

    private static async Task<FileStreamHttpResult> ExportAsync(string id, DesignStore store) =>
        await store.GetAsync(id) is { Design: var design }
            ? TypedResults.File(DesignArchive.Pack(design), "application/zip", DownloadName.Of(design.Title, ".zip"))
            : throw ApiException.NoDesign();

    private static async Task<IReadOnlyList<RevisionSummary>> RevisionsAsync(string id, DesignStore store) =>
        await store.RevisionsAsync(id) is { Count: > 0 } revisions ? revisions : throw ApiException.NoDesign();

    private static async Task<DesignAnswer> GetRevisionAsync(string id, int revision, DesignStore store) =>
        DesignAnswer.Of(id, revision, await store.GetRevisionAsync(id, revision) ?? throw NoRevision());

    private static async Task<string> PreviewAsync(string id, int revision, DesignStore store)
    {
        var main = await store.GetMainFileAsync(id, revision) ?? throw NoRevision();
        var text = TextDecoder.IsBinary(main.Content) ? $"{main.Name} is a binary file." : TextDecoder.Decode(main.Content);
        return text.Length > PreviewLength ? text[..PreviewLength] + "…" : text;
    }

    private static async Task<Saved> RevertAsync(string id, int revision, DesignStore store) =>
        await store.RevertAsync(id, revision) ?? throw NoRevision();

    private static Created<Saved> Created(Saved saved) => TypedResults.Created($"/api/designs/{saved.Id}", saved);

    private static NoContent TakenFromTrash(bool found) =>
        found ? TypedResults.NoContent() : throw ApiException.NotFound("There is no such design in the trash.");

    private static ApiException NoRevision() => ApiException.NotFound("There is no such design or revision.");
}
