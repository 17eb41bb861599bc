namespace Latticework.Engine.MetaState;

/// <summary>The nodes of a graph that a pane draws: all of them, or in a large one the neighbourhood of the selection.</summary>
internal sealed class GraphWindow
{
    public const int MostNodes = 300;

    private const int Neighbourhood = 30;

    private readonly Dictionary<int, int> places = [];

    public GraphWindow(int count, Func<int, IEnumerable<int>> successors, int focus)
    {
        (Focus, Count) = (focus, count);
        Nodes = count <= MostNodes ? [.. Enumerable.Range(0, count)] : Around(count, successors, focus);
        Nodes.ForEach(node => places[node] = places.Count);
    }

    public int Focus { get; }

    public int Count { get; }

    /// <summary>Rising.</summary>
    public List<int> Nodes { get; }

    /// <summary>A node's index in <see cref="Nodes"/>, or -1.</summary>
    public int PlaceOf(int node) => places.GetValueOrDefault(node, -1);

    private static List<int> Around(int count, Func<int, IEnumerable<int>> successors, int focus)
    {
        var before = Enumerable.Range(0, count).SelectMany(node => successors(node).Select(next => (node, next))).ToLookup(arc => arc.next, arc => arc.node);
        var (found, seen) = (new List<int> { focus }, new HashSet<int> { focus });
        for (int next = 0; next < found.Count && found.Count < Neighbourhood; next++)
        {
            found.AddRange(before[found[next]].Take(2).Concat(successors(found[next])).Where(seen.Add).Take(Neighbourhood - found.Count));
        }

        return [.. found.Order()];
    }
}
