namespace Latticework.Engine.Scenes.Plots;

/// <summary>A chart as data. <see cref="PlotPainter"/> draws every one.</summary>
/// <param name="Id">The same from frame to frame and from run to run, so that a pinned run's series join this run's.</param>
public sealed record Plot(string Id, string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>Upright lines, such as where a setting changed.</summary>
    public IReadOnlyList<PlotMark> Marks { get; init; } = [];

    /// <summary>What the series differ in. The legend says it once, and leaves it off the front of their labels.</summary>
    public string? Differing { get; init; }
}

/// <param name="Label">What is measured, or its unit.</param>
public sealed record Axis(string Label)
{
    /// <summary>The axis reaches at least this far. A linear y axis always reaches 0.</summary>
    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>A y axis that spans the values alone, for small differences between large ones.</summary>
    public bool Tight { get; init; }

    public bool Log { get; init; }

    /// <summary>Names for the positions 0, 1, 2, … in place of numbers.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];
}

public enum SeriesKind
{
    Line,
    Dashed,

    /// <summary>Dots alone.</summary>
    Points,

    /// <summary>Dots joined by a thin line.</summary>
    Joined,
    Bars,
}

/// <param name="Y">NaN leaves a gap.</param>
public sealed record Series(string Label, Paint Paint, double[] X, double[] Y, SeriesKind Kind = SeriesKind.Line)
{
    /// <summary>Half-widths of error bars.</summary>
    public double[]? Errors { get; init; }

    /// <summary>Of a pinned run, and drawn faintly.</summary>
    public bool Pinned { get; init; }

    /// <summary>Its dots are rings, which tells it from an earlier series of its colour.</summary>
    public bool Hollow { get; init; }

    /// <summary>The legend leaves it out, since another entry explains it.</summary>
    public bool Unlisted { get; init; }
}

public sealed record PlotMark(double X, string Label);
