using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Nano;

/// <summary>The array, a unit square for each controller, and the brush that paints on it.</summary>
internal sealed class ArrayView(NanoRun run, ViewState state)
{
    public const string Id = "array";
    public const string Show = "show";
    public const string Register = "register";
    public const string Chosen = "controller";
    public const string LookInside = "look-inside";

    private const string Brush = "brush";
    private const string BrushValue = "value";
    private const string Mark = "mark";
    private const string NoMark = "nothing";
    private const string Wrong = "wrong";
    private const int MostChoices = 300;

    private readonly Grid grid = run.Plan.Grid;
    private (object Key, Colouring Colouring)? cached;

    public Rect Bounds => new(0, 0, grid.Width, grid.Height);

    /// <summary>The controller last clicked, or one near the middle.</summary>
    public int Controller => (int)Math.Clamp(state.Number(Chosen, (grid.Height / 2 * grid.Width) + (grid.Width / 2)), 0, grid.Count - 1);

    public bool Paints => state.Tool == Brush;

    private List<string> Choices =>
        [.. run.Plan.Program.Variables.Take(MostChoices).Select(variable => variable.Name), Colouring.ByState, Colouring.ByRegister];

    private string Choice => Choices.Contains(state.Text(Show)) ? state.Text(Show) : run.Plan.Stimulus.Watched.FirstOrDefault()?.Name ?? Colouring.ByState;

    /// <summary>The one-bit variables that can be marked over the colours, as a maze's walls are over the distances.</summary>
    private List<Variable> Markable => [.. run.Plan.Program.Variables.Where(variable => variable.Type.Bits == 1 && variable.Name != Choice).Take(MostChoices)];

    private Variable? Marked => Markable.Find(variable => variable.Name == state.Text(Mark));

    private int ShownRegister => (int)Math.Clamp(state.Number(Register, 2), 0, run.Code.Registers - 1);

    private Colouring Colouring
    {
        get
        {
            object key = (run.Tick, run.Simulation, run.Simulation.Strokes, Choice, ShownRegister);
            return (cached = key.Equals(cached?.Key) ? cached : (key, new Colouring(run, Choice, ShownRegister))).Value.Colouring;
        }
    }

    public ViewInfo Info(Control stepBy)
    {
        List<Control> controls = [new(Show, ControlKind.Choice, "Show", Choice) { Choices = Choices }];
        controls.AddRange(Choice == Colouring.ByRegister ? [new Control(Register, ControlKind.Number, "r", Values.Exact(ShownRegister))] : []);
        if (Markable is { Count: > 0 } bits)
        {
            controls.Add(new Control(Mark, ControlKind.Choice, "Mark", Marked?.Name ?? NoMark) { Choices = [NoMark, .. bits.Select(bit => bit.Name)] });
        }

        controls.Add(stepBy);
        controls.Add(new Control(Brush, ControlKind.BrushTool, "Paint")
        {
            Help = "Drag to set the variable on show, also while it runs. With Shift, it sets 0.",
            Shortcut = "b",
            Disabled = Choice is Colouring.ByState or Colouring.ByRegister,
        });
        controls.AddRange(Paints ? [new Control(BrushValue, ControlKind.Number, "with", state.Text(BrushValue, "1"))] : []);
        LegendEntry[] wrong = run.Simulation.Checker?.Mismatches > 0 ? [new("differs from the source", Role.Hot, Swatch.Hollow, Wrong)] : [];
        LegendEntry[] marked = Marked is { } bit ? [new(bit.Name, Role.Muted, Swatch.Square, Mark)] : [];
        return new ViewInfo(Id, "Array") { Controls = controls, Legend = [.. Colouring.Legend, .. marked, .. wrong] };
    }

    public int? ControllerAt(Hit? hit) =>
        hit is { Target: Id } && grid.Holds((long)Math.Floor(hit.X), (long)Math.Floor(hit.Y)) ? ((int)hit.Y * grid.Width) + (int)hit.X : null;

    public void Draw(Scene scene)
    {
        var colouring = Colouring;
        int block = (int)Math.Clamp(Math.Ceiling(0.9 / scene.Scale), 1, NanoKeys.LongestSide);
        var (left, top) = ((int)Math.Clamp(scene.Drawn.X, 0, grid.Width) / block * block, (int)Math.Clamp(scene.Drawn.Y, 0, grid.Height) / block * block);
        var (right, bottom) =
            ((int)Math.Clamp(Math.Ceiling(scene.Drawn.Right), 0, grid.Width), (int)Math.Clamp(Math.Ceiling(scene.Drawn.Bottom), 0, grid.Height));
        var (columns, rows) = ((right - left + block - 1) / block, (bottom - top + block - 1) / block);

        // Where several controllers share a pixel it shows the highest, so that a lone live cell is not lost.
        var (pixels, marked) = (new byte[columns * rows], Marked is { } bit ? run.Code.Map[bit][0] : -1);
        byte[] marks = new byte[marked < 0 ? 0 : pixels.Length];
        for (int y = top; y < bottom; y++)
        {
            for (int x = left; x < right; x++)
            {
                int pixel = ((y - top) / block * columns) + ((x - left) / block);
                pixels[pixel] = Math.Max(pixels[pixel], colouring.ColourAt((y * grid.Width) + x));
                if (marked >= 0 && run.Simulation.Array.Planes.Bit(marked, (y * grid.Width) + x))
                {
                    marks[pixel] = 1;
                }
            }
        }

        var area = new Rect(left, top, right - left, bottom - top);
        scene.Layer("cells").Raster(area, columns, rows, pixels, colouring.Palette, Thing.Array.Id());
        if (marked >= 0)
        {
            scene.Layer(Mark).Raster(area, columns, rows, marks, [Role.None, Role.Muted]);
        }

        if (scene.Scale >= 6)
        {
            DrawCells(scene, area);
        }

        if (state.Controls.ContainsKey(Chosen))
        {
            var cell = new Rect(Controller % grid.Width, Controller / grid.Width, 1, 1);
            scene.Layer("chosen").Box(cell.Inflate(2 / scene.Scale, 2 / scene.Scale), Style.Line(Role.Text, 2));
        }
    }

