using System.Runtime.InteropServices;

namespace Latticework.Engine.Nano;

/// <summary>A graph has grown past what it was allowed.</summary>
internal sealed class TooManyNodesException : Exception;

/// <summary>
/// If-then-else nodes over registers, in which equal triples are one node (section 4.1). Nodes are numbered after their operands,
/// from the constants 0 and 1.
/// </summary>
internal sealed class Dag(int mostItes)
{
    private const int NoOperand = -1;

    /// <summary>A leaf has its register in the place of Then.</summary>
    private readonly List<(int If, int Then, int Else)> nodes = [(NoOperand, 0, 0), (NoOperand, 1, 0)];
    private readonly Dictionary<(int, int, int), int> numbers = [];
    private readonly Dictionary<int, int> leaves = new() { [0] = 0, [1] = 1 };

    public int Count => nodes.Count;

    /// <summary>Dead ones included.</summary>
    public int ItesMade => numbers.Count;

    public (int If, int Then, int Else) this[int node] => nodes[node];

    public bool IsLeaf(int node) => nodes[node].If == NoOperand;

    public int RegisterOf(int leaf) => nodes[leaf].Then;

    /// <summary>The leaf of a register that something has read, or -1.</summary>
    public int FindLeaf(int register) => leaves.GetValueOrDefault(register, -1);

    public int Leaf(int register)
    {
        if (leaves.TryAdd(register, nodes.Count))
        {
            nodes.Add((NoOperand, register, 0));
        }

        return leaves[register];
    }

    /// <summary>The triple as it stands, unless it is no node in any form.</summary>
    public int Make(int test, int then, int otherwise)
    {
        if (test <= 1 || then == otherwise || (then == 1 && otherwise == 0))
        {
            return test == 0 ? otherwise : test == 1 || then == otherwise ? then : test;
        }

        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, (test, then, otherwise), out bool exists);
        if (!exists)
        {
            number = numbers.Count <= mostItes ? nodes.Count : throw new TooManyNodesException();
            nodes.Add((test, then, otherwise));
        }

        return number;
    }

    /// <summary>A gate of the plain circuit: a negated test swaps the arms, and an arm knows the test's value.</summary>
    public int Ite(int test, int then, int otherwise)
    {
        if (IsNot(test))
        {
            (test, then, otherwise) = (nodes[test].If, otherwise, then);
        }

        return Make(test, then == test ? 1 : nodes[then].If == test ? nodes[then].Then : then,
            otherwise == test ? 0 : nodes[otherwise].If == test ? nodes[otherwise].Else : otherwise);
    }

    public int Not(int x) => Ite(x, 0, 1);

    public int And(int x, int y) => IsNot(y) ? Ite(y, x, 0) : Ite(x, y, 0);

    public int Or(int x, int y) => IsNot(y) ? Ite(y, 1, x) : Ite(x, 1, y);

    public int Xor(int x, int y) => x <= 1 ? (x == 0 ? y : Not(y)) : Ite(x, Not(y), y);

    /// <summary>The ITEs under some nodes, operands first.</summary>
    public List<int> Under(IEnumerable<int> roots)
    {
        bool[] live = new bool[Count];
        foreach (int root in roots)
        {
            live[root] = true;
        }

        var found = new List<int>();
        for (int node = Count - 1; node > 1; node--)
        {
            if (live[node] && !IsLeaf(node))
            {
                found.Add(node);
                live[nodes[node].If] = live[nodes[node].Then] = live[nodes[node].Else] = true;
            }
        }

        found.Reverse();
        return found;
    }

    private bool IsNot(int node) => nodes[node] is (not NoOperand, 0, 1);
}
