namespace Latticework.Engine.Topology.Graphs;

/// <summary>A graph, and what its family knows that a search would have to find. Its first nodes are the processors, and any others are switches.</summary>
internal sealed record GraphNetwork(Graph Graph, int Processors)
{
    /// <summary>The next node toward a destination. Null where that is the lowest-numbered neighbour that is closer.</summary>
    public Func<int, int, int>? Toward { get; init; }

    /// <summary>The distance between two nodes, where a formula gives it.</summary>
    public Func<int, int, int>? Distance { get; init; }

    /// <summary>By distance from 0, the ordered pairs of processors, where a formula gives them.</summary>
    public Func<long[]>? Pairs { get; init; }

    /// <summary>A processor from which the network looks the same as from the given one.</summary>
    public Func<int, int> Representative { get; init; } = processor => processor;

    /// <summary>How many parallel links a link stands for. Null where each is single.</summary>
    public Func<int, int, int>? Wires { get; init; }

    /// <summary>Ways to order the processors so that cutting the order in the middle is a good bisection.</summary>
    public IReadOnlyList<Func<int, int>> Axes { get; init; } = [processor => processor];

    /// <summary>The cut across the first axis is known to be the least.</summary>
    public bool FirstAxisIsBest { get; init; }

    public Grid? Grid { get; init; }

    public Loops? Loops { get; init; }

    /// <summary>The names and places of a custom graph's nodes.</summary>
    public CustomGraph? Custom { get; init; }

    public int WiresOf(int from, int to) => Wires?.Invoke(from, to) ?? 1;

    public string NameOf(int node) => Custom?.Names[node] ?? Values.Exact(node);

    /// <summary>What a picture calls the node.</summary>
    public string LabelOf(int node) => Custom?.Labels.GetValueOrDefault(NameOf(node)) ?? NameOf(node);
}
