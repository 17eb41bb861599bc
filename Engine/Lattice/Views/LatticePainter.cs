using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Draws what every tab shows (switches, wires, pads and PEs), and text that fits the PEs' boxes.</summary>
internal sealed class LatticePainter(LatticeMap map, Scene scene)
{
    private const double SwitchRadius = 0.13 * LatticeMap.Unit;
    private const double PadHalf = 5.5;

    /// <summary>Pixels a cell, under which switches are left out, and under which wires are thin and have no labels.</summary>
    private const double Overview = 7;
    private const double Detailed = 18;

    private static readonly Role[] LevelRoles = [Role.Series0, Role.Series2, Role.Series3, Role.Series4, Role.Series5, Role.Series6];

    private readonly Grid grid = map.Phase.Grid;
    private readonly PhaseWiring wiring = map.Phase.Wiring;

    public LatticeMap Map => map;

    public Scene Scene => scene;

    public double CellPixels => scene.Scale * LatticeMap.Unit;

    public double BoxPixels => 2 * map.Half * scene.Scale;

    public bool IsOverview => CellPixels < Overview;

    public bool IsDetailed => CellPixels >= Detailed;

    public IEnumerable<int> PesInSight => Enumerable.Range(0, grid.Pes).Where(pe => scene.Drawn.Touches(map.BoxOf(pe)));

    public static Role LevelRole(int level) => LevelRoles[level];

    public static Role PadRole(Wire pad) => pad.In is not null ? Role.Accent : pad.Out is not null ? Role.Merged : Role.Warning;

    /// <param name="byLevel">Whether each level of wires has a colour of its own.</param>
    public void DrawLattice(bool byLevel, bool numberPads)
    {
        DrawSwitches();
        DrawWires(byLevel);
        DrawPads(numberPads);

        // Asked for now, so that a lit wire lies under the PEs.
        scene.Layer("lit");
        DrawPes();
    }

    /// <summary>Picks out a wire from end to end.</summary>
    public void Light(int wire) => scene.Layer("lit").Polyline(map.Outlines[wire], Style.Line(Role.Text, 3.5f), Element.Of(Elements.Wire, wire));

    /// <summary>A wire that is not there yet.</summary>
    public void Preview(int[] cells) => scene.Layer("lit").Polyline(map.Outline(cells), Style.Line(Role.Text, 2) with { Dashed = true });

    public void Tint(Layer layer, int pe, Paint paint, Pattern pattern = Pattern.None)
    {
        var opacity = pattern != Pattern.None ? 0.45f : BoxPixels < 20 ? 0.65f : 0.15f;
        var style = new Style(paint, paint, 1.5f) { FillOpacity = opacity, Radius = map.Radius, Pattern = pattern };
        layer.Box(map.BoxOf(pe), style, Element.Of(Elements.Cell, grid.CellOf(pe)));
    }

    /// <summary>As many of the lines as fit a PE's box, smaller where one is too wide.</summary>
    public void Write(Layer layer, int pe, params ReadOnlySpan<(string Text, Role Role)> lines)
    {
        var size = (float)Math.Round(Math.Clamp(Math.Min(BoxPixels / 4.6, BoxPixels / (lines.Length + 1.5)), TextStyle.Smallest, 18));
        var count = BoxPixels < 18 ? 0 : Math.Min(lines.Length, (int)(BoxPixels / (size + 1)));
        var centre = map.BoxOf(pe).Centre;
        for (var line = 0; line < count; line++)
        {
            var style = new TextStyle(lines[line].Role, size) { Bold = lines[line].Role == Role.Accent };
            var fitting = Math.Floor(size * (BoxPixels - 2) / Math.Max(1, style.Measure(lines[line].Text)));
            style = style with { Size = (float)Math.Clamp(fitting, TextStyle.Smallest, size) };
            var down = (line - ((count - 1) / 2.0)) * (size + 1) / scene.Scale;
            layer.Text(centre.X, centre.Y + down, style.Fit(lines[line].Text, BoxPixels + 2), style);
        }
    }

