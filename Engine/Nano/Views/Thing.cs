using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Nano;

/// <summary>The kinds of element, after those of the two graphs.</summary>
internal enum Thing
{
    /// <summary>The whole array, in which a controller is picked by its place.</summary>
    Array = Part.Own,
    Register,

    /// <summary>Of the netlist on show. A SITE's line has the id of its node.</summary>
    Node,

    /// <summary>A bit that the block on show stores, by its register.</summary>
    Stored,
}

internal static class Things
{
    public static long Id(this Thing thing, long index = 0) => Element.Of((int)thing, index);

    public static int? IndexIn(this Thing thing, Hit? hit) =>
        hit is not null && Element.Kind(hit.Element) == (int)thing ? (int)Element.Index(hit.Element) : null;
}
