using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Machine.Timing;

/// <summary>A set of small numbers that gives them back in rising order, at a cost that hardly depends on how many are absent.</summary>
internal sealed class IndexSet(int size)
{
    private readonly ulong[] members = new ulong[(size + 63) >> 6];

    /// <summary>A bit for each word of <see cref="members"/> that is not 0.</summary>
    private readonly ulong[] summary = new ulong[(size + 4095) >> 12];

    /// <summary>No word of the summary before this one has a bit.</summary>
    private int first;

    public bool IsEmpty => !summary.AsSpan().ContainsAnyExcept(0UL);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index)
    {
        members[index >> 6] |= 1UL << index;
        summary[index >> 12] |= 1UL << (index >> 6);
        first = 0;
    }

    /// <summary>Removes the least member, or returns −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        for (; first < summary.Length; first++)
        {
            if (summary[first] != 0)
            {
                int word = (first << 6) + BitOperations.TrailingZeroCount(summary[first]);
                ulong bits = members[word];
                members[word] = bits & (bits - 1);
                summary[first] &= ~((members[word] == 0 ? 1UL : 0) << word);
                return (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return -1;
    }
}
