using Latticework.Engine.Designs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Nano;

/// <summary>One controller: its three latches and multiplexer at work on a SITE, above its register file.</summary>
internal sealed class ControllerPainter
{
    public const string Id = "inside";
    public const int Cycles = 4;

    private const double Widest = 700;
    private const double Narrowest = 350;
    private const double Cell = 26;
    private const double FileTop = 178;
    private const double RowHeight = 64;
    private const int MostRegisters = 2048;

    private static readonly string[] LatchNames = ["if", "then", "else"];
    private static readonly TextStyle Label = new(Role.Text, 12, Anchor.Start) { Grows = true };
    private static readonly TextStyle Digit = new(Role.Text, 15) { Grows = true, Mono = true, Bold = true };

    private readonly NanoRun run;
    private readonly List<(string Name, Variable? Variable, Point At)> groups = [];
    private readonly Dictionary<int, Rect> cells = [];
    private readonly Rect whole;

    /// <param name="width">See <see cref="WidthFor"/>.</param>
    public ControllerPainter(NanoRun run, double width)
    {
        (this.run, Width) = (run, width);
        var (map, x, y) = (run.Code.Map, 0.0, FileTop);
        string Name(int register) => map.OwnerOf(register) switch
        {
            null => "temporaries",
            { Use: Use.Constant } => "constants",
            var owner => owner.Name,
        };

        var variables = run.Plan.Program.Variables.ToDictionary(variable => map[variable][0]);
        for (int first = 0, end, count = Math.Min(run.Code.Registers, MostRegisters); first < count; first = end)
        {
            for (end = first + 1; end < count && Name(end) == Name(first) && !variables.ContainsKey(end) && (end - first + 1) * Cell <= Width;)
            {
                end++;
            }

            var (name, variable) = (Spelling.Cut(Name(first), 18), variables.GetValueOrDefault(first));
            double room = Math.Max((end - first) * Cell, Label.Measure(variable is null ? name : $"{name} = {variable.Type.Least - variable.Type.Most}"));
            (x, y) = x > 0 && x + room > Width ? (0, y + RowHeight) : (x, y);
            groups.Add((name, variable, new Point(x, y)));
            for (int register = first; register < end; register++)
            {
                cells[register] = new Rect(x + ((register - first) * Cell), y + 10, Cell, Cell);
            }

            x += room + 12;
        }

        // A file of one short row is put in the middle, under the multiplexer.
        double indent = y == FileTop ? (Width + 12 - x) / 2 : 0;
        groups = groups.ConvertAll(group => group with { At = group.At with { X = group.At.X + indent } });
        cells = cells.ToDictionary(cell => cell.Key, cell => cell.Value with { X = cell.Value.X + indent });
        whole = new Rect(-4, 0, Width + 8, y + RowHeight - 8).Inflate(Width < Widest ? 0 : -Math.Min(indent, 90), 0);
    }

    public static IReadOnlyList<LegendEntry> Legend { get; } =
        [.. LatchNames.Select((name, latch) => new LegendEntry(name, LogicPainter.Arms[latch].Stroke, Swatch.Hollow)), new("store", Role.Hot, Swatch.Hollow)];

    public double Width { get; }

    /// <summary>The width to set the register file to, so that its text stays large enough to be drawn.</summary>
    public static double WidthFor(Size pane) => Math.Clamp(Math.Floor((pane.Width - (2 * Viewport.Margin) - 8) / 50) * 50, Narrowest, Widest);

    /// <summary>Of a file too long for the pane, as much as can be read. The rest is panned to.</summary>
    public Rect Bounds(Size pane) =>
        (whole with { Height = Math.Min(whole.Height, Math.Max(FileTop, pane.Height - (2 * Viewport.Margin)) / 0.95) }).AtMost(1.3, pane);

    /// <summary>What the cycles so far have done, in words.</summary>
    public static string Caption(NanoRun run, int cycle)
    {
        if (run.Last is not { } last)
        {
            return run.Stride == Stride.Site
                ? "Step to see the four cycles of each instruction."
                : "Choose Step by site to see the four cycles of each instruction.";
        }

        int[] sources = [last.Test, last.Site.Then, last.Site.Else];
        bool skipped = cycle < Cycles && run.Plan.Sequencer == Sequencer.Smart && last.Block.Loads(last.Position) is var loads
            && (loads[cycle - 1] is null || loads.Take(cycle - 1).Contains(loads[cycle - 1]));
        return cycle == Cycles ? $"Cycle 4: the multiplexer's result is stored in {run.Code.Map.NameOf(last.Site.Target)}."
            : $"Cycle {cycle}: {run.Code.Map.NameOf(sources[cycle - 1])} goes to the {LatchNames[cycle - 1]} latch"
                + (skipped ? ", for which the smart sequencer needs no cycle." : ".");
    }

