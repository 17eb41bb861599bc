using System.Runtime.CompilerServices;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>The routers and links. In each cycle a run takes the deliveries, injects new messages, and then advances it.</summary>
internal abstract class Fabric(Routes routes, long seed)
{
    /// <summary>A short run would be over before the runtime got round to optimizing these loops.</summary>
    public const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization;

    /// <summary>Apart from the sources' generator, so that one seed gives every router the same open traffic.</summary>
    private protected Rng random = new(seed, stream: 2);

    public Routes Routes { get; } = routes;

    public Wiring Wiring { get; } = routes.Wiring;

    public Messages Messages { get; } = new();

    /// <summary>Set for a run that is watched.</summary>
    public Journal? Journal { get; set; }

    /// <summary>By <see cref="Message.Tag"/>, the nodes that a head has been sent to. Messages with larger tags are not followed.</summary>
    public List<int>?[] Paths { get; set; } = [];

    /// <summary>Nothing moved in the last cycle and nothing is under way, so only a new message can change anything.</summary>
    public abstract bool IsStill { get; }

    public void Inject(Message message)
    {
        Routes.Prepare(ref message, ref random);
        Enqueue(Messages.Add(message), Routes.InjectionLink(message));
    }

    public abstract ReadOnlySpan<int> Deliveries(long now);

    public abstract void Advance(long now);

    /// <summary>The flits sent on a channel between routers before a cycle, which must be the next to be run.</summary>
    public abstract long SentOn(int channel, long now);

    /// <summary>Counts what is in the queues and buffers, without asking the sources.</summary>
    public abstract long CountMessages();

    /// <summary>The deadlocked channels in ascending order, or null.</summary>
    public virtual List<int>? FindDeadlock() => null;

    protected abstract void Enqueue(int message, int injectionLink);

    protected void NoteHop(int message, int link)
    {
        if (Messages[message].Tag < Paths.Length)
        {
            Paths[Messages[message].Tag]!.Add(Wiring.EndOf(link));
        }
    }
}
