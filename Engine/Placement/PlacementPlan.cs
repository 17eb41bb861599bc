using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Placement.Formats;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;

namespace Latticework.Engine.Placement;

internal sealed class PlacementPlan : Plan
{
    private const int MostStages = 4;

    public PlacementPlan(DesignInput input)
    {
        var settings = input.Settings;
        var text = settings.Source(PlacementKeys.Graph, PlacementKeys.GraphFile);
        var kgraph = text is null ? null
            : settings.Has(PlacementKeys.ResNet) ? throw settings.Error(PlacementKeys.ResNet, "Give a graph or 'resnet', not both.")
            : new Kgraph(text, input.Diagnostics);
        var graph = kgraph?.Graph ?? KernelGraph.ResNet(settings.Node(PlacementKeys.ResNet) is { } stages ? StagesOf(stages) : [3, 4, 6, 3]);
        T Get<T>(Key<T> key, string header) =>
            !settings.Has(key) && kgraph?.Header.GetValueOrDefault(header) is { } value ? key.Read(value, header) : settings.Get(key);

        var problem = new Problem(
            graph, Get(PlacementKeys.Width, "width"), Get(PlacementKeys.Height, "height"), Get(PlacementKeys.MemoryLimit, "memlimit"),
            new Weights(Get(PlacementKeys.TimeWeight, "wdeltat"), Get(PlacementKeys.WireWeight, "wlength"), Get(PlacementKeys.AdapterWeight, "wadapter")));
        double effort = settings.Get(PlacementKeys.Effort);
        Job = new Job(
            problem, settings.Get(PlacementKeys.Method), settings.Has(PlacementKeys.TargetTime) ? settings.Get(PlacementKeys.TargetTime) : null,
            settings.Get(PlacementKeys.Refine), effort > 0 ? effort : throw settings.Error(PlacementKeys.Effort, "'effort' must be above 0."),
            settings.Get(Key.Seed));
        Solution = settings.Source(PlacementKeys.Solution, PlacementKeys.SolutionFile) is { } paint ? new Solution(paint, graph) : null;
        Compares = settings.Get(PlacementKeys.Compare) && Solution is null;
        ShapesOf = settings.Has(PlacementKeys.ShapesOf) ? Find(graph, settings) : null;
        Contest = ContestGraph.Find(problem);
        Main = input.Files.ReadText(input.Files.Main);
        MisfitSpan = settings.Span(PlacementKeys.TargetTime, PlacementKeys.Width, PlacementKeys.Height, PlacementKeys.MemoryLimit, PlacementKeys.Method);
    }

    public Job Job { get; }

    public Problem Problem => Job.Problem;

    public Solution? Solution { get; }

    public bool Compares { get; }

    public int? ShapesOf { get; }

    public ContestGraph? Contest { get; }

    public SourceText Main { get; }

    /// <summary>Where to report that the graph does not fit.</summary>
    public SourceSpan MisfitSpan { get; }

    public override Run Start(RunOptions options) => new PlacementRun(this, options);

    private static int[] StagesOf(YamlValue stages)
    {
        string name = PlacementKeys.ResNet.Name;
        var counts = stages.AsList(name).Select(count => Math.Min(count.AsInteger(name, 1), int.MaxValue)).ToList();
        return counts.Count is 0 or > MostStages ? throw stages.Error($"'{name}' takes 1 to {MostStages} block counts, not {counts.Count}.")
            : counts.Sum() > KernelGraph.MostKernels ? throw stages.Error($"'{name}' makes more kernels than the limit of {KernelGraph.MostKernels}.")
            : [.. counts.Select(count => (int)count)];
    }

    private static int Find(KernelGraph graph, Settings settings)
    {
        string name = settings.Get(PlacementKeys.ShapesOf);
        return Array.FindIndex(graph.Kernels, kernel => kernel.Name == name) is var index and >= 0 ? index : throw settings.Error(
            PlacementKeys.ShapesOf,
            $"'shapesOf' names {Spelling.Quote(name)}, and there is no such kernel.{Spelling.DidYouMean(name, graph.Kernels.Select(kernel => kernel.Name))}");
    }
}
