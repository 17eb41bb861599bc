using System.Net;
using System.Net.Sockets;
using Latticework.Web.E2E.Api;

namespace Latticework.Web.E2E.Storage;

public sealed class DurabilityTests
{
    [Fact]
    public async Task EveryAcknowledgedSaveSurvivesAKillInTheMidstOfSaving()
    {
        await using var server = await Server.CreateAsync();
        var ids = await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ => (await server.SaveAsync(Revision(1))).Id));
        var underWay = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var writers = Task.WhenAll(ids.Select(id => SaveUntilKilledAsync(server, id, underWay)));
        await Task.WhenAny(underWay.Task, writers);

        await server.KillAsync();
        var acknowledged = await writers;
        await server.StartAsync();

        Assert.True(acknowledged.Max() >= 20);
        foreach (var (id, last) in ids.Zip(acknowledged))
        {
            // The save in flight may have reached the disk, though its answer was lost; if so, it is whole.
            var newest = (await server.Http.GetAsync($"/api/designs/{id}").ExpectAsync(HttpStatusCode.OK)).Number("revision");
            Assert.InRange(newest, last, last + 1);
            for (var revision = 1; revision <= newest; revision++)
            {
                HttpAssertions.AssertSame(Revision(revision), await server.DesignAsync($"{id}/revisions/{revision}"));
            }
        }
    }

    [Fact]
    public async Task AfterACleanStopTheOneFileIsAWholeBackup()
    {
        await using var server = await Server.CreateAsync();
        var id = (await server.SaveAsync(Revision(1))).Id;

        await server.StopAsync();
        await using var other = new Server();
        Directory.CreateDirectory(other.DataFolder);
        File.Copy(Path.Combine(server.DataFolder, "latticework.db"), Path.Combine(other.DataFolder, "latticework.db"));
        await other.StartAsync();

        HttpAssertions.AssertSame(Revision(1), await other.DesignAsync(id));
    }

    private static Design Revision(int number) =>
        Design.FromText($"seed: {number}").With(DesignFile.FromText("trace", string.Concat(Enumerable.Repeat($"{number}\n", 10_000))));

    /// <returns>The last revision that the server acknowledged.</returns>
    private static async Task<int> SaveUntilKilledAsync(Server server, string id, TaskCompletionSource underWay)
    {
        var revision = 1;
        try
        {
            while (revision < 1000)
            {
                revision = (await server.PutAsync(id, Revision(revision + 1), revision).ExpectAsync(HttpStatusCode.OK)).Number("revision");
                if (revision == 20)
                {
                    underWay.TrySetResult();
                }
            }
        }
        catch (Exception problem) when (problem is HttpRequestException or SocketException)
        {
            // The server is gone.
        }

        return revision;
    }
}
