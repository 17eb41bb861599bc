using Latticework.Web.Hosting;
using Microsoft.AspNetCore.Http.Features;

namespace Latticework.Web.Api;

/// <summary>Adds the HTTP API to the host.</summary>
internal static class ApiSetup
{
    public static void AddApi(this IServiceCollection services)
    {
        services.AddProblemDetails(problems => problems.CustomizeProblemDetails = context =>
            ProblemHandler.Complete(context.ProblemDetails, context.HttpContext));
        services.AddExceptionHandler<ProblemHandler>();
        services.AddOpenApi(openApi => openApi.AddDocumentTransformer<ApiSchemas>());

        // Otherwise a body that cannot be read answers 400 with no word of why.
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.Configure<FormOptions>(form =>
        {
            form.MultipartBodyLengthLimit = Limits.RequestBytes;
            form.ValueCountLimit = Limits.Files;
        });
    }

    public static void MapApi(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.UseWhen(context => context.Request.Path.StartsWithSegments("/api"), api => api.UseStatusCodePages());

        app.MapGet("/healthz", () => "ok").WithTags("Server").WithSummary("Answers once the library is open");
        app.MapOpenApi();
        var api = app.MapGroup("/api").ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapLabs();
        api.MapDesigns();
        api.MapLibrary();
    }
}
