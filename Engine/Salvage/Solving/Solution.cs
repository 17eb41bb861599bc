using Latticework.Engine.Salvage.Maps;

namespace Latticework.Engine.Salvage.Solving;

internal enum Method
{
    Exact,
    Local,
    Greedy,
}

/// <summary>One wafer's plan, its bound, and how it was reached: greedy's groups one by one, and then each move.</summary>
internal sealed class Solution
{
    /// <param name="watched">Whether to keep the moves.</param>
    public Solution(Wafer wafer, GroupSize size, Method method, Effort effort, bool watched)
    {
        Board = new Board(wafer, size);
        var plan = new Packing(Board);
        var moves = watched ? Moves : null;
        Greedy = Board.Greedy(plan);
        Aligned = Board.Aligned();
        if (method == Method.Exact && size.IsPair)
        {
            (var best, Proof) = Matching.Solve(Board, Greedy, effort.Budget);
            plan.Merge(best, MoveKind.Path, moves);
            Bound = plan.Count;
        }
        else
        {
            Bound = TypeCounts.BoundOf(Board);
            if (method != Method.Greedy)
            {
                Improve(plan, method, effort, moves);
            }
        }

        Groups = plan.Groups();
    }

    public Board Board { get; }

    public Wafer Wafer => Board.Wafer;

    public List<int> Greedy { get; }

    public List<int> Aligned { get; }

    public int[] Groups { get; }

    /// <summary>Proven: no plan has more groups.</summary>
    public int Bound { get; private set; }

    /// <summary>By site, for exact pairs.</summary>
    public Proof[]? Proof { get; }

    public List<Move> Moves { get; } = [];

    public IReadOnlyList<OpenPart> OpenParts { get; private set; } = [];

    public IReadOnlyList<Milestone> Milestones { get; private set; } = [];

    public int Steps => Greedy.Count + Moves.Count;

    public int Count(Proof part) => Proof is null ? 0 : Proof.AsSpan().Count(part);

    /// <summary>Whether a site is in the set of dies, as many as there are pairs, that touches every adjacent good pair.</summary>
    public bool IsInCover(int site) => Proof?[site] is Solving.Proof.OtherA or Solving.Proof.Neighbour;

    /// <summary>The plan after so many steps.</summary>
    public Packing PlanAt(long step)
    {
        var plan = new Packing(Board, Greedy.Take((int)Math.Min(step, Greedy.Count)));
        foreach (var move in Moves.Take((int)Math.Clamp(step - Greedy.Count, 0, Moves.Count)))
        {
            plan.Replace(move.Removed, move.Added);
        }

        return plan;
    }

    /// <summary>The move that a step makes, or null for one of greedy's.</summary>
    public Move? MoveAt(long step) => step > Greedy.Count && step <= Steps ? Moves[(int)step - Greedy.Count - 1] : null;

    private void Improve(Packing plan, Method method, Effort effort, List<Move>? moves)
    {
        if (Aligned.Count > Greedy.Count)
        {
            var change = new Move(MoveKind.Aligned, [.. Greedy], [.. Aligned]);
            plan.Replace(change.Removed, change.Added);
            moves?.Add(change);
        }

        var trading = new Trading(Board, plan, moves);
        trading.Finish(effort.Budget);
        if (plan.Count == Bound || Board.Size.IsPair)
        {
            return;
        }

        // The search shifts groups at no gain, so it works on a copy, and only its gains become moves.
        var searched = new Packing(Board, plan.Groups());
        var search = new Search(Board, searched, Bound, effort);
        search.Run(useSolver: method == Method.Exact);
        plan.Merge(searched, MoveKind.Search, moves);
        (Bound, Milestones) = (search.Bound, search.Milestones);
        if (plan.Count < Bound)
        {
            trading.Finish(effort.Budget);
            OpenParts = plan.Count < Bound ? [.. search.OpenParts] : [];
        }
    }
}
