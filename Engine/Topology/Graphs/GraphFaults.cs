using Latticework.Engine.Designs;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>The broken nodes and links of a graph network, and the graph that is left.</summary>
internal sealed class GraphFaults
{
    private const int MostProcessors = 16_384;

    private readonly GraphNetwork network;

    /// <param name="node">Reads a node, given the name of its key.</param>
    public GraphFaults(Settings settings, GraphNetwork network, Func<YamlValue, string, int> node)
    {
        this.network = network;
        var items = settings.Get(TopologyKeys.Faults)?.AsList("faults") ?? [];
        if (items.Count > 0 && network.Processors > MostProcessors)
        {
            throw settings.Error(TopologyKeys.Faults, $"With 'faults', the limit for a graph network is 16,384 processors, not {network.Processors}.");
        }

        foreach (var fault in items.Select(item => item.AsMap("faults").Only("faults", "node", "link")))
        {
            _ = (fault["node"], fault["link"]) switch
            {
                ({ } broken, null) => Nodes.Add(node(broken, "faults.node")),
                (null, YamlList { Items: [var from, var to] } link) => Links.Add(Existing(node(from, "faults.link"), node(to, "faults.link"), link)),
                _ => throw fault.Error("In a graph network each of the 'faults' is a node or a link, such as {node: 3} or {link: [4, 7]}."),
            };
        }

        Working = Any ? network.Graph.Where(Works) : network.Graph;
    }

    public HashSet<int> Nodes { get; } = [];

    /// <summary>As <see cref="Named"/> gives them.</summary>
    public HashSet<(int From, int To)> Links { get; } = [];

    public bool Any => Nodes.Count + Links.Count > 0;

    public Graph Working { get; }

    public IEnumerable<int> WorkingProcessors => Enumerable.Range(0, network.Processors).Where(processor => !Nodes.Contains(processor));

    /// <summary>A link that runs both ways is named from its lower end.</summary>
    public (int From, int To) Named(int from, int to) => network.Graph.Directed || from < to ? (from, to) : (to, from);

    public bool Works(int from, int to) => !Any || !(Nodes.Contains(from) || Nodes.Contains(to) || Links.Contains(Named(from, to)));

    private (int From, int To) Existing(int from, int to, YamlValue written) => network.Graph.Arc(from, to) >= 0
        ? Named(from, to)
        : throw written.Error(
            $"'faults' names a link from {Spelling.Quote(network.NameOf(from))} to {Spelling.Quote(network.NameOf(to))}, and there is none.");
}
