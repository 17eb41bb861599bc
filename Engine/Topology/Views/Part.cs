using Latticework.Engine.Scenes;

namespace Latticework.Engine.Topology.Views;

/// <summary>The kinds of element in this lab's pictures. Each has two numbers, of which the second may be unused.</summary>
internal enum Part
{
    Input = 1,
    Output,

    /// <summary>The box, and its column.</summary>
    Box,

    /// <summary>The port that it leaves, and that port's column.</summary>
    Wire,
    Node,

    /// <summary>Its two ends.</summary>
    Link,
    LostPairs,

    /// <summary>Of a column of the comparison: the metric.</summary>
    Heading,
}

internal static class Parts
{
    private const int SecondBits = 18;

    /// <summary>The series' colours, without those near the hot one, which here means a conflict or a fault.</summary>
    private static readonly Role[] Calm = [Role.Series0, Role.Series2, Role.Series3, Role.Series5, Role.Series6, Role.Ordinary];

    public static long Id(this Part part, int first, int second = 0) => Element.Of((int)part, ((long)first << SecondBits) + second);

    public static (Part Part, int First, int Second) Of(Hit? hit) => hit is { Element: var element }
        ? ((Part)Element.Kind(element), (int)(Element.Index(element) >> SecondBits), (int)(element & ((1 << SecondBits) - 1)))
        : default;

    public static Paint Colour(int index) => Calm[index % Calm.Length];

    public static void Curve(this Layer layer, (Point From, Point To) wire, Style style, long element = 0) =>
        layer.Curve(wire.From.X, wire.From.Y, wire.To.X, wire.To.Y, style, element);

    public static void Line(this Layer layer, Point from, Point to, Style style, long element = 0) => layer.Line(from.X, from.Y, to.X, to.Y, style, element);
}
