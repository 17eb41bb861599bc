using System.Diagnostics;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Web.Hosting;

namespace Latticework.Web.Sessions;

/// <summary>Work that a session has handed to another thread, so that its loop goes on answering while the work takes its time.</summary>
internal sealed class Job : IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private bool cancelled;

    private Job(string title) => Title = title;

    public string Title { get; }

    public double? Progress { get; private set; }

    public bool Running { get; private set; } = true;

    public TimeSpan Age => Stopwatch.GetElapsedTime(started);

    /// <summary>Starts the work. Unless the job is disposed of first, one of the two endings is then called on the session's loop.</summary>
    /// <param name="work">Its budget lasts until the job is disposed of, so what it makes may keep it.</param>
    public static Job Start<T>(string title, Mailbox mailbox, SessionServices services, Func<Budget, T> work, Action<T> done, Action<Exception> failed)
    {
        var job = new Job(title);
        var budget = new Budget(progress: share => job.Progress = share, cancellation: job.cancellation.Token)
        {
            // Once the job is done its budget is checked on the session's loop, which takes its turns without sleeping.
            Pace = services.Turns.PaceOf(services.Owner, () => job.Running),
        };
        void End(Task<T> ended)
        {
            job.Running = false;
            if (job.cancelled)
            {
                return;
            }

            if (ended.Exception?.InnerException is { } problem)
            {
                failed(problem);
            }
            else
            {
                done(ended.Result);
            }
        }

        _ = Cores.StartAsync(() => work(budget)).ContinueWith(ended => mailbox.Post(() => End(ended)), TaskScheduler.Default);
        return job;
    }

    public void Dispose()
    {
        if (!cancelled)
        {
            (cancelled, Running) = (true, false);
            cancellation.Cancel();
            cancellation.Dispose();
        }
    }
}
