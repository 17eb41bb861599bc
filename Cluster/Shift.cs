using System.Collections.Concurrent;

namespace Latticework.Cluster;

/// <summary>The sweeps that a worker has in hand. They share its cores, and one that is no longer asked after is given up.</summary>
internal sealed class Shift : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<Guid, Lazy<Errand>> errands = [];
    private readonly SemaphoreSlim cores;
    private readonly Timer sweeper;

    public Shift(int jobs)
    {
        cores = new SemaphoreSlim(Jobs = jobs);
        sweeper = new Timer(_ => GiveUp(Patience), null, Patience / 6, Patience / 6);
    }

    public int Jobs { get; }

    public Task<News> AttendAsync(Assignment assignment, int point) =>
        errands.GetOrAdd(assignment.Sweep, _ => new Lazy<Errand>(() => new Errand(assignment, cores))).Value.AttendAsync(point);

    public void Supply(Guid sweep, string name, byte[]? content) => errands.GetValueOrDefault(sweep)?.Value.Files.Supply(name, content);

    public void Dispose()
    {
        sweeper.Dispose();
        GiveUp(TimeSpan.MinValue);
    }

    private void GiveUp(TimeSpan silence)
    {
        foreach (var (sweep, errand) in errands)
        {
            if (errand.Value.Silence > silence && errands.TryRemove(sweep, out _))
            {
                errand.Value.Dispose();
            }
        }
    }
}
