using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>Where locals and temporaries hold values that will be read. File-level variables always do, and are in none of these sets.</summary>
internal sealed class Liveness : IShared
{
    private readonly StateGraph graph;
    private readonly HashSet<Variable>[] entering;

    public Liveness(StateGraph graph, Budget budget)
    {
        this.graph = graph;
        entering = [.. graph.States.Select(_ => new HashSet<Variable>())];
        for (bool grew = true; grew;)
        {
            grew = false;
            foreach (var state in Enumerable.Reverse(graph.States))
            {
                budget.Check();
                var live = Walk(state, null);
                grew |= live.Count > entering[state.Number].Count;
                entering[state.Number] = live;
            }
        }

        // What only a start that nothing returns to reads is still 0 there.
        var entered = graph.Arcs.SelectMany(arc => entering[arc.Target.Number]).ToHashSet();
        Lasting = [.. graph.States.SelectMany(state => state.Instructions).Select(instruction => instruction.Target!).Where(entered.Contains).Distinct()];
    }

    /// <summary>Those that carry a value from one state to another, and so need registers of their own.</summary>
    public List<Variable> Lasting { get; }

    /// <summary>What is live just before some instructions of a state, other than its first, and after its last.</summary>
    public Dictionary<int, HashSet<Variable>> Before(FlowState state, IReadOnlySet<int> positions)
    {
        var found = new Dictionary<int, HashSet<Variable>> { [state.Instructions.Count] = Leaving(state) };
        if (positions.Count > 0)
        {
            Walk(state, (position, live) =>
            {
                if (positions.Contains(position))
                {
                    found[position] = [.. live];
                }
            });
        }

        return found;
    }

    /// <summary>For each lasting variable, those that it cannot share a register with.</summary>
    public Dictionary<Variable, HashSet<Variable>> Conflicts(Budget budget)
    {
        var conflicts = Lasting.ToDictionary(variable => variable, _ => new HashSet<Variable>());
        void Meets(Variable variable, HashSet<Variable> live)
        {
            budget.Check();
            foreach (var other in conflicts.ContainsKey(variable) ? live.Where(conflicts.ContainsKey) : [])
            {
                conflicts[variable].Add(other);
                conflicts[other].Add(variable);
            }
        }

        graph.States.ForEach(state => Walk(state, (position, live) => Meets(state.Instructions[position - 1].Target!, live)));
        foreach (var variable in entering[0])
        {
            Meets(variable, entering[0]);
        }

        return conflicts;
    }

    private static IEnumerable<Variable> Locals(params Operand[] operands) =>
        operands.Select(operand => operand.Variable).OfType<Variable>().Where(variable => variable.InFrame);

    private HashSet<Variable> Leaving(FlowState state) => [.. state.Targets.SelectMany(target => entering[target.Number])];

    /// <param name="visit">Is given each position from the end down to 1, and what is live there.</param>
    private HashSet<Variable> Walk(FlowState state, Action<int, HashSet<Variable>>? visit)
    {
        var live = Leaving(state);
        live.UnionWith(Locals(state.Test));
        for (int position = state.Instructions.Count; position > 0; position--)
        {
            visit?.Invoke(position, live);
            var instruction = state.Instructions[position - 1];
            if (live.Remove(instruction.Target!) || !instruction.Target!.InFrame)
            {
                live.UnionWith(Locals(instruction.Operands));
            }
        }

        return live;
    }
}
