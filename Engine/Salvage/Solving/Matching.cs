using System.Runtime.CompilerServices;
using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Maps;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>A good die's part in the proof that a matching is maximum.</summary>
internal enum Proof : byte
{
    None,

    /// <summary>An A die of S: an alternating path reaches it from an unpaired one.</summary>
    HallSet,

    /// <summary>A B die of N(S). With <see cref="OtherA"/>, these are König's cover.</summary>
    Neighbour,
    OtherA,
}

/// <summary>
/// The most pairs, as a maximum matching between A and B dies (Berman, Leighton and Snyder, "The 1 x 2 Case"). It is found by push-relabel
/// on the grid itself: an unpaired A die takes the neighbour that is nearest to a free B die, and that neighbour's partner is next in line.
/// </summary>
internal sealed class Matching
{
    private const int Far = int.MaxValue - 1;

    /// <summary>The distance of a site that is not a good B die.</summary>
    private const int Absent = int.MaxValue;

    private readonly Board board;
    private readonly int stride;

    /// <summary>The steps to a die's neighbours: across and down, or one of them and 0 where groups do not turn.</summary>
    private readonly int across;
    private readonly int down;

    /// <summary>By site of a grid with a border, whose site 0 stands for no partner.</summary>
    private readonly int[] partners;

    /// <summary>For a B die, a lower bound on the number of pairs between it and a free B die.</summary>
    private readonly int[] distances;
    private readonly bool[] isA;
    private readonly int[] queue;
    private readonly List<int> dieBs = [];
    private readonly Queue<int> waiting = [];

    private Matching(Board board, List<int> start)
    {
        this.board = board;
        stride = board.Width + 1;
        across = board.Size.Rotate || board.Size.Width == 2 ? 1 : 0;
        down = board.Size.Rotate || board.Size.Height == 2 ? stride : 0;
        partners = new int[(stride * (board.Height + 2)) + 1];
        distances = new int[partners.Length];
        isA = new bool[partners.Length];
        Array.Fill(distances, Absent);
        foreach (int pair in start)
        {
            var block = board.BlockOf(pair);
            var (first, second) = (Index(block.X, block.Y), Index(block.Right - 1, block.Bottom - 1));
            (partners[first], partners[second]) = (second, first);
        }

        Sort();
        queue = new int[Math.Max(dieBs.Count, board.Wafer.GoodDies - dieBs.Count)];
    }

    /// <param name="start">Any plan; the nearer to the best, the less work is left.</param>
    public static (Packing Plan, Proof[] Proof) Solve(Board board, List<int> start, Budget budget)
    {
        var matching = new Matching(board, start);
        while (matching.waiting.Count > 0)
        {
            budget.Check();
            matching.Measure();
            matching.Push((matching.dieBs.Count / 2) + 16);
        }

        return matching.Read();
    }

    private int Index(int x, int y) => ((y + 1) * stride) + x + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort()
    {
        var wafer = board.Wafer;
        for (int y = 0, site = 0; y < board.Height; y++)
        {
            for (int x = 0; x < board.Width; x++, site++)
            {
                int die = Index(x, y);
                if (wafer.Sites[site] == Site.Good && wafer.TypeAt(x, y, pairs: true) == 1)
                {
                    dieBs.Add(die);
                    distances[die] = Far;
                }
                else if (wafer.Sites[site] == Site.Good)
                {
                    isA[die] = true;
                    if (partners[die] == 0)
                    {
                        waiting.Enqueue(die);
                    }
                }
            }
        }
    }

    /// <summary>Makes the distances exact, by a breadth-first search from the free B dies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure()
    {
        int count = 0;
        foreach (int die in dieBs)
        {
            distances[die] = partners[die] == 0 ? 0 : Far;
            if (partners[die] == 0)
            {
                queue[count++] = die;
            }
        }

        ReadOnlySpan<int> steps = [-down, -across, across, down];
        for (int next = 0; next < count; next++)
        {
            int die = queue[next];
            foreach (int step in steps)
            {
                // A step of 0 leads to an A die, and a site with no partner to site 0. Both are absent.
                int beyond = partners[die + step];
                if (distances[beyond] == Far)
                {
                    distances[beyond] = distances[die] + 1;
                    queue[count++] = beyond;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int pushes)
    {
        ReadOnlySpan<int> steps = [-down, -across, across, down];
        while (pushes-- > 0 && waiting.TryDequeue(out int die))
        {
            var (nearest, least, second) = (0, Far, Far);
            foreach (int step in steps)
            {
                int distance = distances[die + step];
                second = Math.Min(second, Math.Max(least, distance));
                nearest = distance < least ? die + step : nearest;
                least = Math.Min(least, distance);
            }

            if (nearest == 0)
            {
                continue;
            }

            if (partners[nearest] is var ousted and not 0)
            {
                partners[ousted] = 0;
                waiting.Enqueue(ousted);
            }

            (partners[die], partners[nearest]) = (nearest, die);
            distances[nearest] = Math.Min(second + 1, Far);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Packing Plan, Proof[] Proof) Read()
    {
        bool[] reached = Reach();
        var (plan, proof) = (new Packing(board), new Proof[board.Fits.Length]);
        int flatTurn = board.Size.Width == 2 ? 0 : 1;
        for (int y = 0, site = 0; y < board.Height; y++)
        {
            for (int x = 0; x < board.Width; x++, site++)
            {
                int die = Index(x, y);
                proof[site] = isA[die] ? (reached[die] ? Proof.HallSet : Proof.OtherA) : reached[die] ? Proof.Neighbour : Proof.None;
                if (partners[die] > die)
                {
                    plan.Add((2 * site) + (partners[die] == die + 1 ? flatTurn : 1 - flatTurn));
                }
            }
        }

        return (plan, proof);
    }

    /// <summary>Marks S and N(S).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] Reach()
    {
        bool[] reached = new bool[partners.Length];
        int count = 0;
        for (int die = 0; die < partners.Length; die++)
        {
            if (isA[die] && partners[die] == 0)
            {
                queue[count++] = die;
            }
        }

        ReadOnlySpan<int> steps = [-down, -across, across, down];
        for (int next = 0; next < count; next++)
        {
            reached[queue[next]] = true;
            foreach (int step in steps)
            {
                int neighbour = queue[next] + step;
                if (distances[neighbour] != Absent && !reached[neighbour])
                {
                    reached[neighbour] = true;
                    queue[count++] = partners[neighbour];
                }
            }
        }

        return reached;
    }
}
