namespace Latticework.Engine.Nano;

/// <summary>
/// A DAG as SITEs, in a given order (section 4.4, step 3). A temporary is used again after its last use, and a result goes straight to its
/// variable once the old value there is dead; otherwise it is moved there later.
/// </summary>
internal sealed class Allocation
{
    private const int Nowhere = -1;

    private readonly Dag dag;
    private readonly RegisterMap map;
    private readonly int[] uses;
    private readonly int[] places;
    private readonly ILookup<int, Goal> goalsOf;

    /// <summary>The node that each register is still to get.</summary>
    private readonly Dictionary<int, int> pending = [];

    /// <summary>The nodes that read each register that is to be stored.</summary>
    private readonly Dictionary<int, List<int>> readers = [];
    private readonly Stack<int> unblocked = new();
    private readonly PriorityQueue<int, int> freed = new();
    private readonly HashSet<int> inherited = [];
    private int fresh;
    private int live;

    private Allocation(Logic logic, Goal[] goals, IEnumerable<int> order, RegisterMap map)
    {
        (dag, this.map, fresh, Registers, Logic) = (logic.Dag, map, map.FirstFree, map.Count, logic);
        (uses, places) = (new int[dag.Count], new int[dag.Count]);
        var wanted = goals.Zip(logic.Roots).Where(pair => pair.First.Purpose != Purpose.Store || pair.Second != dag.FindLeaf(pair.First.Target)).ToList();
        goalsOf = wanted.ToLookup(pair => pair.Second, pair => pair.First);
        Prepare(wanted);
        foreach (int node in order)
        {
            ClearWayFor(node);
            Compute(node);
        }

        // What is left waits in a cycle, as in a swap, or for a value that is carried on.
        foreach (int register in pending.Keys.Order().ToList().Where(pending.ContainsKey))
        {
            Sites.Add(Site.Move(places[dag.FindLeaf(register)] = TakeTemporary(), register));
            unblocked.Push(register);
            Settle();
        }

        Carried = [.. wanted.Where(pair => pair.First.Purpose == Purpose.Carry).Select(pair => places[pair.Second])];
    }

    public Logic Logic { get; }

    public List<Site> Sites { get; } = [];

    public List<Poll> Polls { get; } = [];

    /// <summary>The register of each goal that is carried.</summary>
    public int[] Carried { get; }

    /// <summary>The highest that it uses, and one.</summary>
    public int Registers { get; private set; }

    public int MaxLive { get; private set; }

    /// <summary>The shortest that fits, of three orders; or the one that needs fewest registers.</summary>
    public static Allocation Of(Logic logic, Goal[] goals, RegisterMap map, int registers)
    {
        int[] lowBitsFirst = [.. logic.Roots.Index().OrderBy(root => goals[root.Index].Bit).Select(root => root.Item)];
        return new[] { DepthFirst(logic, lowBitsFirst), DepthFirst(logic, logic.Roots), logic.Ites }
            .Select(order => new Allocation(logic, goals, order, map))
            .MinBy(each => (Math.Max(each.Registers, registers), each.Sites.Count + each.MaxLive))!;
    }

    /// <summary>The deepest operand first, so that the others need not wait in registers meanwhile.</summary>
    private static List<int> DepthFirst(Logic logic, int[] roots)
    {
        var (dag, order) = (logic.Dag, new List<int>(logic.Ites.Count));
        int[] depths = new int[dag.Count];
        logic.Ites.ForEach(node => depths[node] = 1 + Math.Max(depths[dag[node].If], Math.Max(depths[dag[node].Then], depths[dag[node].Else])));
        void Visit(int node)
        {
            while (depths[node] > 0)
            {
                var (test, then, otherwise) = dag[node];
                int deepest = depths[then] > depths[test] ? then : test;
                deepest = depths[otherwise] > depths[deepest] ? otherwise : deepest;
                if (depths[deepest] == 0)
                {
                    depths[node] = 0;
                    order.Add(node);
                }

                Visit(deepest);
            }
        }

        Array.ForEach(roots, Visit);
        return order;
    }

