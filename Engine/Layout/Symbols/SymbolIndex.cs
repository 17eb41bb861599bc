using System.Runtime.CompilerServices;

namespace Latticework.Engine.Layout;

/// <summary>Finds those of a symbol's own shapes and children that may meet a window. Built when first needed, and kept with the symbol.</summary>
internal static class SymbolIndex
{
    /// <summary>So few are looked through, and so many neighbours in the list share an entry where they are neighbours on the chip too.</summary>
    private const int Group = 16;

    private static readonly ConditionalWeakTable<object, Grouped> Indexes = [];

    /// <summary>Replaces the list's content with indexes for <see cref="Artwork.Shape"/>.</summary>
    public static void Shapes(Symbol symbol, in GridRect window, List<int> found)
    {
        if (!TakeAll(symbol, symbol.Artwork.Shapes, window, found))
        {
            Indexes.GetOrAdd(symbol.Artwork, static (_, artwork) => new Grouped(artwork.Shapes, item => artwork.Shape(item).Rect), symbol.Artwork)
                .Find(window, found);
        }
    }

    /// <summary>Replaces the list's content with indexes into <see cref="Symbol.Children"/>.</summary>
    public static void Children(Symbol symbol, in GridRect window, List<int> found)
    {
        if (!TakeAll(symbol, symbol.Children.Length, window, found))
        {
            Indexes.GetOrAdd(symbol.Children, static (_, children) => new Grouped(children.Length, item => children[item].Extent), symbol.Children)
                .Find(window, found);
        }
    }

    private static bool TakeAll(Symbol symbol, int count, in GridRect window, List<int> found)
    {
        var all = count <= Group || window.Contains(symbol.Extent);
        found.Clear();
        for (var item = 0; all && item < count; item++)
        {
            found.Add(item);
        }

        return all;
    }

    private sealed class Grouped
    {
        private readonly int count;
        private readonly int size;
        private readonly RectIndex index;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Grouped(int count, Func<int, GridRect> rectOf)
        {
            var groups = new GridRect[(count + Group - 1) / Group];
            Array.Fill(groups, GridRect.None);
            for (var item = 0; item < count; item++)
            {
                groups[item / Group] = groups[item / Group].Union(rectOf(item));
            }

            static double Area(GridRect rect) => (double)rect.Width * rect.Height;
            var compact = groups.Sum(Area) <= 4 * Area(groups.Aggregate((a, b) => a.Union(b)));
            (this.count, size) = (count, compact ? Group : 1);
            index = compact ? new RectIndex(groups.Length, group => groups[group]) : new RectIndex(count, rectOf);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Find(in GridRect window, List<int> found)
        {
            index.Find(window, found);
            for (int hit = 0, hits = size > 1 ? found.Count : 0; hit < hits; hit++)
            {
                var first = found[hit] *= size;
                for (var item = first + 1; item < Math.Min(first + size, count); item++)
                {
                    found.Add(item);
                }
            }
        }
    }
}
