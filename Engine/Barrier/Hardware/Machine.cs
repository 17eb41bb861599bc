namespace Latticework.Engine.Barrier;

internal enum MachineKind
{
    Sbm,
    Hbm,
    LookaheadDbm,
    FullDbm,
}

internal enum Refill
{
    Batch,
    Sliding,
}

internal enum LoadRule
{
    Counted,
    Paper,
}

/// <summary>A barrier machine's hardware (sections 4 and 5).</summary>
internal sealed record Machine(MachineKind Kind, int Window = 4, Refill Refill = Refill.Batch, int Lookahead = 2, LoadRule LoadRule = LoadRule.Counted)
{
    public long GoDelay { get; init; } = 1;

    public long UpdateTime { get; init; }

    /// <summary>A processor that dies, and when.</summary>
    public (int Processor, long Tick)? Failure { get; init; }

    public string Title => Kind switch
    {
        MachineKind.Sbm => "SBM",
        MachineKind.Hbm => "HBM",
        MachineKind.LookaheadDbm => "Lookahead DBM",
        _ => "Full DBM",
    };

    public int Words(int processors) => Kind switch
    {
        MachineKind.Sbm => 1,
        MachineKind.Hbm => Window,
        MachineKind.LookaheadDbm => Lookahead * (processors / 2),
        _ => processors / 2,
    };

    public bool IsDead(int processor, long tick) => Failure is var (failed, from) && processor == failed && tick >= from;
}
