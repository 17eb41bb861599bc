using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Epp1;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Machine.Timing;

/// <summary>How and when a timed run ended.</summary>
internal sealed record Ending(Verdict Verdict, long Cycle, IReadOnlyList<Diagnostic> Warnings) : IShared;

/// <summary>A machine running a program. Only processes that are due are looked at, and cycles in which nothing happens may be left out.</summary>
internal sealed class Simulator
{
    private const int CheckEvery = 1 << 12;
    private const long FirstProcessStream = 16;

    private readonly Executor executor;
    private readonly Budget budget;
    private Rng[] generators = [];
    private int unfinished;
    private int woken;

    public Simulator(Workload workload, RunOptions options)
    {
        (Workload, Machine, Program, budget) = (workload, workload.Machine, workload.Program, options.Budget);
        unfinished = (int)Machine.Processes;
        Agenda = new Agenda(unfinished);
        Watch = new SpinWatch(unfinished);
        Profile = new Profile(this);
        Probes = new ProbeLog(unfinished, options.Watched || options.Export == MachineLab.ChromeTraceExport.Id ? new Lanes() : null);
        Memory = new MemorySystem(this, workload.Data.Words(), options);
        executor = Program is CompiledProgram compiled
            ? new Interpreter(compiled, Memory.Words, Watch, timeless: false, budget)
            : new Epp1Executor((Epp1Program)Program);
        Processors = Machine.Processor switch
        {
            ProcessorKind.Blocking => new BlockingProcessors(this),
            ProcessorKind.Interleaved => new InterleavedProcessors(this),
            _ => new PipelinedProcessors(this, options.Watched),
        };
        Contexts = new Context[unfinished];
        for (int id = 0; id < Contexts.Length; id++)
        {
            var context = Contexts[id] = new Context(id, id / Machine.Streams) { Posted = Machine.PostedStores > 0 ? [] : null };
            executor.Start(context);
            Agenda.Add(id, context.Since = context.Due = Processors.FirstCycle(context));
        }
    }

    public Workload Workload { get; }

    public MachineSettings Machine { get; }

    public Executable Program { get; }

    public Context[] Contexts { get; }

    public Agenda Agenda { get; }

    public Processors Processors { get; }

    public MemorySystem Memory { get; }

    public SpinWatch Watch { get; }

    public Profile Profile { get; }

    public ProbeLog Probes { get; }

    public long Now { get; private set; }

    /// <summary>Null while it runs.</summary>
    public Ending? Ending { get; private set; }

    /// <summary>The next cycle in which something happens.</summary>
    public long NextCycle() => Agenda.FirstDue(Math.Min(Machine.MaxCycles, Processors.IsBusy ? Now + 1 : Memory.NextCycle));

    public void RunToEnd(Budget progress)
    {
        for (int cycles = 1; Ending is null; cycles++)
        {
            RunCycle(NextCycle());
            if (cycles % 64 == 0)
            {
                progress.Report(Math.Max((double)Now / Machine.MaxCycles, 1 - ((double)unfinished / Contexts.Length)));
            }
        }
    }

    /// <param name="cycle">No later than <see cref="NextCycle"/>.</param>
    public void RunCycle(long cycle)
    {
        Profile.Sample(Now = cycle);
        if (cycle == Machine.MaxCycles)
        {
            End(Verdict.Timeout, context => context.Instruction, who => $"Cycle {Now}, the limit 'maxCycles', was reached with {who} still at this line.");
            return;
        }

        try
        {
            Act(cycle);
        }
        catch (NetworkOverflowException)
        {
            throw new DesignException(
                $"In cycle {Now} the network passes the limit of {MessagePool.Limit} requests at once. Lower 'dirtyRate' or 'missRate'.");
        }

        if (unfinished == 0)
        {
            Halt();
        }
        else if (Ending is null && Watch.Repeating == unfinished && !Contexts.Any(HasStoreToLand))
        {
            End(
                Verdict.Deadlock,
                context => Watch.LoopOf(context.Id)!.Value,
                who => $"Deadlock in cycle {Now}: this loop holds {who} for ever, and no shared word changes.");
        }
    }

    /// <summary>Ends the run as finished.</summary>
    public void Halt() => Ending ??= new Ending(Verdict.Finished, Now, []);

    /// <summary>Runs the free code of a process that is ready for its next instruction.</summary>
    /// <returns>Whether it has one. If not, it has finished, or waits for its posted stores, or has ended the run.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNextInstruction(Context context)
    {
        if (context.Count > 0)
        {
            return true;
        }

        Profile.Charge(context, Now);
        var demand = context.Phase == Phase.Held ? context.Demand : executor.Resume(context);
        Profile.Reach(context.Line, Now);
        return demand <= Demand.Access || Serve(context);
    }

