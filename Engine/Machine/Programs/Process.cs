namespace Latticework.Engine.Machine.Programs;

/// <summary>What a process has stopped for.</summary>
internal enum Demand : byte
{
    /// <summary><see cref="Process.Count"/> local instructions.</summary>
    Local,

    /// <summary><see cref="Process.Count"/> memory instructions, each of which is <see cref="Process.Access"/>.</summary>
    Access,
    Fence,

    /// <summary>A probe is next, and has not yet read its arguments. Only verification stops for this.</summary>
    BeforeProbe,
    Probe,

    /// <summary>A number below <see cref="Process.Count"/>.</summary>
    Random,
    Clock,
    End,
    Fault,
}

/// <summary>A store that its process did not wait for.</summary>
/// <param name="Instruction">The one that made it.</param>
/// <param name="Completes">The cycle, once that is known.</param>
internal readonly record struct PostedStore(Access Access, int Instruction, long Completes = long.MaxValue);

/// <summary>A process as plain data: its place, its private words, and what it has stopped for.</summary>
internal class Process(int id)
{
    public readonly int Id = id;

    /// <summary>In C, the private variables and then the frames of its calls. In assembly, the registers.</summary>
    public long[] Words = [];

    /// <summary>The instruction at which it has stopped.</summary>
    public int Instruction;

    /// <summary>Where its innermost call's frame starts in <see cref="Words"/>.</summary>
    public int Frame;
    public int CallDepth;

    /// <summary>That instruction's index in <see cref="Executable.Lines"/>.</summary>
    public int Line;
    public Demand Demand;
    public int Count;
    public Access Access;

    /// <summary>It is in a polling loop whose test has failed.</summary>
    public bool Spinning;
    public bool Finished;

    /// <summary>Null on a machine that posts none.</summary>
    public List<PostedStore>? Posted;

    /// <summary>Whether what it has stopped for must wait for one of its posted stores.</summary>
    /// <param name="limit">How many may be in flight.</param>
    public bool WaitsForStores(int limit)
    {
        if (Posted is not { Count: > 0 } posted)
        {
            return false;
        }

        if (Demand != Demand.Access || Access.Kind == AccessKind.Touch)
        {
            return Demand is Demand.Fence or Demand.End;
        }

        foreach (var store in posted)
        {
            if (store.Access.Address == Access.Address)
            {
                return true;
            }
        }

        return Access.IsAtomic || (Access.Kind == AccessKind.Store && posted.Count >= limit);
    }
}
