using Latticework.Engine.Labs;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic;

/// <summary>What drives a network, and for how long.</summary>
internal sealed record TrafficSettings : IShared
{
    public const long Never = long.MaxValue;

    /// <summary>The offered share of one link's capacity.</summary>
    public double Load { get; init; } = 0.5;

    /// <summary>Each source's one module, or null for uniform traffic.</summary>
    public int[]? Destinations { get; init; }

    /// <summary>The share of requests that go to the hot cell.</summary>
    public double HotShare { get; init; }

    /// <summary>While the hot spot lasts, the other requests avoid the hot module.</summary>
    public bool HotIsExclusive { get; init; }

    public int HotModule { get; init; }

    public long HotStart { get; init; }

    public long HotStop { get; init; } = Never;

    public int SourceQueue { get; init; } = 16;

    public bool Retry { get; init; }

    /// <summary>The requests of each closed source; 0 for open sources.</summary>
    public int Outstanding { get; init; }

    public int ThinkTime { get; init; }

    /// <summary>Takes the place of synthetic traffic.</summary>
    public Trace? Trace { get; init; }

    public IReadOnlyDictionary<long, long> Memory { get; init; } = new Dictionary<long, long>();

    public long Warmup { get; init; } = 1000;

    public long Cycles { get; init; } = 10_000;

    public long Seed { get; init; } = 1;

    public bool HasHotSpot => HotShare > 0 || HotIsExclusive;

    public bool IsHotIn(long cycle) => cycle >= HotStart && cycle < HotStop;

    /// <summary>Under uniform traffic, the probability that a request is for the hot module.</summary>
    public double HotModuleShare(int ports) => HotIsExclusive ? HotShare : HotShare + ((1 - HotShare) / ports);

    /// <summary>Whether the two differ at most in load, hot share and hot module.</summary>
    public bool DiffersOnlyLive(TrafficSettings other) =>
        Destinations.AsSpan().SequenceEqual(other.Destinations)
        && Trace.AreSame(Trace, other.Trace)
        && Memory.Count == other.Memory.Count
        && !Memory.Except(other.Memory).Any()
        && this == other with
        {
            Load = Load,
            HotShare = HotShare,
            HotIsExclusive = HotIsExclusive,
            HotModule = HotModule,
            Destinations = Destinations,
            Trace = Trace,
            Memory = Memory,
        };
}
