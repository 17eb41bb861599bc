using Latticework.Engine.Labs;
using Latticework.Web.Pages;

namespace Latticework.Web.Help;

/// <summary>Serves the manual as plain pages, which need no client.</summary>
internal static class HelpEndpoints
{
    public static void MapHelp(this WebApplication app) => app.MapGet(Manual.Route + "/{**path}", ServeAsync).ExcludeFromDescription();

    private static async Task<IResult> ServeAsync(string? path, Catalog catalog, HttpContext context)
    {
        path = path?.TrimEnd('/') ?? "";
        var page = Manual.Page(path);
        if (page is null && Manual.File(path) is { } file)
        {
            return Results.Stream(file, path.EndsWith(".png", StringComparison.Ordinal) ? "image/png" : "text/plain; charset=utf-8");
        }

        var (title, html) = page ?? ("No such page", "<h1>The manual has no such page</h1>");
        string document = await PageEndpoints.RenderAsync<HelpPage>(context.RequestServices, new Dictionary<string, object?>
        {
            [nameof(HelpPage.Url)] = $"{Manual.Route}/{path}".TrimEnd('/'),
            [nameof(HelpPage.Title)] = title,
            [nameof(HelpPage.Html)] = html,
            [nameof(HelpPage.Labs)] = catalog.Labs,
        });
        return Results.Text(document, "text/html; charset=utf-8", statusCode: page is null ? 404 : 200);
    }
}
