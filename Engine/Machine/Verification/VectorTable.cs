using System.Runtime.CompilerServices;

namespace Latticework.Engine.Machine.Verification;

/// <summary>Numbers distinct vectors of words in the order first seen, and keeps each once, in flat arrays.</summary>
/// <param name="width">The length of every vector, or 0 if they differ.</param>
internal sealed class VectorTable(int width = 0)
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly List<int> starts = [0];

    /// <summary>Open addressing. An entry is a vector's hash in the high half and its number plus one in the low.</summary>
    private long[] entries = new long[256];
    private long[] words = new long[1024];

    public int Count { get; private set; }

    /// <summary>The words of all the vectors together.</summary>
    public int Size { get; private set; }

    /// <summary>It stays right after later additions.</summary>
    public ReadOnlySpan<long> this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => width > 0 ? words.AsSpan(number * width, width) : words.AsSpan(starts[number], starts[number + 1] - starts[number]);
    }

    /// <summary>
    /// Brings into the cache what adding these vectors, laid end to end, will read. In a large table nearly every look-up misses,
    /// and here the misses overlap.
    /// </summary>
    /// <returns>Nothing of use, but the loads must not be left out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public long Prefetch(ReadOnlySpan<long> vectors)
    {
        Span<int> found = stackalloc int[vectors.Length / width];
        for (int index = 0; index < found.Length; index++)
        {
            found[index] = Hash(vectors.Slice(index * width, width)) & (entries.Length - 1);
        }

        foreach (ref int slot in found)
        {
            slot = (int)entries[slot];
        }

        long sum = 0;
        foreach (int number in found)
        {
            sum += words[Math.Max(0, number - 1) * width];
        }

        return sum;
    }

    /// <summary>The vector's number, which is the earlier <see cref="Count"/> if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(ReadOnlySpan<long> vector)
    {
        int hash = Hash(vector);
        int slot = hash & (entries.Length - 1);
        for (; entries[slot] is not 0 and var entry; slot = (slot + 1) & (entries.Length - 1))
        {
            if ((int)(entry >> 32) == hash && Same(vector, this[(int)entry - 1]))
            {
                return (int)entry - 1;
            }
        }

        entries[slot] = ((long)hash << 32) | (uint)(Count + 1);
        Append(vector);
        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<long> vector)
    {
        // Each word is mixed apart from the others, so that the multiplications overlap.
        var (mixed, salt) = ((ulong)vector.Length, 0UL);
        foreach (long word in vector)
        {
            salt += Multiplier;
            var product = Math.BigMul((ulong)word ^ salt, Multiplier);
            mixed += (ulong)(product >> 64) ^ (ulong)product;
        }

        return (int)((mixed * Multiplier) >> 32);
    }

    /// <summary>Vectors are a few words long and nearly always equal here, so a loop with no branch beats a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Same(ReadOnlySpan<long> one, ReadOnlySpan<long> other)
    {
        long difference = one.Length ^ other.Length;
        for (int index = 0; index < one.Length && index < other.Length; index++)
        {
            difference |= one[index] ^ other[index];
        }

        return difference == 0;
    }

    private void Append(ReadOnlySpan<long> vector)
    {
        int end = Size + vector.Length;
        if (end > words.Length)
        {
            Array.Resize(ref words, (int)Math.Min(2L * end, Array.MaxLength));
        }

        vector.CopyTo(words.AsSpan(Size));
        (Size, Count) = (end, Count + 1);
        if (width == 0)
        {
            starts.Add(end);
        }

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
