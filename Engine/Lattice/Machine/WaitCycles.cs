namespace Latticework.Engine.Lattice.Machine;

/// <summary>Tells deadlock from starvation.</summary>
internal static class WaitCycles
{
    /// <summary>By PE, whether it is in a cycle. Each blocked PE waits for one peer, so a walk along the waits that meets itself has found one.</summary>
    public static bool[] Find(Processor?[] byPe)
    {
        int Peer(int pe) => byPe[pe] is { State: PeState.Blocked, Wake: Processor.Never } waiting ? waiting.Ports.AwaitedPeer : -1;

        var inCycle = new bool[byPe.Length];
        var walkOf = new int[byPe.Length];
        for (var walk = 1; walk <= byPe.Length; walk++)
        {
            var pe = walk - 1;
            for (; pe >= 0 && walkOf[pe] == 0; pe = Peer(pe))
            {
                walkOf[pe] = walk;
            }

            for (; pe >= 0 && walkOf[pe] == walk && !inCycle[pe]; pe = Peer(pe))
            {
                inCycle[pe] = true;
            }
        }

        return inCycle;
    }
}