    /// <summary>It is now known that a request completes in that cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(in Request request, long cycle)
    {
        Profile.Complete(request, cycle);
        if (request.Purpose == Purpose.WriteBack)
        {
            return;
        }

        var context = Contexts[request.Process];
        context.Answered = request.Purpose == Purpose.Posted ? context.Answered : cycle;
        if (request is { Purpose: Purpose.Access, Access.Kind: not AccessKind.Touch })
        {
            executor.Deliver(context, request.Value);
        }

        Processors.Answer(context, request, cycle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Act(long cycle)
    {
        Watch.Reach(cycle);
        Memory.BeginCycle(cycle);
        Agenda.Open(cycle);
        var due = Agenda.Due;
        for (int id = due.Take(); id >= 0 && Ending is null; id = due.Take())
        {
            Processors.Wake(Contexts[id]);
            if (++woken % CheckEvery == 0)
            {
                budget.Check();
            }
        }

        if (Ending is null)
        {
            Processors.EndCycle();
            Memory.EndCycle(cycle);
        }
    }

    /// <summary>Deals with all that a process stops for and that takes no time, until it comes to an instruction.</summary>
    private bool Serve(Context context)
    {
        while (context.Demand > Demand.Access)
        {
            if (context.WaitsForStores(Machine.PostedStores) || !TryServe(context))
            {
                return false;
            }

            executor.Resume(context);
            Profile.Reach(context.Line, Now);
        }

        return true;
    }

    private bool TryServe(Context context)
    {
        switch (context.Demand)
        {
            case Demand.Random or Demand.Clock:
                Watch.Disturb();
                executor.Deliver(context, context.Demand == Demand.Clock ? Now : GeneratorOf(context).Next(context.Count));
                return true;
            case Demand.Probe:
                return TryProbe(context, (Interpreter)executor);
            case Demand.End:
                (context.Finished, unfinished) = (true, unfinished - 1);
                return false;
            case Demand.Fault:
                return Fail(context, new Failure(Verdict.Fault, executor.Fault));
            default:
                return true;
        }
    }

    private bool TryProbe(Context context, Interpreter interpreter)
    {
        if (interpreter.Judge(context, Probes.Referee) is { } failure)
        {
            return Fail(context, failure);
        }

        var probe = interpreter.ProbeAt(context);
        if (probe.Kind == ProbeKind.Halt)
        {
            Halt();
        }
        else if (probe.Kind != ProbeKind.Assert)
        {
            Watch.Disturb();
            Probes.Note(context.Id, probe, interpreter.ProbeSlots(context), Now);
        }

        return Ending is null;
    }

    private ref Rng GeneratorOf(Context context)
    {
        if (generators.Length == 0)
        {
            generators = Array.ConvertAll(Contexts, each => new Rng(Machine.Seed, FirstProcessStream + each.Id));
        }

        return ref generators[context.Id];
    }

    private bool HasStoreToLand(Context context) =>
        context.Posted is { } posted && posted.Exists(store => store.Completes > Now && Memory.Words[store.Access.Address] != store.Access.Operand);

    private bool Fail(Context context, Failure failure)
    {
        var warning = Diagnostic.Warning($"In cycle {Now}, process {context.Id} {failure.What}.", Program.PlaceOf(context.Instruction));
        Ending = new Ending(failure.Verdict, Now, [warning]);
        return false;
    }

    /// <summary>Ends the run with a warning for each line that holds unfinished processes, those that spin first.</summary>
    private void End(Verdict verdict, Func<Context, int> instruction, Func<string, string> message)
    {
        var stuck = Contexts.Where(context => !context.Finished).OrderBy(context => !context.Spinning).ToList();
        var polls = new Dictionary<SourceSpan, string>();
        foreach (var context in stuck.Where(context => context is { Spinning: true, Access: { Kind: AccessKind.Load, Variable: >= 0 } }))
        {
            string poll = Program.Tell(context.Access, Memory.Words[context.Access.Address]);
            polls.TryAdd(Program.PlaceOf(instruction(context)), $" Process {context.Id} {poll}.");
        }

        var warnings = Wording.ByLine(stuck.Select(context => (context.Id, Program.PlaceOf(instruction(context)))), message)
            .Select(warning => warning with { Message = warning.Message + polls.GetValueOrDefault(warning.Span!.Value) });
        Ending = new Ending(verdict, Now, [.. warnings]);
    }
}
