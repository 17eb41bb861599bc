using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

/// <summary>How far a process's current instruction has got.</summary>
internal enum Phase : byte
{
    /// <summary>Nothing is left of it but time. When that is up, the process is ready for its next.</summary>
    Finishing,

    /// <summary>Its fetch waits in its processor's FIFO.</summary>
    FetchQueued,
    Fetching,

    /// <summary>It has been fetched, and is on its way to making its access.</summary>
    Fetched,
    AccessQueued,
    Accessing,

    /// <summary>It waits for a posted store.</summary>
    Held,
}

/// <summary>A process on a processor.</summary>
internal sealed class Context(int id, int processor) : Process(id)
{
    public const long Unknown = long.MaxValue;

    public readonly int Processor = processor;
    public Phase Phase;

    /// <summary>When it next needs attention; <see cref="Unknown"/> while that depends on the network.</summary>
    public long Due;

    /// <summary>When it last came to a new step or access, or when it finished.</summary>
    public long Since;

    /// <summary>When its latest request was sent, and when that was answered.</summary>
    public long Sent;
    public long Answered = -1;

    /// <summary>The end of a run of local instructions that were counted all at once, or 0.</summary>
    public long BurstEnd;

    public Activity ActivityAt(long cycle) => Finished ? Activity.Done
        : Spinning ? Activity.Spinning
        : Phase is Phase.Finishing or Phase.Fetched && Answered <= cycle ? Activity.Computing
        : Activity.Waiting;
}

internal enum Activity
{
    Computing,
    Waiting,
    Spinning,
    Done,
}
