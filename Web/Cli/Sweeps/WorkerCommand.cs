using System.CommandLine;
using System.Net;
using System.Runtime.CompilerServices;
using Latticework.Cluster;
using Latticework.Engine.Designs;

namespace Latticework.Web.Cli;

/// <summary><c>latticework worker</c>.</summary>
internal static class WorkerCommand
{
    public static Command Create()
    {
        var cluster = SweepCommand.ClusterOption();
        cluster.Required = true;
        var address = new Option<string>("--address")
        {
            Description = "This machine's IP address on a trusted network, to listen on. [default: 127.0.0.1]",
            HelpName = "IP",
        };
        var port = new Option<int?>("--port") { Description = "Listen on this port and the next. [default: two free ones]", HelpName = "N" };
        var jobs = SweepCommand.JobsOption();
        var command = new Command("worker", "Lend this machine's cores to a cluster's sweeps, until Ctrl+C.") { cluster, address, port, jobs };
        command.SetAction(call =>
            Run(call.GetRequiredValue(cluster), call.GetValue(address) ?? "127.0.0.1", call.GetValue(port), call.GetValue(jobs) ?? Environment.ProcessorCount));
        return command;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Run(string connection, string address, int? port, int jobs)
    {
        if (!IPAddress.TryParse(address, out var ip) || ip.Equals(IPAddress.Any) || ip.Equals(IPAddress.IPv6Any))
        {
            return ExitStatus.Refuse($"--address takes the IP address at which the others reach this machine, not {Spelling.Quote(address)}.");
        }

        if ((port is < 1 or >= IPEndPoint.MaxPort ? $"--port must be from 1 to {IPEndPoint.MaxPort - 1}." : SweepCommand.JobsMistake(jobs)) is { } mistake)
        {
            return ExitStatus.Refuse(mistake);
        }

        try
        {
            Worker.RunAsync(connection, ip, port, jobs, Console.WriteLine).GetAwaiter().GetResult();
            return ExitStatus.Ran;
        }
        catch (DesignException problem)
        {
            return ExitStatus.Refuse(problem.Message);
        }
    }
}
