using System.Collections.Concurrent;
using System.Text.Json;
using Latticework.Web.E2E.Harness;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;

namespace Latticework.Web.E2E.Sessions;

/// <summary>Talks to the hub as a page does, without a browser.</summary>
internal sealed class HubClient : IAsyncDisposable
{
    private readonly HubConnection hub;
    private readonly ConcurrentQueue<SessionUpdate> updates = [];

    private HubClient(Server server, OpenRequest request)
    {
        Request = request;
        hub = new HubConnectionBuilder().WithUrl(server.Url + Wire.HubPath).AddMessagePackProtocol().Build();
        hub.On<string, string>(Wire.Update, (_, json) => updates.Enqueue(JsonSerializer.Deserialize(json, Wire.Default.SessionUpdate)!));
        hub.On<string, byte[]>(Wire.Frame, (_, frame) => Frames.Enqueue(frame));
    }

    public OpenRequest Request { get; }

    public string? Refusal { get; private set; }

    public ConcurrentQueue<byte[]> Frames { get; } = [];

    public IEnumerable<SessionEvent> Events => updates.SelectMany(update => update.Events ?? []);

    public static Task<HubClient> OpenAsync(Server server, string? example = null, string? id = null) =>
        OpenAsync(server, new OpenRequest(Guid.NewGuid().ToString(), example, id));

    public static async Task<HubClient> OpenAsync(Server server, OpenRequest request)
    {
        var client = new HubClient(server, request);
        await client.hub.StartAsync();
        client.Refusal = await client.hub.InvokeAsync<string?>(Wire.Open, JsonSerializer.Serialize(request, Wire.Default.OpenRequest));
        return client;
    }

    public Task SendAsync(SessionCommand command) => CallAsync(Wire.Send, JsonSerializer.Serialize(command, Wire.Default.SessionCommand));

    public Task SetAsync(long number, string key, string value) => SendAsync(new SetValues(new Dictionary<string, string?> { [key] = value }) { Number = number });

    public Task CallAsync(string method, params object[] arguments) => hub.InvokeCoreAsync(method, arguments);

    /// <summary>Waits until the newest value of a part of the state passes a test.</summary>
    public async Task<T> UntilAsync<T>(Func<SessionUpdate, T?> part, Func<T, bool> test)
        where T : class
    {
        using var patience = new CancellationTokenSource(Executable.Patience / 2);
        while (true)
        {
            var newest = updates.Select(part).LastOrDefault(value => value is not null);
            if (newest is not null && test(newest))
            {
                return newest;
            }

            Assert.False(patience.IsCancellationRequested, $"Still {JsonSerializer.Serialize(newest)}");
            await Task.Delay(20);
        }
    }

    public Task<DocumentState> StoredAsync(long number) => UntilAsync(update => update.Document, document => document.Stored == number && !document.Unsaved);

    public ValueTask DisposeAsync() => hub.DisposeAsync();
}
