using System.Runtime.CompilerServices;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>
/// Candidates that are solved together, as a packing problem over their own dies. Both are numbered from 0, the candidates ("members")
/// in the order of a sweep along the component's longer side.
/// </summary>
internal sealed class Component
{
    private readonly int area;
    private readonly int[] dies;
    private readonly int[] starts;
    private readonly int[] members;

    /// <param name="numbers">Room to work in: a zero for each site of the board, and so again afterwards.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Component(Board board, int[] candidates, int[] numbers)
    {
        area = board.Size.Area;
        Candidates = candidates;
        Sort(board, candidates);
        dies = new int[candidates.Length * area];
        var (sites, types) = (new List<int>(), new TypeCounts(board.Size));
        int filled = 0;
        foreach (int candidate in candidates)
        {
            var block = board.BlockOf(candidate);
            for (int y = block.Y; y < block.Bottom; y++)
            {
                for (int x = block.X, site = (y * board.Width) + x; x < block.Right; x++, site++)
                {
                    if (numbers[site] == 0)
                    {
                        sites.Add(site);
                        types.Add(x, y);
                        numbers[site] = sites.Count;
                    }

                    dies[filled++] = numbers[site] - 1;
                }
            }
        }

        sites.ForEach(site => numbers[site] = 0);
        starts = new int[sites.Count + 1];
        foreach (int die in dies)
        {
            starts[die]++;
        }

        for (int die = 0; die < sites.Count; die++)
        {
            starts[die + 1] += starts[die];
        }

        members = new int[dies.Length];
        for (int index = dies.Length - 1; index >= 0; index--)
        {
            members[--starts[dies[index]]] = index / area;
        }

        for (int die = 0; die < sites.Count; die++)
        {
            Reach = Math.Max(Reach, MembersOn(die)[^1] - MembersOn(die)[0]);
        }

        Bound = Math.Min(types.Bound, candidates.Length);
    }

    /// <summary>The board's candidate for each member.</summary>
    public int[] Candidates { get; }

    public int Count => Candidates.Length;

    public int DieCount => starts.Length - 1;

    public int Area => area;

    /// <summary>How far apart in the sweep two members that overlap can be.</summary>
    public int Reach { get; }

    /// <summary>The best plan so far, as the board's candidates.</summary>
    public int[] Best { get; set; } = [];

    /// <summary>Proven: no plan has more groups.</summary>
    public int Bound { get; private set; }

    public bool IsOpen => Best.Length < Bound;

    public ReadOnlySpan<int> DiesOf(int member) => dies.AsSpan(member * area, area);

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<int> MembersOn(int die) => members.AsSpan(starts[die], starts[die + 1] - starts[die]);

    public void Tighten(long bound) => Bound = (int)Math.Min(Bound, Math.Max(bound, Best.Length));

    private static void Sort(Board board, int[] candidates)
    {
        var (left, right) = (candidates.Min(each => board.BlockOf(each).X), candidates.Max(each => board.BlockOf(each).X));
        bool byColumns = right - left > board.BlockOf(candidates.Max()).Y - board.BlockOf(candidates.Min()).Y;
        long[] keys = Array.ConvertAll(candidates, each => byColumns ? ((long)board.BlockOf(each).X << 32) | (uint)each : each);
        Array.Sort(keys, candidates);
    }
}
