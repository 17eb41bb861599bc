using Latticework.Engine.Topology;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Tests.Traffic;

/// <summary>
/// The manual's rules for a network under <c>arbitration: oldest</c>, written as plainly as possible, with lists and dictionaries.
/// It shares only the settings and the trace's lines with the engine.
/// </summary>
internal sealed class PlainNetwork
{
    private readonly NetworkSettings settings;
    private readonly bool retry;
    private readonly int stages;
    private readonly Dictionary<Place, List<Request>> queues = [];
    private readonly Dictionary<Place, long> linkFreeAt = [];
    private readonly Dictionary<Place, int> lastInput = [];
    private readonly Dictionary<Place, int> waitBuffers = [];
    private readonly Dictionary<Place, long> lastTaken = [];
    private readonly List<Place> leftThisCycle = [];
    private readonly List<Request> putBack = [];
    private bool discarding;
    private long now;

    public PlainNetwork(NetworkSettings settings, bool retry, IEnumerable<TraceLine> trace)
    {
        (this.settings, this.retry, stages) = (settings, retry, settings.Stages);
        Requests = [.. trace.Select(line => new Request(line, (int)(line.Address % settings.Ports)))];
        (Combines, WaitBufferMax, HeldSum) = (new double[stages], new double[stages], new double[stages]);
        Waits = [.. Enumerable.Range(0, stages).Select(_ => new List<long>())];
        var byAge = Requests.OrderBy(request => (request.Line.Cycle, request.Line.Source)).ToList();
        foreach (var (age, request) in byAge.Index())
        {
            request.Age = age;
            request.Copy = byAge.Take(age).Count(other => other.Line.Source == request.Line.Source) % settings.Copies;
            FindPath(request);
        }

        discarding = settings.Switch == SwitchKind.Unbuffered;
        while (Requests.Exists(request => request.Completed is null && !request.Dropped))
        {
            RunCycle(byAge);
        }
    }

    private enum Half
    {
        Forward,
        Back,
    }

    public List<Request> Requests { get; }

    public Dictionary<long, long> Memory { get; } = [];

    public double[] Combines { get; }

    public double[] WaitBufferMax { get; }

    public double[] HeldSum { get; }

    public List<long>[] Waits { get; }

    public List<long> Transits { get; } = [];

    private bool IsLocal => settings.FlowControl == FlowControl.Local && settings.Switch != SwitchKind.Unbuffered;

    private bool Stalls => settings.WaitBufferFull == WaitBufferFull.Stall;

    private static Place Link(Request request, int stage) =>
        new(Half.Forward, request.Copy, stage, stage < 0 ? request.Line.Source : request.Path[stage].Out);

    private void FindPath(Request request)
    {
        int[] DigitsOf(int number) =>
            [.. Enumerable.Range(0, stages).Select(digit => number / (int)Math.Pow(settings.Radix, digit) % settings.Radix)];
        int[] line = DigitsOf(request.Line.Source);
        int Number() => line.Index().Sum(digit => digit.Item * (int)Math.Pow(settings.Radix, digit.Index));
        for (int stage = 0; stage < stages; stage++)
        {
            int high = stages - 1 - stage;
            line = settings.Topology == MultistageTopology.Omega ? [line[^1], .. line[..^1]] : line;
            int joined = settings.Topology switch { MultistageTopology.Cube => high, MultistageTopology.IndirectCube => stage, _ => 0 };
            var (input, lineIn) = (line[joined], Number());
            line[joined] = 0;
            int box = Number();
            line[joined] = DigitsOf(request.Module)[settings.Topology == MultistageTopology.IndirectCube ? stage : high];
            request.Path.Add((lineIn, input, box, Number()));
            if (settings.Topology == MultistageTopology.Butterfly)
            {
                (line[0], line[high]) = (line[high], line[0]);
            }
        }
    }

    private Place QueueFor(Request request, int stage) => settings.Switch switch
    {
        SwitchKind.Input => new Place(Half.Forward, request.Copy, stage, request.Path[stage].In, Box: request.Path[stage].Box),
        SwitchKind.Split => Link(request, stage) with { Input = request.Path[stage].Input, Box = request.Path[stage].Box },
        _ => Link(request, stage) with { Box = request.Path[stage].Box },
    };

    private Place ReturnQueue(Request request, int stage) =>
        new(Half.Back, request.Copy, stage, stage == stages ? request.Module : request.Path[stage].In);

