using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Views;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Machine.Views;

/// <summary>The views of a timed run (the machine, a combining tree, a pipeline, the lanes), and what gestures on them mean.</summary>
internal sealed class TimedViews(TimedRun run, ViewState state)
{
    public const string LanesView = "lanes";
    private const string MachineView = "machine";
    private const string PipelineView = "pipeline";
    private const string ShownProcessor = "processor";
    private const string LanesSpan = "lanes-span";

    private static readonly (string Name, long Cycles)[] Spans =
        [("whole run", long.MaxValue), ("10,000 cycles", 10_000), ("1,000 cycles", 1000), ("200 cycles", 200)];

    private readonly Simulator simulator = run.Simulator;
    private readonly SwitchedNetwork? switched = run.Simulator.Memory.Interconnect as SwitchedNetwork;
    private MachinePainter? lastMachine;
    private LanesPainter? lastLanes;

    private MachineSettings Machine => simulator.Machine;

    private bool Combines => switched is { Network.Settings.CombiningWays: > 1, Journal: not null };

    /// <summary>The age of the selected request, or −1.</summary>
    private long Followed => state.Selected is { Element: var element } && Parts.KindOf(element) is Part.Message or Part.Merge ? Element.Index(element) : -1;

    private int PipelineProcessor => (int)Math.Clamp(state.Number(ShownProcessor, 0), 0, Machine.Processors - 1);

    public IEnumerable<ViewInfo> Views()
    {
        LegendEntry[] messages =
        [
            new("to a scalar", Role.Hot),
            new("other", Role.Ordinary),
            .. Combines ? new[] { new LegendEntry("combined", Role.Merged) } : [],
            new("reply", Role.Ordinary, Swatch.Ring, MessagePainter.RepliesLayer),
            .. switched is not null && NetworkLayout.IsTall(switched.Network.Settings) ? new[] { new LegendEntry("queue", Role.None, Swatch.Ramp) } : [],
        ];
        yield return new ViewInfo(MachineView, "Machine")
        {
            Legend = [.. MachineParts.Activities, .. switched is null ? [] : messages],
            Controls = [Presets.Control(state), .. Debugger.Controls(simulator, state)],
        };
        if (Combines)
        {
            yield return new ViewInfo(NetworkViews.TreeView, "Tree") { Legend = CombiningTree.Legend };
        }

        if (Machine.Processor != ProcessorKind.Blocking)
        {
            var chooser = new Control(ShownProcessor, ControlKind.Slider, "Processor", $"{PipelineProcessor}") { Max = Machine.Processors - 1 };
            yield return new ViewInfo(PipelineView, "Pipeline")
            {
                FillsPane = true,
                Legend = Machine.Processor == ProcessorKind.Interleaved ? RingPainter.Legend : TurnsPainter.Legend,
                Controls = Machine.Processors == 1 ? [] : [chooser],
            };
        }

        yield return new ViewInfo(LanesView, "Lanes")
        {
            FillsPane = true,
            Legend = [.. LanesPainter.Legend(simulator)],
            Controls = [new(LanesSpan, ControlKind.Choice, "Show", state.Text(LanesSpan, Spans[0].Name)) { Choices = [.. Spans.Select(span => span.Name)] }],
        };
    }

    public void Draw(string view, Scene scene)
    {
        switch (view)
        {
            case MachineView:
                (lastMachine = new MachinePainter(simulator, scene)).Draw(Followed);
                break;
            case LanesView:
                long span = Math.Max(1, Math.Min(run.Length, Spans.FirstOrDefault(each => each.Name == state.Text(LanesSpan), Spans[0]).Cycles));
                long first = Math.Clamp(run.Tick - (span * 4 / 5), 0, Math.Max(0, run.Length - span));
                (lastLanes = new LanesPainter(simulator, scene, first, first + span)).Draw(withLegend: state.Exporting);
                break;
            case PipelineView when simulator.Processors is InterleavedProcessors interleaved:
                new RingPainter(simulator, interleaved, PipelineProcessor, scene).Draw();
                break;
            case PipelineView:
                new TurnsPainter(simulator, (PipelinedProcessors)simulator.Processors, PipelineProcessor, scene).Draw();
                break;
            case var _ when Tree() is { } tree:
                tree.Draw(scene);
                break;
            default:
                scene.Message("No requests have combined yet.", "Step on, or click a request in the machine to follow it.");
                break;
        }
    }

