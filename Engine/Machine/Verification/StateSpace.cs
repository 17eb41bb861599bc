using System.Runtime.InteropServices;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Verification;

/// <summary>
/// The states of a program, numbered from 0 in the order found. The parts of a state (the memory, the referee's books, each process) are
/// numbered apart and kept once, so a state is a few small numbers, and a move unpacks only the process that makes it.
/// </summary>
internal sealed class StateSpace
{
    private const int RefereePart = 0;
    private const int FirstProcessPart = 1;
    private const int WordsOfAStore = 3;

    private readonly VectorTable states;
    private readonly VectorTable locals = new();
    private readonly VectorTable books = new();
    private readonly WordTree memory;
    private readonly StepCache steps = new();
    private readonly List<long> scratch = [];

    /// <summary>The memory's roots come after the processes.</summary>
    private readonly int firstRootPart;

    /// <summary>Two parts to a word.</summary>
    private readonly long[] packed;

    /// <summary>The states that moves have led to and that have not been numbered yet, end to end.</summary>
    private readonly List<long> reached = [];

    public StateSpace(Workload workload, Budget budget)
    {
        memory = new WordTree(workload.Data.Words());
        World = new World(workload, memory, budget);
        firstRootPart = FirstProcessPart + World.Processes.Length;
        packed = new long[(firstRootPart + memory.Roots.Length + 1) / 2];
        states = new VectorTable(packed.Length);
        var parts = MemoryMarshal.Cast<long, int>(packed.AsSpan());
        parts[RefereePart] = SaveReferee();
        memory.Roots.CopyTo(parts[firstRootPart..]);
        foreach (var process in World.Processes)
        {
            parts[FirstProcessPart + process.Id] = Save(process);
        }

        states.Intern(packed);
    }

    /// <summary>It holds only what the last <see cref="Load"/> or <see cref="Follow"/> needed.</summary>
    public World World { get; }

    public int Count => states.Count;

    /// <summary>The words kept for memories and private values.</summary>
    public long Size => (long)locals.Size + books.Size + memory.Size;

    public bool IsFinished(int state, int process) => locals[PartsOf(state)[FirstProcessPart + process]].IsEmpty;

    /// <summary>Puts one process of the <see cref="World"/> as it is in a state.</summary>
    public Process Load(int state, int id)
    {
        var process = World.Processes[id];
        var words = locals[PartsOf(state)[FirstProcessPart + id]];
        process.Posted?.Clear();
        process.Finished = words.IsEmpty;
        if (process.Finished)
        {
            return process;
        }

        (process.Instruction, process.Frame, process.CallDepth) = ((int)words[0], (int)(words[0] >> 32), (int)words[1]);
        var stores = words.Slice(2, (int)(words[1] >> 32) * WordsOfAStore);
        words[(2 + stores.Length)..].CopyTo(process.Words);
        for (; !stores.IsEmpty; stores = stores[WordsOfAStore..])
        {
            process.Posted!.Add(new PostedStore(new Access(AccessKind.Store, (int)stores[0], (int)(stores[0] >> 32), stores[1]), (int)stores[2]));
        }

        World.Interpreter.Restate(process);
        return process;
    }

    /// <summary>Makes a move whose process has just been loaded from that state, and keeps where it leads for <see cref="NumberReached"/>.</summary>
    /// <returns>False if it leads nowhere, since it fails or halts.</returns>
    public bool Follow(int state, Move move, out bool progress)
    {
        states[state].CopyTo(packed);
        var parts = MemoryMarshal.Cast<long, int>(packed.AsSpan());
        var process = World.Processes[move.Process];
        bool mayProbe = !move.IsLanding && process.Demand is Demand.BeforeProbe or Demand.Random;
        if (mayProbe)
        {
            World.Referee.Load(books[parts[RefereePart]]);
        }

        parts.Slice(firstRootPart, memory.Roots.Length).CopyTo(memory.Roots);
        bool isPlain = process is { Demand: Demand.Access, Posted: null } or { Demand: Demand.Access, Posted.Count: 0, Access.Kind: not AccessKind.Store };
        var (who, access) = (StepCache.Who(move.Process, parts[FirstProcessPart + move.Process]), process.Access);
        long found = isPlain ? memory[access.Address] : 0;
        progress = World.Make(move);
        if (World.Failure is not null || World.Halted)
        {
            return false;
        }

        parts[RefereePart] = mayProbe ? SaveReferee() : parts[RefereePart];
        memory.Roots.CopyTo(parts[firstRootPart..]);
        parts[FirstProcessPart + move.Process] = Save(process);
        if (isPlain)
        {
            steps.Add(who, access, found, parts[FirstProcessPart + move.Process]);
        }

        reached.AddRange(packed);
        return true;
    }

    /// <summary>Does what <see cref="Follow"/> would without running the process, if its only move is an access that it has made before.</summary>
    /// <param name="stays">The move changes nothing, as in polling, so nothing is kept for <see cref="NumberReached"/>.</param>
    public bool Recall(int state, int process, out bool progress, out bool stays)
    {
        var before = PartsOf(state);
        long who = StepCache.Who(process, before[FirstProcessPart + process]);
        (progress, stays) = (false, false);
        if (!steps.TryGetAccess(who, out var access)
            || (memory.Read(before[firstRootPart..], access.Address) is var found && !steps.TryGetNext(who, found, out int next)))
        {
            return false;
        }

        long value = access.ApplyTo(found);
        (progress, stays) = (locals[next].IsEmpty, value == found && next == before[FirstProcessPart + process]);
        if (!stays)
        {
            reached.AddRange(states[state]);
            var parts = MemoryMarshal.Cast<long, int>(CollectionsMarshal.AsSpan(reached)[^packed.Length..]);
            parts[FirstProcessPart + process] = next;
            if (value != found)
            {
                memory.Write(parts[firstRootPart..], access.Address, value);
            }
        }

        return true;
    }

    /// <summary>Gives, in order, the numbers of the states that the moves since the last call have led to.</summary>
    public void NumberReached(List<int> numbers)
    {
        var vectors = CollectionsMarshal.AsSpan(reached);
        states.Prefetch(vectors);
        for (numbers.Clear(); !vectors.IsEmpty; vectors = vectors[packed.Length..])
        {
            numbers.Add(states.Intern(vectors[..packed.Length]));
        }

        reached.Clear();
    }

    private static long Pair(int low, int high) => (uint)low | ((long)high << 32);

    private ReadOnlySpan<int> PartsOf(int state) => MemoryMarshal.Cast<long, int>(states[state]);

    private int SaveReferee()
    {
        scratch.Clear();
        World.Referee.Save(scratch);
        return books.Intern(CollectionsMarshal.AsSpan(scratch));
    }

    /// <summary>A process that has finished is no words at all.</summary>
    private int Save(Process process)
    {
        scratch.Clear();
        if (!process.Finished)
        {
            scratch.Add(Pair(process.Instruction, process.Frame));
            scratch.Add(Pair(process.CallDepth, process.Posted?.Count ?? 0));
            foreach (var (access, instruction, _) in CollectionsMarshal.AsSpan(process.Posted))
            {
                scratch.AddRange(Pair(access.Address, access.Variable), access.Operand, instruction);
            }

            scratch.AddRange(World.Interpreter.LiveWords(process));
        }

        return locals.Intern(CollectionsMarshal.AsSpan(scratch));
    }
}
