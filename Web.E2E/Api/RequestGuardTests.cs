using System.Net;
using System.Net.WebSockets;
using Latticework.Web.Hosting;

namespace Latticework.Web.E2E.Api;

/// <summary>Every request here goes to the test's own server: only its headers name other sites.</summary>
[Collection(SharedServer.Name)]
public sealed class RequestGuardTests(Server server)
{
    [Theory]
    [InlineData("other.example")]
    [InlineData("localhost.other.example")]
    public Task AForeignHostIsRefused(string host) => GetAsync("Host", host).ExpectProblemAsync(HttpStatusCode.BadRequest, "Host");

    [Theory]
    [InlineData("localhost:8080")]
    [InlineData("[::1]:8080")]
    public Task EveryNameForLoopbackIsAnswered(string host) => GetAsync("Host", host).ExpectAsync(HttpStatusCode.OK);

    [Theory]
    [InlineData("https://other.example")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public Task AForeignOriginIsRefused(string origin) => GetAsync("Origin", origin).ExpectProblemAsync(HttpStatusCode.Forbidden, "Origin");

    [Fact]
    public Task TheServersOwnOriginIsAnswered() => GetAsync("Origin", server.Url).ExpectAsync(HttpStatusCode.OK);

    [Fact]
    public async Task AForeignPageCannotOpenTheHubsSocket()
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", "https://other.example");

        await Assert.ThrowsAsync<WebSocketException>(() => socket.ConnectAsync(new Uri($"ws{server.Url["http".Length..]}/hub"), default));

        Assert.Equal(HttpStatusCode.Forbidden, socket.HttpStatusCode);
    }

    [Fact]
    public void AServerOnANetworkAnswersToAddressesAndItsOwnNamesOnly()
    {
        var addresses = ListenAddresses.Parse("http://lab.example:80");

        Assert.All(["192.0.2.7", "LAB.example", Environment.MachineName], host => Assert.True(addresses.Answers(host), host));
        Assert.False(addresses.Answers("other.example"));
        Assert.False(ListenAddresses.Parse(ListenAddresses.Default).Answers("192.0.2.7"));
    }

    private async Task<HttpResponseMessage> GetAsync(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/designs") { Headers = { { header, value } } };
        return await server.Http.SendAsync(request);
    }
}
