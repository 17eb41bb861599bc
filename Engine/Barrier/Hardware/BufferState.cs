namespace Latticework.Engine.Barrier;

internal enum RecordState : byte
{
    Queued,
    Active,
    Executed,
}

/// <summary>A machine's words, counts and lines, as a recording leaves them at some instant. It only goes forwards.</summary>
internal sealed class BufferState
{
    private readonly Simulator simulator;
    private readonly Recording recording;

    /// <summary>The lowest word that may be empty.</summary>
    private int firstEmpty;

    /// <summary>The place in the queue before which all are loaded.</summary>
    private int head;
    private int applied;

    public BufferState(Simulator simulator, Recording recording)
    {
        (this.simulator, this.recording) = (simulator, recording);
        (Records, Counts, Waiting) = (new RecordState[simulator.Dag.Count], new int[simulator.Dag.Count], new bool[simulator.Dag.Embedding.Processors]);
        Places = new int[Waiting.Length];
        Last = Advance()!;
    }

    /// <summary>The barrier in each word, or −1. Words past the end have never been used.</summary>
    public List<int> Words { get; } = [];

    /// <summary>By barrier: for the lookahead DBM, how many earlier words overlap it.</summary>
    public int[] Counts { get; }

    public RecordState[] Records { get; }

    public bool[] Waiting { get; }

    /// <summary>How many barriers each processor has passed.</summary>
    public int[] Places { get; }

    /// <summary>The words that have matched and are yet to be emptied.</summary>
    public IReadOnlyList<int> Matched { get; private set; } = [];

    public Happening Last { get; private set; }

    /// <summary>The barriers not yet loaded, head first.</summary>
    public IEnumerable<int> Queue => simulator.Queue.Skip(head).Where(barrier => Records[barrier] == RecordState.Queued);

    public int WordAt(int index) => index < Words.Count ? Words[index] : -1;

    public void AdvanceTo(Instant instant)
    {
        while (applied < recording.Happenings.Count && recording.Happenings[applied].When.CompareTo(instant) <= 0)
        {
            Advance();
        }
    }

    /// <summary>Applies the next happening; null after the last.</summary>
    public Happening? Advance()
    {
        if (applied == recording.Happenings.Count)
        {
            return null;
        }

        Last = recording.Happenings[applied++];
        if (Last.When.Phase == Phase.Wait)
        {
            Last.Items.ForEach(processor => Waiting[processor] = true);
        }
        else if (Last.When.Phase == Phase.Update)
        {
            foreach (var barrier in Matched)
            {
                Empty(barrier);
            }

            Last.Items.ForEach(Load);
        }

        Matched = Last.When.Phase is Phase.Match or Phase.Misfire ? Last.Items : [];
        return Last;
    }

    private IEnumerable<int> CountedOverlaps(int barrier) =>
        simulator.Machine.Kind == MachineKind.LookaheadDbm
            ? Words.Where(word => word >= 0 && simulator.Dag.Masks[word].Overlaps(simulator.Dag.Masks[barrier]))
            : [];

    private void Empty(int barrier)
    {
        var index = Words.IndexOf(barrier);
        (Words[index], Records[barrier], firstEmpty) = (-1, RecordState.Executed, Math.Min(firstEmpty, index));
        Array.ForEach(simulator.Participants[barrier], processor => (Waiting[processor], Places[processor]) = (false, Places[processor] + 1));
        foreach (var word in CountedOverlaps(barrier))
        {
            Counts[word]--;
        }
    }

    private void Load(int barrier)
    {
        (Counts[barrier], Records[barrier]) = (CountedOverlaps(barrier).Count(), RecordState.Active);
        while (WordAt(firstEmpty) >= 0)
        {
            firstEmpty++;
        }

        if (firstEmpty == Words.Count)
        {
            Words.Add(-1);
        }

        Words[firstEmpty] = barrier;
        while (head < Records.Length && Records[simulator.Queue[head]] != RecordState.Queued)
        {
            head++;
        }
    }
}
