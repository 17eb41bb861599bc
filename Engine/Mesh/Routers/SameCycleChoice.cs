using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>
/// The links' choices where credits take no time. A full buffer then has room if its front flit leaves in this very cycle, so one link's
/// choice may hang on the next one's. A question that comes back to a link which is still choosing is answered no.
/// </summary>
internal sealed class SameCycleChoice(Channel[] channels, Link[] links)
{
    private const int Idle = -1;

    private readonly long[] askedIn = new long[links.Length];
    private readonly int[] choices = new int[links.Length];

    /// <summary>The links that are still choosing, since a chain of them may be too long for the call stack.</summary>
    private readonly int[] choosing = new int[links.Length];
    private readonly ulong[] untried = new ulong[links.Length];
    private long round;

    /// <returns>How many links have picked, in order of number.</returns>
    [MethodImpl(Fabric.HotLoop)]
    public int Choose(ulong[] active, Move[] picks)
    {
        int count = 0;
        round++;
        for (int word = 0; word < active.Length - 1; word++)
        {
            for (ulong bits = active[word]; bits != 0; bits &= bits - 1)
            {
                int link = (word << 6) + BitOperations.TrailingZeroCount(bits);
                if (askedIn[link] != round)
                {
                    Settle(link);
                }

                if (choices[link] != Idle)
                {
                    int to = links[link].FirstChannel + choices[link];
                    picks[count++] = new Move(channels[to].Owner, to);
                }
            }
        }

        return count;
    }

    [MethodImpl(Fabric.HotLoop)]
    private void Settle(int first)
    {
        int nowhere = links.Length - 1;
        for (int depth = Ask(first, 0); depth > 0;)
        {
            int number = choosing[depth - 1];
            if (untried[depth - 1] == 0)
            {
                depth--;
                continue;
            }

            ref var link = ref links[number];
            int vc = Link.FirstFrom(untried[depth - 1], link.Turn);
            ref var ahead = ref channels[link.FirstChannel + vc];
            bool hasRoom = ((link.Room >> vc) & 1) == 1, mayLeave = ahead.OutLink != nowhere && ahead.Arrived > 0;
            if (!hasRoom && mayLeave && askedIn[ahead.OutLink] != round)
            {
                depth = Ask(ahead.OutLink, depth);
            }
            else if (hasRoom || (mayLeave && choices[ahead.OutLink] == ahead.OutVc))
            {
                choices[number] = vc;
                depth--;
            }
            else
            {
                untried[depth - 1] &= ~(1UL << vc);
            }
        }
    }

    private int Ask(int link, int depth)
    {
        (askedIn[link], choices[link], choosing[depth], untried[depth]) = (round, Idle, link, links[link].Ready);
        return depth + 1;
    }
}
