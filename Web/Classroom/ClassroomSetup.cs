using System.Threading.RateLimiting;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.StaticAssets;

namespace Latticework.Web.Classroom;

/// <summary>Says whose library each request is for and, on a class server, holds each browser to its share.</summary>
internal static class ClassroomSetup
{
    /// <summary>MudBlazor and Monaco write style attributes, and Monaco starts its worker from a blob.</summary>
    private const string OwnContentOnly = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; font-src 'self' data:; worker-src 'self' blob:; object-src 'none'; base-uri 'self'; form-action 'self'; ";

    public static Owner Owner(this HttpContext context) => context.Features.Get<LibraryKey>()?.Owner ?? Storage.Owner.Personal;

    public static void AddClassroom(this IServiceCollection services, ServerMode mode)
    {
        services.AddHttpContextAccessor();
        services.AddScoped(provider => provider.GetRequiredService<IHttpContextAccessor>().HttpContext!.Owner());
        services.AddScoped(provider => provider.GetRequiredService<Libraries>().Of(provider.GetRequiredService<Owner>()));
        services.AddSingleton(new Turns(mode.Shared, Environment.ProcessorCount, TimeProvider.System));
        services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context => context.Features.Get<LibraryKey>() switch
            {
                null => RateLimitPartition.GetNoLimiter(""),
                { IsNew: true } => RateLimitPartition.GetTokenBucketLimiter($"from {context.Connection.RemoteIpAddress}", _ => ClassLimits.FirstRequests),
                var key => RateLimitPartition.GetTokenBucketLimiter(key.Text, _ => ClassLimits.Requests),
            });
            limiter.OnRejected = async (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "1";
                await Results.Problem("This browser is sending too many requests. Wait a moment.", statusCode: StatusCodes.Status429TooManyRequests)
                    .ExecuteAsync(rejected.HttpContext);
            };
        });
    }

    public static void UseClassroom(this WebApplication app, ServerMode mode)
    {
        // Believed only from a proxy on this machine. One elsewhere is known by --public-url.
        app.UseForwardedHeaders(new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto });
        app.Use((context, next) =>
        {
            var (request, headers) = (context.Request, context.Response.Headers);
            request.Scheme = mode.PublicOrigin == $"https://{request.Host}" ? "https" : request.Scheme;
            var embedded = request.Path.StartsWithSegments("/embed");
            headers.ContentSecurityPolicy = (mode.Shared ? OwnContentOnly : "") + (embedded ? "frame-ancestors *" : "frame-ancestors 'self'");

            // A shared link's address is its secret.
            headers["Referrer-Policy"] = "same-origin";
            if (mode.Shared && context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is null)
            {
                var key = LibraryKey.Of(request);
                context.Features.Set(key);
                context.Response.OnStarting(() => embedded ? Task.CompletedTask : GiveKey(context));
            }

            return next(context);
        });
        if (mode.Shared)
        {
            app.UseRateLimiter();
        }
    }

    /// <summary>
    /// With each page, and with an API call that came without one. Never with an embedded page or the hub: inside another site's frame
    /// the browser withholds its cookie, and a new key must not take the place of the one that it has.
    /// </summary>
    private static Task GiveKey(HttpContext context)
    {
        var key = context.Features.Get<LibraryKey>()!;
        var isPage = context.Response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;
        if (isPage || (key.IsNew && context.Request.Path.StartsWithSegments("/api")))
        {
            key.GiveTo(context.Response);
        }

        return Task.CompletedTask;
    }
}
