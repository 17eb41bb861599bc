using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Formulas;
using Latticework.Engine.Salvage.Solving;

namespace Latticework.Engine.Salvage;

/// <summary>Solves every wafer at once. A tick is then one step of the way there, on all wafers together.</summary>
internal sealed class SalvageRun : Run
{
    private const int MostDiesInTables = 100_000;
    private const int MostWafersShown = 200;
    private const long MostSitesShown = 32_000_000;

    private readonly List<Solution> solutions = [];
    private long tick;

    public SalvageRun(SalvagePlan plan, RunOptions options)
    {
        Plan = plan;
        Tally = new Tally(plan.Size);
        var effort = new Effort(Math.Min(plan.Effort, 1e9) * Effort.StepsPerUnit, options.Budget);
        var (total, solved, sitesKept) = ((long)plan.WaferCount * (1 + plan.Curve.Count), 0L, 0L);
        Solution Solve(Maps.Wafer wafer, Tally tally, bool watched)
        {
            effort.Reach((double)solved / total);

            // A wafer may use twice its even share, since most leave theirs.
            var solution = new Solution(wafer, plan.Size, plan.Method, effort.Part(2.0 / (total - solved++ + 1)), watched);
            tally.Add(solution);
            return solution;
        }

        bool keepAll = HasTables || (options.Export is not null && !options.Watched);
        for (int index = 0; index < plan.WaferCount; index++)
        {
            bool shown = options.Watched && index < MostWafersShown && sitesKept < MostSitesShown;
            var solution = Solve(plan.Repainting.Apply(plan.Unpainted(index)), Tally, shown);
            if (shown || keepAll || index == 0)
            {
                solutions.Add(solution);
                sitesKept += solution.Wafer.Sites.Length;
            }
        }

        foreach (double yield in plan.Curve)
        {
            Curve.Add((yield, new Tally(plan.Size)));
            for (int index = 0; index < plan.WaferCount; index++)
            {
                Solve(plan.Unpainted(index, yield), Curve[^1].Tally, watched: false);
            }
        }

        Shown = [.. solutions.Take(MostWafersShown)];
        tick = Length = Shown.Max(solution => solution.Steps);
    }

    public SalvagePlan Plan { get; }

    public Tally Tally { get; }

    public List<(double Yield, Tally Tally)> Curve { get; } = [];

    /// <summary>The first wafers, which the views can show.</summary>
    public IReadOnlyList<Solution> Shown { get; }

    public override long Tick => tick;

    public override long Length { get; }

    public override bool Done => tick == Length;

    /// <summary>What the plan says of the formula, where there is one.</summary>
    public string? Verdict => Plan.Reduction is not { Target: var target } ? null
        : !Plan.Size.IsTwoByTwo ? "unknown"
        : Tally.Groups == target ? "satisfiable"
        : Tally.Bound < target ? "unsatisfiable"
        : "unknown";

    private bool HasTables => Plan.Dies <= MostDiesInTables;

    public override void Step() => tick++;

    public override bool TrySeek(long tick)
    {
        this.tick = tick;
        return true;
    }

    /// <summary>Each variable's value, as its generator is filled in the plan.</summary>
    public Dictionary<int, bool> Assignment()
    {
        var board = solutions[0].Board;
        var groups = solutions[0].Groups.ToHashSet();
        bool IsTrue(Ring ring) => groups.Contains(board.Candidate(ring.Witness.X - board.Wafer.Left, ring.Witness.Y - board.Wafer.Top));
        return Plan.Reduction!.Generators.ToDictionary(ring => ring.Variable, IsTrue);
    }

    public override void Report(RunResult result)
    {
        bool matched = solutions[0].Proof is not null;
        result.Set("format", Plan.Lot is { } lot ? Designs.Key.Word(lot.Format) : null);
        result.Set("wafers", Plan.WaferCount);
        result.Set("dies", Plan.Dies);
        result.Set("goodDies", Tally.GoodDies);
        result.Set("dieYield", Tally.DieYield);
        result.Set("retestedDies", Tally.Retested);
        foreach (var (type, count) in Tally.GoodByType.Index())
        {
            result.Set($"good{(char)('A' + type)}", count);
        }

        result.Set("candidates", Tally.Candidates);
        result.Set("groups", Tally.Groups);
        result.Set("greedyGroups", Tally.Sum(wafer => wafer.Greedy));
        result.Set("alignedGroups", Tally.Sum(wafer => wafer.Aligned));
        result.Set("upperBound", Tally.Bound);
        result.Set("gap", Tally.Bound - Tally.Groups);
        result.Set("optimal", Tally.Bound == Tally.Groups);
        result.Set("utilization", Tally.Utilization);
        result.Set("groupsMean", Tally.Mean(wafer => wafer.Groups));
        result.Set("groupsStdErr", Tally.StandardError);
        result.Set("hallSet", matched ? Tally.HallSet : null);
        result.Set("hallNeighbours", matched ? Tally.HallNeighbours : null);
        result.Set("modelYield", Plan.Maker?.Yield);
        result.Set("target", Plan.Reduction?.Target);
        result.Set("verdict", Verdict);

        var wafers = result.AddTable("wafers", "wafer", "dies", "goodDies", "groups", "upperBound", "greedyGroups", "alignedGroups");
        Tally.Wafers.ForEach(wafer => wafers.Add(wafer.Id, wafer.Dies, wafer.GoodDies, wafer.Groups, wafer.Bound, wafer.Greedy, wafer.Aligned));
        ReportPlans(result, matched);
        ReportAssignment(result);
        ReportCurve(result);
    }

    public override void Export(string format, Stream output) => SalvageExports.Write(format, solutions, output);

    private void ReportPlans(RunResult result, bool matched)
    {
        var placements = result.AddTable("placements", "wafer", "x", "y", "width", "height");
        var cover = matched ? result.AddTable("cover", "wafer", "x", "y") : null;
        if (!HasTables)
        {
            result.Diagnostics.Add(new Diagnostic(
                Severity.Info, "Above 100,000 dies the tables 'placements' and 'cover' are left empty. The csv export has them, die by die."));
            return;
        }

        foreach (var solution in solutions)
        {
            var wafer = solution.Wafer;
            foreach (var block in solution.Groups.Select(solution.Board.BlockOf))
            {
                placements.Add(wafer.Id, wafer.Left + block.X, wafer.Top + block.Y, block.Width, block.Height);
            }

            foreach (var (x, y) in Enumerable.Range(0, wafer.Sites.Length).Where(solution.IsInCover).Select(wafer.Locate))
            {
                cover!.Add(wafer.Id, x, y);
            }
        }
    }

    private void ReportAssignment(RunResult result)
    {
        if (Plan.Reduction is not { } reduction)
        {
            return;
        }

        var (table, values) = (result.AddTable("assignment", "variable", "value"), Assignment());
        foreach (int variable in Verdict == "satisfiable" ? reduction.Variables : [])
        {
            table.Add(variable, values[variable]);
        }
    }

    private void ReportCurve(RunResult result)
    {
        if (Curve.Count == 0)
        {
            return;
        }

        var table = result.AddTable(
            "curve", "modelYield", "dieYield", "groupsMean", "groupsStdErr", "greedyMean", "alignedMean", "utilization", "boundMean");
        foreach (var (yield, tally) in Curve)
        {
            table.Add(
                yield,
                tally.DieYield,
                tally.Mean(wafer => wafer.Groups),
                tally.StandardError,
                tally.Mean(wafer => wafer.Greedy),
                tally.Mean(wafer => wafer.Aligned),
                tally.Utilization,
                tally.Mean(wafer => wafer.Bound));
        }
    }
}
