namespace Latticework.Engine.Machine.Programs;

/// <summary>Shared words by address.</summary>
internal interface IWords
{
    long this[int address] { get; set; }
}

/// <summary>The shared memory as one array. It grows when assembly stores past its end, where every word reads as 0.</summary>
internal sealed class SharedMemory(long[] words) : IWords
{
    public const int MostWords = 1 << 24;

    private long[] words = words;

    public long this[int address]
    {
        get => (uint)address < (uint)words.Length ? words[address] : 0;
        set
        {
            if (address >= words.Length)
            {
                Array.Resize(ref words, Math.Min(MostWords, (2 * address) + 1));
            }

            words[address] = value;
        }
    }
}

/// <param name="Sizes">Its dimensions; none for a scalar.</param>
/// <param name="Distributed">Row p lies in the module of process p's processor.</param>
internal sealed record SharedVariable(string Name, WordType Type, int Address, int Length, int[] Sizes, bool Distributed = false)
{
    /// <summary>One of its words as a program would name it: "grid[1][2]".</summary>
    public string NameOf(int address)
    {
        var (indices, rest) = ("", address - Address);
        for (int dimension = Sizes.Length - 1; dimension >= 0; dimension--)
        {
            (indices, rest) = ($"[{rest % Sizes[dimension]}]{indices}", rest / Sizes[dimension]);
        }

        return Name + indices;
    }
}