    private List<Request> Queue(Place place) => queues.TryGetValue(place, out var queue) ? queue : queues[place] = [];

    private int Size(Place place) => Queue(place).Count + (IsLocal ? leftThisCycle.Count(left => left == place) : 0);

    private List<(Place Place, Request Head)> Heads(Half half, int stage) =>
        [.. queues.Where(each => each.Key.Half == half && each.Key.Stage == stage && each.Value.Count > 0).Select(each => (each.Key, each.Value[0]))];

    private void RunCycle(List<Request> byAge)
    {
        leftThisCycle.Clear();
        if (settings.Switch == SwitchKind.Hybrid && now % 256 == 0)
        {
            discarding = Requests.Where(request => request.Line.Cycle >= now - 256 && request.Line.Cycle < now).CountBy(request => request.Module)
                .Any(module => (double)module.Value * Math.Max(settings.PacketLength, settings.MemoryCycle) / settings.Copies > 384);
        }

        for (int stage = 0; stage <= stages; stage++)
        {
            MoveReplies(stage);
        }

        for (int stage = stages - 1; stage >= 0; stage--)
        {
            MoveRequests(stage);
        }

        byAge.FindAll(request => request.Line.Cycle == now).ForEach(request => Queue(Link(request, -1)).Add(request));
        MoveRequests(-1);
        foreach (var request in putBack)
        {
            Queue(Link(request, -1)).Add(request);
            Queue(Link(request, -1)).Sort((a, b) => a.Age - b.Age);
        }

        putBack.Clear();
        foreach (var (place, queue) in queues.Where(each => each.Key is { Half: Half.Forward, Stage: >= 0 }))
        {
            HeldSum[place.Stage] += queue.Count;
        }

        now++;
    }

    private void MoveReplies(int stage)
    {
        foreach (var (place, reply) in Heads(Half.Back, stage).OrderBy(offer => offer.Head.Age))
        {
            if (linkFreeAt.GetValueOrDefault(place) <= now && reply.Ready <= now && AcceptReply(reply, stage - 1))
            {
                Queue(place).RemoveAt(0);
                leftThisCycle.Add(place);
                linkFreeAt[place] = now + settings.ReplyLength;
            }
        }
    }

    private bool AcceptReply(Request reply, int stage)
    {
        if (stage < 0)
        {
            reply.Completed = now + settings.ReplyLength - 1;
            return true;
        }

        var entries = reply.Entries.FindAll(entry => entry.Stage == stage);
        List<Request> all = [reply, .. entries.Select(entry => entry.Other)];
        if (all.Exists(each => Size(ReturnQueue(each, stage)) >= settings.QueueDepth))
        {
            return false;
        }

        foreach (var (_, other, sets, operand) in entries)
        {
            other.Reply = sets ? operand : unchecked(reply.Reply + operand);
            waitBuffers[Link(reply, stage)]--;
        }

        all.ForEach(each => Queue(ReturnQueue(each, stage)).Add(each));
        return true;
    }

    private List<(Place Place, Request Head)> Offers(int stage)
    {
        if (stage >= 0 && settings.Switch == SwitchKind.Unbuffered)
        {
            return [.. Heads(Half.Forward, stage).SelectMany(head => Queue(head.Place).Select(request => (head.Place, request)))];
        }

        bool Held(Request head) => Stalls && head.CombinedIn(stage) > 0 && waitBuffers.GetValueOrDefault(Link(head, stage)) >= settings.WaitBuffer;
        int Turn(Place link, Place queue) => (queue.Input - lastInput.GetValueOrDefault(link, -1) - 1 + settings.Radix) % settings.Radix;
        return
        [
            .. Heads(Half.Forward, stage).Where(offer => !Held(offer.Head)).GroupBy(offer => Link(offer.Head, stage))
                .Select(link => link.MinBy(offer => settings.Switch == SwitchKind.Split ? Turn(link.Key, offer.Place) : offer.Head.Age)),
        ];
    }

