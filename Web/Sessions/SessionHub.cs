using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.SignalR;

namespace Latticework.Web.Sessions;

/// <summary>A page's connection. It has one session open at a time. <see cref="Wire"/> describes the methods.</summary>
internal sealed class SessionHub(SessionRegistry registry, IHubContext<SessionHub> hub) : Hub
{
    private const int ShortestName = 16;

    /// <summary>A command that lacks a field is refused here, and never reaches a session.</summary>
    private static readonly Wire Strict = new(new JsonSerializerOptions(Wire.Default.Options)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    });

    private Session? Session
    {
        get => Context.Items.TryGetValue(nameof(Session), out var session) ? session as Session : null;
        set => Context.Items[nameof(Session)] = value;
    }

    public async Task<string?> Open(string request)
    {
        var asked = Parse(request, Wire.Default.OpenRequest);
        if (asked.Session is not { Length: >= ShortestName and <= 4 * ShortestName })
        {
            throw new HubException("A session's name has 16 to 64 characters.");
        }

        var before = Session;
        Session = await registry.OpenAsync(asked, new Viewer(Context.ConnectionId, asked.Session, hub.Clients.Client(Context.ConnectionId)));
        (before == Session ? null : before)?.Detach(Context.ConnectionId, forGood: true);
        return Session is not null ? null : asked.DesignId is null ? "There is no such lab or example." : "There is no such design. It may be in the trash.";
    }

    public void Send(string command) => Session?.Send(Parse(command, Strict.SessionCommand));

    public void Painted() => Session?.Painted();

    public void Leave()
    {
        Session?.Detach(Context.ConnectionId, forGood: true);
        Session = null;
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        Session?.Detach(Context.ConnectionId, forGood: false);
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
}
