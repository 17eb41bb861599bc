using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>The reduced ordered decision diagram: every test is a register, and the arms use only lower ones.</summary>
/// <param name="rank">Of a register; the highest is tested first.</param>
internal sealed class Bryant(Func<int, long> rank, int mostNodes, Budget budget)
{
    private readonly List<long> ranks = [-1, -1];
    private readonly Dictionary<(int, int, int), int> results = [];

    public Dag Dag { get; } = new(mostNodes);

    /// <summary>Of the register that a node tests.</summary>
    public long RankOf(int node) => ranks[node];

    /// <summary>A node's register and arms. A register is the node that chooses between 1 and 0.</summary>
    public (int If, int Then, int Else) Split(int node) => Dag.IsLeaf(node) ? (node, 1, 0) : Dag[node];

    /// <summary>The same functions as some nodes of another graph.</summary>
    public int[] Convert(Dag circuit, int[] roots)
    {
        int[] converted = new int[circuit.Count];
        int Of(int node) => node > 1 && circuit.IsLeaf(node) ? Leaf(circuit.RegisterOf(node)) : node > 1 ? converted[node] : node;

        foreach (int node in circuit.Under(roots))
        {
            converted[node] = Ite(Of(circuit[node].If), Of(circuit[node].Then), Of(circuit[node].Else));
        }

        return Array.ConvertAll(roots, Of);
    }

    public int Make(int register, int then, int otherwise)
    {
        int node = Dag.Make(register, then, otherwise);
        if (node == ranks.Count)
        {
            ranks.Add(ranks[register]);
        }

        return node;
    }

    private int Leaf(int register)
    {
        int node = Dag.Leaf(register);
        if (node == ranks.Count)
        {
            ranks.Add(rank(register));
        }

        return node;
    }

    private int Ite(int test, int then, int otherwise)
    {
        (then, otherwise) = (then == test ? 1 : then, otherwise == test ? 0 : otherwise);
        if (test <= 1 || then == otherwise || (then == 1 && otherwise == 0))
        {
            return Dag.Make(test, then, otherwise);
        }

        if (results.TryGetValue((test, then, otherwise), out int known))
        {
            return known;
        }

        // Work that makes no new nodes has its limit too.
        budget.Check();
        if (results.Count > 6L * mostNodes)
        {
            throw new TooManyNodesException();
        }

        int top = ranks[then] > ranks[test] ? then : test;
        top = ranks[otherwise] > ranks[top] ? otherwise : top;
        var (i, t, e) = (Arms(test, top), Arms(then, top), Arms(otherwise, top));
        return results[(test, then, otherwise)] = Make(Split(top).If, Ite(i.Then, t.Then, e.Then), Ite(i.Else, t.Else, e.Else));
    }

    private (int If, int Then, int Else) Arms(int node, int top) => ranks[node] == ranks[top] ? Split(node) : (0, node, node);
}
