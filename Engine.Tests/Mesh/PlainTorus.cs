using Latticework.Engine.Mesh;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Tests.Mesh;

/// <summary>
/// The rules of one cycle, written for clarity and sharing nothing with the kernel: every flit is an object, and every link is visited in
/// every cycle. It runs a one-way 2-D torus with Dally and Seitz's two channels, where only a tie between heads or a loop of questions
/// is left to chance.
/// </summary>
internal sealed class PlainTorus(int radix, int depth, Delays delays, bool perPort, bool whenEmpty)
{
    private readonly Dictionary<(int Node, string Way), Link> links = [];
    private readonly Dictionary<Link, Lane?> picks = [];
    private readonly HashSet<Link> asked = [];
    private long now;

    /// <summary>The rules left something open, so another simulator may rightly differ.</summary>
    public bool WasAmbiguous { get; private set; }

    public long[] Latencies(TraceLine[] trace)
    {
        var latencies = new long[trace.Length];
        var sources = Enumerable.Range(0, radix * radix).Select(node => new Lane(null, node)).ToList();
        for (; latencies.Contains(0); now++)
        {
            foreach (var (index, line) in trace.Index().Where(each => each.Item.Cycle == now))
            {
                sources[line.Source].Flits.AddRange(Enumerable.Range(0, line.Length).Select(flit => new Flit(index, flit == line.Length - 1, now)));
            }

            Allocate([.. sources.Concat(links.Values.SelectMany(link => link.Lanes))], trace);
            foreach (var (from, to) in Choose())
            {
                var flit = from.Flits[0];
                from.Flits.RemoveAt(0);
                from.Credits.Add(now + delays.Credit);
                to.Link!.Last = Array.IndexOf(to.Link.Lanes, to);
                if (to.Link.Way != "out")
                {
                    to.Flits.Add(flit with { Arrives = now + (from.Link is null ? delays.Inject : delays.Switch + delays.Link) });
                }
                else if (flit.IsTail)
                {
                    latencies[flit.Message] = now + delays.Switch + 1 - trace[flit.Message].Cycle;
                }

                if (flit.IsTail)
                {
                    (to.Holder, from.Out, from.Cleared) = (null, null, now + 1);
                }
            }
        }

        return latencies;
    }

    private int Taken(Lane lane) => lane.Flits.Count + lane.Credits.Count(free => free > now);

    private void Allocate(List<Lane> lanes, TraceLine[] trace)
    {
        var asking = lanes.Where(lane => lane.Out is null && lane.Flits.Count > 0)
            .Select(lane => (Lane: lane, Since: Math.Max(lane.Cleared, lane.Flits[0].Arrives), Wants: Wanted(lane, trace[lane.Flits[0].Message].Destination)))
            .Where(head => head.Since + (head.Lane.Link is null ? 0 : delays.Route) <= now)
            .OrderBy(head => head.Since)
            .ToList();
        WasAmbiguous |= asking.DistinctBy(head => (head.Since, head.Wants)).Count() < asking.Count;
        foreach (var (lane, _, wanted) in asking.Where(head => head.Wants.Holder is null && !(whenEmpty && Taken(head.Wants) > 0)))
        {
            (wanted.Holder, lane.Out, lane.Starts) = (lane, wanted, now + (lane.Link is null ? 0 : delays.Allocate));
        }
    }

    private Lane Wanted(Lane lane, int destination)
    {
        var (x, y, toX, toY) = (lane.Node % radix, lane.Node / radix, destination % radix, destination / radix);
        var (way, next, high) = lane.Link is null ? ("in", lane.Node, false)
            : y != toY ? ("y", x + (radix * ((y + radix - 1) % radix)), toY > y)
            : x != toX ? ("x", ((x + radix - 1) % radix) + (radix * y), toX > x)
            : ("out", lane.Node, false);
        links.TryAdd((lane.Node, way), new Link(way, next));
        return links[(lane.Node, way)].Lanes[high ? 1 : 0];
    }

    private List<(Lane From, Lane To)> Choose()
    {
        picks.Clear();
        asked.Clear();
        var moves = links.Values.Select(Pick).OfType<Lane>().Select(to => (From: to.Holder!, To: to)).ToList();
        foreach (var rivals in moves.Where(move => perPort && move.From.Link is not null).GroupBy(move => move.From.Link!).ToList())
        {
            var kept = rivals.MinBy(move => Array.IndexOf(rivals.Key.Lanes, move.From) == rivals.Key.LastInput).From;
            rivals.Key.LastInput = Array.IndexOf(rivals.Key.Lanes, kept);
            moves.RemoveAll(move => move.From.Link == rivals.Key && move.From != kept);
        }

        return moves;
    }

    private Lane? Pick(Link link)
    {
        if (!asked.Add(link))
        {
            WasAmbiguous |= !picks.ContainsKey(link);
            return picks.GetValueOrDefault(link);
        }

        bool IsReady(Lane? lane) => lane is { Out: not null, Flits: [var front, ..] } && front.Arrives <= now && lane.Starts <= now;
        bool HasRoom(Lane lane) => Taken(lane) < depth || (delays.Credit == 0 && IsReady(lane) && Pick(lane.Out!.Link!) == lane.Out);
        return picks[link] = link.Lanes.OrderBy(lane => lane == link.Lanes[link.Last]).FirstOrDefault(lane => IsReady(lane.Holder) && HasRoom(lane));
    }

    private sealed record Flit(int Message, bool IsTail, long Arrives);

    /// <summary>A virtual channel with its buffer or, without a link, a source's queue.</summary>
    private sealed class Lane(Link? link, int node)
    {
        public Link? Link => link;

        public int Node => node;

        public List<Flit> Flits { get; } = [];

        public List<long> Credits { get; } = [];

        public Lane? Holder { get; set; }

        public Lane? Out { get; set; }

        public long Starts { get; set; }

        public long Cleared { get; set; }
    }

    private sealed class Link
    {
        public Link(string way, int next) => (Way, Lanes) = (way, [new Lane(this, next), new Lane(this, next)]);

        public string Way { get; }

        public Lane[] Lanes { get; }

        public int Last { get; set; } = 1;

        public int LastInput { get; set; } = 1;
    }
}
