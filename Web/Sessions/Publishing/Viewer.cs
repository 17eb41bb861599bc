using System.Text.Json;
using Microsoft.AspNetCore.SignalR;

namespace Latticework.Web.Sessions;

/// <summary>A session's state as JSON, part by part, written once for all who are told it.</summary>
internal sealed class StateParts(SessionUpdate state)
{
    public IReadOnlyList<(string Name, string Json)> Parts { get; } =
        [.. JsonSerializer.SerializeToElement(state, Wire.Default.SessionUpdate).EnumerateObject().Select(part => (part.Name, part.Value.GetRawText()))];
}

/// <summary>One connection's view of a session: what it has been sent, and whether it has room for another frame.</summary>
/// <param name="session">The name by which its page knows the session.</param>
internal sealed class Viewer(string session, IClientProxy client)
{
    /// <summary>One being painted and one on its way. A slow viewer so skips frames, and holds back nothing but itself.</summary>
    private const int FramesInFlight = 2;

    private readonly Dictionary<string, string> sent = [];
    private StateParts? lastState;
    private Frame? lastFrame;
    private int unpainted;
    private Task sending = Task.CompletedTask;

    public bool HasRoom => unpainted < FramesInFlight;

    public void Painted() => unpainted = Math.Max(0, unpainted - 1);

    /// <summary>Sends the frame, if it is new to this viewer and there is room.</summary>
    public void Offer(Frame frame)
    {
        if (HasRoom && frame != lastFrame)
        {
            Send(Wire.Frame, frame.BytesAfter(lastFrame));
            (lastFrame, unpainted) = (frame, unpainted + 1);
        }
    }

    /// <summary>Sends those parts of the state that differ from what this viewer has.</summary>
    public void Tell(StateParts state)
    {
        var news = state == lastState ? [] : state.Parts.Where(part => part.Name == "events" || sent.GetValueOrDefault(part.Name) != part.Json).ToList();
        lastState = state;
        if (news.Count > 0)
        {
            news.ForEach(part => sent[part.Name] = part.Json);
            Send(Wire.Update, $"{{{string.Join(',', news.Select(part => $"\"{part.Name}\":{part.Json}"))}}}");
        }
    }

    /// <summary>In order, and without making the session wait. A send that fails is followed by the connection's end, which is dealt with there.</summary>
    private void Send(string method, object message) =>
        sending = sending.ContinueWith(_ => client.SendAsync(method, session, message), TaskScheduler.Default).Unwrap();
}
