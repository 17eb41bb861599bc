using System.Globalization;
using System.Runtime.CompilerServices;
using Google.OrTools.Sat;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>Solves a component with OR-Tools' CP-SAT. No other file names its types, so a run that does not get here never loads it.</summary>
internal static class IntegerProgram
{
    private const int WatchEveryMilliseconds = 50;

    /// <summary>One of the solver's deterministic seconds takes about two real ones.</summary>
    private const double StepsPerSolverSecond = 2 * Effort.StepsPerUnit;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Solve(Component component, Effort effort)
    {
        var model = new CpModel();
        var best = component.Best.ToHashSet();
        var taken = Array.ConvertAll(component.Candidates, _ => model.NewBoolVar(""));
        for (int member = 0; member < taken.Length; member++)
        {
            model.AddHint(taken[member], best.Contains(component.Candidates[member]) ? 1 : 0);
        }

        for (int die = 0; die < component.DieCount; die++)
        {
            if (component.MembersOn(die) is { Length: > 1 } rivals)
            {
                model.AddAtMostOne(rivals.ToArray().Select(ILiteral (member) => taken[member]));
            }
        }

        model.Maximize(LinearExpr.Sum(taken));

        // At the default level of linearization the solver cannot settle even a formula of four clauses.
        using var solver = new CpSolver
        {
            StringParameters = string.Create(
                CultureInfo.InvariantCulture,
                $"linearization_level:2 num_workers:1 catch_sigint_signal:false max_deterministic_time:{effort.Left / StepsPerSolverSecond:F6}"),
        };
        var status = SolveWatched(solver, model, effort);
        effort.Spend(solver.Response!.DeterministicTime * StepsPerSolverSecond);
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            int[] found = [.. component.Candidates.Where((_, member) => solver.BooleanValue(taken[member]))];
            component.Best = found.Length > best.Count ? found : component.Best;
            component.Tighten((long)Math.Floor(solver.BestObjectiveBound + 1e-6));
        }
    }

    /// <summary>Stops the solver when the run is cancelled or out of time, which the next check of the budget then reports.</summary>
    private static CpSolverStatus SolveWatched(CpSolver solver, CpModel model, Effort effort)
    {
        using var finished = new ManualResetEventSlim();
        var watcher = new Thread(() =>
        {
            while (!finished.Wait(WatchEveryMilliseconds))
            {
                try
                {
                    effort.Budget.Check();
                }
                catch (Exception problem) when (problem is OperationCanceledException or DesignException)
                {
                    solver.StopSearch();
                }
            }
        });
        watcher.Start();
        try
        {
            return solver.Solve(model);
        }
        finally
        {
            finished.Set();
            watcher.Join();
        }
    }
}
