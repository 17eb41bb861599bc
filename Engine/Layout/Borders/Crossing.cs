using System.Collections.Immutable;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>A crossing in some symbol's coordinates.</summary>
/// <param name="Facing">The side that it is on, out of which it faces.</param>
/// <param name="Line">The coordinate of that side.</param>
internal readonly record struct Crossing(MaskLayer Layer, Side Facing, long Line, Stretch Stretch)
{
    public GridPoint Position => Facing.Point(Stretch.Centre, Line);

    public GridRect Segment => Facing.Rect(Stretch, new Stretch(Line, Line));

    /// <summary>The centre is taken afterwards, which matters for a mirrored crossing of odd width.</summary>
    public Crossing Transformed(GridTransform transform)
    {
        var (facing, segment) = (transform.Apply(Facing), transform.Apply(Segment));
        return new(Layer, facing, facing.Of(segment), facing.Along(segment));
    }
}

/// <summary>A script's point: one crossing of a symbol.</summary>
internal sealed record BorderPoint(Symbol Symbol, Crossing Crossing);

/// <summary>A script's border: some of the crossings of one layer on one side of a symbol.</summary>
/// <param name="Inclusive">Whether it holds all crossings but the exceptions, or the exceptions alone.</param>
internal sealed record Border(Symbol Symbol, Side Side, MaskLayer Layer, bool Inclusive, ImmutableSortedSet<long> Exceptions)
{
    public Border(Symbol symbol, Side side, MaskLayer layer)
        : this(symbol, side, layer, true, [])
    {
    }

    public long Count => Inclusive ? All.Count - Exceptions.Count : Exceptions.Count;

    private StretchSet All => Edge.Of(Symbol, Side).Crossings(Layer);

    /// <param name="number">A crossing of the side, or 0 for all.</param>
    public Border With(long number, bool included)
    {
        if (number == 0)
        {
            return this with { Inclusive = included, Exceptions = [] };
        }

        Point(number);
        return this with { Exceptions = included == Inclusive ? Exceptions.Remove(number) : Exceptions.Add(number) };
    }

    /// <summary>A crossing of the side, whether the border holds it or not.</summary>
    public BorderPoint Point(long number) => number >= 1 && number <= All.Count
        ? new BorderPoint(Symbol, At(All[number - 1]))
        : throw new DesignException(FormattableString.Invariant($"There is no crossing {number}: {HowMany()}."));

    public long NumberOf(string label)
    {
        var edge = Edge.Of(Symbol, Side);
        return edge.FindLabelled(Layer, label) is var number and > 0
            ? number
            : throw new DesignException(
                $"No crossing has the label '{label}': {HowMany()}.{Spelling.DidYouMean(label, edge.LabelTexts.Where(text => text != label))}");
    }

    /// <summary>In the order of their numbers.</summary>
    public List<Crossing> Crossings(GridTransform transform = default)
    {
        var all = All;
        var stretches = Inclusive ? all.ToList().Where((_, index) => !Exceptions.Contains(index + 1)) : Exceptions.Select(number => all[number - 1]);
        return [.. stretches.Select(stretch => At(stretch).Transformed(transform))];
    }

    private Crossing At(Stretch stretch) => new(Layer, Side, Side.Of(Symbol.Frame), stretch);

    private string HowMany() =>
        FormattableString.Invariant($"the {Side.Name()} side has {Spelling.Count(All.Count, "crossing")} of {Layer.Name}");
}
