using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Mesh;

internal enum WorkloadKind
{
    Closed,
    Open,
    Trace,
}

internal enum Pattern
{
    Uniform,
    Transpose,
    Complement,
    BitReverse,
    Shuffle,
    Tornado,
    Neighbor,
}

internal enum Method
{
    Simulation,
    Model,
    Both,
}

/// <summary>A kind of request: its length, its reply's, and the cycles from the start of its access to that reply.</summary>
internal sealed record Access(int Request, int Reply, int Latency);

/// <summary>What the nodes send, and for how long, checked.</summary>
internal sealed record WorkloadSettings(WorkloadKind Kind, Access Read, Access Write) : IShared
{
    public int Outstanding { get; init; }

    public double ThinkTime { get; init; }

    public double WriteFraction { get; init; }

    public int MemoryTime { get; init; }

    public double Load { get; init; }

    public int Length { get; init; }

    public Pattern Pattern { get; init; }

    public bool SelfTraffic { get; init; }

    public double HotFraction { get; init; }

    public int HotNode { get; init; }

    public double Locality { get; init; }

    public Trace? Trace { get; init; }

    public int Warmup { get; init; }

    public int Cycles { get; init; }

    public long Seed { get; init; }

    public static WorkloadSettings From(Settings settings, NetworkSettings network, Budget budget)
    {
        var kind =
            settings.Get(MeshKeys.Workload, settings.Has(MeshKeys.Trace) || settings.Has(MeshKeys.TraceFile) ? WorkloadKind.Trace : WorkloadKind.Closed);
        int[] lengths = ReadLengths(settings) ?? (network.OneWay ? [2, 5, 6, 2] : [3, 9, 11, 3]);
        var workload = new WorkloadSettings(
            kind, new Access(lengths[0], lengths[1], settings.Get(MeshKeys.ReadLatency)),
                new Access(lengths[2], lengths[3], settings.Get(MeshKeys.WriteLatency)))
        {
            Outstanding = settings.Get(MeshKeys.Outstanding),
            ThinkTime = settings.Get(MeshKeys.ThinkTime),
            WriteFraction = settings.Get(MeshKeys.WriteFraction),
            MemoryTime = settings.Get(MeshKeys.MemoryTime),
            Load = settings.Get(MeshKeys.Load),
            Length = settings.Get(MeshKeys.Length),
            Pattern = settings.Get(MeshKeys.Destinations),
            SelfTraffic = settings.Get(MeshKeys.SelfTraffic),
            HotFraction = settings.Get(MeshKeys.HotFraction),
            HotNode = settings.Get(MeshKeys.HotNode),
            Locality = settings.Get(MeshKeys.Locality),
            Warmup = kind == WorkloadKind.Trace ? 0 : settings.Get(MeshKeys.Warmup),
            Cycles = settings.Get(MeshKeys.Cycles),
            Seed = settings.Get(Key.Seed),
        };
        if (kind == WorkloadKind.Trace)
        {
            var text = settings.Source(MeshKeys.Trace, MeshKeys.TraceFile)
                ?? throw settings.Error(MeshKeys.Workload, "'workload: trace' needs 'trace' or 'traceFile'.");
            return workload with { Trace = Trace.Read(text, network.Nodes, settings.Span(MeshKeys.Trace, MeshKeys.TraceFile), budget) };
        }

        workload.Check(settings, network);
        return workload;
    }

    /// <summary>Whether a run in progress can carry on under the other settings.</summary>
    public bool DiffersOnlyLive(WorkloadSettings other) =>
        this == other with { Load = Load, ThinkTime = ThinkTime, HotFraction = HotFraction, HotNode = HotNode, Locality = Locality };

    private static int[]? ReadLengths(Settings settings) => settings.Get(MeshKeys.Lengths) switch
    {
        null => null,
        YamlList { Items.Count: 4 } list => [.. list.Items.Select(length => (int)length.AsInteger("lengths", 1, MeshKeys.LongestMessage))],
        var other => throw other.Error("'lengths' must list four lengths: of a read, its reply, a write and its reply."),
    };

    private void Check(Settings settings, NetworkSettings network)
    {
        if (Kind == WorkloadKind.Open && Load > Length)
        {
            throw settings.Error(MeshKeys.Load, $"'load' can be at most 'length', {Length}, since a node creates at most one message a cycle.");
        }

        if (HotNode >= network.Nodes)
        {
            throw settings.Error(MeshKeys.HotNode, $"'hotNode' must be a node from 0 to {network.Nodes - 1}, not {HotNode}.");
        }

        if (HotFraction + Locality > 1 + 1e-9)
        {
            throw settings.Error(MeshKeys.Locality, "'hotFraction' and 'locality' must add up to at most 1.");
        }

        var (lengths, half) = (network.Grid.Lengths, network.Grid.Dimensions / 2);
        if (Pattern == Pattern.Transpose && !lengths.Take(half).SequenceEqual(lengths.Skip(half)))
        {
            throw settings.Error(MeshKeys.Destinations, "'pattern: transpose' needs dimensions that fall into two equal halves.");
        }

        if (Pattern is Pattern.BitReverse or Pattern.Shuffle && !int.IsPow2(network.Nodes))
        {
            throw settings.Error(MeshKeys.Destinations, $"'pattern: {Key.Word(Pattern)}' needs a power of 2 of nodes, and there are {network.Nodes}.");
        }
    }
}
