using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;

namespace Latticework.Client.Sessions;

internal sealed class HubLink : IServerLink, IAsyncDisposable
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromSeconds(2);

    private readonly HubConnection hub;
    private Task? connecting;

    public HubLink(Uri server)
    {
        hub = new HubConnectionBuilder().WithUrl(new Uri(server, Wire.HubPath)).AddMessagePackProtocol().Build();
        hub.On<string, string>(Wire.Update, (session, update) => Updated?.Invoke(session, update));
        hub.On<string, byte[]>(Wire.Frame, (session, frame) => Framed?.Invoke(session, frame));
        hub.Closed += _ =>
        {
            Changed?.Invoke();
            connecting = ConnectAsync();
            return Task.CompletedTask;
        };
    }

    public event Action? Changed;

    public event Action<string, string>? Updated;

    public event Action<string, byte[]>? Framed;

    public bool Connected => hub.State == HubConnectionState.Connected;

    public void Start() => connecting ??= ConnectAsync();

    public async Task<string?> OpenAsync(OpenRequest request)
    {
        try
        {
            return await hub.InvokeAsync<string?>(Wire.Open, JsonSerializer.Serialize(request, Wire.Default.OpenRequest));
        }
        catch (Microsoft.AspNetCore.SignalR.HubException refusal) when (Connected)
        {
            return refusal.Message;
        }
        catch (Exception)
        {
            // The connection dropped, and the design is opened again when it is back.
            return null;
        }
    }

    public void Send(string method, string? argument = null)
    {
        if (Connected)
        {
            _ = hub.SendCoreAsync(method, argument is null ? [] : [argument]);
        }
    }

    public ValueTask DisposeAsync() => hub.DisposeAsync();

    private async Task ConnectAsync()
    {
        for (var pause = FirstRetry; !Connected; pause = pause * 2 < SlowestRetry ? pause * 2 : SlowestRetry)
        {
            try
            {
                await hub.StartAsync();
            }
            catch (Exception problem) when (problem is not ObjectDisposedException)
            {
                await Task.Delay(pause);
            }
        }

        Changed?.Invoke();
    }
}
