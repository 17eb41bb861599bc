using System.Net;
using System.Net.Sockets;
using Latticework.Engine.Designs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Latticework.Cluster;

/// <summary>An Orleans silo that runs the points which sweeps hand it.</summary>
public static class Worker
{
    /// <summary>Works until the process is told to stop.</summary>
    /// <param name="port">For other workers; sweeps use the next. Null takes free ones.</param>
    /// <exception cref="DesignException">It cannot listen, or cannot join.</exception>
    public static async Task RunAsync(string connection, IPAddress address, int? port, int jobs, Action<string> say)
    {
        var redis = await Membership.ReachAsync(connection);
        var (siloPort, gatewayPort) = FreePorts(address, port);
        var builder = Membership.Host();
        builder.Services.AddSingleton(_ => new Shift(jobs));
        builder.UseOrleans(silo => silo
            .UseRedisClustering(options => options.ConfigurationOptions = redis)
            .ConfigureEndpoints(address, siloPort, gatewayPort, listenOnAnyHostAddress: false)
            .Configure<SiloMessagingOptions>(Membership.Limit)
            .Configure<ClusterMembershipOptions>(NoticeLossesSoon));
        using var host = builder.Build();
        try
        {
            await host.StartAsync();
        }
        catch (OperationCanceledException)
        {
            return;
        }
        catch (Exception problem) when (problem is OrleansException or IOException or SocketException)
        {
            throw new DesignException($"The worker cannot join the cluster. {problem.Message}");
        }

        say($"Worker {new IPEndPoint(address, siloPort)} has joined, and runs {jobs} at once. Press Ctrl+C to leave.");
        await host.WaitForShutdownAsync();
    }

    /// <summary>Until a killed worker is declared dead, no other can join. Orleans's own settings take minutes over that.</summary>
    private static void NoticeLossesSoon(ClusterMembershipOptions options)
    {
        options.ProbeTimeout = TimeSpan.FromSeconds(2);
        options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(4);
        options.TableRefreshTimeout = TimeSpan.FromSeconds(4);
    }

    private static (int Silo, int Gateway) FreePorts(IPAddress address, int? first)
    {
        try
        {
            using var silo = new TcpListener(address, first ?? 0);
            using var gateway = new TcpListener(address, (first + 1) ?? 0);
            silo.Start();
            gateway.Start();
            return (((IPEndPoint)silo.LocalEndpoint).Port, ((IPEndPoint)gateway.LocalEndpoint).Port);
        }
        catch (SocketException problem)
        {
            throw new DesignException($"The worker cannot listen on {address}: {problem.Message}.");
        }
    }
}
