namespace Latticework.Web.Cli;

internal static class ExitStatus
{
    public const int Ran = 0;

    /// <summary>The design or the call is wrong.</summary>
    public const int Wrong = 2;

    /// <summary>Stopped by Ctrl+C: 128 and the number of SIGINT, as shells expect.</summary>
    public const int Interrupted = 130;

    /// <summary>Says what is wrong with the call, on standard error.</summary>
    public static int Refuse(string message)
    {
        Console.Error.WriteLine($"error: {TextTable.Printable(message)}");
        return Wrong;
    }
}
