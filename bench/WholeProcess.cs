using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Latticework.Web.E2E.Harness;

namespace Latticework.Bench;

/// <summary>What one process took, start-up included.</summary>
/// <param name="CpuSeconds">User and system time together.</param>
internal sealed record WholeProcess(double Seconds, double CpuSeconds, double PeakMebibytes, string Output)
{
    private const string Time = "/usr/bin/time";

    /// <summary>The built <c>latticework</c> with these arguments, for <see cref="RunAsync"/>.</summary>
    public static string[] Latticework(params string[] arguments) => ["dotnet", Executable.Assembly, .. arguments];

    /// <summary>Whether a peer can be started, such as <c>klayout -v</c>.</summary>
    public static async Task<bool> WorksAsync(params string[] command)
    {
        try
        {
            using var process =
                Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            return (await Executable.FinishAsync(process)).Status == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <summary>Runs commands in turn, round after round, so that a change in the machine's load meets them all; gives each one's median run.</summary>
    public static async Task<WholeProcess[]> AlternateAsync(string folder, int rounds, params string[][] commands)
    {
        var runs = Array.ConvertAll(commands, _ => new List<WholeProcess>());
        for (var turn = 0; turn < rounds * commands.Length; turn++)
        {
            runs[turn % commands.Length].Add(await RunAsync(folder, commands[turn % commands.Length]));
        }

        return Array.ConvertAll(runs, each => each.OrderBy(run => run.CpuSeconds).ElementAt(rounds / 2));
    }

    /// <summary>Measured by GNU time (Debian's package "time"). The exit status is not looked at, since peers differ in it: check the output.</summary>
    public static async Task<WholeProcess> RunAsync(string folder, params string[] command)
    {
        if (!File.Exists(Time))
        {
            throw new InvalidOperationException($"Timing whole processes needs GNU time at {Time}.");
        }

        using var process = Process.Start(new ProcessStartInfo(Time, ["-f", "\n%e %U %S %M", .. command])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var figures = Array.ConvertAll(streams[1].TrimEnd().Split('\n')[^1].Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new WholeProcess(figures[0], figures[1] + figures[2], figures[3] / 1024, streams[0]);
    }
}
