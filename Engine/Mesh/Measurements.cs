using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Mesh;

/// <summary>Running sums. The difference of two readings covers the cycles between them.</summary>
internal record struct Totals
{
    public long Cycles;
    public long FlitsCreated;
    public long FlitsDelivered;
    public long Delivered;
    public double Latency;

    /// <summary>Processor-cycles.</summary>
    public long Busy;

    public readonly double LatencyMean => Latency / Delivered;

    public static Totals operator -(Totals later, Totals earlier) => new()
    {
        Cycles = later.Cycles - earlier.Cycles,
        FlitsCreated = later.FlitsCreated - earlier.FlitsCreated,
        FlitsDelivered = later.FlitsDelivered - earlier.FlitsDelivered,
        Delivered = later.Delivered - earlier.Delivered,
        Latency = later.Latency - earlier.Latency,
        Busy = later.Busy - earlier.Busy,
    };

    /// <summary>A count for each node and cycle.</summary>
    public readonly double Rate(long count, int nodes) => (double)count / nodes / Cycles;
}

/// <summary>What a run has seen. Until the warm-up ends its figures cover the warm-up, and then they start afresh.</summary>
internal sealed class Measurements(MeshPlan plan, Fabric fabric)
{
    public const int BatchCount = 20;

    /// <summary>Since cycle 0.</summary>
    public Totals Whole;

    /// <summary>The readings at which batches began.</summary>
    private readonly Totals[] marks = new Totals[BatchCount];
    private readonly long[] sentBefore = new long[plan.Routes.Wiring.RouterChannels];
    private int batchesBegun;
    private long nextBatch = plan.Workload.Warmup;

    public bool HasBegun => batchesBegun > 0;

    public Totals Measured => Whole - marks[0];

    public long Created { get; private set; }

    public long InFlight => Created - Whole.Delivered;

    public long LastDelivery { get; private set; }

    public LatencyHistogram Latencies { get; private set; } = new();

    public double Hops { get; private set; }

    public double SourceWaits { get; private set; }

    /// <summary>By node, the flits of delivered messages.</summary>
    public long[] Sent { get; } = new long[plan.Network.Nodes];

    public long[] Received { get; } = new long[plan.Network.Nodes];

    /// <summary>By node, the cycles in which its processor was busy.</summary>
    public long[] Busy { get; } = new long[plan.Network.Nodes];

    /// <summary>Completed requests: those that the hot node served, and the others.</summary>
    public RoundTrips HotTrips { get; private set; } = new();

    public RoundTrips OtherTrips { get; private set; } = new();

    /// <summary>Those begun so far, each with its first cycle.</summary>
    public List<Batch> Batches()
    {
        var batches = new List<Batch>();
        for (int batch = 0; batch < batchesBegun; batch++)
        {
            batches.Add(new Batch(marks[batch].Cycles, (batch + 1 < batchesBegun ? marks[batch + 1] : Whole) - marks[batch]));
        }

        return batches;
    }

    /// <summary>Flits a cycle.</summary>
    public double Utilization(int channel) => (double)(fabric.SentOn(channel, Whole.Cycles) - sentBefore[channel]) / Measured.Cycles;

    public double LinkUtilization(int link)
    {
        double sum = 0;
        for (int vc = 0; vc < plan.Network.Vcs; vc++)
        {
            sum += Utilization((link * plan.Network.Vcs) + vc);
        }

        return sum;
    }

    public double Efficiency(int node) => (double)Busy[node] / Measured.Cycles;

    /// <summary>Called first in every cycle that is run.</summary>
    public void Begin(long cycle)
    {
        if (cycle >= nextBatch)
        {
            BeginBatch();
        }

        Whole.Cycles = cycle + 1;
    }

    public void CountCreated(int length)
    {
        Created++;
        Whole.FlitsCreated += length;
    }

    public void CountDelivered(in Message message, long cycle)
    {
        Whole.Delivered++;
        Whole.FlitsDelivered += message.Length;
        Whole.Latency += cycle - message.Created;
        Latencies.Add(cycle - message.Created);
        Hops += plan.Routes.Hops(message.Source, message.Destination);
        SourceWaits += message.SourceWait;
        Sent[message.Source] += message.Length;
        Received[message.Destination] += message.Length;
        LastDelivery = cycle;
    }

    private void BeginBatch()
    {
        if (batchesBegun == 0)
        {
            (Latencies, Hops, SourceWaits, HotTrips, OtherTrips) = (new LatencyHistogram(), 0, 0, new RoundTrips(), new RoundTrips());
            Array.Clear(Sent);
            Array.Clear(Received);
            Array.Clear(Busy);
            for (int channel = 0; channel < sentBefore.Length; channel++)
            {
                sentBefore[channel] = fabric.SentOn(channel, Whole.Cycles);
            }
        }

        marks[batchesBegun++] = Whole;
        bool last = batchesBegun == BatchCount || plan.Workload.Kind == WorkloadKind.Trace;
        nextBatch = last ? long.MaxValue : plan.Workload.Warmup + ((long)batchesBegun * plan.Workload.Cycles / BatchCount);
    }
}

internal sealed record Batch(long First, Totals Totals);

/// <summary>Sums over requests whose replies have been delivered.</summary>
internal sealed class RoundTrips
{
    public long Count { get; set; }

    public double NetworkTime { get; set; }

    public double ResponseTime { get; set; }
}
