using System.Runtime.CompilerServices;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>
/// Every shared memory that a search meets, as trees whose equal parts are kept once. A whole memory is known by its roots, so it costs
/// a few nodes however large it is, and equal memories have equal roots.
/// </summary>
internal sealed class WordTree : IWords
{
    private const int FanBits = 3;
    private const int Fan = 1 << FanBits;

    /// <summary>One root over these would be a node for every distinct memory: too many for the cache, where their parts are few.</summary>
    private const int MostRoots = 4;

    private readonly VectorTable nodes = new(Fan);

    /// <summary>How far an address is shifted to give its root.</summary>
    private readonly int topShift;

    public WordTree(long[] initial)
    {
        var level = initial;
        do
        {
            Array.Resize(ref level, Math.Max(1, (level.Length + Fan - 1) / Fan) * Fan);
            level = [.. level.Chunk(Fan).Select(node => (long)nodes.Intern(node))];
            topShift += FanBits;
        }
        while (level.Length > MostRoots);
        Roots = [.. level.Select(root => (int)root)];
    }

    /// <summary>The memory that is read and written. A write changes one of them.</summary>
    public int[] Roots { get; }

    public int Size => nodes.Size;

    public long this[int address]
    {
        get => Read(Roots, address);
        set => Write(Roots, address, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(ReadOnlySpan<int> roots, int address)
    {
        long node = roots[address >> topShift];
        for (int shift = topShift - FanBits; shift >= 0; shift -= FanBits)
        {
            node = nodes[(int)node][(address >> shift) & (Fan - 1)];
        }

        return node;
    }

    public void Write(Span<int> roots, int address, long value) =>
        roots[address >> topShift] = With(roots[address >> topShift], topShift - FanBits, address, value);

    private int With(int node, int shift, int address, long value)
    {
        Span<long> changed = stackalloc long[Fan];
        nodes[node].CopyTo(changed);
        ref long branch = ref changed[(address >> shift) & (Fan - 1)];
        branch = shift == 0 ? value : With((int)branch, shift - FanBits, address, value);
        return nodes.Intern(changed);
    }
}
