using System.Runtime.InteropServices;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>A move of an exhaustive search, packed small, and the state at its other end.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly struct Edge(int state, Move move)
{
    private readonly byte process = (byte)move.Process;
    private readonly sbyte choice = (sbyte)move.Choice;

    public int State { get; } = state;

    public Move Move => new(process, choice);
}

/// <summary>The moves between states that are not progress. States are added in the order of their numbers.</summary>
internal sealed class IdleGraph
{
    private readonly List<Edge> edges = [];
    private readonly List<int> starts = [0];
    private readonly List<bool> leadOn = [];

    public int States => leadOn.Count;

    public int Edges => edges.Count;

    public ReadOnlySpan<Edge> From(int state) => CollectionsMarshal.AsSpan(edges)[starts[state]..starts[state + 1]];

    /// <summary>Whether a state has a move that is progress, or has nothing left to do.</summary>
    public bool LeadsOn(int state) => leadOn[state];

    public void Add(Edge edge) => edges.Add(edge);

    public void EndState(bool leadsOn)
    {
        starts.Add(edges.Count);
        leadOn.Add(leadsOn);
    }

    /// <summary>Tarjan's strongly connected components, without recursion.</summary>
    /// <param name="found">Is given each component's states, after every component that it leads to.</param>
    /// <param name="components">Is filled in with each state's component, numbered from 1, before <paramref name="found"/> hears of it.</param>
    public void FindComponents(int[] components, Action<ReadOnlySpan<int>> found, Budget budget)
    {
        var (order, lowest) = (new int[States], new int[States]);
        var (open, path) = (new List<int>(), new Stack<(int State, int Edge)>());
        var (visited, count) = (0, 0);
        for (int root = 0; root < States; root++)
        {
            if (order[root] == 0)
            {
                path.Push((root, starts[root]));
            }

            while (path.TryPop(out var top))
            {
                var (state, edge) = top;
                if (order[state] == 0)
                {
                    order[state] = lowest[state] = ++visited;
                    open.Add(state);
                    budget.Check();
                }

                // An edge to a new state is looked at again once that state is done.
                for (; edge < starts[state + 1] && order[edges[edge].State] != 0; edge++)
                {
                    int next = edges[edge].State;
                    lowest[state] = components[next] == 0 ? Math.Min(lowest[state], lowest[next]) : lowest[state];
                }

                if (edge < starts[state + 1])
                {
                    path.Push((state, edge));
                    path.Push((edges[edge].State, starts[edges[edge].State]));
                }
                else if (lowest[state] == order[state])
                {
                    var members = CollectionsMarshal.AsSpan(open)[open.LastIndexOf(state)..];
                    count++;
                    foreach (int member in members)
                    {
                        components[member] = count;
                    }

                    found(members);
                    open.RemoveRange(open.Count - members.Length, members.Length);
                }
            }
        }
    }
}
