using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.SignalR;

namespace Latticework.Web.Sessions;

/// <summary>One connection's view of a session: what it has been sent, and whether it has room for another frame.</summary>
internal sealed class Viewer(string connection, string session, IClientProxy client)
{
    /// <summary>One being painted and one on its way. A slow viewer so skips frames, and holds back nothing but itself.</summary>
    private const int FramesInFlight = 2;

    private readonly Dictionary<string, JsonNode?> sent = [];
    private int unpainted;
    private Task sending = Task.CompletedTask;

    public string Connection => connection;

    public FrameWriter Frames { get; } = new();

    public bool WantsFrame => unpainted < FramesInFlight && Frames.HasPanes;

    public void Painted() => unpainted = Math.Max(0, unpainted - 1);

    public void SendFrame(byte[] frame)
    {
        unpainted++;
        Send(Wire.Frame, frame);
    }

    /// <summary>Sends those parts of the state that differ from what this viewer has.</summary>
    public void SendUpdate(SessionUpdate state)
    {
        var parts = JsonSerializer.SerializeToNode(state, Wire.Default.SessionUpdate)!.AsObject();
        foreach (var (name, part) in parts.ToList())
        {
            if (name != "events" && sent.TryGetValue(name, out var before) && JsonNode.DeepEquals(before, part))
            {
                parts.Remove(name);
            }
            else
            {
                sent[name] = part;
            }
        }

        if (parts.Count > 0)
        {
            Send(Wire.Update, parts.ToJsonString());
        }
    }

    /// <summary>In order, and without making the session wait. A send that fails is followed by the connection's end, which is dealt with there.</summary>
    private void Send(string method, object message) =>
        sending = sending.ContinueWith(_ => client.SendAsync(method, session, message), TaskScheduler.Default).Unwrap();
}
