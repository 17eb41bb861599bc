using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.Api;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>Adds the hub, and the calls by which a page moves files to and from its session. They are no part of the public API.</summary>
internal static class SessionEndpoints
{
    public static void AddSessions(this IServiceCollection services)
    {
        services.AddSingleton(TimeProvider.System);
        services.AddSingleton<SessionRegistry>();
        services.AddHostedService(provider => provider.GetRequiredService<SessionRegistry>());

        // An edit carries a whole file as JSON, in which a character may take six bytes.
        services.AddSignalR(hub => hub.MaximumReceiveMessageSize = 16L * Wire.EditableBytes).AddMessagePackProtocol();
    }

    public static void MapSessions(this WebApplication app)
    {
        app.MapHub<SessionHub>(Wire.HubPath);
        var session = app.MapGroup("/api/sessions/{session}").ExcludeFromDescription();
        session.MapPost("/files", DropAsync).DisableAntiforgery();
        session.MapGet("/file", FileAsync);
        session.MapGet("/design", DesignAsync);
        session.MapGet("/picture", PictureAsync);
        session.MapGet("/result", (string session, SessionRegistry registry, Catalog catalog, CancellationToken callerGone) =>
            ExportAsync(session, null, registry, catalog, callerGone));
        session.MapGet("/exports/{format}", ExportAsync);
    }

    private static Session Require(this SessionRegistry registry, string name) =>
        registry.Find(name) ?? throw ApiException.NotFound("The page is not connected to the server. Try again in a moment.");

    /// <returns>The new design, where the files were one of their own.</returns>
    private static async Task<IResult> DropAsync(string session, IFormFileCollection files, SessionRegistry registry, Catalog catalog, DesignStore store)
    {
        var (open, unpacked) = (registry.Require(session), Upload.Read(files));
        var lab = await open.LabAsync();
        if (unpacked.Labels.TrueForAll(label => label is null) && catalog.BelongWith(lab, unpacked.Files)
            && lab?.AreForeign(await open.DesignAsync(), unpacked.Files) != true)
        {
            await open.AddAsync(unpacked.Files);
            return Results.Json(new { });
        }

        return Results.Json(await store.CreateAsync(DesignImport.Read(files, catalog)));
    }

    private static async Task<IResult> FileAsync(string session, string name, SessionRegistry registry) =>
        (await registry.Require(session).DesignAsync()).Find(name) is { } file
            ? Results.File(file.Content, "application/octet-stream", Path.GetFileName(name))
            : throw ApiException.NotFound($"There is no file {Spelling.Quote(name)}.");

    private static async Task<IResult> DesignAsync(string session, SessionRegistry registry)
    {
        var design = await registry.Require(session).DesignAsync();
        return Results.File(DesignArchive.Pack(design), "application/zip", DownloadName.Of(design.Title, ".zip"));
    }

    private static async Task<IResult> PictureAsync(string session, string view, SessionRegistry registry)
    {
        var open = registry.Require(session);
        var svg = await open.PictureAsync(view) ?? throw ApiException.NotFound("There is no picture yet.");
        return Results.File(Encoding.UTF8.GetBytes(svg), Exporter.Svg.MediaType, DownloadName.Of((await open.DesignAsync()).Title, Exporter.Svg.Extension));
    }

    /// <param name="format">Null for the result itself.</param>
    private static async Task<IResult> ExportAsync(string session, string? format, SessionRegistry registry, Catalog catalog, CancellationToken callerGone)
    {
        var design = await registry.Require(session).DesignAsync();
        var (hidden, budget) = (await registry.Require(session).HiddenLayersAsync(), new Budget(cancellation: callerGone));
        var outcome = await LongRun.StartAsync(() => new Runner(catalog).Run(DesignFiles.Of(design), [], budget, format, hidden));
        if (format is null)
        {
            using var json = new MemoryStream();
            ResultJson.Write(outcome.Result, json);
            return Results.File(json.ToArray(), "application/json", DownloadName.Of(design.Title, ".json"));
        }

        return outcome is { Export: { } export, Exported: { } bytes }
            ? Results.File(bytes, export.MediaType, DownloadName.Of(design.Title, export.Extension))
            : throw new ApiException(outcome.Result.Diagnostics.First(each => each.Severity == Severity.Error).Message, StatusCodes.Status422UnprocessableEntity);
    }
}
