using System.Numerics;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>The graphs that a design may ask for by name.</summary>
internal static class GraphKinds
{
    public static readonly string[] Names = ["chain", "ring", "mesh", "torus", "hex", "tree", "hypercube", "shuffle-exchange"];

    /// <summary>What the number of nodes should have been, or null where it will do.</summary>
    public static string? UnmetRule(string kind, int nodes) => kind switch
    {
        "mesh" or "torus" or "hex" when !double.IsInteger(Math.Sqrt(nodes)) => "a square",
        "hypercube" or "shuffle-exchange" when !BitOperations.IsPow2(nodes) => "a power of two",
        _ => null,
    };

    public static IEnumerable<Link> Links(string kind, int nodes) =>
        Enumerable.Range(0, nodes).SelectMany(node => From(node, kind, nodes)).Where(link => link.To < nodes);

    /// <summary>A link to a number that is no node's is one that the graph lacks.</summary>
    private static IEnumerable<Link> From(int node, string kind, int nodes)
    {
        var side = (int)Math.Sqrt(nodes);
        var (row, column) = Math.DivRem(node, side);
        var atEastEdge = column + 1 == side;
        var rotated = (node * 2 % nodes) + (node * 2 / nodes);
        Link[] mesh = [new(node, "east", atEastEdge ? nodes : node + 1, "west"), new(node, "south", node + side, "north")];
        return kind switch
        {
            "chain" => [new(node, "next", node + 1, "prev")],
            "ring" => [new(node, "next", (node + 1) % nodes, "prev")],
            "mesh" => mesh,
            "hex" => [.. mesh, new(node, "southeast", atEastEdge ? nodes : node + side + 1, "northwest")],
            "torus" => [new(node, "east", (row * side) + ((column + 1) % side), "west"), new(node, "south", (node + side) % nodes, "north")],
            "tree" => [new(node, "left", (2 * node) + 1, "parent"), new(node, "right", (2 * node) + 2, "parent")],
            "hypercube" => Enumerable.Range(0, BitOperations.Log2((uint)nodes))
                .Where(bit => (node >> bit) % 2 == 0)
                .Select(bit => new Link(node, $"d{bit}", node + (1 << bit), $"d{bit}")),
            _ =>
            [
                new(node, "exchange", node % 2 == 0 ? node + 1 : nodes, "exchange"),
                new(node, "shuffle", rotated == node ? nodes : rotated, "unshuffle"),
            ],
        };
    }
}
