using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Verification;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>A verification's verdict, and its counterexample as far as the transport has stepped it.</summary>
internal sealed class CounterexampleView(VerificationRun run)
{
    private const string Id = "counterexample";
    private const string TakeOver = "take-over";

    private static readonly LegendEntry Repeats = new("repeats for ever", Role.Merged, Swatch.Dashed);

    private readonly List<ScheduleStep> steps = run.Counterexample.Steps;
    private Schedule? replay;

    /// <summary>The move that was made last.</summary>
    public ScheduleStep? Current => run.Tick == 0 ? null : steps[(int)run.Tick - 1];

    private World World
    {
        get
        {
            if (run.Done)
            {
                return run.Counterexample.World;
            }

            replay = replay?.Steps.Count <= run.Tick ? replay : new Schedule(run.Plan.Workload!, Budget.Unlimited, []);
            while (replay.Steps.Count < run.Tick)
            {
                replay.Make(steps[replay.Steps.Count].Move);
            }

            return replay.World;
        }
    }

    public ViewInfo View(bool canTakeOver) => new(Id, steps.Count > 0 ? "Counterexample" : "Verdict")
    {
        FillsPane = true,
        Legend = steps.Count == 0 ? [] : run.Finding.Verdict == Verdict.Livelock ? [.. SchedulePainter.Legend, Repeats] : SchedulePainter.Legend,
        Controls = canTakeOver && steps.Count > 0
            ? [new(TakeOver, ControlKind.Action, "Take over from this move") { Help = "Pick the next moves yourself" }]
            : [],
    };

    public void Draw(Scene scene)
    {
        if (steps.Count == 0)
        {
            DrawVerdict(scene);
            return;
        }

        var painter = new SchedulePainter(World, scene);
        int count = Math.Min(steps.Count, painter.RowsThatFit);
        int first = (int)Math.Clamp(run.Tick - (count * 3 / 4), 0, steps.Count - count);
        MoveRow Row(int index)
        {
            var look = index >= run.Tick ? MoveLook.Ahead
                : index < run.Tick - 1 ? MoveLook.Made
                : World.Failure is null ? MoveLook.Current
                : MoveLook.Failing;
            return new MoveRow(steps[index], index + 1, look, MachinePart.Move.Id(index), index >= run.Finding.CycleStart);
        }

        painter.Draw([.. Enumerable.Range(first, count).Select(Row)]);
    }

    public void Read(Readout readout)
    {
        var verdict = run.Finding.Verdict;
        bool passes = verdict is Verdict.Ok or Verdict.NoneFound;
        readout.Add("Verdict", Key.Word(verdict), tint: passes ? Role.Good : verdict == Verdict.Unknown ? Role.Warning : Role.Hot);
        readout.Add("States", run.Finding.States, "visited");
        readout.Add("Processes", run.Plan.Machine.Processes);
        readout.Add("Counterexample", steps.Count > 0 ? steps.Count : null, "moves");
        readout.Badges.Add(new Badge(
            verdict switch
            {
                Verdict.Ok => "Every interleaving is right",
                Verdict.NoneFound => "No fault in the schedules tried",
                Verdict.Unknown => "Not all states were tried",
                _ => "Some schedule goes wrong",
            },
            passes));
        readout.Caption = run.Done ? run.Warnings().FirstOrDefault()?.Message
            : Current is { } step ? $"Move {run.Tick} of {steps.Count}: process {step.Move.Process} {step.Text}, on line {step.Span.Line}."
            : "Every process stands before its first move. Step to go on.";
    }

    public ElementInfo? Describe(Hit hit) =>
        SchedulePainter.Describe(World, hit.Element, MachinePart.Move.IndexOf(hit.Element, steps.Count) is { } index ? steps[index] : null);

    public IEnumerable<SourceMark> Marks() => steps.Count == 0 ? [] : SchedulePainter.Marks(World, Current);

    public void Handle(Gesture gesture, Reaction reaction, SchedulerView? scheduler)
    {
        if (gesture is { Kind: GestureKind.Click, At: { Target: Id } hit } && MachinePart.Move.IndexOf(hit.Element, steps.Count) is { } index)
        {
            (reaction.Seek, reaction.Reveal) = (index + 1, steps[index].Span);
        }
        else if (gesture.Control == TakeOver)
        {
            scheduler?.Open(steps.Take((int)run.Tick).Select(step => step.Move));
        }
    }

    private void DrawVerdict(Scene scene)
    {
        string processes = Spelling.Count(run.Plan.Machine.Processes, "process", "processes");
        var (colour, sign, title, detail) = run.Finding.Verdict switch
        {
            Verdict.Ok => (Role.Good, "✓", $"Every interleaving of {processes} is right", "No probe fails, and there is no deadlock and no livelock."),
            Verdict.NoneFound => (Role.Good, "✓", $"{run.Plan.Schedules} random schedules found nothing wrong", "That is evidence, and no proof."),
            _ => (Role.Warning, "?", "The verdict is unknown", "The search stopped at its limit. Try fewer processes."),
        };
        var (layer, (x, y)) = (scene.Layer("verdict"), scene.Bounds.Centre);
        layer.Circle(x, y - 56, 36, new Style(colour));
        layer.Text(x, y - 55, sign, new TextStyle(Role.Panel, 36) { Bold = true });
        layer.Text(x, y + 8, title, new TextStyle(Role.Text, 17) { Bold = true });
        layer.Text(x, y + 34, detail, new TextStyle(Role.Muted, 13));
    }
}
