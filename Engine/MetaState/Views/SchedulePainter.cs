using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.MetaState;

/// <summary>One meta state's schedule: cycle by slot when speculative, and slot by member for SIMD.</summary>
internal sealed class SchedulePainter
{
    private const double Row = 24;
    private const double Gutter = 38;
    private const double Change = 14;
    private const int LongestText = 20;
    private const int MostSlots = 5000;

    /// <summary>Of a wider machine, only the slots that are used are drawn.</summary>
    private const int MostEmptySlots = 4;

    private static readonly int[] Tints = [0, 4, 2, 3, 5, 6, 1];

    private readonly List<(int Column, double Y, Operation Operation, int Member, string Guard)> cells = [];
    private readonly List<(double Y, string Label)> rows = [];
    private readonly List<double> maskChanges = [];
    private readonly List<string> headings = [];
    private readonly double? bound;
    private readonly int columns;
    private readonly int leaving;
    private readonly double bottom;
    private readonly double columnWidth;

    public SchedulePainter(MetaStateRun run, Meta meta)
    {
        Meta = meta;
        if (run.Converted is SpeculativeProgram speculative)
        {
            var (graph, guards) = (speculative.GraphOf(meta), new Guards((SpeculativeMeta)meta));
            foreach (var (cycle, issued) in ListSchedule.Of(graph, run.Plan.Width).Index())
            {
                rows.Add((cycle * Row, Values.Exact(cycle)));
                cells.AddRange(issued.Select(number => graph.Operations[number])
                    .Select((operation, slot) => (slot, cycle * Row, operation, operation.Members[0], guards.Of(operation.Members))));
            }

            bottom = rows.Count * Row;
            Members = meta.States;
            columns = Math.Max(Math.Min(run.Plan.Width, MostEmptySlots), cells.Select(cell => cell.Column + 1).DefaultIfEmpty().Max());
            headings.AddRange(Enumerable.Range(0, columns).Select(slot => $"slot {slot}"));
            int shared = graph.Operations.Count(operation => operation.Members.Count > 1);
            Summary = $"{Spelling.Count(graph.Operations.Count, "operation")}{(shared > 0 ? $" ({shared} shared, striped)" : "")} "
                + $"in {Spelling.Count(rows.Count, "cycle")}, and {run.Plan.BranchCycles} to leave";
        }
        else
        {
            var (problem, slots) = ((SimdProgram)run.Converted).ScheduleOf(meta);
            Members = SimdProgram.Working(meta);
            columns = Members.Count;
            headings.AddRange(Members.Select(StatePainter.NameOf));
            foreach (var (index, slot) in slots.Index())
            {
                if (index == 0 || problem.MaskOf(slot) != problem.MaskOf(slots[index - 1]))
                {
                    maskChanges.Add(bottom);
                    bottom += Change;
                }

                double y = bottom;
                rows.Add((y, Values.Exact(index)));
                cells.AddRange(slot.Select(each => (problem.MemberOf[each], y, problem.Operations[each], problem.MemberOf[each], "")));
                bottom += Row;
            }

            bound = slots.Count == 0 ? null : rows[problem.LowerBound - problem.MaskCost - 1].Y + Row;
            Summary = $"cost {problem.CostOf(slots)}, serial {problem.SerialCost}, bound {problem.LowerBound}";
        }

        columnWidth = 16 + (6.8 * cells.Select(cell => Math.Min(LongestText, cell.Operation.Text.Length)).DefaultIfEmpty(8).Max());
        leaving = run.Plan.BranchCycles;
        Bounds = new Rect(-Gutter, -Row, Gutter + (columnWidth * Math.Max(1, columns)), bottom + (3 * Row));
    }

    public Meta Meta { get; }

    public IReadOnlyList<FlowState> Members { get; }

    public string Summary { get; }

    public Rect Bounds { get; }

