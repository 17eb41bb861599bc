using Latticework.Engine.Designs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Latticework.Cluster;

/// <summary>What workers and sweeps must agree on to find each other.</summary>
internal static class Membership
{
    private const string Name = "latticework";
    private const string Scheme = "redis://";

    /// <summary>A host that reads no settings from files or the environment, and logs nothing.</summary>
    public static HostApplicationBuilder Host()
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (Name, Name));
        return builder;
    }

    public static void Limit(MessagingOptions messaging)
    {
        // Long enough for a large file.
        messaging.ResponseTimeout = TimeSpan.FromMinutes(2);
        messaging.MaxMessageBodySize = DesignFiles.LargestFile + (1 << 20);
    }

    /// <summary>Reads a connection string, and tries it, since Orleans would try for ever.</summary>
    /// <exception cref="DesignException">No Redis answers there.</exception>
    public static async Task<ConfigurationOptions> ReachAsync(string connection)
    {
        try
        {
            var options = ConfigurationOptions.Parse(connection.StartsWith(Scheme, StringComparison.Ordinal) ? connection[Scheme.Length..] : connection);
            var trial = options.Clone();
            (trial.AbortOnConnectFail, trial.ConnectRetry) = (true, 1);
            await using var redis = await ConnectionMultiplexer.ConnectAsync(trial);
            await redis.GetDatabase().PingAsync();
            return options;
        }
        catch (Exception problem) when (problem is RedisException or ArgumentException or TimeoutException)
        {
            // What follows the address may be a password.
            throw new DesignException($"No Redis answers at {Spelling.Quote(connection.Split(',')[0].Split('@')[^1])}. "
                + "--cluster takes HOST:PORT, and then any options, such as ',password=…'.");
        }
    }
}
