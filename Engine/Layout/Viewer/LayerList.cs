using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>The panel of the layers in use. A layer is hidden by its name in <see cref="ViewState.Hidden"/>, as the legend does it.</summary>
internal sealed class LayerList(ViewState state)
{
    private const string Id = "layers";
    private const string ShowAll = "show-all-layers";
    private const int LongestLegend = 6;

    private readonly ElementTable<string> names = new(ViewerElement.Layer);

    /// <summary>From the top of the stack down.</summary>
    public IReadOnlyList<(MaskLayer Layer, long Shapes)> Layers { get; private set; } = [];

    /// <summary>The layer whose row the pointer is on, unless it is hidden.</summary>
    public MaskLayer? Lifted =>
        Layers.Select(each => each.Layer).FirstOrDefault(layer => layer.Name == names.Find(state.Hovered) && !state.Hidden.Contains(layer.Name));

    /// <summary>A long list is for the panel alone.</summary>
    public IReadOnlyList<LegendEntry> Legend => Layers.Count > LongestLegend
        ? []
        : [.. Layers.Select(each => new LegendEntry(each.Layer.Name, Paint.Rgb(each.Layer.Colour), Swatch.Square, each.Layer.Name))];

    public void Show(Hierarchy hierarchy) =>
        Layers = [.. hierarchy.Layers().OrderBy(each => each.Layer.Pattern == MaskPattern.Hollow).ThenByDescending(each => each.Layer.Index)];

    public Panel Panel()
    {
        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Id), 0, Math.Max(0, Layers.Count - Contracts.Panel.Page));
        var rows = Layers.Skip(first).Take(Contracts.Panel.Page).Select(each => new PanelRow(
            names.IdOf(each.Layer.Name), [each.Layer.Name, each.Layer.Gds?.ToString() ?? "", Lengths.Count(each.Shapes)])
        {
            Swatch = state.Hidden.Contains(each.Layer.Name) ? Role.Empty : Paint.Rgb(each.Layer.Colour),
            Tint = state.Hidden.Contains(each.Layer.Name) ? Role.Muted : Role.None,
        });
        return new Panel(Id, "Layers", [.. rows])
        {
            Columns = ["Layer", "GDSII", "Shapes"],
            Controls = Layers.Any(each => state.Hidden.Contains(each.Layer.Name)) ? [new Control(ShowAll, ControlKind.Action, "Show all")] : [],
            FirstRow = first,
            TotalRows = Layers.Count,
            Empty = "No shapes yet.",
        };
    }

    public ElementInfo? Describe(Hit hit) => names.Find(hit) is { } name && !ReferenceEquals(hit, state.Selected)
        ? new ElementInfo(name, ["Click to hide or show it, Alt-click to show it alone."])
        : null;

    public void Handle(Gesture gesture)
    {
        var all = Layers.Select(each => each.Layer.Name).ToList();
        if (gesture.Control == ShowAll)
        {
            state.Hidden.ExceptWith(all);
        }
        else if (gesture.Kind == GestureKind.Click && names.Find(gesture.At) is { } name)
        {
            var alone = all.TrueForAll(each => state.Hidden.Contains(each) != (each == name));
            if (gesture.Alt)
            {
                state.Hidden.ExceptWith(all);
            }

            state.Hidden.SymmetricExceptWith(!gesture.Alt ? [name] : alone ? [] : all.Where(each => each != name));
        }
    }
}
