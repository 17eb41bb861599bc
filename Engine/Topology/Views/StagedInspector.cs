using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>Tooltips for the parts of a staged network. In an exercise they give nothing away.</summary>
internal sealed class StagedInspector(StagedRun run, StagedDisplay display)
{
    private const int MostListed = 8;

    private readonly StagedNetwork network = run.Network;

    /// <summary>An element outlasts edits, so the network may no longer have it.</summary>
    public static bool Has(StagedNetwork network, (Part Part, int First, int Second) element) => element switch
    {
        (Part.Input or Part.Output, var port, _) => port < network.Size,
        (Part.Box, var box, var column) => column < network.Columns && box < network.Shape(column).Boxes,
        (Part.Wire, var port, var column) => column < network.Columns && port < network.Shape(column).Boxes * network.Shape(column).Outputs,
        _ => false,
    };

    public ElementInfo? Describe(Hit hit) => Parts.Of(hit) switch
    {
        (Part.LostPairs, _, _) => new ElementInfo("Lost pairs", [$"{run.Plan.Faults.LostPairs} pairs of an input (row) and an output (column) have no path."]),
        var element when !Has(network, element) => null,
        (Part.Input, var port, _) =>
            new ElementInfo($"Input {port}", [.. Routes(route => route.Source == port), "Drag to an output to send there. Shift adds to a broadcast."]),
        (Part.Output, var port, _) => new ElementInfo($"Output {port}", [.. Routes(route => route.Reached == port)]),
        (Part.Box, var box, var column) => Box(column, box),
        (_, var port, var column) => new ElementInfo(
            $"Link {network.LinkName(column, port)} out of stage {network.StageOf(column)}",
            run.Plan.Faults.HasLink(column, port) ? ["Faulty."] : [.. Routes(route => route.Exits?[column] == port).DefaultIfEmpty("Idle.")]),
    };

    private ElementInfo Box(int column, int box)
    {
        var shape = network.Shape(column);
        var through = display.Routes.Where(route => route.Exits![column] / shape.Outputs == box).ToList();
        int connections = through.Aggregate(0, (bits, route) =>
            bits | (1 << ((2 * (network.Entry(route.Source, route.Exits!, column) % 2)) + (route.Exits![column] % 2))));
        bool settable = network.Kind.IsTagged() && shape.Inputs == 2;
        string state = run.Plan.Faults.HasBox(column, box) ? "Faulty."
            : run.Plan.Faults.IsBypassed(column) ? "Bypassed."
            : settable && through.Count > 0 && display.Pass > 0 && !run.Plan.IsExercise ? $"Set to {StagedReport.StateOf(connections)}."
            : $"{shape.Inputs}×{shape.Outputs}.";
        return new ElementInfo(
            $"Box {network.BoxName(column, box)} of stage {network.StageOf(column)}",
            [state + (settable ? " Click to change it over." : ""), .. Routes(route => route.Exits?[column] / shape.Outputs == box)]);
    }

    private IEnumerable<string> Routes(Func<StagedRoute, bool> wanted) =>
        (run.Plan.IsExercise ? [] : run.Schedule?.Routes ?? []).Where(wanted).Take(MostListed).Select(route =>
            $"Request {route.Request}: {route.Source} → {route.Reached}, "
            + (route.Exits is { } exits ? $"by {Values.Exact(network.PathOf(exits))} in pass {run.Schedule!.PassOf(route)}." : "without a path."));
}
