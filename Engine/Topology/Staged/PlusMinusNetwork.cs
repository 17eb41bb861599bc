using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>The ADM, IADM and gamma networks. A node is a box whose ports 0, 1 and 2 lead to the nodes 2^i less, the same, and 2^i more.</summary>
internal sealed class PlusMinusNetwork(NetworkKind kind, int bits) : StagedNetwork(kind, 1 << bits, bits + 1)
{
    public override int Stages => bits;

    /// <summary>A pair has a path for each way to write its difference with the digits −1, 0 and 1.</summary>
    public override (int Min, int Max) Paths
    {
        get
        {
            int[] ways = [1];
            while (ways.Length < Size)
            {
                int[] halved = ways;
                ways = [.. Enumerable.Range(0, 2 * halved.Length).Select(gap => halved[gap / 2] + (gap % 2 * halved[(gap + 1) / 2 % halved.Length]))];
            }

            return (ways.Min(), ways.Max());
        }
    }

    public override string? Blocking => null;

    public override ColumnShape Shape(int column) => new(Size, 3, 3);

    /// <summary>The output column counts as stage n.</summary>
    public override int StageOf(int column) => Kind == NetworkKind.Adm && column < bits ? bits - 1 - column : column;

    public override int Follow(int column, int port) =>
        column < 0 ? (3 * port) + 1
        : column < bits ? (3 * NodeAfter(column, port)) + 2 - (port % 3)
        : port % 3 == 1 ? port / 3
        : Nowhere;

    /// <summary>In a gamma network a route holds links, and in the others the nodes that they lead to.</summary>
    public override int LinkName(int column, int port) => column == bits ? port / 3 : Kind == NetworkKind.Gamma ? port : NodeAfter(column, port);

    public override int[] PathOf(int[] exits) => [.. exits.Skip(1).Select(port => port / 3)];

    public override Schedule Route(StagedRoute[] routes, StagedFaults faults, Budget budget, List<SetupStep>? steps = null)
    {
        var search = new PlusMinusSearch(this, Array.FindAll(routes, route => faults.Connects(route.Source, route.Reached)), faults, budget);
        bool? passable = search.TryOnePass();
        if (passable != true)
        {
            search.FirstFit();
        }

        var schedule = new Schedule(this, routes);
        return schedule with { Unsettled = passable is null && schedule.Passes > 1, Shortest = schedule.Passes <= (passable is null ? 1 : 2) };
    }

    private int NodeAfter(int column, int port) => ((port / 3) + (((port % 3) - 1) << StageOf(column))) & (Size - 1);
}
