using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Verification;

namespace Latticework.Engine.Machine;

/// <summary>A verification, which is over once it has started. The tick is the number of its counterexample's moves that have been made.</summary>
internal sealed class VerificationRun : MachineRun
{
    private long tick;

    public VerificationRun(MachinePlan plan, Budget budget)
        : base(plan)
    {
        Finding = plan.Verify == VerifyKind.Exhaustive
            ? new Explorer(plan.Workload!, plan.MaxStates, budget).Explore()
            : new RandomSearch(plan.Workload!, budget).Search(plan.Schedules);
        Counterexample = new Schedule(plan.Workload!, budget, Finding.Moves);
        tick = Length;
    }

    public Finding Finding { get; }

    /// <summary>Made to its end. It has no moves where nothing is wrong.</summary>
    public Schedule Counterexample { get; }

    public override long Tick => tick;

    public override long Length => Counterexample.Steps.Count;

    public override bool Done => tick == Length;

    public override void Step() => tick++;

    public override bool TrySeek(long tick)
    {
        this.tick = tick;
        return true;
    }

    public override void Report(RunResult result)
    {
        result.Set("verdict", Key.Word(Finding.Verdict));
        result.Set("states", Finding.States);
        var table = result.AddTable("counterexample", "move", "pid", "file", "line", "text", "inCycle");
        foreach (var (index, step) in Counterexample.Steps.Index())
        {
            table.Add(index + 1, step.Move.Process, step.Span.File, step.Span.Line, step.Text, index >= Finding.CycleStart);
        }

        result.Diagnostics.InsertRange(0, Warnings());
    }

    public IEnumerable<Diagnostic> Warnings()
    {
        var (world, steps) = (Counterexample.World, Counterexample.Steps);
        int path = Math.Min(steps.Count, Finding.CycleStart);
        SourceSpan PlaceOf(Process process) => world.Program.PlaceOf(process.Instruction);

        return Finding.Verdict switch
        {
            Verdict.Ok or Verdict.NoneFound => [],
            Verdict.Unknown =>
                [Diagnostic.Warning($"The verdict is unknown, which is no pass: {Finding.Reason} Try fewer 'processors', or 'verify: random'.")],
            Verdict.Deadlock => Wording.ByLine(
                world.Processes.Where(process => !process.Finished).Select(process => (process.Id, PlaceOf(process))),
                who => $"Deadlock after {Spelling.Count(path, "move")}: {who} can never get past this line."),
            Verdict.Livelock => Wording.ByLine(
                steps.Skip(path).Select(step => (step.Move.Process, step.Span)),
                who => $"Livelock after {Spelling.Count(path, "move")}: {who} can repeat a cycle of {Spelling.Count(steps.Count - path, "move")} for ever."),
            _ => [Diagnostic.Warning($"In move {steps.Count}, process {world.Culprit!.Id} {world.Failure!.What}.", PlaceOf(world.Culprit))],
        };
    }
}
