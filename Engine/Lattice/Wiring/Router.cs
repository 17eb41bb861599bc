using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>Routes many wires at once, with prices that rise on overused data paths and switches until none is.</summary>
internal sealed class Router
{
    private const int Rounds = 300;
    private const int RerouteAllEvery = 8;

    /// <summary>After this many rounds with no fewer overused resources, the placement is given up.</summary>
    private const int Patience = 60;

    private readonly Occupancy occupancy;
    private readonly PathFinder finder;
    private readonly (int From, int To)[] nets;
    private readonly int[][] routes;
    private readonly int[][] resources;

    /// <param name="nets">Cells of PEs; the second may be <see cref="PathFinder.AnyPad"/>.</param>
    public Router(Grid grid, (int From, int To)[] nets)
    {
        this.nets = nets;
        occupancy = new Occupancy(grid);
        finder = new PathFinder(occupancy) { Pressure = 0.3 };
        routes = new int[nets.Length][];
        resources = Array.ConvertAll(nets, _ => Array.Empty<int>());
    }

    /// <summary>After a failure, the cell that was fought over most.</summary>
    public int Congested { get; private set; }

    /// <summary>Each net's cells, or null where no routing was found.</summary>
    public int[][]? Route(Budget budget)
    {
        var (fewest, improvedIn) = (int.MaxValue, 0);
        for (var round = 0; round < Rounds && round - improvedIn < Patience; round++)
        {
            if (!RerouteWhere(net => round == 0 || round % RerouteAllEvery == 1 || Array.Exists(resources[net], IsOverused), budget))
            {
                return null;
            }

            var overused = resources.SelectMany(used => used).Where(IsOverused).Distinct().ToList();
            if (overused.Count == 0)
            {
                return Shorten(budget);
            }

            overused.ForEach(resource => finder.History[resource] += 0.3f);
            finder.Pressure = Math.Min(finder.Pressure * 1.15, 200);
            Congested = occupancy.CellOf(overused.MaxBy(resource => finder.History[resource]));
            (fewest, improvedIn) = overused.Count < fewest ? (overused.Count, round) : (fewest, improvedIn);
            var hopeless = overused.Count > (nets.Length / 2) + 20;
            if (hopeless && (round > 25 || overused.Count > (2 * nets.Length) + 200))
            {
                break;
            }
        }

        return null;
    }

    private bool IsOverused(int resource) => occupancy.Room(resource) < 0;

    private bool RerouteWhere(Func<int, bool> wanted, Budget budget)
    {
        foreach (var net in Enumerable.Range(0, nets.Length).Where(wanted))
        {
            budget.Check();
            occupancy.Change(resources[net], -1);
            if (finder.Find(nets[net].From, nets[net].To) is not { } route)
            {
                Congested = nets[net].From;
                return false;
            }

            (routes[net], resources[net]) = (route, occupancy.Resources(route));
            occupancy.Change(resources[net], 1);
        }

        return true;
    }

    /// <summary>Takes out the detours that old prices left. A wire's present way stays open to it, so the routing stays legal.</summary>
    private int[][] Shorten(Budget budget)
    {
        Array.Clear(finder.History);
        finder.Pressure = 1e6;
        RerouteWhere(net => nets[net].From != nets[net].To, budget);
        return routes;
    }
}
