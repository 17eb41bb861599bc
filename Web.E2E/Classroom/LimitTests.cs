using System.Net;
using System.Net.Http.Json;
using Latticework.Web.Classroom;
using Latticework.Web.E2E.Harness;
using Latticework.Web.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Latticework.Web.E2E.Classroom;

[Collection(SharedServer.Name)]
public sealed class LimitTests(ClassServer room) : IClassFixture<ClassServer>
{
    private readonly Server server = room.Server;

    [Fact]
    public async Task ABrowserThatFloodsIsRefusedAndOthersAreNot()
    {
        var ((flooder, _), (other, _)) = (await room.ArriveAsync(), await room.ArriveAsync());
        var answered = 0;
        while (answered < 5000 && (await flooder.GetAsync("/healthz")).StatusCode != HttpStatusCode.TooManyRequests)
        {
            answered++;
        }

        Assert.InRange(answered, ClassLimits.Requests.TokenLimit - 1, 4999);
        Assert.Equal(HttpStatusCode.OK, (await other.GetAsync("/api/designs")).StatusCode);
    }

    [Fact]
    public async Task ARequestPastTheLimitIsRefusedBeforeItIsSent()
    {
        using var body = new ByteArrayContent(new byte[ClassLimits.RequestBytes + 1]) { Headers = { { "Content-Type", "application/json" } } };
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/designs") { Content = body, Headers = { ExpectContinue = true } };
        var answer = await server.Http.SendAsync(request);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, answer.StatusCode);
    }

    [Fact]
    public async Task OneBrowserOpensOnlySoManyDesignsAndClosingOneMakesRoom()
    {
        var (_, cookies) = await room.ArriveAsync();
        Task<HubClient> OpenAsync() => HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), "traffic/fetch-and-add"), cookies);

        var clients = new List<HubClient>();
        while (clients.Count <= ClassLimits.Sessions)
        {
            clients.Add(await OpenAsync());
        }

        Assert.Contains("limit", Assert.Single(clients, client => client.Refusal is not null).Refusal);
        await clients[0].CallAsync(Wire.Leave);
        await clients[1].UntilAsync(update => update.Stage, _ => true);
        await Task.Delay(500);
        clients.Add(await OpenAsync());
        Assert.Null(clients[^1].Refusal);
        await Task.WhenAll(clients.Select(client => client.DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task OneBrowsersThirdLongRunIsRefusedWhileAnothersShortOneIsAnswered()
    {
        var ((heavy, _), (other, _)) = (await room.ArriveAsync(), await room.ArriveAsync());
        using var done = new CancellationTokenSource();
        var runs = Enumerable.Range(0, 3)
            .Select(_ => heavy.PostAsJsonAsync("/api/run", Design.FromText("{lab: traffic, cycles: 200000000}"), done.Token)).ToList();
        Assert.Equal(HttpStatusCode.TooManyRequests, (await await Task.WhenAny(runs)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await other.PostAsJsonAsync("/api/run", Design.FromText("{lab: traffic, cycles: 100}"))).StatusCode);
        await done.CancelAsync();
    }

    [Fact]
    public void ThoseWhoKeepWorkingShareTheProcessorEquallyHoweverManyThreadsEachHas()
    {
        var clock = new ManualClock();
        var turns = new Turns(enforced: true, cores: 2, clock);
        var slice = TimeSpan.FromMilliseconds(20);
        string[] owners = ["a", "a", "a", "a", "a", "a", "b", "c"];
        var free = Array.ConvertAll(owners, _ => clock.Now);
        var worked = owners.Distinct().ToDictionary(owner => owner, _ => 0.0);
        for (var end = clock.Now.AddSeconds(100); clock.Now < end; clock.Now = free.Min())
        {
            var thread = Array.IndexOf(free, clock.Now);
            worked[owners[thread]] += slice.TotalSeconds;
            free[thread] = clock.Now + slice + turns.Spend(new Owner(owners[thread], null), slice);
        }

        // A core and a half among three for 100 seconds, and a newcomer does not wait at all.
        Assert.All(worked.Values, seconds => Assert.InRange(seconds, 45, 60));
        Assert.Equal(TimeSpan.Zero, turns.Spend(new Owner("d", null), 5 * slice));
    }

    [Fact]
    public async Task AFullLibraryRefusesMoreKeepsWhatItHasAndHasRoomAgainAfterADeletion()
    {
        using var folder = new TempFolder();
        using var database = LibraryDatabase.Open(folder.Path);
        var store = new DesignStore(database, _ => null, new Owner("small", 10_000));
        var first = await store.CreateAsync(Design.FromText(new string('a', 6000)));
        await store.DuplicateAsync(first.Id, title => title);
        await Assert.ThrowsAsync<LibraryFullException>(() => store.UpdateAsync(first.Id, Design.FromText(new string('b', 6000)), 1));
        Assert.Equal(1, (await store.GetAsync(first.Id))!.Revision);
        foreach (var design in await store.ListAsync())
        {
            Assert.True(await store.TrashAsync(design.Id) && await store.PurgeAsync(design.Id));
        }

        Assert.Equal(1, (await store.CreateAsync(Design.FromText(new string('b', 6000)))).Revision);
    }

    [Fact]
    public async Task ABackupOfALiveServerRestoresEverybodysLibrary()
    {
        var saved = await server.SaveAsync(Design.FromText("kept"));
        var key = LibraryKey.Parse((await server.Http.GetFromJsonAsync<LibraryInfo>("/api/library"))!.Key)!;
        using var folder = new TempFolder();
        Assert.Equal(0, (await Executable.RunAsync(folder.Path, "backup", LibraryDatabase.FileName, "--data", server.DataFolder)).Status);
        Assert.Equal(2, (await Executable.RunAsync(folder.Path, "backup", "none/copy.db", "--data", server.DataFolder)).Status);
        Assert.Equal(-1, (await File.ReadAllBytesAsync(folder[LibraryDatabase.FileName])).AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(key.Text)));

        using var restored = LibraryDatabase.Open(folder.Path);
        Assert.Equal("kept"u8.ToArray(), (await new DesignStore(restored, _ => null, key.Owner).GetAsync(saved.Id))!.Design.Files[0].Content);
    }

    [Fact]
    public async Task ALibraryFromBeforeLinksOpensWhole()
    {
        using var folder = new TempFolder();
        Saved saved;
        using (var old = LibraryDatabase.Open(folder.Path))
        {
            saved = await new DesignStore(old, _ => null, Owner.Personal).CreateAsync(Design.FromText("old"));
            await using var context = old.Connect();
            await context.GetService<IMigrator>().MigrateAsync(context.Database.GetMigrations().First());
        }

        using var upgraded = LibraryDatabase.Open(folder.Path);
        Assert.Equal("old"u8.ToArray(), (await new DesignStore(upgraded, _ => null, Owner.Personal).GetAsync(saved.Id))!.Design.Files[0].Content);
        Assert.NotNull(await new LinkStore(upgraded).CreateAsync(Owner.Personal, saved, null));
    }

    [Fact]
    public async Task BehindAProxyThePublicAddressIsAnsweredAndGivenOut()
    {
        await using var proxied = await Server.CreateAsync("--shared", "--public-url", "https://lab.example.org");
        async Task<HttpResponseMessage> AskAsync(string host, string origin)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/api/designs") { Headers = { { "Host", host }, { "Origin", origin } } };
            return await proxied.Client(new CookieContainer()).SendAsync(request);
        }

        Assert.Contains("secure", (await AskAsync("lab.example.org", "https://lab.example.org")).Headers.GetValues("Set-Cookie").Single());
        Assert.Equal(HttpStatusCode.Forbidden, (await AskAsync("lab.example.org", "https://other.example.org")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await AskAsync("other.example.org", "https://other.example.org")).StatusCode);
        await using var presenter = await HubClient.OpenAsync(proxied, "traffic");
        await presenter.SendAsync(new Present(true));
        await presenter.UntilAsync(update => update.Presentation, each => each.Reachable && each.Url == $"https://lab.example.org/watch/{each.Code}");
    }

    private sealed class ManualClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
