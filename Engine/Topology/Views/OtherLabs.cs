using Latticework.Engine.Designs;
using Latticework.Engine.Topology.Graphs;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>The same network as a design of the lab that can put it under load.</summary>
internal static class OtherLabs
{
    public const string Open = "open";

    private const int MostMeshNodes = 16_384;
    private const int LongestMeshSide = 1024;

    public static IEnumerable<Control> Button(TopologyPlan plan) => DesignFor(plan) is var (lab, _)
        ? [new Control(Open, ControlKind.Action, $"Open in {lab}") { Help = "Makes a design that runs this network under load" }]
        : [];

    public static (string Lab, Design Design)? DesignFor(TopologyPlan plan)
    {
        var (lab, keys) = plan switch
        {
            StagedPlan { Kind: NetworkKind.Cube or NetworkKind.Omega or NetworkKind.IndirectCube, Network: BoxNetwork boxes } =>
                ("traffic", TrafficKeys(plan, boxes)),
            GraphPlan { Size: > MostMeshNodes } => default,
            GraphPlan { Network.Grid: { } grid } when grid.Lengths.Max() <= LongestMeshSide =>
                ("mesh", $"topology: {(grid.Wraps ? "torus" : "mesh")}\nradix: [{string.Join(", ", grid.Lengths)}]\nrouting: xy\nworkload: open\n"),
            GraphPlan { Kind: NetworkKind.Hypercube } when int.IsPow2(plan.Size) =>
                ("mesh", $"topology: hypercube\ndimensions: {int.Log2(plan.Size)}\nrouting: xy\nworkload: open\n"),
            _ => default,
        };
        return lab is null ? null : (lab, Design.FromText($"lab: {lab}\n{keys}", title: $"{Key.Word(plan.Kind)} of {plan.Size} under load"));
    }

    private static string TrafficKeys(TopologyPlan plan, BoxNetwork network)
    {
        string keys =
            $"topology: {Key.Word(plan.Kind)}\nports: {plan.Size}\nradix: {network.Radix}\n" + (network.Copies > 1 ? $"copies: {network.Copies}\n" : "");
        return plan.Requests is { } requests && requests.Length == plan.Size && Request.Clash(requests) is null
            ? $"{keys}pattern: [{string.Join(", ", requests.OrderBy(request => request.Source).Select(request => request.Destinations[0]))}]\n"
            : keys;
    }
}
