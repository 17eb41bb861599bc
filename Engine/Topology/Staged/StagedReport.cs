using System.Numerics;

namespace Latticework.Engine.Topology.Staged;

/// <summary>The metrics and tables of a staged network.</summary>
internal sealed class StagedReport(StagedRun run, RunResult result)
{
    private const int MostPortsForCrossings = 256;
    private const int MostPortsRelabelled = 1024;
    private const int MostPortsForSettings = 4096;

    private readonly StagedNetwork network = run.Network;

    /// <summary>A 2×2 box's state, from a bit for each connection in use: bit 2·input + output.</summary>
    public static string StateOf(int connections) => connections switch
    {
        0b0011 => "upper-broadcast",
        0b1100 => "lower-broadcast",
        _ => (connections & 0b0110) == 0 ? "straight" : "exchange",
    };

    /// <summary>The mask and tag of a broadcast, or null where its destinations are no subcube.</summary>
    public static (int Mask, int Tag)? BroadcastTag(IEnumerable<StagedRoute> routes)
    {
        var first = routes.First();
        int mask = routes.Aggregate(0, (bits, route) => bits | (route.Reached ^ first.Reached));
        return routes.DistinctBy(route => route.Reached).Count() == 1 << BitOperations.PopCount((uint)mask)
            ? (mask, (first.Source ^ first.Reached) & ~mask)
            : null;
    }

    public void Measure()
    {
        var shapes = Enumerable.Range(0, network.Columns).Select(network.Shape).ToList();
        long wires = network.Dilation * network.Copies;
        result.Set("stages", network.Stages);
        result.Set("switches", shapes.Sum(shape => shape.Boxes) * network.Copies);
        result.Set("links", shapes.SkipLast(1).Sum(shape => wires * shape.Boxes * shape.Outputs));
        result.Set("diameter", network.Stages);
        result.Set("meanDistance", network.Stages);
        result.Set("lostPairs", run.Plan.Faults.LostPairs);
        result.Set("pathsMin", network.Paths.Min);
        result.Set("pathsMax", network.Paths.Max);
        long crosspoints = shapes.Sum(shape => wires * network.Dilation * shape.Boxes * shape.Inputs * shape.Outputs);
        result.Set("crosspoints", network.Kind.IsPlusMinus() ? null : crosspoints);
        result.Set("blocking", network.Blocking);
        result.Set("crossings", network.Kind.IsTagged() && network.Size <= MostPortsForCrossings ? Crossings() : null);
        if (network.Kind == NetworkKind.ExtraStageCube)
        {
            result.Set("extraStageEnabled", !run.Plan.Faults.IsBypassed(0));
            result.Set("lastStageEnabled", !run.Plan.Faults.IsBypassed(network.Columns - 1));
        }

        if (run.Schedule is { } schedule)
        {
            Measure(schedule);
        }

        Array.ForEach(run.Survey, count => result.Set(count.Metric, count.Count));
    }

    public void AddTables()
    {
        if (run.Schedule is { } schedule)
        {
            AddRoutes(schedule);
            var conflicts = result.AddTable("conflicts", "stage", "link", "requests");
            run.Conflicts.FindAll(each => each.Column >= 0).ForEach(each => conflicts.Add(network.StageOf(each.Column), each.Link, each.Requests));
            if (network is BoxNetwork { Radix: 2 })
            {
                AddSettings(schedule);
                AddBroadcasts(schedule);
            }
        }

        if (run.Stops is { } stops)
        {
            AddByPort(result.AddTable("recirculation", "source", "stops"), port => [port, Array.ConvertAll(stops, labels => labels[port])]);
        }

        run.Plan.Partitions?.Report(result, freeBits => 1 << freeBits);
        if (network.Kind.IsCubeFamily() && network.Size <= MostPortsRelabelled)
        {
            var (inputs, outputs, links) = Relabelling.Of((BoxNetwork)network);
            var table = result.AddTable("relabel", "label", "input", "output", "links");
            AddByPort(table, label => [label, inputs[label], outputs[label], Array.ConvertAll(links, column => column[label])]);
        }
    }

