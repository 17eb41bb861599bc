namespace Latticework.Web.Hosting;

/// <summary>Gives a lab's work a thread of its own, so that long runs cannot starve the pool that saves and ticks depend on.</summary>
internal static class LongRun
{
    /// <summary>More than the command line's main thread has, so that a design which runs there runs here.</summary>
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
}
