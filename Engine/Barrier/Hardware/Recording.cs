namespace Latticework.Engine.Barrier;

internal enum Phase
{
    /// <summary>Processors raise WAIT.</summary>
    Wait,

    /// <summary>Words match, and GO is given.</summary>
    Match,
    Misfire,

    /// <summary>The executed words are emptied, and barriers are loaded.</summary>
    Update,

    /// <summary>After everything, when the last processor ends.</summary>
    End,
}

/// <summary>When something happens, in an order that two machines share.</summary>
/// <param name="Round">Counts the matches within one step of a script.</param>
internal readonly record struct Instant(long Tick, int Round, Phase Phase) : IComparable<Instant>
{
    /// <summary>The first loading, before tick 0.</summary>
    public static Instant Start => new(-1, 0, Phase.Update);

    public int CompareTo(Instant other) => (Tick, Round, Phase).CompareTo((other.Tick, other.Round, other.Phase));
}

/// <param name="Items">Processors for a WAIT, and otherwise barriers.</param>
internal sealed record Happening(Instant When, List<int> Items);

/// <summary>All that a machine did in one trial, to be stepped through.</summary>
internal sealed class Recording
{
    public List<Happening> Happenings { get; } = [new(Instant.Start, [])];

    public void Begin(long tick, Phase phase)
    {
        var last = Happenings[^1].When;
        Happenings.Add(new Happening(new Instant(tick, last.Tick != tick ? 0 : last.Round + (last.Phase == Phase.Update ? 1 : 0), phase), []));
    }

    public void Add(long tick, Phase phase, int item)
    {
        if (Happenings[^1].When is var last && (last.Phase != phase || (last.Tick != tick && phase != Phase.Update)))
        {
            Begin(tick, phase);
        }

        Happenings[^1].Items.Add(item);
    }
}
