using Latticework.Web.Classroom;
using Latticework.Web.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Latticework.Web.Api;

/// <summary>A library as a whole: its key, its size and its shared links.</summary>
internal static class LibraryEndpoints
{
    public static void MapLibrary(this RouteGroupBuilder api)
    {
        var library = api.MapGroup("").WithTags("Library");
        library.MapGet("/library", DescribeAsync).WithSummary("The library's size and, on a class server, its key and its limit");
        library.MapPut("/library/key", UseKey).WithSummary("Make this browser use the library with that key");
        library.MapGet("/links", (LinkStore links, Owner owner) => links.ListAsync(owner)).WithSummary("List the library's shared links, newest first");
        library.MapPost("/links", ShareAsync).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Share one revision of a design");
        library.MapGet("/links/{token}", OpenAsync).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Read the design that a link shares");
        library.MapDelete("/links/{token}", RevokeAsync).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Revoke a link");
    }

    private static async Task<LibraryInfo> DescribeAsync(HttpContext context, DesignStore store)
    {
        context.Response.Headers.CacheControl = "no-store";
        return new LibraryInfo(context.Features.Get<LibraryKey>()?.Spelt(), await store.BytesAsync(), store.Owner.ByteLimit);
    }

    /// <summary>A mistyped key would open an empty library in place of this one, so it must be one that has designs.</summary>
    private static async Task<NoContent> UseKey(KeyRequest body, HttpContext context, Libraries libraries)
    {
        var key = context.Features.Get<LibraryKey>() is null
            ? throw new ApiException("This server has one library, and no keys.")
            : LibraryKey.Parse(body.Key);
        if (key is null || await libraries.Of(key.Owner).BytesAsync() == 0)
        {
            throw ApiException.NotFound("No library has that key. It has 32 letters and digits.");
        }

        context.Features.Set(key with { IsNew = true });
        return TypedResults.NoContent();
    }

    private static async Task<Created<SharedLink>> ShareAsync(Saved body, LinkStore links, Owner owner) =>
        await links.CreateAsync(owner, body with { Id = body.Id ?? "" }, null) is { } link
            ? TypedResults.Created($"/s/{link.Token}", link)
            : throw ApiException.NotFound("There is no such design or revision.");

    private static async Task<Design> OpenAsync(string token, LinkStore links) => (await links.OpenAsync(token))?.Design ?? throw NoLink();

    private static async Task<NoContent> RevokeAsync(string token, LinkStore links, Owner owner) =>
        await links.RevokeAsync(owner, token) ? TypedResults.NoContent() : throw NoLink();

    private static ApiException NoLink() => ApiException.NotFound("There is no such link. It may have been revoked.");
}
