using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Machine.Verification;

/// <summary>
/// Runs random schedules. Every other one picks a process afresh for each move. The rest let a process run in bursts, and now and then
/// suspend one for a long stretch, which is what finds the races that need one process to fall far behind.
/// </summary>
internal sealed class RandomSearch(Workload workload, Budget budget)
{
    private const int MostMoves = 100_000;
    private const int MostSuspended = 3;
    private const int LongestBurstBits = 6;

    private readonly List<Move> moves = [];

    /// <summary>The unfinished processes that may be picked, and those that may not until the move given.</summary>
    private readonly List<int> awake = [];
    private readonly List<(int Process, int Until)> suspended = [];
    private Rng random = new(workload.Machine.Seed);

    public Finding Search(int schedules)
    {
        long visited = 0;
        for (int schedule = 0; schedule < schedules; schedule++)
        {
            budget.Report((double)schedule / schedules);
            var verdict = Run(inBursts: schedule % 2 == 1);
            visited += moves.Count + 1;
            if (verdict is not null)
            {
                return new Finding(verdict.Value, visited, moves);
            }
        }

        return new Finding(Verdict.NoneFound, visited, []);
    }

    private Verdict? Run(bool inBursts)
    {
        var watch = new SpinWatch((int)workload.Machine.Processes);
        var world = new World(workload, new SharedMemory(workload.Data.Words()), budget, watch);
        moves.Clear();
        suspended.Clear();
        awake.Clear();
        awake.AddRange(world.Processes.Where(process => !process.Finished).Select(process => process.Id));
        for (int burst = 0, picked = 0; world is { Failure: null, Halted: false } && awake.Count + suspended.Count > 0 && moves.Count < MostMoves; burst--)
        {
            if (burst <= 0)
            {
                burst = inBursts ? 1 + random.Next(1 << random.Next(LongestBurstBits + 1)) : 1;
                picked = Pick(suspends: inBursts, world.Processes.Length);
            }

            var process = world.Processes[awake[picked]];
            watch.Reach(moves.Count);
            moves.Add(MoveOf(world, process));
            world.Make(moves[^1]);
            if (world.Disturbed)
            {
                watch.Disturb();
            }

            if (process.Finished)
            {
                Remove(picked);
                burst = 0;
            }

            if (watch.Repeating > 0 && watch.Repeating == awake.Count + suspended.Count && !world.Processes.Any(each => HasStoreToLand(world, each)))
            {
                return Verdict.Deadlock;
            }

            if (moves.Count % 4096 == 0)
            {
                budget.Check();
            }
        }

        return world.Failure?.Verdict;
    }

    private static bool HasStoreToLand(World world, Process process) =>
        process.Posted is { } posted && posted.Exists(store => world.Memory[store.Access.Address] != store.Access.Operand);

    /// <returns>A place in <see cref="awake"/>.</returns>
    private int Pick(bool suspends, int processes)
    {
        for (int index = suspended.Count - 1; index >= 0; index--)
        {
            if (suspended[index].Until <= moves.Count || awake.Count == 0)
            {
                awake.Add(suspended[index].Process);
                suspended.RemoveAt(index);
            }
        }

        if (suspends && awake.Count > 1 && suspended.Count < MostSuspended && random.Next(4) == 0)
        {
            int place = random.Next(awake.Count);
            suspended.Add((awake[place], moves.Count + random.Next(Math.Min(MostMoves / 4, 200 * processes))));
            Remove(place);
        }

        return random.Next(awake.Count);
    }

    private void Remove(int place)
    {
        awake[place] = awake[^1];
        awake.RemoveAt(awake.Count - 1);
    }

    private Move MoveOf(World world, Process process)
    {
        int stores = process.Posted?.Count ?? 0;
        int choice = stores == 0 ? 0 : random.Next(world.CanMove(process) ? 2 * stores : stores);
        return choice < stores ? Move.Landing(process.Id, choice) : new Move(process.Id, process.Demand == Demand.Random ? random.Next(process.Count) : 0);
    }
}