    /// <summary>Each working PE's row and column or, under a graph, its node.</summary>
    public void NamePes()
    {
        // All are named or none, as the longest name decides.
        var longest = map.Phase.IsLaidOut ? $"{wiring.Places!.Length}" : grid.PeName(grid.Pes - 1);
        foreach (var pe in BoxPixels < 18 || new TextStyle(Role.Muted).Measure(longest) > BoxPixels + 2 ? [] : PesInSight.Where(grid.IsWorking))
        {
            var name = !map.Phase.IsLaidOut ? grid.PeName(pe) : wiring.NodeAt(pe) is var node and >= 0 ? $"{node + 1}" : "";
            Write(scene.Layer("labels"), pe, (name, Role.Muted));
        }
    }

    private void DrawSwitches()
    {
        var layer = scene.Layer("switches");
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            if (grid.IsSwitch(cell) && (!IsOverview || grid.Faulty[cell]))
            {
                var (at, element) = (map.At(cell), Element.Of(Elements.Cell, cell));
                var radius = grid.Faulty[cell] ? Math.Max(1.5 * SwitchRadius, 2.5 / scene.Scale) : SwitchRadius;
                layer.Circle(at.X, at.Y, radius, grid.Faulty[cell] ? new Style(Role.Hot) : new Style(Role.Empty, IsDetailed ? Role.Wire : Role.Rule), element);
            }
        }
    }

    private void DrawWires(bool byLevel)
    {
        var width = IsDetailed ? 2 : IsOverview ? 1 : 1.7f;
        var levels = Enumerable.Range(0, LatticeMap.MostLevels).Select(level => scene.Layer($"level {level + 1}")).ToArray();
        foreach (var (index, wire) in wiring.Drawn.Index())
        {
            var (points, level, element) = (map.Outlines[index], map.Levels[index], Element.Of(Elements.Wire, index));
            if (level > 0 && IsDetailed)
            {
                // A casing in the canvas's colour makes it a bridge over the levels below.
                levels[level].Polyline(points, Style.Line(Role.Canvas, width + 4), element);
            }

            var style = Style.Line(wire.Dangles ? Role.Warning : byLevel ? LevelRoles[level] : Role.Ordinary, width) with { Dashed = wire.Dangles };
            if (points is [var from, var to])
            {
                levels[level].Line(from.X, from.Y, to.X, to.Y, style, element);
            }
            else
            {
                levels[level].Polyline(points, style, element);
            }
        }
    }

    private void DrawPads(bool numbered)
    {
        var layer = scene.Layer("pads");
        foreach (var (index, pad) in wiring.Wires.Index().Where(wire => wire.Item.Pad > 0))
        {
            var end = map.Outlines[index][^1];
            var half = Math.Max(PadHalf, (IsOverview ? 1.5 : 3) / scene.Scale);
            layer.Box(LatticeMap.Around(end, half), new Style(PadRole(pad)) { Radius = 1.5f }, Element.Of(Elements.Wire, index));
            if (IsDetailed)
            {
                var (across, down) = LatticeMap.Heading(2 * grid.Clockwise(pad.Cells[^1], pad.Cells[^2]).Edge);
                var style = new TextStyle(Role.Text, 12, across > 0 ? Anchor.Start : across < 0 ? Anchor.End : Anchor.Middle) { Thins = true };
                var stream = (pad.In ?? pad.Out)?.ToString();
                var label = !numbered ? stream ?? "" : stream is null ? $"{pad.Pad}" : $"{pad.Pad}: {stream}";
                layer.Text(end.X + (across * (half + (5 / scene.Scale))), end.Y + (down * (half + (9 / scene.Scale))), label, style);
            }
        }
    }

    private void DrawPes()
    {
        var layer = scene.Layer("pes");
        foreach (var pe in PesInSight)
        {
            var spare = map.Phase.IsLaidOut && wiring.NodeAt(pe) < 0;
            var style = spare ? new Style(Role.Canvas, Role.Wire) : new Style(Role.Panel, Role.Ordinary, IsOverview ? 0.6f : 1.2f);
            layer.Box(map.BoxOf(pe), style with { Radius = IsOverview ? 0 : map.Radius }, Element.Of(Elements.Cell, grid.CellOf(pe)));
            if (!grid.IsWorking(pe))
            {
                Tint(scene.Layer("faults"), pe, Role.Hot, Pattern.Lattice);
            }
        }
    }
}
