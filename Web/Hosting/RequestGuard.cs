namespace Latticework.Web.Hosting;

/// <summary>
/// Keeps other sites' pages away from the library, by the Host and Origin headers of every request, the hub's WebSocket included.
/// Browsers send Origin with whatever could change something, so a request without one (a script's) needs no antiforgery token.
/// </summary>
internal sealed class RequestGuard(RequestDelegate next, ServerMode mode)
{
    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        if (!mode.Answers(request.Host.Host))
        {
            return Refuse(context, StatusCodes.Status400BadRequest,
                "The Host header is not a name of this server. Use the address it printed, or give it this one with --public-url.");
        }

        if (request.Headers.Origin.Count > 0 && !IsOwnOrigin(request) && request.Headers.Origin != mode.PublicOrigin)
        {
            return Refuse(context, StatusCodes.Status403Forbidden, "The Origin header names another site. Only this server's own pages may call it.");
        }

        return next(context);
    }

    /// <summary>The port counts: another program on this machine is another site. HTTPS may have ended at a proxy.</summary>
    private static bool IsOwnOrigin(HttpRequest request)
    {
        var origin = request.Headers.Origin.ToString();
        return origin.Equals($"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
            || origin.Equals($"https://{request.Host}", StringComparison.OrdinalIgnoreCase);
    }

    private static Task Refuse(HttpContext context, int status, string detail) => Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}
