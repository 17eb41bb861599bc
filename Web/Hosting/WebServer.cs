using Latticework.Engine.Labs;
using Latticework.Web.Api;
using Latticework.Web.Classroom;
using Latticework.Web.Help;
using Latticework.Web.Pages;
using Latticework.Web.Sessions;
using Latticework.Web.Storage;

namespace Latticework.Web.Hosting;

/// <summary>Puts the web application together.</summary>
internal static class WebServer
{
    public static WebApplication Build(ServerMode mode, LibraryDatabase database)
    {
        // The static assets are found from the content root, which must not depend on where the user stands.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ContentRootPath = AppContext.BaseDirectory,
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
        });
#if !DEBUG
        // Unless told, a build that was not published watches its files for edits, and so lets the browser cache none of them.
        builder.Configuration["ReloadStaticAssetsAtRuntime"] = "false";
#endif
        builder.WebHost.UseStaticWebAssets();
        builder.WebHost.UseUrls(mode.Addresses.Urls);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = mode.RequestBytes);

        // A failure to start is reported in a sentence by the command line, so the host need not log its stack trace too.
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);

        var services = builder.Services;
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.AddSingleton(mode);
        services.AddSingleton(Catalog.Default);
        services.AddSingleton(new Libraries(database, LabOf));
        services.AddSingleton(new LinkStore(database));
        services.AddClassroom(mode);
        services.AddApi();
        services.AddSessions();
        services.AddPages();

        var app = builder.Build();
        app.UseMiddleware<RequestGuard>();
        app.UseClassroom(mode);
        app.MapApi();
        app.MapSessions();
        app.MapHelp();
        app.MapPages();
        return app;
    }

    private static string? LabOf(Design design) => design.Find(design.Main) is { } main ? Catalog.Default.LabOf(main)?.Id : null;
}
