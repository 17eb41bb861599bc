using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>Tries every move in every state, breadth first, so that the first failure found has a shortest schedule.</summary>
internal sealed class Explorer(Workload workload, int maxStates, Budget budget)
{
    private const int MostChoices = 64;

    /// <summary>The most words of memories and private values, and the most moves, that a search keeps: 1 GiB and 1.5 GiB.</summary>
    private const int MostWords = 1 << 27;
    private const int MostEdges = 1 << 28;

    /// <summary>About how many moves are made before the states that they lead to are looked up, all together.</summary>
    private const int Batch = 96;

    private readonly List<(int From, Move Move, bool IsProgress, bool Stays)> made = [];
    private readonly List<int> reached = [];
    private readonly StateSpace space = new(workload, budget);
    private readonly IdleGraph graph = new();

    /// <summary>By state, the one from which it was first reached, and how.</summary>
    private readonly List<Edge> parents = [default];

    public Finding Explore()
    {
        var world = space.World;
        if (world.Failure is not null)
        {
            return new Finding(world.Failure.Verdict, 1, []);
        }

        for (int state = 0; state < space.Count; state++)
        {
            if (space.Count > maxStates || space.Size > MostWords || graph.Edges > MostEdges)
            {
                string reason = space.Count > maxStates
                    ? $"there are more than 'maxStates', {maxStates}, states."
                    : $"the first {space.Count} states fill the memory that a search may take.";
                return new Finding(Verdict.Unknown, space.Count, [], Reason: reason);
            }

            if (Expand(state) is { } failing)
            {
                return new Finding(world.Failure!.Verdict, space.Count, [.. PathTo(state), failing]);
            }

            if (made.Count >= Batch || state + 1 == space.Count)
            {
                Record();
                budget.Report((double)state / maxStates);
            }
        }

        graph.Close();
        return Judge(new Liveness(space, graph, budget));
    }

    private Finding Judge(Liveness liveness)
    {
        if (liveness.Deadlock is { } stuck)
        {
            // Where all are stuck from the start, one round of their spinning is what there is to show.
            return new Finding(Verdict.Deadlock, space.Count, stuck == 0 ? liveness.FairCycle(0) : PathTo(stuck));
        }

        return liveness.Livelock is { } start && PathTo(start) is var path
            ? new Finding(Verdict.Livelock, space.Count, [.. path, .. liveness.FairCycle(start)], path.Count)
            : new Finding(Verdict.Ok, space.Count, []);
    }

    /// <returns>A move that fails, if the state has one.</returns>
    private Move? Expand(int state)
    {
        var (world, progresses, isOver) = (space.World, false, true);
        for (int id = 0; id < world.Processes.Length; id++)
        {
            if (space.Recall(state, id, out bool finishes, out bool stays))
            {
                made.Add((state, new Move(id), finishes, stays));
                (progresses, isOver) = (progresses || finishes, false);
                continue;
            }

            var process = space.Load(state, id);
            isOver &= process.Finished;
            int choices = !world.CanMove(process) ? 0 : process.Demand == Demand.Random ? process.Count : 1;
            if (choices > MostChoices)
            {
                throw new DesignException(
                    $"'verify: exhaustive' tries every value of random(n), so n must be at most {MostChoices}, and here it is {choices}.",
                    world.Program.PlaceOf(process.Instruction));
            }

            for (int first = -(process.Posted?.Count ?? 0), choice = first; choice < choices; choice++)
            {
                if (choice > first)
                {
                    space.Load(state, id);
                }

                var move = new Move(id, choice);
                bool leadsOn = space.Follow(state, move, out bool progress);
                if (world.Failure is not null)
                {
                    return move;
                }

                progresses |= progress;
                if (leadsOn)
                {
                    made.Add((state, move, progress, false));
                }
            }
        }

        graph.AddState(progresses || isOver);
        return null;
    }

    private void Record()
    {
        space.NumberReached(reached);
        int index = 0;
        foreach (var (from, move, isProgress, stays) in made)
        {
            int to = stays ? from : reached[index++];
            if (to == parents.Count)
            {
                parents.Add(new Edge(from, move));
            }

            if (!isProgress)
            {
                graph.AddEdge(from, new Edge(to, move));
            }
        }

        made.Clear();
    }

    private List<Move> PathTo(int state)
    {
        var moves = new List<Move>();
        for (; state != 0; state = parents[state].State)
        {
            moves.Add(parents[state].Move);
        }

        moves.Reverse();
        return moves;
    }
}
