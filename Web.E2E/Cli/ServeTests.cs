using System.Net;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;

namespace Latticework.Web.E2E.Cli;

public sealed class ServeTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public async Task ATakenPortIsSaidInASentence()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();

        await RefusedAsync("already in use", $"http://{listener.LocalEndpoint}");
    }

    [Theory]
    [InlineData("5000")]
    [InlineData("http://127.0.0.1:port")]
    [InlineData("http://127.0.0.1:70000")]
    [InlineData("ftp://127.0.0.1:0")]
    public Task AWrongAddressIsRefused(string url) => RefusedAsync("not an address", url);

    [Fact]
    public async Task AnUnreadableDatabaseIsLeftAsItIs()
    {
        var text = new string('x', 5000);
        var path = folder.Write("latticework.db", text);

        await RefusedAsync("cannot be read");

        Assert.Equal(text, await File.ReadAllTextAsync(path));
    }

    [Fact]
    public async Task ANewerDatabaseIsLeftAsItIs()
    {
        Execute(folder["latticework.db"], """
            CREATE TABLE __EFMigrationsHistory (MigrationId TEXT PRIMARY KEY, ProductVersion TEXT);
            INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Future', '99.0');
            """);
        var before = await File.ReadAllBytesAsync(folder["latticework.db"]);

        await RefusedAsync("newer Latticework");

        Assert.Equal(before, await File.ReadAllBytesAsync(folder["latticework.db"]));
    }

    [Fact]
    public async Task ACrashDuringAMigrationDoesNotBlockTheNextStart()
    {
        await using var server = new Server();
        Directory.CreateDirectory(server.DataFolder);
        Execute(Path.Combine(server.DataFolder, "latticework.db"), """
            CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT);
            INSERT INTO __EFMigrationsLock VALUES (1, '2020-01-01');
            """);

        await server.StartAsync();

        Assert.Equal("ok", await server.Http.GetStringAsync("/healthz"));
    }

    public void Dispose() => folder.Dispose();

    private static void Execute(string path, string statements)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statements, connection);
        command.ExecuteNonQuery();
    }

    private async Task RefusedAsync(string words, string url = "http://127.0.0.1:0")
    {
        var finished = await Executable.RunAsync(folder.Path, "--urls", url, "--data", ".");

        Assert.Equal((2, ""), (finished.Status, finished.Output));
        Assert.Contains(words, Assert.Single(finished.Error.TrimEnd().Split('\n')));
    }
}
