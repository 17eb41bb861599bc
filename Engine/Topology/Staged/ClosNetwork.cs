using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>Three stages, in which every edge switch has one link to every middle switch.</summary>
internal sealed class ClosNetwork(int size, int radix, int middle) : StagedNetwork(NetworkKind.Clos, size, 3)
{
    private const int None = -1;

    public override (int Min, int Max) Paths => (middle, middle);

    public override string Blocking => middle >= (2 * radix) - 1 ? "strict" : middle >= radix ? "rearrangeable" : "blocking";

    private int EdgeSwitches => Size / radix;

    public override ColumnShape Shape(int column) => column switch
    {
        0 => new(EdgeSwitches, radix, middle),
        1 => new(middle, EdgeSwitches, EdgeSwitches),
        _ => new(EdgeSwitches, middle, radix),
    };

    public override int Follow(int column, int port) => column switch
    {
        0 => (port % middle * EdgeSwitches) + (port / middle),
        1 => (port % EdgeSwitches * middle) + (port / EdgeSwitches),
        _ => port,
    };

    public override int[] PathOf(int[] exits) => [exits[0] / middle, exits[1] / EdgeSwitches, exits[2] / radix];

    /// <summary>König's edge colouring: where no colour is free at both ends of a request, a chain of two colours is swapped to free one.</summary>
    public override Schedule Route(StagedRoute[] routes, StagedFaults faults, Budget budget, List<SetupStep>? steps = null)
    {
        int[] working = [.. Enumerable.Range(0, middle).Where(box => !faults.HasBox(1, box))];

        // A switch's slot for a colour holds the route of that colour. Input switches come first, then output switches.
        var slots = new int[2 * Size];
        var colours = new int[routes.Length];
        Array.Fill(slots, None);
        Array.Fill(colours, None);
        int SlotsOf(int route, bool output) => output ? Size + (routes[route].Reached / radix * radix) : routes[route].Source / radix * radix;
        void Mark(int route, int value) =>
            slots[SlotsOf(route, output: false) + colours[route]] = slots[SlotsOf(route, output: true) + colours[route]] = value;
        int[]? Exits(int route) => colours[route] == None ? null : ExitsOf(routes[route], working[colours[route] % working.Length]);

        var chain = new List<int>();
        foreach (int route in Enumerable.Range(0, routes.Length).Where(route => faults.Connects(routes[route].Source, routes[route].Reached)))
        {
            budget.Check();
            int wanted = slots.AsSpan(SlotsOf(route, output: false), radix).IndexOf(None);
            int spare = slots.AsSpan(SlotsOf(route, output: true), radix).IndexOf(None);
            chain.Clear();
            for (int next = slots[SlotsOf(route, output: true) + wanted]; next != None;)
            {
                chain.Add(next);
                next = chain.Count % 2 == 1 ? slots[SlotsOf(next, output: false) + spare] : slots[SlotsOf(next, output: true) + wanted];
            }

            chain.ForEach(each => Mark(each, None));
            chain.ForEach(each => colours[each] = wanted + spare - colours[each]);
            colours[route] = wanted;
            chain.Add(route);
            chain.ForEach(each => Mark(each, each));
            steps?.Add(new SetupStep(
                $"{routes[route].Source} → {routes[route].Reached} takes middle switch {working[wanted % working.Length]}"
                    + (chain.Count == 1
                        ? ", which is free at both ends."
                        : $", once a chain of {chain.Count - 1} has swapped it with {working[spare % working.Length]}."),
                [.. chain],
                [.. Enumerable.Range(0, routes.Length).Select(Exits)]));
        }

        for (int route = 0; route < routes.Length; route++)
        {
            (routes[route].Exits, routes[route].Round) = (Exits(route), colours[route] == None ? 0 : colours[route] / working.Length);
        }

        return new Schedule(this, routes);
    }

    private int[] ExitsOf(StagedRoute route, int by) => [(route.Source / radix * middle) + by, (by * EdgeSwitches) + (route.Reached / radix), route.Reached];
}
