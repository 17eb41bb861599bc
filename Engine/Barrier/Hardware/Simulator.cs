using System.Runtime.InteropServices;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

internal enum Ending
{
    Completed,
    Deadlock,
    Misfire,
    Paused,
}

/// <summary>
/// One machine running one embedding, trial after trial. It goes from event to event, so a region's length costs nothing, and a trial
/// allocates nothing unless it is recorded. What it shows is of the last trial.
/// </summary>
internal sealed class Simulator
{
    public const long Never = -1;

    private readonly Loader loader;
    private readonly int[][] lines;

    /// <summary>For each processor, the eligible word that has it, or −1.</summary>
    private readonly int[] wordOf;

    /// <summary>For each eligible word, how many of its WAITs are down.</summary>
    private readonly int[] down;

    /// <summary>For each barrier, how many processors have not reached it.</summary>
    private readonly int[] absent;
    private readonly List<int> matching = [];
    private readonly List<int> executing = [];
    private readonly PriorityQueue<int, long> arrivals = new();
    private long[] lengths = [];
    private Recording? recording;

    public Simulator(Dag dag, int[] queue, Machine machine)
    {
        (Dag, Queue, Machine, Ranks) = (dag, queue, machine, Precedence.Ranks(queue));
        Words = machine.Words(dag.Embedding.Processors);
        Participants = [.. dag.Embedding.Barriers.Select(barrier => barrier.Processors)];
        lines = [.. dag.Embedding.Lines.Select(line => line.Barriers)];
        FirstRegions = new int[lines.Length + 1];
        for (var processor = 0; processor < lines.Length; processor++)
        {
            FirstRegions[processor + 1] = FirstRegions[processor] + lines[processor].Length + 1;
        }

        (wordOf, Places, WaitingSince, Finishes) = (new int[lines.Length], new int[lines.Length], new long[lines.Length], new long[lines.Length]);
        (down, absent, ReadyAt, FiredAt, RegionStarts) =
            (new int[dag.Count], new int[dag.Count], new long[dag.Count], new long[dag.Count], new long[FirstRegions[^1]]);
        loader = Loader.For(this);
    }

    public Dag Dag { get; }

    public int[] Queue { get; }

    /// <summary>Each barrier's place in the queue.</summary>
    public int[] Ranks { get; }

    public Machine Machine { get; }

    public int Words { get; }

    public int[][] Participants { get; }

    /// <summary>Regions are numbered processor by processor. This has each processor's first, and then their number.</summary>
    public int[] FirstRegions { get; }

    /// <summary>How many barriers each processor has passed.</summary>
    public int[] Places { get; }

    public long[] WaitingSince { get; }

    public long[] Finishes { get; }

    public long[] RegionStarts { get; }

    /// <summary>Each barrier's last arrival.</summary>
    public long[] ReadyAt { get; }

    public long[] FiredAt { get; }

    public Ending Ending { get; private set; }

    /// <summary>The tick of the last WAIT or match.</summary>
    public long Now { get; private set; }

    /// <summary>After a misfire, the word that matched.</summary>
    public int Misfired { get; private set; }

    public int Executed { get; private set; }

    public long QueueDelay { get; private set; }

    public int Blocked { get; private set; }

    public long WaitTime { get; private set; }

    public long Makespan => Finishes.Max();

    /// <summary>The barrier that a processor is at or is coming to, or −1 after its last.</summary>
    public int NextBarrier(int processor) => Places[processor] < lines[processor].Length ? lines[processor][Places[processor]] : -1;

    /// <param name="regionLengths">This trial's draws.</param>
    public void Run(long[] regionLengths, Recording? record = null)
    {
        Reset(record);
        lengths = regionLengths;
        for (var processor = 0; processor < lines.Length; processor++)
        {
            Resume(processor, Dag.Embedding.Lines[processor].Start);
        }

        var perBarrier = Machine.Kind is MachineKind.LookaheadDbm or MachineKind.FullDbm ? Machine.UpdateTime : 0;
        for (long free = 0; Ending != Ending.Misfire;)
        {
            // A match waits for the WAITs that rise by its tick, and for nothing else.
            if (arrivals.TryPeek(out var processor, out var tick) && (matching.Count == 0 || tick <= Math.Max(Now, free)))
            {
                arrivals.Dequeue();
                Raise(processor, tick);
            }
            else if (matching.Count > 0)
            {
                Now = Math.Max(Now, free);
                free = Now + 1 + (perBarrier * matching.Count);
                Match(timed: true);
            }
            else
            {
                Ending = Finishes.AsSpan().Contains(Never) ? Ending.Deadlock : Ending.Completed;
                return;
            }
        }

        // What would have ended after the misfire has not.
        foreach (ref var finish in Finishes.AsSpan())
        {
            finish = finish > Now ? Never : finish;
        }
    }

