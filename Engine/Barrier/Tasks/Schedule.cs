using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>Why a consumer cannot start before its producer has ended.</summary>
internal enum Sync
{
    /// <summary>They are on one processor.</summary>
    Serial,

    /// <summary>Barriers that were needed anyway order them.</summary>
    Ordered,

    /// <summary>The least and most times alone order them.</summary>
    Timed,
    Barrier,
}

internal readonly record struct Dependence(int Source, int Target, Sync Kind);

/// <summary>A task graph laid out on processors, with a barrier only where nothing else guarantees a dependence.</summary>
internal sealed class Schedule
{
    private readonly Machine machine;
    private readonly EventGraph events = new();
    private readonly List<Barrier> barriers = [];
    private readonly List<Dependence> dependences = [];

    /// <summary>For each processor: its last event, and its regions as lists of tasks.</summary>
    private readonly int[] lastEvents;
    private readonly List<List<int>>[] regions;
    private readonly int[] endEvents;

    /// <summary>Each task's place among all the times of <see cref="Embedding"/>.</summary>
    private readonly int[] timeOf;
    private int lastBarrierEvent = -1;

    public Schedule(IReadOnlyList<TaskNode> tasks, int processors, Machine machine, bool useTiming, Budget budget)
    {
        (Tasks, this.machine) = (tasks, machine);
        (Processors, Starts, endEvents, lastEvents) = (new int[tasks.Count], new long[tasks.Count], new int[tasks.Count], new int[processors]);
        regions = [.. Enumerable.Range(0, processors).Select(_ => new List<List<int>> { new() })];
        CriticalPath = Plan(processors, budget);

        // The other machines' delays are not in the event graph.
        Sweep(useTiming && machine is { Kind: MachineKind.Sbm } or { Kind: MachineKind.FullDbm, UpdateTime: 0 }, budget);
        timeOf = Precedence.Ranks([.. regions.SelectMany(own => own.SelectMany(region => region))]);
        var places = new int[processors];
        Duration[] NextRegion(int processor) =>
            [.. regions[processor][places[processor]++].Select(task => Duration.Between(tasks[task].Least, tasks[task].Most))];
        Embedding = Embedding.TopToBottom(processors, barriers, (_, processor) => NextRegion(processor), NextRegion);
    }

    public IReadOnlyList<TaskNode> Tasks { get; }

    public int[] Processors { get; }

    /// <summary>As planned, with the most times and free synchronisation.</summary>
    public long[] Starts { get; }

    public long CriticalPath { get; }

    public long PlannedMakespan => Enumerable.Range(0, Tasks.Count).Select(EndOf).DefaultIfEmpty().Max();

    /// <summary>In sweep order.</summary>
    public IReadOnlyList<Dependence> Dependences => dependences;

    public double RemovedFraction => 1 - ((double)CountOf(Sync.Barrier) / Math.Max(1, dependences.Count));

    public Embedding Embedding { get; }

    public int CountOf(Sync kind) => dependences.Count(dependence => dependence.Kind == kind);

    public long EndOf(int task) => Starts[task] + Tasks[task].Most;

    /// <summary>How many dependences a machine broke in its last trial.</summary>
    public int Violations(Draws draws, Simulator simulator)
    {
        var broken = 0;
        foreach (var (source, target, _) in dependences)
        {
            // A task that its processor did not live to start, or that a misfire cut off, has broken nothing.
            if (draws.SpanOf(timeOf[target], simulator) is var (start, _) && !machine.IsDead(Processors[target], start)
                && (simulator.Ending != Ending.Misfire || start <= simulator.Now))
            {
                broken += draws.SpanOf(timeOf[source], simulator) is var (_, end) && end <= start ? 0 : 1;
            }
        }

        return broken;
    }

    /// <summary>List scheduling by level.</summary>
    /// <returns>The highest level.</returns>
    private long Plan(int processors, Budget budget)
    {
        var levels = new long[Tasks.Count];
        foreach (var task in TaskGraph.Sorted(Tasks).Reverse())
        {
            levels[task] += Tasks[task].Most;
            Array.ForEach(Tasks[task].After, needed => levels[needed] = Math.Max(levels[needed], levels[task]));
        }

        var (free, held) = (new long[processors], new int[processors]);
        foreach (var task in Enumerable.Range(0, Tasks.Count).OrderByDescending(each => levels[each]))
        {
            budget.Check();
            Array.Clear(held);
            Array.ForEach(Tasks[task].After, needed => held[Processors[needed]]++);
            var ready = Tasks[task].After.Select(EndOf).DefaultIfEmpty().Max();
            var best = Tasks[task].Processor ?? Enumerable.Range(0, processors).MinBy(processor => (Math.Max(free[processor], ready), -held[processor]));
            (Processors[task], Starts[task]) = (best, Math.Max(free[best], ready));
            free[best] = EndOf(task);
        }

        return levels.DefaultIfEmpty().Max();
    }

    private void Sweep(bool trustTimes, Budget budget)
    {
        var unwritten = new PriorityQueue<int, long>();
        void WriteUpTo(long tick)
        {
            while (unwritten.TryPeek(out var task, out var end) && end <= tick)
            {
                var processor = Processors[unwritten.Dequeue()];
                endEvents[task] = lastEvents[processor] = events.Add([(lastEvents[processor], Tasks[task].Least, Tasks[task].Most)]);
                regions[processor][^1].Add(task);
            }
        }

        foreach (var consumer in Enumerable.Range(0, Tasks.Count).OrderBy(task => (Starts[task], Processors[task])))
        {
            budget.Check();
            WriteUpTo(Starts[consumer]);
            var (here, producers) = (Processors[consumer], Tasks[consumer].After);
            if (Array.Exists(producers, producer => Processors[producer] != here))
            {
                events.CompareWith(lastEvents[here]);
            }

            var own = Array.ConvertAll(producers, producer => new Dependence(
                producer,
                consumer,
                Processors[producer] == here ? Sync.Serial
                : events.LeadsTo(endEvents[producer]) ? Sync.Ordered
                : trustTimes && events.NeverFollows(endEvents[producer]) ? Sync.Timed
                : Sync.Barrier));
            dependences.AddRange(own);
            WriteBarrier([.. own.Where(each => each.Kind == Sync.Barrier).Select(each => Processors[each.Source]).Append(here).Distinct().Order()]);
            unwritten.Enqueue(consumer, EndOf(consumer));
        }

        WriteUpTo(long.MaxValue);
    }

    private void WriteBarrier(int[] across)
    {
        if (across.Length < 2)
        {
            return;
        }

        var edges = across.Select(processor => (lastEvents[processor], machine.GoDelay, machine.GoDelay));
        lastBarrierEvent = events.Add(machine.Kind == MachineKind.Sbm && lastBarrierEvent >= 0 ? edges.Append((lastBarrierEvent, 1, 1)) : edges);
        barriers.Add(new Barrier($"b{barriers.Count}", across));
        foreach (var processor in across)
        {
            lastEvents[processor] = lastBarrierEvent;
            regions[processor].Add([]);
        }
    }
}
