using System.Runtime.CompilerServices;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Machine.Timing;

/// <summary>All of a machine's processors. A kind of processor decides when its processes' instructions are fetched, begun and done.</summary>
internal abstract class Processors(Simulator simulator)
{
    private const long MissStream = 1;

    protected readonly Simulator Simulator = simulator;
    protected readonly MachineSettings Machine = simulator.Machine;
    protected readonly Profile Profile = simulator.Profile;
    private Rng random = new(simulator.Machine.Seed, MissStream);

    /// <summary>Whether there is work for the next cycle that no process is due for.</summary>
    public virtual bool IsBusy => false;

    public virtual long FirstCycle(Context context) => 0;

    /// <summary>A process is due in this cycle.</summary>
    public abstract void Wake(Context context);

    /// <summary>A process's request will complete in a cycle that is now known.</summary>
    public abstract void Answer(Context context, in Request request, long cycle);

    /// <summary>Called after every process that was due has been woken.</summary>
    public virtual void EndCycle()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Schedule(Context context, Phase phase, long cycle)
    {
        (context.Phase, context.Due) = (phase, cycle);
        Simulator.Agenda.Add(context.Id, cycle);
    }

    /// <summary>Decides whether an instruction misses and, if it does, sends its fetch and perhaps a write-back.</summary>
    protected bool Misses(Context context)
    {
        if (!Happens(Machine.MissRate))
        {
            return false;
        }

        Send(context, Purpose.Fetch);
        if (Happens(Machine.DirtyRate))
        {
            Simulator.Memory.Send(context, Purpose.WriteBack);
        }

        return true;
    }

    /// <summary>Sends a request that the process waits for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Send(Context context, Purpose purpose)
    {
        (context.Phase, context.Due, context.Sent) = (purpose == Purpose.Fetch ? Phase.Fetching : Phase.Accessing, Context.Unknown, Simulator.Now);
        Simulator.Memory.Send(context, purpose);
    }

    private bool Happens(double probability) => probability >= 1 || (probability > 0 && random.NextDouble() < probability);
}
