using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology;

namespace Latticework.Engine.Traffic.Networks;

internal enum SwitchKind
{
    Output,
    Split,
    Input,
    Shared,
    Unbuffered,
    Hybrid,
    Fluent,
}

internal enum FlowControl
{
    Global,
    Local,
}

internal enum Arbitration
{
    Random,
    Oldest,
}

internal enum CombineOps
{
    All,
    Same,
}

internal enum Alu
{
    Coupled,
    Decoupled,
}

internal enum WaitBufferFull
{
    Skip,
    Stall,
}

/// <summary>A network, its switches and its memory modules, whatever drives them. Times are in cycles and sizes in messages.</summary>
internal sealed record NetworkSettings : IShared
{
    /// <summary>The most queues that the request half may have.</summary>
    public const int MostQueues = 1 << 25;

    public int Ports { get; init; } = 64;

    public int Radix { get; init; } = 2;

    public MultistageTopology Topology { get; init; }

    public SwitchKind Switch { get; init; }

    public int QueueDepth { get; init; } = 4;

    public int SharedBuffer { get; init; } = 8;

    public int SharedLimit { get; init; } = Key.Unbounded;

    public FlowControl FlowControl { get; init; }

    public Arbitration Arbitration { get; init; }

    public int PacketLength { get; init; } = 1;

    public int ReplyLength { get; init; } = 1;

    public bool Replies { get; init; } = true;

    public int Copies { get; init; } = 1;

    public int Dilation { get; init; } = 1;

    public int MemoryCycle { get; init; } = 1;

    public int MemoryLatency { get; init; } = 1;

    /// <summary>The most messages that one switch may make into one: 1 is no combining, 2 is pairwise.</summary>
    public int CombiningWays { get; init; } = 1;

    public CombineOps CombineOps { get; init; }

    public Alu Alu { get; init; }

    /// <summary>A queue that holds this many messages combined in its own switch refuses every offer.</summary>
    public int CombineLimit { get; init; } = Key.Unbounded;

    public int WaitBuffer { get; init; } = 32;

    public WaitBufferFull WaitBufferFull { get; init; }

    public int Stages => MultistageWiring.StagesFor(Ports, Radix) ?? throw new InvalidOperationException("The ports are no power of the radix.");

    /// <summary>The links of one stage, over all copies.</summary>
    public int Width => Copies * Ports;

    public long Queues => (long)Width * Stages * (Switch == SwitchKind.Split ? Radix : 1);

    public MultistageWiring Wiring() => new(Topology, Radix, Stages);
}
