using Latticework.Engine.Designs;
using Latticework.Engine.Salvage.Solving;

namespace Latticework.Engine.Salvage.Views;

/// <summary>What a step did, and why no plan does better, in a line.</summary>
internal static class Captions
{
    /// <summary>The candidates that were free until greedy took its group at this step.</summary>
    public static List<int> RuledOut(Solution solution, Packing plan, int step)
    {
        var (board, taken, near) = (solution.Board, solution.Greedy[step - 1], new List<int>());
        board.Overlapping(board.BlockOf(taken), board.Fits, near);
        return near.FindAll(candidate => candidate != taken && plan.IsFree(board.BlockOf(candidate), except: taken));
    }

    public static string OfStep(Solution solution, Packing plan, int step)
    {
        if (step == 0)
        {
            var bearing = solution.Wafer.Bearing;
            string corner = $"{(bearing.MirrorsX ? "rightmost" : "leftmost")}, {(bearing.MirrorsY ? "lowest" : "uppermost")}";
            return $"{Spelling.Count(solution.Board.Candidates, "candidate")}. Greedy will take the {corner} that is free.";
        }

        if (solution.MoveAt(step) is not { Removed.Length: var removed, Added.Length: var added } move)
        {
            var (x, y) = solution.Wafer.Locate(solution.Greedy[step - 1] >> 1);
            return $"Greedy takes the group at ({x}, {y}), which rules out {Spelling.Count(RuledOut(solution, plan, step).Count, "other")}.";
        }

        return move.Kind switch
        {
            MoveKind.Aligned => $"The aligned plan has {added} groups to greedy's {removed}, so the search starts from it.",
            MoveKind.Path => $"An augmenting path between two spare dies flips: {Spelling.Count(removed, "pair")} out, {added} in.",
            MoveKind.Trade => removed == 0 ? "There is room for one more group." : "Local search trades one group for two.",
            _ => $"The search re-solves a region: {Spelling.Count(removed, "group")} out, {added} in.",
        };
    }

    public static string OfEnd(Solution solution, bool why)
    {
        var (groups, good) = (solution.Groups.Length, solution.Wafer.GoodDies);
        var (set, neighbours) = (solution.Count(Proof.HallSet), solution.Count(Proof.Neighbour));
        return (why, solution.Proof, solution.Bound - groups) switch
        {
            (false, _, _) =>
                $"{Spelling.Count(groups, "group")} of {solution.Board.Size}, with {good - (groups * solution.Board.Size.Area)} of {good} good dies to spare.",
            (_, not null, _) when set == 0 => "Every good A die is paired, and each pair needs one.",
            (_, not null, _) => $"The {set} A dies of S have only {neighbours} good neighbours, so {set - neighbours} must stay unpaired.",
            (_, _, 0) => $"No component is open: their proven bounds add up to {groups}.",
            (_, _, var gap) when solution.OpenParts.Count == 0 => $"Counting die types leaves room for {gap} more. The exact method may close that.",
            (_, _, var gap) => $"{Spelling.Count(solution.OpenParts.Count, "component")} still open may hold {gap} more. Raise the effort to close the gap.",
        };
    }
}
