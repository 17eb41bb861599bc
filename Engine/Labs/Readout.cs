using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Labs;

/// <summary>What the results panel shows of a run as it stands.</summary>
public sealed class Readout
{
    /// <summary>About four.</summary>
    public List<Figure> Figures { get; } = [];

    /// <summary>The first two are in sight on a projector. Their arrays must not change afterwards, since a pin keeps them.</summary>
    public List<Plot> Plots { get; } = [];

    public List<Badge> Badges { get; } = [];

    /// <summary>A line under the picture, saying what this tick did.</summary>
    public string? Caption { get; set; }

    /// <summary>Adds a figure, rounded, or a dash where there is no value yet.</summary>
    public void Add(string label, object? value, string unit = "", Role tint = Role.Text, int digits = 3) =>
        Figures.Add(new Figure(label, Values.IsPresent(value) ? Values.Rounded(value, digits) : "–", unit, tint));
}
