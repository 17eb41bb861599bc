using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Views;

/// <summary>The edits of the YAML that gestures make in staged and graph networks alike.</summary>
internal static class Edits
{
    /// <summary>
    /// Sends a source to a destination. A permutation stays one, by a swap. Among routes it replaces the source's own, or takes away
    /// the very same one.
    /// </summary>
    public static void Send(this Reaction reaction, TopologyPlan plan, int source, int destination, bool broadcast, bool oneToOne)
    {
        var requests = plan.Requests ?? [];
        int[] old = [.. requests.Where(request => request.Source == source).SelectMany(request => request.Destinations)];
        if (plan.Settings.Has(TopologyKeys.Permutation) && !broadcast)
        {
            var sent = requests.ToDictionary(
                request => request.Source, request => request.Destinations is [var to] && to == destination ? old : request.Destinations);
            sent[source] = [destination];
            var list = Enumerable.Range(0, plan.Size).Select(port => sent.GetValueOrDefault(port) is [var to] ? $"{to}" : "null");
            reaction.Set(TopologyKeys.Permutation.Name, $"[{string.Join(", ", list)}]");
            return;
        }

        int[] wanted = old.Contains(destination) ? [.. old.Where(each => each != destination)] : broadcast ? [.. old, destination] : [destination];
        string Written(Request request) => $"{{from: {plan.Written(request.Source)}, to: "
            + (request.Destinations is [var only] ? $"{plan.Written(only)}}}" : $"[{string.Join(", ", request.Destinations.Select(plan.Written))}]}}");
        var kept = requests.Where(request => request.Source != source && !(oneToOne && request.Destinations.Contains(destination)));
        reaction.SetList(TopologyKeys.Routes, kept.Append(new Request(source, wanted)).Where(request => request.Destinations.Length > 0).Select(Written));
    }

    /// <summary>Writes a list, or takes its key away if it is empty.</summary>
    public static void SetList(this Reaction reaction, Key key, IEnumerable<string> items) =>
        reaction.Set(key.Name, string.Join(", ", items) is { Length: > 0 } list ? $"[{list}]" : null);

    /// <summary>The items with this one added or, if it is among them, taken away.</summary>
    public static IEnumerable<T> Toggled<T>(this IEnumerable<T> items, T item) => items.Contains(item) ? items.Except([item]) : items.Append(item);
}
