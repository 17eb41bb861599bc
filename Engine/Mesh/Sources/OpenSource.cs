using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Sources;

/// <summary>
/// Nodes that each toss a coin in every cycle. The tosses are laid end to end, cycle after cycle, and only the gaps between the
/// successes are drawn.
/// </summary>
internal sealed class OpenSource : MessageSource
{
    private const int MostDoublings = 60;

    /// <summary>Entry i is the chance of 2^i failures in a row. Products of these, unlike a logarithm, are the same on every machine.</summary>
    private readonly double[] runsOfFailure = new double[MostDoublings];

    /// <summary>What a clear bit and a set bit of a gap multiply its chance by.</summary>
    private readonly double[] factors = [1, 1];
    private int doublings;

    /// <summary>The next toss that succeeds, counted from the first of the coming cycle.</summary>
    private long next;

    public OpenSource(MeshPlan plan, Fabric fabric, Measurements measurements)
        : base(plan, fabric, measurements) => Tune();

    public override void Create(long now)
    {
        for (; next < Plan.Network.Nodes; next += 1 + DrawGap())
        {
            if (Plan.Destinations!.Draw((int)next, ref random) is var destination and not Destinations.Nobody)
            {
                Send(now, (int)next, destination, Plan.Workload.Length);
            }
        }

        next -= Plan.Network.Nodes;
    }

    public override void Change(MeshPlan changed)
    {
        base.Change(changed);
        Tune();
    }

    private void Tune()
    {
        doublings = 0;
        for (double chance = 1 - (Plan.Workload.Load / Plan.Workload.Length); chance > 1e-17 && doublings < MostDoublings; chance *= chance)
        {
            runsOfFailure[doublings++] = chance;
        }

        next = DrawGap();
    }

    /// <summary>The longest run of failures that is more likely than a uniform draw, bit by bit.</summary>
    private long DrawGap()
    {
        double lot = random.NextDouble(), chance = 1;
        long gap = 0;
        for (int bit = doublings - 1; bit >= 0; bit--)
        {
            // Each bit is as likely set as not, so it is looked up rather than branched on.
            int set = chance * runsOfFailure[bit] > lot ? 1 : 0;
            factors[1] = runsOfFailure[bit];
            chance *= factors[set];
            gap += (long)set << bit;
        }

        return gap;
    }
}
