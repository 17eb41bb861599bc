using System.Runtime.CompilerServices;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

/// <summary>One process to a processor, which waits for each fetch and access, but may leave a few stores to complete behind its back.</summary>
internal sealed class BlockingProcessors(Simulator simulator) : Processors(simulator)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Wake(Context context)
    {
        if (context.BurstEnd != 0)
        {
            Profile.EndBurst(context);
        }

        if (context.Posted is not null)
        {
            ForgetCompleted(context.Posted);
        }

        bool fetched = context.Phase != Phase.Finishing && context.Demand is Demand.Local or Demand.Access;
        if (!fetched && !Simulator.TryNextInstruction(context))
        {
            if (!context.Finished && Simulator.Ending is null)
            {
                Hold(context);
            }
        }
        else if (fetched || Machine.MissRate == 0 || !Misses(context))
        {
            Begin(context);
        }
    }

    public override void Answer(Context context, in Request request, long cycle)
    {
        if (request.Purpose != Purpose.Posted)
        {
            Schedule(context, request.Purpose == Purpose.Fetch ? Phase.Fetched : Phase.Finishing, cycle);
            return;
        }

        var posted = context.Posted!;
        int index = 0;
        while (posted[index].Access.Address != request.Access.Address)
        {
            index++;
        }

        posted[index] = posted[index] with { Completes = cycle };
        if (context is { Phase: Phase.Held, Due: Context.Unknown })
        {
            Schedule(context, Phase.Held, cycle);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(Context context)
    {
        long now = Simulator.Now;
        if (context.Demand == Demand.Local && context.Count > 1 && Machine.MissRate == 0)
        {
            Profile.BeginBurst(context, now);
            Schedule(context, Phase.Finishing, context.BurstEnd);
            return;
        }

        if (context.WaitsForStores(Machine.PostedStores))
        {
            Hold(context);
            return;
        }

        Profile.Begin(context);
        if (context.Demand == Demand.Local)
        {
            Schedule(context, Phase.Finishing, now + 1);
        }
        else if (context is { Posted: { } posted, Access.Kind: AccessKind.Store })
        {
            posted.Add(new PostedStore(context.Access, context.Instruction));
            Simulator.Memory.Send(context, Purpose.Posted);
            Schedule(context, Phase.Finishing, now + 1);
        }
        else
        {
            Send(context, Purpose.Access);
        }
    }

    /// <summary>Waits until the next of its posted stores completes, to look again then.</summary>
    private void Hold(Context context)
    {
        (context.Phase, context.Due) = (Phase.Held, context.Posted!.Min(store => store.Completes));
        if (context.Due != Context.Unknown)
        {
            Schedule(context, Phase.Held, context.Due);
        }
    }

    private void ForgetCompleted(List<PostedStore> posted)
    {
        for (int index = posted.Count - 1; index >= 0; index--)
        {
            if (posted[index].Completes <= Simulator.Now)
            {
                posted.RemoveAt(index);
            }
        }
    }
}
