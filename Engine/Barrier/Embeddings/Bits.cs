using System.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>A set of small numbers: the processors of a mask, or barriers.</summary>
internal sealed class Bits(int size)
{
    private readonly ulong[] words = new ulong[(size + 63) / 64];

    public int Count => words.Sum(BitOperations.PopCount);

    public bool this[int member]
    {
        get => (words[member >> 6] & (1UL << member)) != 0;
        set => words[member >> 6] = value ? words[member >> 6] | (1UL << member) : words[member >> 6] & ~(1UL << member);
    }

    public static Bits Of(int size, IEnumerable<int> members)
    {
        var bits = new Bits(size);
        foreach (var member in members)
        {
            bits[member] = true;
        }

        return bits;
    }

    public void Add(Bits other)
    {
        for (var word = 0; word < words.Length; word++)
        {
            words[word] |= other.words[word];
        }
    }

    public bool Overlaps(Bits other) => LastShared(other) >= 0;

    /// <summary>The highest member that is in the other set too, or −1.</summary>
    /// <param name="below">Only members under this count, give or take a word.</param>
    public int LastShared(Bits other, int below = int.MaxValue)
    {
        for (var word = Math.Min(words.Length - 1, below >> 6); word >= 0; word--)
        {
            if ((words[word] & other.words[word]) is var shared and not 0)
            {
                return (word << 6) + BitOperations.Log2(shared);
            }
        }

        return -1;
    }

    /// <summary>The lowest member that is in neither of the others, or −1.</summary>
    public int FirstOutside(Bits one, Bits other)
    {
        for (var word = 0; word < words.Length; word++)
        {
            if ((words[word] & ~one.words[word] & ~other.words[word]) is var left and not 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(left);
            }
        }

        return -1;
    }
}
