using Latticework.Engine.Pasm.Timing;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Pasm.Views;

/// <summary>What the fetch unit, the CU and the PEs do in one case, over a stretch of clocks.</summary>
internal static class TimelinePainter
{
    private const double LabelWidth = 48;

    private static readonly string[] Lanes = ["Fetch", "CU", "PEs"];
    private static readonly TextStyle Small = new(Role.Muted);

    /// <param name="now">The clock to mark, if it is this case's.</param>
    public static void Draw(Scene scene, Rect area, PasmRun run, Schedule schedule, (long From, long Span) window, long? now)
    {
        var (frame, bars) = (scene.Layer("lanes"), scene.Layer("bars"));
        var plot = new Rect(area.X + LabelWidth, area.Y + 24, area.Width - LabelWidth, area.Height - 44);
        double laneHeight = plot.Height / Lanes.Length;
        double X(double clock) => plot.X + (plot.Width * Math.Clamp((clock - window.From) / window.Span, 0, 1));
        string title = $"Case {schedule.Scheme.Case}, {schedule.Scheme.Name}: {Values.Exact(schedule.Clocks / 2.0)} cycles";
        frame.Text(area.X, area.Y + 10, title, new TextStyle(Role.Text, 13, Anchor.Start) { Bold = true });
        foreach (var (lane, name) in Lanes.Index())
        {
            frame.Box(plot.X, plot.Y + (lane * laneHeight), plot.Width, laneHeight - 3, new Style(Role.Empty) { FillOpacity = 0.5f });
            frame.Text(area.X, plot.Y + ((lane + 0.45) * laneHeight), name, Small with { Anchor = Anchor.Start, Size = 12 });
        }

        bars.Text(area.X, plot.Bottom + 7, "clock", Small with { Anchor = Anchor.Start, Thins = true });
        long every = window.Span <= 150 ? 10 : window.Span <= 600 ? 50 : 200;
        for (long clock = (window.From + every - 1) / every * every; clock < window.From + window.Span; clock += every)
        {
            bars.Text(X(clock), plot.Bottom + 7, Values.Exact(clock), Small with { Thins = true });
        }

        void Bar(TimedStep step, int lane, long start, long end, Paint colour, string label)
        {
            var box = new Rect(X(start), plot.Y + (lane * laneHeight), X(end) - X(start) - 0.7, laneHeight - 3);
            if (box.Width > 0)
            {
                bars.Box(box, new Style(colour) { Radius = 2 }, Element.Of((int)Part.Step, step.Index));
                var style = new TextStyle(Role.Panel) { Bold = true };
                bars.Text(box.Centre.X, box.Centre.Y,
                    new[] { label, label.Split(' ', '.')[0], "" }.First(text => text.Length == 0 || style.Measure(text) <= box.Width), style);
            }
        }

        foreach (var step in schedule.Between(window.From, window.From + window.Span))
        {
            var ((fetched, issued, start, end), colour) = (step.Times, Instant.Colour(step.Step));
            long working = Math.Min(issued, fetched + (Pipeline.ClocksPerWord * step.Step.Words) + Math.Max(step.Entries.Count, step.Step.IsForPes ? 1 : 0));
            Bar(step, 0, fetched, working, colour, "");
            Bar(step, 0, working, issued, Role.Wire, "");
            Bar(step, step.Step.IsForPes ? 2 : 1, start, end, colour, run.TextOf(step.Step).Replace("cu ", "", StringComparison.OrdinalIgnoreCase));
        }

        if (now is { } marked)
        {
            scene.Layer("now").Line(X(marked), plot.Y - 3, X(marked), plot.Bottom, Style.Line(Role.Text, 1.5f));
        }
    }
}
