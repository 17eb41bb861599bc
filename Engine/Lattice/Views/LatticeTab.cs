using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>One of Poker's views of the lattice: its tools, what it draws on top, its panels, and what gestures on it mean.</summary>
internal abstract class LatticeTab(Viewing viewing, string id, string title)
{
    protected const string UnfoldControl = "unfold";

    public string Id => id;

    public virtual PhasePlan Phase => viewing.Chosen;

    public ViewInfo Info => new(id, title) { Controls = [.. PhaseChoice(), .. Controls()], Legend = [.. Legend()] };

    /// <summary>The line under the picture.</summary>
    public abstract string Caption { get; }

    protected LatticeRun Run => viewing.Run;

    protected LatticePlan Plan => Run.Plan;

    protected Grid Grid => Plan.Grid;

    protected ViewState State => viewing.State;

    protected LatticeMap Map => viewing.MapOf(Phase);

    protected virtual bool ColoursLevels => false;

    protected virtual bool NumbersPads => false;

    protected static Control EditByHand { get; } =
        new(UnfoldControl, ControlKind.Action, "Edit by hand") { Help = "Turns the graph into wires and port names, as they are laid out now." };

    protected static LegendEntry[] PadLegend { get; } = [new("input", Role.Accent), new("output", Role.Merged), new("pad with no stream", Role.Warning)];

    public void Draw(Scene scene)
    {
        var painter = new LatticePainter(Map, scene);
        painter.DrawLattice(ColoursLevels, NumbersPads);
        foreach (var hit in new[] { State.Hovered, State.Selected }.Where(hit => WireAt(hit) is not null))
        {
            painter.Light(Elements.IndexOf(hit, Elements.Wire)!.Value);
        }

        DrawOver(painter);
    }

    public virtual IEnumerable<Panel> Panels() => [];

    public virtual ElementInfo? Describe(Hit hit) => WireAt(hit) is { } wire ? DescribeWire(wire) : CellOf(hit) is { } cell ? DescribeCell(cell) : null;

    /// <exception cref="DesignException">The gesture is refused, for this reason.</exception>
    public void Handle(Gesture gesture, DesignEdits edits, Reaction reaction)
    {
        if (gesture is { Kind: GestureKind.Control, Control: UnfoldControl })
        {
            new PhaseEdits(edits, Phase).Unfold();
        }
        else if (gesture is { Kind: GestureKind.Control, Control: { } control })
        {
            Use(control, gesture.Value?.Trim() ?? "", edits, reaction);
        }
        else if (gesture.Kind == GestureKind.Click && Elements.IndexOf(gesture.At, Elements.Row) is { } row)
        {
            Choose(row, reaction);
        }
        else if (gesture is { Kind: GestureKind.Click or GestureKind.Drag, At: { } at } && at.Target == id && Controls().Any(tool => tool.Id == State.Tool))
        {
            Apply(new Stroke(gesture, Map.CellAt(at), Map.CellAt(gesture.To ?? at)), edits, reaction);
        }
    }

    protected static Control Button(string id, string label, string help) => new(id, ControlKind.Action, label) { Help = help };

    protected abstract IEnumerable<Control> Controls();

    protected abstract IEnumerable<LegendEntry> Legend();

    protected virtual void DrawOver(LatticePainter painter) => painter.NamePes();

