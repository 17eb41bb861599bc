using System.Runtime.CompilerServices;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>
/// Drops the candidates that no best plan needs, and splits the rest into components. A candidate is not needed if it overlaps another
/// and everything that the other overlaps, since the other can always stand in for it. One whose conflicts all conflict with each other
/// is thus left alone, and is safe to take.
/// </summary>
/// <param name="plan">Is kept within the candidates that are left, at no loss.</param>
internal sealed class Kernel(Board board, Packing plan, Effort effort)
{
    /// <summary>What it costs to look at one place for a candidate.</summary>
    public const int StepsPerLook = 10;

    private readonly byte[] left = (byte[])board.Fits.Clone();
    private readonly byte[] pending = (byte[])board.Fits.Clone();
    private readonly Stack<int> again = [];
    private readonly List<int> near = [];
    private readonly List<int> affected = [];

    /// <summary>The sets of candidates that are connected by overlaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int[]> Components()
    {
        for (int candidate = 0; candidate < 2 * left.Length; candidate++)
        {
            if (Board.Has(pending, candidate))
            {
                again.Push(candidate);
            }

            while (again.TryPop(out int next))
            {
                Clear(pending, next);
                DropAround(next);
            }
        }

        var (components, members) = (new List<int[]>(), new List<int>());
        for (int candidate = 0; candidate < 2 * left.Length; candidate++)
        {
            if (!Board.Has(left, candidate))
            {
                continue;
            }

            members.Clear();
            members.Add(candidate);
            Clear(left, candidate);
            for (int next = 0; next < members.Count; next++)
            {
                Look(members[next], near);
                members.AddRange(near);
                foreach (int found in near)
                {
                    Clear(left, found);
                }
            }

            components.Add([.. members]);
        }

        return components;
    }

    private static void Clear(byte[] set, int candidate) => set[candidate >> 1] &= (byte)~(1 << (candidate & 1));

    private void Look(int candidate, List<int> found)
    {
        effort.Spend(StepsPerLook * board.Size.Neighbours);
        board.Overlapping(board.BlockOf(candidate), left, found);
    }

    /// <summary>A rectangle overlaps all of a set exactly when it starts before the first of them ends and ends after the last starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropAround(int keeper)
    {
        if (!Board.Has(left, keeper))
        {
            return;
        }

        Look(keeper, near);
        var (lastLeft, lastTop, firstRight, firstBottom) = (0, 0, int.MaxValue, int.MaxValue);
        foreach (int candidate in near)
        {
            var block = board.BlockOf(candidate);
            (lastLeft, lastTop) = (Math.Max(lastLeft, block.X), Math.Max(lastTop, block.Y));
            (firstRight, firstBottom) = (Math.Min(firstRight, block.Right), Math.Min(firstBottom, block.Bottom));
        }

        foreach (int candidate in near)
        {
            var block = board.BlockOf(candidate);
            if (candidate != keeper && block.X < firstRight && block.Right > lastLeft && block.Y < firstBottom && block.Bottom > lastTop)
            {
                Drop(candidate, keeper);
            }
        }
    }

    private void Drop(int candidate, int keeper)
    {
        Clear(left, candidate);
        if (plan.Has(candidate))
        {
            plan.Replace([candidate], [keeper]);
        }

        Look(candidate, affected);
        foreach (int neighbour in affected)
        {
            if (!Board.Has(pending, neighbour))
            {
                pending[neighbour >> 1] |= (byte)(1 << (neighbour & 1));
                again.Push(neighbour);
            }
        }
    }
}
