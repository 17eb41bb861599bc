using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology;

namespace Latticework.Engine.Mesh;

internal enum Shape
{
    Torus,
    UnidirectionalTorus,
    Mesh,
    Hypercube,
}

internal enum Routing
{
    DimensionOrder,
    Xy,
    WestFirst,
    NegativeFirst,
    OddEven,
    Adaptive,
    Unrestricted,
}

internal enum ChannelPolicy
{
    DallySeitz,
    WrapSplit,
    Balanced,
    Any,
}

internal enum Reuse
{
    AfterTail,
    WhenEmpty,
}

internal enum Injection
{
    Single,
    PerChannel,
}

internal enum Crossbar
{
    PerChannel,
    PerPort,
}

/// <summary>The router's pipeline, in cycles.</summary>
internal sealed record Delays(int Inject = 1, int Route = 0, int Allocate = 0, int Switch = 0, int Link = 1, int Credit = 0)
{
    /// <summary>Of a message that meets no other, where buffers cover the credit loops.</summary>
    public double LoneLatency(double hops, double length) => Inject + ((hops + 1) * (Route + Allocate + Switch)) + (hops * Link) + length;
}

/// <summary>The routers and their links, checked.</summary>
internal sealed record NetworkSettings(Grid Grid, bool OneWay, Routing Routing, int Vcs, ChannelPolicy Policy, int NodeVcs, int Buffer, Delays Delays)
    : IShared
{
    public const int MostNodes = 16_384;

    private const long MostSlots = 64_000_000;

    public Reuse Reuse { get; init; }

    public Injection Injection { get; init; }

    public Crossbar Crossbar { get; init; }

    public int Nodes => Grid.Nodes;

    public bool IsUnbounded => Buffer == Key.Unbounded;

    /// <summary>Whether a message has only one link to ask for.</summary>
    public bool IsOrdered => Routing is Routing.DimensionOrder or Routing.Xy;

    public int Classes => Policy == ChannelPolicy.Any ? 1 : 2;

    /// <summary>Of each node. Under per-channel injection the last is for messages to the node itself.</summary>
    public int InjectionLinks => Injection == Injection.Single ? 1 : (2 * Grid.Dimensions * Classes) + 1;

    /// <summary>Between routers, each direction counted.</summary>
    public int LinkCount
    {
        get
        {
            int count = 0;
            for (int dimension = 0; dimension < Grid.Dimensions; dimension++)
            {
                count += (OneWay ? 1 : 2) * (Grid.Wraps ? Nodes : Nodes - (Nodes / Grid.Length(dimension)));
            }

            return count;
        }
    }

    public static NetworkSettings Read(Settings settings)
    {
        var (shape, routing, pipeline) = (settings.Get(MeshKeys.Topology), settings.Get(MeshKeys.Route), settings.Section("delays"));
        var grid = new Grid(ReadLengths(settings, shape), wraps: shape is Shape.Torus or Shape.UnidirectionalTorus);
        int vcs = settings.Get(MeshKeys.Vcs, (grid.Wraps ? 2 : 1) + (routing == Routing.Adaptive ? 1 : 0));
        var policy = grid.Wraps ? settings.Get(MeshKeys.VcPolicy, vcs == 1 ? ChannelPolicy.Any : ChannelPolicy.DallySeitz) : ChannelPolicy.Any;
        var delays = new Delays(
            pipeline.Get(MeshKeys.InjectDelay), pipeline.Get(MeshKeys.RouteDelay), pipeline.Get(MeshKeys.AllocateDelay),
            pipeline.Get(MeshKeys.SwitchDelay), pipeline.Get(MeshKeys.LinkDelay), pipeline.Get(MeshKeys.CreditDelay));
        var network = new NetworkSettings(
            grid, shape == Shape.UnidirectionalTorus, routing, vcs, policy, settings.Get(MeshKeys.NodeVcs), settings.Get(MeshKeys.Buffer), delays)
        {
            Reuse = settings.Get(MeshKeys.ChannelReuse),
            Injection = settings.Get(MeshKeys.Inject),
            Crossbar = settings.Get(MeshKeys.CrossbarInputs),
        };
        network.Check(settings);
        return network.IsUnbounded ? network with { Vcs = 1, NodeVcs = 1, Policy = ChannelPolicy.Any } : network;
    }

    public bool IsSameAs(NetworkSettings other) =>
        Grid.Wraps == other.Grid.Wraps && Grid.Lengths.SequenceEqual(other.Grid.Lengths) && this == other with { Grid = Grid };

    private static int[] ReadLengths(Settings settings, Shape shape)
    {
        int[] radices = settings.Get(MeshKeys.Radix);
        var lengths = new int[settings.Node(MeshKeys.Radix) is YamlList ? radices.Length : settings.Get(MeshKeys.Dimensions)];
        double nodes = 1;
        for (int dimension = 0; dimension < lengths.Length; dimension++)
        {
            nodes *= lengths[dimension] = shape == Shape.Hypercube ? 2 : radices[dimension % radices.Length];
        }

        return nodes <= MostNodes ? lengths : throw new DesignException(
            $"'radix' and 'dimensions' make {Values.Rounded(nodes)} nodes, and the limit is 16,384.", settings.Span(MeshKeys.Radix, MeshKeys.Dimensions));
    }

    private void Check(Settings settings)
    {
        void Need(bool met, Key key, string what)
        {
            if (!met)
            {
                throw settings.Error(key, $"'{key.Name}: {settings.Node(key)?.ToFlow()}' needs {what}.");
            }
        }

        const string Ordered = "'routing' to be dimension-order or xy";
        Need(
            Routing is not (Routing.WestFirst or Routing.OddEven) || (!Grid.Wraps && Grid.Dimensions == 2), MeshKeys.Route, "a 'topology' that is a 2-D mesh");
        Need(Routing != Routing.NegativeFirst || !Grid.Wraps, MeshKeys.Route, "a 'topology' that is a mesh");
        Need(Routing != Routing.Adaptive || Vcs > (Grid.Wraps ? 2 : 1), MeshKeys.Route, "'vcs' of at least 2 on a mesh, and 3 on a torus");
        Need(Routing != Routing.Adaptive || !Grid.Wraps || Classes == 2, MeshKeys.Route, "a 'vcPolicy' with classes on a torus");
        Need(Vcs >= Classes || !IsOrdered, MeshKeys.VcPolicy, "'vcs' of at least 2");
        Need(!OneWay || Policy is ChannelPolicy.DallySeitz or ChannelPolicy.Any, MeshKeys.VcPolicy, "a 'topology' that is a two-way torus");
        Need(IsOrdered || !IsUnbounded, MeshKeys.Buffer, Ordered);
        Need(IsOrdered || Injection == Injection.Single, MeshKeys.Inject, Ordered);
        Need(Crossbar == Crossbar.PerChannel || Delays.Credit > 0, MeshKeys.CrossbarInputs, "'delays.credit' of at least 1");
        long slots = (((long)LinkCount * Vcs) + ((long)Nodes * InjectionLinks * NodeVcs)) * Buffer;
        if (!IsUnbounded && slots > MostSlots)
        {
            throw new DesignException(
                $"'buffer' and 'vcs' make {slots} buffer slots, and the limit is 64 million.", settings.Span(MeshKeys.Buffer, MeshKeys.Vcs, MeshKeys.NodeVcs));
        }
    }
}
