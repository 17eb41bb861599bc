namespace Latticework.Engine.MetaState;

/// <summary>Each meta state's guarded operations, as scheduled.</summary>
internal sealed class ListingWriter(MetaStateRun run)
{
    private const int LongestGuard = 32;

    private readonly CodeText text = new();

    public string Write()
    {
        foreach (var meta in run.Converted.Metas)
        {
            run.Budget.Check();
            if (run.Converted is SpeculativeProgram program)
            {
                Write(program, (SpeculativeMeta)meta);
            }
            else
            {
                Write((SimdProgram)run.Converted, meta);
            }

            text.Raw("");
        }

        return text.ToString();
    }

    private void Row(string cycle, string guard, string what) => text.Line($"{cycle,5}  {(guard == "" ? "" : $"({guard})."),16}{what}");

    private void Write(SpeculativeProgram program, SpeculativeMeta meta)
    {
        var (graph, guards) = (program.GraphOf(meta), new Guards(meta));
        text.Line($"{meta.Text(LongestGuard)}:");
        foreach (var (cycle, issued) in ListSchedule.Of(graph, run.Plan.Width).Index())
        {
            foreach (var (slot, operation) in issued.Select(number => graph.Operations[number]).Index())
            {
                Row(slot == 0 ? Values.Exact(cycle) : "", guards.Of(operation.Members), operation.Text);
            }
        }

        graph.Renames.ForEach(rename => Row("", guards.Of([rename.Member]), $"{rename.Variable.Name} := {rename.Value.Name}"));
        foreach (var (member, test) in graph.Tests)
        {
            Row("", "", $"; {test.Name} picks among arcs {string.Join(", ", meta.Members[member].State.Arcs.Select(arc => arc.Number))}");
        }

        string Target(MetaExit exit) => program.Conversion.Metas[exit.Target].Text(LongestGuard);

        if (meta.Exits is [var only])
        {
            Row("", guards.Of(only.Way), $"goto location_of({Target(only)})");
        }
        else if (meta.Exits.Count > 1)
        {
            meta.Exits.ForEach(exit => Row("", guards.Of(exit.Way), $"load next, location_of({Target(exit)})"));
            Row("", "", "goto *next");
        }
    }

    private void Write(SimdProgram program, Meta meta)
    {
        var ((problem, slots), members) = (program.ScheduleOf(meta), SimdProgram.Working(meta));
        text.Line($"{meta.Title}:  ; cost {problem.CostOf(slots)}, serial {problem.SerialCost}, bound {problem.LowerBound}");
        foreach (var (index, slot) in slots.Index())
        {
            int[] ordered = [.. slot.Order()];
            if (index == 0 || problem.MaskOf(slot) != problem.MaskOf(slots[index - 1]))
            {
                Row("", "", $"enable {string.Join(' ', ordered.Select(operation => members[problem.MemberOf[operation]].Name))}");
            }

            foreach (int operation in ordered)
            {
                Row(operation == ordered[0] ? Values.Exact(index) : "", members[problem.MemberOf[operation]].Name, problem.Operations[operation].Text);
            }
        }

        string successors = string.Join(" | ", meta.Successors.Select(next => program.Metas[next].Title));
        Row("", "", meta.Successors.Count == 0 ? "halt" : $"goto by global OR: {successors}");
    }
}
