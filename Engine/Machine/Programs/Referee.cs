using System.Runtime.InteropServices;

namespace Latticework.Engine.Machine.Programs;

/// <summary>How a timed run ends, or what a verification finds.</summary>
internal enum Verdict
{
    Finished,
    Assertion,
    Exclusion,
    Barrier,
    Fault,
    Deadlock,
    Timeout,
    Livelock,
    Unknown,
    Ok,
    NoneFound,
}

/// <param name="What">The end of a sentence that begins with the process.</param>
internal sealed record Failure(Verdict Verdict, string What);

/// <summary>Keeps who is in which critical section and how often each process has arrived at the barrier, and says when a rule is broken.</summary>
internal sealed class Referee(int processes)
{
    private const int ExclusiveBit = 1;

    private readonly int[] arrivals = new int[processes];

    /// <summary>How many times over each process is inside each section.</summary>
    private readonly Dictionary<(int Section, int Process), int> holders = [];
    private readonly Dictionary<int, (int Inside, bool Exclusive)> sections = [];
    private int fewestArrivals;
    private int withFewest = processes;

    public IEnumerable<(int Section, int Process)> Holders => holders.Keys;

    public int Arrivals(int process) => arrivals[process];

    public int Inside(int section) => sections.GetValueOrDefault(section).Inside;

    public Failure? Enter(int process, int section, bool exclusive)
    {
        var (inside, held) = sections.GetValueOrDefault(section);
        if (inside > 0 && (exclusive || held))
        {
            int other = holders.Keys.Where(holder => holder.Section == section).Min(holder => holder.Process);
            return new Failure(Verdict.Exclusion, $"enters section {Values.Exact(section)} while process {other} is inside");
        }

        sections[section] = (inside + 1, exclusive);
        holders[(section, process)] = holders.GetValueOrDefault((section, process)) + 1;
        return null;
    }

    public Failure? Leave(int process, int section)
    {
        if (!holders.Remove((section, process), out int times))
        {
            return new Failure(Verdict.Fault, $"calls leave for section {Values.Exact(section)}, which it did not enter");
        }

        if (times > 1)
        {
            holders[(section, process)] = times - 1;
        }

        if (sections.Remove(section, out var state) && state.Inside > 1)
        {
            sections[section] = (state.Inside - 1, state.Exclusive);
        }

        return null;
    }

    public void Arrive(int process)
    {
        if (arrivals[process]++ == fewestArrivals && --withFewest == 0)
        {
            withFewest = arrivals.AsSpan().Count(++fewestArrivals);
        }
    }

    public Failure? Depart(int process) => arrivals[process] == fewestArrivals ? null : new Failure(
        Verdict.Barrier,
        $"departs from round {arrivals[process]} of the barrier before process {Array.IndexOf(arrivals, fewestArrivals)} has arrived there");

    /// <summary>Writes the state so that equal states give equal words: the arrivals less their minimum, then a word for each holder.</summary>
    public void Save(List<long> words)
    {
        foreach (int count in arrivals)
        {
            words.Add(count - fewestArrivals);
        }

        foreach (var ((section, process), times) in holders)
        {
            for (int time = 0; time < times; time++)
            {
                words.Add(((long)section << 32) | (uint)(process << 1) | (sections[section].Exclusive ? ExclusiveBit : 0u));
            }
        }

        CollectionsMarshal.AsSpan(words)[arrivals.Length..].Sort();
    }

    public void Load(ReadOnlySpan<long> words)
    {
        for (int process = 0; process < arrivals.Length; process++)
        {
            arrivals[process] = (int)words[process];
        }

        (fewestArrivals, withFewest) = (0, arrivals.AsSpan().Count(0));
        holders.Clear();
        sections.Clear();
        foreach (long holder in words[arrivals.Length..])
        {
            Enter((int)holder >> 1, (int)(holder >> 32), (holder & ExclusiveBit) != 0);
        }
    }
}
