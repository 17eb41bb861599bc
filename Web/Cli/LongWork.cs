using System.Runtime.InteropServices;
using Latticework.Engine.Labs;

namespace Latticework.Web.Cli;

/// <summary>
/// While it lives, a terminal shows the progress of <see cref="Budget"/> on standard error, and Ctrl+C wipes the bar and ends the process.
/// A run changes nothing outside the process, so there is no need to wait until it notices.
/// </summary>
internal sealed class LongWork : IDisposable
{
    private const int BarWidth = 30;
    private const int LineWidth = 76;
    private const int QuietMilliseconds = 500;

    private readonly Lock gate = new();
    private readonly long started = Environment.TickCount64;
    private readonly PosixSignalRegistration interrupt;
    private bool drawn;

    public LongWork()
    {
        Budget = Console.IsErrorRedirected ? Budget.Unlimited : new Budget(progress: Draw);
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
    }

    public Budget Budget { get; }

    /// <summary>Stands after the bar.</summary>
    public string Label { get; set; } = "";

    /// <summary>Prints a line in the bar's place.</summary>
    public void Say(string message) => WithoutInterruption(() =>
    {
        Wipe();
        Console.Error.WriteLine(TextTable.Printable(message));
    });

    public void Wipe() => WithoutInterruption(() =>
    {
        Console.Error.Write(drawn ? $"\r{new string(' ', LineWidth)}\r" : "");
        drawn = false;
    });

    /// <summary>Makes Ctrl+C wait, so that no file is left half written.</summary>
    public void WithoutInterruption(Action write)
    {
        lock (gate)
        {
            write();
        }
    }

    public void Dispose()
    {
        interrupt.Dispose();
        Wipe();
    }

    private static string Duration(double seconds) => seconds < 100 ? $"{seconds:0} s" : seconds < 6000 ? $"{seconds / 60:0} min" : $"{seconds / 3600:0.0} h";

    private void Draw(double share)
    {
        var elapsed = Environment.TickCount64 - started;
        if (elapsed < QuietMilliseconds)
        {
            return;
        }

        var bar = new string('█', (int)(share * BarWidth)).PadRight(BarWidth, '░');
        var left = share >= 0.01 || (share > 0 && Label.Length > 0) ? $"{Duration(elapsed * (1 - share) / share / 1000)} left" : "";
        lock (gate)
        {
            Console.Error.Write($"\r{bar} {share * 100,3:0}%  {Label}{(Label.Length > 0 ? ", " : "")}{left}".PadRight(LineWidth));
            drawn = true;
        }
    }

    private void Stop(PosixSignalContext context)
    {
        lock (gate)
        {
            Wipe();
            Console.Error.WriteLine("Stopped.");
            Environment.Exit(ExitStatus.Interrupted);
        }
    }
}
