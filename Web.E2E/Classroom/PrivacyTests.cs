using System.Net;
using System.Net.Http.Json;
using System.Text;
using Latticework.Web.E2E.Harness;

namespace Latticework.Web.E2E.Classroom;

[Collection(SharedServer.Name)]
public sealed class PrivacyTests(ClassServer room) : IClassFixture<ClassServer>
{
    private const string Secret = "lab: traffic\nports: 4 # my secret\nwarmup: 0\n";

    private readonly Server server = room.Server;

    [Theory]
    [InlineData("GET", "")]
    [InlineData("PUT", "")]
    [InlineData("DELETE", "")]
    [InlineData("GET", "/revisions")]
    [InlineData("GET", "/revisions/1")]
    [InlineData("GET", "/revisions/1/preview")]
    [InlineData("GET", "/export")]
    [InlineData("POST", "/revisions/1/restore")]
    [InlineData("POST", "/rename")]
    [InlineData("POST", "/duplicate")]
    public async Task AnotherLibrarysDesignIsMissingToEveryCall(string method, string path)
    {
        var (id, (other, _)) = (await SaveAsync(), await room.ArriveAsync());
        var body = new { title = "Taken", main = "a", files = new[] { new { name = "a", text = "" } }, revision = 1 };
        using var request = new HttpRequestMessage(new HttpMethod(method), $"/api/designs/{id}{path}")
        {
            Content = method == "GET" ? null : JsonContent.Create(body),
        };
        Assert.Equal(HttpStatusCode.NotFound, (await other.SendAsync(request)).StatusCode);
        Assert.Empty((await other.GetFromJsonAsync<DesignSummary[]>("/api/designs"))!);
        Assert.Equal(Secret, await server.MainTextAsync(id));
    }

    [Fact]
    public async Task AnotherLibrarysTrashPagesAndLinksAreOutOfReach()
    {
        var (id, (other, _)) = (await SaveAsync(), await room.ArriveAsync());
        Assert.Equal(HttpStatusCode.NotFound, (await other.GetAsync($"/designs/{id}")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await other.PostAsJsonAsync("/api/links", new Saved(id, 1))).StatusCode);
        await server.Http.DeleteAsync($"/api/designs/{id}");
        Assert.Empty((await other.GetFromJsonAsync<DesignSummary[]>("/api/designs?trash=true"))!);
        Assert.Equal(HttpStatusCode.NotFound, (await other.PostAsync($"/api/designs/{id}/restore", null)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await other.PostAsync($"/api/designs/{id}/purge", null)).StatusCode);
    }

