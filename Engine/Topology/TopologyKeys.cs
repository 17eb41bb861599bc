using Latticework.Engine.Designs;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology;

internal enum SwitchControl
{
    Box,
    Stage,
}

internal enum SurveyKind
{
    None,
    Permutations,
    Faults,
}

internal static class TopologyKeys
{
    public static readonly Key<string> Preset =
        Key.Choice("preset", "Machine", null, [.. Presets.All.Select(preset => preset.Name)], "A real machine's network. Keys written beside it win.")
            .Spelt(("aspro", "ASPRO"), ("pasm", "PASM"));

    public static readonly Key<NetworkKind> Network =
        Key.Choice<NetworkKind>("network", "Network", NetworkKind.Cube, "Up to `gamma` they are staged, and from `ring` on they are graphs.")
            .Spelt(("adm", "ADM"), ("iadm", "IADM"), ("benes", "Beneš"), ("de-bruijn", "De Bruijn"), ("k-family", "K-family"), ("man-yo", "MAN-YO"));

    public static readonly Key<int> Size =
        Key.Int("size", "Size", null, 1, NetworkKinds.MostPorts, "Ports or processors.").DefaultNote("the smallest valid from 8");

    public static readonly Key<int> Radix = Key.Int(
        "radix", "Radix", 2, 2, 64, "Box size (cube family), ports of an edge switch (`clos`), children (`tree`, `fat-tree`) or alphabet (`de-bruijn`).");

    public static readonly Key<YamlValue?> Dims =
        Key.Structure("dims", "Lengths", "Of a `mesh` or `torus`, x first. Without it, `size` means a square.").DefaultNote("[4, 4]");

    public static readonly Key<int> Middle = Key.Int("middle", "Middle switches", null, 1, 1024, "Of a `clos` network.").DefaultNote("the radix");
    public static readonly Key<int> Dilation = Key.Int("dilation", "Dilation", 1, 1, 8, "Wires in each link of the cube family.");
    public static readonly Key<int> Copies = Key.Int("copies", "Copies", 1, 1, 8, "Whole networks of the cube family side by side. Not with `dilation`.");

    public static readonly Key<SwitchControl> Control = Key.Choice<SwitchControl>(
        "control", "Control", SwitchControl.Box, "With `stage`, the boxes of a stage share their setting: the binary cube family, and `adm`.");

    public static readonly Key<YamlValue?> Edges = Key.Structure("edges", "Edges", "A `custom` graph: two names a line, or GraphML.");
    public static readonly Key<string> EdgesFile = Key.File("edgesFile", "Graph file", "The same, from a file.");
    public static readonly Key<bool> Directed = Key.Flag("directed", "One-way links", false, "Of a `custom` graph. GraphML brings its own default.");

    public static readonly Key<YamlValue?> Permutation = new(
        new KeyInfo("permutation", KeyKind.Text, "Permutation", "A list of destinations, cycles such as `(0 6 4)(1 5)`, or a name such as `shift 3`."),
        null,
        (value, _) => value);

    public static readonly Key<YamlValue?> Routes = Key.Structure("routes", "Routes", "A list of `{from, to}`. A list as `to` is a broadcast.");
    public static readonly Key<YamlValue?> Partitions = Key.Structure("partitions", "Partitions", "Patterns such as `\"10xx\"`, high bit first.");

    public static readonly Key<YamlValue?> Faults =
        Key.Structure("faults", "Faults", "A list of `{stage, link}` and `{stage, box}` or, in a graph, of `{node}` and `{link: [a, b]}`.");

    public static readonly Key<GraphRouting> Routing =
        Key.Choice<GraphRouting>("routing", "Routing", GraphRouting.Deterministic, "How a route in a graph looks for its way round faults.");

    public static readonly Key<int> Threshold =
        Key.Int("threshold", "Threshold", 2, 0, NetworkKinds.MostPorts, "The distance left at which `k-family` and `two-phase` grow bolder.");

    public static readonly Key<YamlValue?> Boxes = Key.Structure(
        "boxes", "Boxes set by hand", "A string for each column of 2×2 boxes, top box first: 0 is straight, 1 exchange. Clicking a box writes it.");

    public static readonly Key<bool> Exercise = Key.Flag("exercise", "Exercise", false, "Hides tags and settings, and marks `boxes` against the requests.");

    public static readonly Key<SurveyKind> Survey =
        Key.Choice<SurveyKind>("survey", "Survey", SurveyKind.None, "Tries every permutation, or every set of one and of two faults.");

    public static readonly Key<YamlValue?> Compare =
        Key.Structure("compare", "Compare", "Networks to measure beside this one, at its size: names, or mappings of keys.");

    public static readonly Key<double> CycleNs =
        Key.Number("cycleNs", "Cycle", null, 0.001, 1e9, "The network's clock period.").Unit("ns").Stops(1, 2, 5, 10, 20, 30, 40, 50, 70, 85, 100, 125, 200);

    public static readonly Key<int> LinkBits = Key.Int("linkBits", "Link width", null, 1, 1 << 20, "Bits that a link carries in a cycle.").Unit("bits");
    public static readonly Key<double> StageCycles = Key.Number("stageCycles", "Cycles a stage", 1, 0, 1e6, "Cycles to cross one stage or link.");
    public static readonly Key<int> DataBits = Key.Int("dataBits", "Data", 32, 1, 1 << 30, "A message's payload.").Unit("bits");
    public static readonly Key<int> OverheadBits = Key.Int("overheadBits", "Overhead", 0, 0, 1 << 30, "The rest of a message.").Unit("bits");

    public static readonly KeySet All = new KeySet()
        .Group("Network", Preset, Network, Size, Radix, Dims, Middle, Dilation, Copies, Control, Edges, EdgesFile, Directed)
        .Group("Requests", Permutation, Routes, Partitions, Faults, Routing, Threshold, Key.Seed)
        .Group("Study", Boxes, Exercise, Survey, Compare)
        .Group("Hardware", CycleNs, LinkBits, StageCycles, DataBits, OverheadBits);

    /// <summary>The keys that mean nothing to a network.</summary>
    public static IEnumerable<Key> ForeignTo(NetworkKind kind, int radix, SurveyKind survey)
    {
        bool binaryCube = kind.IsCubeFamily() && radix == 2;
        (bool Applies, Key[] Keys)[] rules =
        [
            (kind != NetworkKind.Custom, [Size]),
            (kind.HasRadix(), [Radix]),
            (kind.IsGrid(), [Dims]),
            (kind == NetworkKind.Clos, [Middle]),
            (kind.IsCubeFamily(), [Dilation, Copies]),
            (binaryCube || kind == NetworkKind.Adm, [Control]),
            (kind == NetworkKind.Custom, [Edges, EdgesFile, Directed]),
            ((binaryCube && kind != NetworkKind.Baseline) || kind is NetworkKind.ManYo or NetworkKind.Lambda, [Partitions]),
            (!kind.IsStaged(), [Routing, Threshold]),
            (kind.IsTagged() && radix == 2, [Boxes, Exercise]),
            (survey == SurveyKind.None || (survey == SurveyKind.Faults ? kind.IsTagged() : kind.IsStaged()), [Survey]),
        ];
        return rules.Where(rule => !rule.Applies).SelectMany(rule => rule.Keys);
    }
}
