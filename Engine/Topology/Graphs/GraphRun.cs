using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Views;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>Its ticks are the moves of the searches for the routes, all side by side.</summary>
internal sealed class GraphRun : TopologyRun
{
    private const int MostTrails = 256;
    private const long MostMoves = 50_000_000;

    public GraphRun(GraphPlan plan, RunOptions options, bool bisects = true, bool seeksCycle = true)
        : base(plan, options.Budget)
    {
        Plan = plan;
        Routes =
        [
            .. (plan.Requests ?? [])
                .SelectMany((request, number) =>
                    request.Destinations.Select(to => new GraphRoute(number, request.Source, to, plan.Reached(request.Source, to))))
                .Select((route, index) => options.Watched && index < MostTrails ? route with { Trail = [] } : route),
        ];
        FindRoutes();
        Pairs = Distances.Of(Network, plan.Faults, Budget);
        Cut = !bisects || plan.Kind == NetworkKind.Lssn ? null : new Bisection(Network, Budget).Find();
        var fixedRouting = plan.Settings.Get(TopologyKeys.Routing) == GraphRouting.NoWrap ? GraphRouting.NoWrap : GraphRouting.Deterministic;
        Cycle = !seeksCycle || plan.Size > Dependencies.MostProcessors
            ? null
            : Dependencies.FindCycle(Network, new RouteSearch(Network, fixedRouting, 0, Budget));
        Length = Routes.Take(MostTrails).Select(route => route.Steps).Append(1).Max();
    }

    public new GraphPlan Plan { get; }

    public GraphNetwork Network => Plan.Network;

    public GraphRoute[] Routes { get; }

    /// <summary>How many routes use each arc that any uses.</summary>
    public Dictionary<(int From, int To), int> Loads { get; } = [];

    /// <summary>Ordered pairs of working processors, by distance from 0.</summary>
    public long[] Pairs { get; }

    public Cut? Cut { get; }

    /// <summary>Links that wait for each other: none where the routing is free of deadlock, and null where the network is too large to ask.</summary>
    public List<(int From, int To)>? Cycle { get; }

    public override long Length { get; }

    /// <summary>A plan's nodes as they are drawn, with these links.</summary>
    public static ExportedGraph Drawing(GraphPlan plan, IEnumerable<(int From, int To)> links)
    {
        var network = plan.Network;
        double side = 120 * Math.Sqrt(network.Graph.Nodes);
        return new ExportedGraph(
            network.Graph.Directed,
            GraphLayout.Fit(GraphLayout.Places(plan), new Rect(0, 0, 1.4 * side, side)).Select((place, node) => new ExportedNode(
                network.NameOf(node), network.LabelOf(node), node < plan.Size ? "processor" : "switch", network.Loops?.StageOf(node), place,
                plan.Faults.Nodes.Contains(node))),
            links.Select(link => new ExportedLink(
                network.NameOf(link.From), network.NameOf(link.To), network.Loops?.LoopBetween(link.From, link.To), null,
                network.Graph.Arc(link.From, link.To) < 0 ? 1 : network.WiresOf(link.From, link.To), plan.Faults.Links.Contains(link))));
    }

    /// <summary>The routes on the busiest of an arc's parallel links.</summary>
    public int LoadOf(int from, int to) => (Loads.GetValueOrDefault((from, to)) + Network.WiresOf(from, to) - 1) / Network.WiresOf(from, to);

