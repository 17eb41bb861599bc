using System.Runtime.CompilerServices;
using Latticework.Engine.Salvage.Maps;

namespace Latticework.Engine.Salvage.Solving;

internal readonly record struct GroupSize(int Width, int Height, bool Rotate)
{
    public int Turns => Rotate && Width != Height ? 2 : 1;

    public int Area => Width * Height;

    public int Longest => Math.Max(Width, Height);

    public bool IsPair => Area == 2;

    public bool IsTwoByTwo => Width == 2 && Height == 2;

    /// <summary>How many dies' types the paper tells apart.</summary>
    public int Types => IsPair ? 2 : IsTwoByTwo ? 4 : 0;

    /// <summary>At most how many candidates overlap one, itself included.</summary>
    public int Neighbours => (((2 * Width) - 1) * ((2 * Height) - 1)) + ((Turns - 1) * (Width + Height - 1) * (Width + Height - 1));

    public override string ToString() => $"{Width}x{Height}";
}

/// <summary>A rectangle of sites, counted from the corner of the wafer's bounding box.</summary>
internal readonly record struct Block(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public bool Overlaps(Block other) => X < other.Right && other.X < Right && Y < other.Bottom && other.Y < Bottom;

    public bool Holds(Block other) => X <= other.X && other.Right <= Right && Y <= other.Y && other.Bottom <= Bottom;
}

/// <summary>A wafer and its candidates. A candidate is twice the index of its top-left site, plus 1 if it is turned.</summary>
internal sealed class Board
{
    public Board(Wafer wafer, GroupSize size)
    {
        (Wafer, Size, Width, Height) = (wafer, size, wafer.Width, wafer.Height);
        Fits = new byte[wafer.Sites.Length];
        for (int turn = 0; turn < size.Turns; turn++)
        {
            Candidates += Mark(turn);
        }
    }

    public Wafer Wafer { get; }

    public GroupSize Size { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>For each site, bit 0 if a group as written fits with its corner there, and bit 1 if a turned one does.</summary>
    public byte[] Fits { get; }

    public int Candidates { get; }

    /// <summary>Whether a set in the form of <see cref="Fits"/> has a candidate.</summary>
    public static bool Has(byte[] set, int candidate) => (set[candidate >> 1] & (1 << (candidate & 1))) != 0;

    public int Candidate(int x, int y, int turn = 0) => (2 * ((y * Width) + x)) + turn;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block BlockOf(int candidate)
    {
        var (y, x) = Math.DivRem(candidate >> 1, Width);
        return BlockAt(x, y, candidate & 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block BlockAt(int x, int y, int turn) => turn == 0 ? new(x, y, Size.Width, Size.Height) : new(x, y, Size.Height, Size.Width);

    /// <summary>Lists the members of a set, in the form of <see cref="Fits"/>, that overlap a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Overlapping(Block block, byte[] set, List<int> found)
    {
        found.Clear();
        for (int turn = 0; turn < Size.Turns; turn++)
        {
            var shape = BlockAt(0, 0, turn);
            var (left, right) = (Math.Max(0, block.X - shape.Width + 1), Math.Min(Width, block.Right));
            for (int y = Math.Max(0, block.Y - shape.Height + 1); y < Math.Min(Height, block.Bottom); y++)
            {
                for (int site = (y * Width) + left; site < (y * Width) + right; site++)
                {
                    if ((set[site] & (1 << turn)) != 0)
                    {
                        found.Add((2 * site) + turn);
                    }
                }
            }
        }
    }

    /// <summary>What one big die would give: the candidates on a fixed grid from the corner.</summary>
    public List<int> Aligned()
    {
        var groups = new List<int>();
        for (int y = 0; y < Height; y += Size.Height)
        {
            for (int x = 0; x < Width; x += Size.Width)
            {
                if (Has(Fits, Candidate(x, y)))
                {
                    groups.Add(Candidate(x, y));
                }
            }
        }

        return groups;
    }

    /// <summary>The paper's approximation: takes the leftmost, uppermost free candidate until none is left.</summary>
    /// <returns>The groups, in the order in which they went into the plan.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Greedy(Packing plan)
    {
        var groups = new List<int>();
        for (int x = 0; x < Width; x++)
        {
            for (int y = 0; y < Height; y++)
            {
                for (int turn = 0; turn < Size.Turns; turn++)
                {
                    if (Has(Fits, Candidate(x, y, turn)) && plan.IsFree(BlockAt(x, y, turn)))
                    {
                        groups.Add(Candidate(x, y, turn));
                        plan.Add(groups[^1]);
                    }
                }
            }
        }

        return groups;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Mark(int turn)
    {
        var (shape, sites, count) = (BlockAt(0, 0, turn), Wafer.Sites, 0);

        // For each column, in how many rows from here down enough good dies lie to the right.
        int[] rows = new int[Width];
        for (int y = Height - 1; y >= 0; y--)
        {
            for (int x = Width - 1, run = 0; x >= 0; x--)
            {
                run = sites[(y * Width) + x] == Site.Good ? run + 1 : 0;
                rows[x] = run >= shape.Width ? rows[x] + 1 : 0;
                if (rows[x] >= shape.Height)
                {
                    Fits[(y * Width) + x] |= (byte)(1 << turn);
                    count++;
                }
            }
        }

        return count;
    }
}
