namespace Latticework.Engine.Topology.Staged;

/// <summary>One request's way to one of its destinations.</summary>
/// <param name="Reached">The destination, unless a partition confines the request.</param>
internal sealed record StagedRoute(int Request, int Source, int Destination, int Reached)
{
    /// <summary>The port by which it leaves each column, or null if faults leave it no path.</summary>
    public int[]? Exits { get; set; }

    /// <summary>From 0. Copies of a network carry that many consecutive rounds in one pass.</summary>
    public int Round { get; set; }

    public static StagedRoute[] Of(int[] permutation) =>
        [.. permutation.Select((destination, source) => new StagedRoute(source, source, destination, destination))];
}

/// <summary>A link, or in column −1 an input, that more requests want than it can carry at once.</summary>
internal sealed record Conflict(int Column, int Link, int[] Requests);

/// <summary>A moment in the search for paths.</summary>
/// <param name="Lit">The routes that this step is about.</param>
/// <param name="Exits">Of every route so far, with <see cref="StagedNetwork.Nowhere"/> for what is still open.</param>
internal sealed record SetupStep(string Caption, int[] Lit, int[]?[] Exits);

/// <summary>Routes with their paths and rounds.</summary>
internal sealed record Schedule(StagedNetwork Network, StagedRoute[] Routes)
{
    /// <summary>No schedule has fewer passes.</summary>
    public bool Shortest { get; init; } = true;

    /// <summary>The search for a single pass gave up, and so one may still exist.</summary>
    public bool Unsettled { get; init; }

    public int Passes { get; } = Routes.Max(route => route.Exits is null ? null : (int?)route.Round) is { } last ? (last / Network.Copies) + 1 : 0;

    public int Unrouted { get; } = Routes.Count(route => route.Exits is null);

    public bool? Passable => Unsettled && Unrouted == 0 ? null : Passes <= 1 && Unrouted == 0;

    /// <summary>From 1.</summary>
    public int PassOf(StagedRoute route) => (route.Round / Network.Copies) + 1;

    /// <summary>The overloaded inputs and links, by column and then label, and the most requests on any one.</summary>
    public static (List<Conflict> Conflicts, int MaxLoad) Contention(StagedNetwork network, StagedRoute[] routes)
    {
        var (conflicts, maxLoad) = (new List<Conflict>(), 0);
        var routed = Array.FindAll(routes, route => route.Exits is not null);
        var claims = new long[routed.Length];
        var requests = new List<int>();
        for (int column = -1; column < network.Columns; column++)
        {
            for (int index = 0; index < routed.Length; index++)
            {
                long link = column < 0 ? routed[index].Source : network.LinkName(column, routed[index].Exits![column]);
                claims[index] = (link << 32) + routed[index].Request;
            }

            Array.Sort(claims);
            for (int index = 0; index < claims.Length; index++)
            {
                if (index == 0 || claims[index] != claims[index - 1])
                {
                    requests.Add((int)claims[index]);
                }

                if (index + 1 == claims.Length || claims[index + 1] >> 32 != claims[index] >> 32)
                {
                    maxLoad = Math.Max(maxLoad, requests.Count);
                    if (requests.Count > network.Dilation)
                    {
                        conflicts.Add(new Conflict(column, (int)(claims[index] >> 32), [.. requests]));
                    }

                    requests.Clear();
                }
            }
        }

        return (conflicts, maxLoad);
    }
}
