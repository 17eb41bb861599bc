using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Verification;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>"Be the scheduler": the user picks each move. It has a schedule of its own, apart from the run's.</summary>
internal sealed class SchedulerView(Workload workload, ViewState state)
{
    public const string Id = "scheduler";
    private const string Pick = "pick-";
    private const string Undo = "undo-move";
    private const string Clear = "clear-moves";
    private const string Draws = "random-gives";
    private const int MostButtons = 4;

    private Schedule? schedule;

    public Workload Workload => workload;

    private Schedule Schedule => schedule ??= new Schedule(workload, Budget.Unlimited, []);

    public ViewInfo View()
    {
        // The program is not started until somebody looks.
        var choices = state.View == Id ? Choices() : [];
        Control[] buttons =
        [
            .. Enumerable.Range(0, workload.Machine.Processes <= MostButtons ? (int)workload.Machine.Processes : 0).Select(id =>
                new Control(Pick + id, ControlKind.Action, $"Move {id}") { Disabled = !choices.Exists(move => move.Process == id) }),
            new(Undo, ControlKind.Action, "Take back") { Disabled = schedule is not { Steps.Count: > 0 } },
            new(Clear, ControlKind.Action, "Start again") { Disabled = schedule is not { Steps.Count: > 0 } },
        ];
        bool drawing = choices.Exists(move => !move.IsLanding && Schedule.World.Processes[move.Process].Demand == Demand.Random);
        return new ViewInfo(Id, "Be the scheduler")
        {
            FillsPane = true,
            Legend = [new("click to make this move", Role.Accent, Swatch.Dashed), .. SchedulePainter.Legend.Skip(1)],
            Controls = drawing ? [.. buttons, new(Draws, ControlKind.Number, "random gives", state.Text(Draws, "0"))] : buttons,
        };
    }

    /// <summary>Shows this view with these moves made.</summary>
    public void Open(IEnumerable<Move> moves) => (schedule, state.View) = (new Schedule(workload, Budget.Unlimited, [.. moves]), Id);

    public void Draw(Scene scene)
    {
        var (painter, steps) = (new SchedulePainter(Schedule.World, scene), Schedule.Steps);
        var offered = Choices().Select((move, index) => new MoveRow(Schedule.Foresee(move), 0, MoveLook.Offered, MachinePart.Choice.Id(index))).ToList();
        var made = steps.Select((step, index) => new MoveRow(
            step, index + 1, index == steps.Count - 1 && Schedule.World.Failure is not null ? MoveLook.Failing : MoveLook.Made, MachinePart.Move.Id(index)));
        if (offered.Count > MostButtons)
        {
            painter.DrawOffers(offered);
            offered.Clear();
        }

        painter.Draw([.. made.TakeLast(painter.RowsThatFit - offered.Count), .. offered]);
    }

    public void Read(Readout readout)
    {
        var world = Schedule.World;
        readout.Add("Moves", Schedule.Steps.Count, "so far");
        readout.Add("Finished", world.Processes.Count(process => process.Finished), $"of {Spelling.Count(world.Processes.Length, "process", "processes")}");
        readout.Caption = world.Failure is { } failure ? $"You broke it: process {world.Culprit!.Id} {failure.What}."
            : Schedule.IsOver ? "The program has ended, and nothing went wrong in this schedule."
            : "Click a dashed move to make it. Can you break the program?";
        if (Schedule.IsOver)
        {
            string text = world.Failure is null ? "This schedule is right" : $"Outcome: {Key.Word(world.Failure.Verdict)}";
            readout.Badges.Add(new Badge(text, world.Failure is null));
        }
    }

    public ElementInfo? Describe(Hit hit) => SchedulePainter.Describe(
        Schedule.World,
        hit.Element,
        MachinePart.Move.IndexOf(hit.Element, Schedule.Steps.Count) is { } index ? Schedule.Steps[index]
            : ChoiceAt(hit) is { } move ? Schedule.Foresee(move)
            : null);

    public IEnumerable<SourceMark> Marks() => SchedulePainter.Marks(Schedule.World, Schedule.Steps.LastOrDefault());

    public void Handle(Gesture gesture, Reaction reaction)
    {
        var picked = gesture switch
        {
            { Kind: GestureKind.Click, At: { Target: Id } hit } => ChoiceAt(hit),
            { Control: { } control } when control.StartsWith(Pick, StringComparison.Ordinal) =>
                Choices().Where(move => Pick + move.Process == control).Cast<Move?>().FirstOrDefault(),
            _ => null,
        };
        if (picked is { } chosen)
        {
            Schedule.Make(chosen);
            (state.Selected, reaction.Reveal) = (null, Schedule.Steps[^1].Span);
        }
        else if (gesture.Control is Undo or Clear)
        {
            Open(gesture.Control == Undo ? Schedule.Steps.SkipLast(1).Select(step => step.Move) : []);
        }
    }

    private Move? ChoiceAt(Hit hit) => Choices() is var choices && MachinePart.Choice.IndexOf(hit.Element, choices.Count) is { } index ? choices[index] : null;

    private List<Move> Choices() =>
    [
        .. Schedule.World.Processes.SelectMany(process => Enumerable.Range(0, process.Posted?.Count ?? 0).Select(store => Move.Landing(process.Id, store))
            .Prepend(new Move(process.Id, process.Demand == Demand.Random ? (int)Math.Clamp(state.Number(Draws, 0), 0, process.Count - 1) : 0)))
            .Where(Schedule.IsPossible),
    ];
}
