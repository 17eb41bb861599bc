using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Placement.Views;

/// <summary>Floorplans other than the design's own, each with its score: the rows at another target, and the three methods'.</summary>
internal static class Comparisons
{
    private const double LineHeight = 18;

    public static void DrawRows(Scene scene, ShapeStudy study, Colouring colouring)
    {
        string target = $"Target {Inspector.Number(study.Target)}";
        if (study.Rows is not { } rows)
        {
            scene.Message($"{target}:", "a kernel has no shape that quick.");
            return;
        }

        double height = rows.Floorplan.Max(placed => placed.Y + placed.Height);
        string[] lines = rows.IsLegal ? Lines(rows.Score) : ["The rows do not fit:", $"they are {height} tiles tall."];
        var space = scene.Bounds.Inflate(-10, -6);
        Draw(scene, space, rows, colouring, target, lines, pickable: true, Math.Max(1, height / rows.Problem.Height));
    }

    public static void DrawMethods(Scene scene, PlacementRun run, Colouring colouring)
    {
        if (run.Rivals.Count == 0)
        {
            scene.Message("Rows, annealing and slicing can each place this graph.",
                run.Plan.Solution is null ? "Press “Run all three” to see them side by side." : "The design has a solution, so no placer runs.");
            return;
        }

        var whole = scene.Bounds.Inflate(-6, -10);
        foreach (var (index, (method, verdict)) in run.Rivals.Index())
        {
            var space = new Rect(whole.X + (index * whole.Width / 3), whole.Y, whole.Width / 3, whole.Height).Inflate(-7, 0);
            string[] paper = run.Plan.Contest is { } contest ? [$"the paper: {Inspector.Number(contest.ScoreOf(method))}"] : [];
            var shown = verdict ?? new Verdict(run.Plan.Problem, new Placed[run.Plan.Problem.Graph.Count]);
            string[] lines = verdict is null ? ["does not fit"] : Lines(verdict.Score);
            Draw(scene, space, shown, colouring, Key.Word(method), [.. lines, .. paper], pickable: false, 1);
        }
    }

    private static string[] Lines(Score score) =>
    [
        $"score {Inspector.Number(score.Total)}",
        $"time {Inspector.Number(score.MaxTime)}",
        $"wire {Inspector.Number(score.WireLength)}",
        $"adapters {score.Adapters}",
    ];

    /// <param name="tall">The floorplan's height in fabrics, where it sticks out.</param>
    private static void Draw(Scene scene, Rect space, Verdict verdict, Colouring colouring, string title, string[] lines, bool pickable, double tall)
    {
        double height = Math.Max(1, space.Height - (7 * LineHeight));
        double scale = Math.Max(1e-6, Math.Min(space.Width / verdict.Problem.Width, height / (tall * verdict.Problem.Height)));
        var size = new Size(scale * verdict.Problem.Width, scale * verdict.Problem.Height);
        double top = space.Y + (1.5 * LineHeight) + ((height - (tall * size.Height)) / 2);
        var area = new Rect(space.Centre.X - (size.Width / 2), top + ((tall - 1) * size.Height), size.Width, size.Height);
        new FabricPainter(scene, verdict, area, colouring) { Pickable = pickable }.Draw();
        scene.Layer("scores").Text(space.Centre.X, top - 14, title, new TextStyle(Role.Text, 15) { Bold = true });
        foreach (var (line, text) in lines.Index())
        {
            var style = line == 0 ? new TextStyle(verdict.IsLegal ? Role.Text : Role.Hot, 15) { Bold = true } : new TextStyle(Role.Muted, 13);
            scene.Layer("scores").Text(space.Centre.X, area.Bottom + ((line + 1) * LineHeight), text, style);
        }
    }
}
