using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's seven views of one lattice, each a <see cref="LatticeTab"/>.</summary>
internal sealed class LatticePresenter : Presenter<LatticeRun>
{
    private readonly TraceTab trace;
    private readonly LatticeTab[] tabs;
    private (LatticePlan Plan, Plot? Plot)? comparison;

    public LatticePresenter()
    {
        var viewing = new Viewing(State, () => Run);
        trace = new TraceTab(viewing);
        tabs =
        [
            trace, new ParametersTab(viewing), new SwitchesTab(viewing), new CodesTab(viewing),
            new PortsTab(viewing), new IoTab(viewing), new CommandsTab(viewing),
        ];
    }

    public override string TickUnit => "tick";

    public override bool HasClock => true;

    public override bool DrawsHover => true;

    private LatticeTab Open => Tab(State.View);

    public override IReadOnlyList<ViewInfo> Views() => Array.ConvertAll(tabs, tab => tab.Info);

    public override Rect Bounds(string view, Size pane) => LatticeMap.Bounds(Run.Plan.Grid);

    public override void Draw(string view, Scene scene) => Tab(view).Draw(scene);

    public override ElementInfo? Describe(Hit hit) => Open.Describe(hit);

    public override IReadOnlyList<Panel> Panels() => [.. Open.Panels()];

    public override IReadOnlyList<SourceMark> Marks() => trace.SelectedProcessor is { } pe ? [new SourceMark(pe.Current.Span, MarkKind.Current)] : [];

    public override void Read(Readout readout)
    {
        var (phase, wires) = (Run.Phase, Open.Phase.Wiring.Wires);
        readout.Add("Ticks", Run.Ticks, Run.Done ? "in all" : "so far", digits: 9);
        readout.Add("Messages", Run.Phases.Sum(each => each.Messages), "written", digits: 9);
        readout.Add("Wires", wires.Count, $"{Open.Phase.Wiring.Pads.Length} to pads", digits: 9);
        readout.Add("Switches crossed", wires.Sum(wire => wire.Switches), "by all wires", digits: 9);
        readout.Caption = Open.Caption;
        if (phase.Processors.Length == 0)
        {
            return;
        }

        if (Run.Done && phase.Ending is { } ending)
        {
            readout.Badges.Add(Verdict(ending));
        }

        comparison = comparison?.Plan == Run.Plan ? comparison : (Run.Plan, LatticePlots.Interconnects(Run.Plan));
        readout.Plots.Add(LatticePlots.Load(phase));
        readout.Plots.AddRange(comparison.Value.Plot is { } plot ? [plot] : []);
    }

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        try
        {
            var edits = new DesignEdits(Run.Plan);
            Open.Handle(gesture, edits, reaction);
            edits.Commit(reaction);
        }
        catch (DesignException refusal)
        {
            (reaction.Notice, reaction.Seek, reaction.Reveal) = (refusal.Message, null, null);
        }
    }

    private static Badge Verdict(Ending ending) => ending switch
    {
        Ending.Halted => new Badge("Halted: the program ran to its end", true),
        Ending.Starved => new Badge("Starved: no more values can come", true),
        Ending.Deadlock => new Badge("Deadlock: PEs wait in a cycle", false),
        Ending.Crashed => new Badge("A PE has crashed", false),
        _ => new Badge("Stopped at the tick limit", false),
    };

    private LatticeTab Tab(string view) => Array.Find(tabs, tab => tab.Id == view) ?? trace;
}
