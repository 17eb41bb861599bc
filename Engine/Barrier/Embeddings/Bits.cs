using System.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>A set of small numbers: the processors of a mask, or barriers.</summary>
/// <param name="size">It can hold the numbers under this. Where two sets meet, the other is no smaller, except in <see cref="Add"/>.</param>
internal sealed class Bits(int size)
{
    private readonly ulong[] words = new ulong[(size + 63) / 64];

    public int Count
    {
        get
        {
            var count = 0;
            foreach (var word in words)
            {
                count += BitOperations.PopCount(word);
            }

            return count;
        }
    }

    public bool this[int member]
    {
        get => (WordAt(member >> 6) & (1UL << member)) != 0;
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

    /// <summary>Adds the members of a set that is no larger.</summary>
    public void Add(Bits other)
    {
        var word = 0;
        for (; word <= other.words.Length - Vector<ulong>.Count; word += Vector<ulong>.Count)
        {
            (new Vector<ulong>(words, word) | new Vector<ulong>(other.words, word)).CopyTo(words, word);
        }

        for (; word < other.words.Length; word++)
        {
            words[word] |= other.words[word];
        }
    }

    public bool Overlaps(Bits other) => LastShared(other) >= 0;

    /// <summary>The highest member that is in the other set too, or −1.</summary>
    /// <param name="below">Only members under this count, give or take a word.</param>
    public int LastShared(Bits other, int below = int.MaxValue)
    {
        var word = Math.Min(words.Length - 1, below >> 6);
        while (word + 1 - Vector<ulong>.Count is var first and >= 0
            && (new Vector<ulong>(words, first) & new Vector<ulong>(other.words, first)) == Vector<ulong>.Zero)
        {
            word = first - 1;
        }

        for (; word >= 0; word--)
        {
            if ((words[word] & other.words[word]) is var shared and not 0)
            {
                return (word << 6) + BitOperations.Log2(shared);
            }
        }

        return -1;
    }

    /// <summary>The lowest member that is in neither of the others, which may be of any size, or −1.</summary>
    public int FirstOutside(Bits one, Bits other)
    {
        for (var word = 0; word < words.Length; word++)
        {
            if ((words[word] & ~one.WordAt(word) & ~other.WordAt(word)) is var left and not 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(left);
            }
        }

        return -1;
    }

    private ulong WordAt(int index) => index < words.Length ? words[index] : 0;
}
