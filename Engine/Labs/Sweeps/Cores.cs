using System.Runtime.ExceptionServices;

namespace Latticework.Engine.Labs.Sweeps;

/// <summary>Gives labs' work threads of its own, which have room for deep recursion and cannot starve the pool that saves and ticks depend on.</summary>
public static class Cores
{
    /// <summary>More than the command line's main thread has, so that a design which runs there runs anywhere.</summary>
    private const int StackBytes = 16 << 20;

    public static Task<T> StartAsync<T>(Func<T> work)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Work()
        {
            try
            {
                outcome.SetResult(work());
            }
            catch (Exception problem)
            {
                outcome.SetException(problem);
            }
        }

        new Thread(Work, StackBytes) { IsBackground = true }.Start();
        return outcome.Task;
    }

    /// <summary>Starts numbered jobs in order, until one throws. Of several that throw, the first in order is thrown again.</summary>
    public static void Share(int jobs, int threads, Action<int> work)
    {
        var failures = new Exception?[jobs];
        int started = -1;
        bool failed = false;
        void Work()
        {
            while (!Volatile.Read(ref failed) && Interlocked.Increment(ref started) is var job && job < jobs)
            {
                try
                {
                    work(job);
                }
                catch (Exception problem)
                {
                    failures[job] = problem;
                    Volatile.Write(ref failed, true);
                }
            }
        }

        var all = Enumerable.Range(0, Math.Min(jobs, threads)).Select(_ => new Thread(Work, StackBytes) { IsBackground = true }).ToList();
        all.ForEach(thread => thread.Start());
        all.ForEach(thread => thread.Join());
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