    /// <summary>A control was used.</summary>
    protected virtual void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
    }

    /// <summary>One of the tab's tools was used on the canvas.</summary>
    protected virtual void Apply(Stroke stroke, DesignEdits edits, Reaction reaction)
    {
    }

    /// <summary>A row of the tab's panel was clicked.</summary>
    protected virtual void Choose(int row, Reaction reaction)
    {
    }

    /// <summary>A text field that shows what was last typed into it.</summary>
    protected Control Field(string control, string label, string help) => new(control, ControlKind.Text, label, State.Text(control)) { Help = help };

    /// <summary>A panel of which only the rows in sight are made.</summary>
    protected Panel Paged<T>(string panel, string heading, IReadOnlyList<T> items, Func<T, int, PanelRow> row)
    {
        var first = (int)Math.Clamp(State.FirstRows.GetValueOrDefault(panel), 0, Math.Max(0, items.Count - 1));
        return new Panel(panel, heading, [.. items.Skip(first).Take(Panel.Page).Select((item, rank) => row(item, first + rank))])
        {
            FirstRow = first,
            TotalRows = items.Count,
        };
    }

    protected Wire? WireAt(Hit? hit) => Elements.IndexOf(hit, Elements.Wire) is { } index ? Phase.Wiring.Drawn.ElementAtOrDefault(index) : null;

    protected int? CellOf(Hit? hit) => Elements.IndexOf(hit, Elements.Cell) is { } cell && cell < Grid.Cells && !Grid.IsOutside(cell) ? cell : null;

    protected int? PeAt(Hit? hit) => CellOf(hit) is { } cell && Grid.IsPe(cell) ? Grid.PeAt(cell) : null;

    /// <summary>The PEs of a selector that the user typed. Its field is then emptied, so that the same can be typed again.</summary>
    protected int[] Selected(string control, string selector)
    {
        State.Controls.Remove(control);
        return Phase.Wiring.Select(new YamlScalar(selector));
    }

    private Control[] PhaseChoice() => Plan.Phases.Count == 1
        ? []
        : [new(Viewing.PhaseControl, ControlKind.Choice, "Phase", Phase.Title) { Choices = [.. Plan.Phases.Select(phase => phase.Title)] }];

    private ElementInfo DescribeWire(Wire wire)
    {
        string End(int cell, int side) => Grid.Name(cell) + (side >= 0 && Phase.Wiring.PortNames[side] is { } port ? $" ({port})" : "");
        var from = End(wire.Cells[0], wire.Dangles ? -1 : wire.NearSide);
        var to = Grid.IsOutside(wire.Cells[^1]) ? (wire.Pad > 0 ? $"pad {wire.Pad}" : "the edge") : End(wire.Cells[^1], wire.Dangles ? -1 : wire.FarSide);
        var length = wire.Dangles ? "Dangling" : wire.Switches == 1 ? "1 switch" : $"{wire.Switches} switches";
        string[] streams = [.. new[] { wire.In, wire.Out }.OfType<StreamName>().Select(stream => $"Stream {stream}, {(stream == wire.In ? "in" : "out")}")];
        return new ElementInfo($"Wire from {from} to {to}", [$"{length}: {WirePath.Write(Grid, wire.Cells)}", .. streams])
        {
            Source = Entries.Wires(Phase.Map).ElementAtOrDefault(wire.Entry)?.Span is { } span ? [span] : [],
        };
    }

    private ElementInfo DescribeCell(int cell)
    {
        if (!Grid.IsPe(cell))
        {
            var crossing = Phase.Wiring.Wires.Sum(wire => wire.Cells.Count(other => other == cell));
            return new ElementInfo($"Switch {Grid.Name(cell)}", [Grid.Faulty[cell] ? "Faulty" : $"{crossing} of at most {Grid.Crossover} wires"]);
        }

        var (setup, node) = (Phase.Setups[Grid.PeAt(cell)], Phase.Wiring.NodeAt(Grid.PeAt(cell)));
        var what = Grid.Faulty[cell] ? "Faulty" : setup is null ? "No code" : $"Runs {setup.Code.Name}";
        return new ElementInfo($"PE {Grid.Name(cell)}{(node >= 0 ? $", node {node + 1}" : "")}", [what])
        {
            Source = setup is not null && Entries.Codes(Phase.Map)[setup.Entry].Span is { } span ? [span] : [],
        };
    }

    /// <summary>A click or a drag, and the cells at its ends.</summary>
    protected sealed record Stroke(Gesture Gesture, int From, int To)
    {
        public bool IsDrag => Gesture.Kind == GestureKind.Drag;
    }
}
