using Latticework.Engine.Labs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>Looks for deadlock and livelock in a state space that has been explored to its end. Of several, it gives the nearest to the start.</summary>
internal sealed class Liveness
{
    private readonly StateSpace space;
    private readonly IdleGraph graph;
    private readonly int[] components;

    /// <summary>By component: progress can be reached from it.</summary>
    private readonly List<bool> hopeful = [false];
    private readonly HashSet<Duty> owed = [];

    public Liveness(StateSpace space, IdleGraph graph, Budget budget)
    {
        (this.space, this.graph, components) = (space, graph, new int[graph.States]);
        graph.FindComponents(components, Examine, budget);
    }

    /// <summary>A state in which every unfinished process has come to rest, in a loop with no way out.</summary>
    public int? Deadlock { get; private set; }

    /// <summary>A state on a cycle without progress that is fair to everybody.</summary>
    public int? Livelock { get; private set; }

    /// <summary>Moves from a state back to it, in which every unfinished process moves and every posted store lands.</summary>
    public List<Move> FairCycle(int start)
    {
        var (moves, state) = (new List<Move>(), start);
        for (Owe(start); owed.Count > 0 || state != start;)
        {
            foreach (var edge in ShortestWay(state, (from, edge) => owed.Count > 0 ? owed.Contains(DutyOf(from, edge)) : edge.State == start))
            {
                owed.Remove(DutyOf(state, edge));
                moves.Add(edge.Move);
                state = edge.State;
            }
        }

        return moves;
    }

    private void Examine(ReadOnlySpan<int> members)
    {
        var (own, first) = (components[members[0]], members[0]);
        var (hope, hasExit, movers) = (false, false, 0);
        foreach (int state in members)
        {
            (first, hope) = (Math.Min(first, state), hope || graph.LeadsOn(state));
            foreach (var edge in graph.From(state))
            {
                int other = components[edge.State];
                movers |= other == own ? 1 << edge.Move.Process : 0;
                (hasExit, hope) = (hasExit || other != own, hope || (other != own && hopeful[other]));
            }
        }

        hopeful.Add(hope);
        if (!hope && !hasExit && !(Deadlock < first))
        {
            Deadlock = first;
        }

        if (movers != 0 && !(Livelock < first) && AreAllWhoRun(movers, first) && IsFair(members, first))
        {
            Livelock = first;
        }
    }

    /// <param name="movers">A bit for each process.</param>
    private bool AreAllWhoRun(int movers, int state)
    {
        for (int process = 0; process < space.World.Processes.Length; process++)
        {
            if ((movers & (1 << process)) == 0 && !space.IsFinished(state, process))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A store that is posted on the way round has to land for the cycle to close, so only those of one state need looking for.</summary>
    private bool IsFair(ReadOnlySpan<int> members, int first)
    {
        Owe(first);
        foreach (int state in members)
        {
            foreach (var edge in graph.From(state))
            {
                if (components[edge.State] == components[first])
                {
                    owed.Remove(DutyOf(state, edge));
                }
            }
        }

        return owed.Count == 0;
    }

    private void Owe(int state)
    {
        owed.Clear();
        foreach (var process in space.World.Processes)
        {
            if (!space.IsFinished(state, process.Id))
            {
                owed.Add(new Duty(process.Id, -1));
            }

            if (process.Posted is not null)
            {
                owed.UnionWith(space.Load(state, process.Id).Posted!.Select(store => new Duty(process.Id, store.Access.Address)));
            }
        }
    }

    private Duty DutyOf(int state, Edge edge) =>
        new(edge.Move.Process, edge.Move.IsLanding ? space.Load(state, edge.Move.Process).Posted![edge.Move.Store].Access.Address : -1);

    /// <summary>Within a component, the fewest edges that end with a wanted one.</summary>
    private List<Edge> ShortestWay(int start, Func<int, Edge, bool> isWanted)
    {
        var cameBy = new Dictionary<int, (int From, Edge Edge)> { [start] = default };
        for (var pending = new Queue<int>([start]); ;)
        {
            int state = pending.Dequeue();
            foreach (var edge in graph.From(state))
            {
                if (components[edge.State] == components[start] && isWanted(state, edge))
                {
                    var way = new List<Edge> { edge };
                    for (; state != start; state = cameBy[state].From)
                    {
                        way.Add(cameBy[state].Edge);
                    }

                    way.Reverse();
                    return way;
                }

                if (components[edge.State] == components[start] && cameBy.TryAdd(edge.State, (state, edge)))
                {
                    pending.Enqueue(edge.State);
                }
            }
        }
    }

    /// <summary>What a fair cycle must hold: a move of a process, or the landing of its store to an address.</summary>
    private readonly record struct Duty(int Process, int Address);
}
