using System.Text.Json;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Data.Sqlite;

namespace Latticework.Web.Api;

/// <summary>Answers a wrong call, or a disk that will not take a save, with a sentence. Anything else is a bug: it is logged as a 500.</summary>
internal sealed class ProblemHandler : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        var problem = exception switch
        {
            ApiException refusal => Results.Problem(refusal.Message, statusCode: refusal.Status),
            LibraryFullException full => Results.Problem(full.Message, statusCode: StatusCodes.Status413PayloadTooLarge),
            BadHttpRequestException { InnerException: JsonException json } => Results.Problem(Explain(json), statusCode: 400),
            BadHttpRequestException when httpContext.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: false }
                && !HttpMethods.IsGet(httpContext.Request.Method) => Results.Problem("This call needs a body.", statusCode: 400),
            BadHttpRequestException bad => Results.Problem(bad.InnerException?.Message ?? bad.Message, statusCode: bad.StatusCode),
            _ when exception.GetBaseException() is SqliteException failure =>
                Results.Problem($"The database failed, and nothing was changed. {failure.Message}", statusCode: 503),
            _ => null,
        };
        await (problem?.ExecuteAsync(httpContext) ?? Task.CompletedTask);
        return problem is not null;
    }

    /// <summary>Gives a reason to the refusals that the framework makes without one.</summary>
    public static void Complete(ProblemDetails problem, HttpContext context)
    {
        problem.Extensions.Remove("traceId");
        problem.Detail ??= problem.Status switch
        {
            StatusCodes.Status400BadRequest => "The request cannot be read.",
            StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed => "There is no such call. /openapi/v1.json lists them.",
            StatusCodes.Status413PayloadTooLarge =>
                $"The request is larger than the limit of {context.RequestServices.GetRequiredService<ServerMode>().RequestBytes >> 20} MiB.",
            StatusCodes.Status415UnsupportedMediaType => "Send the Content-Type application/json, or multipart/form-data for an upload.",
            _ => null,
        };
    }

    /// <summary>The serializer's own words name .NET types, and count lines from 0.</summary>
    private static string Explain(JsonException problem)
    {
        var reason = problem.Message.StartsWith("The JSON value could not be converted", StringComparison.Ordinal)
            ? "The value is of the wrong kind."
            : problem.Message.Split(" Path: ")[0];
        return $"The body cannot be read at {problem.Path} (line {problem.LineNumber + 1}, column {problem.BytePositionInLine + 1}). {reason}";
    }
}
