namespace Latticework.Engine.Scenes;

internal enum Shape : byte
{
    /// <summary>x, y, width, height.</summary>
    Box,

    /// <summary>x, y, radius.</summary>
    Circle,

    /// <summary>x1, y1, x2, y2.</summary>
    Line,

    /// <summary>x1, y1, x2, y2.</summary>
    Curve,

    /// <summary>Each <see cref="Verb"/> and its points, ending in <see cref="Verb.End"/>.</summary>
    Path,

    /// <summary>x, y.</summary>
    Text,
}

internal enum Verb : byte
{
    End,
    Move,
    Line,
    Cubic,
    Close,
}

/// <summary>Shapes of one kind and one style.</summary>
internal sealed class Batch(Shape shape, Style style, TextStyle textStyle = default)
{
    public Shape Shape => shape;

    public Style Style => style;

    public TextStyle TextStyle => textStyle;

    public List<double> Numbers { get; } = [];

    /// <summary>One for each shape.</summary>
    public List<long> Elements { get; } = [];

    public List<string> Texts { get; } = [];

    public static int Points(Verb verb) => verb switch { Verb.Move or Verb.Line => 1, Verb.Cubic => 3, _ => 0 };
}

/// <summary>Copies of a sketch: the one in column i and row j is shifted by i·ColumnStep + j·RowStep after the transform.</summary>
internal readonly record struct Placement(Sketch Group, Transform Transform, int Columns, int Rows, Point ColumnStep, Point RowStep, long Element);

/// <param name="Pixels">Row by row from the top: an index into the palette each or, without a palette, red, green, blue and alpha.</param>
internal sealed record Raster(Rect Area, int Width, int Height, byte[] Pixels, IReadOnlyList<Paint>? Palette, long Element);
