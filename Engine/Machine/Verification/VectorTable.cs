using System.Runtime.CompilerServices;

namespace Latticework.Engine.Machine.Verification;

/// <summary>Numbers distinct vectors of words in the order first seen, and keeps each once, in flat arrays.</summary>
internal sealed class VectorTable
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>Open addressing. An entry is a vector's hash in the high half and its number plus one in the low.</summary>
    private long[] entries = new long[256];
    private long[] words = new long[1024];
    private int[] starts = new int[256];

    public int Count { get; private set; }

    /// <summary>The words of all the vectors together.</summary>
    public int Size => starts[Count];

    /// <summary>It stays right after later additions.</summary>
    public ReadOnlySpan<long> this[int number] => words.AsSpan(starts[number], starts[number + 1] - starts[number]);

    /// <summary>The vector's number, which is the earlier <see cref="Count"/> if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(ReadOnlySpan<long> vector)
    {
        ulong mixed = (ulong)vector.Length;
        foreach (long word in vector)
        {
            mixed = (mixed ^ (ulong)word) * Multiplier;
            mixed ^= mixed >> 32;
        }

        int hash = (int)((mixed * Multiplier) >> 32);
        int slot = hash & (entries.Length - 1);
        for (; entries[slot] is not 0 and var entry; slot = (slot + 1) & (entries.Length - 1))
        {
            if ((int)(entry >> 32) == hash && vector.SequenceEqual(this[(int)entry - 1]))
            {
                return (int)entry - 1;
            }
        }

        entries[slot] = ((long)hash << 32) | (uint)(Count + 1);
        Append(vector);
        return Count - 1;
    }

    private void Append(ReadOnlySpan<long> vector)
    {
        int end = Size + vector.Length;
        if (end > words.Length)
        {
            Array.Resize(ref words, end + (end / 2));
        }

        if (Count + 2 > starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
        }

        vector.CopyTo(words.AsSpan(Size));
        starts[++Count] = end;
        if (Count > entries.Length / 4 * 3)
        {
            Spread();
        }
    }

    private void Spread()
    {
        var larger = new long[2 * entries.Length];
        foreach (long entry in entries)
        {
            int slot = (int)(entry >> 32) & (larger.Length - 1);
            while (entry != 0 && larger[slot] != 0)
            {
                slot = (slot + 1) & (larger.Length - 1);
            }

            larger[slot] |= entry;
        }

        entries = larger;
    }
}
