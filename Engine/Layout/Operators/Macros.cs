using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>Small structures that are often needed (Beckett, "Macros").</summary>
internal static class Macros
{
    public static MaskBox Centred(MaskLayer layer, long width, long height) => new(layer, GridRect.CentredOn(default, width, height));

    /// <summary>Two arms that point north or south, and east or west, from a corner of the frame.</summary>
    public static Symbol El(MaskLayer layer, long width, long dx, long dy, bool north, bool east)
    {
        if (width > Math.Min(dx, dy))
        {
            throw new DesignException(FormattableString.Invariant($"Arms of width {width} do not fit in an el of {dx} by {dy}."));
        }

        var frame = GridRect.CentredOn(default, dx, dy);
        return Symbol.Of(
            new MaskBox(layer, north ? frame with { Top = frame.Bottom + width } : frame with { Bottom = frame.Top - width }),
            new MaskBox(layer, east ? frame with { Right = frame.Left + width } : frame with { Left = frame.Right - width }));
    }

    /// <param name="name"><c>gb</c> or <c>rb</c>.</param>
    public static Symbol Contact(Technology technology, string name) =>
        Symbol.Of([.. technology.Macro(name).Select(square => Centred(square.Layer, square.Units, square.Units))]);

    /// <summary>A square bonding pad. The rim round its opening narrows on a small pad.</summary>
    public static Symbol Pad(Technology technology, long size)
    {
        if (size < 3)
        {
            throw new DesignException("A pad needs a size of at least 3, to have an opening.");
        }

        var square = GridRect.CentredOn(default, size, size);
        return Symbol.Of(
            [.. technology.Macro("pad").Select(part => new MaskBox(part.Layer, square.Grown(-Math.Min(part.Units, Math.Max(1, size / 4)))))]);
    }

    /// <summary>
    /// A depletion load whose channel is 2λ wide and <paramref name="ratio"/> times as long. Its gate is tied to its source by a buried
    /// contact. Diffusion leaves at the bottom, and metal, for the supply, at the top. The channel is on Magic's transistor layer,
    /// so that nets end there, and its centre line is x = 0.
    /// </summary>
    public static Symbol Pullup(Technology technology, long ratio)
    {
        if (technology.Name != "nmos")
        {
            throw new DesignException($"pullup is a depletion load, which the technology {technology.Name} lacks; nmos has it.");
        }

        var gateEnd = 6 + (2 * ratio);
        MaskBox Box(string layer, long halfWidth, long bottom, long top) => new(technology.Layer(layer), new GridRect(
            -halfWidth * technology.Grid, bottom * technology.Grid, halfWidth * technology.Grid,
                LayoutLimits.CheckCoordinate((Int128)top * technology.Grid)));
        return Symbol.Of(
            Box("metal", 2, gateEnd + 2, gateEnd + 6),
            Box("diffusion", 2, gateEnd + 2, gateEnd + 6),
            Box("cut", 1, gateEnd + 3, gateEnd + 5),
            Box("diffusion", 1, 0, 6),
            Box("depletion_fet", 1, 6, gateEnd),
            Box("diffusion", 1, gateEnd, gateEnd + 2),
            Box("polysilicon", 3, 3, gateEnd),
            Box("buried_contact", 2, 2, 6),
            Box("implant", 3, 4, gateEnd + 2));
    }
}
