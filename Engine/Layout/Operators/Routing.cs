using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>What a router made, and from what, in its container's coordinates.</summary>
internal sealed class Wiring(IReadOnlyList<Crossing> from, IReadOnlyList<Crossing> to)
{
    public IReadOnlyList<Crossing> From { get; } = from;

    public IReadOnlyList<Crossing> To { get; } = to;

    public SymbolBuilder Builder { get; } = new();

    /// <summary>For each box, the track of its wire; for routers without tracks, the number of its pair.</summary>
    public List<int> Tracks { get; } = [];

    public string? Warning { get; set; }

    public void Add(MaskLayer layer, GridRect rect, int track)
    {
        if (rect.HasArea)
        {
            Builder.AddBox(layer, rect);
            Tracks.Add(track);
        }
    }
}

/// <summary>The wiring patterns (Beckett, "Routers"). All take crossings that are already in the container's coordinates.</summary>
internal static class Routing
{
    /// <param name="width">Null for each crossing's own.</param>
    public static Wiring Extend(IReadOnlyList<Crossing> crossings, long length, long? width)
    {
        if (length < 1)
        {
            throw new DesignException(FormattableString.Invariant($"A leg must reach ahead of its crossing, so its length cannot be {length}."));
        }

        var wiring = new Wiring(crossings, []);
        foreach (var crossing in crossings)
        {
            wiring.Add(crossing.Layer, Leg(crossing, Stretch.CentredOn(crossing.Stretch.Centre, width ?? crossing.Stretch.Width), 0, length), 0);
        }

        return wiring;
    }

    /// <summary>One wire between two points on one layer: a river route if they face each other, and else an elbow.</summary>
    public static Wiring PointToPoint(Crossing from, Crossing to, long width, long spacing)
    {
        CheckOneLayer(from, to);
        return from.Facing.IsHorizontal() == to.Facing.IsHorizontal() ? River([from], [to], width, spacing) : Elbow([from], [to], width, width, null);
    }

    /// <summary>Wires that never cross, between two borders that face each other.</summary>
    public static Wiring River(IReadOnlyList<Crossing> first, IReadOnlyList<Crossing> second, long width, long spacing)
    {
        CheckCounts(first, second);
        var wiring = new Wiring([.. first.OrderBy(crossing => crossing.Stretch.Low)], [.. second.OrderBy(crossing => crossing.Stretch.Low)]);
        if (first.Count == 0)
        {
            return wiring;
        }

        var gap = Gap(first[0], second[0]);
        long[] from = [.. wiring.From.Select(crossing => crossing.Stretch.Centre)];
        long[] to = [.. wiring.To.Select(crossing => crossing.Stretch.Centre)];
        var pitch = width + spacing;
        var tracks = Tracks(from, to, pitch);
        for (var wire = 0; wire < from.Length; wire++)
        {
            var (start, track) = (wiring.From[wire], tracks[wire]);
            var (near, far) = (Stretch.CentredOn(from[wire], width), Stretch.CentredOn(to[wire], width));
            if (near == far)
            {
                wiring.Add(start.Layer, Leg(start, near, 0, gap), track);
                continue;
            }

            var jog = Math.Max(0, Math.Min(spacing + (track * pitch), gap - width));
            wiring.Add(start.Layer, Leg(start, near, 0, Math.Min(jog + width, gap)), track);
            wiring.Add(start.Layer, Leg(start, near.Union(far), jog, jog + width), track);
            wiring.Add(start.Layer, Leg(start, far, jog, gap), track);
        }

        var needed = ((tracks.Max() + 1) * pitch) + spacing;
        var closest = Math.Min(Closest(from), Closest(to));
        if (gap < needed && !from.SequenceEqual(to))
        {
            wiring.Warning = FormattableString.Invariant(
                $"Wires are closer than the spacing of {spacing}: this river needs a gap of {needed}, and has {gap}.");
        }
        else if (closest < pitch)
        {
            wiring.Warning = FormattableString.Invariant(
                $"Wires are closer than the spacing of {spacing}: neighbours on a border are {closest} apart, centre to centre, and need {pitch}.");
        }

        return wiring;
    }

    /// <summary>For each pair two legs, each ending flush with the far edge of the other.</summary>
    public static Wiring Elbow(IReadOnlyList<Crossing> first, IReadOnlyList<Crossing> second, long firstWidth, long secondWidth, Symbol? contact)
    {
        var wiring = Paired(first, second);
        for (var pair = 0; pair < first.Count; pair++)
        {
            AddLegTo(wiring, pair, first[pair], firstWidth, second[pair].Position, secondWidth, contact);
            AddLegTo(wiring, pair, second[pair], secondWidth, first[pair].Position, firstWidth, null);
        }

        return wiring;
    }

