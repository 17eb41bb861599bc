using System.Globalization;
using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Lattice;

/// <summary>Joins two nodes, counted from 0, or a node and a pad where <paramref name="To"/> is negative.</summary>
internal readonly record struct Link(int From, string FromPort, int To, string ToPort);

/// <summary>A communication graph that is still to be laid out.</summary>
internal sealed class Graph
{
    private const int MostNodes = 1024;

    private static readonly string[] Kinds = ["chain", "ring", "mesh", "torus", "hex", "tree", "hypercube", "shuffle-exchange"];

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
            Generate(Kinds[map.Required("graph", "kind").AsChoice("kind", Kinds)]);
        }

        Working = [.. Enumerable.Range(0, grid.Size * grid.Size).Where(pe => !grid.Faulty[grid.CellOf(pe)])];
        if (Nodes > Working.Length)
        {
            throw Error($"The graph has {Nodes} nodes, but the lattice has only {Working.Length} working PEs.");
        }

        foreach (var pin in (map["pin"]?.AsList("pin") ?? []).Select(item => item.AsMap("pin").Only("pin", "node", "at")))
        {
            var node = (int)pin.Required("pin", "node").AsInteger("node", 1, Nodes) - 1;
            if (grid.Select(pin.Required("pin", "at")) is not [var pe] || grid.Faulty[grid.CellOf(pe)] || Pins.ContainsValue(pe) || !Pins.TryAdd(node, pe))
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

    public int[] Select(YamlValue at) => [.. Grid.Term(at, Grid.Terms(at, 1)[0], Nodes).Select(node => node - 1)];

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

    private void Generate(string kind)
    {
        var (side, bits) = ((int)Math.Sqrt(Nodes), BitOperations.Log2((uint)Nodes));
        var (square, binary) = (kind is "mesh" or "torus" or "hex", kind is "hypercube" or "shuffle-exchange");
        if ((square && side * side != Nodes) || (binary && 1 << bits != Nodes))
        {
            throw map.Required("graph", "nodes").Mismatch("nodes", $"{(square ? "a square" : "a power of two")} for a {kind}");
        }

        for (var node = 0; node < Nodes; node++)
        {
            void Add(bool wanted, string port, int to, string toPort)
            {
                if (wanted && to < Nodes)
                {
                    Join(node, port, to, toPort);
                }
            }

            var (row, column) = Math.DivRem(node, side);
            var rotated = (node * 2 % Nodes) + (node * 2 / Nodes);
            Add(kind is "chain" or "ring", "next", kind == "ring" ? (node + 1) % Nodes : node + 1, "prev");
            Add(square && (kind == "torus" || column + 1 < side), "east", (row * side) + ((column + 1) % side), "west");
            Add(square, "south", kind == "torus" ? (node + side) % Nodes : node + side, "north");
            Add(kind == "hex" && column + 1 < side, "southeast", node + side + 1, "northwest");
            Add(kind == "tree", "left", (2 * node) + 1, "parent");
            Add(kind == "tree", "right", (2 * node) + 2, "parent");
            Add(kind == "shuffle-exchange" && node % 2 == 0, "exchange", node + 1, "exchange");
            Add(kind == "shuffle-exchange" && rotated != node, "shuffle", rotated, "unshuffle");
            for (var bit = 0; bit < bits; bit++)
            {
                Add(kind == "hypercube" && (node >> bit) % 2 == 0, $"d{bit}", node + (1 << bit), $"d{bit}");
            }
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
