namespace Latticework.Engine.Nano;

/// <summary>
/// The DAG that a block's SITEs compute, read back from the code, so that pictures and exports show what runs. Node n + 2 is the result of
/// SITE n; the constants come before those, and the registers as the block finds them after.
/// </summary>
internal sealed class Netlist
{
    private const int FirstSite = 2;

    private readonly CodeBlock block;
    private readonly RegisterMap map;
    private readonly (int If, int Then, int Else)[] operands;
    private readonly List<int> leaves = [];

    /// <summary>For each SITE, the last that reads its register before another stores there.</summary>
    private readonly int[] lastReads;

    /// <summary>For each SITE, the node that it stores: its own, or the one that it moves.</summary>
    private readonly int[] results;

    public Netlist(CodeBlock block, RegisterMap map)
    {
        (this.block, this.map) = (block, map);
        int count = block.Sites.Length;
        (operands, lastReads, results) = (new (int, int, int)[count], new int[count], new int[count]);
        var (writers, entering) = (new Dictionary<int, int>(), new Dictionary<int, int>());
        int NewLeaf(int register)
        {
            leaves.Add(register);
            return FirstSite + count + leaves.Count - 1;
        }

        int Read(int register, int position)
        {
            if (writers.TryGetValue(register, out int writer))
            {
                lastReads[writer] = position;
                return results[writer];
            }

            // A temporary that nothing has stored into is still 0, and a link may show something new each time.
            return register is 0 or 1 ? register
                : register < 0 || map.IsLink(register) ? NewLeaf(register)
                : !map.IsTaken(register) ? 0
                : entering.TryGetValue(register, out int leaf) ? leaf : entering[register] = NewLeaf(register);
        }

        var polls = block.Polls.ToLookup(poll => poll.Position);
        for (int position = 0; position <= count; position++)
        {
            Polled.AddRange(polls[position].Select(poll => (poll.Flag, Read(poll.Register, position))));
            if (position < count && block.Sites[position] is var site)
            {
                operands[position] = (Read(site.If, position), Read(site.Then, position), Read(site.Else, position));
                results[position] = site.IsMove ? operands[position].If : FirstSite + position;
                (writers[site.Target], lastReads[position]) = (position, position + 1);
            }
        }

        Stores = new(writers.Where(pair => map.IsTaken(pair.Key)).ToDictionary(pair => pair.Key, pair => results[pair.Value]));
    }

    public int Count => FirstSite + operands.Length + leaves.Count;

    /// <summary>The new value of each register with an owner that the block stores into.</summary>
    public SortedDictionary<int, int> Stores { get; }

    public List<(int Flag, int Node)> Polled { get; } = [];

    public IEnumerable<int> Roots => Stores.Values.Concat(Polled.Select(poll => poll.Node));

    public (int If, int Then, int Else) this[int node] => operands[node - FirstSite];

    public static int SiteOf(int node) => node - FirstSite;

    public static int NodeOf(int site) => site + FirstSite;

    public int ResultOf(int site) => results[site];

    public bool IsIte(int node) => node >= FirstSite && node < FirstSite + operands.Length;

    /// <summary>Of a constant or a leaf. It is negative for a flag of the control unit.</summary>
    public int RegisterOf(int node) => node < FirstSite ? node : leaves[node - FirstSite - operands.Length];

    public string NameOf(int leaf) => RegisterOf(leaf) < 0 ? "any" : map.NameOf(RegisterOf(leaf));

    /// <summary>The nodes that some depend on, with those themselves, breadth first.</summary>
    /// <param name="known">Nodes whose value is settled, where only the arm that they choose matters.</param>
    public IEnumerable<int> Under(IEnumerable<int> roots, bool?[]? known = null)
    {
        var seen = new HashSet<int>();
        var pending = new Queue<int>(roots);
        while (pending.TryDequeue(out int node))
        {
            if (seen.Add(node))
            {
                yield return node;
                var (test, then, otherwise) = IsIte(node) ? this[node] : default;
                Array.ForEach<int>(!IsIte(node) ? [] : known?[test] is { } holds ? [holds ? then : otherwise] : [test, then, otherwise], pending.Enqueue);
            }
        }
    }

    /// <summary>Each node's value, as far as it follows from those of the registers that are known.</summary>
    public bool?[] Evaluate(Func<int, bool?> register)
    {
        bool?[] values = [false, true, .. new bool?[operands.Length], .. leaves.Select(leaf => leaf < 0 ? null : register(leaf))];
        foreach (var (position, (test, then, otherwise)) in operands.Index())
        {
            values[FirstSite + position] = values[test] is { } holds ? values[holds ? then : otherwise]
                : values[then] == values[otherwise] ? values[then]
                : null;
        }

        return values;
    }

    /// <summary>How many temporaries hold a value after each SITE.</summary>
    public int[] LiveTemporaries()
    {
        int[] changes = new int[operands.Length + 1];
        foreach (var (position, _) in block.Sites.Index().Where(each => !map.IsTaken(each.Item.Target)))
        {
            changes[position]++;
            changes[lastReads[position]]--;
        }

        int live = 0;
        return [.. changes.SkipLast(1).Select(change => live += change)];
    }
}
