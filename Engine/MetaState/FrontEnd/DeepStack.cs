using System.Runtime.ExceptionServices;

namespace Latticework.Engine.MetaState;

/// <summary>Runs work that recurses as deeply as a user's program does. The stack is only reserved, and costs memory as far as it is used.</summary>
internal static class DeepStack
{
    private const int Bytes = 512 << 20;

    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception problem)
            {
                failure = ExceptionDispatchInfo.Capture(problem);
            }
        }

        var thread = new Thread(Work, Bytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;
    }
}
