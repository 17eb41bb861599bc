using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;

namespace Latticework.Engine.Placement;

internal static class PlacementKeys
{
    public const string FabricGroup = "Fabric";
    public const string ScoreGroup = "Score";

    private const double HeaviestWeight = 1e12;

    public static Key<YamlValue?> Graph { get; } = Key.Structure("graph", "Graph", "The network, in the contest's kgraph format.");

    public static Key<string> GraphFile { get; } = Key.File("graphFile", "Graph file", "The network, from a file.");

    public static Key<YamlValue?> ResNet { get; } = Key.Structure("resnet", "ResNet stages",
        "In place of a graph: the blocks in each of one to four stages. With neither, `[3, 4, 6, 3]`, which is ResNet-50.");

    public static Key<int> Width { get; } = Side("fabric.width", "Fabric width", "Without it, the graph's `width` holds.");

    public static Key<int> Height { get; } = Side("fabric.height", "Fabric height", "Without it, the graph's `height` holds.");

    public static Key<int> MemoryLimit { get; } = Limited("memoryLimit", "Memory", 24576, Problem.LargestMemory, "Without it, the graph's `memlimit` holds.")
        .Unit("words a tile").Stops(2048, 4096, 6144, 8192, 12288, 16384, 24576, 49152);

    public static Key<double> TimeWeight { get; } = Weight("time", "Time weight", 1, "the slowest kernel's time", "wdeltat");

    public static Key<double> WireWeight { get; } = Weight("wire", "Wire weight", 1, "a tile of wire", "wlength");

    public static Key<double> AdapterWeight { get; } = Weight("adapter", "Adapter weight", 0, "an adapter", "wadapter");

    public static Key<Method> Method { get; } =
        Key.Choice<Method>("method", "Method", Placers.Method.Rows, "CU.POKer's rows, or one of the two floorplanners that it is compared with.");

    public static Key<double> TargetTime { get; } = Key.Number("targetTime", "Target time", null, 0, double.PositiveInfinity,
        "Place so that no kernel is slower, in place of searching for the best target.").DefaultNote("searched for");

    public static Key<bool> Refine { get; } = Key.Flag("refine", "Refine", true, "After `rows`, use dead space to save adapters and wire.");

    public static Key<double> Effort { get; } = Key.Number("effort", "Effort", 3, 0, 1000,
        "About the most seconds to search on one core. It is counted in work, so results repeat.").Stops(0.1, 0.3, 1, 3, 10, 30);

    public static Key<bool> Compare { get; } = Key.Flag("compare", "Run all three methods", false, "Also place by the other methods, for the table `methods`.");

    public static Key<YamlValue?> Solution { get; } =
        Key.Structure("solution", "Solution", "A placement in the contest's paint format, to check and score in place of placing.");

    public static Key<string> SolutionFile { get; } = Key.File("solutionFile", "Solution file", "The placement, from a file.");

    public static Key<string> ShapesOf { get; } = Key.Text("shapesOf", "Shapes of", null, "The kernel whose optimal shapes fill the table `shapes`.");

    public static KeySet All { get; } = new KeySet()
        .Group("Network", Graph, GraphFile, ResNet)
        .Group(ScoreGroup, TimeWeight, WireWeight, AdapterWeight)
        .Group("Placer", Method, TargetTime, Refine, Effort, Compare, Key.Seed)
        .Group(FabricGroup, Width, Height, MemoryLimit)
        .Group("Checker", Solution, SolutionFile, ShapesOf);

    private static Key<int> Side(string name, string label, string help) =>
        Limited(name, label, 633, Problem.LongestSide, help).Unit("tiles").Stops(100, 200, 300, 400, 500, 633, 800, 1000, 1500, 2000);

    private static Key<int> Limited(string name, string label, int fallback, int limit, string help) => new(
        Key.Int(name, label, fallback, 1, limit, help).Info,
        fallback,
        (value, what) => (value as YamlScalar)?.Number() > limit
            ? throw value.Error($"'{what}' is past the limit of {limit}.")
            : (int)value.AsInteger(what, 1, limit));

    private static Key<double> Weight(string name, string label, double fallback, string of, string header) =>
        Key.Number($"weights.{name}", label, fallback, 0, HeaviestWeight, $"What {of} counts in the score. Without it, the graph's `{header}` holds.")
            .Stops(0, 1, 4, 10, 40, 100, 400);
}
