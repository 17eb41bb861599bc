using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Latticework.Cluster;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Web.E2E.Cli;

/// <summary>Each test has a Redis and workers of its own, on loopback.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<Process> started = [];

    [Fact]
    public async Task AClustersCsvIsTheLocalOneThoughWorkersComeAndAreKilled()
    {
        folder.Write("mine/design.yaml", "lab: salvage\nmapFile: Wafer.TXT\n");
        folder.Write("mine/wafer.txt", "1101\n1111\n0110\n");
        folder.Write("mine/network.yaml", "lab: traffic\nhotFraction: 0.02\nwarmup: 0\ncycles: 6000\n");
        string[] sweep = ["sweep", "mine/network.yaml", "--vary", "combining=none,pairwise,wrong", "load=0.1:0.6:0.1", "--seeds", "8"];
        string redis = await StartRedisAsync();
        var doomed = await StartWorkerAsync(redis);

        var spread = Executable.RunAsync(folder.Path, [.. sweep, "--out", "cluster.csv", "--cluster", redis]);
        await StartWorkerAsync(redis);
        await SweepTests.RowsAsync(folder["cluster.csv"], 10);
        doomed.Kill();
        var local = await Executable.RunAsync(folder.Path, [.. sweep, "--out", "local.csv"]);
        Assert.True((await spread).Status == 0 && local.Status == 0, (await spread).Error);
        Assert.Contains("Its points run again.", (await spread).Error);
        Assert.Equal(await File.ReadAllBytesAsync(folder["local.csv"]), await File.ReadAllBytesAsync(folder["cluster.csv"]));

        // The workers stand in another folder, so the files beside a design have to be sent to them.
        string[] withFiles = ["sweep", "mine/design.yaml", "--vary", "mapFile=Wafer.TXT,absent.txt"];
        Assert.Equal(
            (await Executable.RunAsync(folder.Path, withFiles)).Output, (await Executable.RunAsync(folder.Path, [.. withFiles, "--cluster", redis])).Output);
    }

    [Fact]
    public async Task AWorkerOfAnotherVersionIsRefused()
    {
        string redis = await StartRedisAsync();
        await StartWorkerAsync(redis);
        var (rows, said) = (new List<SweepRow>(), new List<string>());
        var files = new RememberedFiles(DesignFiles.Of(Design.FromText("lab: traffic")));
        var dispatcher = new Dispatcher(new SweepOrder(files.Main, [], [], 2), files, rows.Add, said.Add) { Version = "0.0.1" };

        Assert.Contains("no worker of this version", (await Assert.ThrowsAsync<DesignException>(() => dispatcher.RunAsync(redis, [0, 1]))).Message);
        Assert.Contains(said, line => line.Contains($"refused: its version is {SweepOrder.EngineVersion}", StringComparison.Ordinal));
        Assert.Empty(rows);
    }

    [Fact]
    public async Task WithNoRedisAWorkerSaysSoAndKeepsThePasswordToItself()
    {
        using var silent = new Socket(SocketType.Stream, ProtocolType.Tcp);
        silent.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var finished = await Executable.RunAsync(
            folder.Path, "worker", "--cluster", $"127.0.0.1:{((IPEndPoint)silent.LocalEndPoint!).Port},password=hunter2,connectTimeout=300");

        Assert.Equal(2, finished.Status);
        Assert.StartsWith("error: No Redis answers at '127.0.0.1:", finished.Error);
        Assert.DoesNotContain("hunter2", finished.Error);
    }

    public void Dispose()
    {
        foreach (var process in started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        folder.Dispose();
    }

    private async Task<string> StartRedisAsync()
    {
        int port;
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        var redis = new ProcessStartInfo("redis-server", ["--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--dir", folder.Path])
        {
            RedirectStandardOutput = true,
        };
        await UntilItSaysAsync(Process.Start(redis)!, "Ready to accept");
        return $"127.0.0.1:{port}";
    }

    private Task<Process> StartWorkerAsync(string redis) =>
        UntilItSaysAsync(Executable.Start(folder.Path, "worker", "--cluster", redis, "--jobs", "1"), "has joined");

    private async Task<Process> UntilItSaysAsync(Process process, string words)
    {
        started.Add(process);
        string? line;
        do
        {
            line = await process.StandardOutput.ReadLineAsync().WaitAsync(Executable.Patience);
            Assert.True(line is not null, $"The process ended before it said '{words}'.");
        }
        while (!line.Contains(words, StringComparison.Ordinal));
        return process;
    }
}