    /// <summary>Begins a walk-through, which <see cref="Step"/> carries on.</summary>
    public void BeginScript(Recording? record)
    {
        Reset(record);
        Ending = Dag.Count == 0 ? Ending.Completed : Ending.Paused;
    }

    /// <summary>Raises the WAIT of those of these processors that can, then matches and updates until nothing matches.</summary>
    public void Step(long number, IEnumerable<int> processors)
    {
        Now = number;
        foreach (var processor in processors.Where(each => WaitingSince[each] == Never && NextBarrier(each) >= 0 && !Machine.IsDead(each, number)))
        {
            Raise(processor, number);
        }

        while (matching.Count > 0 && Ending != Ending.Misfire)
        {
            Match(timed: false);
        }

        Ending = Executed == Dag.Count ? Ending.Completed : Ending;
    }

    public bool OverlapsEligible(int barrier)
    {
        foreach (var processor in Participants[barrier])
        {
            if (wordOf[processor] >= 0)
            {
                return true;
            }
        }

        return false;
    }

    public void Load(int barrier) => recording?.Add(Now, Phase.Update, barrier);

    /// <summary>Makes a loaded word eligible.</summary>
    public void Enable(int barrier)
    {
        down[barrier] = 0;
        foreach (var processor in Participants[barrier])
        {
            wordOf[processor] = barrier;
            down[barrier] += WaitingSince[processor] == Never ? 1 : 0;
        }

        if (down[barrier] == 0)
        {
            matching.Add(Ranks[barrier]);
        }
    }

    private void Reset(Recording? record)
    {
        (recording, Ending, Now, Misfired, Executed, QueueDelay, Blocked, WaitTime) = (record, Ending.Paused, 0, -1, 0, 0, 0, 0);
        foreach (var times in (ReadOnlySpan<long[]>)[WaitingSince, Finishes, RegionStarts, ReadyAt, FiredAt])
        {
            Array.Fill(times, Never);
        }

        for (var barrier = 0; barrier < absent.Length; barrier++)
        {
            absent[barrier] = Participants[barrier].Length;
        }

        Array.Fill(wordOf, -1);
        Array.Clear(Places);
        matching.Clear();
        arrivals.Clear();
        loader.Start();
    }

    private void Resume(int processor, long tick)
    {
        var region = FirstRegions[processor] + Places[processor];
        var end = (RegionStarts[region] = tick) + lengths[region];
        if (Machine.IsDead(processor, end))
        {
            return;
        }

        if (NextBarrier(processor) < 0)
        {
            Finishes[processor] = end;
        }
        else
        {
            arrivals.Enqueue(processor, end);
        }
    }

    private void Raise(int processor, long tick)
    {
        Now = WaitingSince[processor] = tick;
        recording?.Add(tick, Phase.Wait, processor);
        if (--absent[NextBarrier(processor)] == 0)
        {
            ReadyAt[NextBarrier(processor)] = tick;
        }

        if (wordOf[processor] >= 0 && --down[wordOf[processor]] == 0)
        {
            matching.Add(Ranks[wordOf[processor]]);
        }
    }

    private void Match(bool timed)
    {
        matching.Sort();
        executing.Clear();
        foreach (var rank in matching)
        {
            // All its WAITs are up. Unless they were all raised for this barrier, the hardware is about to release somebody wrongly.
            if (ReadyAt[Queue[rank]] == Never)
            {
                (Ending, Misfired) = (Ending.Misfire, Queue[rank]);
                recording?.Add(Now, Phase.Misfire, Misfired);
                return;
            }

            executing.Add(Queue[rank]);
        }

        matching.Clear();
        foreach (var barrier in executing)
        {
            recording?.Add(Now, Phase.Match, barrier);
            Execute(barrier, timed);
        }

        recording?.Begin(Now, Phase.Update);
        loader.Update(CollectionsMarshal.AsSpan(executing));
    }

    private void Execute(int barrier, bool timed)
    {
        FiredAt[barrier] = Now;
        Executed++;
        QueueDelay += Now - ReadyAt[barrier];
        Blocked += Now > ReadyAt[barrier] ? 1 : 0;
        foreach (var processor in Participants[barrier])
        {
            WaitTime += Now + Machine.GoDelay - WaitingSince[processor];
            (WaitingSince[processor], wordOf[processor]) = (Never, -1);
            Places[processor]++;
            if (timed)
            {
                Resume(processor, Now + Machine.GoDelay);
            }
        }
    }
}
