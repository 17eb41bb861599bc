using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

/// <summary>
/// The Epp1's processors (Stiemerling, §3.1). Streams circulate independently, and their fetches and accesses leave through one FIFO.
/// The times count the units of the ring in his figure 3.2.
/// </summary>
internal sealed class InterleavedProcessors(Simulator simulator) : Processors(simulator)
{
    /// <summary>From a fetch's completion until the stream is ready again, or has queued its access.</summary>
    public const int LocalTime = 10;
    public const int TimeToAccess = 7;

    /// <summary>From an access's completion until the stream is ready again.</summary>
    public const int TimeAfterAccess = 5;

    private readonly Queue<int>[] fifos = [.. Enumerable.Range(0, simulator.Machine.Processors).Select(_ => new Queue<int>())];

    /// <summary>The processors whose FIFOs are not empty, and an empty set to collect those of the next cycle in.</summary>
    private IndexSet queued = new(simulator.Machine.Processors);
    private IndexSet spare = new(simulator.Machine.Processors);

    public override bool IsBusy => !queued.IsEmpty;

    /// <summary>The processes in a processor's FIFO, head first.</summary>
    public IEnumerable<int> Queued(int processor) => fifos[processor];

    public override void Wake(Context context)
    {
        if (context.Phase == Phase.Fetched || Simulator.TryNextInstruction(context))
        {
            context.Phase = context.Phase == Phase.Fetched ? Phase.AccessQueued : Phase.FetchQueued;
            fifos[context.Processor].Enqueue(context.Id);
            queued.Add(context.Processor);
        }
    }

    public override void EndCycle()
    {
        for (int processor = queued.Take(); processor >= 0; processor = queued.Take())
        {
            if (!Simulator.Memory.HoldsBack(processor))
            {
                Start(Simulator.Contexts[fifos[processor].Dequeue()]);
            }

            if (fifos[processor].Count > 0)
            {
                spare.Add(processor);
            }
        }

        (queued, spare) = (spare, queued);
    }

    public override void Answer(Context context, in Request request, long cycle)
    {
        if (request.Purpose == Purpose.Fetch)
        {
            Execute(context, cycle);
        }
        else
        {
            Schedule(context, Phase.Finishing, cycle + TimeAfterAccess);
        }
    }

    private void Start(Context context)
    {
        if (context.Phase == Phase.AccessQueued)
        {
            Send(context, Purpose.Access);
        }
        else if (!Misses(context))
        {
            (context.Sent, context.Answered) = (Simulator.Now, Simulator.Now + 1);
            Execute(context, context.Answered);
        }
    }

    private void Execute(Context context, long fetched)
    {
        Profile.Begin(context);
        bool local = context.Demand == Demand.Local;
        Schedule(context, local ? Phase.Finishing : Phase.Fetched, fetched + (local ? LocalTime : TimeToAccess));
    }
}
