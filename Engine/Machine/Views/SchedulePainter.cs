using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Verification;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

internal enum MoveLook
{
    Made,
    Current,
    Failing,

    /// <summary>Of a counterexample, and not made yet.</summary>
    Ahead,

    /// <summary>One that the scheduler may pick.</summary>
    Offered,
}

/// <param name="Number">From 1; 0 for a move that is only offered.</param>
internal sealed record MoveRow(ScheduleStep Step, int Number, MoveLook Look, long Element, bool InCycle = false);

/// <summary>A schedule as a column for each process and a row for each move, with the shared variables beside it.</summary>
/// <param name="world">As it is after the moves that have been made.</param>
internal sealed class SchedulePainter(World world, Scene scene)
{
    private const double HeadHeight = 54;
    private const double NumberWidth = 34;
    private const double CardWidth = 104;
    private const double LeastRowHeight = 27;
    private const double LeastColumnWidth = 24;
    private const double OfferWidth = 150;

    private static readonly Style Offered = new(Role.Canvas, Role.Accent, 1.5f) { Dashed = true };

    private Rect area = new(
        NumberWidth, HeadHeight, Math.Max(60, scene.Bounds.Width - NumberWidth - CardWidth - 24), Math.Max(30, scene.Bounds.Height - HeadHeight - 8));

    public static IReadOnlyList<LegendEntry> Legend { get; } =
    [
        new("this move", Role.Accent),
        new("changed a shared word", Role.Warning, Swatch.Hollow),
        new("fails", Role.Hot),
    ];

    public int RowsThatFit => Math.Max(1, (int)(area.Height / LeastRowHeight));

    /// <summary>Where each process stands in the source, and the move just made.</summary>
    public static IEnumerable<SourceMark> Marks(World world, ScheduleStep? current)
    {
        static string Name(IGrouping<SourceSpan, int> line) => string.Join(',', line) is { Length: <= 5 } ids ? "p" + ids : $"{line.Count()}×";

        var standing = world.Processes.Where(process => !process.Finished).GroupBy(process => world.Program.Lines[process.Line].Span, process => process.Id)
            .Select(line => new SourceMark(line.Key, MarkKind.Gutter, Name(line)));
        var span = world.Culprit is { } culprit ? world.Program.PlaceOf(culprit.Instruction) : current?.Span;
        return span is null ? standing : standing.Append(new SourceMark(span.Value, MarkKind.Current));
    }

    /// <param name="step">The move that the element is, if it is one.</param>
    public static ElementInfo? Describe(World world, long element, ScheduleStep? step)
    {
        var program = world.Program;
        if (step is not null)
        {
            string line = $"{step.Span.File} line {step.Span.Line}: {program.Lines[step.Line].Text}";
            return new ElementInfo($"Process {step.Move.Process} {step.Text}", [line]) { Source = [step.Span] };
        }

        if (MachinePart.Process.IndexOf(element, world.Processes.Length) is { } id)
        {
            return new ElementInfo($"Process {id}", [.. program.Describe(world.Processes[id]).DefaultIfEmpty("finished")]);
        }

        return MachinePart.Variable.IndexOf(element, program.Variables.Length) is { } number
            ? new ElementInfo(program.Variables[number].Name, [VariableCards.Spell(program.Variables[number], world.Memory, 32)])
            : null;
    }

    /// <summary>Sets more choices than could each have a row in a grid at the foot, which leaves the rows less room.</summary>
    public void DrawOffers(IReadOnlyList<MoveRow> offers)
    {
        var (layer, wide) = (scene.Layer("offers"), scene.Bounds.Width - 16);
        int mostRows = Math.Max(1, RowsThatFit / 2);
        int columns = Math.Max(Math.Max(1, (int)(wide / OfferWidth)), (offers.Count + mostRows - 1) / mostRows);
        double top = area.Bottom - ((offers.Count + columns - 1) / columns * LeastRowHeight);
        var style = new TextStyle(Role.Accent, 12, Anchor.Start);
        foreach (var (index, offer) in offers.Index())
        {
            var box = new Rect(8 + (index % columns * wide / columns), top + (index / columns * LeastRowHeight), (wide / columns) - 4, LeastRowHeight - 4);
            layer.Box(box, Offered with { Radius = 6 }, offer.Element);
            layer.Text(box.X + 6, box.Centre.Y, style.Fit($"{offer.Step.Move.Process}: {offer.Step.Text}", box.Width - 4), style, offer.Element);
        }

        area = area with { Height = Math.Max(LeastRowHeight, top - 8 - area.Y) };
    }

