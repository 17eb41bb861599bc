using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Models;

/// <summary>A channel of a path, with all that follows it. Paths to one destination that have merged share their legs.</summary>
/// <param name="Next">The leg after it, which comes earlier in the list; −1 for the ejection link.</param>
/// <param name="Turn">From this channel into the next.</param>
/// <param name="Depth">How many channels follow.</param>
internal readonly record struct Leg(int Channel, int Next, int Turn, int Depth);

/// <summary>
/// One way from a source to a destination. It carries the source's requests, and the replies to the destination's. Each of the two has
/// a weight, and a <i>stake</i>: its owner's place on the injection link.
/// </summary>
/// <param name="Leg">The injection link's.</param>
internal readonly record struct Path(int Leg, int Source, int RequestStake, int ReplyStake, double RequestWeight, double ReplyWeight);

/// <summary>All the paths to one destination.</summary>
internal sealed record Inflow(int Destination, Leg[] Legs, Path[] Paths);

/// <summary>The flows of the mean value analysis: every path that the traffic takes, and the turns and stakes that they make.</summary>
internal sealed class Flows
{
    private readonly Routes routes;
    private readonly Dictionary<long, int> turnNumbers = [];
    private readonly List<Leg> legs = [];

    /// <summary>By node, the first legs of its ways to the destination in hand, each with its share.</summary>
    private readonly List<(int Leg, double Share)>?[] onward;

    /// <param name="shares">F, by source and destination.</param>
    public Flows(Routes routes, double[][] shares, Budget budget)
    {
        (this.routes, onward) = (routes, new List<(int, double)>?[shares.Length]);
        for (int link = routes.Wiring.RouterLinks; link < routes.Wiring.FirstEjection; link++)
        {
            Stakes.Add((link - routes.Wiring.RouterLinks, routes.Wiring.NodeOf(link)));
        }

        for (int destination = 0; destination < shares.Length; destination++)
        {
            budget.Check();
            Inflows.Add(Into(destination, shares));
        }
    }

    public List<Inflow> Inflows { get; } = [];

    public List<(int From, int Into)> Turns { get; } = [];

    /// <summary>Each owner of flows on each injection link, which count from 0 here. The first stakes are those of the links' own nodes.</summary>
    public List<(int Link, int Owner)> Stakes { get; } = [];

    private Inflow Into(int destination, double[][] shares)
    {
        var (wiring, paths) = (routes.Wiring, new List<Path>());
        legs.Clear();
        Array.Clear(onward);
        legs.Add(new Leg(wiring.FirstChannel(wiring.Ejection(destination)), Next: -1, Turn: -1, Depth: 0));
        onward[destination] = [(0, 1)];
        for (int source = 0; source < shares.Length; source++)
        {
            var (asked, answered) = (shares[source][destination], shares[destination][source]);
            foreach (var (first, share) in asked + answered > 0 ? Onward(source, destination) : [])
            {
                // With the model's routers, a channel's place among its node's is also that of its own injection link.
                int own = legs[first].Channel - wiring.FirstChannel(wiring.Link(source, 0, down: false));
                int link = wiring.Injection(source, routes.Network.Injection == Injection.Single ? 0 : own);
                if (Stakes[^1] != (link - wiring.RouterLinks, destination))
                {
                    Stakes.Add((link - wiring.RouterLinks, destination));
                }

                paths.Add(
                    new Path(Prepend(wiring.FirstChannel(link), first), source, link - wiring.RouterLinks, Stakes.Count - 1, share * asked, share * answered));
            }
        }

        return new Inflow(destination, [.. legs], [.. paths]);
    }

    private List<(int Leg, double Share)> Onward(int node, int destination)
    {
        if (onward[node] is { } known)
        {
            return known;
        }

        int dimension = routes.NextDimension(node, destination);
        int offset = routes.Offset(node, destination, dimension);
        bool[] directions = routes.IsTie(offset, dimension) ? [false, true] : [offset < 0];
        var ways = new List<(int Leg, double Share)>();
        foreach (bool down in directions)
        {
            int link = routes.Wiring.Link(node, dimension, down);
            int channel = routes.Wiring.FirstChannel(link) + routes.ClassOf(node, new Message { Destination = (ushort)destination }, dimension);
            foreach (var (next, share) in Onward(routes.Wiring.EndOf(link), destination))
            {
                ways.Add((Prepend(channel, next), share / directions.Length));
            }
        }

        return onward[node] = ways;
    }

    private int Prepend(int channel, int next)
    {
        long turn = ((long)channel * routes.Wiring.Channels) + legs[next].Channel;
        if (turnNumbers.TryAdd(turn, Turns.Count))
        {
            Turns.Add((channel, legs[next].Channel));
        }

        legs.Add(new Leg(channel, next, turnNumbers[turn], legs[next].Depth + 1));
        return legs.Count - 1;
    }
}
