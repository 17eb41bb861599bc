using System.Numerics;
using System.Runtime.CompilerServices;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>What a symbol looks like from afar.</summary>
/// <param name="Mass">The sum, over its shapes at any depth, of their ink times their area.</param>
/// <param name="Smallest">The least of its shapes' longer sides, and <paramref name="Largest"/> the greatest; 0 if it shows nothing.</param>
internal readonly record struct Appearance(Vector4 Mass, long Smallest, long Largest);

/// <summary>A way to colour layers, and the <see cref="Appearance"/> of each symbol that has been drawn so.</summary>
/// <param name="shows">Which layers are drawn.</param>
/// <param name="tint">One colour, 0xRRGGBB, for all layers.</param>
/// <param name="strength">Scales every opacity.</param>
internal sealed class Inks(Func<MaskLayer, bool> shows, int? tint = null, float strength = 1)
{
    /// <summary>Not a mask: the frame of a cell whose content is not shown.</summary>
    public static readonly MaskLayer CellFrame = new("cell frame", int.MaxValue - 1, 0x8A94A6, MaskPattern.Hollow);

    /// <summary>Not a mask: the frame of a symbol that is lit.</summary>
    public static readonly MaskLayer Highlight = new("highlight", int.MaxValue, 0xF08000, MaskPattern.Hollow);

    /// <summary>By <see cref="Symbol.Serial"/>, which is quicker to look up than the symbol.</summary>
    private readonly Dictionary<long, Appearance> appearances = [];

    public bool Shows(MaskLayer layer) => layer == CellFrame || layer == Highlight || shows(layer);

    /// <summary>Red, green and blue times the density, and then the density. Inks add up in any order, as dyes do.</summary>
    public Vector4 Of(MaskLayer layer)
    {
        var (colour, density) = (tint ?? layer.Colour, layer == Highlight ? 1 : layer == CellFrame ? 0.25f : 3 * strength * layer.Opacity);
        return Shows(layer) ? new Vector4(colour >> 16, (colour >> 8) & 255, colour & 255, 1) * density : default;
    }

    /// <param name="pixels">How thick the layer's shapes typically are on screen. Thin ones have no room for a pattern.</param>
    public Style StyleOf(MaskLayer layer, double pixels)
    {
        var paint = Paint.Rgb(tint ?? layer.Colour);
        var pattern = pixels < 5 ? Pattern.None : layer.Pattern switch
        {
            MaskPattern.Rising => Pattern.Rising,
            MaskPattern.Falling => Pattern.Falling,
            MaskPattern.Level => Pattern.Horizontal,
            MaskPattern.Upright => Pattern.Vertical,
            MaskPattern.Crossed => Pattern.Lattice,
            MaskPattern.Dots => Pattern.Dots,
            MaskPattern.Contact => Pattern.Crossed,
            _ => Pattern.None,
        };
        var edge = pattern == Pattern.Crossed && tint is null ? Role.Text : paint;
        return new Style(paint, edge, layer == Highlight ? 2 : pixels < 3 ? 0.5f : 1)
        {
            FillOpacity = Math.Min(0.9f, strength * layer.Opacity * (pixels < 5 ? 1.4f : 1)),
            StrokeOpacity = Math.Min(1, strength * (pattern == Pattern.Crossed ? 0.6f : 0.9f)),
            Pattern = pattern,
        };
    }

    public Appearance Of(Symbol symbol) => appearances.TryGetValue(symbol.Serial, out var known) ? known : Learn(symbol);

    private Appearance Learn(Symbol root)
    {
        var fresh = new List<Symbol>();
        Hierarchy.Spread(root, [], (symbol, _) =>
        {
            var unknown = !appearances.ContainsKey(symbol.Serial);
            fresh.AddRange(unknown ? [symbol] : []);
            return unknown;
        });
        for (var index = fresh.Count - 1; index >= 0; index--)
        {
            appearances[fresh[index].Serial] = Sum(fresh[index]);
        }

        return appearances[root.Serial];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Appearance Sum(Symbol symbol)
    {
        var (mass, smallest, largest) = (Vector4.Zero, long.MaxValue, 0L);
        for (var index = 0; index < symbol.Artwork.Shapes; index++)
        {
            if (symbol.Artwork.Shape(index) is var shape && Shows(shape.Layer))
            {
                mass += Of(shape.Layer) * ((float)shape.Rect.Width * shape.Rect.Height * (shape.Polygon is null ? 1 : 0.6f));
                (smallest, largest) = (Math.Min(smallest, shape.Rect.LongerSide()), Math.Max(largest, shape.Rect.LongerSide()));
            }
        }

        foreach (var (child, copies) in symbol.Uses)
        {
            var inner = appearances[child.Serial];
            (mass, smallest, largest) = (mass + (inner.Mass * copies), Math.Min(smallest, inner.Smallest), Math.Max(largest, inner.Largest));
        }

        return new Appearance(Vector4.Min(mass, new Vector4(1e34f)), smallest, largest);
    }
}
