using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Machine.Timing;

/// <summary>
/// The traffic lab's network, with the processors as its sources. When a module takes a message, the requests that were combined into it are
/// performed one by one in their serial order, so doubles and every kind of atomic come out exactly as if nothing had combined.
/// The switches work out replies of their own. For words that only ever meet loads, stores and integer adds, the two must agree.
/// </summary>
internal sealed class SwitchedNetwork : Interconnect, INetworkObserver
{
    /// <summary>The network's memory is given the first values of so many words.</summary>
    private const int MirroredWords = 1 << 16;

    private readonly MemorySystem memory;
    private readonly MessageMaker messages;
    private readonly int[] nextCopy;

    /// <summary>By word: it has met something that the network's arithmetic cannot follow.</summary>
    private readonly bool[] diverged;

    /// <summary>For the views, a ring of the latest requests by age.</summary>
    private readonly (long Age, Request Request)[] recent;
    private Carried[] carried = new Carried[256];
    private string? disagreement;

    public SwitchedNetwork(MemorySystem memory, MachineSettings machine, MessageMaker messages, long[] initial, bool watched)
    {
        (this.memory, this.messages) = (memory, messages);
        nextCopy = new int[machine.Processors];
        diverged = new bool[Math.Min(initial.Length, MirroredWords)];
        var cells = Enumerable.Range(0, diverged.Length).Where(word => initial[word] != 0).ToDictionary(word => (long)word, word => initial[word]);
        Network = new Network(machine.Network!, new LanePolicy(Key.Unbounded, Retry: true), new Rng(machine.Seed), cells) { Observer = this };
        Journal = watched ? new Journal(Network) : null;
        recent = new (long, Request)[watched ? BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(machine.Processes * 16, 1024, 1 << 16)) : 0];
    }

    public Network Network { get; }

    /// <summary>Kept only while someone watches.</summary>
    public Journal? Journal { get; }

    /// <summary>The first reply that was not what a serial order gives, or null.</summary>
    public string? Failure => Network.Check.Failure ?? disagreement;

    public override bool IsEmpty => Network.IsEmpty;

    public override long Combines => Network.Combines;

    public override long MemoryAccesses => Network.Modules.Accesses;

    /// <summary>The request of this age, if it is still remembered.</summary>
    public Request? Recall(long age) =>
        age >= 0 && age < Network.Created && recent.Length > 0 && recent[age & (recent.Length - 1)] is var kept && kept.Age == age ? kept.Request : null;

    /// <summary>Whether the values that the network carries for an access are the program's.</summary>
    public bool IsMirrored(Access access) =>
        access.Kind != AccessKind.Touch && MessageMaker.IsNative(access.Kind) && access.Address < diverged.Length && !diverged[access.Address];

    /// <summary>An access is about to be performed where the network cannot see what it does.</summary>
    public void Bypass(Access access)
    {
        if (!access.Reads && access.Address < diverged.Length)
        {
            diverged[access.Address] = true;
        }
    }

    public override bool HoldsBack(int processor)
    {
        for (int lane = processor; lane < Network.Settings.Width; lane += Network.Settings.Ports)
        {
            if (Network.Lanes.Length(Network.Lanes.QueueAt(lane)) > 0)
            {
                return true;
            }
        }

        return false;
    }

    public override void Advance(long cycle)
    {
        Journal?.StartCycle();
        Network.Advance(cycle);
        foreach (int message in Network.Completed)
        {
            ref var done = ref carried[message];
            if (done.IsMirrored && (int)Network.Pool.Bodies[message].Value != (int)done.Request.Value)
            {
                disagreement ??= $"The switches gave process {done.Request.Process} a wrong value of word {done.Request.Access.Address}.";
            }

            memory.Complete(done.Request, Network.CompletionCycle);
        }
    }

    public override void Submit(int processor, in Request request)
    {
        var (address, effect) = messages.For(request);
        int copy = nextCopy[processor];
        nextCopy[processor] = copy + 1 == Network.Settings.Copies ? 0 : copy + 1;
        int message = Network.Submit(processor, copy, address, effect, MessageMaker.IsSolitary(request.Access.Kind));
        if (message >= carried.Length)
        {
            Array.Resize(ref carried, 2 * message);
        }

        carried[message] = new Carried { Request = request, Last = message, IsMirrored = address == request.Access.Address };
        Remember(message);
    }

    public override void EndCycle() => Network.EndCycle();

    void INetworkObserver.Combined(int survivor, int absorbed, int stage)
    {
        carried[carried[survivor].Last].Next = absorbed;
        carried[survivor].Last = carried[absorbed].Last;
        Journal?.Combined(survivor, absorbed, stage);
    }

    void INetworkObserver.RequestsOffered(int stage, ReadOnlySpan<Offer> offers)
    {
        foreach (ref readonly var offer in stage == Network.Stages.Length ? offers : [])
        {
            for (int message = offer.Accepted ? offer.Message : 0; message != 0; message = carried[message].Next)
            {
                ref var inside = ref carried[message];
                if (!MessageMaker.IsNative(inside.Request.Access.Kind))
                {
                    Bypass(inside.Request.Access);
                }

                inside.IsMirrored &= IsMirrored(inside.Request.Access);
                memory.Perform(ref inside.Request);
                Remember(message);
            }
        }

        Journal?.RequestsOffered(stage, offers);
    }

    void INetworkObserver.Created(int message, int copy) => Journal?.Created(message, copy);

    void INetworkObserver.RepliesOffered(int stage, ReadOnlySpan<Offer> offers) => Journal?.RepliesOffered(stage, offers);

    void INetworkObserver.Split(int message, int stage) => Journal?.Split(message, stage);

    void INetworkObserver.Discarded(int message, int stage, int port, bool retried) => Journal?.Discarded(message, stage, port, retried);

    private void Remember(int message)
    {
        if (recent.Length > 0 && Network.Pool.Bodies[message].Age is var age && Network.Created - age <= recent.Length)
        {
            recent[age & (recent.Length - 1)] = (age, carried[message].Request);
        }
    }

    private struct Carried
    {
        public Request Request;

        /// <summary>The next request in serial order, and the last of the chain that this one starts.</summary>
        public int Next;
        public int Last;
        public bool IsMirrored;
    }
}
