using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.Api;
using Latticework.Web.Classroom;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>
/// Adds the hub, and the calls by which a page moves files to and from its session, shares it or forks one. They are no part of the public API.
/// </summary>
internal static class SessionEndpoints
{
    public static void AddSessions(this IServiceCollection services)
    {
        services.AddSingleton(TimeProvider.System);
        services.AddSingleton<Opener>();
        services.AddSingleton<SessionRegistry>();
        services.AddScoped<OwnSessions>();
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
        session.MapGet("/result", (string session, OwnSessions sessions, Catalog catalog, Turns turns, CancellationToken callerGone) =>
            ExportAsync(session, null, sessions, catalog, turns, callerGone));
        session.MapGet("/exports/{format}", ExportAsync);
        session.MapPost("/link", ShareAsync);
        var presentation = app.MapGroup("/api/presentations/{code}").ExcludeFromDescription();
        presentation.MapPost("/fork", ForkAsync);
        presentation.MapGet("/qr.svg", QrCode);
    }

    private static async Task<SharedLink> ShareAsync(string session, OwnSessions sessions, LinkStore links, ServerMode mode, HttpRequest request)
    {
        var (saved, moment) = await sessions.Require(session).SaveForLinkAsync();
        var link = await links.CreateAsync(sessions.Owner, saved, moment?.ToJson()) ?? throw ApiException.NoDesign();
        return link with { Origin = mode.AddressForOthers(request).Origin };
    }

    /// <summary>Copies what is being presented into the caller's library, to open at the tick that was on their screen.</summary>
    private static async Task<Saved> ForkAsync(string code, long? tick, SessionRegistry registry, DesignStore store) =>
        registry.FindPresented(code) is { } session && await session.NowAsync() is var (design, example, moment)
            ? await store.CreateAsync(design, example?.Path, moment: (moment with { Tick = tick ?? moment.Tick }).ToJson())
            : throw ApiException.NotFound("Nobody is presenting with this code.");

    private static IResult QrCode(string code, SessionRegistry registry, ServerMode mode, HttpRequest request)
    {
        var origin = registry.FindPresented(code) is null
            ? throw ApiException.NotFound("Nobody is presenting with this code.")
            : mode.AddressForOthers(request).Origin;
        using var modules = QRCoder.QRCodeGenerator.GenerateQrCode($"{origin}/watch/{code}", QRCoder.QRCodeGenerator.ECCLevel.L);
        using var picture = new QRCoder.SvgQRCode(modules);
        return Results.Text(picture.GetGraphic(8), Exporter.Svg.MediaType);
    }

    /// <returns>The new design, where the files were one of their own.</returns>
    private static async Task<IResult> DropAsync(string session, IFormFileCollection files, OwnSessions sessions, Catalog catalog, DesignStore store)
    {
        var (open, unpacked) = (sessions.Require(session), Upload.Read(files));
        var lab = await open.LabAsync();
        if (unpacked.Labels.TrueForAll(label => label is null) && catalog.BelongWith(lab, unpacked.Files)
            && lab?.AreForeign(await open.DesignAsync(), unpacked.Files) != true)
        {
            await open.AddAsync(unpacked.Files);
            return Results.Json(new { });
        }

        return Results.Json(await store.CreateAsync(DesignImport.Read(files, catalog)));
    }

    private static async Task<IResult> FileAsync(string session, string name, OwnSessions sessions) =>
        (await sessions.Require(session).DesignAsync()).Find(name) is { } file
            ? Results.File(file.Content, "application/octet-stream", Path.GetFileName(name))
            : throw ApiException.NotFound($"There is no file {Spelling.Quote(name)}.");

    private static async Task<IResult> DesignAsync(string session, OwnSessions sessions)
    {
        var design = await sessions.Require(session).DesignAsync();
        return Results.File(DesignArchive.Pack(design), "application/zip", DownloadName.Of(design.Title, ".zip"));
    }

    private static async Task<IResult> PictureAsync(string session, string view, OwnSessions sessions)
    {
        var open = sessions.Require(session);
        var svg = await open.PictureAsync(view) ?? throw ApiException.NotFound("There is no picture yet.");
        return Results.File(Encoding.UTF8.GetBytes(svg), Exporter.Svg.MediaType, DownloadName.Of((await open.DesignAsync()).Title, Exporter.Svg.Extension));
    }

    /// <param name="format">Null for the result itself.</param>
    private static async Task<IResult> ExportAsync(string session, string? format, OwnSessions sessions, Catalog catalog, Turns turns,
        CancellationToken callerGone)
    {
        var design = await sessions.Require(session).DesignAsync();
        if (format == Exporter.Csv.Id && await sessions.Require(session).SweptAsync() is { } swept)
        {
            return Results.File(Encoding.UTF8.GetBytes(CsvWriter.Write(swept)), Exporter.Csv.MediaType, DownloadName.Of(design.Title, Exporter.Csv.Extension));
        }

        var hidden = await sessions.Require(session).HiddenLayersAsync();
        var outcome = await turns.RunAsync(sessions.Owner, budget => new Runner(catalog).Run(DesignFiles.Of(design), [], budget, format, hidden),
            null, callerGone);
        if (format is null)
        {
            using var json = new MemoryStream();
            ResultJson.Write(outcome.Result, json);
            return Results.File(json.ToArray(), "application/json", DownloadName.Of(design.Title, ".json"));
        }

        return outcome is { Export: { } export, Exported: { } bytes }
            ? Results.File(bytes, export.MediaType, DownloadName.Of(design.Title, export.Extension))
            : throw new ApiException(outcome.Result.Diagnostics.First(each => each.Severity == Severity.Error).Message,
                StatusCodes.Status422UnprocessableEntity);
    }

    /// <summary>The sessions of the library that a request is for.</summary>
    private sealed class OwnSessions(SessionRegistry registry, Owner owner)
    {
        public Owner Owner => owner;

        public Session Require(string name) =>
            registry.Find(owner, name) ?? throw ApiException.NotFound("The page is not connected to the server. Try again in a moment.");
    }
}