    private void Measure(Schedule schedule)
    {
        result.Set("unrouted", schedule.Unrouted);
        result.Set("maxLinkLoad", run.MaxLoad);
        result.Set("passable", schedule.Passable);
        result.Set("passes", schedule.Passes);
        result.Set("passesExact", schedule.Shortest);
        result.Set("conflicts", run.Conflicts.Count(conflict => conflict.Column >= 0));
        result.Set("recirculatedPasses", run.Stops?.Length - 1);
        if (run.HandRoutes is { } byHand)
        {
            result.Set("handPermutation", Permutations.ToCycles(Array.ConvertAll(byHand, route => route.Reached)));
            result.Set("handArrived", run.Plan.Requests is null ? null : schedule.Routes.Count(run.Arrives));
        }

        if (schedule.Passable is null)
        {
            result.Diagnostics.Add(Diagnostic.Warning(
                "A bounded search did not settle whether one pass is enough, so 'passable' is left out.",
                run.Plan.Settings.Span(TopologyKeys.Permutation, TopologyKeys.Routes)));
        }
    }

    private int Crossings() => Enumerable.Range(-1, network.Columns + 1).Sum(column =>
    {
        int[] ends = [.. Enumerable.Range(0, network.Size).Select(port => network.Follow(column, port))];
        return ends.Select((end, port) => ends.Take(port).Count(above => above > end)).Sum();
    });

    private void AddByPort(Table table, Func<int, object?[]> row)
    {
        for (int port = 0; port < network.Size; port++)
        {
            table.Add(row(port));
        }
    }

    private void AddRoutes(Schedule schedule)
    {
        var tagged = network.Kind.IsTagged() ? (BoxNetwork)network : null;
        var table = result.AddTable("routes", "request", "source", "destination", "routed", "path", "reached", "inPass", "destinationTag", "xorTag");
        foreach (var route in schedule.Routes)
        {
            table.Add(route.Exits is { } exits
                ? [route.Request, route.Source, route.Destination, true, network.PathOf(exits), route.Reached, schedule.PassOf(route),
                    tagged?.DestinationTag(exits), tagged?.Radix == 2 ? tagged.XorTag(route.Source, exits) : null]
                : [route.Request, route.Source, route.Destination, false, null, null, null, null, null]);
        }
    }

    /// <summary>A dilated box has more than two inputs, and so none of the four states.</summary>
    private void AddSettings(Schedule schedule)
    {
        if (network.Size > MostPortsForSettings || network.Dilation > 1)
        {
            return;
        }

        var boxes = new Dictionary<(int Round, int Column, int Box), int>();
        foreach (var route in schedule.Routes)
        {
            foreach (var (column, exit) in (route.Exits ?? []).Index())
            {
                var box = (route.Round, column, exit / 2);
                boxes[box] = boxes.GetValueOrDefault(box) | (1 << ((2 * (network.Entry(route.Source, route.Exits!, column) % 2)) + (exit % 2)));
            }
        }

        var table = result.AddTable("settings", "inPass", "stage", "box", "state", "copy");
        foreach (var ((round, column, box), connections) in boxes.OrderBy(each => each.Key))
        {
            int? copy = network.Copies > 1 ? round % network.Copies : null;
            table.Add((round / network.Copies) + 1, network.StageOf(column), network.BoxName(column, box), StateOf(connections), copy);
        }
    }

    private void AddBroadcasts(Schedule schedule)
    {
        var table = result.AddTable("broadcasts", "request", "taggable", "mask", "tag");
        foreach (var routes in schedule.Routes.GroupBy(route => route.Request).Where(routes => routes.Count() > 1))
        {
            var tag = BroadcastTag(routes);
            table.Add(routes.Key, tag is not null, tag?.Mask, tag?.Tag);
        }
    }
}
