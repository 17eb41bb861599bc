using System.Numerics;
using Latticework.Engine.Labs;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic.Fluent;

/// <summary>The routing rules that Keller and Walle compare.</summary>
internal enum FluentVariant
{
    /// <summary>Ranade's algorithm, and their first solution (§4.1).</summary>
    FullAddress,

    /// <summary>The faulty chip (§3): level j compares keys without the top j bits of the module.</summary>
    Shifted,

    /// <summary>Their second solution (§4.2): ghosts have no key, and start only toward output 0.</summary>
    ZeroGhosts,
    NoGhosts,
}

internal enum RouteOrder
{
    HighFirst,
    LowFirst,
}

/// <summary>A Fluent network, and the rounds of requests that it is given.</summary>
internal sealed record FluentSettings : IShared
{
    public const int MostPorts = 4096;

    public int Ports { get; init; } = 64;

    public int QueueDepth { get; init; } = 4;

    public double HotShare { get; init; }

    public int HotModule { get; init; }

    /// <summary>Its first column is the round.</summary>
    public Trace? Trace { get; init; }

    public FluentVariant Variant { get; init; }

    public RouteOrder RouteOrder { get; init; }

    public int Requests { get; init; } = 16;

    public int Rounds { get; init; } = 20;

    public int Cells { get; init; } = 1024;

    public long Seed { get; init; } = 1;

    /// <summary>The last level; the first is 0.</summary>
    public int LastLevel => BitOperations.Log2((uint)Ports);
}
