using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>A class server under load from real SignalR clients in this process, on loopback and on the same cores.</summary>
internal sealed class ClassroomBenchmark : Benchmark
{
    private const int Followers = 200;
    private const int Workers = 30;
    private const int FramesASecond = 15;

    private static readonly SetPanes Panes = new([new PaneRequest(1, "network", 770, 440), new PaneRequest(2, "plot:throughput", 240, 160)]);

    public override string Name => "classroom";

    public override string Help => "200 followers of one presentation, and 30 people editing at once. --minutes N sets how long the first lasts (10).";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        await using var server = await Server.CreateAsync("--shared");
        await FollowAsync(server, TimeSpan.FromMinutes(double.Parse(options.GetValueOrDefault("minutes", "10"), CultureInfo.InvariantCulture)));
        await EditAsync(server);
    }

    private static double Percentile(IEnumerable<double> samples, double share) =>
        samples.Order().ToList() is var sorted ? sorted[(int)(share * (sorted.Count - 1))] : 0;

    private static double Mebibytes(Server server)
    {
        server.Process!.Refresh();
        return server.Process.WorkingSet64 / 1048576.0;
    }

    private static long TickOf(byte[] frame) => HubClient.Header(frame).GetProperty("tick").GetInt64();

    /// <summary>The presenter asks for each step itself, so a frame's delay counts from before the server has even stepped.</summary>
    private static async Task FollowAsync(Server server, TimeSpan duration)
    {
        var design = await server.SaveAsync(
            Design.FromText("{lab: traffic, ports: 16, load: 0.4, hotFraction: 0.25, sourceQueue: 4, warmup: 0, cycles: 100000}"));
        await using var presenter = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), DesignId: design.Id, Tick: 0),
            onFrame: (client, _) => client.Paint());
        await presenter.SendAsync(Panes);
        await presenter.SendAsync(new Present(true));
        var code = (await presenter.UntilAsync(update => update.Presentation, each => each.Code is not null)).Code;
        var askedAt = new long[(int)(duration.TotalSeconds * FramesASecond) + 1];
        var delays = new ConcurrentQueue<double>();
        void Take(HubClient follower, byte[] frame)
        {
            follower.Paint();
            if (TickOf(frame) is var tick and > 0)
            {
                delays.Enqueue(Stopwatch.GetElapsedTime(askedAt[tick]).TotalMilliseconds);
            }
        }

        // The last never paints.
        var followers = new List<HubClient>();
        while (followers.Count <= Followers)
        {
            followers.Add(await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), Follow: code), new CookieContainer(),
                followers.Count < Followers ? Take : null));
        }

        var (memory, started, cpu) = (new List<double>(), Stopwatch.GetTimestamp(), server.Process!.TotalProcessorTime);
        using var metronome = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / FramesASecond));
        for (var tick = 1; tick < askedAt.Length && await metronome.WaitForNextTickAsync(); tick++)
        {
            askedAt[tick] = Stopwatch.GetTimestamp();
            await presenter.SendAsync(new Drive(Motion.Step));
            memory.AddRange(tick % FramesASecond == 0 ? [Mebibytes(server)] : []);
        }

        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        Print($"frames reaching each of {Followers} followers", delays.Count / seconds / Followers, "a second", $"goal {FramesASecond}");
        Print("their delay, 95th percentile", Percentile(delays, 0.95), "ms", $"goal 250; median {Values.Rounded(Median(delays), 2)}");
        Print("frames sent to a stalled follower", followers[^1].Frames.Count, "in all", "");
        Print("the server's processor time", 100 * (server.Process.TotalProcessorTime - cpu).TotalSeconds / seconds, "% of a core", "");
        var fifths = memory.Chunk((memory.Count + 4) / 5).Select(fifth => Values.Rounded(Median(fifth), 3));
        Print("its memory, at most", memory.Max(), "MiB", $"goal under 1024 and flat; by fifths of the time {string.Join(", ", fifths)}");
        await Task.WhenAll(followers.Select(follower => follower.DisposeAsync().AsTask()));
    }

    /// <summary>Each plays the first example and changes its size every few seconds, while one more runs an endless sweep.</summary>
    private static async Task EditAsync(Server server)
    {
        var hog = await server.SaveAsync(Design.FromText("{lab: traffic, cycles: 50000000, sweep: {load: [0.3, 0.4, 0.5, 0.6]}}"));
        await using var heavy = await HubClient.OpenAsync(server, id: hog.Id);
        var delays = new ConcurrentQueue<double>();
        await Task.WhenAll(Enumerable.Range(0, Workers).Select(async worker =>
        {
            var (lastTick, restarted) = (0L, new TaskCompletionSource());
            void Take(HubClient client, byte[] frame)
            {
                client.Paint();
                _ = TickOf(frame) < lastTick && restarted.TrySetResult();
                lastTick = TickOf(frame);
            }

            await using var client = await HubClient.OpenAsync(server, new OpenRequest(HubClient.NewName(), "traffic/hot-spot"), new CookieContainer(), Take);
            await client.SendAsync(Panes);
            await client.UntilAsync(update => update.Transport, transport => transport.Playing);
            for (var edit = 1; edit <= 8; edit++)
            {
                await Task.Delay(3000 + (37 * worker));
                restarted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                delays.Enqueue(await SecondsAsync(async () =>
                {
                    await client.SetAsync(edit, "ports", edit % 2 == 0 ? "16" : "32");
                    await restarted.Task.WaitAsync(Executable.Patience);
                }));
            }
        }));
        Print($"an edit's new run shown, {Workers} people, 95th percentile", Percentile(delays, 0.95), "s",
            $"goal 1; slowest {Values.Rounded(delays.Max(), 2)}");
        Print("the server's memory then", Mebibytes(server), "MiB", "goal under 1024");
    }
}
