using Latticework.Engine.Pasm.Assembly;

namespace Latticework.Engine.Pasm.Execution;

/// <summary>What a processor cannot do. The machine adds the line and the PE.</summary>
internal sealed class ProcessorFault(string message) : Exception(message);

/// <summary>One processor's 256 KB, most significant byte first. A page is shared with all the others until it is written.</summary>
internal sealed class PagedMemory(byte[][] shared)
{
    private const int PageBits = 12;
    private const int PageBytes = 1 << PageBits;

    private readonly byte[][] pages = [.. shared];
    private ulong owned;

    /// <summary>The pages that every memory starts with.</summary>
    public static byte[][] Pages(byte[] start)
    {
        var pages = Enumerable.Repeat(new byte[PageBytes], Program.MemoryBytes / PageBytes).ToArray();
        foreach (var (index, part) in start.Chunk(PageBytes).Index())
        {
            part.CopyTo(pages[index] = new byte[PageBytes], 0);
        }

        return pages;
    }

    public uint Read(int address, int size)
    {
        Check(address, size);
        var (page, at) = (pages[address >> PageBits], address & (PageBytes - 1));
        return size switch
        {
            1 => page[at],
            2 => (uint)((page[at] << 8) | page[at + 1]),
            _ => (Read(address, 2) << 16) | Read(address + 2, 2),
        };
    }

    public void Write(int address, int size, uint value)
    {
        Check(address, size);
        if (size == 4)
        {
            Write(address, 2, value >> 16);
            Write(address + 2, 2, value);
            return;
        }

        int index = address >> PageBits;
        if ((owned & (1UL << index)) == 0)
        {
            (pages[index], owned) = ([.. pages[index]], owned | (1UL << index));
        }

        var (page, at) = (pages[index], address & (PageBytes - 1));
        page[at] = (byte)(value >> (8 * (size - 1)));
        page[at + size - 1] = (byte)value;
    }

    /// <summary>A block's first values, signed.</summary>
    public int[] Values(DataBlock block, int most = int.MaxValue) =>
        [.. Enumerable.Range(0, Math.Min(most, block.Count))
            .Select(index => Processor.Signed(Read(block.Address + (index * block.Size), block.Size), block.Size))];

    private static void Check(int address, int size)
    {
        if ((uint)address > Program.MemoryBytes - size || (size > 1 && (address & 1) != 0))
        {
            Refuse(address, size);
        }
    }

    private static void Refuse(int address, int size) => throw new ProcessorFault((uint)address > Program.MemoryBytes - size
        ? $"the address ${address:X} is outside memory, which ends at ${Program.MemoryBytes - 1:X}"
        : $"a {(size == 2 ? "word" : "long word")} cannot be at the odd address ${address:X}");
}
