using Latticework.Engine.Designs;
using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Views;

/// <summary>What the tooltips and the inspector say of routers, channels and messages.</summary>
internal sealed class Inspector(MeshRun run)
{
    private const int MostLines = 40;

    private readonly Wiring wiring = run.Fabric.Wiring;
    private readonly NetworkSettings network = run.Plan.Network;
    private readonly Contents? contents = run.Fabric is WormholeFabric fabric ? new Contents(fabric) : null;

    public ElementInfo? Describe(Hit hit) => Parts.Of(hit) switch
    {
        (Part.Router or Part.Processor, var node) when node < network.Nodes => Router((int)node, Parts.Of(hit).Part == Part.Processor),
        (Part.Link, var link) when link < wiring.RouterLinks && wiring.EndOf((int)link) >= 0 =>
            new ElementInfo($"Link {LinkName((int)link)}", [$"{Values.Rounded(run.Measurements.LinkUtilization((int)link), 3)} flits a cycle."]),
        (Part.Channel, var channel) when channel < wiring.RouterChannels && wiring.EndOf(wiring.LinkOf((int)channel)) >= 0 => new ElementInfo(
            $"Channel {ChannelName((int)channel)}", [$"{Values.Rounded(run.Measurements.Utilization((int)channel), 3)} flits a cycle.", State((int)channel)]),
        (Part.Flit, var worm) => Worm(worm),
        _ => null,
    };

    private string LinkName(int link) =>
        link < wiring.RouterLinks ? $"{wiring.NodeOf(link)} → {wiring.EndOf(link)}" : link < wiring.FirstEjection ? "injection" : "ejection";

    private string ChannelName(int channel) => wiring.LinkOf(channel) is var link && wiring.ChannelsOn(link) > 1
        ? $"{LinkName(link)}, vc {channel - wiring.FirstChannel(link)}"
        : LinkName(link);

    private string Name(int message) => $"{run.Fabric.Messages[message].Source} → {run.Fabric.Messages[message].Destination}";

    private string State(int channel)
    {
        if (run.Fabric is not WormholeFabric fabric)
        {
            return $"{((UnboundedFabric)run.Fabric).Backlog(channel, run.Tick)} flits wait.";
        }

        var awaited = contents!.Awaited(channel);
        int credits = Math.Max(0, network.Buffer - fabric.Switches.Channels[channel].Taken);
        return $"{Spelling.Count(contents.Flits(channel).Count(), "flit")}, {Spelling.Count(credits, "credit")}, "
            + (contents.Holder(channel) is { } holder ? $"held by message {Name(holder)}" : "free")
            + (awaited is [var first, ..] ? $"; its head waits for {ChannelName(first)}." : ".");
    }

    private ElementInfo Router(int node, bool processor)
    {
        var (grid, measured) = (network.Grid, run.Measurements);
        var inputs = Enumerable.Range(0, wiring.FirstEjection).Where(link => wiring.EndOf(link) == node)
            .SelectMany(link => Enumerable.Range(wiring.FirstChannel(link), wiring.ChannelsOn(link)));
        string Rate(long flits) => Values.Rounded((double)flits / Math.Max(1, measured.Measured.Cycles), 3);
        (bool Shown, string Text)[] lines =
        [
            (run.Plan.Simulates, $"Sends {Rate(measured.Sent[node])} flits a cycle, and receives {Rate(measured.Received[node])}."),
            (run.Plan is { Simulates: true, Workload.Kind: WorkloadKind.Closed },
                $"Busy in {Values.Rounded(100 * measured.Efficiency(node), 3)}% of the cycles."),
            (run.Prediction is { Converged: true }, $"The model gives {Values.Rounded(100 * run.Prediction?.EfficiencyOf(node), 3)}%."),
            (processor && run.Plan.Workload.Trace is null, "Click to make it the hot spot."),
            (true, "Drag to another node to send it a message."),
        ];
        string place = string.Join(", ", Enumerable.Range(0, grid.Dimensions).Select(dimension => grid.Coordinate(node, dimension)));
        return new ElementInfo($"{(processor ? "Node" : "Router")} {node} at ({place})", [.. lines.Where(line => line.Shown).Select(line => line.Text)])
        {
            Details = [.. inputs.Take(MostLines).Select(channel => $"{ChannelName(channel)}: {State(channel)}")],
            Actions = run.Plan.Workload.Trace is null ? [new Control(MeshGestures.MakeHot, ControlKind.Action, "Hot spot", $"{node}")] : [],
        };
    }

    private ElementInfo? Worm(long worm)
    {
        int number = Journal.NumberOf(worm);
        if (number >= run.Fabric.Messages.Bound || Journal.WormOf(number, run.Fabric.Messages[number]) != worm)
        {
            return null;
        }

        var message = run.Fabric.Messages[number];
        var path = MeshPlots.PathOf(run, worm).Where(channel => channel < wiring.RouterChannels).Select(channel => wiring.EndOf(wiring.LinkOf(channel)));
        return new ElementInfo(
            $"Message {Name(number)}",
            [
                $"{Spelling.Count(message.Length, "flit")}, created in cycle {message.Created}.",
                $"Its head has been sent to {string.Join(", ", path.Prepend(message.Source))}.",
            ]);
    }
}