    [Fact]
    public async Task TheHubOpensNeitherAnothersDesignNorTheirSessionNorTheirDraft()
    {
        var (id, (other, cookies)) = (await SaveAsync(), await room.ArriveAsync());
        await using var own = await HubClient.OpenAsync(server, id: id);
        await using var sameName = await HubClient.OpenAsync(server, own.Request, cookies);
        Assert.Contains("no such design", sameName.Refusal);
        await sameName.SetAsync(1, "ports", "8");
        Assert.Equal(HttpStatusCode.NotFound, (await other.GetAsync($"/api/sessions/{own.Request.Session}/design")).StatusCode);
        Assert.Equal(Secret, await server.MainTextAsync(id));

        await using var draft = await HubClient.OpenAsync(server, "traffic");
        await draft.SetAsync(1, "ports", "8");
        await draft.StoredAsync(1);
        await using var example = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), "traffic"), cookies);
        Assert.Null((await example.StoredAsync(0)).Id);
    }

    [Fact]
    public async Task AFollowerSeesTheShowButNotTheDesignAndCannotSteer()
    {
        var (id, (_, cookies)) = (await SaveAsync(), await room.ArriveAsync());
        await using var presenter = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), DesignId: id, Tick: 7));
        await presenter.SendAsync(new SetPanes([new PaneRequest(1, "network", 700, 500)]));
        await presenter.SendAsync(new Present(true));
        var code = (await presenter.UntilAsync(update => update.Presentation, each => each.Code is not null)).Code!;
        await using var follower = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), Follow: code.ToLowerInvariant()), cookies);
        await follower.SetAsync(1, "ports", "8");
        await follower.SendAsync(new Drive(Motion.RunToEnd));
        await follower.SendAsync(new Present(false));

        await presenter.UntilAsync(update => update.Presentation, each => each.Viewers == 1);
        var seen = await follower.UntilAsync(update => update.Document, _ => !follower.Frames.IsEmpty);
        Assert.Equal((null, 0), (seen.Id, seen.Files.Count));
        Assert.All(follower.Frames, frame => Assert.Equal(7, HubClient.Header(frame).GetProperty("tick").GetInt64()));
        Assert.Equal(Secret, await server.MainTextAsync(id));

        await presenter.SendAsync(new Present(false));
        await follower.UntilAsync(update => update.Presentation, each => each.Code is null);
        await using var late = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), Follow: code), cookies);
        Assert.Contains("Nobody is presenting", late.Refusal);
    }

    [Fact]
    public async Task ALinkShowsOneRevisionForksOnAnEditAndCanBeRevokedByItsOwnerAlone()
    {
        var (id, (other, cookies)) = (await SaveAsync(), await room.ArriveAsync());
        var link = (await (await server.Http.PostAsJsonAsync("/api/links", new Saved(id, 1))).Content.ReadFromJsonAsync<SharedLink>())!;
        await using var own = await HubClient.OpenAsync(server, id: id);
        await own.SetAsync(1, "ports", "16");
        await own.StoredAsync(1);
        Assert.Equal(Secret, Encoding.UTF8.GetString((await other.GetFromJsonAsync<Design>($"/api/links/{link.Token}"))!.Files[0].Content));

        await using var visitor = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), Link: link.Token), cookies);
        await using var embedded = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), Link: link.Token, Embedded: true), cookies);
        await embedded.SetAsync(1, "ports", "2");
        await visitor.SetAsync(1, "ports", "8");
        var fork = await visitor.StoredAsync(1);
        Assert.Equal(fork.Id, Assert.Single((await other.GetFromJsonAsync<DesignSummary[]>("/api/designs"))!).Id);
        Assert.Equal(Secret.Replace("4", "16"), await server.MainTextAsync(id));

        Assert.Equal(HttpStatusCode.NotFound, (await other.DeleteAsync($"/api/links/{link.Token}")).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await server.Http.DeleteAsync($"/api/links/{link.Token}")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await other.GetAsync($"/s/{link.Token}")).StatusCode);
    }

    [Fact]
    public async Task AKeyCarriesTheLibraryToAnotherBrowserAndAMistypedOneDoesNothing()
    {
        var (id, (other, _)) = (await SaveAsync(), await room.ArriveAsync());
        var key = (await server.Http.GetFromJsonAsync<LibraryInfo>("/api/library"))!.Key!;
        Assert.Equal(HttpStatusCode.NotFound, (await other.PutAsJsonAsync("/api/library/key", new KeyRequest("u" + key[1..]))).StatusCode);
        (await other.PutAsJsonAsync("/api/library/key", new KeyRequest($" {key.ToUpperInvariant()} "))).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.OK, (await other.GetAsync($"/api/designs/{id}")).StatusCode);
    }

    [Theory]
    [InlineData("http", false)]
    [InlineData("https", true)]
    public async Task TheCookieIsSecureOnlyBehindTls(string scheme, bool secure)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/labs") { Headers = { { "X-Forwarded-Proto", scheme } } };
        var cookie = Assert.Single((await server.Client(new CookieContainer()).SendAsync(request)).Headers.GetValues("Set-Cookie"));
        Assert.Equal((secure, true), (cookie.Contains("; secure"), cookie.Contains("httponly")));
    }

    [Fact]
    public async Task OnlyEmbeddedPagesMayBeFramedAndTheyGiveNoKey()
    {
        var stranger = server.Client(new CookieContainer());
        var (embedded, page) = (await stranger.GetAsync("/embed/traffic/hot-spot"), await stranger.GetAsync("/labs/traffic"));
        Assert.False(embedded.Headers.Contains("Set-Cookie"));
        Assert.EndsWith("frame-ancestors *", embedded.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Matches("^default-src 'self'.*frame-ancestors 'self'$", page.Headers.GetValues("Content-Security-Policy").Single());
    }

    private async Task<string> SaveAsync() => (await server.SaveAsync(Design.FromText(Secret))).Id;
}
