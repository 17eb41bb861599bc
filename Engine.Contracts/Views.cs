namespace Latticework.Contracts;

/// <summary>A tab over the canvas.</summary>
public sealed record ViewInfo(string Id, string Title)
{
    /// <summary>Other views, two to four, that this tab shows side by side in place of a scene of its own.</summary>
    public IReadOnlyList<string> Panes { get; init; } = [];

    /// <summary>As a pane, it takes the tab's whole height. The other panes are stacked, two to a column.</summary>
    public bool Tall { get; init; }

    /// <summary>False for a view that is only ever a pane of another.</summary>
    public bool HasTab { get; init; } = true;

    /// <summary>The view is drawn to the pane's size in pixels, as a plot is, and neither pans nor zooms.</summary>
    public bool FillsPane { get; init; }

    public IReadOnlyList<LegendEntry> Legend { get; init; } = [];

    /// <summary>The view's toolbar.</summary>
    public IReadOnlyList<Control> Controls { get; init; } = [];

    /// <summary>
    /// For a view that is drawn to scale, such as a mask: the units that its lengths are told in, the scene's own first. The canvas
    /// then has a scale bar, the pointer's position (with y running up), an overview, and its camera in the address.
    /// </summary>
    public IReadOnlyList<LengthUnit> Units { get; init; } = [];

    /// <summary>A verdict shown in the pane's corner.</summary>
    public Badge? Badge { get; init; }

    /// <summary>A panel that this pane shows in place of a scene, such as a truth table.</summary>
    public string? Panel { get; init; }

    /// <summary>A panel that goes with the scene, such as its tree. It is beside a pane that is alone, and folded away under one of several.</summary>
    public string? Aside { get; init; }
}

public sealed record LengthUnit(string Name, double PerSceneUnit);

public enum Swatch
{
    Square,
    Hollow,
    Dot,
    Ring,
    Line,
    Dashed,

    /// <summary>The scale of a heat map.</summary>
    Ramp,
}

/// <param name="Layer">The scene layer that a click on the entry hides or shows.</param>
public sealed record LegendEntry(string Label, Paint Paint, Swatch Swatch = Swatch.Square, string? Layer = null)
{
    /// <summary>Filled in by the workbench.</summary>
    public bool Hidden { get; init; }
}

public enum ControlKind
{
    /// <summary>A button.</summary>
    Action,

    /// <summary>What clicks on the canvas mean. One tool is chosen at a time.</summary>
    Tool,

    /// <summary>A tool that also takes drags, which then do not pan. Its preview is a line.</summary>
    LineTool,

    /// <summary>A tool that takes drags, with a rectangle as its preview.</summary>
    BoxTool,

    /// <summary>A tool that takes drags, and reports every place that the pointer passes over.</summary>
    BrushTool,

    /// <summary>A tool for a view that has <see cref="ViewInfo.Units"/>. Its drags snap to corners, edges and whole units, and show their length.</summary>
    RulerTool,

    /// <summary>"true" or "false".</summary>
    Toggle,
    Choice,
    Slider,
    Text,

    /// <summary>A string of 0s and 1s, each of which a click flips.</summary>
    Bits,

    /// <summary>A short field with its label before it. The lab reads what was typed.</summary>
    Number,
}

/// <summary>An input in a toolbar or a panel. Using it sends a <see cref="GestureKind.Control"/> gesture with the new value.</summary>
public sealed record Control(string Id, ControlKind Kind, string Label, string Value = "")
{
    public string? Help { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public double Min { get; init; }

    public double Max { get; init; }

    /// <summary>A letter that works the control from the keyboard.</summary>
    public string? Shortcut { get; init; }

    public bool Disabled { get; init; }
}

/// <summary>A side panel: a tree, a long table, or fields. Only the rows in sight need be made.</summary>
/// <param name="Rows">The rows from <see cref="FirstRow"/> on.</param>
public sealed record Panel(string Id, string Title, IReadOnlyList<PanelRow> Rows)
{
    /// <summary>How many rows the workbench asks for at a time.</summary>
    public const int Page = 80;

    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Inputs above the rows, such as a search field.</summary>
    public IReadOnlyList<Control> Controls { get; init; } = [];

    public long FirstRow { get; init; }

    /// <summary>The number of rows in all, where that is more than <see cref="Rows"/> holds.</summary>
    public long? TotalRows { get; init; }

    /// <summary>A row that is scrolled into sight whenever it becomes another.</summary>
    public long? Follow { get; init; }

    /// <summary>What to say when there are no rows.</summary>
    public string? Empty { get; init; }
}

/// <param name="Element">What gestures on the row refer to; 0 for a row that takes none.</param>
public sealed record PanelRow(long Element, IReadOnlyList<string> Cells)
{
    public int Depth { get; init; }

    /// <summary>Whether a tree's node is unfolded; null for a leaf.</summary>
    public bool? Open { get; init; }

    public Paint? Swatch { get; init; }

    /// <summary>The colour of the text.</summary>
    public Role Tint { get; init; }

    public bool Selected { get; init; }

    public IReadOnlyList<Control> Controls { get; init; } = [];

    /// <summary>A thumbnail, as an SVG document.</summary>
    public string? Svg { get; init; }
}

/// <summary>A headline number, already rounded.</summary>
public sealed record Figure(string Label, string Value, string Unit = "", Role Tint = Role.Text)
{
    /// <summary>The pinned run's value, filled in by the workbench.</summary>
    public string? Pinned { get; init; }
}

public sealed record Badge(string Text, bool Good);

/// <summary>What a tooltip and the inspector say of an element.</summary>
public sealed record ElementInfo(string Title, IReadOnlyList<string> Lines)
{
    /// <summary>More lines, for the inspector alone.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Buttons in the inspector.</summary>
    public IReadOnlyList<Control> Actions { get; init; } = [];

    /// <summary>The source that made it, lit while the element is hovered; any after the first are lit faintly.</summary>
    public IReadOnlyList<SourceSpan> Source { get; init; } = [];
}

public enum MarkKind
{
    /// <summary>What the run is doing now.</summary>
    Current,
    Lit,
    Faint,
    Breakpoint,

    /// <summary>A few characters beside the line.</summary>
    Gutter,
}

public sealed record SourceMark(SourceSpan Span, MarkKind Kind, string? Text = null);
