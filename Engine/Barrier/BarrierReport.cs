using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>Writes a run's metrics, tables and warnings.</summary>
internal sealed class BarrierReport(BarrierRun run, RunResult result)
{
    private const int MostStates = 2000;

    /// <summary>A buffer of very many words has fewer rows in <c>states</c>.</summary>
    private const int MostWordCells = 4_000_000;
    private const int QueueShown = 32;

    private static readonly string[] TallyColumns =
        ["words", "completedFraction", "makespan", "makespanCi", "queueDelay", "blocked", "blockingQuotient", "waitTime"];

    private readonly BarrierPlan plan = run.Plan;
    private readonly Dag dag = run.Plan.Dag;
    private readonly Simulator first = run.Walks[0].Simulator;

    public void Write()
    {
        WriteDag();
        result.Set("outcome", Key.Word(first.Ending));
        result.Set("executed", first.Executed);
        result.Set("misfired", first.Ending == Ending.Misfire ? dag.NameOf(first.Misfired) : null);
        result.Set("misfireTick", first.Ending == Ending.Misfire ? first.Now : null);
        if (plan.Script is null)
        {
            WriteTrials(run.Tallies[(int)plan.Machine.Kind]);
        }

        WriteFirstTrial();
        WriteStates();
        if (plan.Schedule is { } schedule)
        {
            WriteSchedule(schedule);
        }
    }

    private static object[] Cells(Tally tally) =>
        [tally.Simulator.Words, tally.CompletedFraction, tally.Makespan, tally.MakespanCi, tally.QueueDelay, tally.Blocked, tally.BlockingQuotient,
            tally.WaitTime];

    private string[] Names(IEnumerable<int> barriers) => [.. barriers.Select(barrier => barrier < 0 ? "" : dag.NameOf(barrier))];

    private void WriteDag()
    {
        result.Set("processors", dag.Embedding.Processors);
        result.Set("barriers", dag.Count);
        result.Set("edges", dag.Predecessors.Sum(before => before.Length));
        result.Set("reducedEdges", dag.Reduced.Sum(before => before.Length));
        result.Set("orderedPairs", dag.OrderedPairs);
        result.Set("width", dag.Streams.Length);
        result.Set("height", dag.Height);
        result.Set("orderKind", dag.OrderKind);
        result.Set("paperRuleSafe", dag.Hazards.Count == 0);
        var edges = result.AddTable("edges", "source", "target", "reduced");
        foreach (var (source, targets) in Precedence.Successors(dag.Predecessors).Index())
        {
            Array.ForEach(targets, target => edges.Add(dag.NameOf(source), dag.NameOf(target), Array.BinarySearch(dag.Reduced[target], source) >= 0));
        }

        var streams = result.AddTable("streams", "stream", "barriers");
        Array.ForEach(dag.Streams, stream => streams.Add(streams.Rows.Count, Names(stream)));
        var hazards = result.AddTable("hazards", "executed", "loaded", "pending");
        foreach (var hazard in dag.Hazards.Take(Dag.MostHazards))
        {
            hazards.Add(dag.NameOf(hazard.Executed), dag.NameOf(hazard.Loaded), dag.NameOf(hazard.Pending));
        }

        NoteCut("hazards", dag.Hazards.Count > Dag.MostHazards);
    }

    private void WriteTrials(Tally own)
    {
        foreach (var (name, value) in TallyColumns.Zip(Cells(own)))
        {
            result.Set(name, value);
        }

        var machines = result.AddTable("machines", ["machine", .. TallyColumns, "violations"]);
        foreach (var tally in run.Tallies)
        {
            machines.Add([Key.Word(tally.Simulator.Machine.Kind), .. Cells(tally), tally.Violations]);
        }

        var programs = result.AddTable("programs", "name", "completedFraction", "finish");
        foreach (var (program, finish) in dag.Embedding.Programs.Zip(own.ProgramFinishes))
        {
            programs.Add(program.Name, (double)finish.Count / own.Trials, finish.Mean);
        }

        if (first.Ending == Ending.Completed && own.CompletedFraction < 1)
        {
            result.Diagnostics.Add(Diagnostic.Warning(
                $"The first trial completed, but {own.Trials - own.Makespans.Count} of the {own.Trials} ended in a misfire or a deadlock."));
        }
    }

