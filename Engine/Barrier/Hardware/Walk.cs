using Latticework.Engine.Designs;

namespace Latticework.Engine.Barrier;

/// <summary>One step of a script: the processors that raise WAIT.</summary>
internal sealed record ScriptStep(int[] Processors, SourceSpan? Span = null);

/// <summary>One machine's first trial, or its walk through a script, recorded.</summary>
internal sealed class Walk
{
    private Walk(Dag dag, int[] queue, Machine machine) => Simulator = new Simulator(dag, queue, machine);

    public Simulator Simulator { get; }

    public Recording Recording { get; } = new();

    /// <summary>Null for a script, which has no times.</summary>
    public Draws? Draws { get; private init; }

    /// <summary>The tick at which the last thing happens.</summary>
    public long End => Math.Max(Simulator.Now, Simulator.Makespan);

    public static Walk Timed(Dag dag, int[] queue, Machine machine, long seed)
    {
        var walk = new Walk(dag, queue, machine) { Draws = new Draws(dag.Embedding) };
        walk.Draws.Draw(seed, trial: 0);
        walk.Simulator.Run(walk.Draws.Lengths, walk.Recording);
        return walk;
    }

    /// <param name="strict">A step that names a processor which cannot raise WAIT is an error. If not, that processor is passed over.</param>
    public static Walk Scripted(Dag dag, int[] queue, Machine machine, IReadOnlyList<ScriptStep> script, bool strict)
    {
        var walk = new Walk(dag, queue, machine);
        var simulator = walk.Simulator;
        simulator.BeginScript(walk.Recording);
        for (var number = 1; number <= script.Count && simulator.Ending != Ending.Misfire; number++)
        {
            foreach (var processor in strict ? script[number - 1].Processors : [])
            {
                var fault = simulator.NextBarrier(processor) < 0 ? "has no barrier left"
                    : simulator.WaitingSince[processor] != Simulator.Never
                        ? $"is already waiting, at {Spelling.Quote(dag.NameOf(simulator.NextBarrier(processor)))}"
                    : null;
                if (fault is not null)
                {
                    throw new DesignException($"In step {number} of 'script', processor {processor} {fault}.", script[number - 1].Span);
                }
            }

            simulator.Step(number, script[number - 1].Processors);
        }

        return walk;
    }

    /// <summary>
    /// A script under which the paper's load rule misfires: everything before the hazard's barrier executes, except the pending one and
    /// what follows it, and then that barrier's processors raise WAIT. Null if the rule, having gone wrong earlier, hangs instead.
    /// </summary>
    public static List<int[]>? MisfireScript(Dag dag, int[] queue, Hazard hazard)
    {
        var simulator = new Simulator(dag, queue, new Machine(MachineKind.FullDbm, LoadRule: LoadRule.Paper));
        simulator.BeginScript(null);
        var script = new List<int[]>();
        var runnable = Enumerable.Range(0, dag.Count).Where(barrier =>
            dag.Precedes(barrier, hazard.Loaded) && barrier != hazard.Executed && barrier != hazard.Pending && !dag.Precedes(hazard.Pending, barrier));
        foreach (var barrier in runnable.Append(hazard.Executed).Append(hazard.Loaded).TakeWhile(_ => simulator.Ending != Ending.Misfire))
        {
            if (Array.FindAll(dag.ProcessorsOf(barrier), processor => simulator.WaitingSince[processor] == Simulator.Never) is [_, ..] raised)
            {
                script.Add(raised);
                simulator.Step(script.Count, raised);
            }
        }

        return simulator.Ending == Ending.Misfire ? script : null;
    }

    /// <summary>Each barrier that somebody waits at in the end, in queue order.</summary>
    public IEnumerable<(int Barrier, int[] Waiting, int[] Missing)> Stuck() => Simulator.Queue
        .Select(barrier => (Barrier: barrier, Waiting: Array.FindAll(Simulator.Participants[barrier], processor => WaitsAt(processor) == barrier)))
        .Where(each => each.Waiting.Length > 0)
        .Select(each => (each.Barrier, each.Waiting, Simulator.Participants[each.Barrier].Except(each.Waiting).ToArray()));

    /// <summary>Why it misfired or hangs, in terms of processors and barriers; null if it did neither.</summary>
    public string? Explain()
    {
        var (dag, machine) = (Simulator.Dag, Simulator.Machine);
        string Named(int barrier) => Spelling.Quote(dag.NameOf(barrier));

        if (Simulator.Ending == Ending.Misfire)
        {
            var wronged = Array.Find(Simulator.Participants[Simulator.Misfired], processor => WaitsAt(processor) != Simulator.Misfired);
            var cause = machine.Kind == MachineKind.FullDbm ? "The paper's load rule loaded it too soon." : "The queue's order contradicts the program's.";
            return $"The {machine.Title} misfires at tick {Simulator.Now}: {Named(Simulator.Misfired)} matches and would release processor {wronged}, "
                + $"which is waiting at {Named(WaitsAt(wronged))}. {cause}";
        }

        var reasons = Stuck().Take(4).Select(each => each.Missing.Length > 0
            ? $"{Named(each.Barrier)} holds {Embedding.Name(each.Waiting)} and lacks {Embedding.Name(each.Missing)}. "
            : $"{Named(each.Barrier)} has all its processors, but the buffer never offers it. ");
        var death = machine.Failure is var (dead, tick) && Simulator.Finishes[dead] == Simulator.Never ? $"Processor {dead} failed at tick {tick}. " : "";
        return Simulator.Ending == Ending.Deadlock ? $"The {machine.Title} ends in deadlock. {death}{string.Concat(reasons)}".TrimEnd() : null;
    }

    private int WaitsAt(int processor) => Simulator.WaitingSince[processor] == Simulator.Never ? -1 : Simulator.NextBarrier(processor);
}
