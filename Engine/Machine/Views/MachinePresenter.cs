using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Views;

namespace Latticework.Engine.Machine.Views;

/// <summary>Shows a timed run or a verification, and beside either the scheduler's seat, where the program is small enough.</summary>
internal sealed class MachinePresenter : Presenter<MachineRun>
{
    private const string ModelView = "model";

    private readonly Debugger debugger = new();
    private TimedViews? timed;
    private CounterexampleView? counterexample;
    private SchedulerView? scheduler;

    public override string TickUnit => Run is VerificationRun ? "move" : "cycle";

    public override bool HasClock => Run is TimedRun;

    private bool IsScheduling => scheduler is not null && State.View == SchedulerView.Id;

    public override IReadOnlyList<ViewInfo> Views() =>
    [
        .. timed?.Views() ?? [counterexample?.View(canTakeOver: scheduler is not null) ?? new ViewInfo(ModelView, "Model") { FillsPane = true }],
        .. scheduler is null ? [] : new[] { scheduler.View() },
    ];

    public override Rect Bounds(string view, Size pane) => Frame.Bounds(pane);

    public override void Draw(string view, Scene scene)
    {
        if (view == SchedulerView.Id)
        {
            scheduler!.Draw(scene);
        }
        else if (view == ModelView)
        {
            scene.Message("With a cycle limit of 0 no program runs.", "The figures beside this come from the model alone.");
        }
        else
        {
            timed?.Draw(view, scene);
            counterexample?.Draw(scene);
        }
    }

    public override void Read(Readout readout)
    {
        if (IsScheduling)
        {
            scheduler!.Read(readout);
        }
        else if (Run is TimedRun run)
        {
            new TimedReadout(run, readout).Read();
            readout.Caption = timed!.Caption() ?? readout.Caption;
        }
        else if (counterexample is not null)
        {
            counterexample.Read(readout);
        }
        else
        {
            var model = new RunResult();
            Run.Report(model);
            foreach (var metric in new MachineLab().Metrics.Where(metric => model.Metrics.ContainsKey(metric.Name)))
            {
                readout.Add(metric.Label, model.Metrics[metric.Name], metric.Unit);
            }
        }
    }

    public override ElementInfo? Describe(Hit hit) =>
        hit.Target == SchedulerView.Id ? scheduler?.Describe(hit) : timed?.Describe(hit) ?? counterexample?.Describe(hit);

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        Presets.Handle(gesture, reaction);
        debugger.Handle(gesture, reaction, Run, State);
        timed?.Handle(gesture, reaction);
        counterexample?.Handle(gesture, reaction, scheduler);
        scheduler?.Handle(gesture, reaction);
    }

    public override IReadOnlyList<SourceMark> Marks() =>
        [.. debugger.Marks(), .. IsScheduling ? scheduler!.Marks() : timed?.Marks() ?? counterexample?.Marks() ?? []];

    public override bool ShouldPause() => Run is TimedRun run ? debugger.ShouldPause(run.Simulator, State) : debugger.StopsAt(counterexample?.Current?.Span);

    protected override void OnRunReplaced()
    {
        timed = Run is TimedRun run ? new TimedViews(run, State) : null;
        counterexample = Run is VerificationRun verification ? new CounterexampleView(verification) : null;
        if (scheduler?.Workload != Run.Plan.Workload)
        {
            scheduler = Run.Plan.Workload is { Program: CompiledProgram, Machine.Processes: <= MachineKeys.MostExplored } workload
                ? new SchedulerView(workload, State)
                : null;
        }

        debugger.Forget();
    }
}
