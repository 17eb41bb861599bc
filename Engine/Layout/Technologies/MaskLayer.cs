using System.Globalization;

namespace Latticework.Engine.Layout;

/// <summary>How a layer is filled, so that overlaps and grey prints stay readable.</summary>
internal enum MaskPattern
{
    Rising,
    Falling,
    Level,
    Upright,
    Crossed,
    Dots,

    /// <summary>An outline with hardly any fill, for layers that cover whole regions.</summary>
    Hollow,

    /// <summary>Each box is crossed from corner to corner.</summary>
    Contact,
}

internal readonly record struct GdsLayer(int Number, int Datatype)
{
    /// <summary>Reads <c>68/20</c>; null for anything else.</summary>
    public static GdsLayer? Parse(string text) => text.Split('/') is [var number, var datatype] ? Parse(number, datatype) : null;

    /// <summary>Reads <c>L68D20</c>; null for anything else.</summary>
    public static GdsLayer? ParseCif(string text) =>
        text.ToUpperInvariant() is ['L', .. var rest] && rest.Split('D') is [var number, var datatype] ? Parse(number, datatype) : null;

    public string CifName => string.Create(CultureInfo.InvariantCulture, $"L{Number}D{Datatype}");

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Number}/{Datatype}");

    private static GdsLayer? Parse(string number, string datatype) =>
        ushort.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var first)
        && ushort.TryParse(datatype, NumberStyles.None, CultureInfo.InvariantCulture, out var second)
            ? new GdsLayer(first, second)
            : null;
}

/// <summary>A layer of one run's technology. Layers compare by identity.</summary>
/// <param name="index">Its place in the technology, which is also the order of drawing, from the bottom.</param>
/// <param name="colour">0xRRGGBB.</param>
internal sealed class MaskLayer(string name, int index, int colour, MaskPattern pattern)
{
    public string Name { get; } = name;

    public int Index { get; } = index;

    public int Colour { get; } = colour;

    public MaskPattern Pattern { get; } = pattern;

    /// <summary>Of its fill, wherever it is drawn.</summary>
    public float Opacity => Pattern switch
    {
        MaskPattern.Hollow => 0.04f,
        MaskPattern.Dots => 0.16f,
        MaskPattern.Contact => 0.55f,
        _ => 0.33f,
    };

    public string? CifName { get; init; }

    public GdsLayer? Gds { get; init; }

    /// <summary>A bit for each conductor that the layer belongs to.</summary>
    public ulong Conductors { get; init; }

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => Index;

    public override string ToString() => Name;
}
