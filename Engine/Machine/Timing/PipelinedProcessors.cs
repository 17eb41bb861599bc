using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

/// <summary>One turn of a stream, with any that it lost waiting for its reply.</summary>
/// <param name="Answered">When the reply came: at the start if no request was sent, and <see cref="Context.Unknown"/> while it is on its way.</param>
/// <param name="IsAccess">It is a memory instruction's second turn.</param>
internal readonly record struct Turn(long Start, long Answered, bool IsAccess, int Line);

/// <summary>Morishita's processors (§4). Each stream owns every q-th cycle, so a reply that is late costs a whole turn.</summary>
/// <param name="watched">Each stream's last few turns are kept.</param>
internal sealed class PipelinedProcessors(Simulator simulator, bool watched) : Processors(simulator)
{
    /// <summary>The cycles at the end of a turn that a reply must be in time for: decode, execute and write.</summary>
    public const int StagesAfterReply = 3;
    private const int TurnsKept = 4;

    /// <summary>For each stream, oldest first.</summary>
    private readonly Turn?[] turns = new Turn?[watched ? simulator.Machine.Processes * TurnsKept : 0];

    public override long FirstCycle(Context context) => context.Id % Machine.Streams;

    public IEnumerable<Turn> RecentTurns(int process) => turns.Skip(process * TurnsKept).Take(TurnsKept).OfType<Turn>();

    /// <summary>When a turn that began then, and whose reply came then, is over.</summary>
    public long EndOf(long start, long answered) => start + ((answered - start + StagesAfterReply + Machine.Streams - 1) / Machine.Streams * Machine.Streams);

    public override void Wake(Context context)
    {
        if (context.Phase == Phase.Fetched)
        {
            Note(context, isAccess: true);
            Send(context, Purpose.Access);
        }
        else if (Simulator.TryNextInstruction(context))
        {
            Note(context, isAccess: false);
            Profile.Begin(context);
            if (!Misses(context))
            {
                context.Sent = Simulator.Now;
                Finish(context, Purpose.Fetch, Simulator.Now);
            }
        }
    }

    public override void Answer(Context context, in Request request, long cycle) => Finish(context, request.Purpose, cycle);

    private void Finish(Context context, Purpose purpose, long answered)
    {
        Schedule(context, purpose == Purpose.Fetch && context.Demand == Demand.Access ? Phase.Fetched : Phase.Finishing, EndOf(context.Sent, answered));
        if (watched)
        {
            ref var last = ref turns[((context.Id + 1) * TurnsKept) - 1];
            last = last!.Value with { Answered = answered };
        }
    }

    private void Note(Context context, bool isAccess)
    {
        if (watched)
        {
            var own = turns.AsSpan(context.Id * TurnsKept, TurnsKept);
            own[1..].CopyTo(own);
            own[^1] = new Turn(Simulator.Now, Context.Unknown, isAccess, context.Line);
        }
    }
}
