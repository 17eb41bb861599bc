using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Sources;

/// <summary>Adve and Vernon's closed workload: processors that stall with too many requests out, and memories that answer them in turn.</summary>
internal sealed class Processors(MeshPlan plan, Fabric fabric, Measurements measurements) : MessageSource(plan, fabric, measurements)
{
    private const int TripBits = 20;

    private readonly int[] outstanding = new int[plan.Network.Nodes];
    private readonly long[] memoryFreeAt = new long[plan.Network.Nodes];

    /// <summary>A request and its reply carry the number of their round trip as their tag.</summary>
    private readonly Trip[] trips = new Trip[plan.Network.Nodes * plan.Workload.Outstanding];
    private readonly Stack<int> spareTrips = new(Enumerable.Range(0, plan.Network.Nodes * plan.Workload.Outstanding));

    /// <summary>Round trips whose requests were finished in the last cycle.</summary>
    private readonly List<int> finished = [];

    /// <summary>Round trips at a memory, by the cycle of their reply and then by number.</summary>
    private readonly PriorityQueue<int, long> replies = new();

    public bool IsStalled(int node) => outstanding[node] == Plan.Workload.Outstanding;

    public override void Receive(in Message message, long now)
    {
        ref var trip = ref trips[message.Tag];
        trip.NetworkTime += now - message.Created;
        if (!trip.Served)
        {
            long start = Math.Max(now, memoryFreeAt[trip.Server]);
            (trip.Served, memoryFreeAt[trip.Server]) = (true, start + Plan.Workload.MemoryTime);
            replies.Enqueue(message.Tag, ((start + AccessOf(trip).Latency) << TripBits) + message.Tag);
            return;
        }

        var sums = trip.Server == Plan.Workload.HotNode ? Measurements.HotTrips : Measurements.OtherTrips;
        sums.Count++;
        sums.NetworkTime += trip.NetworkTime;
        sums.ResponseTime += now - trip.Created;
        outstanding[trip.Owner]--;
        spareTrips.Push(message.Tag);
    }

    public override void Create(long now)
    {
        while (replies.TryPeek(out int number, out long due) && due >> TripBits <= now)
        {
            replies.Dequeue();
            Send(now, trips[number].Server, trips[number].Owner, AccessOf(trips[number]).Reply, number);
        }

        foreach (int number in finished)
        {
            Send(now, trips[number].Owner, trips[number].Server, AccessOf(trips[number]).Request, number);
        }

        finished.Clear();
        Think(now);
    }

    private Access AccessOf(in Trip trip) => trip.IsWrite ? Plan.Workload.Write : Plan.Workload.Read;

    private void Think(long now)
    {
        var (most, chance, busy) = (Plan.Workload.Outstanding, 1 / Plan.Workload.ThinkTime, Measurements.Busy);
        for (int node = 0; node < outstanding.Length; node++)
        {
            if (outstanding[node] == most)
            {
                continue;
            }

            busy[node]++;
            Measurements.Whole.Busy++;
            if (random.NextDouble() < chance && Plan.Destinations!.Draw(node, ref random) is var server and not Destinations.Nobody)
            {
                bool isWrite = random.NextDouble() < Plan.Workload.WriteFraction;
                outstanding[node]++;
                finished.Add(spareTrips.Pop());
                trips[finished[^1]] = new Trip { Created = now + 1, Owner = node, Server = server, IsWrite = isWrite };
            }
        }
    }

    private struct Trip
    {
        public long Created;
        public long NetworkTime;
        public int Owner;
        public int Server;
        public bool IsWrite;
        public bool Served;
    }
}
