using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's switch settings: the wires, routed, drawn, keyed in, repeated and pasted.</summary>
internal sealed class SwitchesTab(Viewing viewing) : LatticeTab(viewing, "switches", "Switches")
{
    /// <summary>The keypad's digit for each direction.</summary>
    private const string Digits = "89632147";

    /// <summary>A brush counts a cell only this near its centre, so that a diagonal does not catch the cells beside it.</summary>
    private const double BrushReach = 0.375 * LatticeMap.Unit;

    private Clipping? clipping;

    public override string Caption => Phase.IsLaidOut
        ? "Switch settings, laid out from the graph. Hover to follow a wire."
        : State.Tool switch
        {
            "route" => "Drag from a PE to another, or out past the edge for a pad.",
            "draw" => "Drag through the switches that the wire is to cross.",
            "erase" => "Click a wire, or drag over several.",
            "copy" => "Drag a rectangle round the wires to copy.",
            "paste" => "Click the PE that is to be the rectangle's top left one.",
            _ => "Switch settings. Choose a tool, or click a PE and draw from it with the keypad.",
        };

    protected override bool ColoursLevels => true;

    public override IEnumerable<Panel> Panels()
    {
        if (Phase.IsLaidOut)
        {
            yield break;
        }

        Control Key(int direction) => direction < 0
            ? Button("lift", "5", "Lifts the pen.") with { Shortcut = "5" }
            : Button($"key:{direction}", $"{Digits[direction]}", $"Draws {Grid.Compass[direction]} from the selected PE or switch.") with
            {
                Shortcut = $"{Digits[direction]}",
            };

        int[][] keys = [[7, 0, 1], [6, -1, 2], [5, 4, 3]];
        string[] hints = ["8 draws north, 9 north-east", "5 lifts the pen", "Going back erases"];
        yield return new Panel("keypad", "Keypad", [.. keys.Zip(hints, (row, hint) => new PanelRow(0, [hint]) { Controls = Array.ConvertAll(row, Key) })]);
        Control[] turns =
        [
            Button("mirror", "Mirror", "Left and right change places."),
            Button("flip", "Flip", "Top and bottom change places."),
            Button("turn", "Turn", "A quarter turn clockwise."),
        ];
        yield return new Panel("clipping", "Copied rectangle", [])
        {
            Controls = [.. turns.Select(turn => turn with { Disabled = clipping is null })],
            Empty = clipping is null ? "Nothing is copied yet."
                : $"{Spelling.Count(clipping.Wires.Length, "wire")} among {clipping.Rows} × {clipping.Columns} PEs.",
        };
    }

    public override ElementInfo? Describe(Hit hit) => base.Describe(hit) is { } info && WireAt(hit) is not null && !Phase.IsLaidOut
        ? info with
        {
            Actions =
            [
                Field("repeat", "Repeat over, as 2 .", "Type a selector to draw this wire from each of its PEs."),
                Button("remove", "Remove", "Erases this wire.") with { Shortcut = "delete" },
            ],
        }
        : base.Describe(hit);

    protected override IEnumerable<Control> Controls()
    {
        Control[] tools =
        [
            new("route", ControlKind.LineTool, "Route") { Help = "Drag from a PE to a PE, or out past the edge.", Shortcut = "r" },
            new("draw", ControlKind.BrushTool, "Draw") { Help = "Drag through the switches that the wire is to cross.", Shortcut = "d" },
            new("erase", ControlKind.BoxTool, "Erase") { Help = "Click a wire, or drag over several.", Shortcut = "e" },
            new("copy", ControlKind.BoxTool, "Copy") { Help = "Drag a rectangle round wires.", Shortcut = "c" },
            new("paste", ControlKind.Tool, "Paste") { Help = "Click a PE, in any phase.", Shortcut = "v", Disabled = clipping is null },
        ];
        string[] others = ["", .. Plan.Phases.Where(phase => phase != Phase).Select(phase => phase.Title)];
        Control[] copyPhase = others.Length > 1 ? [new("copyPhase", ControlKind.Choice, "Copy phase") { Choices = others }] : [];
        return [.. Phase.IsLaidOut ? [EditByHand] : tools, .. copyPhase];
    }

    protected override IEnumerable<LegendEntry> Legend() =>
    [
        .. Enumerable.Range(0, Map.Levels.DefaultIfEmpty().Max() + 1)
            .Select(level => new LegendEntry($"level {level + 1}", LatticePainter.LevelRole(level), Swatch.Line, $"level {level + 1}")),
        .. Phase.IsLaidOut ? [] : new LegendEntry[] { new("dangling", Role.Warning, Swatch.Dashed) },
        .. Phase.Wiring.Pads.Length > 0 ? PadLegend : [],
    ];

