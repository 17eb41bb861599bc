using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

internal enum Purpose
{
    Store,

    /// <summary>The control unit takes its global OR, to learn whether a state is occupied.</summary>
    Poll,

    /// <summary>A later piece of a cracked block needs it, in any register.</summary>
    Carry,
}

/// <summary>Why a bit is computed.</summary>
/// <param name="Target">The register, or the state.</param>
/// <param name="Bit">Its position in its word.</param>
internal readonly record struct Goal(Purpose Purpose, int Target, int Bit);

/// <summary>Some of a member's instructions, and what is live after them. The last stretch also chooses the next state.</summary>
internal sealed record Stretch(FlowState Member, int From, int To, HashSet<Variable> Live)
{
    public bool Ends => To == Member.Instructions.Count;
}

/// <summary>Makes a meta state, or a piece of a cracked one, into one DAG from the registers on entry to their new values (section 4.1).</summary>
/// <param name="mayHalt">Some controllers may have halted already.</param>
/// <param name="carried">The registers in which the last piece left its values.</param>
internal sealed class Slicer(Automaton automaton, RegisterMap map, SimdMeta meta, bool mayHalt, Dictionary<Variable, int[]> carried, Budget budget)
{
    private const int MostNodes = 2 * Compilation.MostSites;

    /// <summary>In a cracked block, whether the controller has had its turn and is in its next state.</summary>
    private static readonly Variable Moved = new("moved", Storage.Temporary, IntegerType.Bit, default);

    private readonly OrderedDictionary<int, (int Node, int Bit)> stores = [];
    private readonly OrderedDictionary<int, int> polls = [];

    public Dag Dag { get; } = new(MostNodes);

    /// <summary>The words that are left for the next piece. Their goals come last, in this order.</summary>
    public OrderedDictionary<Variable, int[]> Carries { get; } = [];

    private bool IsExact => automaton.Conversion.Kind == Conversion.Full;

    public (Goal[] Goals, int[] Roots) Slice(IEnumerable<Stretch> stretches, bool isFirst, bool isLast)
    {
        foreach (var waiting in isFirst ? meta.States.Where(member => !meta.IsActive(member)) : [])
        {
            Poll(waiting.Number, IsExact ? 1 : Guard(waiting));
        }

        int before = Entering(Moved)[0], moved = before;
        foreach (var stretch in stretches)
        {
            int guard = Dag.Ite(before, 0, Guard(stretch.Member));
            Slice(stretch, guard);
            moved = stretch.Ends && !isLast ? Dag.Or(guard, moved) : moved;
        }

        if (!isLast)
        {
            Carries[Moved] = [moved, 0];
        }

        (Goal Goal, int Node)[] all =
        [
            .. stores.Select(store => (new Goal(Purpose.Store, store.Key, store.Value.Bit), store.Value.Node)),
            .. polls.Select(poll => (new Goal(Purpose.Poll, poll.Key, Extents.MostBits), poll.Value)),
            .. Carries.Values.SelectMany(word => word.Select((node, bit) => (new Goal(Purpose.Carry, 0, bit), node))),
        ];
        return (Array.ConvertAll(all, each => each.Goal), Array.ConvertAll(all, each => each.Node));
    }

    /// <summary>A local that has neither a carried value nor a home has never been assigned.</summary>
    private int[] Entering(Variable variable) => carried.TryGetValue(variable, out int[]? word) ? Array.ConvertAll(word, Dag.Leaf)
        : Circuits.Wrap(Array.ConvertAll(map.Find(variable) ?? [0], Dag.Leaf), variable.Type);

    private void Slice(Stretch stretch, int guard)
    {
        var (circuits, assigned) = (new Circuits(Dag), new OrderedDictionary<Variable, int[]>());
        int[] ValueOf(Operand operand) =>
            operand.Variable is { } variable ? assigned.GetValueOrDefault(variable) ?? Entering(variable) : Circuits.Constant(operand.Constant);

        foreach (var instruction in stretch.Member.Instructions[stretch.From..stretch.To])
        {
            budget.Check();
            assigned[instruction.Target!] = circuits.Apply(instruction.Code, Array.ConvertAll(instruction.Operands, ValueOf), instruction.Target!.Type);
        }

        foreach (var variable in assigned.Keys.Union(carried.Keys).Where(variable => !variable.InFrame || stretch.Live.Contains(variable)))
        {
            if (map.Find(variable) is { } home)
            {
                Store(home, guard, ValueOf(variable));
            }
            else
            {
                Carries[variable] = ValueOf(variable);
            }
        }

        if (stretch.Ends && map.State.Length > 0)
        {
            Leave(stretch.Member, guard, circuits, ValueOf(stretch.Member.Test));
        }
    }

    /// <summary>Stores the next state's number, and has the control unit learn which states are occupied.</summary>
    private void Leave(FlowState member, int guard, Circuits circuits, int[] test)
    {
        int[] conditions = member.Ending switch
        {
            Ending.Branch => [circuits.IsTrue(test)],
            Ending.Switch => [.. member.Cases!.Keys.Select(value => circuits.Compare(test, Circuits.Constant(value), equal: 1))],
            _ => [],
        };
        int[] targets = member.Targets.Count == 0 ? [automaton.Graph.States.Count] : [.. member.Targets.Select(target => target.Number)];
        int Chosen(Func<int, int> valueAt) =>
            conditions.Index().Aggregate(valueAt(targets[^1]), (rest, arc) => Dag.Ite(arc.Item, valueAt(targets[arc.Index]), rest));

        Store(map.State, guard, [.. map.State.Select((_, bit) => Chosen(target => (target >> bit) & 1))]);
        foreach (int target in member.Targets.Count == 0 ? [] : targets.Distinct())
        {
            int goes = Chosen(other => other == target ? 1 : 0);
            Poll(target, goes == 1 && IsExact ? 1 : Dag.And(guard, goes));
        }
    }

    private void Store(int[] registers, int guard, int[] word)
    {
        foreach (var (bit, register) in registers.Index())
        {
            stores[register] = (Dag.Ite(guard, Circuits.Bit(word, bit), stores.TryGetValue(register, out var other) ? other.Node : Dag.Leaf(register)), bit);
        }
    }

    private void Poll(int state, int node) => polls[state] = Dag.Or(polls.GetValueOrDefault(state), node);

    /// <summary>Tests just enough bits of the state number to tell a member from whatever else a controller may be in here.</summary>
    private int Guard(FlowState member)
    {
        var others = meta.States.Select(state => state.Number).Concat(mayHalt ? [automaton.Graph.States.Count] : []).Select(other => other ^ member.Number)
            .ToList();
        others.Remove(0);
        int guard = 1;
        while (others.Count > 0)
        {
            int bit = Enumerable.Range(0, map.State.Length).MaxBy(each => others.Count(difference => ((difference >> each) & 1) == 1));
            others.RemoveAll(difference => ((difference >> bit) & 1) == 1);
            guard = ((member.Number >> bit) & 1) == 1 ? Dag.Ite(Dag.Leaf(map.State[bit]), guard, 0) : Dag.Ite(Dag.Leaf(map.State[bit]), 0, guard);
        }

        return guard;
    }
}
