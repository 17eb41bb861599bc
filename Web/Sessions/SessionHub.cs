using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Threading.RateLimiting;
using Latticework.Web.Api;
using Latticework.Web.Classroom;
using Latticework.Web.Hosting;
using Microsoft.AspNetCore.SignalR;

namespace Latticework.Web.Sessions;

/// <summary>A page's connection. It has one session open, or follows one, at a time. <see cref="Wire"/> describes the methods.</summary>
internal sealed class SessionHub(SessionRegistry registry, ServerMode mode, IHubContext<SessionHub> hub) : Hub
{
    private const int ShortestName = 16;

    /// <summary>A command that lacks a field is refused here, and never reaches a session.</summary>
    private static readonly Wire Strict = new(new JsonSerializerOptions(Wire.Default.Options)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    });

    private HttpContext Http => Context.GetHttpContext()!;

    private Seat? Taken
    {
        get => Context.Items.TryGetValue(nameof(Taken), out var seat) ? seat as Seat : null;
        set => Context.Items[nameof(Taken)] = value;
    }

    private RateLimiter? Limiter => Context.Items.TryGetValue(nameof(Limiter), out var limiter) ? limiter as RateLimiter : null;

    public async Task<string?> Open(string request)
    {
        Meter(cost: 20);
        var asked = Parse(request, Wire.Default.OpenRequest);
        if (asked.Session is not { Length: >= ShortestName and <= 4 * ShortestName })
        {
            throw new HubException("A session's name has 16 to 64 characters.");
        }

        var (before, viewer) = (Taken, new Viewer(asked.Session, hub.Clients.Client(Context.ConnectionId)));
        try
        {
            Taken = null;
            Taken = new Seat(asked.Follow is { } code ? await FollowAsync(code, viewer) : await registry.OpenAsync(asked, Http.Owner(), viewer),
                viewer, asked);
            return null;
        }
        catch (ApiException refusal)
        {
            return refusal.Message;
        }
        finally
        {
            before?.Session.Detach(before.Viewer, forGood: true);
        }
    }

    public void Send(string command)
    {
        Meter(cost: 1);
        if (Taken is not { Request.Follow: null } seat)
        {
            return;
        }

        switch (Parse(command, Strict.SessionCommand))
        {
            case Present { On: true } present when !seat.Request.Embedded:
                var code = registry.Announce(seat.Session, present.Code);
                var (origin, reachable) = mode.AddressForOthers(Http.Request);
                seat.Session.Present(new PresentationState(code, $"{origin}/watch/{code}", reachable));
                break;
            case Present:
                registry.Withdraw(seat.Session);
                seat.Session.Present(null);
                break;
            case var other:
                seat.Session.Send(other);
                break;
        }
    }

    public void Painted() => Taken?.Session.Painted(Taken.Viewer);

    public void Leave()
    {
        Taken?.Session.Detach(Taken.Viewer, forGood: true);
        Taken = null;
    }

    public override Task OnConnectedAsync()
    {
        Context.Items[nameof(Limiter)] = mode.Shared ? new TokenBucketRateLimiter(ClassLimits.Commands) : null;
        return Task.CompletedTask;
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        Taken?.Session.Detach(Taken.Viewer, forGood: false);
        Limiter?.Dispose();
        return Task.CompletedTask;
    }

    private static T Parse<T>(string json, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type) ?? throw new HubException("The message is empty.");
        }
        catch (Exception problem) when (problem is JsonException or NotSupportedException)
        {
            throw new HubException($"The message cannot be read: {problem.Message}");
        }
    }

    private async Task<Session> FollowAsync(string code, Viewer viewer) => registry.FindPresented(code) is { } session && await session.JoinAsync(viewer)
        ? session
        : throw ApiException.NotFound("Nobody is presenting with this code, or the room is full.");

    /// <summary>A command cannot just be dropped, since it may be an edit. The connection is closed instead, and the page sends its edits again.</summary>
    private void Meter(int cost)
    {
        using var lease = Limiter?.AttemptAcquire(cost);
        if (lease is { IsAcquired: false })
        {
            Context.Abort();
            throw new HubException("This connection is sending too many commands.");
        }
    }

    private sealed record Seat(Session Session, Viewer Viewer, OpenRequest Request);
}
