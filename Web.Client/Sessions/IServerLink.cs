namespace Latticework.Client.Sessions;

/// <summary>The page's one connection to the hub, which comes back by itself whenever it drops.</summary>
public interface IServerLink
{
    /// <summary>The connection has been made or lost.</summary>
    event Action? Changed;

    /// <summary>A session's name, and a <see cref="SessionUpdate"/> as JSON.</summary>
    event Action<string, string>? Updated;

    event Action<string, byte[]>? Framed;

    bool Connected { get; }

    /// <summary>Starts connecting, unless that has begun.</summary>
    void Start();

    /// <summary>Null, or why the design cannot be opened. What is sent meanwhile arrives after it.</summary>
    Task<string?> OpenAsync(OpenRequest request);

    /// <summary>Calls one of the hub's methods. Without a connection the call is lost.</summary>
    void Send(string method, string? argument = null);
}
