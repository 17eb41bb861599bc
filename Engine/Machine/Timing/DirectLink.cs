using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Machine.Timing;

/// <summary>A lone processor, wired straight to its module by each copy. The link and the module keep the times that they have in a network.</summary>
internal sealed class DirectLink(MemorySystem memory, NetworkSettings settings) : Interconnect
{
    private readonly Port[] ports = [.. Enumerable.Range(0, settings.Copies).Select(_ => new Port())];
    private long now;
    private long submitted;
    private long taken;
    private long answered;

    public override bool IsEmpty => answered == submitted;

    public override long MemoryAccesses => taken;

    public override bool HoldsBack(int processor) => taken < submitted;

    public override void Advance(long cycle)
    {
        now = cycle;
        foreach (var port in ports)
        {
            if (port.HasReadyReply(now) && port.RepliesAgainAt <= now)
            {
                port.RepliesAgainAt = now + settings.ReplyLength;
                answered++;
                memory.Complete(port.Replies.Dequeue().Request, now + settings.ReplyLength - 1);
            }
        }
    }

    public override void Submit(int processor, in Request request) => ports[submitted++ % ports.Length].Requests.Enqueue(request);

    public override void EndCycle()
    {
        foreach (var port in ports)
        {
            if (port.TakesAgainAt <= now && !port.HasReadyReply(now) && port.Requests.TryDequeue(out var request))
            {
                port.TakesAgainAt = now + Math.Max(settings.PacketLength, settings.MemoryCycle);
                taken++;
                memory.Perform(ref request);
                port.Replies.Enqueue((now + settings.MemoryLatency, request));
            }
        }
    }

    private sealed class Port
    {
        public Queue<Request> Requests { get; } = new();

        public Queue<(long Ready, Request Request)> Replies { get; } = new();

        public long TakesAgainAt { get; set; }

        public long RepliesAgainAt { get; set; }

        public bool HasReadyReply(long now) => Replies.TryPeek(out var reply) && reply.Ready <= now;
    }
}
