using Latticework.Engine.Designs;
using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Mesh.Sources;

/// <summary>All the nodes of a network: what creates its messages.</summary>
internal abstract class MessageSource(MeshPlan plan, Fabric fabric, Measurements measurements)
{
    private protected Rng random = new(plan.Workload.Seed, stream: 1);

    /// <summary>Every message created, where a trace of them is wanted.</summary>
    public List<TraceLine>? Recording { get; set; }

    /// <summary>It will never create another message.</summary>
    public virtual bool IsSpent => false;

    protected MeshPlan Plan { get; private set; } = plan;

    protected Measurements Measurements => measurements;

    /// <summary>The next cycle that needs running, if the network is empty.</summary>
    public virtual long NextBusyCycle(long now) => now;

    public virtual void Receive(in Message message, long now)
    {
    }

    public abstract void Create(long now);

    /// <summary>Carries on under a plan that differs in live keys.</summary>
    public virtual void Change(MeshPlan changed) => Plan = changed;

    protected void Send(long now, int source, int destination, int length, int tag = 0)
    {
        fabric.Inject(new Message { Created = now, Source = (ushort)source, Destination = (ushort)destination, Length = length, Tag = tag });
        measurements.CountCreated(length);
        Recording?.Add(Recording.Count < Trace.MostLines
            ? new TraceLine(now, source, destination, length)
            : throw new DesignException("The run creates more than the 10 million messages that a trace may hold. Lower 'cycles' or the load."));
    }
}
