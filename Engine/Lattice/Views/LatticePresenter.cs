using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Lattice;

/// <summary>Poker's seven views of one lattice.</summary>
internal sealed partial class LatticePresenter : Presenter<LatticeRun>
{
    private const int MostBars = 64;

    private Dictionary<(int Pe, int Offset), double> before = [];
    private Dictionary<(int Pe, int Offset), double> shown = [];
    private long shownTick = -1;
    private (LatticePlan Plan, Plot? Plot)? comparison;

    public override string TickUnit => "tick";

    public override bool HasClock => true;

    public override bool DrawsHover => true;

    private LatticePlan Plan => Run.Plan;

    private Grid Grid => Plan.Grid;

    private LatticeView View => Parse(State.View);

    private string[] PhaseNames => [.. Plan.Phases.Select(phase => $"{phase.Number} {phase.Name}".Trim())];

    /// <summary>The trace follows the run; the other views show the chosen phase.</summary>
    private PhasePlan Phase => View == LatticeView.Trace ? Run.Phase.Plan : Plan.Phases[Math.Max(0, Array.IndexOf(PhaseNames, State.Text("phase")))];

    public override IReadOnlyList<ViewInfo> Views()
    {
        LegendEntry[] pads = [new("input", Role.Accent), new("output", Role.Merged), new("pad with no stream", Role.Warning)];
        Control[] phases = Plan.Phases.Count > 1 ? [Choice("phase", "Phase", PhaseNames)] : [];
        Control[] ByHand(params Control[] controls) => Phase.Places is null ? [.. phases, .. controls]
            : [.. phases, new("unfold", ControlKind.Action, "Edit by hand") { Help = "Turns the graph into wires and port names." }];
        ViewInfo Tab(LatticeView view, string title, Control[] controls, params LegendEntry[] legend) =>
            new(Key.Word(view), title) { Controls = controls, Legend = legend };

        var over = Text("over", "Deposit over, as 2 .");
        return
        [
            Tab(LatticeView.Trace, "Trace", [new("change", ControlKind.Action, "Next change") { Help = "Runs until a traced value changes." }],
                [.. Enum.GetValues<PeState>().Select(state => new LegendEntry(Key.Word(state), LatticePainter.RoleOf(state), Swatch.Hollow)),
                    new("value", Role.Accent, Swatch.Dot, "values"), new("buffer", Role.Merged, Swatch.Line, "buffers"), new("cycle of waits", Role.Hot, Swatch.Line)]),
            Tab(LatticeView.Parameters, "CHiP", [.. phases, new("fault", ControlKind.Tool, "Mark faults") { Help = "Click a PE or a switch." }],
                new LegendEntry("faulty", Role.Hot)),
            Tab(LatticeView.Switches, "Switches", ByHand(
                [
                    new("route", ControlKind.LineTool, "Route") { Help = "Drag from a PE to a PE, or out past the edge." },
                    new("draw", ControlKind.BrushTool, "Draw") { Help = "Drag through the switches that the wire is to cross." },
                    new("erase", ControlKind.BoxTool, "Erase") { Help = "Click a wire, or drag over several." },
                    .. Plan.Phases.Count > 1 ? [new Control("copy", ControlKind.Choice, "Copy from") { Choices = ["", .. PhaseNames] }] : Array.Empty<Control>(),
                ]),
                new LegendEntry("a colour a wire", Paint.Series(0), Swatch.Line), new LegendEntry("dangling", Role.Warning, Swatch.Dashed)),
            Tab(LatticeView.Codes, "Codes", [.. phases, Text("code", "Code"), Deposit("depositCode"), over]),
            Tab(LatticeView.Ports, "Ports", ByHand(Choice("side", "Side", Grid.Sides), Text("port", "Port name"), Deposit("depositPort"), over),
                new LegendEntry("name with no wire", Role.Warning)),
            Tab(LatticeView.Io, "IO", ByHand(Text("stream", "Stream name"), Choice("direction", "Direction", ["in", "out"]), Deposit("depositStream")), pads),
            Tab(LatticeView.Commands, "Checks", phases, pads),
        ];
    }

    public override Rect Bounds(string view, Size pane) => LatticePainter.Bounds(Grid);

    public override void Draw(string view, Scene scene)
    {
        var painter = new LatticePainter(Phase, scene, Parse(view));
        painter.DrawLattice(State.Hovered?.Element ?? 0);
        if (Parse(view) != LatticeView.Trace)
        {
            return;
        }

        if (shownTick != Run.Tick)
        {
            (before, shown, shownTick) = (shown, Traced(Run), Run.Tick);
        }

        painter.DrawRun(Run.Phase, (pe, variable) => before.TryGetValue((pe.Setup.Pe, variable.Offset), out var old) && old != pe.Memory[variable.Offset]);
    }