    public ElementInfo? Describe(Hit hit)
    {
        if (ControllerAt(hit) is not { } controller)
        {
            return null;
        }

        var values = run.Plan.Program.Variables.Take(64)
            .Select(variable => $"{variable.Name} = {Values.Exact(run.Simulation.Array.ValueOf(variable, controller))}").ToList();
        return new ElementInfo($"Controller {grid.PlaceOf(controller)}", [.. values.Take(8), StateText(controller)])
        {
            Details = [.. values.Skip(8)],
            Actions = [new Control(LookInside, ControlKind.Action, "Look inside")],
        };
    }

    public string StateText(int controller) =>
        run.Simulation.Halted || run.Plan.Graph.States.ElementAtOrDefault(run.Simulation.Array.StateOf(controller)) is not { } at ? "Halted."
        : at.IsBarrier ? $"At the barrier {at.Name}."
        : $"In state {at.Name}.";

    /// <summary>Adds a stroke to the design's <c>paint</c>.</summary>
    public void Paint(Gesture gesture, Reaction reaction)
    {
        var trail = gesture.Trail.Prepend(gesture.At).Append(gesture.To).OfType<Hit>().ToList();
        var cells = trail.Zip(trail.Skip(1).Append(trail[^1])).SelectMany(pair => Between(pair.First, pair.Second)).Select(ControllerAt).OfType<int>()
            .Distinct().ToList();
        if (Colouring.Variable is not { } variable || new YamlScalar(gesture.Shift ? "0" : state.Text(BrushValue, "1")).Integer() is not { } value)
        {
            reaction.Notice = "To paint, show a variable, and give the brush a whole number.";
        }
        else if (cells.Count > 0)
        {
            string stroke = FormattableString.Invariant($"variable: {YamlScalar.Write(variable.Name)}, value: {value}, sync: {run.BeginStroke()}");
            reaction.Values.Add((
                $"{NanoKeys.Paint.Name}.{(run.Simulation.Strokes.Count == 0 ? 0 : int.MaxValue)}",
                $"{{{stroke}, cells: [{string.Join(", ", cells.Select(grid.PlaceOf))}]}}"));
        }
    }

    private static IEnumerable<Hit> Between(Hit start, Hit end)
    {
        int steps = (int)Math.Clamp(Math.Ceiling(2 * double.Hypot(end.X - start.X, end.Y - start.Y)), 1, 2 * NanoKeys.LongestSide);
        return Enumerable.Range(0, steps)
            .Select(step => start with { X = double.Lerp(start.X, end.X, (double)step / steps), Y = double.Lerp(start.Y, end.Y, (double)step / steps) });
    }

    private void DrawCells(Scene scene, Rect area)
    {
        var (rule, colouring) = (Style.Line(Role.Canvas), Colouring);
        for (double x = area.X + 1; x < area.Right; x++)
        {
            scene.Layer("rules").Line(x, area.Y, x, area.Bottom, rule);
        }

        for (int y = (int)area.Y; y < area.Bottom; y++)
        {
            scene.Layer("rules").Line(area.X, y, area.Right, y, rule);
            for (int x = (int)area.X, controller = (y * grid.Width) + x; x < area.Right; x++, controller++)
            {
                if (run.Simulation.Checker?.Differs(controller) == true)
                {
                    scene.Layer(Wrong).Box(x + 0.08, y + 0.08, 0.84, 0.84, Style.Line(Role.Hot, 3));
                }

                if (colouring.HasNumbers && scene.Scale >= (colouring.ValueAt(controller) == 0 ? 40 : 20))
                {
                    int colour = colouring.ColourAt(controller);
                    var ink = colour == 0 ? Role.Muted : Contracts.Paint.Rgb(colour > 0.6 * colouring.Palette.Count ? 0x101010 : 0xffffff);
                    var (number, style) =
                        (Values.Exact(colouring.ValueAt(controller)), new TextStyle(ink, (float)Math.Clamp(Math.Round(scene.Scale / 3.5), 11, 28)));
                    if (style.Measure(number) < scene.Scale)
                    {
                        scene.Layer("numbers").Text(x + 0.5, y + 0.5, number, style);
                    }
                }
            }
        }
    }
}
