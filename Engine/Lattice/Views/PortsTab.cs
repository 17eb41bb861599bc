using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's port names: what each PE's code calls each of its eight sides.</summary>
internal sealed class PortsTab(Viewing viewing) : NamingTab(viewing, "ports", "Ports")
{
    private const string Arrows = "↑↗→↘↓↙←↖";

    /// <summary>The directions of a box's three rows of names, from left to right.</summary>
    private static readonly int[][] Rows = [[7, 0, 1], [6, 2], [5, 4, 3]];

    public override string Caption => Phase.IsLaidOut
        ? "Port names, as the graph gives them."
        : "Port names. Click a PE to type its names, or deposit one side's. An empty name takes it away.";

    protected override List<string> Names => [.. Phase.Wiring.PortNames.OfType<string>().Distinct().Order(StringComparer.Ordinal)];

    public override IEnumerable<Panel> Panels() => Phase.IsLaidOut ? [] : [ReplacePanel];

    public override ElementInfo? Describe(Hit hit)
    {
        if (base.Describe(hit) is not { } info || PeAt(hit) is not { } pe)
        {
            return base.Describe(hit);
        }

        var sides = Enumerable.Range(0, 8).Select(direction => (Direction: direction, Name: Phase.Wiring.PortNames[(pe * 8) + direction])).ToList();
        var named = string.Join(", ", sides.Where(side => side.Name is not null).Select(side => $"{Grid.Compass[side.Direction]} {side.Name}"));
        var fields = sides.Select(side => new Control($"side:{side.Direction}", ControlKind.Number, Grid.Compass[side.Direction], side.Name ?? ""));
        return info with
        {
            Lines = [.. info.Lines, named.Length > 0 ? named : "No side has a name."],
            Actions = Phase.IsLaidOut ? [] : [.. fields, Field("spread", "Copy over, as . .", "Type a selector to give its PEs all these names.")],
        };
    }

    protected override IEnumerable<Control> Controls() => Phase.IsLaidOut
        ? [EditByHand]
        :
        [
            new("side", ControlKind.Choice, "Side", Grid.Sides[Direction()]) { Choices = Grid.Sides },
            Field("port", "Port name", "A name that the code lists after 'ports'."),
            .. DepositControls,
        ];

    protected override IEnumerable<LegendEntry> Legend() => [.. base.Legend(), new("name with no wire", Role.Muted, Swatch.Ring)];

    protected override void DrawOver(LatticePainter painter)
    {
        var (layer, wiring) = (painter.Scene.Layer("ports"), Phase.Wiring);
        var colours = Names.Index().ToDictionary(name => name.Item, name => Paint.Series(name.Index));
        var radius = Math.Min(6, Math.Max(3, 3.5 / painter.Scene.Scale));
        foreach (var pe in painter.PesInSight)
        {
            foreach (var side in Enumerable.Range(pe * 8, 8).Where(side => wiring.PortNames[side] is not null))
            {
                var (edge, paint) = (Map.EdgeOf(side), colours[wiring.PortNames[side]!]);
                layer.Circle(edge.X, edge.Y, radius, wiring.Ends[side] >= 0 ? new Style(paint) : new Style(Role.Panel, paint, 1.5f));
            }

            if (painter.BoxPixels >= 44)
            {
                WriteNames(painter, layer, pe);
            }
        }
    }

    protected override void Deposit(int[] pes, NameEdits names) => names.SetPorts(pes, (Direction(), State.Text("port").Trim()));

    protected override int Replace(string old, string text, NameEdits names) => names.ReplaceInPorts(old, text);

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        var names = new NameEdits(edits, Phase);
        switch (control.Split(':'), PeAt(State.Selected))
        {
            case (["side", [>= '0' and <= '7' and var digit]], { } pe):
                (State.Controls["side"], State.Controls["port"]) = (Grid.Sides[digit - '0'], value);
                names.SetPorts([pe], (digit - '0', value));
                break;
            case (["spread"], { } pe) when value.Length > 0:
                var own = Phase.Wiring.PortNames.AsSpan(pe * 8, 8).ToArray().Index().Where(side => side.Item is not null);
                names.SetPorts(Selected(control, value), [.. own.Select(side => (side.Index, side.Item!))]);
                break;
            default:
                base.Use(control, value, edits, reaction);
                break;
        }
    }

    private int Direction() => Math.Max(0, Array.IndexOf(Grid.Sides, State.Text("side")));

    /// <summary>Each name stands at its side or, where two would run into each other, they are listed with arrows.</summary>
    private void WriteNames(LatticePainter painter, Layer layer, int pe)
    {
        var names = Phase.Wiring.PortNames[(pe * 8)..((pe + 1) * 8)];
        var style = new TextStyle(Role.Text, (float)Math.Round(Math.Clamp(painter.BoxPixels / 8, TextStyle.Smallest, 15)));
        var room = painter.BoxPixels - 12;
        bool Fits(int[] row)
        {
            var (left, right) = (style.Measure(names[row[0]] ?? ""), style.Measure(names[row[^1]] ?? ""));
            return (row.Length == 3 && names[row[1]] is { } middle ? style.Measure(middle) + (2 * Math.Max(left, right)) : left + right) <= room;
        }

        var named = Rows.SelectMany(row => row).Where(direction => names[direction] is not null).ToList();
        if (!Rows.All(Fits))
        {
            painter.Write(layer, pe, [.. named.Select(direction => ($"{Arrows[direction]}{names[direction]}", Role.Text))]);
            return;
        }

        var (centre, scale) = (Map.BoxOf(pe).Centre, painter.Scene.Scale);
        foreach (var direction in named)
        {
            var (across, down) = LatticeMap.Heading(direction);
            var (x, y) = (across * room / 2, down * ((painter.BoxPixels / 2) - style.Size));
            var anchor = across < 0 ? Anchor.Start : across > 0 ? Anchor.End : Anchor.Middle;
            layer.Text(centre.X + (x / scale), centre.Y + (y / scale), names[direction]!, style with { Anchor = anchor });
        }
    }
}