    protected override void DrawOver(LatticePainter painter)
    {
        painter.NamePes();
        if (State.Tool != "paste" || clipping is null || PeAt(State.Hovered) is not { } pe)
        {
            return;
        }

        foreach (var cells in clipping.At(pe, Grid).Select(wire => WirePath.Walk(Grid, Grid.CellOf(wire.Pe), wire.Directions, out _)).OfType<int[]>())
        {
            painter.Preview(cells);
        }
    }

    protected override void Apply(Stroke stroke, DesignEdits edits, Reaction reaction)
    {
        static bool NearCentre(Hit hit) =>
            double.Hypot(Math.IEEERemainder(hit.X, LatticeMap.Unit), Math.IEEERemainder(hit.Y, LatticeMap.Unit)) < BrushReach;

        var wires = new WireEdits(edits, Phase);
        switch (State.Tool)
        {
            case "route" when stroke.IsDrag:
                wires.Route(stroke.From, stroke.To);
                break;
            case "draw" when stroke.IsDrag:
                wires.Draw([stroke.From, .. stroke.Gesture.Trail.Where(NearCentre).Select(Map.CellAt), stroke.To]);
                break;
            case "erase" when stroke.IsDrag:
                bool Touched(int cell) => !Grid.IsPe(cell) && Grid.IsBetween(cell, stroke.From, stroke.To);
                wires.Erase(Array.FindAll(Phase.Wiring.Drawn, wire => wire.Cells.Any(Touched)));
                State.Selected = null;
                break;
            case "erase" when WireAt(stroke.Gesture.At) is { } wire:
                wires.Erase([wire]);
                State.Selected = null;
                break;
            case "copy" when stroke.IsDrag:
                clipping = Clipping.Of(Phase, stroke.From, stroke.To) ?? throw new DesignException("No wire lies wholly in that rectangle.");
                State.Tool = "paste";
                break;
            case "paste" when clipping is not null && Grid.IsPe(stroke.From):
                reaction.Notice = Shortfall(wires.AddWhereFree(clipping.At(Grid.PeAt(stroke.From), Grid)), clipping.Wires.Length);
                break;
        }
    }

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        var selected = Phase.IsLaidOut ? null : WireAt(State.Selected);
        switch (control.Split(':'))
        {
            case ["copyPhase"] when Plan.Phases.Find(phase => phase.Title == value) is { } other:
                new PhaseEdits(edits, Phase).CopyFrom(other);
                break;
            case ["repeat"] when selected is not null && value.Length > 0:
                var (pes, directions) = (Selected(control, value), WirePath.Directions(Grid, selected.Cells));
                var others = pes.Where(pe => Grid.CellOf(pe) != selected.Cells[0]).Select(pe => (pe, directions)).ToList();
                reaction.Notice = Shortfall(new WireEdits(edits, Phase).AddWhereFree(others), others.Count);
                break;
            case ["remove"] when selected is not null:
                new WireEdits(edits, Phase).Erase([selected]);
                State.Selected = null;
                break;
            case ["key", [>= '0' and <= '7' and var direction]] when !Phase.IsLaidOut:
                Press(direction - '0', edits);
                break;
            case ["lift"]:
                State.Selected = null;
                break;
            case ["mirror" or "flip" or "turn"]:
                clipping = control switch { "mirror" => clipping?.Mirrored(), "flip" => clipping?.Flipped(), _ => clipping?.Turned() };
                State.Tool = "paste";
                break;
        }
    }

    private static string? Shortfall(int added, int wanted) =>
        added == wanted ? null : $"{added} of {wanted} wires were added. The others do not fit, or are there already.";

    /// <summary>The selection is the pen, and moves on with the wire.</summary>
    private void Press(int direction, DesignEdits edits)
    {
        var from = CellOf(State.Selected) ?? (WireAt(State.Selected) is { Dangles: true } wire && Grid.IsSwitch(wire.Cells[^1])
            ? wire.Cells[^1]
            : throw new DesignException("Click the PE or the switch to draw from."));
        var to = from + Grid.Steps[direction];
        new WireEdits(edits, Phase).Move(from, to);
        State.Selected = Grid.IsOutside(to) ? null : new Hit(Id, Element.Of(Elements.Cell, to), Map.At(to).X, Map.At(to).Y);
    }
}
