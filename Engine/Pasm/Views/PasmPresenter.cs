using Latticework.Engine.Labs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Execution;
using Latticework.Engine.Pasm.Timing;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Pasm.Views;

internal sealed class PasmPresenter : Presenter<PasmRun>
{
    private const string MachineView = "machine";
    private const string TimelineView = "timeline";
    private const string QueueView = "queue";
    private const string ImageView = "image";
    private const string SpeedupView = "speedup";
    private const string Next = "next";
    private const string Previous = "previous";
    private const string Beside = "beside";
    private const string Window = "window";
    private const string Serial = "serial";

    private static readonly LegendEntry[] Tags = [new("for the PEs", Role.Accent), new("for the CU", Role.Warning), new("masks", Role.Good)];

    private Studies studies = null!;
    private Replay onPes = null!;
    private Replay onCu = null!;
    private Instant? instant;

    public override string TickUnit => "clock";

    public override bool HasClock => true;

    private Schedule Schedule => studies.ScheduleOf(Run.Plan.Scheme.Case);

    private Instant Now => instant = instant?.Clock == Run.Tick ? instant : new Instant(Schedule, Run.Tick);

    private Computer Pes => onPes.After(Now.Executed);

    private int OtherCase => (int)Math.Clamp(State.Number(Beside, Run.Plan.Scheme.Case == 1 ? 5 : 1), 1, Scheme.Cases);

    private int Side => Assembler.Side(Run.Plan.Pes);

    public override IReadOnlyList<ViewInfo> Views()
    {
        Control[] stepping =
        [
            new(Previous, ControlKind.Action, "Previous instruction") { Shortcut = "p", Disabled = Run.Tick == 0 },
            new(Next, ControlKind.Action, "Next instruction") { Shortcut = "n", Disabled = Run.Done },
        ];
        Control[] comparing =
        [
            new(Beside, ControlKind.Choice, "Beside case", Values.Exact(OtherCase)) { Choices = ["1", "2", "3", "4", "5", "6"] },
            new(Window, ControlKind.Choice, "Clocks", State.Text(Window, "200")) { Choices = ["100", "200", "500", "1000", "2000"] },
        ];
        ViewInfo[] ofImages =
        [
            new(ImageView, "Image") { Legend = [new("a PE's part", Role.Accent, Swatch.Hollow, "parts")] },
            new(SpeedupView, "Speedup")
            {
                FillsPane = true,
                Controls = Run.Plan.Data.HasResult ? [State.Toggle(Serial, "Against the serial smoothing program")] : [],
            },
        ];
        return
        [
            new(MachineView, "Machine") { FillsPane = true, Controls = stepping, Legend = [.. Tags, new("share of the time", Role.Hot)] },
            new(TimelineView, "Timeline")
            {
                FillsPane = true,
                Controls = [.. stepping, .. comparing],
                Legend = [.. Tags, new("fetch held up", Role.Wire)],
            },
            new(QueueView, "Queue length") { FillsPane = true },
            .. Run.Plan.Data.UsesImage ? ofImages : [],
        ];
    }

    public override Rect Bounds(string view, Size pane) => ImagePainter.Bounds(Run.Plan.Data.HasResult ? 2 : 1);

    public override void Draw(string view, Scene scene)
    {
        var area = scene.Bounds.Inflate(-14, -8);
        switch (view)
        {
            case MachineView:
                double listing = area.Width >= 560 ? area.Width * 0.41 : 0;
                if (listing > 0)
                {
                    new ListingPainter(Run, studies.Shares).Draw(scene, area with { Width = listing - 14 }, Now);
                }

                new MachinePainter(Run, Now, Pes, scene).Draw(area with { X = area.X + listing, Width = area.Width - listing });
                break;
            case TimelineView:
                DrawTimelines(scene, area);
                break;
            case ImageView:
                ImagePainter.Draw(scene, Run.Plan.Data.Image, Run.Plan.Data.Gather(Pes.Pes), Side);
                break;
            default:
                PlotPainter.Draw(PlotOf(view), scene, area);
                break;
        }
    }

    public override void Read(Readout readout)
    {
        readout.Add("Whole run", Run.Length / 2.0, "cycles", digits: 9);
        readout.Add("Against lock step", Run.Length / 2.0 / Run.Cycles(1), "of its time", digits: 2);
        readout.Add("PEs busy", 100 * Run.Busy, "% of the time", digits: 2);
        readout.Add("On the clock", Run.Milliseconds, "ms");
        readout.Plots.Add(studies.Cases);
        readout.Caption = Run switch
        {
            { Done: true, Fault: { } fault } => fault.Message,
            { Done: true } => $"Done, after {Run.Trace.Count} instructions.",
            _ when Now.OnPes is { Step: var step } =>
                $"{(Run.Plan.Pes == 1 && step.Masks.Count == 1 ? "The PE executes" : $"{step.Masks.Count} of {Run.Plan.Pes} PEs execute")} "
                + $"{Run.TextOf(step)}, which takes {step.Clocks} clocks.",
            _ when Now.OnCu is { Step: var step } => $"The PEs wait while the CU executes {Run.TextOf(step)}.",
            _ => "The PEs wait for their next instruction.",
        };
    }

