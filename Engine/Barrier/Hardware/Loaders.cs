namespace Latticework.Engine.Barrier;

/// <summary>
/// The update phase of one kind of buffer: which barriers it loads, and when each becomes eligible. On every machine no two eligible
/// words overlap, so the simulator can keep one for each processor.
/// </summary>
internal abstract class Loader(Simulator simulator)
{
    protected Simulator Simulator => simulator;

    public static Loader For(Simulator simulator) => simulator.Machine.Kind switch
    {
        MachineKind.FullDbm => new SuccessorLoader(simulator),
        MachineKind.LookaheadDbm => new LookaheadLoader(simulator),
        _ => new WindowLoader(simulator),
    };

    /// <summary>Loads an empty buffer, before tick 0.</summary>
    public abstract void Start();

    /// <param name="executed">Their words are already empty.</param>
    public abstract void Update(ReadOnlySpan<int> executed);
}

/// <summary>The SBM, which is a window of one word, and the HBM.</summary>
internal sealed class WindowLoader(Simulator simulator) : Loader(simulator)
{
    private int head;
    private int held;

    public override void Start()
    {
        (head, held) = (0, 0);
        Update([]);
    }

    public override void Update(ReadOnlySpan<int> executed)
    {
        held -= executed.Length;
        if (held > 0 && Simulator.Machine.Refill == Refill.Batch)
        {
            return;
        }

        for (var queue = Simulator.Queue; held < Simulator.Words && head < queue.Length && !Simulator.OverlapsEligible(queue[head]); head++, held++)
        {
            Simulator.Load(queue[head]);
            Simulator.Enable(queue[head]);
        }
    }
}

/// <summary>
/// A word's count is 0 exactly when it is the first not yet executed, in queue order, on each of its processors. That is tracked here,
/// at a cost that does not grow with the buffer; <see cref="BufferState"/> keeps the counts themselves.
/// </summary>
internal sealed class LookaheadLoader : Loader
{
    /// <summary>For each processor, its barriers in queue order.</summary>
    private readonly int[][] met;
    private readonly int[] places;

    /// <summary>For each barrier, on how many of its processors it is not the first.</summary>
    private readonly int[] behind;
    private int head;
    private int held;

    public LookaheadLoader(Simulator simulator)
        : base(simulator)
    {
        met = [.. simulator.Dag.Embedding.Lines.Select(line => line.Barriers.OrderBy(barrier => simulator.Ranks[barrier]).ToArray())];
        (places, behind) = (new int[met.Length], new int[simulator.Dag.Count]);
    }

    public override void Start()
    {
        (head, held) = (0, 0);
        Array.Clear(places);
        for (var barrier = 0; barrier < behind.Length; barrier++)
        {
            behind[barrier] = Simulator.Participants[barrier].Length;
        }

        for (var processor = 0; processor < met.Length; processor++)
        {
            Reach(processor);
        }

        Update([]);
    }

    public override void Update(ReadOnlySpan<int> executed)
    {
        foreach (var barrier in executed)
        {
            foreach (var processor in Simulator.Participants[barrier])
            {
                places[processor]++;
                Reach(processor);
            }
        }

        for (held -= executed.Length; held < Simulator.Words && head < Simulator.Queue.Length; head++, held++)
        {
            Simulator.Load(Simulator.Queue[head]);
            if (behind[Simulator.Queue[head]] == 0)
            {
                Simulator.Enable(Simulator.Queue[head]);
            }
        }
    }

    private void Reach(int processor)
    {
        if (places[processor] < met[processor].Length && met[processor][places[processor]] is var barrier && --behind[barrier] == 0
            && Simulator.Ranks[barrier] < head)
        {
            Simulator.Enable(barrier);
        }
    }
}

/// <summary>The full DBM, which follows the pointers of the reduced dag (section 5.2).</summary>
internal sealed class SuccessorLoader(Simulator simulator) : Loader(simulator)
{
    private readonly int[] unexecuted = new int[simulator.Dag.Count];
    private readonly bool[] loaded = new bool[simulator.Dag.Count];

    /// <summary>As places in the queue.</summary>
    private readonly List<int> candidates = [];

    public override void Start()
    {
        Array.Clear(loaded);
        candidates.Clear();
        for (var barrier = 0; barrier < unexecuted.Length; barrier++)
        {
            if ((unexecuted[barrier] = Simulator.Dag.Reduced[barrier].Length) == 0)
            {
                candidates.Add(Simulator.Ranks[barrier]);
            }
        }

        Update([]);
    }

    public override void Update(ReadOnlySpan<int> executed)
    {
        foreach (var barrier in executed)
        {
            foreach (var successor in Simulator.Dag.ReducedSuccessors[barrier])
            {
                if (--unexecuted[successor] == 0 || Simulator.Machine.LoadRule == LoadRule.Paper)
                {
                    candidates.Add(Simulator.Ranks[successor]);
                }
            }
        }

        // Under the counted rule a candidate never overlaps a word, so one test serves both rules.
        candidates.Sort();
        foreach (var rank in candidates)
        {
            if (Simulator.Queue[rank] is var barrier && !loaded[barrier] && !Simulator.OverlapsEligible(barrier))
            {
                loaded[barrier] = true;
                Simulator.Load(barrier);
                Simulator.Enable(barrier);
            }
        }

        candidates.Clear();
    }
}
