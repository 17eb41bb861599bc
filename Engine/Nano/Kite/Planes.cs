using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Latticework.Engine.Nano;

/// <summary>
/// A bit plane for each register, with a bit for each controller and no gaps between rows. The padding at the end of a plane is 0 in all,
/// the constant 1 included, and so stays 0 under every SITE.
/// </summary>
internal sealed class Planes
{
    /// <summary>How many words of each plane go through a run of SITEs together, so that the registers stay in the nearest cache.</summary>
    public const int TileWords = 128;

    /// <summary>A cache line, and the widest vector.</summary>
    private const int LineWords = 8;

    private readonly Grid grid;
    private readonly int registers;
    private readonly int stride;
    private readonly ulong[] bits;

    /// <summary>Where the planes begin, so that no vector of a large array straddles two cache lines. Only speed depends on it.</summary>
    private readonly int start;

    /// <summary>For the network: all but the first column, that column, all but the last, and that.</summary>
    private ulong[][]? columns;

    public Planes(Grid grid, int registers)
    {
        (this.grid, this.registers, Words, stride) = (grid, registers, WordsOf(grid), StrideOf(grid));
        bits = GC.AllocateArray<ulong>((registers * stride) + LineWords, pinned: Words >= TileWords);
        start = Words >= TileWords ? (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bits, 0) / sizeof(ulong)) & (LineWords - 1) : 0;
        this[1][..(grid.Count / 64)].Fill(ulong.MaxValue);
        if (grid.Count % 64 > 0)
        {
            this[1][grid.Count / 64] = (1UL << (grid.Count % 64)) - 1;
        }
    }

    public int Words { get; }

    public Span<ulong> this[int register] => bits.AsSpan(start + (register * stride), Words);

    public static long BytesOf(Grid grid, int registers) => (long)sizeof(ulong) * StrideOf(grid) * registers;

    public bool Bit(int register, int controller) => ((this[register][controller >> 6] >> controller) & 1) == 1;

    public bool Any(int register) => this[register].ContainsAnyExcept(0UL);

    public long Ones(int register)
    {
        long ones = 0;
        foreach (ulong word in this[register])
        {
            ones += BitOperations.PopCount(word);
        }

        return ones;
    }

    /// <summary>For each controller, the number that some registers hold, from its low bit.</summary>
    public int[] Read(int[] word, bool signed)
    {
        int[] values = new int[grid.Count];
        for (int bit = 0; bit < word.Length; bit++)
        {
            int weight = signed && bit == word.Length - 1 ? -1 << bit : 1 << bit;
            var plane = this[word[bit]];
            for (int index = 0; index < plane.Length; index++)
            {
                for (ulong rest = plane[index]; rest != 0; rest &= rest - 1)
                {
                    values[(index << 6) + BitOperations.TrailingZeroCount(rest)] |= weight;
                }
            }
        }

        return values;
    }

    public void Write(int[] word, int[] values)
    {
        for (int bit = 0; bit < word.Length; bit++)
        {
            var plane = this[word[bit]];
            plane.Clear();
            for (int controller = 0; controller < values.Length; controller++)
            {
                plane[controller >> 6] |= (ulong)((values[controller] >> bit) & 1) << controller;
            }
        }
    }

    public void CopyTo(Planes other) => Array.Copy(bits, start, other.bits, other.start, registers * stride);

    /// <summary>Runs SITEs in every controller, a machine vector of them at a time. None may read a link that an earlier one changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Execute(ReadOnlySpan<Site> sites)
    {
        for (int first = 0; first < Words; first += TileWords)
        {
            ref ulong tile = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bits), start + first);
            nuint words = (nuint)Math.Min(TileWords, Words - first);
            foreach (var site in sites)
            {
                ref ulong test = ref At(ref tile, site.If), then = ref At(ref tile, site.Then), otherwise = ref At(ref tile, site.Else);
                ref ulong target = ref At(ref tile, site.Target);
                for (nuint word = 0; word < words; word += (nuint)Vector<ulong>.Count)
                {
                    Vector.ConditionalSelect(Vector.LoadUnsafe(ref test, word), Vector.LoadUnsafe(ref then, word), Vector.LoadUnsafe(ref otherwise, word))
                        .StoreUnsafe(ref target, word);
                }
            }
        }
    }

    /// <summary>Fills a register with the value that another has in the neighbour one step away.</summary>
    public void Receive(int link, int source, int east, int south)
    {
        columns ??= [Column(0, false), Column(0, true), Column(grid.Width - 1, false), Column(grid.Width - 1, true)];
        int step = east + (south * grid.Width), round = (east * grid.Width) + (south * grid.Count);
        this[link].Clear();
        AddShifted(this[link], this[source], step, east == 0 ? this[1] : columns[east + 1]);
        if (grid.Edges == Edges.Torus)
        {
            AddShifted(this[link], this[source], step - round, east == 0 ? this[1] : columns[east + 2]);
        }
    }

    private static int WordsOf(Grid grid) => (grid.Count + (64 * LineWords) - 1) / (64 * LineWords) * LineWords;

    /// <summary>An odd number of lines, so that the same tile of many planes does not crowd into one set of the cache.</summary>
    private static int StrideOf(Grid grid) => WordsOf(grid) | LineWords;

    /// <summary>Sets the bits c of a mask for which the source has bit c + offset.</summary>
    private static void AddShifted(Span<ulong> target, ReadOnlySpan<ulong> source, int offset, ReadOnlySpan<ulong> mask)
    {
        var (words, shift) = (offset >> 6, offset & 63);
        for (int index = Math.Max(0, -words - 1); index < Math.Min(target.Length, source.Length - words); index++)
        {
            int from = index + words;
            ulong low = from >= 0 ? source[from] >> shift : 0;
            ulong high = from + 1 < source.Length ? source[from + 1] << 1 << (63 - shift) : 0;
            target[index] |= (low | high) & mask[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong At(ref ulong tile, int register)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)register, (uint)registers);
        return ref Unsafe.Add(ref tile, register * stride);
    }

    private ulong[] Column(int x, bool inside)
    {
        ulong[] mask = inside ? new ulong[Words] : this[1].ToArray();
        for (int controller = x; controller < grid.Count; controller += grid.Width)
        {
            mask[controller >> 6] ^= 1UL << controller;
        }

        return mask;
    }
}
