using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Graphs;

internal sealed class GraphPlan : TopologyPlan
{
    public GraphPlan(Settings settings, List<Diagnostic> diagnostics, Budget budget)
        : base(settings)
    {
        Network = Kind == NetworkKind.Custom ? CustomGraph.Read(settings, budget)
            : Kind.IsGrid() ? Families.OfGrid(new Grid(ReadLengths(settings), wraps: Kind == NetworkKind.Torus))
            : Families.Build(Kind, ReadSize(settings), settings.Get(TopologyKeys.Radix));
        Faults = new GraphFaults(settings, Network, (node, what) => ReadNode(node, what, Network.Graph.Nodes));
        Partitions = Partitioning.Read(settings, Network.Loops?.Stages ?? 0);
        Requests = Request.Read(settings, Size, (node, what) => ReadNode(node, what, Size));
        if (Partitions is not null && Requests is not null)
        {
            Partitioning.Check(settings, Requests, (source, destination) => PartitionOf(source) is null ? null : Reached(source, destination), diagnostics);
        }
    }

    public GraphNetwork Network { get; }

    public GraphFaults Faults { get; }

    public override int Size => Network.Processors;

    public override Run Start(RunOptions options) => new GraphRun(this, options);

    public override string Written(int node) => YamlScalar.Write(Network.NameOf(node));

    public Partition? PartitionOf(int node) => Partitions is null ? null : Network.Loops!.PartitionOf(node, Partitions);

    /// <summary>The node of the destination's stage that a source's partition lets it reach.</summary>
    public int Reached(int source, int destination) => (PartitionOf(source), Network.Loops) is ({ } partition, { } loops)
        ? loops.Node(loops.StageOf(destination), partition.Confine(loops.LoopOf(destination)))
        : destination;

    private static int[] ReadLengths(Settings settings)
    {
        if (settings.Get(TopologyKeys.Dims) is not { } written)
        {
            int side = settings.Has(TopologyKeys.Size) ? (int)Math.Sqrt(ReadSize(settings)) : 4;
            return [side, side];
        }

        int[] lengths = [.. written.AsList("dims").Select(length => (int)length.AsInteger("dims", 2, NetworkKinds.MostPorts))];
        double nodes = lengths.Aggregate(1.0, (product, length) => product * length);
        return lengths.Length == 0 ? throw written.Error("'dims' needs at least one length.")
            : nodes > NetworkKinds.MostPorts ? throw written.Error("'dims' makes the size more than the limit of 65,536.")
            : settings.Get(TopologyKeys.Size, (int)nodes) is var size && size != nodes
                ? throw settings.Error(TopologyKeys.Size, $"'size' is {size}, but 'dims' makes it {(int)nodes}. Leave one of them out.")
            : lengths;
    }

    /// <summary>A name comes before a number, where a node is called by another's number.</summary>
    private int ReadNode(YamlValue written, string what, int count)
    {
        if (Network.Custom is not { } custom || written is not YamlScalar scalar)
        {
            return (int)written.AsInteger(what, 0, count - 1);
        }

        return (custom.NumberOf(scalar.Text) ?? scalar.Integer()) is { } node && node >= 0 && node < count
            ? (int)node
            : throw written.Mismatch(what, $"a node's name, or its number from 0 to {count - 1}", Spelling.DidYouMean(scalar.Text, custom.Names));
    }
}
