using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Latticework.Engine.Layout;

/// <summary>What a symbol holds apart from other symbols.</summary>
internal sealed record Artwork(MaskBox[] Boxes, MaskPolygon[] Polygons, MaskLabel[] Labels)
{
    public static readonly Artwork None = new([], [], []);

    public int Shapes => Boxes.Length + Polygons.Length;

    public int Count => Shapes + Labels.Length;

    /// <summary>The boxes come first, and then the polygons.</summary>
    public FlatShape Shape(int index) => index < Boxes.Length ? new(Boxes[index].Layer, Boxes[index].Rect) : new(Polygons[index - Boxes.Length]);
}

/// <summary>
/// Shapes, labels and placed copies of other symbols (Beckett, "Entities"). A symbol never changes but to get a name, and symbols
/// compare by identity. Hierarchies may be a million deep, so nothing walks them by recursion.
/// </summary>
internal sealed class Symbol
{
    private const int FewChildren = 8;

    private static long made;

    private readonly GridRect frame;
    private Rarities? rarities;
    private bool isPlaced;

    /// <param name="frame">A frame in place of the bounding box.</param>
    public Symbol(Artwork artwork, Placement[] children, GridRect? frame = null)
    {
        (Artwork, Children, Serial) = (artwork, children, Interlocked.Increment(ref made));
        var bounds = BoundsOf(artwork);
        var overhang = GridRect.None;
        var (shapes, depth, labelled) = ((long)artwork.Shapes, 0, artwork.Labels.Length > 0);
        foreach (ref readonly var child in children.AsSpan())
        {
            var symbol = child.Symbol;
            bounds = bounds.Union(child.Frame);
            overhang = symbol.Overhangs ? overhang.Union(child.Extent) : overhang;
            shapes = LayoutLimits.Add(shapes, child.Array is null ? symbol.Shapes : LayoutLimits.Multiply(symbol.Shapes, child.Count));
            depth = Math.Max(depth, symbol.Depth + 1);
            labelled |= symbol.HasLabels;
            (symbol.IsShared, symbol.isPlaced) = (symbol.isPlaced, true);
        }

        (this.frame, HasSetFrame, Shapes, Depth, HasLabels) = (frame ?? bounds, frame is not null, shapes, depth, labelled);
        var extent = bounds.Union(overhang).Union(this.frame);
        LayoutLimits.Check(extent);
        if (extent != this.frame)
        {
            rarities = new Rarities { Extent = extent };
            Overhangs = true;
        }

        if (depth > LayoutLimits.SymbolDepth)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.SymbolDepth, "symbols nested in one another");
        }
    }

    public Symbol(params Placement[] children)
        : this(Artwork.None, children)
    {
    }

    public Artwork Artwork { get; }

    public Placement[] Children { get; }

    /// <summary>What operators place by. <see cref="GridRect.None"/> for a symbol with nothing in it.</summary>
    public ref readonly GridRect Frame => ref frame;

    /// <summary>The frame was given, and is not the bounding box of what the symbol holds.</summary>
    public bool HasSetFrame { get; }

    /// <summary>Something lies beyond the frame.</summary>
    public bool Overhangs { get; }

    /// <summary>The bounding box of the frame and of all that lies within the symbol, at any depth.</summary>
    public GridRect Extent => Overhangs ? rarities!.Extent : frame;

    /// <summary>Boxes and polygons as if flattened, up to <see cref="long.MaxValue"/>.</summary>
    public long Shapes { get; }

    public bool HasLabels { get; }

    /// <summary>More than one placement has referred to it. This steers only what is worth keeping.</summary>
    public bool IsShared { get; private set; }

    /// <summary>The levels of symbols below this one.</summary>
    public int Depth { get; }

    /// <summary>Rises in the order of making, so a symbol's is higher than that of anything in it.</summary>
    public long Serial { get; }

    /// <summary>A symbol with a name is a cell.</summary>
    public string? Name
    {
        get => rarities?.Name;
        set => (rarities ??= new Rarities()).Name = value;
    }

    /// <summary>The <c>FIXED_BBOX</c> of the Magic file that the cell came from.</summary>
    public GridRect? FixedFrame
    {
        get => rarities?.FixedFrame;
        set => (rarities ??= new Rarities()).FixedFrame = value;
    }

    /// <summary>The place in the source that made it, for the viewer.</summary>
    public SymbolOrigin? Origin { get; set; }

    /// <summary>The sides' crossings, as far as they have been needed.</summary>
    public Edge?[]? Edges { get; set; }

    /// <summary>Whether all that this does is to place one other symbol once.</summary>
    public bool IsWrapper => Children is [{ Array: null }] && Artwork.Count == 0;

    /// <summary>
    /// The symbols that this one places, with their numbers of copies. A row of a thousand bits has two, so ask this where places do not
    /// matter.
    /// </summary>
    public (Symbol Symbol, long Copies)[] Uses => Children.Length <= FewChildren
        ? Array.ConvertAll(Children, child => (child.Symbol, child.Count))
        : (rarities ??= new Rarities()).Uses ??= Tally(Children);

    public static Symbol Of(params MaskBox[] boxes) => new(new Artwork(boxes, [], []), []);

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => (int)Serial;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Symbol, long)[] Tally(Placement[] children)
    {
        var (uses, places) = (new List<(Symbol Symbol, long Copies)>(), new Dictionary<long, int>());
        foreach (ref readonly var child in children.AsSpan())
        {
            if (!places.TryGetValue(child.Symbol.Serial, out var place))
            {
                places[child.Symbol.Serial] = place = uses.Count;
                uses.Add((child.Symbol, 0));
            }

            ref var copies = ref CollectionsMarshal.AsSpan(uses)[place].Copies;
            copies = LayoutLimits.Add(copies, child.Count);
        }

        return [.. uses];
    }

    private static GridRect BoundsOf(Artwork artwork)
    {
        var bounds = GridRect.None;
        foreach (ref readonly var box in artwork.Boxes.AsSpan())
        {
            bounds = bounds.Union(box.Rect);
        }

        foreach (var polygon in artwork.Polygons)
        {
            bounds = bounds.Union(polygon.Bounds);
        }

        foreach (var label in artwork.Labels)
        {
            bounds = bounds.Union(label.Rect);
        }

        return bounds;
    }

    /// <summary>What few symbols have is kept apart, as a script may make millions of them.</summary>
    private sealed class Rarities
    {
        public GridRect Extent { get; init; }

        public GridRect? FixedFrame { get; set; }

        public string? Name { get; set; }

        public (Symbol, long)[]? Uses { get; set; }
    }
}

/// <summary>A call or a rule that makes symbols. All that it makes share this object.</summary>
/// <param name="maker">The function's or the rule's name.</param>
internal sealed class SymbolOrigin(string maker, SourceSpan span)
{
    public string Maker { get; } = maker;

    public SourceSpan Span { get; } = span;
}