    private void WriteFirstTrial()
    {
        var barriers = result.AddTable("barriers", "name", "mask", "depth", "ready", "fired");
        foreach (var barrier in plan.Queue)
        {
            barriers.Add(dag.NameOf(barrier), dag.Embedding.Mask(dag.ProcessorsOf(barrier)), dag.Depths[barrier], first.ReadyAt[barrier],
                first.FiredAt[barrier]);
        }

        var stuck = result.AddTable("stuck", "barrier", "waiting", "missing", "cause");
        foreach (var (barrier, waiting, missing) in run.Walks[0].Stuck())
        {
            stuck.Add(dag.NameOf(barrier), waiting, missing, missing.Length > 0 ? "absent" : "buffer");
        }

        if (run.Walks[0].Explain() is { } explanation)
        {
            result.Diagnostics.Add(Diagnostic.Warning(explanation, plan.Settings.Span(BarrierKeys.FailProcessor, BarrierKeys.LoadRule, BarrierKeys.Order)));
        }
    }

    private void WriteStates()
    {
        var (table, state) =
            (result.AddTable("states", "tick", "wait", "go", "fired", "words", "counts", "queue"), new BufferState(first, run.Walks[0].Recording));
        void AddRow(long tick, string wait, IReadOnlyList<int> fired)
        {
            var words = Enumerable.Range(0, first.Words).Select(state.WordAt).ToArray();
            var counts = Array.ConvertAll(words, word => word < 0 ? 0 : state.Counts[word]);
            table.Add(tick, wait, dag.Embedding.Mask(fired.SelectMany(dag.ProcessorsOf)), Names(fired), Names(words), counts,
                Names(state.Queue.Take(QueueShown)));
        }

        AddRow(0, dag.Embedding.Mask([]), []);
        var most = Math.Clamp(MostWordCells / first.Words, 1, MostStates);
        while (state.Advance() is { } happening)
        {
            if (happening.When.Phase != Phase.Match)
            {
                continue;
            }

            if (table.Rows.Count == most)
            {
                NoteCut("states", true);
                return;
            }

            var wait = dag.Embedding.Mask(Enumerable.Range(0, state.Waiting.Length).Where(processor => state.Waiting[processor]));
            state.Advance();
            AddRow(happening.When.Tick, wait, happening.Items);
        }
    }

    private void WriteSchedule(Schedule schedule)
    {
        var tasks = result.AddTable("tasks", "name", "processor", "plannedStart");
        foreach (var (index, task) in schedule.Tasks.Index())
        {
            tasks.Add(task.Name, schedule.Processors[index], schedule.Starts[index]);
        }

        var dependences = result.AddTable("dependences", "source", "target", "kind");
        foreach (var (source, target, kind) in schedule.Dependences)
        {
            dependences.Add(schedule.Tasks[source].Name, schedule.Tasks[target].Name, Key.Word(kind));
        }

        if (plan.Script is null)
        {
            result.Set("tasks", schedule.Tasks.Count);
            result.Set("dependences", schedule.Dependences.Count);
            result.Set("criticalPath", schedule.CriticalPath);
            result.Set("plannedMakespan", schedule.PlannedMakespan);
            Array.ForEach(Enum.GetValues<Sync>(), kind => result.Set($"sync{kind}", schedule.CountOf(kind)));
            result.Set("removedFraction", schedule.RemovedFraction);
            result.Set("violations", run.Tallies[(int)plan.Machine.Kind].Violations);
        }
    }

    private void NoteCut(string table, bool cut)
    {
        if (cut)
        {
            result.Diagnostics.Add(Diagnostic.Warning($"The table '{table}' keeps only its first {result.Tables[table].Rows.Count} rows."));
        }
    }
}
