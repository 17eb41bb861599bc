using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Placement.Views;

/// <summary>What one target time means: each kernel's shapes, and the rows that they make. Each is worked out when first asked for.</summary>
internal sealed class ShapeStudy(PlacementRun run, double target)
{
    /// <summary>Of the shapes that are not optimal, the plot has one in each cell of a grid so many across.</summary>
    private const int Cells = 44;

    private readonly Effort effort = new(1, run.Budget);
    private (int Kernel, Plot Plot)? staircase;

    public double Target => target;

    /// <summary>The rows before refinement, which may stick out; or null where some kernel has no shape.</summary>
    public Verdict? Rows => Menu.Shapeless is null ? field ??= new Verdict(Problem, new RowPacker(Problem, Menu, effort).Pack().ToFloorplan()) : null;

    public Menu Menu => field ??= Sizer.MenuAt(target);

    private Problem Problem => run.Plan.Problem;

    private Sizer Sizer => field ??= new Sizer(Problem, effort);

    public Plot Staircase(int kernel) => (staircase = staircase?.Kernel == kernel ? staircase : (kernel, Plotted(kernel))).Value.Plot;

    public void DrawStaircase(Scene scene, int kernel)
    {
        string[] lines = run.Verdict.Floorplan[kernel].IsPlaced ? Inspector.Formulas(run.Verdict, kernel) : [];
        var area = scene.Bounds.Inflate(-10, -6);
        double top = area.Bottom - (17 * lines.Length);
        PlotPainter.Draw(Staircase(kernel), scene, area with { Height = top - area.Y - 6 });
        foreach (var (line, text) in lines.Index())
        {
            // The estimate is generous. Where a formula cannot fit, its result stands alone, and the inspector has it whole.
            var style = new TextStyle(Role.Text, 12, Anchor.Start);
            string shown = 0.8 * style.Measure(text) > area.Width && text.Split(" = ") is [var name, _, .., var result] ? $"{name} = {result}" : text;
            scene.Layer("formulas").Text(area.X, top + 9 + (17 * line), shown, style);
        }
    }

    private Plot Plotted(int kernel)
    {
        var (kind, side, placed) = (run.Verdict.KindOf(kernel), Math.Max(Problem.Width, Problem.Height), run.Verdict.Floorplan[kernel]);
        var optimal = Sizer.Optimal(kind, target);

        // A small kernel's staircase would hug linear axes.
        bool log = placed.IsPlaced && (double)placed.Width * placed.Height < side * side / 60.0;
        int CellOf(int length) => (int)(Cells * (log ? Math.Log(length, side) : (double)length / side));
        Series Of(string label, Paint paint, IReadOnlyList<Placers.Shape> shapes, SeriesKind look) =>
            new(label, paint, [.. shapes.Select(shape => (double)shape.Width)], [.. shapes.Select(shape => (double)shape.Height)], look);
        var others = Sizer.All(kind, target).DistinctBy(shape => (CellOf(shape.Width), CellOf(shape.Height)));
        var steps = optimal.SelectMany((shape, index) => new[] { shape with { Width = index == 0 ? side : optimal[index - 1].Width }, shape });
        Series[] series =
        [
            Of("beaten", Role.Wire, [.. others], SeriesKind.Points),
            Of("", Role.Accent, [.. steps], SeriesKind.Line),
            Of("optimal", Role.Accent, optimal, SeriesKind.Points),
            .. placed.IsPlaced ? new Series[] { new("as placed", Role.Hot, [placed.Sizing.Width], [placed.Sizing.Height], SeriesKind.Points) } : [],
        ];
        Axis Side(string label) => new(label) { Min = log ? 1 : 0, Max = side, Log = log };
        return new Plot("staircase", $"{run.Verdict.NameOf(kernel)}: {optimal.Length} optimal shapes", Side("width"), Side("height"), series);
    }
}
