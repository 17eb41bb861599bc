using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>How the sources' queues behave.</summary>
/// <param name="Capacity">Requests that a lane can hold back; one created beyond that is dropped.</param>
/// <param name="Retry">A request that a switch discards returns to its lane, and is not dropped.</param>
internal readonly record struct LanePolicy(int Capacity, bool Retry);

/// <summary>
/// A multistage network with its memory, cycle by cycle. It knows nothing of where requests come from. In each cycle its driver calls
/// <see cref="Advance"/>, reads <see cref="Completed"/>, may <see cref="Submit"/> requests, and calls <see cref="EndCycle"/>.
/// Cycles in which it <see cref="IsEmpty"/> may be left out.
/// </summary>
internal sealed class Network
{
    private readonly bool retry;
    private readonly Offer[] offers;
    private readonly List<int> completed = [];
    private readonly List<int> dropped = [];
    private readonly List<(int Copy, int Message)> retried = [];
    private Rng random;

    public Network(NetworkSettings settings, LanePolicy lanes, Rng random, IReadOnlyDictionary<long, long> memory)
    {
        Settings = settings;
        retry = lanes.Retry;
        this.random = random;
        IsLocal = settings.FlowControl == FlowControl.Local && settings.Switch != SwitchKind.Unbuffered;
        Discarding = settings.Switch == SwitchKind.Unbuffered;
        Hybrid = settings.Switch == SwitchKind.Hybrid ? new HybridControl(settings) : null;
        Routes = new Routes(settings.Wiring(), settings.Copies);
        Check = new SerialCheck(memory);
        offers = new Offer[settings.Width * settings.Dilation];
        Lanes = new SourceLanes(this, lanes.Capacity);
        Modules = new MemoryModules(this, memory);
        Stages = new RequestStage[settings.Stages];
        ReplyStages = new ReplyStage[settings.Replies ? Stages.Length : 0];
        for (int index = 0; index < Stages.Length; index++)
        {
            Stages[index] = settings.Switch switch
            {
                SwitchKind.Output or SwitchKind.Hybrid => new OutputStage(this, index),
                SwitchKind.Split => new SplitStage(this, index),
                SwitchKind.Input => new InputStage(this, index),
                SwitchKind.Shared => new SharedStage(this, index),
                SwitchKind.Unbuffered => new LatchStage(this, index),
                _ => throw new ArgumentException("Fluent streams have a network of their own.", nameof(settings)),
            };
            if (settings.Replies)
            {
                ReplyStages[index] = new ReplyStage(this, index);
            }
        }
    }

    public NetworkSettings Settings { get; private set; }

    public Routes Routes { get; }

    public MessagePool Pool { get; } = new();

    public SerialCheck Check { get; }

    public SourceLanes Lanes { get; }

    public RequestStage[] Stages { get; }

    /// <summary>Empty when traffic is one-way.</summary>
    public ReplyStage[] ReplyStages { get; }

    public MemoryModules Modules { get; }

    public HybridControl? Hybrid { get; }

    public INetworkObserver? Observer { get; set; }

    public long Now { get; private set; } = -1;

    /// <summary>Whether this cycle counts toward the stages' and modules' tallies.</summary>
    public bool Measuring { get; set; }

    /// <summary>A slot vacated in a cycle can be refilled only in the next.</summary>
    public bool IsLocal { get; }

    /// <summary>In this cycle a refused request is discarded.</summary>
    public bool Discarding { get; private set; }

    /// <summary>The route to the module whose tree of links is tallied apart.</summary>
    public int HotRoute { get; private set; }

    /// <summary>Requests submitted so far, which is also the age of the next.</summary>
    public long Created { get; private set; }

    /// <summary>
    /// The requests that this cycle completes. Their bodies, with the reply as value, can be read until the next <see cref="Advance"/>.
    /// </summary>
    public ReadOnlySpan<int> Completed => CollectionsMarshal.AsSpan(completed);

    /// <summary>When the last packets of <see cref="Completed"/> arrive.</summary>
    public long CompletionCycle => Now + (Settings.Replies ? Settings.ReplyLength : Settings.PacketLength) - 1;

    /// <summary>The requests dropped in this cycle; whole after <see cref="EndCycle"/>.</summary>
    public ReadOnlySpan<int> Dropped => CollectionsMarshal.AsSpan(dropped);

    /// <summary>No request is anywhere, source lanes included.</summary>
    public bool IsEmpty => Pool.Count == completed.Count + dropped.Count;

    /// <summary>No message is in a switch or a module.</summary>
    public bool IsDrained =>
        Modules.Held == 0 && Array.TrueForAll(Stages, stage => stage.Held == 0) && Array.TrueForAll(ReplyStages, stage => stage.Held == 0);

    public long Combines => Stages.Sum(stage => (stage as CombiningStage)?.Combines ?? 0);

    /// <summary>Changes how many messages may combine from now on. Those that have combined still split.</summary>
    public void SetCombining(int ways) => Settings = Settings with { CombiningWays = ways };

