using System.Numerics;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>
/// Finds the largest set of buffers whose front flits wait only on buffers of the set. It starts from every buffer that cannot move now,
/// and strikes out whichever waits on one that is not in the set, so congestion, however heavy, drains out of it.
/// </summary>
internal sealed class DeadlockSearch(WormholeFabric fabric)
{
    private readonly Channel[] channels = fabric.Switches.Channels;
    private readonly int[] occupancy = fabric.Occupancy();
    private readonly int depth = fabric.Routes.Network.Buffer;

    public List<int>? Find()
    {
        // Each wait is an entry in a list that hangs from the buffer waited on.
        var (stuck, latestWait) = (new bool[channels.Length], new int[channels.Length]);
        List<int> waiters = [0], earlierWaits = [0], blockers = [], freed = [];
        for (int channel = 0, end = fabric.Wiring.FirstChannel(fabric.Wiring.FirstEjection); channel < end; channel++)
        {
            stuck[channel] = channels[channel].Arrived > 0 && TryListBlockers(channel, blockers);
            for (int index = 0; stuck[channel] && index < blockers.Count; index++)
            {
                waiters.Add(channel);
                earlierWaits.Add(latestWait[blockers[index]]);
                latestWait[blockers[index]] = waiters.Count - 1;
            }
        }

        for (int channel = 0; channel < stuck.Length; channel++)
        {
            if (!stuck[channel] && latestWait[channel] != 0)
            {
                freed.Add(channel);
            }
        }

        for (int index = 0; index < freed.Count; index++)
        {
            for (int wait = latestWait[freed[index]]; wait != 0; wait = earlierWaits[wait])
            {
                if (stuck[waiters[wait]])
                {
                    stuck[waiters[wait]] = false;
                    freed.Add(waiters[wait]);
                }
            }
        }

        return Array.IndexOf(stuck, true) < 0 ? null : [.. Enumerable.Range(0, stuck.Length).Where(channel => stuck[channel])];
    }

    /// <summary>Lists the buffers of which one must send a flit on before this one's front flit can move. False if it needs none of them to.</summary>
    public bool TryListBlockers(int channel, List<int> blockers)
    {
        blockers.Clear();
        if (fabric.Buffers[channel].Granted is var granted and not Switches.None)
        {
            blockers.Add(granted);
            return occupancy[granted] >= depth;
        }

        foreach (var option in fabric.OptionsOf(channel))
        {
            if (option.Link >= fabric.Wiring.FirstEjection)
            {
                return false;
            }

            for (ulong bits = option.Channels; bits != 0; bits &= bits - 1)
            {
                // A channel that is held, but not full, may yet take its owner's tail and come free.
                int wanted = fabric.Wiring.FirstChannel(option.Link) + BitOperations.TrailingZeroCount(bits);
                if (option.Empty ? occupancy[wanted] == 0 : channels[wanted].Owner == Switches.None || occupancy[wanted] < depth)
                {
                    return false;
                }

                blockers.Add(wanted);
            }
        }

        return true;
    }
}
