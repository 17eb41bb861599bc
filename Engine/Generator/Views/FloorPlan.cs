using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>Draws a view as named frames (Liem, figure 2-16), whole or part of the way through its substitutions.</summary>
internal static class FloorPlan
{
    /// <summary>The most copies that one picture looks at.</summary>
    public const int MostVisits = 60_000;

    public static readonly LegendEntry[] Legend =
        [new("leaves, a colour each", Role.Series2), new("object not yet expanded", Role.Ordinary),
            new("registration mark", Role.Merged, Swatch.Dot)];

    private static readonly TextStyle NameStyle = new(Role.Text) { Thins = true };

    /// <summary>The copies in sight. Those that are too small to show anything within them come last in their line, marked as whole.</summary>
    /// <param name="pixels">The size under which a part is not entered. It is raised until the picture has few enough boxes.</param>
    public static List<(Visit Visit, bool Whole)> InSight(
        DrawnView view, Scene scene, double pixels, Func<Visit, bool>? opened = null, int most = 9000)
    {
        for (var finest = pixels / scene.Scale; ; finest *= 2)
        {
            bool Enters(Visit visit) => Math.Min(visit.Frame.Width, visit.Frame.Height) >= finest && opened?.Invoke(visit) != false;
            var found = Visit.Walk(view.Whole, scene.Drawn.ToGrid(), Enters, finest).Take(MostVisits)
                .Select(visit => (visit, visit.Part.IsLeaf || visit.Copies > 1 || !Enters(visit))).ToList();
            if (found.Count < MostVisits && found.Count(each => each.Item2) <= most)
            {
                return found;
            }
        }
    }

    /// <param name="substitutions">How many have been made.</param>
    public static void Draw(DrawnView view, Scene scene, int substitutions = int.MaxValue)
    {
        var waiting = substitutions == int.MaxValue
            ? []
            : view.Substitutions.Skip(substitutions).Select(step => (step.Level, step.Head.Span)).ToHashSet();
        bool Opened(Visit visit) => visit.Part.Rule is not { } rule || !waiting.Contains((visit.Level, rule.Head.Span));

        var (frames, marks) = (scene.Layer("frames"), scene.Layer("marks"));
        foreach (var (visit, _) in InSight(view, scene, 3, Opened).Where(each => each.Whole))
        {
            var paint = visit.Part.IsLeaf ? Paint.Series(view.Description.Leaves.IndexOf(visit.Part.Name.Name) % 7) : Role.Ordinary;
            NamedBox(scene, frames, visit, new Style(paint, paint) { FillOpacity = 0.22f });
            if (visit.Copies == 1 && Math.Min(visit.Frame.Width, visit.Frame.Height) * scene.Scale > 12)
            {
                foreach (var mark in visit.Part.Marks.OfType<GridPoint>().Select(mark => visit.Transform.Apply(mark).ToScene()))
                {
                    marks.Circle(mark.X, mark.Y, 2.5 / scene.Scale, new Style(Role.Merged));
                }
            }
        }
    }

    public static bool NameFits(Visit visit, Scene scene) =>
        visit.Frame.Height * scene.Scale >= TextStyle.Smallest + 3 && NameStyle.Measure(Label(visit)) <= visit.Frame.Width * scene.Scale;

    public static void NamedBox(Scene scene, Layer layer, Visit visit, Style style)
    {
        var box = visit.Frame.ToScene();
        layer.Box(box, style);
        if (NameFits(visit, scene))
        {
            layer.Text(box.Centre.X, box.Centre.Y, Label(visit), NameStyle);
        }
        else if (box.Width * scene.Scale >= TextStyle.Smallest && NameStyle.Measure(Label(visit)) <= box.Height * scene.Scale)
        {
            layer.Text(box.Centre.X, box.Centre.Y, Label(visit), NameStyle with { Upright = true, Thins = false });
        }
    }

    private static string Label(Visit visit) =>
        visit.Part.IsGroup ? "" : visit.Copies > 1 ? $"{visit.Part.Name} × {visit.Copies}" : visit.Part.Name.ToString();
}