    public string? Caption() => state.View switch
    {
        NetworkViews.TreeView when Tree() is { ShowsValues: true } tree => tree.Caption,
        LanesView when simulator is { Program: CompiledProgram, Probes: { Marks.Count: 0, Sections.Count: 0, Episodes: 0, Output: [] } }
            && simulator.Ending is not { Warnings: [_, ..] } => "No probe yet: mark(\"name\"), enter() and arrive() colour the lanes.",
        _ => null,
    };

    public ElementInfo? Describe(Hit hit) => hit.Target == LanesView ? lastLanes?.Describe(hit) : new MachineInspector(simulator).Describe(Resolve(hit));

    public void Handle(Gesture gesture, Reaction reaction)
    {
        long element = gesture.At is { } at ? Resolve(at) : 0;
        if (gesture is { Kind: GestureKind.Click, At: { Target: LanesView } hit })
        {
            reaction.Seek = lastLanes?.CycleAt(hit.X);
        }
        else if (gesture.Kind == GestureKind.Click && MachinePart.Processor.IndexOf(element, Machine.Processors) is { } processor)
        {
            (state.Controls[ShownProcessor], state.Selected) = ($"{processor}", gesture.At! with { Element = element });
        }
        else if (Combines && (gesture.Control == NetworkViews.OpenTree || (gesture.Kind == GestureKind.DoubleClick && Parts.KindOf(element) == Part.Message)))
        {
            state.View = NetworkViews.TreeView;
        }
    }

    /// <summary>While it runs, the processes on each line; afterwards, each line's share of the time.</summary>
    public IEnumerable<SourceMark> Marks()
    {
        var amounts = new long[simulator.Program.Lines.Length];
        if (run.Done)
        {
            amounts = Array.ConvertAll(simulator.Profile.Lines(), line => line.Cycles);
        }
        else
        {
            Array.ForEach(simulator.Contexts, context => amounts[context.Line] += context.Finished ? 0 : 1);
        }

        double whole = amounts.Sum();
        string Text(long amount) => !run.Done ? $"{amount}×" : amount < whole / 200 ? "<1%" : $"{Math.Round(100 * amount / whole)}%";
        var gutter = simulator.Program.Lines.Zip(amounts).Where(each => each.Second > 0).GroupBy(each => each.First.Span, each => each.Second)
            .Select(line => new SourceMark(line.Key, MarkKind.Gutter, Text(line.Sum())));
        var chosen = simulator.Contexts[Debugger.ChosenProcess(simulator, state)];
        var current = simulator.Ending is { Warnings: [var warning, ..] } ? warning.Span
            : chosen.Finished ? null
            : simulator.Program.PlaceOf(chosen.Instruction);
        bool follows = run.Done || MachinePart.Processor.IndexOf(state.Selected?.Element, int.MaxValue) is not null;
        return current is { } span ? gutter.Append(new SourceMark(span, follows ? MarkKind.Current : MarkKind.Faint)) : gutter;
    }

    private long Resolve(Hit hit) => hit.Target == MachineView && lastMachine is not null ? lastMachine.Resolve(hit) : hit.Element;

    /// <summary>The selected request's tree, or else a recent one.</summary>
    private CombiningTree? Tree()
    {
        var journal = switched!.Journal!;
        long member = journal.Has(Followed) ? Followed : journal.Showcase;
        (string, string) Relabel(Journey journey, bool isModule)
        {
            if (switched.Recall(journey.Age) is not { } request)
            {
                return ("", "");
            }

            string value = Word.Show(request.Value, simulator.Program.TypeOf(request.Access));
            return isModule
                ? ($"{simulator.Program.NameOf(request.Access)}, in module {request.Module}", request.IsPerformed ? $"held {value}" : "not reached yet")
                : ($"p{request.Process}", journey.Ended is null ? "…" : value);
        }

        return !journal.Has(member) ? null : new CombiningTree(journal, member, Machine.Modules)
        {
            Relabel = Relabel,
            ShowsValues = switched.Recall(member) is { Access: var access } && access.Address == journal[member].Address
                && switched.IsMirrored(access) && simulator.Program.TypeOf(access) == WordType.Int,
        };
    }
}
