using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Barrier;

/// <summary>The plan: each task as a box of its least time with a whisker to its most, and the dependences between them by class.</summary>
internal static class GanttPainter
{
    public static Role RoleOf(Sync kind) => kind switch { Sync.Serial => Role.Outline, Sync.Ordered => Role.Accent, Sync.Timed => Role.Good, _ => Role.Hot };

    public static Rect Bounds(Schedule schedule, Size room) =>
        new(0, 0, Math.Max(room.Width, Math.Min(20_000, 8.0 * schedule.Tasks.Count / schedule.Embedding.Processors)),
            Math.Max(room.Height, 12 * schedule.Embedding.Processors));

    public static void Draw(Schedule schedule, Scene scene)
    {
        var frame = new Rect(30, 4, scene.Bounds.Width - 42, scene.Bounds.Height - 26);
        var (pitch, makespan) = (frame.Height / schedule.Embedding.Processors, Math.Max(1, schedule.PlannedMakespan));
        var half = Math.Min(13, 0.3 * pitch);
        double X(double tick) => frame.X + (tick / makespan * frame.Width);
        double Y(int processor) => frame.Y + ((processor + 0.5) * pitch);

        foreach (var (tick, label) in new AxisScale(new Axis(""), [0, makespan], (int)Math.Min(60, frame.Width * scene.Scale / 70), rounded: false).Ticks)
        {
            scene.Layer("axis").Line(X(tick), frame.Y, X(tick), frame.Bottom, Style.Line(Role.Rule));
            scene.Layer("axis").Text(X(tick), frame.Bottom + 11, label, new TextStyle(Role.Muted) { Thins = true });
        }

        scene.Layer("axis").Text(frame.X - 9, frame.Bottom + 11, "tick", new TextStyle(Role.Muted, Anchor: Anchor.End));
        for (var processor = 0; processor < schedule.Embedding.Processors; processor++)
        {
            scene.Layer("axis").Text(frame.X - 6, Y(processor), $"P{processor}", new TextStyle(Role.Muted, Anchor: Anchor.End) { Thins = true });
        }

        foreach (var (index, task) in schedule.Tasks.Index())
        {
            var (start, least, most, y) =
                (X(schedule.Starts[index]), X(schedule.Starts[index] + task.Least), X(schedule.EndOf(index)) - 1, Y(schedule.Processors[index]));
            var layer = scene.Layer("tasks");
            layer.Box(start, y - half, Math.Max(0.5, least - start - 1), 2 * half, new Style(Role.Ordinary) { Radius = 3 }, Part.Task.Id(index));
            if (task.Most > task.Least)
            {
                layer.Path(new Outline().MoveTo(least - 1, y).LineTo(most, y).MoveTo(most, y - (half / 2)).LineTo(most, y + (half / 2)),
                    Style.Line(Role.Ordinary, 1.5f), Part.Task.Id(index));
            }
        }

        foreach (var (index, (source, target, kind)) in schedule.Dependences.Index())
        {
            var (from, to) = (new Point(X(schedule.EndOf(source)) - 1, Y(schedule.Processors[source])),
                new Point(X(schedule.Starts[target]) + 1, Y(schedule.Processors[target])));
            var down = Math.Sign(to.Y - from.Y) * half;
            var way = kind == Sync.Serial
                ? new Outline().MoveTo(from.X - 4, from.Y - half)
                    .QuadraticTo(new Point((from.X + to.X) / 2, from.Y - half - Math.Min(14, 0.3 * pitch)), new Point(to.X + 4, to.Y - half))
                : new Outline().MoveTo(from.X, from.Y + (down / 2)).LineTo(to.X, to.Y - down);
            var style = Style.Line(RoleOf(kind), kind == Sync.Barrier ? 2 : kind == Sync.Serial ? 1 : 1.3f) with
            {
                Arrow = kind != Sync.Serial && scene.Scale > 0.5,
            };
            scene.Layer(kind.ToString()).Path(way, style, Part.Dependence.Id(index));
        }

        // Last, so that no arrow strikes a name out.
        foreach (var (index, task) in schedule.Tasks.Index())
        {
            var (start, least, y) = (X(schedule.Starts[index]), X(schedule.Starts[index] + task.Least), Y(schedule.Processors[index]));
            var (style, middle) = (new TextStyle(Role.Panel), (start + least - 1) / 2);
            if (style.Measure(task.Name) / scene.Scale is var width && width < least - start && half * scene.Scale >= 6)
            {
                width = Math.Min(width, least - start - 3);
                scene.Layer("names").Box(middle - (width / 2), y - (5 / scene.Scale), width, 10 / scene.Scale, new Style(Role.Ordinary), Part.Task.Id(index));
                scene.Layer("names").Text(middle, y, task.Name, style);
            }
        }
    }
}
