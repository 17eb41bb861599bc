using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Views;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice;

/// <summary>The CHiP computer and the Poker environment, after Snyder.</summary>
internal sealed class LatticeLab : Lab
{
    public override string Id => "lattice";

    public override string Title => "Processor lattice";

    public override string Pitch => "Wire up processors, and watch values flow";

    public override string Summary => "Draw wires through a lattice of switches or have a graph laid out, program the processors, and see who waits for whom.";

    public override string Reads => "XX programs (.xx)";

    public override LabGroup Group => LabGroup.Machines;

    public override KeySet Keys => LatticeKeys.All;

    public override LanguageInfo Language => XxLanguage.Info;

    public override bool OpensOnSource => false;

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

    /// <summary>As <see cref="YamlEditor.Set"/>, and a list that is written an entry to a line leaves no blank after its key.</summary>
    public static string Edit(string text, string key, string? value)
    {
        var (edited, name) = (YamlEditor.Set(text, key, value), key.Split('.')[^1]);
        return value is ['\n', ..] ? edited.Replace($"{name}: \n", $"{name}:\n", StringComparison.Ordinal) : edited;
    }

    public override Plan Read(DesignInput input) => new LatticePlan(input);

    public override Presenter CreatePresenter() => new LatticePresenter();

    public override string SetValue(SourceText main, string key, string? value) => Edit(main.Text, key, value);

    public override bool Takes(DesignFile dropped) => DroppedFiles.IsProgram(dropped) || DroppedFiles.IsData(dropped);

    public override Design Adopt(Design design, DesignFile dropped) => DroppedFiles.Adopt(design, dropped);

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => DroppedFiles.Start(dropped);
}