    public void SetHotModule(int module)
    {
        HotRoute = Routes.ToModule[module];
        foreach (var stage in Stages)
        {
            if (stage.Held > 0)
            {
                stage.RecountHot();
            }
        }
    }

    /// <summary>Starts a cycle, and moves every reply and then every request one hop, those nearest their goal first.</summary>
    [MethodImpl(Column.HotLoop)]
    public void Advance(long cycle)
    {
        Now = cycle;
        Discarding = Hybrid?.DiscardsIn(cycle) ?? Discarding;
        FreeAll(completed);
        FreeAll(dropped);
        int last = Stages.Length - 1;
        if (Settings.Replies)
        {
            for (int stage = -1; stage <= last; stage++)
            {
                var moved = Hop(stage == last ? Modules : ReplyStages[stage + 1], stage < 0 ? Lanes : ReplyStages[stage], discard: false);
                Observer?.RepliesOffered(stage, moved);
            }
        }

        for (int stage = last; stage >= 0; stage--)
        {
            MoveRequests(Stages[stage], stage + 1);
        }
    }

    /// <summary>Creates a request in a source's lane. Within a cycle, submit in the order of age: by source, then as each made them.</summary>
    /// <param name="solitary">A promise that no other request names this address.</param>
    /// <returns>Its message, by which <see cref="Completed"/> or <see cref="Dropped"/> will name it.</returns>
    /// <exception cref="NetworkOverflowException">Too many requests exist at once.</exception>
    [MethodImpl(Column.HotLoop)]
    public int Submit(int source, int copy, long address, Effect effect, bool solitary = false)
    {
        int ports = Settings.Ports;
        int module = (int)((ports & (ports - 1)) == 0 ? address & (ports - 1) : address % ports);
        int message = Pool.Allocate();
        ref var body = ref Pool.Bodies[message];
        body.Age = Created++;
        body.Address = address;
        body.Created = Now;
        body.Value = effect.Operand;
        body.Source = source;
        body.Operation = effect.Operation;
        ref var header = ref Pool.Headers[message];
        header.Route = Routes.ToModule[module] | (solitary ? Header.Solitary : 0);
        header.LastEntry = 0;
        Lanes.Add((copy * ports) + source, message);
        Check.Begin(message, source, address, effect.Operation, effect.Operand);
        Hybrid?.Count(module);
        Observer?.Created(message, copy);
        return message;
    }

    /// <summary>Ends a cycle. With <paramref name="inject"/> each lane first offers its oldest request; without, the network drains.</summary>
    [MethodImpl(Column.HotLoop)]
    public void EndCycle(bool inject = true)
    {
        if (inject)
        {
            MoveRequests(Lanes, 0);
            Lanes.DropExcess();
        }

        foreach (var (copy, message) in retried)
        {
            Lanes.PutBack(copy, message);
        }

        retried.Clear();
        if (Measuring)
        {
            foreach (var stage in Stages)
            {
                stage.TallyCycle();
            }
        }
    }

    /// <summary>Closes the check, once the network <see cref="IsDrained"/>. What is left in the lanes counts as never sent.</summary>
    public void Finish()
    {
        for (int queue = 0; Lanes.Held > 0 && queue < Lanes.QueueCount; queue++)
        {
            foreach (int message in Lanes.Messages(queue))
            {
                Check.Abandon(message);
            }
        }

        Check.Finish(Modules.Cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Draw(int bound) => random.Next(bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong DrawBits() => random.NextUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Complete(int message)
    {
        Check.Deliver(message, Pool.Bodies[message].Value);
        completed.Add(message);
    }

    internal void Drop(int message, int stage, int port)
    {
        Check.Abandon(message);
        dropped.Add(message);
        Observer?.Discarded(message, stage, port, retried: false);
    }

    [MethodImpl(Column.HotLoop)]
    private void FreeAll(List<int> messages)
    {
        foreach (int message in CollectionsMarshal.AsSpan(messages))
        {
            Pool.Free(message);
        }

        messages.Clear();
    }

    [MethodImpl(Column.HotLoop)]
    private void MoveRequests(Column sender, int stage)
    {
        var moved = Hop(sender, stage == Stages.Length ? Modules : Stages[stage], Discarding);
        Observer?.RequestsOffered(stage, moved);
        if (!Discarding)
        {
            return;
        }

        foreach (ref var offer in moved)
        {
            if (offer.Accepted)
            {
                continue;
            }

            if (retry)
            {
                retried.Add((offer.Link / Settings.Ports, offer.Message));
                Observer?.Discarded(offer.Message, stage, offer.Link, retried: true);
            }
            else
            {
                Drop(offer.Message, stage, offer.Link);
            }
        }
    }

    [MethodImpl(Column.HotLoop)]
    private Span<Offer> Hop(Column sender, Column receiver, bool discard)
    {
        if (sender.Held == 0)
        {
            return [];
        }

        var made = offers.AsSpan(0, sender.Offers(offers));
        receiver.Take(made);
        sender.Settle(made, discard);
        return made;
    }
}
