using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Placement.Formats;
using Latticework.Engine.Placement.Views;

namespace Latticework.Engine.Placement;

/// <summary>Sizing and placing a neural network on a wafer-scale engine, after Jiang and others' CU.POKer.</summary>
internal sealed class PlacementLab : Lab
{
    private const string MainFile = "design.yaml";

    public override string Id => "placement";

    public override string Title => "Wafer placement";

    public override string Pitch => "Fit a neural network on a wafer";

    public override string Summary =>
        "Size and place every layer on a wafer-scale engine, beside the contest winner's score. Then drag one, or check your own placer.";

    public override string Reads => "kernel graphs (.kgraph) and their placements (.paint)";

    public override LabGroup Group => LabGroup.Silicon;

    public override KeySet Keys => PlacementKeys.All;

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("score", "Score") { Headline = true },
        new("paperScore", "The paper's score"),
        new("maxTime", "Slowest kernel", "time") { Headline = true, Models = ["timeLowerBound"] },
        new("wireLength", "Wire", "tiles") { Headline = true },
        new("adapterCost", "Adapters"),
        new("legal", "Legal"),
        new("violations", "Violations"),
        new("utilization", "Fabric used", "share"),
        new("timeLowerBound", "No placement is quicker than", "time"),
        new("fastestRowTime", "Rows fit from", "time"),
        new("kernels", "Kernels"),
        new("connections", "Connections"),
        new("contestGraph", "Contest graph"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("paint", "The placement", ".paint", "text/plain"),
        new("kgraph", "The graph, with its fabric and weights", ".kgraph", "text/plain"),
        new("csv", "The kernels", ".csv", "text/csv"),
    ];

    public override Plan Read(DesignInput input) => new PlacementPlan(input);

    public override Presenter CreatePresenter() => new PlacementPresenter();

    /// <summary>A graph's header may set the fabric and the weights, so the form must not claim that the defaults hold.</summary>
    public override KeyInfo Offer(KeyInfo key, YamlMap design) =>
        key.Group is PlacementKeys.FabricGroup or PlacementKeys.ScoreGroup
            && (design[PlacementKeys.GraphFile.Name] is not null || (design[PlacementKeys.Graph.Name] is YamlScalar graph && Kgraph.MayHaveHeader(graph.Text)))
            ? key with { Default = null, DefaultNote = "the graph's", Unit = null }
            : key;

    public override bool Takes(DesignFile dropped) => IsGraph(dropped) || dropped.Name.EndsWith(".paint", StringComparison.OrdinalIgnoreCase);

    /// <summary>A graph would be at odds with a design's weights and solution, so it starts a design of its own unless this one names it.</summary>
    public override bool AreForeign(Design design, IReadOnlyList<DesignFile> dropped) => dropped.Any(file =>
        IsGraph(file) && !TextDecoder.Decode(design.Find(design.Main)!.Content).Contains(file.Name, StringComparison.OrdinalIgnoreCase));

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => dropped.Where(Takes).OrderBy(file => !IsGraph(file)).FirstOrDefault() is { } first
        ? dropped.Reverse().Aggregate(
            new Design(Path.GetFileNameWithoutExtension(first.Name), MainFile, [DesignFile.FromText(MainFile, $"lab: {Id}\n"), .. dropped]), Adopt)
        : null;

    public override Design Adopt(Design design, DesignFile dropped) =>
        !Takes(dropped) ? design
        : !IsGraph(dropped) ? SetValues(design, [(PlacementKeys.Solution.Name, null), (PlacementKeys.SolutionFile.Name, YamlScalar.Write(dropped.Name))])
        : SetValues(
            design, [(PlacementKeys.Graph.Name, null), (PlacementKeys.ResNet.Name, null), (PlacementKeys.GraphFile.Name, YamlScalar.Write(dropped.Name))]);

    private static bool IsGraph(DesignFile file) => file.Name.EndsWith(".kgraph", StringComparison.OrdinalIgnoreCase);
}