    public override ElementInfo? Describe(Hit hit) => ((Part)Element.Kind(hit.Element), Element.Index(hit.Element)) switch
    {
        (Part.Pe, var pe) when pe < Run.Plan.Pes => PasmInspector.OfProcessor($"PE {pe}", Pes.Pes[pe], Run.Plan.Program),
        (Part.ControlUnit, _) => PasmInspector.OfProcessor("Control unit", onCu.After(Now.LastFetched?.Step.Executed ?? 0).ControlUnit, Run.Plan.Program),
        (Part.Line, var line) when line < studies.Shares.Length => PasmInspector.OfLine(Run, (int)line, studies.Shares[line]),
        (Part.Step, var step) when step < Run.Trace.Count => PasmInspector.OfStep(Run, (int)step),
        (Part.Word, var word) when Instant.StepOfWord(word) < Run.Trace.Count => PasmInspector.OfStep(Run, Instant.StepOfWord(word)),
        (Part.Pixel, _) when Run.Plan.Data.UsesImage => PasmInspector.OfPixel(hit, Run.Plan.Data.Image, Run.Plan.Data.Gather(Pes.Pes), Side),
        ((Part)PlotPainter.PointKind, _) => PlotPainter.Describe([PlotOf(hit.Target)], hit.Element),
        _ => null,
    };

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        if (gesture.Control is Next or Previous)
        {
            // An instruction's start is at most one long instruction away, so the search widens until it meets one.
            for (long reach = 256; reaction.Seek is null; reach *= 8)
            {
                var starts = Schedule.Between(Run.Tick - reach, Run.Tick + reach).Select(step => step.Times.Start).Concat([0, Run.Length]);
                long nearest = gesture.Control == Next
                    ? starts.Where(start => start > Run.Tick).DefaultIfEmpty(Run.Tick).Min()
                    : starts.Where(start => start < Run.Tick).DefaultIfEmpty(Run.Tick).Max();
                reaction.Seek = Math.Abs(nearest - Run.Tick) <= reach ? nearest : null;
            }
        }
        else if (gesture is { Kind: GestureKind.Click, At: { } row } && (Part)Element.Kind(row.Element) == Part.Case)
        {
            reaction.Set(PasmKeys.Case.Name, Element.Index(row.Element));
        }
        else if (gesture is { Kind: GestureKind.DoubleClick, At: { } at } && Describe(at)?.Source is [var span, ..])
        {
            reaction.Reveal = span;
        }
    }

    public override IReadOnlyList<Panel> Panels() =>
    [
        new("cases", "Overlap cases", [.. Enumerable.Range(1, Scheme.Cases).Select(number =>
            new PanelRow(Element.Of((int)Part.Case, number), [$"{number} {(Run.Plan.Scheme with { Case = number }).Name}", Values.Exact(Run.Cycles(number))])
            {
                Selected = number == Run.Plan.Scheme.Case,
            })]),
    ];

    public override IReadOnlyList<SourceMark> Marks()
    {
        var code = Run.Plan.Program.Instructions;
        var (fetch, pes) = (Run.Done ? null : Now.LastFetched?.Step.Instruction, Now.OnPes?.Step.Instruction);
        return Run.Plan.Source.Whole is not null ? [] :
        [
            .. fetch is { } fetched ? new SourceMark[] { new(code[fetched].Span, MarkKind.Current) } : [],
            .. pes is { } executed ? new SourceMark[] { new(code[executed].Span, MarkKind.Lit) } : [],
            .. code.Where(each => studies.Shares[each.Line] >= 0.01)
                .Select(each => new SourceMark(each.Span, MarkKind.Gutter, $"{Values.Exact(Math.Round(100 * studies.Shares[each.Line]))}%")),
        ];
    }

    protected override void OnRunReplaced() => (studies, onPes, onCu, instant) = (new Studies(Run), new Replay(Run), new Replay(Run), null);

    private Plot PlotOf(string view) => view switch
    {
        QueueView => studies.Queues,
        SpeedupView => studies.Speedup(Run.Plan.Data.HasResult && State.IsOn(Serial)),
        _ => studies.Cases,
    };

    /// <summary>The other case's stretch begins at the same instruction, so that one sees how much further each gets in the same time.</summary>
    private void DrawTimelines(Scene scene, Rect area)
    {
        long span = (long)Math.Clamp(State.Number(Window, 200), 10, 2000);
        long from = Math.Clamp(Run.Tick - (span / 2), 0, Math.Max(0, Run.Length + 4 - span));
        var other = studies.ScheduleOf(OtherCase);
        var first = Schedule.Between(from, from).LastOrDefault();
        long otherFrom = first is null ? 0 : other.FetchOf(first.Index) + Math.Min(from - first.Times.Fetched, first.Times.Issued - first.Times.Fetched);
        var band = area with { Height = area.Height * 0.32 };
        TimelinePainter.Draw(scene, band, Run, Schedule, (from, span), Run.Tick);
        TimelinePainter.Draw(scene, band with { Y = band.Bottom }, Run, other, (otherFrom, span), null);
        PlotPainter.Draw(studies.Cases, scene, area with { Y = band.Bottom + band.Height, Height = area.Height - (2 * band.Height) });
    }
}
