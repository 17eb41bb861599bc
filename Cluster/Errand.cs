using System.Collections.Concurrent;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Cluster;

/// <summary>One sweep on one worker: its files so far, and its points in progress.</summary>
internal sealed class Errand : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource givenUp = new();
    private readonly ConcurrentDictionary<int, Lazy<Task<SweepRow>>> running = [];
    private readonly SemaphoreSlim cores;
    private readonly Budget budget;
    private readonly Lazy<Experiment> experiment;
    private long asked = Environment.TickCount64;

    public Errand(Assignment assignment, SemaphoreSlim cores)
    {
        this.cores = cores;
        budget = new Budget(cancellation: givenUp.Token);
        Files = new FetchedFiles(assignment.Main, givenUp.Token);
        experiment = new(() => new SweepOrder(assignment.Main, assignment.Set, assignment.Vary, assignment.Seeds).Open(Catalog.Default, Files));
    }

    public FetchedFiles Files { get; }

    public TimeSpan Silence => TimeSpan.FromMilliseconds(Environment.TickCount64 - Volatile.Read(ref asked));

    public async Task<News> AttendAsync(int point)
    {
        Volatile.Write(ref asked, Environment.TickCount64);
        var run = running.GetOrAdd(point, _ => new Lazy<Task<SweepRow>>(() => Cores.StartAsync(() => Run(point)))).Value;
        await ((Task)Task.WhenAny(run, Files.WantAsync()).WaitAsync(LongestWait)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!run.IsCompleted)
        {
            return new News(Wanted: Files.Wanted);
        }

        running.TryRemove(point, out _);
        var row = await run;
        return new News(row.Metrics, row.Cells, row.Error);
    }

    public void Dispose()
    {
        givenUp.Cancel();
        givenUp.Dispose();
    }

    private SweepRow Run(int point)
    {
        cores.Wait(budget.Cancellation);
        try
        {
            return experiment.Value.Run(point, budget);
        }
        finally
        {
            cores.Release();
        }
    }
}
