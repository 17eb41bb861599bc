using System.Runtime.InteropServices;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>What decides where the second symbol of a pair goes.</summary>
internal enum AlignmentRule
{
    Centres,
    Origins,
    CentreLines,

    /// <summary>Bottoms flush, or left sides.</summary>
    LowEdges,

    /// <summary>Tops flush, or right sides.</summary>
    HighEdges,
    Crossings,
    Points,
    PointOnCentre,
}

/// <summary>One of the thirteen alignments (Beckett, "Operators").</summary>
/// <param name="Side">The side of the first symbol against which the second goes, if it goes against one.</param>
internal sealed record Alignment(string Name, AlignmentRule Rule, Side? Side, string Help)
{
    public static readonly IReadOnlyList<Alignment> All =
    [
        new("cc", AlignmentRule.Centres, null, "centre on centre"),
        new("oo", AlignmentRule.Origins, null, "origin on origin"),
        new("cx", AlignmentRule.CentreLines, Layout.Side.Right, "beside the first, with their centres level"),
        new("cy", AlignmentRule.CentreLines, Layout.Side.Top, "above the first, with their centres in line"),
        new("bb", AlignmentRule.LowEdges, Layout.Side.Right, "beside the first, bottoms flush"),
        new("tt", AlignmentRule.HighEdges, Layout.Side.Right, "beside the first, tops flush"),
        new("ll", AlignmentRule.LowEdges, Layout.Side.Top, "above the first, left sides flush"),
        new("rr", AlignmentRule.HighEdges, Layout.Side.Top, "above the first, right sides flush"),
        new("bx", AlignmentRule.Crossings, Layout.Side.Right, "beside the first, where most crossings match"),
        new("by", AlignmentRule.Crossings, Layout.Side.Top, "above the first, where most crossings match"),
        new("pax", AlignmentRule.Points, Layout.Side.Right, "beside the first, with the two points level"),
        new("pay", AlignmentRule.Points, Layout.Side.Top, "above the first, with the two points in line"),
        new("cp", AlignmentRule.PointOnCentre, null, "so that the point lies on the other symbol's centre"),
    ];

    private const long MaxVotes = 16_000_000;

    /// <summary>The shift of the second symbol. Both have frames; the points are given where the rule takes them.</summary>
    public GridPoint Shift(Symbol first, Symbol second, GridPoint? firstPoint = null, GridPoint? secondPoint = null)
    {
        var (a, b) = (first.Frame, second.Frame);
        var anchors = (firstPoint ?? a.Centre) - (secondPoint ?? b.Centre);
        if (Side is not { } side)
        {
            return Rule == AlignmentRule.Origins ? default : anchors;
        }

        var flush = side.Along(a).Low - side.Along(b).Low;
        var along = Rule switch
        {
            AlignmentRule.LowEdges => flush,
            AlignmentRule.HighEdges => side.Along(a).High - side.Along(b).High,
            AlignmentRule.Crossings => Vote(first, second, side, flush),
            _ => side.Along(anchors),
        };
        return side.Point(along, side.Of(a) - side.Opposite().Of(b));
    }

    /// <summary>Every pair of facing crossings on one layer votes for the shift that lines it up.</summary>
    private long Vote(Symbol first, Symbol second, Side side, long flush)
    {
        var facing = Edge.Of(second, side.Opposite());
        var layers = Edge.Of(first, side).Layers.Where(mine => facing.Crossings(mine.Layer).Count > 0)
            .Select(mine => (Mine: Centres(mine.Crossings), Theirs: Centres(facing.Crossings(mine.Layer))))
            .ToList();
        if (layers.Count == 0)
        {
            throw new DesignException(
                $"{Name} found no crossings to match: the first symbol's {side.Name()} side "
                + $"and the second's {side.Opposite().Name()} side have no layer in common.");
        }

        // No shift has more votes than there are crossings on the poorer side, so one that has so many ends the count early.
        var most = layers.Sum(layer => Math.Min(layer.Mine.Length, layer.Theirs.Length));
        bool Unanimous(long shift) => layers.Sum(layer => layer.Theirs.Count(centre => Array.BinarySearch(layer.Mine, centre + shift) >= 0)) == most;
        if (Unanimous(flush))
        {
            return flush;
        }

        if (layers.Sum(layer => (long)layer.Mine.Length * layer.Theirs.Length) > MaxVotes)
        {
            return UnanimousShifts(layers[0].Mine, layers[0].Theirs, flush).Take(64).Where(Unanimous).Cast<long?>().FirstOrDefault()
                ?? throw LayoutLimits.Exceeded(MaxVotes, $"pairs of crossings that vote in {Name}; align by two points instead");
        }

        var votes = new Dictionary<long, int>();
        foreach (var (mine, theirs) in layers)
        {
            foreach (var a in mine)
            {
                foreach (var b in theirs)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(votes, a - b, out _)++;
                }
            }
        }

        return votes.MinBy(vote => (-vote.Value, Math.Abs(vote.Key - flush), vote.Key)).Key;
    }

    /// <summary>The only shifts that could line up every crossing of the shorter list, in the order that breaks ties.</summary>
    private static IEnumerable<long> UnanimousShifts(long[] mine, long[] theirs, long flush) => Enumerable
        .Range(0, Math.Abs(mine.Length - theirs.Length) + 1)
        .Select(skipped => mine.Length > theirs.Length ? mine[skipped] - theirs[0] : mine[0] - theirs[skipped])
        .OrderBy(shift => (Math.Abs(shift - flush), shift));

    private static long[] Centres(StretchSet crossings) => [.. crossings.ToList().Select(stretch => stretch.Centre)];
}
