using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

/// <summary>The CHiP computer and the Poker environment, after Snyder.</summary>
internal sealed class LatticeLab : Lab
{
    public override string Id => "lattice";

    public override string Title => "Processor lattice";

    public override string Pitch => "Wire up processors, and watch values flow";

    public override string Summary => "Draw wires through a lattice of switches or have a graph laid out, program the processors, and see who waits for whom.";

    public override LabGroup Group => LabGroup.Machines;

    public override KeySet Keys => LatticeKeys.All;

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("ticks", "Time", "ticks") { Headline = true },
        new("messages", "Messages") { Headline = true },
        new("outcome", "Outcome"),
        new("latticeSide", "Lattice side", "cells"),
        new("switches", "Switches"),
        new("wires", "Wires"),
        new("pads", "Pads"),
        new("wireLength", "Wire length", "switches"),
        new("longestWire", "Longest wire", "switches"),
        new("crossoverUsed", "Crossover used", "wires"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("dot", "The connections, for Graphviz", ".dot", "text/vnd.graphviz"),
        new("data", "Output streams", ".txt", "text/plain"),
        new("csv", "Changes of traced variables", ".csv", "text/csv"),
        new("yaml", "The design with its graph as wires", ".yaml", "application/yaml"),
    ];

    public override Plan Read(DesignInput input) => new LatticePlan(input);

    public override Presenter CreatePresenter() => new LatticePresenter();
}
