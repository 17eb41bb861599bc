namespace Latticework.Engine.Layout;

/// <summary>Material on a layer, or, with a text, the labels of that text and layer.</summary>
internal readonly record struct EdgeKey(MaskLayer? Layer, string? Text = null);

/// <summary>What meets one side of a symbol: the paper's border description ("Introduction"), which is all that operators read.</summary>
internal sealed class Edge((EdgeKey Key, StretchSet Stretches)[] entries)
{
    public static readonly Edge Bare = new([]);

    public (EdgeKey Key, StretchSet Stretches)[] Entries { get; } = entries;

    /// <summary>The layers that have crossings, in ordinal order.</summary>
    public IEnumerable<(MaskLayer Layer, StretchSet Crossings)> Layers => Entries
        .Where(entry => entry.Key.Text is null)
        .Select(entry => (Layer: entry.Key.Layer!, entry.Stretches))
        .OrderBy(entry => entry.Layer.Name, StringComparer.Ordinal);

    public IEnumerable<string> LabelTexts => Entries.Select(entry => entry.Key.Text).OfType<string>();

    /// <summary>Worked out when first needed, and kept.</summary>
    public static Edge Of(Symbol symbol, Side side) => symbol.Edges?[(int)side] ?? EdgeFinder.Find(symbol, side);

    public StretchSet Crossings(MaskLayer layer) => Array.Find(Entries, entry => entry.Key == new EdgeKey(layer)).Stretches;

    /// <summary>The first, in ordinal order, of the labels that touch a crossing and have its layer or none; else empty.</summary>
    public string LabelOf(MaskLayer layer, Stretch crossing)
    {
        string? first = null;
        foreach (var ((labelLayer, text), stretches) in Entries)
        {
            if (text is not null && (labelLayer ?? layer) == layer && stretches.Span.Low <= crossing.High && crossing.Low <= stretches.Span.High
                && (first is null || string.CompareOrdinal(text, first) < 0) && stretches.Touches(crossing))
            {
                first = text;
            }
        }

        return first ?? "";
    }

    /// <summary>The number of the first crossing that has a label, or 0.</summary>
    public long FindLabelled(MaskLayer layer, string text)
    {
        var crossings = Crossings(layer);
        var places = Entries.Where(entry => entry.Key.Text == text && (entry.Key.Layer ?? layer) == layer)
            .Aggregate(default(StretchSet), (all, entry) => all.Union(entry.Stretches));
        for (long index = 0, tried = 0; index < crossings.Count; tried++)
        {
            var crossing = crossings[index];
            if (tried > LayoutLimits.ListedCrossings)
            {
                throw LayoutLimits.Exceeded(LayoutLimits.ListedCrossings, "crossings that are searched for a label");
            }

            if ((text == "" || places.Touches(crossing)) && LabelOf(layer, crossing) == text)
            {
                return index + 1;
            }

            var next = places.CountBelow(crossing.High);
            index = text == "" ? index + 1 : next < places.Count ? Math.Max(index + 1, crossings.CountBelow(places[next].Low)) : crossings.Count;
        }

        return 0;
    }
}
