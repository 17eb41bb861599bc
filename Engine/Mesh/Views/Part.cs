using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Mesh.Views;

/// <summary>The kinds of element in this lab's pictures.</summary>
internal enum Part
{
    Router = 1,
    Processor,

    /// <summary>Between routers.</summary>
    Channel,
    Link,

    /// <summary>A worm, and which of its flits.</summary>
    Flit,
}

internal enum Overlay
{
    Worms,
    LinkLoad,
    LoadByClass,
    Efficiency,
    ModelLessSimulation,
}

internal static class Parts
{
    private const int FlitBits = 10;

    /// <summary>The series' colours, without the hot one, which here means waiting.</summary>
    private static readonly Role[] WormColours = [Role.Series0, Role.Series2, Role.Series3, Role.Series4, Role.Series5, Role.Merged, Role.Series6];

    public static long Id(this Part part, long index) => Element.Of((int)part, index);

    public static long FlitId(long worm, int flit) => Part.Flit.Id((worm << FlitBits) + (flit & ((1 << FlitBits) - 1)));

    /// <summary>For a flit, the index is its worm.</summary>
    public static (Part Part, long Index) Of(Hit? hit) => hit is { Element: var element } && (Part)Element.Kind(element) is var part
        ? (part, Element.Index(element) >> (part == Part.Flit ? FlitBits : 0))
        : default;

    public static Paint ColourOf(long worm) => WormColours[Journal.NumberOf(worm) % WormColours.Length];
}