    private void Prepare(List<(Goal Goal, int Node)> wanted)
    {
        foreach (var (goal, node) in wanted.Where(each => each.Goal.Purpose != Purpose.Poll))
        {
            uses[node]++;
            if (goal.Purpose == Purpose.Store)
            {
                (pending[goal.Target], readers[goal.Target]) = (node, []);
                unblocked.Push(goal.Target);
            }
        }

        Array.Fill(places, Nowhere);
        foreach (int node in Logic.Ites)
        {
            foreach (int operand in (ReadOnlySpan<int>)[dag[node].If, dag[node].Then, dag[node].Else])
            {
                uses[operand]++;
                (dag.IsLeaf(operand) ? readers.GetValueOrDefault(dag.RegisterOf(operand)) : null)?.Add(node);
            }
        }

        foreach (int leaf in Enumerable.Range(0, dag.Count).Where(dag.IsLeaf))
        {
            int register = places[leaf] = dag.RegisterOf(leaf);
            if (uses[leaf] > 0 && !map.IsTaken(register) && inherited.Add(register))
            {
                (MaxLive, Registers) = (++live, Math.Max(Registers, register + 1));
            }

            PollFor(leaf);
        }

        Settle();
    }

    /// <summary>Saves a move, by first computing the last one or two other readers of the register that a node is for.</summary>
    private void ClearWayFor(int node)
    {
        foreach (var goal in goalsOf[node].Where(goal => goal.Purpose == Purpose.Store && places[node] == Nowhere))
        {
            var others = readers[goal.Target].Where(reader => reader != node && places[reader] == Nowhere).Take(3).ToList();
            if (others.Count <= 2 && others.TrueForAll(other => (places[dag[other].If] | places[dag[other].Then] | places[dag[other].Else]) >= 0))
            {
                others.ForEach(Compute);
            }
        }
    }

    private void Compute(int node)
    {
        if (places[node] != Nowhere)
        {
            return;
        }

        var (test, then, otherwise) = dag[node];
        var site = new Site(Nowhere, places[test], places[then], places[otherwise]);
        Release(test);
        Release(then);
        Release(otherwise);
        foreach (var goal in goalsOf[node].Where(goal => goal.Purpose == Purpose.Store))
        {
            if (places[node] == Nowhere && IsDead(goal.Target))
            {
                pending.Remove(places[node] = goal.Target);
                uses[node]--;
            }

            unblocked.Push(goal.Target);
        }

        Sites.Add(site with { Target = places[node] = places[node] == Nowhere ? TakeTemporary() : places[node] });
        PollFor(node);
        uses[node]++;
        Release(node);
        Settle();
    }

    private void PollFor(int node) => Polls.AddRange(
        goalsOf[node].Where(goal => goal.Purpose == Purpose.Poll && node != 0).Select(goal => new Poll(Sites.Count, places[node], goal.Target)));

    private bool IsDead(int register) => dag.FindLeaf(register) is var old && (old < 0 || uses[old] == 0 || places[old] != register);

    private void Release(int node)
    {
        if (--uses[node] == 0)
        {
            Vacate(places[node]);
        }
    }

    private void Vacate(int register)
    {
        if (map.IsTaken(register))
        {
            unblocked.Push(register);
        }
        else
        {
            freed.Enqueue(register, register);
            live--;
        }
    }

    /// <summary>Makes the moves that have become possible. A value that was in a temporary then lives on in its variable.</summary>
    private void Settle()
    {
        while (unblocked.TryPop(out int register))
        {
            if (pending.TryGetValue(register, out int node) && places[node] != Nowhere && IsDead(register))
            {
                pending.Remove(register);
                Sites.Add(Site.Move(register, places[node]));
                if (!dag.IsLeaf(node) && !map.IsTaken(places[node]))
                {
                    Vacate(places[node]);
                    places[node] = register;
                }

                Release(node);
            }
        }
    }

    private int TakeTemporary()
    {
        while (map.IsTaken(fresh) || inherited.Contains(fresh))
        {
            fresh++;
        }

        int register = freed.TryPeek(out int lowest, out _) && lowest < fresh ? freed.Dequeue() : fresh++;
        (MaxLive, Registers) = (Math.Max(MaxLive, ++live), Math.Max(Registers, register + 1));
        return register;
    }
}
