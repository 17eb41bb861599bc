using Latticework.Engine.Designs;

namespace Latticework.Engine.Topology;

/// <summary>Something to send. Several destinations make it a broadcast.</summary>
internal sealed record Request(int Source, int[] Destinations)
{
    public const int MostRequests = 65_536;
    public const int MostDestinations = 1 << 20;

    /// <summary>The design's requests, or null where it gives neither <c>permutation</c> nor <c>routes</c>.</summary>
    /// <param name="port">Reads a port or a processor, given the name of its key.</param>
    public static Request[]? Read(Settings settings, int size, Func<YamlValue, string, int> port) =>
        (settings.Get(TopologyKeys.Permutation), settings.Get(TopologyKeys.Routes)) switch
        {
            (null, null) => null,
            ({ } permutation, null) => Of(Permutations.Read(permutation, size, settings.Get(Key.Seed))),
            (null, { } routes) => Listed(routes, port),
            _ => throw settings.Error(TopologyKeys.Routes, "Give 'permutation' or 'routes', not both."),
        };

    public static Request[] Of(int[] permutation) =>
        [.. permutation.Index().Where(pair => pair.Item != Permutations.Idle).Select(pair => new Request(pair.Index, [pair.Item]))];

    /// <summary>Why the requests are not one-to-one, or null if they are.</summary>
    public static string? Clash(IEnumerable<Request> requests)
    {
        var (sources, destinations) = (new HashSet<int>(), new HashSet<int>());
        return requests.Select(request =>
            request.Destinations.Length > 1 ? $"{request.Source} broadcasts"
            : !sources.Add(request.Source) ? $"{request.Source} sends twice"
            : !destinations.Add(request.Destinations[0]) ? $"{request.Destinations[0]} receives twice"
            : null).FirstOrDefault(clash => clash is not null);
    }

    private static Request[] Listed(YamlValue routes, Func<YamlValue, string, int> port)
    {
        var items = routes.AsList("routes");
        if (items.Count > MostRequests)
        {
            throw routes.Error($"'routes' has {items.Count} requests, and the limit is 65,536.");
        }

        var (requests, destinations) = (new List<Request>(), 0);
        foreach (var route in items.Select(item => item.AsMap("routes").Only("routes", "from", "to")))
        {
            var to = route.Required("routes", "to");
            var targets = (to as YamlList)?.Items ?? [to];
            if (targets.Count == 0 || (destinations += targets.Count) > MostDestinations)
            {
                throw to.Error(targets.Count == 0 ? "'routes.to' is an empty list." : "'routes' has more destinations than the limit of 1,048,576.");
            }

            requests.Add(new Request(port(route.Required("routes", "from"), "routes.from"), [.. targets.Select(each => port(each, "routes.to")).Distinct()]));
        }

        return [.. requests];
    }
}
