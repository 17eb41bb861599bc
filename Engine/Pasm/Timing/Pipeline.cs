using Latticework.Engine.Pasm.Execution;

namespace Latticework.Engine.Pasm.Timing;

/// <summary>One of the six ways in which control unit and PEs overlap (section III.C).</summary>
/// <param name="Overlaps">A queue can take one entry and give another in the same clock.</param>
internal readonly record struct Scheme(int Case, int QueueLength, bool Overlaps)
{
    public const int Cases = 6;

    public bool HasPeQueue => Case >= 3;

    public bool HasCuQueue => Case is 4 or 6;

    public bool QueuesWords => Case >= 5;

    public string Name => Case switch
    {
        1 => "lock step",
        2 => "fetch while the PEs work",
        3 => "instruction queue",
        4 => "two instruction queues",
        5 => "word queue",
        _ => "two word queues",
    };
}

/// <summary>An instruction's clocks. It is fetched from <paramref name="Fetched"/>, and has left the fetch unit by <paramref name="Issued"/>.</summary>
internal readonly record struct StepTimes(long Fetched, long Issued, long Start, long End);

/// <summary>A word, or a whole instruction, on its way through a queue.</summary>
/// <param name="Word">Its place in its instruction.</param>
internal readonly record struct QueueEntry(int Word, long Enqueued, long Dequeued);

/// <summary>Times a trace under one scheme. It keeps the clocks at which the fetch unit, the PEs and the CU's execution unit are next free.</summary>
internal sealed class Pipeline(Scheme scheme)
{
    public const int ClocksPerWord = 2;

    /// <summary>When the entries that may still be in each queue leave it.</summary>
    private Queue<long> peQueue = [];
    private Queue<long> cuQueue = [];
    private long fetch;
    private long pes;
    private long cu;

    /// <summary>The clock by which everything so far is done.</summary>
    public long Clocks => Math.Max(fetch, Math.Max(pes, cu));

    public int Queued => peQueue.Count + cuQueue.Count;

    public static long ClocksOf(IEnumerable<TraceStep> trace, Scheme scheme)
    {
        var pipeline = new Pipeline(scheme);
        foreach (var step in trace)
        {
            pipeline.Add(step);
        }

        return pipeline.Clocks;
    }

    public Pipeline Copy()
    {
        var copy = (Pipeline)MemberwiseClone();
        (copy.peQueue, copy.cuQueue) = (new Queue<long>(peQueue), new Queue<long>(cuQueue));
        return copy;
    }

    /// <param name="entries">Is given the step's queue entries.</param>
    public StepTimes Add(in TraceStep step, List<QueueEntry>? entries = null)
    {
        long began = fetch;
        if (step.IsForPes && scheme.HasPeQueue)
        {
            return Enqueue(step, peQueue, ref pes, entries);
        }

        if (step.Kind is StepKind.Cu or StepKind.Branch && scheme.HasCuQueue)
        {
            var times = Enqueue(step, cuQueue, ref cu, entries);
            fetch = step.Kind == StepKind.Branch ? cu : fetch;
            return times;
        }

        long fetched = fetch + (ClocksPerWord * step.Words);
        long start = step.IsForPes ? Math.Max(fetched, pes) + 1 : Math.Max(fetched, step.Kind == StepKind.Query ? Math.Max(cu, pes) : cu);
        pes = step.IsForPes ? start + step.Clocks : pes;
        fetch = step.IsForPes && scheme.Case == 2 ? start : start + step.Clocks;
        return new StepTimes(began, start, start, start + step.Clocks);
    }

    private StepTimes Enqueue(in TraceStep step, Queue<long> queue, ref long unit, List<QueueEntry>? entries)
    {
        var (began, words) = (fetch, scheme.QueuesWords ? 1 : step.Words);
        for (int word = 0; word < step.Words; word += words)
        {
            long enqueued = fetch + (ClocksPerWord * words);
            while (queue.TryPeek(out long leaves) && (leaves < enqueued || queue.Count >= scheme.QueueLength || (leaves == enqueued && !scheme.Overlaps)))
            {
                enqueued = Math.Max(enqueued, queue.Dequeue() + 1);
            }

            fetch = enqueued + 1;
            long dequeued = Math.Max(fetch, unit);
            unit = dequeued + 1;
            queue.Enqueue(dequeued);
            entries?.Add(new QueueEntry(word, enqueued, dequeued));
        }

        unit += step.Clocks;
        return new StepTimes(began, fetch, unit - step.Clocks, unit);
    }
}
