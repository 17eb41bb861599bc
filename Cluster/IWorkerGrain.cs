using Latticework.Engine.Labs.Sweeps;
using Orleans.Concurrency;

namespace Latticework.Cluster;

/// <summary>
/// One worker, keyed by its silo's address. Every call is answered within seconds, so a sweep tells a lost worker from a slow point by a
/// plain time-out, and a worker tells a lost sweep by its silence.
/// </summary>
[Alias("worker")]
public interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>This call and its answer must never change, so that any two versions can tell that they differ.</summary>
    [Alias("greet")]
    Task<Greeting> GreetAsync();

    /// <summary>Starts a point unless it is running, and waits a moment for news of it.</summary>
    [Alias("attend")]
    Task<News> AttendAsync(Assignment assignment, int point);

    /// <param name="content">Null where there is no such file.</param>
    [Alias("supply")]
    Task SupplyAsync(Guid sweep, string name, Immutable<byte[]?> content);
}

/// <param name="Jobs">How many points it runs at once.</param>
[GenerateSerializer, Immutable, Alias("greeting")]
public sealed record Greeting(string Version, int Jobs);

/// <summary>A <see cref="SweepOrder"/> under a name of its own.</summary>
[GenerateSerializer, Immutable, Alias("assignment")]
public sealed record Assignment(Guid Sweep, string Main, string[] Set, string[] Vary, int? Seeds);

/// <summary>A finished point's <see cref="SweepRow"/>; or a file that the run is waiting for; or neither.</summary>
[GenerateSerializer, Immutable, Alias("news")]
public sealed record News(string[]? Metrics = null, string[]? Cells = null, string? Error = null, string? Wanted = null);
