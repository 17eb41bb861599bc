using System.Runtime.InteropServices;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

internal sealed class MarkTally(int number, long first)
{
    /// <summary>Marks are numbered in the order of their first use.</summary>
    public int Number => number;

    public long First => first;

    public long Last { get; private set; }

    public long Count { get; private set; }

    public long Sum { get; private set; }

    public long Min { get; private set; } = long.MaxValue;

    public long Max { get; private set; }

    public void Add(long start, long end) =>
        (Count, Sum, Min, Max, Last) = (Count + 1, Sum + end - start, Math.Min(Min, end - start), Math.Max(Max, end - start), end);
}

internal record struct SectionTally(long Exclusive, long Shared, int MaxInside);

/// <summary>One round of the barrier.</summary>
internal record struct Round(long FirstArrival, long LastArrival, long LastDeparture, int Departed);

/// <summary>A process's time under a mark or in a section.</summary>
/// <param name="Number">The mark's, or the section's.</param>
internal readonly record struct Stretch(int Process, int Number, long Start, long End, bool IsShared = false);

/// <summary>Each process's marks and sections against time, for the lanes and their export.</summary>
internal sealed class Lanes
{
    public const int MostStretches = 1_000_000;

    public List<Stretch> Marked { get; } = [];

    public List<Stretch> Sections { get; } = [];

    /// <summary>The sections that have not been left.</summary>
    public Dictionary<(int Process, int Section), Stretch> Open { get; } = [];

    public List<Round> Rounds { get; } = [];

    /// <summary>The cycle from which nothing more was kept, if the limit was reached.</summary>
    public long? FullAt { get; private set; }

    public bool HasRoom(long now) => (FullAt ??= Marked.Count + Sections.Count + Rounds.Count >= MostStretches ? now : null) is null;

    /// <summary>Every stay in a section, those still under way included.</summary>
    public IEnumerable<Stretch> Stays(long now) => Sections.Concat(Open.Values.Select(stay => stay with { End = now }));
}

/// <summary>What the probes of a timed run have seen.</summary>
/// <param name="lanes">Null where only the sums are wanted.</param>
internal sealed class ProbeLog(int processes, Lanes? lanes)
{
    private const int MostOutput = 10_000;

    private readonly long[] lastMarks = new long[processes];
    private readonly int[] lastRounds = new int[processes];

    /// <summary>By number, the rounds from which not all have departed.</summary>
    private readonly Dictionary<int, Round> openRounds = [];
    private long barrierCycles;

    public Referee Referee { get; } = new(processes);

    public Lanes? Lanes => lanes;

    public List<(long Cycle, int Process, object[] Arguments)> Output { get; } = [];

    public OrderedDictionary<string, MarkTally> Marks { get; } = [];

    public Dictionary<int, SectionTally> Sections { get; } = [];

    public IEnumerable<Round> OpenRounds => openRounds.Values;

    public long Episodes { get; private set; }

    public double BarrierLatency => (double)barrierCycles / Episodes;

    /// <summary>Notes a probe that has broken no rule.</summary>
    public void Note(int process, Probe probe, ReadOnlySpan<long> slots, long now)
    {
        switch (probe.Kind)
        {
            case ProbeKind.Print when Output.Count < MostOutput:
                Output.Add((now, process, probe.Cells(slots)));
                break;
            case ProbeKind.Mark:
                Mark(process, probe.Text, now);
                break;
            case ProbeKind.Enter or ProbeKind.EnterShared:
                Enter(process, (int)slots[0], probe.Kind == ProbeKind.EnterShared, now);
                break;
            case ProbeKind.Leave when lanes is not null && lanes.Open.Remove((process, (int)slots[0]), out var stay) && lanes.HasRoom(now):
                lanes.Sections.Add(stay with { End = now });
                break;
            case ProbeKind.Arrive:
                ref var round = ref CollectionsMarshal.GetValueRefOrAddDefault(openRounds, Referee.Arrivals(process), out bool begun);
                (round.FirstArrival, round.LastArrival) = (begun ? round.FirstArrival : now, now);
                break;
            case ProbeKind.Depart:
                Depart(process, now);
                break;
        }
    }

    private void Mark(int process, string name, long now)
    {
        if (!Marks.TryGetValue(name, out var tally))
        {
            Marks[name] = tally = new MarkTally(Marks.Count, now);
        }

        tally.Add(lastMarks[process], now);
        if (lanes?.HasRoom(now) == true)
        {
            lanes.Marked.Add(new Stretch(process, tally.Number, lastMarks[process], now));
        }

        lastMarks[process] = now;
    }

    private void Enter(int process, int section, bool shared, long now)
    {
        var (exclusives, shareds, most) = Sections.GetValueOrDefault(section);
        Sections[section] = new SectionTally(exclusives + (shared ? 0 : 1), shareds + (shared ? 1 : 0), Math.Max(most, Referee.Inside(section)));
        lanes?.Open.TryAdd((process, section), new Stretch(process, section, now, now, shared));
    }

    /// <summary>A departure counts for the round at which the process last arrived, and only once.</summary>
    private void Depart(int process, long now)
    {
        int number = Referee.Arrivals(process);
        if (lastRounds[process] == number)
        {
            return;
        }

        lastRounds[process] = number;
        var round = openRounds[number] = openRounds[number] with { LastDeparture = now, Departed = openRounds[number].Departed + 1 };
        if (round.Departed == processes)
        {
            openRounds.Remove(number);
            Episodes++;
            barrierCycles += now - round.LastArrival;
            if (lanes?.HasRoom(now) == true)
            {
                lanes.Rounds.Add(round);
            }
        }
    }
}