    /// <param name="rows">No more than fit.</param>
    public void Draw(IReadOnlyList<MoveRow> rows)
    {
        // Of many processes, only those that move here get a column.
        List<int> shown = area.Width / world.Processes.Length >= LeastColumnWidth
            ? [.. world.Processes.Select(process => process.Id)]
            : [.. rows.Select(row => row.Step.Move.Process).Distinct().Order()];
        var (width, height) = (area.Width / Math.Max(1, shown.Count), Math.Min(44, area.Height / Math.Max(1, rows.Count)));
        double Centre(int process) => area.X + ((shown.IndexOf(process) + 0.5) * width);

        var ground = scene.Layer("columns");
        if (rows.Count(row => row.InCycle) is > 0 and var repeated)
        {
            var band = new Rect(2, area.Y + ((rows.Count - repeated) * height), area.Right, repeated * height);
            ground.Box(band, new Style(Role.Merged, Role.Merged) { FillOpacity = 0.1f, Radius = 6, Dashed = true });
        }

        shown.ForEach(process => DrawHead(ground, world.Processes[process], Centre(process), width));
        foreach (var (index, row) in rows.Index())
        {
            DrawMove(row, new Point(Centre(row.Step.Move.Process), area.Y + ((index + 0.5) * height)), height, named: width < 100);
        }

        var cards = new Rect(scene.Bounds.Right - CardWidth - 8, 32, CardWidth, area.Bottom - 32);
        ground.Text(cards.Centre.X, 16, world.Program.Variables.Length > 0 ? "shared memory" : "", new TextStyle(Role.Muted, 12));
        VariableCards.Draw(scene, cards, 1, world.Program.Variables, world.Memory, _ => 0);
    }

    private void DrawHead(Layer layer, Process process, double x, double width)
    {
        var sections = world.Referee.Holders.Where(holder => holder.Process == process.Id).Select(holder => Values.Exact(holder.Section)).ToList();
        var (status, colour) = process == world.Culprit ? ("fails", Role.Hot)
            : sections.Count > 0 ? ($"in section {string.Join(", ", sections)}", Role.Good)
            : process.Finished ? ("finished", Role.Muted)
            : process.Posted is { Count: > 0 } posted ? ($"{Spelling.Count(posted.Count, "store")} in flight", Role.Warning)
            : ($"at line {world.Program.PlaceOf(process.Instruction).Line}", Role.Muted);
        var (element, style) = (MachinePart.Process.Id(process.Id), new TextStyle(colour));
        layer.Line(x, area.Y - 6, x, area.Bottom, Style.Line(Role.Wire, 1.5f));
        layer.Box(x - (width / 2) + 2, 5, width - 4, HeadHeight - 12, new Style(Role.Panel, Role.Outline) { Radius = 6 }, element);
        var heading = new TextStyle(width >= 56 ? Role.Text : colour, 13) { Bold = true };
        layer.Text(x, 18, width >= 84 ? $"process {process.Id}" : $"{process.Id}", heading, element);
        layer.Text(x, 35, width >= 56 ? style.Fit(status, width - 4) : "", style, element);
    }

    /// <param name="named">It says whose it is, since it spans several columns.</param>
    private void DrawMove(MoveRow row, Point at, double pitch, bool named)
    {
        var layer = scene.Layer("moves");
        var (box, ink) = row.Look switch
        {
            MoveLook.Current => (new Style(Role.Accent, Role.Accent), Role.Panel),
            MoveLook.Failing => (new Style(Role.Hot, Role.Hot), Role.Panel),
            MoveLook.Ahead => (new Style(Role.Canvas, Role.Wire), Role.Outline),
            MoveLook.Offered => (Offered, Role.Accent),
            _ => (new Style(Role.Panel, row.Step.Writes ? Role.Warning : Role.Outline, row.Step.Writes ? 2 : 1), Role.Text),
        };
        var style = new TextStyle(ink, pitch >= 34 ? 13 : 12);
        string text = style.Fit(named ? $"{row.Step.Move.Process}: {row.Step.Text}" : row.Step.Text, area.Width - 20);
        var (width, height) = (style.Measure(text) + 14, Math.Min(30, pitch - 5));
        double left = Math.Clamp(at.X - (width / 2), area.X, Math.Max(area.X, area.Right - width));
        layer.Box(left, at.Y - (height / 2), width, height, box with { Radius = 6 }, row.Element);
        layer.Text(left + (width / 2), at.Y, text, style, row.Element);
        layer.Text(NumberWidth - 6, at.Y, row.Number > 0 ? $"{row.Number}" : "", new TextStyle(Role.Muted, Anchor: Anchor.End));
    }
}
