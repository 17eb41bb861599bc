namespace Latticework.Engine.Labs;

/// <summary>How the user is looking at a design. It outlasts edits, so an element that it names may be gone.</summary>
public sealed class ViewState
{
    /// <summary>The tab that is open.</summary>
    public string View { get; set; } = "";

    /// <summary>The id of the chosen tool, or "".</summary>
    public string Tool { get; set; } = "";

    /// <summary>The last click. Its element is outlined in every pane that has it.</summary>
    public Hit? Selected { get; set; }

    public Hit? Hovered { get; set; }

    /// <summary>The character of the source that the pointer is on.</summary>
    public SourceSpan? HoveredSource { get; set; }

    public SourceSpan? Caret { get; set; }

    /// <summary>Layers that are switched off. The scene leaves them out by itself.</summary>
    public HashSet<string> Hidden { get; } = [];

    /// <summary>The value of each control that has been used, or that the example sets.</summary>
    public Dictionary<string, string> Controls { get; } = [];

    /// <summary>For each long panel, the first row that the user has scrolled to.</summary>
    public Dictionary<string, long> FirstRows { get; } = [];

    /// <summary>How many phases of the run's last step are still to be shown: 0 when the tick is whole.</summary>
    public int PhasesLeft { get; set; }

    /// <summary>The picture is for the svg export, and should sum up the run.</summary>
    public bool Exporting { get; set; }

    public string Text(string control, string fallback = "") => Controls.GetValueOrDefault(control, fallback);

    public bool IsOn(string control, bool fallback = false) => Controls.TryGetValue(control, out var value) ? value == "true" : fallback;

    public double Number(string control, double fallback) => new Designs.YamlScalar(Text(control)).Number() ?? fallback;

    /// <summary>A toggle that shows its present value.</summary>
    public Control Toggle(string id, string label, bool fallback = false) => new(id, ControlKind.Toggle, label, Values.Exact(IsOn(id, fallback)));
}
