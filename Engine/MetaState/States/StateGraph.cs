using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>The states that can be reached, in depth-first preorder from the start, and their arcs by number.</summary>
internal sealed class StateGraph : IShared
{
    private static readonly Comparer<Arc> ByNumber = Comparer<Arc>.Create((one, other) => one.Number.CompareTo(other.Number));

    /// <param name="numberOf">The number of a state's arc, where arcs have numbers already.</param>
    public StateGraph(FlowState start, int mostStates, Func<FlowState, int, int>? numberOf = null)
    {
        States = Preorder(start);
        if (States.Count > mostStates)
        {
            throw new DesignException($"There are {States.Count} states, and the limit is {mostStates}. Try a part of the program.");
        }

        foreach (var (number, state) in States.Index())
        {
            state.Number = number;
            for (int index = 0; index < state.Targets.Count; index++)
            {
                state.Arcs.Add(new Arc(numberOf?.Invoke(state, index) ?? Arcs.Count, state, index));
                Arcs.Add(state.Arcs[^1]);
            }
        }

        Arcs.Sort(ByNumber);
    }

    public List<FlowState> States { get; }

    /// <summary>A graph from a file may have gaps in the numbers, where nodes were dropped.</summary>
    public List<Arc> Arcs { get; } = [];

    public FlowState Start => States[0];

    public int IndexOf(Arc arc) => Arcs.BinarySearch(arc, ByNumber);

    public static List<FlowState> Preorder(FlowState start)
    {
        var (order, seen, pending) = (new List<FlowState>(), new HashSet<FlowState>(), new Stack<FlowState>([start]));
        while (pending.TryPop(out var state))
        {
            if (seen.Add(state))
            {
                order.Add(state);
                for (int index = state.Targets.Count - 1; index >= 0; index--)
                {
                    pending.Push(state.Targets[index]);
                }
            }
        }

        return order;
    }
}
