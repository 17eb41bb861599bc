using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

internal enum Purpose : byte
{
    Access,

    /// <summary>A store that its process does not wait for.</summary>
    Posted,
    Fetch,

    /// <summary>A dirty miss's store, of no word in particular.</summary>
    WriteBack,
}

/// <summary>Something sent to memory.</summary>
internal struct Request
{
    public Access Access;
    public long Started;

    /// <summary>The word's earlier value, once it has been performed.</summary>
    public long Value;
    public int Process;
    public int Module;
    public int Line;
    public Purpose Purpose;
    public bool IsPerformed;

    /// <summary>It goes to its processor's own module, and not through the network.</summary>
    public bool IsLocal;
}

/// <summary>What lies between the processors and the modules. It tells its <see cref="MemorySystem"/> when each request is performed and completes.</summary>
internal abstract class Interconnect
{
    public abstract bool IsEmpty { get; }

    public virtual long Combines => 0;

    /// <summary>Messages that the modules have taken.</summary>
    public abstract long MemoryAccesses { get; }

    /// <summary>Whether a processor's source queue is not empty.</summary>
    public abstract bool HoldsBack(int processor);

    /// <summary>Starts a network cycle, and moves what is under way.</summary>
    public abstract void Advance(long cycle);

    public abstract void Submit(int processor, in Request request);

    /// <summary>Lets the source queues send.</summary>
    public abstract void EndCycle();
}
