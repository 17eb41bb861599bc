using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>
/// Every shared memory that a search meets, as trees whose equal parts are kept once. A whole memory is known by its root, so it costs
/// a few nodes however large it is, and equal memories have equal roots.
/// </summary>
internal sealed class WordTree : IWords
{
    private const int FanBits = 3;
    private const int Fan = 1 << FanBits;

    private readonly VectorTable nodes = new();

    /// <summary>How far an address is shifted to give its branch at the root.</summary>
    private readonly int topShift = -FanBits;

    public WordTree(long[] initial)
    {
        var level = initial;
        do
        {
            Array.Resize(ref level, Math.Max(1, (level.Length + Fan - 1) / Fan) * Fan);
            level = [.. level.Chunk(Fan).Select(node => (long)nodes.Intern(node))];
            topShift += FanBits;
        }
        while (level.Length > 1);
        Root = (int)level[0];
    }

    /// <summary>The memory that is read and written. A write changes it.</summary>
    public int Root { get; set; }

    public int Size => nodes.Size;

    public long this[int address]
    {
        get
        {
            long node = Root;
            for (int shift = topShift; shift >= 0; shift -= FanBits)
            {
                node = nodes[(int)node][(address >> shift) & (Fan - 1)];
            }

            return node;
        }

        set => Root = With(Root, topShift, address, value);
    }

    private int With(int node, int shift, int address, long value)
    {
        Span<long> changed = stackalloc long[Fan];
        nodes[node].CopyTo(changed);
        ref long branch = ref changed[(address >> shift) & (Fan - 1)];
        branch = shift == 0 ? value : With((int)branch, shift - FanBits, address, value);
        return nodes.Intern(changed);
    }
}
