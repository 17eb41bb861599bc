using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;

namespace Latticework.Web.E2E.Harness;

/// <summary>Talks to the hub as a page does, without a browser.</summary>
public sealed class HubClient : IAsyncDisposable
{
    private readonly HubConnection hub;
    private readonly ConcurrentQueue<Lazy<SessionUpdate>> updates = [];

    private HubClient(Server server, OpenRequest request, CookieContainer cookies, Action<HubClient, byte[]>? onFrame)
    {
        Request = request;
        hub = new HubConnectionBuilder().WithUrl(server.Url + Wire.HubPath, http => http.Cookies = cookies).AddMessagePackProtocol().Build();
        hub.On<string, string>(Wire.Update, (_, json) =>
            updates.Enqueue(new Lazy<SessionUpdate>(() => JsonSerializer.Deserialize(json, Wire.Default.SessionUpdate)!)));
        hub.On<string, byte[]>(Wire.Frame, (_, frame) => (onFrame ?? ((client, bytes) => client.Frames.Enqueue(bytes)))(this, frame));
    }

    public OpenRequest Request { get; }

    public string? Refusal { get; private set; }

    public ConcurrentQueue<byte[]> Frames { get; } = [];

    public IEnumerable<SessionEvent> Events => updates.SelectMany(update => update.Value.Events ?? []);

    public static string NewName() => Guid.NewGuid().ToString();

    public static Task<HubClient> OpenAsync(Server server, string? example = null, string? id = null) =>
        OpenAsync(server, new OpenRequest(NewName(), example, id));

    /// <summary>A frame's header.</summary>
    public static JsonElement Header(byte[] frame)
    {
        var body = new MemoryStream(frame, 1, frame.Length - 1);
        using var reader = new BinaryReader(frame[0] == 0 ? body : new DeflateStream(body, CompressionMode.Decompress));
        return JsonElement.Parse(reader.ReadString());
    }

    /// <param name="cookies">Another browser's than the one that <see cref="Server.Http"/> is.</param>
    /// <param name="onFrame">Takes the frames, in place of <see cref="Frames"/>.</param>
    public static async Task<HubClient> OpenAsync(Server server, OpenRequest request, CookieContainer? cookies = null, Action<HubClient,
        byte[]>? onFrame = null)
    {
        var client = new HubClient(server, request, cookies ?? server.Cookies, onFrame);
        await client.hub.StartAsync();
        client.Refusal = await client.hub.InvokeAsync<string?>(Wire.Open, JsonSerializer.Serialize(request, Wire.Default.OpenRequest));
        return client;
    }

    public Task SendAsync(SessionCommand command) => CallAsync(Wire.Send, JsonSerializer.Serialize(command, Wire.Default.SessionCommand));

    public Task SetAsync(long number, string key, string value) =>
        SendAsync(new SetValues(new Dictionary<string, string?> { [key] = value }) { Number = number });

    public Task CallAsync(string method, params object[] arguments) => hub.InvokeCoreAsync(method, arguments);

    /// <summary>Says that a frame has been painted, without waiting for an answer.</summary>
    public void Paint() => _ = hub.SendAsync(Wire.Painted);

    /// <summary>Waits until the newest value of a part of the state passes a test.</summary>
    public async Task<T> UntilAsync<T>(Func<SessionUpdate, T?> part, Func<T, bool> test)
        where T : class
    {
        using var patience = new CancellationTokenSource(Executable.Patience / 2);
        while (true)
        {
            var newest = updates.Reverse().Select(update => part(update.Value)).FirstOrDefault(value => value is not null);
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
