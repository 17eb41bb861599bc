using System.Runtime.CompilerServices;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Sources;

/// <summary>All the sources of a network: what creates its requests.</summary>
internal abstract class TrafficSource(Network network)
{
    private readonly int[] nextCopy = new int[network.Settings.Ports];

    public TraceRecorder? Recorder { get; set; }

    protected Network Network => network;

    /// <summary>Submits this cycle's requests, oldest first. The network has already advanced.</summary>
    public abstract void Create(TrafficSettings traffic);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Submit(int source, int copy, long address, Effect effect, bool solitary)
    {
        network.Submit(source, copy, address, effect, solitary);
        Recorder?.Add(new TraceLine(network.Now, address, effect.Operand, source, effect.Operation));
    }

    /// <summary>The copy for a source that uses them in turn.</summary>
    protected int NextCopy(int source)
    {
        int copy = nextCopy[source];
        nextCopy[source] = copy + 1 == network.Settings.Copies ? 0 : copy + 1;
        return copy;
    }
}

/// <summary>
/// Sources that draw their requests. They have a generator apart from the network's, so one seed gives every switch the same open traffic.
/// </summary>
internal abstract class SyntheticSource(Network network, long seed) : TrafficSource(network)
{
    protected Rng random = new(seed, stream: 1);

    /// <summary>A fetch-and-add of 1 on the hot cell, or a load of a cell that no other request names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Draw(TrafficSettings traffic, int source, int copy)
    {
        int ports = Network.Settings.Ports;
        bool hotSpot = traffic.HasHotSpot && traffic.IsHotIn(Network.Now);
        if (hotSpot && random.NextDouble() < traffic.HotShare)
        {
            Submit(source, copy, traffic.HotModule, new Effect(Operation.FetchAdd, 1), solitary: false);
            return;
        }

        int module = traffic.Destinations is { } destinations ? destinations[source]
            : hotSpot && traffic.HotIsExclusive ? (traffic.HotModule + 1 + random.Next(ports - 1)) % ports
            : random.Next(ports);
        Submit(source, copy, module + (ports * (Network.Created + 1)), default, solitary: true);
    }
}

/// <summary>Each lane tosses a coin once in every request length, whatever became of its earlier requests.</summary>
internal sealed class OpenSource(Network network, long seed) : SyntheticSource(network, seed)
{
    private const int CoinBits = 53;
    private readonly int[] firing = new int[network.Settings.Width];

    [MethodImpl(Column.HotLoop)]
    public override void Create(TrafficSettings traffic)
    {
        var settings = Network.Settings;
        if (Network.Now % settings.PacketLength != 0)
        {
            return;
        }

        // A coin's fall cannot be predicted, so the lanes that fire are listed without a branch.
        var (coins, lanes, count) = (random, firing, 0);
        long threshold = (long)(traffic.Load / settings.Copies * (1L << CoinBits));
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[count] = lane;
            count += (int)(((long)(coins.NextUInt64() >> (64 - CoinBits)) - threshold) >>> 63);
        }

        random = coins;
        foreach (int lane in lanes.AsSpan(0, count))
        {
            var (source, copy) = settings.Copies == 1 ? (lane, 0) : Math.DivRem(lane, settings.Copies);
            Draw(traffic, source, copy);
        }
    }
}

/// <summary>Each source has a fixed number of requests, and makes a new one some time after one completes.</summary>
internal sealed class ClosedSource : SyntheticSource
{
    /// <summary>Sources that start together stay in step, and combine unrealistically well.</summary>
    private const int StartingSpread = 64;
    private const int SourceBits = 16;

    /// <summary>By cycle, then by source.</summary>
    private readonly PriorityQueue<int, long> due = new();

    public ClosedSource(Network network, TrafficSettings traffic)
        : base(network, traffic.Seed)
    {
        for (int request = 0; request < network.Settings.Ports * traffic.Outstanding; request++)
        {
            Schedule(request / traffic.Outstanding, random.Next(StartingSpread));
        }
    }

    public override void Create(TrafficSettings traffic)
    {
        foreach (int message in Network.Completed)
        {
            Schedule(Network.Pool.Bodies[message].Source, Network.CompletionCycle + traffic.ThinkTime);
        }

        while (due.TryPeek(out int source, out long when) && when >> SourceBits <= Network.Now)
        {
            due.Dequeue();
            Draw(traffic, source, NextCopy(source));
        }
    }

    private void Schedule(int source, long cycle) => due.Enqueue(source, (cycle << SourceBits) + source);
}

/// <summary>Plays a trace, and notes what became of each request. A request's age is its place in <see cref="Trace.ByAge"/>.</summary>
internal sealed class TraceSource(Network network, Trace trace) : TrafficSource(network)
{
    /// <summary>How many lines the table of requests holds.</summary>
    public const int MostReported = 100_000;

    public Trace Trace => trace;

    /// <summary>By age, the cycle of completion, or 0 for a request that has not completed.</summary>
    public long[] Completions { get; } = new long[trace.Lines.Length];

    /// <summary>By line, for those that are reported.</summary>
    public long[] Replies { get; } = new long[Math.Min(trace.Lines.Length, MostReported)];

    /// <summary>The cycle of the next request, or null after the last.</summary>
    public long? NextCycle => Network.Created < trace.Lines.Length ? trace.Lines[trace.ByAge[Network.Created]].Cycle : null;

    public override void Create(TrafficSettings traffic)
    {
        foreach (int message in Network.Completed)
        {
            ref var body = ref Network.Pool.Bodies[message];
            Completions[body.Age] = Network.CompletionCycle;
            if (trace.ByAge[body.Age] is var line and < MostReported)
            {
                Replies[line] = body.Value;
            }
        }

        while (NextCycle == Network.Now)
        {
            ref var line = ref trace.Lines[trace.ByAge[Network.Created]];
            Submit(line.Source, NextCopy(line.Source), line.Address, line.Effect, solitary: false);
        }
    }
}
