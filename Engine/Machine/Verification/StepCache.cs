using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>
/// What processes did in moves that were plain accesses. Such a move depends only on the process, its private state and the word that it finds,
/// and the same few recur in millions of states. A newer entry takes the place of an older one, so the cache never grows.
/// </summary>
internal sealed class StepCache
{
    private const int Bits = 13;

    private readonly (long Who, Access Access)[] accesses = new (long, Access)[1 << Bits];
    private readonly (long Who, long Found, int Next)[] outcomes = new (long, long, int)[1 << Bits];

    /// <summary>Names a process in a private state. It is never 0, as an empty entry is.</summary>
    public static long Who(int process, int local) => ((long)(process + 1) << 32) | (uint)local;

    public bool TryGetAccess(long who, out Access access)
    {
        (long held, access) = accesses[SlotOf(who, 0)];
        return held == who;
    }

    /// <param name="next">The private state that it goes on to.</param>
    public bool TryGetNext(long who, long found, out int next)
    {
        (long held, long heldFound, next) = outcomes[SlotOf(who, found)];
        return held == who && heldFound == found;
    }

    public void Add(long who, Access access, long found, int next) =>
        (accesses[SlotOf(who, 0)], outcomes[SlotOf(who, found)]) = ((who, access), (who, found, next));

    private static int SlotOf(long who, long found) =>
        (int)((((ulong)who * 0x9E3779B97F4A7C15) + ((ulong)found * 0xC2B2AE3D27D4EB4F)) >> (64 - Bits));
}
