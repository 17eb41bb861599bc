using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>One process doing its next access, probe, <c>random</c> or <c>fence</c>; or one of its posted stores landing.</summary>
/// <param name="Choice">What <c>random</c> gives; or, counted down from −1, which store lands.</param>
internal readonly record struct Move(int Process, int Choice = 0)
{
    public bool IsLanding => Choice < 0;

    /// <summary>Of a landing, the store's place among its process's.</summary>
    public int Store => ~Choice;

    public static Move Landing(int process, int store) => new(process, ~store);
}

/// <summary>What a verification found.</summary>
/// <param name="Moves">The counterexample.</param>
/// <param name="CycleStart">The first of the moves that repeat for ever.</param>
/// <param name="Reason">Why the verdict is unknown.</param>
internal sealed record Finding(Verdict Verdict, long States, IReadOnlyList<Move> Moves, int CycleStart = int.MaxValue, string? Reason = null);

/// <summary>A C program with time set aside. Every search, and whoever plays the scheduler, makes its moves here.</summary>
internal sealed class World
{
    private readonly int postedStores;

    /// <summary>Runs every process up to its first move.</summary>
    public World(Workload workload, IWords memory, Budget budget, SpinWatch? watch = null)
    {
        (Program, Memory, postedStores) = ((CompiledProgram)workload.Program, memory, workload.Machine.PostedStores);
        Interpreter = new Interpreter(Program, memory, watch, timeless: true, budget);
        Processes = [.. Enumerable.Range(0, (int)workload.Machine.Processes).Select(id => new Process(id) { Posted = postedStores > 0 ? [] : null })];
        Referee = new Referee(Processes.Length);
        Array.ForEach(Processes, Interpreter.Start);
        foreach (var process in Processes.TakeWhile(_ => Failure is null))
        {
            Resume(process);
        }
    }

    public CompiledProgram Program { get; }

    public IWords Memory { get; }

    public Interpreter Interpreter { get; }

    public Process[] Processes { get; }

    public Referee Referee { get; }

    public Failure? Failure { get; private set; }

    /// <summary>The process that failed. It stands where it did.</summary>
    public Process? Culprit { get; private set; }

    /// <summary>The last move was <c>halt</c>.</summary>
    public bool Halted { get; private set; }

    /// <summary>The last move changed a shared word, or was a <c>random</c> or a probe other than <c>assert</c>.</summary>
    public bool Disturbed { get; private set; }

    /// <summary>The first argument of the last probe.</summary>
    public long ProbeValue { get; private set; }

    /// <summary>Whether a process has a move of its own, apart from its stores' landings.</summary>
    public bool CanMove(Process process) => !process.Finished && !process.WaitsForStores(postedStores);

    /// <returns>Whether the move is progress.</returns>
    public bool Make(Move move)
    {
        var process = Processes[move.Process];
        (Halted, Disturbed) = (false, false);
        if (move.IsLanding)
        {
            Perform(process.Posted![move.Store].Access);
            process.Posted.RemoveAt(move.Store);
            return process.Finished = process is { Demand: Demand.End, Posted.Count: 0 };
        }

        bool progress = false;
        switch (process.Demand)
        {
            case Demand.Access when process is { Posted: { } posted, Access.Kind: AccessKind.Store }:
                // In the order of their addresses, so that equal sets are equal lists.
                int place = 0;
                while (place < posted.Count && posted[place].Access.Address < process.Access.Address)
                {
                    place++;
                }

                posted.Insert(place, new PostedStore(process.Access, process.Instruction));
                break;
            case Demand.Access:
                Interpreter.Deliver(process, Perform(process.Access));
                break;
            case Demand.Random:
                Disturbed = true;
                Interpreter.Deliver(process, move.Choice);
                break;
        }

        // A process stops before each probe, so it comes to the probe itself only in the move that makes it.
        if (Resume(process) == Demand.Probe)
        {
            progress = Probe(process);
            if (Failure is null && !Halted)
            {
                Resume(process);
            }
        }

        return progress || process.Finished;
    }

    private Demand Resume(Process process)
    {
        var demand = Interpreter.Resume(process);
        process.Finished = demand == Demand.End && process.Posted is not { Count: > 0 };
        if (demand == Demand.Fault)
        {
            (Failure, Culprit) = (new Failure(Verdict.Fault, Interpreter.Fault), process);
        }

        return demand;
    }

    private long Perform(Access access)
    {
        long earlier = Memory[access.Address];
        if (access.ApplyTo(earlier) is var value && value != earlier)
        {
            (Memory[access.Address], Disturbed) = (value, true);
        }

        return earlier;
    }

    private bool Probe(Process process)
    {
        var probe = Interpreter.ProbeAt(process);
        ProbeValue = Interpreter.ProbeSlots(process)[0];
        (Halted, Disturbed) = (probe.Kind == ProbeKind.Halt, Disturbed || probe.Kind != ProbeKind.Assert);
        if (Interpreter.Judge(process, Referee) is { } failure)
        {
            (Failure, Culprit) = (failure, process);
        }

        return probe.IsProgress || Halted;
    }
}
