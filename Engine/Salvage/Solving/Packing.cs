using System.Runtime.CompilerServices;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>One improvement of a plan: some groups give way to more.</summary>
internal sealed record Move(MoveKind Kind, int[] Removed, int[] Added);

internal enum MoveKind
{
    Aligned,
    Trade,
    Path,
    Search,
}

/// <summary>A plan: candidates that share no die, held as each die's owner.</summary>
internal sealed class Packing
{
    public const int None = -1;

    private readonly Board board;
    private readonly int[] owners;

    public Packing(Board board, IEnumerable<int>? groups = null)
    {
        this.board = board;
        owners = new int[board.Fits.Length];
        Array.Fill(owners, None);
        foreach (int group in groups ?? [])
        {
            Add(group);
        }
    }

    public int Count { get; private set; }

    /// <summary>The group that a site is in, or <see cref="None"/>.</summary>
    public int this[int site] => owners[site];

    public bool Has(int candidate) => owners[candidate >> 1] == candidate;

    public void Add(int candidate)
    {
        Fill(candidate, candidate);
        Count++;
    }

    public void Remove(int group)
    {
        Fill(group, None);
        Count--;
    }

    public void Replace(ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        foreach (int group in removed)
        {
            Remove(group);
        }

        foreach (int group in added)
        {
            Add(group);
        }
    }

    /// <summary>Whether no group, other than one that is about to go, has a die of the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsFree(Block block, int except = None)
    {
        int first = (block.Y * board.Width) + block.X;
        int last = first + ((block.Height - 1) * board.Width);
        bool Taken(int site) => owners[site] != None && owners[site] != except;

        // A group in the way nearly always has a corner of the block, which keeps the time for large groups linear.
        if (Taken(first) || Taken(last) || Taken(first + block.Width - 1) || Taken(last + block.Width - 1))
        {
            return false;
        }

        for (int row = first; row <= last && (block.Width > 2 || block.Height > 2); row += board.Width)
        {
            if (owners.AsSpan(row, block.Width).ContainsAnyExcept(None, except))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Row by row, by their top-left dies.</summary>
    public int[] Groups()
    {
        int[] groups = new int[Count];
        for (int site = 0, found = 0; site < owners.Length; site++)
        {
            if (owners[site] >> 1 == site)
            {
                groups[found++] = owners[site];
            }
        }

        return groups;
    }

    /// <summary>
    /// Takes over another plan wherever it is better. The groups in which the two differ fall into connected pieces that can each be
    /// swapped alone; for pairs, those that gain are the augmenting paths.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Merge(Packing other, MoveKind kind, List<Move>? moves)
    {
        var (removed, added) = (new List<int>(), new List<int>());
        var (seenHere, seenThere) = (new bool[owners.Length], new bool[owners.Length]);
        foreach (int start in other.Groups())
        {
            if (Has(start) || seenThere[start >> 1])
            {
                continue;
            }

            removed.Clear();
            added.Clear();
            added.Add(start);
            seenThere[start >> 1] = true;
            for (int nextAdded = 0, nextRemoved = 0; nextAdded < added.Count; nextAdded++)
            {
                Gather(added[nextAdded], seenHere, removed);
                while (nextRemoved < removed.Count)
                {
                    other.Gather(removed[nextRemoved++], seenThere, added);
                }
            }

            if (added.Count > removed.Count)
            {
                var move = new Move(kind, [.. removed], [.. added]);
                Replace(move.Removed, move.Added);
                moves?.Add(move);
            }
        }
    }

    /// <summary>Adds the groups that overlap a candidate and have not been seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int candidate, bool[] seen, List<int> found)
    {
        var shape = board.BlockAt(0, 0, candidate & 1);
        for (int row = 0; row < shape.Height; row++)
        {
            foreach (int owner in owners.AsSpan((candidate >> 1) + (row * board.Width), shape.Width))
            {
                if (owner != None && !seen[owner >> 1])
                {
                    seen[owner >> 1] = true;
                    found.Add(owner);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int candidate, int owner)
    {
        var shape = board.BlockAt(0, 0, candidate & 1);
        for (int row = 0, first = candidate >> 1; row < shape.Height; row++, first += board.Width)
        {
            for (int site = first; site < first + shape.Width; site++)
            {
                owners[site] = owner;
            }
        }
    }
}
