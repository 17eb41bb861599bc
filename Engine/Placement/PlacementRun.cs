using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Placement.Formats;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;

namespace Latticework.Engine.Placement;

/// <summary>Places or checks at once. Its ticks play the search back, and the last is the answer.</summary>
internal sealed class PlacementRun : Run
{
    private long tick;

    public PlacementRun(PlacementPlan plan, RunOptions options)
    {
        (Plan, Budget) = (plan, options.Budget);
        if (plan.Solution is { } solution)
        {
            Verdict = new Verdict(plan.Problem, solution.Floorplan, solution.Mismatches);
            return;
        }

        Method[] others = plan.Compares ? [.. Enum.GetValues<Method>().Where(method => method != plan.Job.Method)] : [];
        Placer PlacerOf(Method method, int turn)
        {
            var part = Budget.Part(share => Budget.Report((turn + share) / (1 + others.Length)));
            return Placer.For(plan.Job with { Method = method }, new Effort(plan.Job.Effort, part), films: options.Watched && turn == 0);
        }

        Placer = PlacerOf(plan.Job.Method, 0);
        Verdict = Placer.Place() ?? throw Placer.Misfit(plan.MisfitSpan);
        if (plan.Compares)
        {
            Rivals = [.. Enum.GetValues<Method>().Select(method =>
                (method, method == plan.Job.Method ? Verdict : PlacerOf(method, 1 + Array.IndexOf(others, method)).Place()))];
        }

        tick = Length;
    }

    public PlacementPlan Plan { get; }

    public Budget Budget { get; }

    /// <summary>On the answer.</summary>
    public Verdict Verdict { get; }

    /// <summary>Null where a solution was given.</summary>
    public Placer? Placer { get; }

    /// <summary>With <c>compare</c>, each method's answer, or null where it found none.</summary>
    public IReadOnlyList<(Method Method, Verdict? Verdict)> Rivals { get; } = [];

    /// <summary>What the search was doing at this tick, or null at the last.</summary>
    public Still? Still => Done ? null : Placer!.Stills[(int)tick];

    /// <summary>The time that the staircase of shapes is for.</summary>
    public double ShapeTarget => Plan.Job.Target ?? Verdict.Score.MaxTime;

    /// <summary>For a contest graph, by the same method. A user's solution is set beside the winner's.</summary>
    public double? PaperScore => Plan.Contest?.ScoreOf(Plan.Solution is null ? Plan.Job.Method : Method.Rows);

    public override long Tick => tick;

    public override long Length => Placer?.Stills.Count ?? 0;

    public override bool Done => tick >= Length;

    public override void Step() => tick++;

    public override bool TrySeek(long tick)
    {
        this.tick = tick;
        return true;
    }

    public override void Report(RunResult result)
    {
        var (graph, score) = (Plan.Problem.Graph, Verdict.Score);
        result.Set("kernels", graph.Count);
        result.Set("connections", graph.Connections.Length);
        result.Set("legal", Verdict.IsLegal);
        result.Set("violations", Verdict.Count);
        result.Set("maxTime", score.MaxTime);
        result.Set("wireLength", score.WireLength);
        result.Set("adapterCost", score.Adapters);
        result.Set("score", score.Total);
        result.Set("utilization", Verdict.Utilization);
        result.Set("timeLowerBound", Placer?.LowerBound);
        result.Set("fastestRowTime", (Placer as RowPlacer)?.FastestTime);
        result.Set("contestGraph", Plan.Contest?.Name);
        result.Set("paperScore", PaperScore);
        result.Tables["kernels"] = KernelTable();
        var connections = result.AddTable("connections", "source", "target", "length", "adapters");
        Array.ForEach(Verdict.Wires, wire => connections.Add(Verdict.NameOf(wire.Source), Verdict.NameOf(wire.Target), wire.Length, wire.Adapters));
        ReportViolations(result);
        ReportSearch(result);
    }

    public override void Export(string format, Stream output) => output.Write(Encoding.UTF8.GetBytes(format switch
    {
        "paint" => Solution.Write(Plan.Problem.Graph, Verdict.Floorplan),
        "kgraph" => Kgraph.Write(Plan.Problem),
        _ => CsvWriter.Write(KernelTable()),
    }));

    private Table KernelTable()
    {
        var table = new Table(["name", "type", "order", "x", "y", "width", "height", "rotation", "h", "w", "c", "k", "time", "memory"]);
        foreach (int kernel in Verdict.Kernels)
        {
            var at = Verdict.Floorplan[kernel];
            table.Add(
                Verdict.NameOf(kernel), Verdict.KindOf(kernel).Word, Plan.Problem.Graph.Positions[kernel], at.X, at.Y, at.Width, at.Height, at.Rotation,
                at.Sizing.H, at.Sizing.W, at.Sizing.Cs, at.Sizing.Ks, Verdict.Times[kernel], Verdict.MemoryOf(kernel));
        }

        return table;
    }

    private void ReportViolations(RunResult result)
    {
        var table = result.AddTable("violations", "kind", "kernel", "other", "message");
        foreach (var violation in Verdict.Violations)
        {
            table.Add(Key.Word(violation.Kind), violation.Name, violation.Other is { } other ? Verdict.NameOf(other) : null, violation.Message);
        }

        if (Verdict.Count > table.Rows.Count)
        {
            result.Diagnostics.Add(Diagnostic.Warning($"All overlaps are counted, but only {Verdict.MostListed} are listed."));
        }
    }

    private void ReportSearch(RunResult result)
    {
        var shapes = result.AddTable("shapes", "kernel", "height", "width", "h", "w", "c", "k");
        if (Plan.ShapesOf is { } kernel)
        {
            foreach (var shape in new Sizer(Plan.Problem, new Effort(1, Budget)).Optimal(Verdict.KindOf(kernel), ShapeTarget))
            {
                shapes.Add(Verdict.NameOf(kernel), shape.Height, shape.Width, shape.Sizing.H, shape.Sizing.W, shape.Sizing.Cs, shape.Sizing.Ks);
            }
        }

        var search = result.AddTable("search", "targetTime", "feasible", "score", "maxTime", "wireLength", "adapterCost");
        foreach (var (target, score) in Placer?.Attempts ?? [])
        {
            search.Add(target, score is not null, score?.Total, score?.MaxTime, score?.WireLength, score?.Adapters);
        }

        if (Rivals.Count > 0)
        {
            var methods = result.AddTable("methods", "method", "score", "maxTime", "wireLength", "adapterCost", "paperScore");
            foreach (var (method, score) in Rivals.Select(rival => (rival.Method, rival.Verdict?.Score)))
            {
                methods.Add(Key.Word(method), score?.Total, score?.MaxTime, score?.WireLength, score?.Adapters, Plan.Contest?.ScoreOf(method));
            }
        }
    }
}
