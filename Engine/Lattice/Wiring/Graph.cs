using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>Joins two nodes, counted from 0, or a node and a pad where <paramref name="To"/> is negative.</summary>
internal readonly record struct Link(int From, string FromPort, int To, string ToPort);

/// <summary>A communication graph that is still to be laid out.</summary>
internal sealed class Graph
{
    private const int MostNodes = 1024;

    private readonly YamlMap map;
    private readonly Dictionary<int, HashSet<string>> ports = [];

    public Graph(YamlValue value, Grid grid)
    {
        map = value.AsMap("graph").Only("graph", "kind", "nodes", "edges", "pin");
        if (map["edges"] is { } edges)
        {
            ReadEdges(edges);
        }
        else
        {
            Nodes = (int)map.Required("graph", "nodes").AsInteger("nodes", 1, MostNodes);
            var kind = GraphKinds.Names[map.Required("graph", "kind").AsChoice("kind", GraphKinds.Names)];
            if (GraphKinds.UnmetRule(kind, Nodes) is { } rule)
            {
                throw map.Required("graph", "nodes").Mismatch("nodes", $"{rule} for a {kind}");
            }

            foreach (var link in GraphKinds.Links(kind, Nodes))
            {
                Join(link.From, link.FromPort, link.To, link.ToPort);
            }
        }

        Working = [.. Enumerable.Range(0, grid.Pes).Where(grid.IsWorking)];
        if (Nodes > Working.Length)
        {
            throw Error($"The graph has {Nodes} nodes, but the lattice has only {Working.Length} working PEs.");
        }

        foreach (var pin in (map["pin"]?.AsList("pin") ?? []).Select(item => item.AsMap("pin").Only("pin", "node", "at")))
        {
            var node = (int)pin.Required("pin", "node").AsInteger("node", 1, Nodes) - 1;
            if (Selector.Pes(pin.Required("pin", "at"), grid) is not [var pe] || !grid.IsWorking(pe) || Pins.ContainsValue(pe) || !Pins.TryAdd(node, pe))
            {
                throw pin.Error("A 'pin' puts one node, once, on one PE that is not faulty and has no other node.");
            }
        }
    }

    public int Nodes { get; private set; }

    public int[] Working { get; }

    public List<Link> Links { get; } = [];

    public Dictionary<int, int> Pins { get; } = [];

    public DesignException Error(string message) => map.Error(message);

    public int[] Select(YamlValue at) => Selector.Nodes(at, Nodes);

    /// <summary>Asks for a wire to a pad, unless the port has a wire already.</summary>
    public void AddPad(int node, string port)
    {
        if (ports.GetValueOrDefault(node)?.Contains(port) != true)
        {
            Join(node, port, -1, "");
        }
    }

    private void ReadEdges(YamlValue edges)
    {
        if (map["kind"] is not null || map["nodes"] is not null)
        {
            throw Error("A 'graph' has either 'edges', or 'kind' and 'nodes'.");
        }

        foreach (var edge in edges.AsList("edges"))
        {
            int Node(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var node) && node is >= 1 and <= MostNodes
                ? node - 1
                : throw edge.Error($"The nodes in 'edges' are numbered from 1 to {MostNodes}, not {Spelling.Quote(text)}.");

            if (edge.AsText("edges").Split([' ', '.'], StringSplitOptions.RemoveEmptyEntries) is not [var from, var fromPort, var to, var toPort])
            {
                throw edge.Mismatch("edges", "pairs such as \"1.out 2.in\"");
            }

            Join(Node(from), fromPort, Node(to), toPort);
            Nodes = Math.Max(Nodes, Math.Max(Node(from), Node(to)) + 1);
        }
    }

    private void Join(int from, string fromPort, int to, string toPort)
    {
        Links.Add(new Link(from, fromPort, to, toPort));
        foreach (var (node, port) in new[] { (from, fromPort), (to, toPort) }.Where(end => end.Item1 >= 0))
        {
            ports.TryAdd(node, new(StringComparer.OrdinalIgnoreCase));
            if (!ports[node].Add(port))
            {
                throw Error($"Node {node + 1} uses its port {Spelling.Quote(port)} twice.");
            }

            if (ports[node].Count > 8)
            {
                throw Error($"Node {node + 1} has more than the 8 ports of a PE.");
            }
        }
    }
}