    private void MoveRequests(int stage)
    {
        var offers = Offers(stage).Where(offer => linkFreeAt.GetValueOrDefault(Link(offer.Head, stage)) <= now).ToList();
        foreach (var (place, request) in offers.OrderBy(offer => (offer.Head.Copy, offer.Head.Age)))
        {
            var link = Link(request, stage);
            long entered = request.Entered;
            bool accepted = stage == stages - 1 ? AcceptAtModule(request) : Accept(request, stage + 1);
            if (accepted || discarding)
            {
                Queue(place).Remove(request);
                leftThisCycle.Add(place);
                request.Dropped = !accepted && !retry;
                putBack.AddRange(!accepted && retry ? [request] : []);
            }

            if (!accepted)
            {
                continue;
            }

            (linkFreeAt[link], lastInput[link]) = (now + settings.PacketLength, place.Input);
            request.Injected = stage < 0 ? now : request.Injected;
            Waits.ElementAtOrDefault(stage)?.Add(now - entered - 1);
            if (Stalls && request.CombinedIn(stage) > 0)
            {
                AddEntry(link);
            }
        }
    }

    private bool AcceptAtModule(Request request)
    {
        var port = ReturnQueue(request, stages);
        bool busy = lastTaken.TryGetValue(port, out long last) && now - last < settings.MemoryCycle && settings.Dilation == 1;
        if (busy || Queue(port).Exists(reply => reply.Ready <= now))
        {
            return false;
        }

        lastTaken[port] = now;
        Transits.Add(now + settings.PacketLength - 1 - request.Injected);
        request.Reply = Memory.GetValueOrDefault(request.Line.Address);
        Memory[request.Line.Address] = request.Sets ? request.Operand : unchecked(request.Reply + request.Operand);
        request.Ready = now + settings.MemoryLatency;
        request.Completed = settings.Replies ? null : now + settings.PacketLength - 1;
        Queue(port).AddRange(settings.Replies ? [request] : []);
        return true;
    }

    private bool Accept(Request request, int stage)
    {
        var place = QueueFor(request, stage);
        var queue = Queue(place);
        if (settings.CombiningWays > 1)
        {
            if (queue.Count(each => each.CombinedIn(stage) > 0) >= settings.CombineLimit)
            {
                return false;
            }

            var partner = queue.Skip(settings.Alu == Alu.Decoupled ? 1 : 0).FirstOrDefault(each =>
                each.Line.Address == request.Line.Address && each.CombinedIn(stage) < settings.CombiningWays - 1
                && (settings.CombineOps == CombineOps.All || each.Line.Operation == request.Line.Operation));
            if (partner is not null && (Stalls || waitBuffers.GetValueOrDefault(Link(request, stage)) < settings.WaitBuffer))
            {
                Combine(partner, request, stage);
                return true;
            }
        }

        int Pooled() => queues.Keys.Where(other => other with { Line = place.Line } == place).Sum(Size);
        bool room = discarding ? queue.Count < settings.Dilation
            : settings.Switch == SwitchKind.Shared ? Size(place) < settings.SharedLimit && Pooled() < settings.SharedBuffer
            : Size(place) < settings.QueueDepth;
        if (room)
        {
            request.Entered = now;
            queue.Add(request);
        }

        return room;
    }

    private void Combine(Request partner, Request request, int stage)
    {
        partner.Entries.Add((stage, request, partner.Sets, partner.Operand));
        (partner.Sets, partner.Operand) = request.Sets ? (true, request.Operand) : (partner.Sets, unchecked(partner.Operand + request.Operand));
        Combines[stage]++;
        if (!Stalls)
        {
            AddEntry(Link(request, stage));
        }
    }

    private void AddEntry(Place link)
    {
        waitBuffers[link] = waitBuffers.GetValueOrDefault(link) + 1;
        WaitBufferMax[link.Stage] = Math.Max(WaitBufferMax[link.Stage], waitBuffers[link]);
    }

    /// <summary>A queue or a link. Stage −1 is the sources; on the way back, the stage after the last is the modules.</summary>
    private readonly record struct Place(Half Half, int Copy, int Stage, int Line, int Input = 0, int Box = 0);

    internal sealed class Request(TraceLine line, int module)
    {
        public int Age;
        public int Copy;
        public bool Sets = line.Operation == Operation.Store;
        public long Operand = line.Operand;
        public long Injected;
        public long Entered;
        public long Ready;
        public long Reply;
        public long? Completed;
        public bool Dropped;

        public TraceLine Line => line;

        public int Module => module;

        public List<(int In, int Input, int Box, int Out)> Path { get; } = [];

        public List<(int Stage, Request Other, bool Sets, long Operand)> Entries { get; } = [];

        public int CombinedIn(int stage) => Entries.Count(entry => entry.Stage == stage);
    }
}
