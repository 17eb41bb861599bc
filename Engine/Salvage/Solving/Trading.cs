using System.Runtime.CompilerServices;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>Local search: improves a plan until no candidate can be added and no one group can be traded for two.</summary>
internal sealed class Trading(Board board, Packing plan, List<Move>? moves)
{
    private readonly List<int> near = [];

    public void Finish(Budget budget)
    {
        int before;
        do
        {
            before = plan.Count;
            AddFree();
            foreach (int group in plan.Groups())
            {
                budget.Check();
                Trade(group);
            }
        }
        while (plan.Count > before);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFree()
    {
        for (int candidate = 0; candidate < 2 * board.Fits.Length; candidate++)
        {
            if (plan[candidate >> 1] == Packing.None && Board.Has(board.Fits, candidate) && plan.IsFree(board.BlockOf(candidate)))
            {
                Make([], [candidate]);
            }
        }
    }

    /// <summary>Among rectangles, two are apart exactly when the one that ends first and the one that starts last are, on some axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trade(int group)
    {
        var own = (Candidate: group, Block: board.BlockOf(group));
        var (leftmost, rightmost, highest, lowest) = (own, own, own, own);
        board.Overlapping(own.Block, board.Fits, near);
        foreach (int candidate in near)
        {
            var block = board.BlockOf(candidate);
            if (plan.IsFree(block, except: group))
            {
                leftmost = block.Right < leftmost.Block.Right ? (candidate, block) : leftmost;
                rightmost = block.X > rightmost.Block.X ? (candidate, block) : rightmost;
                highest = block.Bottom < highest.Block.Bottom ? (candidate, block) : highest;
                lowest = block.Y > lowest.Block.Y ? (candidate, block) : lowest;
            }
        }

        if (!leftmost.Block.Overlaps(rightmost.Block))
        {
            Make([group], [leftmost.Candidate, rightmost.Candidate]);
        }
        else if (!highest.Block.Overlaps(lowest.Block))
        {
            Make([group], [highest.Candidate, lowest.Candidate]);
        }
    }

    private void Make(int[] removed, int[] added)
    {
        plan.Replace(removed, added);
        moves?.Add(new Move(MoveKind.Trade, removed, added));
    }
}