    /// <param name="cycle">How many of the last SITE's cycles have passed, from 1.</param>
    public void Draw(Scene scene, int controller, int cycle)
    {
        var (array, last, layer) = (run.Simulation.Array, run.Last, scene.Layer("file"));
        bool Before(int register) =>
            register == last?.Site.Target ? ((last.Before[controller >> 6] >> controller) & 1) == 1 : array.Planes.Bit(register, controller);

        foreach (var (name, variable, at) in groups)
        {
            bool changing = cycle < Cycles && variable is not null && run.Code.Map[variable].Contains(last?.Site.Target ?? -1);
            string value = variable is null || changing ? "" : $" = {Values.Exact(array.ValueOf(variable, controller))}";
            layer.Text(at.X, at.Y, name + value, Label with { Fill = variable is null ? Role.Muted : Role.Text });
        }

        foreach (var (register, box) in cells)
        {
            DrawBit(layer, box, cycle < Cycles ? Before(register) : array.Planes.Bit(register, controller), Role.Outline, 1, Thing.Register.Id(register));
            layer.Text(box.Centre.X, box.Bottom + 9, Values.Exact(register), new TextStyle(Role.Muted, register < 1000 ? 11.5f : 9) { Grows = true });
        }

        int[] sources = last is null ? [] : [last.Test, last.Site.Then, last.Site.Else];
        DrawDatapath(scene.Layer("datapath"), [.. sources.Select(Before)], cycle);
        foreach (var (latch, register) in sources.Append(last?.Site.Target ?? -1).Take(cycle).Index().Where(each => cells.ContainsKey(each.Item)))
        {
            var colour = latch < 3 ? LogicPainter.Arms[latch].Stroke : Role.Hot;
            scene.Layer("marks")
                .Box(cells[register].Inflate(latch == cycle - 1 ? 2 : 0, latch == cycle - 1 ? 2 : 0), Style.Line(colour, latch == cycle - 1 ? 4 : 2));
        }
    }

    private static void DrawBit(Layer layer, Rect box, bool? value, Paint edge, float width, long element = 0)
    {
        layer.Box(box, new Style(value == true ? Role.Accent : Role.Panel, edge, width) { FillOpacity = value == true ? 0.35f : 1 }, element);
        layer.Text(box.Centre.X, box.Centre.Y, value is null ? "" : value.Value ? "1" : "0", Digit with { Fill = value == true ? Role.Text : Role.Muted });
    }

    private void DrawDatapath(Layer layer, bool[] values, int cycle)
    {
        var (last, map) = (run.Last, run.Code.Map);
        double latchX = (Width * 0.38) - 16;
        double wireLength = Width / 7;
        var (muxX, arrowX) = (latchX + 30 + wireLength, latchX - (wireLength / 2));
        double resultX = muxX + 40 + (0.6 * wireLength);
        var name = Label with { Size = 13 };
        int[] sources = last is null ? [] : [last.Test, last.Site.Then, last.Site.Else];
        layer.Text(Width / 2, 12, last is null ? "d = i ? t : e" : SiteText.Write(last.Block, last.Site), Digit with { Size = 18 });
        for (int latch = 0; latch < 3; latch++)
        {
            var (y, loaded, arm) = (54 + (latch * 40), latch < cycle && last is not null, LogicPainter.Arms[latch]);
            var wire = arm with { Width = loaded && (latch == 0 || (cycle == Cycles && values[0] == (latch == 1))) ? 3.5f : 1.2f, Dashed = false };
            layer.Text(arrowX - 8, y, last is null ? LatchNames[latch][..1] : name.Fit(map.NameOf(sources[latch]), arrowX - 8),
                name with { Anchor = Anchor.End, Fill = loaded ? Role.Text : Role.Muted });
            layer.Line(arrowX, y, latchX - 4, y, wire with { Width = latch == cycle - 1 && loaded ? 3.5f : 1.2f, Arrow = true });
            DrawBit(layer, new Rect(latchX, y - 15, 30, 30), loaded ? values[latch] : null, arm.Stroke, 2);
            layer.Text(latchX + 38, y - 10, LatchNames[latch], Label with { Fill = arm.Stroke });
            layer.Polyline(latch == 0 ? [new(latchX + 30, y), new(muxX + 20, y), new(muxX + 20, 82)] : [new(latchX + 30, y), new(muxX, y)], wire);
        }

        bool stored = cycle == Cycles && last is not null;
        layer.Polygon([new(muxX, 72), new(muxX + 40, 92), new(muxX + 40, 136), new(muxX, 156)], new Style(Role.Empty, Role.Outline, 1.5f));
        layer.Text(muxX + 9, 94, "1", Label with { Anchor = Anchor.Middle });
        layer.Text(muxX + 9, 134, "0", Label with { Anchor = Anchor.Middle });
        layer.Line(muxX + 40, 114, resultX - 4, 114, Style.Line(Role.Hot, stored ? 3.5f : 1.2f) with { Arrow = true });
        DrawBit(layer, new Rect(resultX, 99, 30, 30), stored ? values[values[0] ? 1 : 2] : null, Role.Hot, 2);
        layer.Text(resultX, 141, last is null ? "d" : name.Fit(map.NameOf(last.Site.Target), Width - resultX),
            name with { Fill = stored ? Role.Text : Role.Muted });
    }
}
