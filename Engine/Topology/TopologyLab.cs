using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology.Graphs;
using Latticework.Engine.Topology.Views;

namespace Latticework.Engine.Topology;

/// <summary>The structure of interconnection networks: paths, conflicts, faults, distances and cuts. Nothing here has a clock or a queue.</summary>
internal sealed class TopologyLab : Lab
{
    public override string Id => "topology";

    public override string Title => "Network topology";

    public override string Pitch => "See where a permutation collides";

    public override string Summary => "Route through 26 networks or your own graph, find the fewest passes, break links, and compare diameters and cuts.";

    public override LabGroup Group => LabGroup.Networks;

    public override string Reads => "GraphML and edge lists";

    public override KeySet Keys => TopologyKeys.All;

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("passes", "Passes") { Headline = true },
        new("diameter", "Diameter", "links") { Headline = true },
        new("meanDistance", "Mean distance", "links") { Headline = true },
        new("bisection", "Bisection", "links"),
        new("links", "Links"),
        new("switches", "Switches"),
        new("degreeMax", "Degree", "links"),
        new("cost", "Cost", "degree × diameter"),
        new("crosspoints", "Crosspoints"),
        new("crossings", "Crossings", "pairs of wires"),
        new("pathsMax", "Paths", "a pair, at most"),
        new("lostPairs", "Lost pairs"),
        new("conflicts", "Conflicts", "links"),
        new("maxLinkLoad", "Busiest link", "requests"),
        new("recirculatedPasses", "Recirculated passes"),
        new("unrouted", "Unrouted", "routes"),
        new("transitNs", "Transit", "ns"),
        new("effectiveMbps", "Effective rate", "Mbit/s"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("graphml", "The network as GraphML", ".graphml", "application/graphml+xml"),
        new("dot", "The network, for Graphviz", ".dot", "text/vnd.graphviz"),
    ];

    public override Plan Read(DesignInput input) => TopologyPlan.Read(input.Settings, input.Files, input.Diagnostics, input.Budget);

    public override Presenter CreatePresenter() => new TopologyPresenter();

    /// <summary>Requests have two spellings, and a graph two places. Setting one takes the other away.</summary>
    public override string SetValue(SourceText main, string key, string? value)
    {
        string? rival = key switch { "permutation" => "routes", "routes" => "permutation", "edges" => "edgesFile", "edgesFile" => "edges", _ => null };
        return YamlEditor.Set(value is null || rival is null ? main.Text : YamlEditor.Set(main.Text, rival, null), key, value);
    }

    /// <summary>A preset's values show as the defaults, and the size's slider stops only at sizes that the network comes in.</summary>
    public override KeyInfo Offer(KeyInfo key, YamlMap design)
    {
        var whole = Presets.Expand(design);
        key = design[key.Name] is null && whole[key.Name] is { } preset ? key with { Default = preset.ToFlow(), DefaultNote = null } : key;
        if (key.Name != TopologyKeys.Size.Name)
        {
            return key;
        }

        string? network = (whole[TopologyKeys.Network.Name] as YamlScalar)?.Text;
        var kind = Enum.GetValues<NetworkKind>().FirstOrDefault(each => Key.Word(each).Equals(network, StringComparison.OrdinalIgnoreCase));
        int radix = (int)Math.Clamp((whole[TopologyKeys.Radix.Name] as YamlScalar)?.Integer() ?? 2, 2, 64);
        return key with { Stops = [.. kind.Sizes(radix).TakeWhile(size => size <= 4096).DistinctBy(size => size <= 16 ? -size : int.Log2(size))] };
    }

    public override bool Takes(DesignFile dropped) => IsGraph(dropped);

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => dropped.FirstOrDefault(IsGraph) is { } graph
        ? new Design(
            Path.GetFileNameWithoutExtension(graph.Name),
            "design.yaml",
            [DesignFile.FromText("design.yaml", $"lab: {Id}\nnetwork: custom\nedgesFile: {YamlScalar.Write(graph.Name)}\n"), .. dropped])
        : null;

    /// <summary>A dropped graph takes the place of the network, and of the keys that name its nodes.</summary>
    public override Design Adopt(Design design, DesignFile dropped)
    {
        string[] outdated = ["preset", "size", "dims", "radix", "directed", "permutation", "routes", "partitions", "faults", "boxes"];
        return IsGraph(dropped) || Path.GetExtension(dropped.Name).ToLowerInvariant() is ".txt" or ".csv" or ".tsv" or ".xml"
            ? SetValues(design, [("network", "custom"), ("edgesFile", YamlScalar.Write(dropped.Name)), .. outdated.Select(key => (key, null as string))])
            : design;
    }

    private static bool IsGraph(DesignFile file) => Path.GetExtension(file.Name).ToLowerInvariant() switch
    {
        ".graphml" or ".edges" or ".edgelist" => true,
        ".xml" => TextDecoder.Start(file.Content).Contains("<graphml", StringComparison.Ordinal),

        // A table with a column of cycles is a trace of messages.
        ".csv" or ".tsv" or ".txt" => EdgeListReader.HasHeader(TextDecoder.Start(file.Content))
            && !TextDecoder.Start(file.Content).Contains("cycle", StringComparison.OrdinalIgnoreCase),
        _ => false,
    };
}
