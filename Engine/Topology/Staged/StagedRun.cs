using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Views;

namespace Latticework.Engine.Topology.Staged;

/// <summary>Its ticks go through the steps of looping or colouring, if there are any, and then through the columns.</summary>
internal sealed class StagedRun : TopologyRun
{
    private const int MostPortsStepped = 64;

    public StagedRun(StagedPlan plan, RunOptions options)
        : base(plan, options.Budget)
    {
        Plan = plan;
        HandRoutes = plan.Hand?.Routes(plan.Faults);
        Schedule = plan.NewRoutes() is { } routes
            ? Network.Route(routes, plan.Faults, Budget, options.Watched && plan.Size <= MostPortsStepped && !plan.IsExercise ? Steps : null)
            : HandRoutes is null ? null : new Schedule(Network, HandRoutes);
        (Conflicts, MaxLoad) = Schedule.Contention(Network, Schedule?.Routes ?? []);
        Stops = Recirculate();
        Survey = plan.Settings.Get(TopologyKeys.Survey) switch
        {
            SurveyKind.Permutations => Surveys.Permutations(Network, plan.Faults, Budget),
            SurveyKind.Faults => Surveys.Faults(Network, Budget),
            _ => [],
        };
    }

    public new StagedPlan Plan { get; }

    public StagedNetwork Network => Plan.Network;

    /// <summary>Of the requests or, without any, of the boxes set by hand. Null where there is neither.</summary>
    public Schedule? Schedule { get; }

    /// <summary>By input, where the boxes set by hand lead.</summary>
    public StagedRoute[]? HandRoutes { get; }

    public List<SetupStep> Steps { get; } = [];

    /// <summary>At inputs as well as links.</summary>
    public List<Conflict> Conflicts { get; }

    public int MaxLoad { get; }

    /// <summary>Where each input's data are before and after each recirculated pass, or null where recirculation does not apply.</summary>
    public int[][]? Stops { get; }

    public (string Metric, int Count)[] Survey { get; }

    public override long Length => Steps.Count + Network.Columns;

    /// <summary>Whether the boxes set by hand carry a route to where it should go.</summary>
    public bool Arrives(StagedRoute route) => HandRoutes?[route.Source] is { Exits: not null } byHand && byHand.Reached == route.Reached;

    protected override void Measure(RunResult result) => new StagedReport(this, result).Measure();

    protected override void AddTables(RunResult result) => new StagedReport(this, result).AddTables();

    protected override ExportedGraph Drawing()
    {
        var layout = new StagedLayout(Network, new Size(160 * (Network.Columns + 2), 36 * Network.Size));
        var ports = Enumerable.Range(0, Network.Size);
        var columns = Enumerable.Range(0, Network.Columns);
        string BoxId(int column, int box) => $"s{Network.StageOf(column)}b{Network.BoxName(column, box)}";
        string End(int column, int port) => column + 1 == Network.Columns ? $"out{port}" : BoxId(column + 1, port / Network.Shape(column + 1).Inputs);

        var boxes =
            from column in columns
            from box in Enumerable.Range(0, Network.Shape(column).Boxes)
            let label = $"{Network.BoxName(column, box)}"
            select new ExportedNode(
                BoxId(column, box), label, "box", Network.StageOf(column), layout.Box(column, box).Centre, Plan.Faults.HasBox(column, box));
        var links =
            from column in columns
            let shape = Network.Shape(column)
            from port in Enumerable.Range(0, shape.Boxes * shape.Outputs)
            let entry = Network.Follow(column, port)
            where entry != StagedNetwork.Nowhere
            select new ExportedLink(
                BoxId(column, port / shape.Outputs), End(column, entry), Network.LinkName(column, port), Network.StageOf(column), Network.Dilation,
                Plan.Faults.HasLink(column, port));
        return new ExportedGraph(
            Directed: true,
            ports.Select(port => new ExportedNode($"in{port}", $"{port}", "input", null, layout.Input(port), Faulty: false))
                .Concat(boxes)
                .Concat(ports.Select(port => new ExportedNode($"out{port}", $"{port}", "output", null, layout.Output(port), Faulty: false))),
            ports.Select(port => new ExportedLink($"in{port}", End(-1, Network.Follow(-1, port)), port, null, Network.Dilation, Faulty: false)).Concat(links));
    }

    private int[][]? Recirculate() =>
        Network is BoxNetwork { Kind: NetworkKind.Cube or NetworkKind.Omega, Radix: 2, Dilation: 1, Copies: 1, StageControl: false } plain
        && !Plan.Faults.Any && Plan.Partitions is null && Plan.Requests is { } requests && requests.Length == Plan.Size && Request.Clash(requests) is null
            ? Recirculation.Plan(plain.Wiring, [.. requests.OrderBy(request => request.Source).Select(request => request.Destinations[0])])
            : null;
}
