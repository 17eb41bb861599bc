using System.Diagnostics;
using System.Threading.Channels;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Concurrency;
using Orleans.Configuration;
using Orleans.Runtime.Placement;

namespace Latticework.Cluster;

/// <summary>A sweep's side of a cluster: hands points to whichever workers there are, and hands a lost worker's points out again.</summary>
/// <param name="take">Is given each point's row once, on any thread.</param>
/// <param name="say">Is told of workers that come and go.</param>
public sealed class Dispatcher(SweepOrder order, RememberedFiles files, Action<SweepRow> take, Action<string> say)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(6);

    private readonly Assignment assignment = new(Guid.NewGuid(), order.Main, order.Set, order.Vary, order.Seeds);
    private readonly Channel<int> waiting = Channel.CreateUnbounded<int>();
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int left;
    private int working;
    private int refused;
    private int tries;
    private long lastWorked = Stopwatch.GetTimestamp();

    /// <summary>A worker of any other is refused.</summary>
    public string Version { get; init; } = SweepOrder.EngineVersion;

    /// <summary>How long it waits with no worker at all.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(1);

    /// <exception cref="DesignException">There is no Redis, or for too long no worker.</exception>
    public async Task RunAsync(string connection, IReadOnlyList<int> points)
    {
        var redis = await Membership.ReachAsync(connection);
        left = points.Count(waiting.Writer.TryWrite);
        var builder = Membership.Host();

        // Ctrl+C is the command line's to answer.
        builder.Services.AddSingleton<IHostLifetime, Unattended>();
        builder.UseOrleansClient(client => client
            .UseRedisClustering(options => options.ConfigurationOptions = redis)
            .Configure<ClientMessagingOptions>(Membership.Limit)
            .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2))
            .UseConnectionRetryFilter(KeepWaitingAsync));
        using var host = builder.Build();
        try
        {
            await host.StartAsync();
        }
        catch (OrleansException)
        {
            throw NoWorker();
        }

        try
        {
            await HireAsync(host.Services.GetRequiredService<IGrainFactory>(), host.Services.GetRequiredService<IMembershipTable>());
        }
        finally
        {
            waiting.Writer.TryComplete();
        }
    }

    private async Task<bool> KeepWaitingAsync(Exception problem, CancellationToken cancellation)
    {
        if (tries++ == 0)
        {
            say("Waiting for a worker to join.");
        }

        await Task.Delay(LookEvery, cancellation);
        return Stopwatch.GetElapsedTime(lastWorked) < Patience;
    }

    private async Task HireAsync(IGrainFactory grains, IMembershipTable members)
    {
        // True once a worker has been refused. One that failed is tried again for as long as the cluster lists it.
        var hired = new Dictionary<SiloAddress, Task<bool>>();
        while (!done.Task.IsCompleted)
        {
            foreach (var silo in await ActiveAsync(members))
            {
                if (!hired.TryGetValue(silo, out var employment) || (employment.IsCompleted && !await employment))
                {
                    hired[silo] = EmployAsync(grains.GetGrain<IWorkerGrain>(silo.ToParsableString()), silo);
                }
            }

            await Task.WhenAny(done.Task, Task.Delay(LookEvery));
            lastWorked = Volatile.Read(ref working) > 0 ? Stopwatch.GetTimestamp() : lastWorked;
            if (!done.Task.IsCompleted && (Stopwatch.GetElapsedTime(lastWorked) > Patience || (refused > 0 && refused == hired.Count)))
            {
                throw NoWorker();
            }
        }

        await done.Task;
    }

    private static async Task<List<SiloAddress>> ActiveAsync(IMembershipTable members)
    {
        try
        {
            return [.. (await members.ReadAllAsync()).Members.Select(row => row.Item1).Where(row => row.Status == SiloStatus.Active)
                .Select(row => row.SiloAddress)];
        }
        catch (Exception problem) when (problem is StackExchange.Redis.RedisException or TimeoutException)
        {
            // Those already at work need no Redis.
            return [];
        }
    }

    /// <returns>Whether the worker was refused.</returns>
    private async Task<bool> EmployAsync(IWorkerGrain worker, SiloAddress silo)
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        var greeting = worker.GreetAsync().WaitAsync(LongestSilence);
        await ((Task)greeting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!greeting.IsCompletedSuccessfully)
        {
            return false;
        }

        var (version, jobs) = await greeting;
        if (version != Version)
        {
            say($"Worker {silo.Endpoint} is refused: its version is {version}, and this is {Version}.");
            Interlocked.Increment(ref refused);
            return true;
        }

        say($"Worker {silo.Endpoint} runs {jobs} at once.");
        Interlocked.Increment(ref working);
        using var lost = new CancellationTokenSource();
        await Task.WhenAll(Enumerable.Range(0, jobs).Select(_ => FeedAsync(worker, lost)));
        Interlocked.Decrement(ref working);
        if (lost.IsCancellationRequested && !done.Task.IsCompleted)
        {
            say($"Worker {silo.Endpoint} does not answer. Its points run again.");
        }

        return false;
    }

    /// <summary>Keeps one of a worker's cores busy.</summary>
    private async Task FeedAsync(IWorkerGrain worker, CancellationTokenSource lost)
    {
        int? point = null;
        try
        {
            while (true)
            {
                point = await waiting.Reader.ReadAsync(lost.Token);
                var row = await AttendAsync(worker, point.Value);
                point = null;
                Finish(row);
            }
        }
        catch (Exception) when (point is not null)
        {
            waiting.Writer.TryWrite(point.Value);
            await lost.CancelAsync();
        }
        catch (Exception problem) when (problem is OperationCanceledException or ChannelClosedException)
        {
            // The worker is lost, or the sweep is over.
        }
    }

    private async Task<SweepRow> AttendAsync(IWorkerGrain worker, int point)
    {
        while (true)
        {
            var news = await worker.AttendAsync(assignment, point).WaitAsync(LongestSilence);
            if (news is { Metrics: { } metrics, Cells: { } cells })
            {
                return new SweepRow(point, metrics, cells, news.Error);
            }

            if (news.Wanted is { } name)
            {
                await worker.SupplyAsync(assignment.Sweep, name, new Immutable<byte[]?>(Here(() => FetchedFiles.Answer(files, name))));
            }
        }
    }

    private void Finish(SweepRow row) => Here(() =>
    {
        take(row);
        return Interlocked.Decrement(ref left) == 0 && done.TrySetResult();
    });

    /// <summary>What fails on this machine is no worker's fault, and ends the sweep.</summary>
    private T Here<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception problem)
        {
            done.TrySetException(problem);
            throw new OperationCanceledException();
        }
    }

    private DesignException NoWorker() => new(refused > 0
        ? "The cluster has no worker of this version."
        : $"The cluster has had no worker for {Values.Rounded(Patience.TotalSeconds)} s. Start one with 'latticework worker', and give this command again.");

    private sealed class Unattended : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
