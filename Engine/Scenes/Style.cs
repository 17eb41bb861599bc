using Latticework.Engine.Designs;

namespace Latticework.Engine.Scenes;

/// <summary>Drawn over a fill in the fill's colour, at a fixed size on screen.</summary>
public enum Pattern : byte
{
    None,
    Rising,
    Falling,
    Lattice,
    Dots,
    Horizontal,
    Vertical,
    Grid,

    /// <summary>Both diagonals of each box, in the stroke's colour, as contacts are drawn.</summary>
    Crossed,
}

/// <param name="Width">Of the stroke, in pixels whatever the zoom.</param>
public readonly record struct Style(Paint Fill, Paint Stroke = default, float Width = 1)
{
    /// <summary>Of a box's corners, in scene units.</summary>
    public float Radius { get; init; }

    public float FillOpacity { get; init; } = 1;

    public float StrokeOpacity { get; init; } = 1;

    public Pattern Pattern { get; init; }

    public bool Dashed { get; init; }

    /// <summary>Lines, curves and paths end in an arrowhead.</summary>
    public bool Arrow { get; init; }

    public static Style Line(Paint stroke, float width = 1) => new(default, stroke, width);
}

public enum Anchor : byte
{
    Middle,
    Start,
    End,
}

/// <summary>Text is centred vertically on its point, and keeps its size on screen unless it <see cref="Grows"/>.</summary>
public readonly record struct TextStyle(Paint Fill, float Size = TextStyle.Smallest, Anchor Anchor = Anchor.Middle)
{
    /// <summary>In pixels. Smaller text cannot be read on a projector, and is left out.</summary>
    public const float Smallest = 11;

    /// <summary><see cref="Size"/> is in scene units.</summary>
    public bool Grows { get; init; }

    public bool Bold { get; init; }

    public bool Mono { get; init; }

    /// <summary>Reads upwards.</summary>
    public bool Upright { get; init; }

    /// <summary>Edged in the canvas's colour, to stay legible over other things.</summary>
    public bool Halo { get; init; }

    /// <summary>Left out where it would overlap an earlier such text of its layer.</summary>
    public bool Thins { get; init; }

    /// <summary>Text cut short to a width in the units of <see cref="Size"/>.</summary>
    public string Fit(string text, double width)
    {
        int letters = Math.Min(text.Length, 400);
        while (letters > 1 && Measure(Spelling.Cut(text, letters)) > width)
        {
            letters--;
        }

        return Spelling.Cut(text, letters);
    }

    /// <summary>An estimate, a little generous, in the units of <see cref="Size"/>.</summary>
    public double Measure(string text)
    {
        var ems = 0.0;
        foreach (var letter in text)
        {
            ems += Mono ? 0.61 : " .,:;'|!iljtfrI()[]".Contains(letter) ? 0.35 : "mwMW%@".Contains(letter) ? 0.93 : char.IsUpper(letter) ? 0.71 : 0.63;
        }

        return ems * Size * (Bold ? 1.06 : 1);
    }
}
