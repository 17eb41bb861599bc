using System.Net;
using Latticework.Web.E2E.Harness;

namespace Latticework.Web.E2E.Classroom;

/// <summary>A server started with <c>--shared</c>, on loopback.</summary>
public sealed class ClassServer : IAsyncLifetime
{
    public Server Server { get; private set; } = null!;

    public async Task InitializeAsync() => Server = await Server.CreateAsync("--shared");

    public async Task DisposeAsync() => await Server.DisposeAsync();

    /// <summary>A new browser, which has been given its key.</summary>
    public async Task<(HttpClient Http, CookieContainer Cookies)> ArriveAsync()
    {
        var cookies = new CookieContainer();
        var http = Server.Client(cookies);
        await http.GetStringAsync("/api/designs");
        return (http, cookies);
    }
}