    /// <summary>For each pair one leg, to the line that ends in the second crossing.</summary>
    public static Wiring Tee(IReadOnlyList<Crossing> first, IReadOnlyList<Crossing> lines, long width, Symbol? contact)
    {
        var wiring = Paired(first, lines);
        for (var pair = 0; pair < first.Count; pair++)
        {
            AddLegTo(wiring, pair, first[pair], width, lines[pair].Position, width, contact);
        }

        return wiring;
    }

    /// <summary>One leg, to the vertical or the horizontal line through a point.</summary>
    public static Wiring PointToLine(Crossing from, Crossing to, bool vertical, long width, Symbol? contact)
    {
        if (from.Facing.IsHorizontal() == vertical)
        {
            throw new DesignException($"The first point must face {(vertical ? "left or right" : "up or down")}, but it faces {Direction(from)}.");
        }

        var wiring = new Wiring([from], [to]);
        AddLegTo(wiring, 0, from, width, to.Position, width, contact);
        return wiring;
    }

    /// <summary>A wire that rises waits for the next one, if that rises too and is in its way; falling wires mirror this.</summary>
    private static int[] Tracks(long[] from, long[] to, long pitch)
    {
        var tracks = new int[from.Length];
        for (var wire = from.Length - 2; wire >= 0; wire--)
        {
            if (to[wire] > from[wire] && to[wire + 1] > from[wire + 1] && from[wire + 1] - to[wire] < pitch)
            {
                tracks[wire] = tracks[wire + 1] + 1;
            }
        }

        for (var wire = 1; wire < from.Length; wire++)
        {
            if (to[wire] < from[wire] && to[wire - 1] < from[wire - 1] && to[wire] - from[wire - 1] < pitch)
            {
                tracks[wire] = tracks[wire - 1] + 1;
            }
        }

        return tracks;
    }

    private static long Closest(long[] centres) => centres.Zip(centres.Skip(1), (a, b) => b - a).Append(long.MaxValue).Min();

    private static long Gap(Crossing from, Crossing to)
    {
        CheckOneLayer(from, to);
        if (to.Facing != from.Facing.Opposite())
        {
            throw new DesignException($"The two ends must face each other, but the first faces {Direction(from)} and the second {Direction(to)}.");
        }

        var gap = (to.Line - from.Line) * from.Facing.Sign();
        return gap >= 0 ? gap : throw NotAhead(from, to.Position);
    }

    private static Wiring Paired(IReadOnlyList<Crossing> first, IReadOnlyList<Crossing> second)
    {
        CheckCounts(first, second);
        return first.Count == 0 || first[0].Facing.IsHorizontal() != second[0].Facing.IsHorizontal()
            ? new Wiring(first, second)
            : throw new DesignException(
                $"The borders must be at right angles, but the first faces {Direction(first[0])} and the second {Direction(second[0])}.");
    }

    private static void AddLegTo(Wiring wiring, int pair, Crossing from, long width, GridPoint target, long targetWidth, Symbol? contact)
    {
        var side = from.Facing;
        var line = Stretch.CentredOn(side.Across(target), targetWidth);
        var length = side.Sign() > 0 ? line.High - from.Line : from.Line - line.Low;
        if (length <= 0 || (side.Across(target) - from.Line) * side.Sign() < 0)
        {
            throw NotAhead(from, target);
        }

        wiring.Add(from.Layer, Leg(from, Stretch.CentredOn(from.Stretch.Centre, width), 0, length), pair);
        if (contact is not null)
        {
            wiring.Builder.Children.Add(new Placement(contact, GridTransform.Move(side.Point(from.Stretch.Centre, side.Across(target)))));
        }
    }

    /// <summary>The box over a stretch of a crossing's side, between two distances out from it.</summary>
    private static GridRect Leg(Crossing crossing, Stretch along, long near, long far) =>
        crossing.Facing.Rect(along, Stretch.Between(crossing.Line + (near * crossing.Facing.Sign()), crossing.Line + (far * crossing.Facing.Sign())));

    private static void CheckCounts(IReadOnlyList<Crossing> first, IReadOnlyList<Crossing> second)
    {
        if (first.Count != second.Count)
        {
            throw new DesignException(
                FormattableString.Invariant(
                    $"The borders must hold equally many crossings, but the first has {first.Count} and the second {second.Count}."));
        }
    }

    private static void CheckOneLayer(Crossing from, Crossing to)
    {
        if (from.Layer != to.Layer)
        {
            throw new DesignException($"Both ends must be on one layer, but the first is on {from.Layer} and the second on {to.Layer}.");
        }
    }

    private static DesignException NotAhead(Crossing from, GridPoint target) =>
        new($"The target at {target} is not ahead of the crossing at {from.Position}, which faces {Direction(from)}.");

    private static string Direction(Crossing crossing) => crossing.Facing switch
    {
        Side.Top => "up",
        Side.Bottom => "down",
        var side => side.Name(),
    };
}
