using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>
/// One pipelined processor against time, after Morishita's figure 2: above, the stream that each stage holds in each cycle, and below,
/// each stream's turns. A turn that is lost to a late reply is hatched in both.
/// </summary>
internal sealed class TurnsPainter
{
    private const int TurnsShown = 3;
    private const double StageHeight = 22;

    private static readonly string[] Stages = ["fetch", "decode", "execute", "write"];
    private static readonly Style Lost = new(Role.Hot) { Pattern = Pattern.Rising, FillOpacity = 0.25f };

    private readonly Simulator simulator;
    private readonly PipelinedProcessors processors;
    private readonly Layer layer;
    private readonly Rect chart;
    private readonly int streams;
    private readonly int firstProcess;
    private readonly long firstCycle;
    private readonly double cycleWidth;

    public TurnsPainter(Simulator simulator, PipelinedProcessors processors, int processor, Scene scene)
    {
        (this.simulator, this.processors, layer) = (simulator, processors, scene.Layer("turns"));
        (streams, firstProcess) = (simulator.Machine.Streams, processor * simulator.Machine.Streams);
        chart = new Rect(66, 26, Math.Max(40, scene.Bounds.Width - 80), Math.Max(160, scene.Bounds.Height - 52));
        firstCycle = Math.Max(0, simulator.Now + 1 - (TurnsShown * streams));
        cycleWidth = chart.Width / (TurnsShown * streams);
    }

    public static IReadOnlyList<LegendEntry> Legend { get; } =
    [
        new("fetch under way", Role.Ordinary),
        new("data access under way", Role.Accent),
        new("decode, execute, write", Role.Good),
        new("lost turn, hatched", Role.Hot),
    ];

    private double RowsTop => chart.Y + (Stages.Length * StageHeight) + 30;

    private double RowHeight => Math.Min(26, (chart.Bottom - RowsTop) / streams);

    public void Draw()
    {
        var label = new TextStyle(Role.Muted, Anchor: Anchor.End) { Thins = true };
        layer.Text(chart.X, chart.Y - 12, "the stream in each stage", label with { Anchor = Anchor.Start });
        layer.Text(chart.X, RowsTop - 12, $"each stream's turns of {streams} cycles", label with { Anchor = Anchor.Start });
        foreach (var (index, stage) in Stages.Index())
        {
            layer.Box(chart.X, chart.Y + (index * StageHeight), chart.Width, StageHeight - 2, new Style(Role.Empty));
            layer.Text(chart.X - 6, chart.Y + ((index + 0.5) * StageHeight), stage, label);
        }

        for (int stream = 0; stream < streams; stream++)
        {
            layer.Text(chart.X - 6, RowsTop + ((stream + 0.5) * RowHeight), $"stream {stream}", label);
            foreach (var turn in processors.RecentTurns(firstProcess + stream))
            {
                DrawTurn(stream, turn);
            }
        }

        for (long cycle = (firstCycle + streams - 1) / streams * streams; cycle <= firstCycle + (TurnsShown * streams); cycle += streams)
        {
            layer.Text(X(cycle), RowsTop + (streams * RowHeight) + 12, $"{cycle}", label with { Anchor = Anchor.Middle });
        }
    }

    private double X(long cycle) => chart.X + ((Math.Clamp(cycle, firstCycle, simulator.Now + 1) - firstCycle) * cycleWidth);

    private void DrawTurn(int stream, Turn turn)
    {
        long answered = Math.Min(turn.Answered, simulator.Now + 1);
        var (end, element, top) = (processors.EndOf(turn.Start, answered), MachinePart.Process.Id(firstProcess + stream), RowsTop + (stream * RowHeight));
        void Bar(long from, long to, double y, double height, Style style)
        {
            if (X(to) > X(from))
            {
                layer.Box(X(from), y, X(to) - X(from), height, style, element);
            }
        }

        Bar(turn.Start, end, top + 1, RowHeight * 0.8, new Style(Role.Empty));
        Bar(turn.Start + streams - PipelinedProcessors.StagesAfterReply, end - PipelinedProcessors.StagesAfterReply, top + 1, RowHeight * 0.8, Lost);
        Bar(
            turn.Start,
            Math.Max(answered, turn.Start + 1),
            top + 1 + (RowHeight * 0.2),
            RowHeight * 0.4,
            new Style(turn.IsAccess ? Role.Accent : Role.Ordinary));
        Bar(end - PipelinedProcessors.StagesAfterReply, end, top + 1, RowHeight * 0.8, new Style(Role.Good));
        for (long start = Math.Max(turn.Start, turn.Start + ((firstCycle - turn.Start) / streams * streams)); start < end; start += streams)
        {
            for (int stage = 0; stage < Stages.Length; stage++)
            {
                // A stream sends only in its first turn, and goes on to the last stages only in the turn in which its reply is in time.
                long cycle = stage == 0 ? start : start + streams - Stages.Length + stage;
                bool used = stage == 0 ? start == turn.Start : start + streams == end;
                double y = chart.Y + (stage * StageHeight);
                Bar(cycle, cycle + 1, y, StageHeight - 2, used ? new Style(Paint.Series(stream % 7)) : Lost);
                if (used && cycleWidth >= (stream < 10 ? 9 : 15) && cycle >= firstCycle && cycle <= simulator.Now)
                {
                    layer.Text(X(cycle) + (cycleWidth / 2), y + (StageHeight / 2) - 1, $"{stream}", new TextStyle(Role.Panel) { Bold = true }, element);
                }
            }
        }
    }
}
