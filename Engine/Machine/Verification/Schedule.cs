using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>A move that has been made, in words.</summary>
/// <param name="Writes">It changed a shared word.</param>
internal sealed record ScheduleStep(Move Move, SourceSpan Span, int Line, string Text, bool Writes = false);

/// <summary>Moves made one after another from the start of a program, each with its place and what it did.</summary>
internal sealed class Schedule
{
    public Schedule(Workload workload, Budget budget, IEnumerable<Move> moves)
    {
        World = new World(workload, new SharedMemory(workload.Data.Words()), budget);
        if (World.Culprit is { } culprit)
        {
            Steps.Add(new ScheduleStep(new Move(culprit.Id), World.Program.PlaceOf(culprit.Instruction), culprit.Line, World.Failure!.What));
        }

        foreach (var move in moves.TakeWhile(IsPossible))
        {
            Make(move);
        }
    }

    public World World { get; }

    public List<ScheduleStep> Steps { get; } = [];

    public bool IsOver => World.Failure is not null || World.Halted || World.Processes.All(process => process.Finished);

    public bool IsPossible(Move move) => World.Failure is null && !World.Halted && World.Processes.ElementAtOrDefault(move.Process) is { } process
        && (move.IsLanding
            ? move.Store < process.Posted?.Count
            : World.CanMove(process) && move.Choice < (process.Demand == Demand.Random ? process.Count : 1));

    /// <summary>A move as it will be, as far as can be said before it is made.</summary>
    public ScheduleStep Foresee(Move move) => Describe(move, made: false);

    public void Make(Move move)
    {
        var process = World.Processes[move.Process];
        var probe = !move.IsLanding && process.Demand == Demand.BeforeProbe ? World.Interpreter.ProbeAt(process) : null;
        var (step, accesses) = (Describe(move, made: true), move.IsLanding || process.Demand == Demand.Access);
        World.Make(move);
        Steps.Add(probe is null ? step with { Writes = accesses && World.Disturbed } : step with { Text = Tell(probe, World.ProbeValue) });
    }

    private static string Tell(Probe probe, long? first)
    {
        string section = first is null ? "its section" : $"section {Values.Exact(first)}";
        return probe.Kind switch
        {
            ProbeKind.Assert => first == 0 ? $"fails: {probe.Text}" : first is null ? "checks an assertion" : "passes an assertion",
            ProbeKind.Print => "prints",
            ProbeKind.Mark => $"marks {probe.Text}",
            ProbeKind.Enter => $"enters {section}",
            ProbeKind.EnterShared => $"enters {section}, sharing",
            ProbeKind.Leave => $"leaves {section}",
            ProbeKind.Arrive => "arrives",
            ProbeKind.Depart => "departs",
            _ => "halts",
        };
    }

    private ScheduleStep Describe(Move move, bool made)
    {
        var (process, program) = (World.Processes[move.Process], World.Program);
        var (access, instruction) = move.IsLanding
            ? (process.Posted![move.Store].Access, process.Posted[move.Store].Instruction)
            : (process.Access, process.Instruction);
        string Stored() => $"{program.NameOf(access)}: {Word.Show(access.Operand, program.TypeOf(access))}";
        string text = process.Demand switch
        {
            _ when move.IsLanding => $"lands {Stored()}",
            Demand.Access when process.Posted is not null && access.Kind == AccessKind.Store => $"posts {Stored()}",
            Demand.Access => program.Tell(access, made ? World.Memory[access.Address] : null),
            Demand.Random => $"draws random({process.Count}){(made ? $": {move.Choice}" : "")}",
            Demand.BeforeProbe => Tell(World.Interpreter.ProbeAt(process), null),
            Demand.Fence => "passes the fence",
            _ => "ends",
        };
        return new ScheduleStep(move, program.PlaceOf(instruction), program.Code[instruction].Line, text);
    }
}
