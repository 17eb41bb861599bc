using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Mesh.Models;

/// <summary>
/// The flits a cycle on every link if each node offers one, under an ordered routing. Any minimal routing has the same mean distance.
/// The even part of the traffic has a closed form, so only the extras are walked.
/// </summary>
internal sealed class ChannelLoads
{
    private readonly Routes routes;
    private readonly double[] loads;

    public ChannelLoads(Routes routes, Destinations destinations)
    {
        (this.routes, loads) = (routes, new double[routes.Wiring.Links]);
        var wiring = routes.Wiring;
        for (int link = 0; link < wiring.RouterLinks; link++)
        {
            loads[link] = wiring.EndOf(link) < 0 ? 0 : destinations.Even * PairsOn(link);
        }

        double sent = 0, hops = 0;
        for (int node = 0; node < routes.Network.Nodes; node++)
        {
            double offered = destinations.Even * destinations.Candidates;
            loads[wiring.Ejection(node)] += offered;
            offered += destinations.HasExtras ? AddExtras(node, destinations) : 0;
            loads[wiring.Injection(node)] = routes.Network.Injection == Injection.Single ? offered : 0;
            sent += offered;
        }

        for (int link = 0; link < loads.Length; link++)
        {
            hops += link < wiring.RouterLinks ? loads[link] : 0;
            Busiest = Math.Max(Busiest, loads[link]);
        }

        MeanDistance = hops / sent;
    }

    public double MeanDistance { get; }

    public double Busiest { get; }

    /// <summary>How many of all the pairs of nodes use a link, those with a tie counting a half.</summary>
    private double PairsOn(int link)
    {
        var (grid, dimension) = (routes.Network.Grid, routes.Wiring.DimensionOf(link));
        double length = grid.Length(dimension);
        double below = grid.Coordinate(routes.Wiring.NodeOf(link), dimension) + (routes.Wiring.StepOf(link) > 0 ? 1 : 0);
        double inOneRow = !grid.Wraps ? below * (length - below) : routes.Network.OneWay ? length * (length - 1) / 2 : ((length * length) - (length % 2)) / 8;
        return inOneRow * grid.Nodes / length;
    }

    private double AddExtras(int source, Destinations destinations)
    {
        double total = 0;
        foreach (var (destination, share) in destinations.Extras(source))
        {
            for (int node = source; node != destination;)
            {
                int dimension = routes.NextDimension(node, destination);
                int offset = routes.Offset(node, destination, dimension);
                bool tie = routes.IsTie(offset, dimension);
                if (tie)
                {
                    Walk(node, dimension, -offset, share / 2);
                }

                node = Walk(node, dimension, offset, tie ? share / 2 : share);
            }

            loads[routes.Wiring.Ejection(destination)] += share;
            total += share;
        }

        return total;
    }

    private int Walk(int node, int dimension, int offset, double share)
    {
        for (int hop = 0; hop < Math.Abs(offset); hop++)
        {
            int link = routes.Wiring.Link(node, dimension, down: offset < 0);
            loads[link] += share;
            node = routes.Wiring.EndOf(link);
        }

        return node;
    }
}
