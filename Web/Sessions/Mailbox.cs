using System.Threading.Channels;

namespace Latticework.Web.Sessions;

/// <summary>The way into a session. Any thread posts work, and the session's loop does it in order, so a session's state needs no locks.</summary>
internal sealed class Mailbox
{
    private readonly Channel<Action> channel = Channel.CreateUnbounded<Action>(new UnboundedChannelOptions { SingleReader = true });
    private Task<bool>? waiting;

    /// <returns>False once the session has ended.</returns>
    public bool Post(Action work) => channel.Writer.TryWrite(work);

    /// <summary>Has the loop work something out.</summary>
    /// <exception cref="ObjectDisposedException">The session has ended.</exception>
    public Task<T> AskAsync<T>(Func<T> question)
    {
        var answer = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        var posted = Post(() =>
        {
            try
            {
                answer.SetResult(question());
            }
            catch (Exception problem)
            {
                answer.SetException(problem);
            }
        });
        ObjectDisposedException.ThrowIf(!posted, this);
        return answer.Task;
    }

    public bool TryTake(out Action work) => channel.Reader.TryRead(out work!);

    /// <summary>Until there is work, or the time is up.</summary>
    public async Task WaitAsync(TimeSpan longest)
    {
        if (longest <= TimeSpan.Zero)
        {
            await Task.Yield();
            return;
        }

        waiting = waiting is { IsCompleted: false } ? waiting : channel.Reader.WaitToReadAsync().AsTask();
        await ((Task)waiting).WaitAsync(longest).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Close() => channel.Writer.TryComplete();
}
