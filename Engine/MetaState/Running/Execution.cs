using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

/// <summary>What happened to a member in a meta step.</summary>
internal enum Fate : byte
{
    /// <summary>It had no view to work on, no processor in it, or waited at a barrier.</summary>
    Skipped,
    Discarded,
    Committed,
    Faulted,
}

/// <summary>What a program runs with.</summary>
internal sealed record Workload(CProgram Program, StateGraph Graph, int[] Input, long MaxSteps, SourceSpan MaxStepsPlace);

/// <summary>A converted program in progress, one meta state to a step.</summary>
internal abstract class Execution
{
    protected Execution(Workload workload, IReadOnlyList<Meta> metas, int processors)
    {
        var (usage, program) = (new Usage(), workload.Program);
        if ((long)processors * program.GlobalElements > Binder.MostElements)
        {
            throw program.Text.Error("The arrays of all processors pass the limit of 16 million elements. Shorten them, or lower 'pes'.", program.Text.Start);
        }

        Workload = workload;
        Processors = [.. Enumerable.Range(0, processors).Select(number => new Processor(program, workload.Input, usage, number, processors))];
        (StateSteps, StateVisits, MetaVisits) = (new long[processors], new long[workload.Graph.States.Count], new long[metas.Count]);
        (Fates, Next) = (new Fate[metas.Max(meta => meta.States.Count)], metas[0]);
    }

    public Processor[] Processors { get; }

    /// <summary>Null once the program has ended.</summary>
    public Meta? Next { get; private set; }

    public Meta? Last { get; private set; }

    /// <summary>Of the members of <see cref="Last"/>.</summary>
    public Fate[] Fates { get; }

    /// <summary>By processor.</summary>
    public long[] StateSteps { get; }

    public long[] StateVisits { get; }

    public long[] MetaVisits { get; }

    public long MetaSteps { get; private set; }

    public long StatesIssued { get; protected set; }

    public string Output => Encoding.UTF8.GetString([.. Processors.SelectMany(processor => processor.Output)]);

    protected Workload Workload { get; }

    /// <exception cref="DesignException">The program faults on its true path, or passes a limit.</exception>
    public void Step()
    {
        Last = Next!;
        MetaSteps++;
        MetaVisits[Last.Number]++;
        Array.Clear(Fates, 0, Last.States.Count);
        Next = Issue(Last);
    }

    /// <returns>The meta state that comes next, if any.</returns>
    protected abstract Meta? Issue(Meta meta);

    /// <summary>Executes a state for good.</summary>
    /// <returns>The index of its arc, or <see cref="Processor.Halted"/>.</returns>
    protected int Commit(int processor, FlowState state, int member)
    {
        if (++StateSteps[processor] > Workload.MaxSteps)
        {
            throw new DesignException(
                $"The program is still running after 'maxSteps', {Workload.MaxSteps} states. If it should be, raise 'maxSteps'.",
                state.Spans is [var span, ..] ? Workload.Program.Text.Place(span) : Workload.MaxStepsPlace);
        }

        StateVisits[state.Number]++;
        int arc = Processors[processor].Execute(state);
        Fates[member] = arc == Processor.Faulted ? Fate.Faulted : Fate.Committed;
        return arc == Processor.Faulted ? throw Processors[processor].Fault : arc;
    }
}