    protected override void Measure(RunResult result)
    {
        var graph = Network.Graph;
        int[] degrees =
        [
            .. Enumerable.Range(0, graph.Nodes)
                .Select(node => Network.Wires is { } wires ? graph[node].ToArray().Sum(end => wires(node, end)) : graph[node].Length),
        ];
        long connected = Pairs.Skip(1).Sum(), working = Plan.Faults.WorkingProcessors.Count();
        bool loopStructured = Plan.Kind == NetworkKind.Lssn;
        result.Set("switches", loopStructured ? Plan.Size / 2 : graph.Nodes > Plan.Size ? graph.Nodes - Plan.Size : Plan.Size);
        result.Set("links", loopStructured ? Plan.Size : degrees.Sum(degree => (long)degree) / (graph.Directed ? 1 : 2));
        result.Set("diameter", Pairs.Length - 1);
        result.Set("meanDistance", (double)Pairs.Select((count, distance) => count * distance).Sum() / connected);
        result.Set("lostPairs", (working * (working - 1)) - connected);
        result.Set("degreeMin", degrees.Min());
        result.Set("degreeMax", degrees.Max());
        result.Set("cost", (long)degrees.Max() * (Pairs.Length - 1));
        result.Set("bisection", Cut?.Links);
        result.Set("bisectionExact", Cut?.Exact);
        result.Set("deadlockFree", Cycle is null ? null : Cycle.Count == 0);
        if (Plan.Requests is not null)
        {
            result.Set("unrouted", Routes.Count(route => route.Path is null));
            result.Set("maxLinkLoad", Loads.Keys.Select(arc => LoadOf(arc.From, arc.To)).Append(0).Max());
        }
    }

    protected override void AddTables(RunResult result)
    {
        if (Plan.Requests is not null)
        {
            var routes = result.AddTable("routes", "request", "source", "destination", "routed", "path", "hops", "steps");
            Array.ForEach(Routes, route =>
                routes.Add(route.Request, route.Source, route.Destination, route.Path is not null, route.Path, route.Path?.Length - 1, route.Steps));
        }

        var distances = result.AddTable("distances", "distance", "pairs");
        for (int distance = 1; distance < Pairs.Length; distance++)
        {
            distances.Add(distance, Pairs[distance]);
        }

        if (Cycle is [_, ..])
        {
            var cycle = result.AddTable("dependencyCycle", "source", "destination");
            Cycle.ForEach(link => cycle.Add(link.From, link.To));
        }

        Plan.Partitions?.Report(result, stages => (stages << stages) / 2);
        if (Network.Custom is not null)
        {
            var nodes = result.AddTable("nodes", "node", "name", "label");
            Enumerable.Range(0, Network.Graph.Nodes).ToList().ForEach(node => nodes.Add(node, Network.NameOf(node), Network.LabelOf(node)));
        }
    }

    protected override ExportedGraph Drawing() => Drawing(Plan, Network.Graph.Links);

    /// <summary>The network of one partition's loops.</summary>
    private GraphNetwork Confined(Loops loops, Partition partition) => Network with
    {
        Graph = Network.Graph.Where((from, to) => Plan.Partitions![loops.LoopBetween(from, to)] == partition),
        Toward = Network.Toward is null ? null : (node, destination) => loops.Onto(node, partition.Confine(loops.LoopOf(destination))),
    };

    private void FindRoutes()
    {
        long moves = 0;
        foreach (var together in Routes.GroupBy(route => Plan.PartitionOf(route.Source)))
        {
            var network = together.Key is { } partition ? Confined(Network.Loops!, partition) : Network;
            var search = new RouteSearch(network, Plan.Settings.Get(TopologyKeys.Routing), Plan.Settings.Get(TopologyKeys.Threshold), Budget);
            var byDestination = together.ToLookup(route => route.Reached);
            foreach (var route in search.AimAt(byDestination.Select(routes => routes.Key).Order()).SelectMany(destination => byDestination[destination]))
            {
                search.Find(route, Plan.Faults);
                if ((moves += route.Steps) > MostMoves)
                {
                    throw new DesignException(
                        "The routes take more moves between them than the limit of 50 million.",
                            Plan.Settings.Span(TopologyKeys.Permutation, TopologyKeys.Routes));
                }
            }
        }

        foreach (int[] path in Routes.Select(route => route.Path ?? []))
        {
            Budget.Check();
            for (int hop = 1; hop < path.Length; hop++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(Loads, (path[hop - 1], path[hop]), out _)++;
            }
        }
    }
}
