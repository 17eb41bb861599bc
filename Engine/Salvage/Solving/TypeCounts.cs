using System.Runtime.CompilerServices;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>
/// A bound from colourings in which every group holds each colour equally often, so that the rarest colour limits the plan. Groups that
/// do not turn hold each (x mod X, y mod Y) once: the paper's die types. Those that do hold each diagonal mod X Y times, and the other way round.
/// </summary>
internal sealed class TypeCounts(GroupSize size)
{
    private readonly int[][] counts = size.Turns == 1
        ? [new int[size.Area]]
        : [new int[size.Width], new int[size.Width], new int[size.Height], new int[size.Height]];

    public int Bound => counts.Min(colours => colours.Min() / (size.Area / colours.Length));

    /// <summary>The bound from the dies that some candidate has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int BoundOf(Board board)
    {
        var counts = new TypeCounts(board.Size);

        // For each column, the row above which the candidates so far cover it.
        int[] coveredTo = new int[board.Width];
        for (int y = 0; y < board.Height; y++)
        {
            for (int x = 0; x < board.Width; x++)
            {
                for (int turn = 0; turn < board.Size.Turns; turn++)
                {
                    var block = Board.Has(board.Fits, board.Candidate(x, y, turn)) ? board.BlockAt(x, y, turn) : default;
                    for (int column = block.X; column < block.Right; column++)
                    {
                        coveredTo[column] = Math.Max(coveredTo[column], block.Bottom);
                    }
                }

                if (coveredTo[x] > y)
                {
                    counts.Add(x, y);
                }
            }
        }

        return counts.Bound;
    }

    public void Add(int x, int y)
    {
        if (size.Turns == 1)
        {
            counts[0][(x % size.Width) + (size.Width * (y % size.Height))]++;
            return;
        }

        for (int colouring = 0; colouring < counts.Length; colouring++)
        {
            int colours = counts[colouring].Length;
            counts[colouring][(x + (colouring % 2 == 0 ? y : (colours - 1) * y)) % colours]++;
        }
    }
}
