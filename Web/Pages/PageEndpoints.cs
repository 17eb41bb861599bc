using Latticework.Client.Shell;
using Latticework.Engine.Labs;
using Latticework.Web.Classroom;
using Latticework.Web.Sessions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace Latticework.Web.Pages;

/// <summary>Serves the one document that every page starts as, with the gallery or a first picture in it, and the files that it loads.</summary>
internal static class PageEndpoints
{
    private static readonly string ThemeCss =
        $":root{{color-scheme:light;{Palette.Declarations(dark: false)}}}\n:root[data-theme=dark]{{color-scheme:dark;{Palette.Declarations(dark: true)}}}\n";

    public static void AddPages(this IServiceCollection services)
    {
        services.AddSingleton<Pictures>();
        services.AddHostedService<WarmUp>();
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapStaticAssets();
        var pages = app.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/theme.css", () => Results.Text(ThemeCss, "text/css"));
        pages.MapGet("/favicon.ico", () => Results.Redirect("/icon.svg"));
        pages.MapGet("/thumbnails/{lab}.svg", async (string lab, Pictures pictures, bool dark = false) =>
            await pictures.ThumbnailAsync(lab, dark) is { } svg ? Results.Text(svg, Exporter.Svg.MediaType) : Results.NotFound());
        pages.MapGet("/", (HttpRequest request) => PageAsync(request.HttpContext, gallery: true));
        pages.MapGet("/designs", (HttpRequest request) => PageAsync(request.HttpContext));
        pages.MapGet("/watch/{code?}", (HttpRequest request) => PageAsync(request.HttpContext));
        pages.MapGet("/designs/{id}", (string id, HttpContext context) => WorkbenchAsync(context, new OpenRequest("", DesignId: id)));
        pages.MapGet("/s/{token}", (string token, HttpContext context) => WorkbenchAsync(context, new OpenRequest("", Link: token)));
        pages.MapGet("/embed/s/{token}", (string token, HttpContext context) => WorkbenchAsync(context, new OpenRequest("", Link: token, Embedded: true)));
        foreach (var route in (string[])["labs", "embed"])
        {
            pages.MapGet($"/{route}/{{lab}}/{{example?}}", (string lab, string? example, HttpContext context) =>
                WorkbenchAsync(context, new OpenRequest("", example is null ? lab : $"{lab}/{example}", Embedded: route == "embed")));
        }

        app.UseWhen(IsUnknownPage, missing => missing.Run(async context => await (await PageAsync(context, found: false)).ExecuteAsync(context)));
    }

    public static Task<string> RenderAsync(IServiceProvider services, bool gallery, FirstPicture? first) => RenderAsync<HostPage>(services, new()
    {
        [nameof(HostPage.Labs)] = services.GetRequiredService<Catalog>().Labs.Select(lab => lab.Summarize()).ToList(),
        [nameof(HostPage.ShowsGallery)] = gallery,
        [nameof(HostPage.First)] = first,
    });

    public static async Task<string> RenderAsync<TPage>(IServiceProvider services, Dictionary<string, object?> parameters)
        where TPage : IComponent
    {
        await using var renderer = new HtmlRenderer(services, services.GetRequiredService<ILoggerFactory>());
        return await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TPage>(ParameterView.FromDictionary(parameters))).ToHtmlString());
    }

    private static bool IsUnknownPage(HttpContext context) =>
        context.GetEndpoint() is null && !context.Request.Path.StartsWithSegments("/api") && context.Request.Headers.Accept.ToString()
            .Contains("text/html", StringComparison.Ordinal);

    private static async Task<IResult> WorkbenchAsync(HttpContext context, OpenRequest request)
    {
        var (services, query) = (context.RequestServices, context.Request.Query);
        request = request with { Tick = long.TryParse(query["tick"], out var tick) ? tick : null, View = query["view"] };
        return await services.GetRequiredService<Opener>().FindAsync(request, context.Owner()) is { } opened
            ? await PageAsync(context, first: await services.GetRequiredService<Pictures>()
                .FirstAsync(opened, context.Owner()) with
            { Bare = request.Embedded })
            : await PageAsync(context, found: false);
    }

    private static async Task<IResult> PageAsync(HttpContext context, bool gallery = false, FirstPicture? first = null, bool found = true)
    {
        context.Response.Headers.CacheControl = "no-cache";
        return Results.Text(await RenderAsync(context.RequestServices, gallery, first), "text/html; charset=utf-8", statusCode: found ? 200 : 404);
    }
}
