using System.Runtime.CompilerServices;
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

/// <summary>The moves between states that are not progress. States, and edges too, are added in the order of the states' numbers.</summary>
internal sealed class IdleGraph
{
    private readonly List<Edge> edges = [];
    private readonly List<int> starts = [];
    private readonly List<bool> leadOn = [];

    public int States => leadOn.Count;

    public int Edges => edges.Count;

    public ReadOnlySpan<Edge> From(int state) => CollectionsMarshal.AsSpan(edges)[starts[state]..starts[state + 1]];

    /// <summary>Whether a state has a move that is progress, or has nothing left to do.</summary>
    public bool LeadsOn(int state) => leadOn[state];

    public void AddState(bool leadsOn) => leadOn.Add(leadsOn);

    public void AddEdge(int from, Edge edge)
    {
        StartUpTo(from);
        edges.Add(edge);
    }

    /// <summary>Call once everything has been added.</summary>
    public void Close() => StartUpTo(States);

    /// <summary>Tarjan's strongly connected components, without recursion.</summary>
    /// <param name="found">Is given each component's states, after every component that it leads to.</param>
    /// <param name="components">Is filled in with each state's component, numbered from 1, before <paramref name="found"/> hears of it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindComponents(int[] components, Action<ReadOnlySpan<int>> found, Budget budget)
    {
        // Order is 0 until a state is visited. Lowest is the largest int once its component is complete.
        var marks = new (int Order, int Lowest)[States];
        var (open, path) = (new List<int>(), new Stack<(int State, int Edge)>());
        var (visited, count) = (0, 0);
        for (int root = 0; root < States; root++)
        {
            if (marks[root].Order == 0)
            {
                path.Push((root, starts[root]));
            }

            while (path.TryPop(out var top))
            {
                var (state, edge) = top;
                if (marks[state].Order == 0)
                {
                    marks[state] = (++visited, visited);
                    open.Add(state);
                    budget.Check();
                }

                // An edge to a new state is looked at again once that state is done.
                for (; edge < starts[state + 1] && marks[edges[edge].State].Order != 0; edge++)
                {
                    marks[state].Lowest = Math.Min(marks[state].Lowest, marks[edges[edge].State].Lowest);
                }

                if (edge < starts[state + 1])
                {
                    path.Push((state, edge));
                    path.Push((edges[edge].State, starts[edges[edge].State]));
                }
                else if (marks[state].Lowest == marks[state].Order)
                {
                    var members = CollectionsMarshal.AsSpan(open)[open.LastIndexOf(state)..];
                    count++;
                    foreach (int member in members)
                    {
                        (components[member], marks[member].Lowest) = (count, int.MaxValue);
                    }

                    found(members);
                    open.RemoveRange(open.Count - members.Length, members.Length);
                }
            }
        }
    }

    private void StartUpTo(int state)
    {
        while (starts.Count <= state)
        {
            starts.Add(edges.Count);
        }
    }
}
