namespace Latticework.Engine.MetaState;

/// <summary>A run's metrics and tables. A graph has no operations and no run, and so none of their figures.</summary>
internal sealed class MetaStateReport(MetaStateRun run, RunResult result)
{
    /// <summary>A chain of n states has guards of n² arcs in all. Past this many, each is cut to its last few.</summary>
    private const long MostGuardArcs = 20_000_000;

    private const int ShortGuard = 8;

    private readonly StateGraph graph = run.Plan.Graph;
    private readonly IReadOnlyList<Meta> metas = run.Converted.Metas;
    private readonly Execution? finished = run.Finished;

    public void Write()
    {
        result.Set("states", graph.States.Count);
        result.Set("arcs", graph.Arcs.Count);
        result.Set("ops", finished is null ? null : graph.States.Sum(state => state.Operations));
        result.Set("metaStates", metas.Count);
        result.Set("members", run.Members);
        result.Set("metaArcs", metas.Sum(meta => meta.Successors.Count));
        result.Set("growth", (double)run.Members / graph.States.Count);
        result.Set("meanMembers", (double)run.Members / metas.Count);
        AddTable(
            "states",
            graph.States,
            ["name", "line", "io", "barrier", "successors"],
            state => [state.Name, LineOf(state), state.IsIo, state.IsBarrier, Names(state.Targets)],
            ["ops", "visits"],
            state => [state.Operations, finished!.StateVisits[state.Number]]);
        if (run.Converted is SpeculativeProgram speculative)
        {
            WriteSpeculative(speculative);
        }
        else
        {
            WriteSimd((SimdProgram)run.Converted);
        }

        if (finished is not null)
        {
            WriteRun(finished);
        }
    }

    private static string[] Names(IEnumerable<FlowState> states) => [.. states.Select(state => state.Name)];

    private int LineOf(FlowState state) => run.Plan.Text.LineOf(state.Spans is [var first, ..] ? first : state.Function!.Span);

    private void AddTable<T>(string name, IEnumerable<T> items, string[] columns, Func<T, object?[]> cells, string[] runColumns, Func<T, object?[]> runCells)
    {
        var table = result.AddTable(name, finished is null ? columns : [.. columns, .. runColumns]);
        foreach (var item in items)
        {
            run.Budget.Check();
            table.Add(finished is null ? cells(item) : [.. cells(item), .. runCells(item)]);
        }
    }

    private void WriteSpeculative(SpeculativeProgram program)
    {
        var all = program.Conversion.Metas;
        int most = all.Sum(meta => meta.Members.Sum(member => (long)member.Depth * member.Links.Length)) > MostGuardArcs ? ShortGuard : int.MaxValue;
        if (most == ShortGuard)
        {
            result.Diagnostics.Add(Diagnostic.Warning($"The guards are too long to list, so the tables give the last {ShortGuard} arcs of each."));
        }

        AddTable(
            "metaStates",
            all,
            ["core", "members", "size", "text", "exits"],
            meta => [meta.Core.Name, Names(meta.States), meta.Members.Count, meta.Text(most), meta.Exits.Count],
            ["visits", "ops", "cycles"],
            meta => [finished!.MetaVisits[meta.Number], program.OperationsOf(meta), program.CyclesOf(meta)]);
        var exits = result.AddTable("exits", "core", "guard", "target");
        all.ForEach(meta => meta.Exits.ForEach(exit => exits.Add(meta.Core.Name, exit.Way.Guard(most), exit.Way.Arc.Target.Name)));
        result.Set("metaOps", finished is null ? null : all.Sum(meta => (long)program.OperationsOf(meta)));
    }

    private void WriteSimd(SimdProgram program)
    {
        AddTable(
            "metaStates",
            metas,
            ["members", "size", "text", "exits"],
            meta => [Names(meta.States), meta.States.Count, meta.Title, meta.Successors.Count],
            ["visits", "serialCost", "lowerBound", "cost"],
            meta => program.CostsOf(meta) is var costs ? [finished!.MetaVisits[meta.Number], costs.Serial, costs.LowerBound, costs.Cost] : []);
        if (finished is not null)
        {
            var table = result.AddTable("processors", "pe", "result", "stateSteps");
            foreach (var (number, processor) in finished.Processors.Index())
            {
                table.Add(number, processor.Result, finished.StateSteps[number]);
            }
        }
    }

    private void WriteRun(Execution execution)
    {
        result.Set("result", execution.Processors[0].Result);
        result.Set("output", execution.Output);
        result.Set("matches", run.Matches);
        result.Set("stateSteps", execution.StateSteps.Sum());
        result.Set("metaSteps", execution.MetaSteps);
        result.Set("statesIssued", execution.StatesIssued);
        result.Set("usefulFraction", (double)execution.StateSteps.Sum() / execution.StatesIssued);
        result.Set("faultsSuppressed", (execution as SpeculativeExecution)?.FaultsSuppressed);
        result.Set("cycles", run.Cycles);
        result.Set("baselineCycles", run.BaselineCycles);
        result.Set("speedup", run.Speedup);
        if (!run.Matches)
        {
            result.Diagnostics.Add(Diagnostic.Warning("The converted program and the interpreter disagree on the result, the output or a global."));
        }
    }
}
