namespace Latticework.Engine.Barrier;

/// <summary>
/// The events of the code written so far (the start, each task's end, each barrier's resumption), with the least and the most time along
/// each edge. An event happens as soon as all its edges allow, and edges lead to later-made events.
/// </summary>
internal sealed class EventGraph
{
    public const int Start = 0;

    private const long NoPath = long.MinValue;

    private readonly List<(int From, long Least, long Most)> edges = [];

    /// <summary>Event v's edges are those from firstEdges[v] up to firstEdges[v + 1].</summary>
    private readonly List<int> firstEdges = [0, 0];
    private long[] ahead = [];
    private long[] lag = [];

    private int Count => firstEdges.Count - 1;

    public int Add(IEnumerable<(int From, long Least, long Most)> into)
    {
        edges.AddRange(into);
        firstEdges.Add(edges.Count);
        return Count - 1;
    }

    /// <summary>Works out how every event stands to one, for <see cref="LeadsTo"/> and <see cref="NeverFollows"/>.</summary>
    public void CompareWith(int target)
    {
        (ahead, lag) = ahead.Length < Count ? (new long[2 * Count], new long[2 * Count]) : (ahead, lag);
        Array.Fill(ahead, NoPath, 0, Count);
        ahead[target] = 0;
        for (var later = target; later > Start; later--)
        {
            for (var edge = firstEdges[later]; ahead[later] != NoPath && edge < firstEdges[later + 1]; edge++)
            {
                ahead[edges[edge].From] = Math.Max(ahead[edges[edge].From], ahead[later] + edges[edge].Least);
            }
        }

        // The most by which each event can follow the target. One that leads to it is at least its longest path, in least times, ahead.
        lag[Start] = -ahead[Start];
        for (var later = Start + 1; later < Count; later++)
        {
            var most = long.MinValue;
            for (var edge = firstEdges[later]; edge < firstEdges[later + 1]; edge++)
            {
                most = Math.Max(most, lag[edges[edge].From] + edges[edge].Most);
            }

            lag[later] = ahead[later] == NoPath ? most : Math.Min(most, -ahead[later]);
        }
    }

    public bool LeadsTo(int earlier) => ahead[earlier] != NoPath;

    /// <summary>Whether an event is no later than the target, whatever the times.</summary>
    public bool NeverFollows(int other) => lag[other] <= 0;
}
