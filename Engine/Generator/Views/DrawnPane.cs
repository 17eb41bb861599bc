using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>One drawn view on show: masks in the layout viewer or a live diagram, or in their place the floor plan.</summary>
/// <param name="viewer">For a layout. It has been shown this view's masks.</param>
/// <param name="painter">For the other kinds.</param>
internal sealed class DrawnPane(DrawnView view, Probe probe, ViewState state, LayoutViewer? viewer, CircuitPainter? painter)
{
    public const string WhyControl = "why";
    public const string PinControl = "pin-trace";

    private const string FloorPlanControl = "floor-plan";

    public DrawnView View => view;

    /// <summary>Null while no masks are in sight.</summary>
    public LayoutViewer? Viewer => ShowsPlan ? null : viewer;

    /// <summary>The selection for which the user asked "why?".</summary>
    public Hit? Questioned { get; set; }

    private bool IsUnfinished => !state.Exporting && probe.Run.Building && probe.Run.Tick < view.Substitutions.Count;

    private bool ShowsPlan => IsUnfinished || state.IsOn(FloorPlanControl);

    public static Control FloorPlanSwitch(ViewState state) =>
        state.Toggle(FloorPlanControl, "Floor plan") with { Help = "Named frames, with their marks and overlaps" };

    /// <summary>A cell that is open alone has coordinates of its own.</summary>
    public bool ShowsWhole => Viewer is null || Viewer.Opened.Root == view.Mask.Symbol;

    /// <param name="alone">It has the tab to itself, and so room for its whole legend.</param>
    public ViewInfo Info(bool alone)
    {
        var title = char.ToUpperInvariant(view.Id[0]) + view.Id[1..];
        var info = Viewer?.View(title) ?? new ViewInfo(view.Id, title)
        {
            Legend = ShowsPlan ? FloorPlan.Legend : [.. probe.Simulated(view) is null ? [] : CircuitPainter.Legend,
                .. painter!.Strays.Count == 0 ? [] : new[] { CircuitPainter.StrayLegend }],
        };
        return info with { Controls = [FloorPlanSwitch(state), .. info.Controls], Units = alone ? info.Units : [] };
    }

    public Rect Bounds(Size pane) =>
        painter?.Bounds(pane) ?? (Viewer is null || state.View != view.Id ? view.Mask.Symbol.Extent.WithMargin(pane, 2) : Viewer.Bounds(pane));

    /// <param name="phase">From 1. The rounds of settling are shared out among the phases.</param>
    public void Draw(Scene scene, int phase, int phases)
    {
        if (ShowsPlan)
        {
            FloorPlan.Draw(view, scene, IsUnfinished ? (int)probe.Run.Tick : int.MaxValue);
        }
        else if (viewer is not null)
        {
            viewer.Draw(scene);
        }
        else
        {
            var live = state.Exporting ? null : probe.Live(view);
            var lit = NetAt(state.Selected) is not { } net ? [] : live is not null && Questioned == state.Selected ? live.Causes(net) : [net];
            int PhaseOf(int each) => live.SettledIn[each] == 0 ? phases : 1 + ((live.SettledIn[each] - 1) * phases / live.Rounds);
            var pulses = live is null || phases == 1 ? null : new Pulses(each => live.SettledIn[each] > 0 && PhaseOf(each) == phase);
            painter!.Draw(scene, each => live is null ? ' ' : PhaseOf(each) > phase ? '?' : live[each].At(0), lit, pulses);
            pulses?.Draw(scene, phase);
        }
    }

    public int? NetAt(Hit? hit) => hit?.Target == view.Id && view.Netlist is { } netlist ? painter!.NetKind.In(hit, netlist.NetCount) : null;

    /// <param name="leaf">What is known of the leaf at that place.</param>
    public ElementInfo? Describe(Hit hit, ElementInfo? leaf)
    {
        if (Viewer?.Describe(hit) is { } shape)
        {
            return leaf is null || hit.Element != 0 ? shape : leaf with
            {
                Lines = [.. leaf.Lines, $"{shape.Title}, {shape.Lines[0]}"],
                Details = [.. shape.Lines.Skip(1), .. shape.Details],
                Actions = shape.Actions,
            };
        }

        if (hit.Target == view.Id && Item.Port.In(hit, view.Netlist?.Terminals.Count ?? 0) is { } port)
        {
            return new ElementInfo(view.Netlist!.Terminals[port].Bit.ToString(), ["Click to toggle it."])
            {
                Source = [view.Netlist.Terminals[port].Span],
            };
        }

        if (NetAt(hit) is not { } net)
        {
            return leaf;
        }

        var live = probe.Live(view);
        return new ElementInfo(view.Netlist!.NameOf(net) + (live is null ? "" : $" = {live[net].At(0)}"), leaf?.Lines ?? [])
        {
            Source = leaf?.Source ?? [],
            Details = live is null
                ? []
                : [live.SettledIn[net] == 0 ? "It floats, or is pulled both ways." : $"Settled in round {live.SettledIn[net]} of {live.Rounds}."],
            Actions = live is null ? [] : [new(WhyControl, ControlKind.Action, "Why?") { Help = "Light what drives it, back to the inputs" },
                new(PinControl, ControlKind.Action, "Pin to waveform")],
        };
    }
}
