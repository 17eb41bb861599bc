using System.Runtime.CompilerServices;

namespace Latticework.Engine.Machine.Timing;

/// <summary>When each process next needs attention: a timing wheel for the near future and a heap for the rest. A process is in it at most once.</summary>
internal sealed class Agenda(int processes)
{
    private const int Slots = 1024;

    /// <summary>Chains of processes, each numbered from 1 so that 0 ends a chain.</summary>
    private readonly int[] heads = new int[Slots];
    private readonly int[] next = new int[processes + 1];
    private readonly PriorityQueue<int, long> distant = new();
    private long opened;
    private int near;

    /// <summary>Those due in the cycle that was last opened.</summary>
    public IndexSet Due { get; } = new(processes);

    /// <param name="cycle">One that has not yet been opened.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int process, long cycle)
    {
        if (cycle - opened >= Slots)
        {
            distant.Enqueue(process, cycle);
            return;
        }

        ref int head = ref heads[cycle & (Slots - 1)];
        (next[process + 1], head) = (head, process + 1);
        near++;
    }

    /// <summary>The first cycle in which somebody is due, or <paramref name="latest"/> if that is sooner.</summary>
    public long FirstDue(long latest)
    {
        latest = distant.TryPeek(out _, out long first) ? Math.Min(latest, first) : latest;
        long cycle = near == 0 ? latest : opened;
        while (cycle < latest && heads[cycle & (Slots - 1)] == 0)
        {
            cycle++;
        }

        return cycle;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(long cycle)
    {
        opened = cycle;
        for (ref int head = ref heads[cycle & (Slots - 1)]; head != 0; head = next[head], near--)
        {
            Due.Add(head - 1);
        }

        while (distant.TryPeek(out _, out long due) && due <= cycle)
        {
            Due.Add(distant.Dequeue());
        }
    }
}
