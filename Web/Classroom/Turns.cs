using System.Collections.Concurrent;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Web.Api;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;

namespace Latticework.Web.Classroom;

/// <summary>
/// Fair turns on the processor. Each owner may work for a moment at full speed, which covers an edit. Those who go on working share
/// half a core less than the machine has equally, however many threads or tabs each has, so there is always time left for the others.
/// </summary>
/// <param name="enforced">False on a personal server, where nobody waits.</param>
internal sealed class Turns(bool enforced, int cores, TimeProvider clock)
{
    /// <summary>Work that an owner who has been idle may do without waiting.</summary>
    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(500);

    /// <summary>In milliseconds: how often a working thread settles up.</summary>
    private const int Slice = 20;

    [ThreadStatic]
    private static long settledAt;

    /// <summary>For each owner who has worked lately, when they will have waited out what they owe.</summary>
    private readonly Dictionary<string, DateTimeOffset> clearAt = [];
    private readonly ConcurrentDictionary<string, int> running = [];

    /// <summary>Notes work done.</summary>
    /// <returns>How long the owner must wait before doing more.</returns>
    public TimeSpan Spend(Owner owner, TimeSpan worked)
    {
        if (!enforced)
        {
            return TimeSpan.Zero;
        }

        lock (clearAt)
        {
            var now = clock.GetUtcNow();
            foreach (var (rested, _) in clearAt.Where(each => each.Value < now - Burst))
            {
                clearAt.Remove(rested);
            }

            // Those who have used up half of their burst count as working.
            var waiting = 1 + clearAt.Count(each => each.Key != owner.Id && each.Value > now - (Burst / 2));
            var until = clearAt[owner.Id] = clearAt.GetValueOrDefault(owner.Id, now - Burst) + (worked * waiting / (cores - 0.5));
            return until > now ? until - now : TimeSpan.Zero;
        }
    }

    /// <summary>For <see cref="Budget.Pace"/>: has a thread that is working for the owner wait out its turns.</summary>
    /// <param name="applies">Whether to wait at all, asked once a slice.</param>
    public Action? PaceOf(Owner owner, Func<bool>? applies = null) => !enforced ? null : () =>
    {
        var elapsed = Environment.TickCount64 - settledAt;
        if (elapsed >= Slice)
        {
            // After a long gap the thread has been doing something else.
            Thread.Sleep(applies?.Invoke() == false || elapsed > 10 * Slice ? TimeSpan.Zero : Spend(owner, TimeSpan.FromMilliseconds(elapsed)));
            settledAt = Environment.TickCount64;
        }
    };

    /// <summary>Does a request's work on a thread of its own, in the owner's turns.</summary>
    /// <exception cref="ApiException">The owner has too many such runs in progress.</exception>
    public async Task<T> RunAsync<T>(Owner owner, Func<Budget, T> work, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        try
        {
            return running.AddOrUpdate(owner.Id, 1, (_, count) => count + 1) > ClassLimits.Runs && enforced
                ? throw new ApiException($"This browser already has {ClassLimits.Runs} runs in progress, which is the limit.",
                    StatusCodes.Status429TooManyRequests)
                : await Cores.StartAsync(() => work(new Budget(timeLimit, cancellation: cancellation) { Pace = PaceOf(owner) }));
        }
        finally
        {
            running.AddOrUpdate(owner.Id, 0, (_, count) => count - 1);
            running.TryRemove(KeyValuePair.Create(owner.Id, 0));
        }
    }
}
