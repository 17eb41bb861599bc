using Latticework.Engine.Designs;

namespace Latticework.Engine.Barrier;

/// <summary>Says in words what an element is, and what a step did.</summary>
internal sealed class BarrierInspector(BarrierRun run, HashSet<int> chosen)
{
    private readonly Dag dag = run.Plan.Dag;
    private readonly Simulator first = run.Walks[0].Simulator;

    public ElementInfo? Describe(long element) => Parts.Of(element) switch
    {
        (Part.Barrier, var barrier, _) when barrier < dag.Count => OfBarrier(barrier),
        (Part.Dot, var barrier, var processor) when barrier < dag.Count && processor < dag.Embedding.Processors => new ElementInfo(
            $"Barrier {dag.NameOf(barrier)}, processor {processor}", [dag.Masks[barrier][processor] ? "Click to take it out" : "Click to put it in"]),
        (Part.Region, var region, var processor) when region < dag.Embedding.Lines.ElementAtOrDefault(processor)?.Regions.Length =>
            OfRegion(processor, region),
        (Part.Processor, 0, var processor) => new ElementInfo($"Processor {processor}", ["Click to raise its WAIT, as the next step of a script"]),
        (Part.Processor, 1, var processor) => new ElementInfo($"Processor {processor}", ["Where it has got to. Orange while its WAIT is up."]),
        (Part.Hazard, var index, _) when index < dag.Hazards.Count => new ElementInfo("A hazard", [Explain(dag.Hazards[index])])
        {
            Actions = [ShowMe(index)],
        },
        (Part.Task, var task, _) when task < run.Plan.Schedule?.Tasks.Count => OfTask(run.Plan.Schedule!, task),
        (Part.Dependence, var index, _) when index < run.Plan.Schedule?.Dependences.Count =>
            OfDependence(run.Plan.Schedule!, run.Plan.Schedule!.Dependences[index]),
        _ => null,
    };

    public Panel Hazards(long firstRow)
    {
        var rows = dag.Hazards.Index().Skip((int)Math.Min(firstRow, dag.Hazards.Count)).Take(Panel.Page).Select(each =>
            new PanelRow(Part.Hazard.Id(each.Index),
                [$"{Name(each.Item.Executed)} → {Name(each.Item.Loaded)}", $"skips {Name(each.Item.Pending)}"])
            { Controls = [ShowMe(each.Index)] });
        return new Panel("hazards", "Hazards", [.. rows])
        {
            FirstRow = firstRow,
            TotalRows = dag.Hazards.Count,
            Empty = "None: the paper's load rule is safe here.",
        };
    }

    /// <param name="lasts">The last thing that each machine did, the design's first.</param>
    public string Caption(Happening[] lasts)
    {
        var mover = Math.Max(0, Array.FindIndex(lasts, each => each.When == run.Now));
        var last = lasts[mover];
        var (now, names) = (run.Now, string.Join(", ", last.Items.Take(last.When.Phase == Phase.Wait ? 0 : 8).Select(dag.NameOf)));
        var when = $"{(run.Plan.Script is null ? "Tick" : "Step")} {now.Tick}"
            + (mover > 0 ? $", on the {run.Walks[mover].Simulator.Machine.Title} alone" : "");
        return now.Phase switch
        {
            _ when run.Done && run.Walks[0].Explain() is { } fault => fault,
            Phase.End => $"The {first.Machine.Title} ends at tick {first.Makespan}. Its barriers waited {first.QueueDelay} ticks for the buffer.",
            _ when now == Instant.Start => names.Length > 0 ? $"Before the first tick, the buffer loads {names}." : "There is no barrier to load.",
            Phase.Misfire => $"{when}: {names} matches, and would release a processor that waits elsewhere.",
            Phase.Wait => $"{when}: WAIT rises on {Embedding.Name([.. last.Items.Order()])}.",
            Phase.Update => $"{when}, update: the executed words are emptied, and {(names.Length > 0 ? names : "nothing")} loaded.",
            _ => $"{when}, match: all the WAITs of {names} are up, so GO releases them.",
        };
    }

    private static Control ShowMe(int hazard) => new(BarrierGestures.ShowMe + hazard, ControlKind.Action, "Show me")
    {
        Help = "Writes a script under which the paper's rule misfires",
    };

    private static ElementInfo OfTask(Schedule schedule, int index)
    {
        var task = schedule.Tasks[index];
        string[] lines = [$"takes {Duration.Between(task.Least, task.Most)} ticks",
            $"planned for tick {schedule.Starts[index]} on processor {schedule.Processors[index]}"];
        return new ElementInfo($"Task {task.Name}", lines) { Source = task.Span is { } span ? [span] : [] };
    }

    private static ElementInfo OfDependence(Schedule schedule, Dependence dependence) => new(
        $"{schedule.Tasks[dependence.Source].Name} → {schedule.Tasks[dependence.Target].Name}: {Key.Word(dependence.Kind)}",
        [
            dependence.Kind switch
            {
                Sync.Serial => "They run on one processor.",
                Sync.Ordered => "An earlier barrier already orders them.",
                Sync.Timed => "The producer ends in time, whatever the times.",
                _ => "Nothing else guarantees it, so it gets a barrier.",
            },
        ]);

    private string Name(int barrier) => Spelling.Cut(dag.NameOf(barrier), 7);

    private string Explain(Hazard hazard) =>
        $"When {dag.NameOf(hazard.Executed)} executes, the paper's rule may load {dag.NameOf(hazard.Loaded)} "
        + $"while {dag.NameOf(hazard.Pending)}, which must come first, is pending.";

    private ElementInfo OfBarrier(int barrier)
    {
        var (ready, fired, stream) = (first.ReadyAt[barrier], first.FiredAt[barrier], Array.FindIndex(dag.Streams, each => each.Contains(barrier)));
        var timing = ready == Simulator.Never ? "not all of them arrive"
            : fired == Simulator.Never ? $"ready at {ready}, and never offered"
            : fired == ready ? $"matches at {fired}, as soon as it is ready"
            : $"ready at {ready}, and held by the buffer until {fired}";
        return new ElementInfo($"Barrier {dag.NameOf(barrier)}", [Embedding.Name(dag.ProcessorsOf(barrier)), timing])
        {
            Details = [$"depth {dag.Depths[barrier]}, stream {stream}, number {first.Ranks[barrier] + 1} in the queue", "Shift-click others to merge them."],
            Actions = [new(BarrierGestures.Merge, ControlKind.Action, $"Merge {chosen.Count}") { Disabled = chosen.Count < 2 },
                new(BarrierGestures.Remove, ControlKind.Action, "Remove")],
            Source = dag.Embedding.Barriers[barrier].Span is { } span ? [span] : [],
        };
    }

    private ElementInfo OfRegion(int processor, int region)
    {
        var line = dag.Embedding.Lines[processor];
        var (time, where) =
            (Duration.Write(line.Regions[region]), region < line.Barriers.Length ? $"before {dag.NameOf(line.Barriers[region])}" : "at its end");
        var drawn = run.Walks[0].Draws?.Lengths[first.FirstRegions[processor] + region] is { } length && Values.Exact(length) != time
            ? $", {length} in this trial"
            : "";
        return new ElementInfo($"Processor {processor}, {where}", [time.Length == 0 ? "takes no time" : $"takes {Spelling.Cut(time, 40)}{drawn}"])
        {
            Actions = [new Control(BarrierGestures.Time, ControlKind.Text, "Time", time) { Help = "12, 5..15, normal(40,8) or exp(100)" }],
        };
    }
}