    public override void Read(Readout readout)
    {
        var phase = Run.Phase;
        readout.Add("Time", Run.Ticks, "ticks", digits: 9);
        readout.Add("Messages", Run.Phases.Sum(each => each.Messages), digits: 9);
        readout.Add("Wires", Phase.Wires.Count, digits: 9);
        readout.Add("Wire length", Phase.Wires.Sum(wire => wire.Switches), "switches", digits: 9);
        readout.Caption = phase.Outcome is not null ? LatticeReport.Ending(phase, 1)
            : $"Phase {PhaseNames[phase.Plan.Number - 1]}: "
                + string.Join(", ", phase.Processors.CountBy(pe => pe.Shown).OrderBy(each => each.Key).Select(each => $"{each.Value} {Key.Word(each.Key)}")) + ".";
        if (Run.Done)
        {
            readout.Badges.Add(new Badge(Key.Word(phase.Outcome!.Value), phase.Outcome is Outcome.Halted or Outcome.Starved));
        }

        if (phase.Processors.Length > 0)
        {
            double[] numbers = [.. phase.Processors.Select(pe => (double)pe.Setup.Id)];
            double[] busy = [.. phase.Processors.Select(pe => (double)pe.Busy)];
            double[] waiting = [.. phase.Processors.Select(pe => (double)((pe.State == PeState.Blocked ? phase.Now : pe.Finish) - pe.Busy))];
            var kind = numbers.Length > MostBars ? SeriesKind.Points : SeriesKind.Bars;
            readout.Plots.Add(new Plot("load", "Busy and waiting", new Axis("PE"), new Axis("ticks") { Min = 0 },
                [new("busy", Role.Good, numbers, busy, kind), new("waiting", Role.Warning, numbers, waiting, kind)]));
        }

        comparison = comparison?.Plan == Plan ? comparison : (Plan, Compare());
        readout.Plots.AddRange(comparison.Value.Plot is { } plot ? [plot] : []);
    }

    public override IReadOnlyList<SourceMark> Marks() =>
        State.Selected is { } hit && ProcessorAt(hit) is { } pe ? [new SourceMark(pe.Current.Span, MarkKind.Current)] : [];

    public override IReadOnlyList<Panel> Panels()
    {
        static string Last(List<Datum> data) => (data.Count > 12 ? "… " : "") + string.Join(" ", data.TakeLast(12));

        var outputs = Run.Phases.SelectMany(phase => phase.Outputs).Take(Panel.Page).Select(stream => new PanelRow(0, [$"{stream.Name}", Last(stream.Data)]));
        var pads = Phase.Pads.Take(Panel.Page).Select(pad => new PanelRow(
            Element.Of(LatticePainter.WireElement, Phase.Wires.IndexOf(pad)),
            [$"{pad.Pad}", pad.In is not null ? $"{pad.In} in" : pad.Out is not null ? $"{pad.Out} out" : "",
                Phase.PortNames[Phase.SideOf(pad.Cells)] ?? "", Grid.Name(pad.Cells[0])]));
        var checks = Plan.Warnings.Take(Panel.Page).Select((warning, index) => new PanelRow(Element.Of(WarningElement, index), [warning.Message]));
        return View switch
        {
            LatticeView.Io => [new("pads", "Pads", [.. pads]) { Columns = ["Pad", "Stream", "Port", "PE"], Empty = "No wire leads off the edge." }],
            LatticeView.Commands => [new("checks", "Checks", [.. checks]) { Empty = "The program compiles, and all ports and pads are connected." }],
            LatticeView.Trace when outputs.Any() => [new("outputs", "Output streams", [.. outputs]) { Columns = ["Stream", "Values"] }],
            _ => [],
        };
    }

    private static LatticeView Parse(string view) => Enum.TryParse<LatticeView>(view, true, out var parsed) ? parsed : LatticeView.Trace;

    private static Control Deposit(string id) => new(id, ControlKind.BoxTool, "Deposit") { Help = "Click, or drag over a region." };

    private static Dictionary<(int Pe, int Offset), double> Traced(LatticeRun run) => run.Phase.Processors
        .SelectMany(pe => pe.Setup.Code.Traced, (pe, variable) => ((pe.Setup.Pe, variable.Offset), pe.Memory[variable.Offset])).ToDictionary();

    private Control Text(string id, string label) => new(id, ControlKind.Text, label, State.Text(id));

    private Control Choice(string id, string label, string[] choices) => new(id, ControlKind.Choice, label, State.Text(id, choices[0])) { Choices = choices };

    private Plot? Compare()
    {
        try
        {
            var runs = Enum.GetValues<Interconnect>().Select(kind => LatticeRun.Scout(Plan, Plan.Timing with { Interconnect = kind })).ToList();
            return runs is [{ Ticks: > 0 } chip, { } bus]
                ? new Plot("bus", "Switches against a polled bus", new Axis("interconnect") { Categories = ["chip", "pringle"] }, new Axis("ticks") { Min = 0 },
                    [new("whole run", Role.Ordinary, [0, 1], [chip.Ticks, bus.Ticks], SeriesKind.Bars)])
                : null;
        }
        catch (DesignException)
        {
            return null;
        }
    }
}
