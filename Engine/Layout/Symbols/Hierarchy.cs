using System.Runtime.InteropServices;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>The distinct symbols within one, and how often each would occur if it were flattened. A shared symbol is visited once.</summary>
internal sealed class Hierarchy
{
    private readonly Dictionary<Symbol, long> instances = [];
    private readonly List<Symbol> topDown = [];

    public Hierarchy(Symbol root)
    {
        Root = root;
        Spread(root, instances, (symbol, _) =>
        {
            topDown.Add(symbol);
            return true;
        });
    }

    public Symbol Root { get; }

    /// <summary>Every symbol comes before those that it holds.</summary>
    public IReadOnlyList<Symbol> TopDown => topDown;

    public IEnumerable<Symbol> BottomUp => Enumerable.Range(1, topDown.Count).Select(back => topDown[^back]);

    /// <summary>The named symbols, in ordinal order.</summary>
    public IEnumerable<Symbol> Cells => topDown.Where(symbol => symbol.Name is not null).OrderBy(symbol => symbol.Name, StringComparer.Ordinal);

    /// <summary>
    /// Visits symbols from the root down, each once and after all that hold it, with its number of copies.
    /// Those within a symbol are reached through it only if the visitor returns true.
    /// </summary>
    public static void Spread(Symbol root, Dictionary<Symbol, long> copies, Func<Symbol, long, bool> visit)
    {
        var waiting = new PriorityQueue<Symbol, long>([(root, 0)]);
        copies[root] = 1;
        while (waiting.TryDequeue(out var symbol, out _))
        {
            var count = copies[symbol];
            if (!visit(symbol, count))
            {
                continue;
            }

            foreach (var (child, each) in symbol.Uses)
            {
                ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(copies, child, out var known);
                total = LayoutLimits.Add(total, LayoutLimits.Multiply(count, each));
                if (!known)
                {
                    waiting.Enqueue(child, -child.Serial);
                }
            }
        }
    }

    /// <summary>0 for a symbol that is not within the root; at most <see cref="long.MaxValue"/>.</summary>
    public long Instances(Symbol symbol) => instances.GetValueOrDefault(symbol);

    /// <summary>The sum over all copies of all symbols.</summary>
    public long Total(Func<Symbol, long> own) =>
        topDown.Aggregate(
            0L, (sum, symbol) => own(symbol) is var count and > 0 ? LayoutLimits.Add(sum, LayoutLimits.Multiply(count, instances[symbol])) : sum);

    /// <summary>The layers that have a shape, in ordinal order, with how many.</summary>
    public IReadOnlyList<(MaskLayer Layer, long Shapes)> Layers()
    {
        var counts = new Dictionary<MaskLayer, long>();
        foreach (var symbol in topDown.Where(symbol => symbol.Artwork.Shapes > 0))
        {
            var copies = instances[symbol];
            for (var shape = 0; shape < symbol.Artwork.Shapes; shape++)
            {
                ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, symbol.Artwork.Shape(shape).Layer, out _);
                count = LayoutLimits.Add(count, copies);
            }
        }

        return [.. counts.OrderBy(pair => pair.Key.Name, StringComparer.Ordinal).Select(pair => (pair.Key, pair.Value))];
    }

    /// <summary>For each symbol, the bounding box of what <paramref name="own"/> gives for it and for all within it.</summary>
    public Dictionary<Symbol, GridRect> Bounds(Func<Symbol, GridRect> own)
    {
        var bounds = new Dictionary<Symbol, GridRect>(topDown.Count);
        foreach (var symbol in BottomUp)
        {
            var rect = own(symbol);
            foreach (ref readonly var child in symbol.Children.AsSpan())
            {
                rect = rect.Union(child.Cover(bounds[child.Symbol]));
            }

            bounds[symbol] = rect;
        }

        return bounds;
    }

    public Symbol Locate(string name) => topDown.Find(symbol => symbol.Name == name)
        ?? throw new DesignException($"There is no cell '{name}' within this symbol.{Spelling.DidYouMean(name, Cells.Select(cell => cell.Name!))}");
}
