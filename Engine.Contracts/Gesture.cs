namespace Latticework.Contracts;

/// <summary>A place that the pointer is at: in a view, with scene coordinates, or on a panel's row.</summary>
/// <param name="Target">The view's or the panel's id.</param>
/// <param name="Element">The topmost element there, or 0.</param>
/// <param name="Scale">Pixels per scene unit, for a lab that picks by position and needs a tolerance.</param>
public sealed record Hit(string Target, long Element, double X = 0, double Y = 0, double Scale = 1)
{
    /// <summary>Of a hover, while a drag that began here is under way: where the pointer is now.</summary>
    public Hit? DraggedTo { get; init; }
}

public enum GestureKind
{
    Click,
    DoubleClick,

    /// <summary>From <see cref="Gesture.At"/> to <see cref="Gesture.To"/>, with a tool that takes drags or on an element of a draggable layer.</summary>
    Drag,

    /// <summary>A tree's node was folded or unfolded.</summary>
    Fold,

    /// <summary>A control, or a link in an example's note, was used.</summary>
    Control,

    /// <summary>A click in the source's gutter, on the line of <see cref="Gesture.Source"/>.</summary>
    Gutter,
}

/// <summary>Something that the user did to a lab's picture.</summary>
public sealed record Gesture(GestureKind Kind)
{
    public Hit? At { get; init; }

    public Hit? To { get; init; }

    /// <summary>The places that a brush passed over, in order, a few pixels apart.</summary>
    public IReadOnlyList<Hit> Trail { get; init; } = [];

    /// <summary>The control's id.</summary>
    public string? Control { get; init; }

    public string? Value { get; init; }

    public SourceSpan? Source { get; init; }

    public bool Shift { get; init; }

    public bool Alt { get; init; }
}