    public IReadOnlyList<LegendEntry> Legend => Meta is SpeculativeMeta speculative
        ? [.. speculative.Members.Take(Tints.Length).Select(member => new LegendEntry(Parts.Tail(member.Text(3), 16), TintOf(member.Index)))]
        : [new("mask change", Role.Hot, Swatch.Line), new("fewest slots", Role.Good, Swatch.Dashed)];

    public void Draw(Scene scene)
    {
        if (cells.Count == 0)
        {
            scene.Message("This meta state has no operations.", "Choose another.");
            return;
        }

        var (layer, note) = (scene.Layer("operations"), new TextStyle(Role.Muted) { Thins = true });
        var ink = new TextStyle(Role.Text, (float)Math.Clamp(Math.Floor(11 * scene.Scale), TextStyle.Smallest, 22)) { Mono = true };
        rows.ForEach(row => layer.Text(-Gutter / 2, row.Y + (Row / 2), row.Label, note));
        layer.Text(-Gutter / 2, -Row / 2, Meta is SpeculativeMeta ? "cycle" : "slot", note);
        var empty = new Style(Role.Empty) { FillOpacity = 0.6f, Radius = 3 };
        var used = cells.Select(cell => (cell.Column, cell.Y)).ToHashSet();
        if (leaving > 0)
        {
            layer.Box(1, bottom + 5, Bounds.Right - 2, Row - 2, empty with { Stroke = Role.Outline, Dashed = true });
            layer.Text(Bounds.Right / 2, bottom + 4 + (Row / 2), $"{Spelling.Count(leaving, "cycle")} to leave", note);
        }

        foreach (var (column, heading) in headings.Index())
        {
            foreach (var (y, _) in rows.Where(row => rows.Count * columns <= MostSlots && !used.Contains((column, row.Y))))
            {
                layer.Box((column * columnWidth) + 1, y + 1, columnWidth - 2, Row - 2, empty);
            }

            layer.Text((column + 0.5) * columnWidth, -Row / 2, heading, note with { Fill = Role.Text, Bold = true });
        }

        foreach (var (index, (column, y, operation, member, _)) in cells.Index())
        {
            var box = new Rect((column * columnWidth) + 1, y + 1, columnWidth - 2, Row - 2);
            var style = new Style(TintOf(member), TintOf(member)) { FillOpacity = 0.22f, Radius = 3 };
            layer.Box(box, operation.Members.Count > 1 ? style with { Pattern = Pattern.Rising, Width = 2 } : style, Part.Operation.Id(index));
            int room = (int)(((box.Width * scene.Scale) - 4) / ink.Measure("0"));
            if (room >= 2 && Row * scene.Scale >= 11)
            {
                string words = Spelling.Cut(operation.Text, LongestText);
                words = words.Length <= room ? words : Spelling.Cut(words.Split(" = ", 2)[^1], room);
                layer.Text(box.Centre.X, box.Centre.Y, words, ink with { Halo = operation.Members.Count > 1 });
            }
        }

        maskChanges.ForEach(y => layer.Line(0, y + (Change / 2), Bounds.Right, y + (Change / 2), Style.Line(Role.Hot, 3)));
        if (bound is { } least)
        {
            scene.Layer("bound").Line(-Gutter, least, Bounds.Right, least, Style.Line(Role.Good, 2) with { Dashed = true });
        }
    }

    public ElementInfo? Describe(long index, ProgramText text)
    {
        if (index >= cells.Count)
        {
            return null;
        }

        var (_, _, operation, member, guard) = cells[(int)index];
        string owners = string.Join(", ", (bound is null ? operation.Members : [member]).Select(each => Members[each].Name));
        return new ElementInfo(
            operation.Text, [operation.Members.Count > 1 ? $"Shared by {owners}." : $"In {owners}.", guard == "" ? "No guard." : $"Guard: {guard}"])
        {
            Source = operation.Instruction is { } instruction && text.Source.Whole is null ? [text.Place(instruction.Span)] : [],
        };
    }

    private static Paint TintOf(int member) => Paint.Series(Tints[member % Tints.Length]);
}
