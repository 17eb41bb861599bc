using Latticework.Engine.Pasm.Execution;

namespace Latticework.Engine.Pasm.Timing;

/// <param name="Index">In the trace.</param>
internal sealed record TimedStep(int Index, TraceStep Step, StepTimes Times, IReadOnlyList<QueueEntry> Entries);

/// <summary>A whole trace under one scheme. It keeps the pipeline's state at intervals, and times again the stretch that is asked for.</summary>
internal sealed class Schedule
{
    private const int Spacing = 256;

    private readonly IReadOnlyList<TraceStep> trace;
    private readonly List<(int Index, Pipeline State)> checkpoints = [];

    public Schedule(IReadOnlyList<TraceStep> trace, Scheme scheme)
    {
        (this.trace, Scheme) = (trace, scheme);
        var pipeline = new Pipeline(scheme);
        for (int index = 0; index < trace.Count; index++)
        {
            if (index == 0 || index - checkpoints[^1].Index >= Spacing + pipeline.Queued)
            {
                checkpoints.Add((index, pipeline.Copy()));
            }

            pipeline.Add(trace[index]);
        }

        Clocks = pipeline.Clocks;
    }

    public Scheme Scheme { get; }

    public long Clocks { get; }

    /// <summary>The clock at which the fetch unit starts on a step.</summary>
    public long FetchOf(int step)
    {
        var (first, state) = checkpoints.FindLast(each => each.Index <= step);
        var pipeline = state.Copy();
        return Enumerable.Range(first, step - first + 1).Max(index => pipeline.Add(trace[index]).Fetched);
    }

    /// <summary>In order, every step that is under way between two clocks, and some that have ended before.</summary>
    public List<TimedStep> Between(long from, long to)
    {
        var steps = new List<TimedStep>();
        if (trace.Count == 0)
        {
            return steps;
        }

        var (first, state) = checkpoints[Math.Max(0, checkpoints.FindLastIndex(each => each.State.Clocks < from) - 1)];
        var pipeline = state.Copy();
        for (int index = first; index < trace.Count; index++)
        {
            var entries = new List<QueueEntry>();
            var times = pipeline.Add(trace[index], entries);
            if (times.Fetched > to)
            {
                break;
            }

            steps.Add(new TimedStep(index, trace[index], times, entries));
        }

        return steps;
    }
}
