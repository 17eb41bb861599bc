using Latticework.Engine.Topology;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Models;

/// <summary>
/// The exact throughput of a network that discards what collides: Patel's recurrence (Siegel et al., eq. 1), with Atiquzzaman and
/// Akhtar's classes of link for a hot spot (eq. 11-13, here for any radix), or with the distribution of messages on a dilated link.
/// </summary>
internal sealed class UnbufferedModel
{
    private readonly NetworkSettings network;
    private readonly MultistageWiring wiring;
    private readonly int hotModule;

    /// <summary>Messages a slot on a last link, by the stage in which its path leaves the hot module's; the last entry is the hot link's.</summary>
    private readonly double[] busy;

    private UnbufferedModel(NetworkSettings network, TrafficSettings traffic)
    {
        this.network = network;
        wiring = network.Wiring();
        hotModule = traffic.HotModule;
        double load = traffic.Load / network.Copies;
        busy = network.Dilation > 1 ? [.. Enumerable.Repeat(Dilated(load), wiring.Stages + 1)] : ByClass(load, traffic.HotModuleShare(network.Ports));
    }

    /// <summary>A share of one link's capacity, for each port.</summary>
    public double Throughput =>
        (busy[^1] + Enumerable.Range(0, wiring.Stages).Sum(stage => busy[stage] * (wiring.Radix - 1) * wiring.Power(wiring.Stages - 1 - stage)))
        * network.Copies / network.Ports;

    public static UnbufferedModel? For(NetworkSettings network, TrafficSettings traffic) =>
        network.Switch == SwitchKind.Unbuffered && AnalyticModels.Apply(traffic) && !traffic.Retry && network.MemoryCycle <= network.PacketLength
        && (network.Dilation == 1 || !traffic.HasHotSpot)
            ? new UnbufferedModel(network, traffic)
            : null;

    /// <summary>The messages that a module takes in a cycle.</summary>
    public double Rate(int module)
    {
        int stage = 0;
        while (stage < wiring.Stages && wiring.OutputToward(stage, module) == wiring.OutputToward(stage, hotModule))
        {
            stage++;
        }

        return busy[stage] * network.Copies / network.PacketLength;
    }

    private double[] ByClass(double load, double hot)
    {
        int radix = network.Radix;
        double Output(double input, double share) => 1 - Math.Pow(1 - (input * share), radix);
        var classes = new double[wiring.Stages + 1];
        classes[0] = load;
        for (int stage = 0; stage < wiring.Stages; stage++)
        {
            for (int left = 0; left < stage; left++)
            {
                classes[left] = Output(classes[left], 1.0 / radix);
            }

            double share = AnalyticModels.HotOutputShare(network, stage, hot);
            classes[stage + 1] = Output(classes[stage], share);
            classes[stage] = Output(classes[stage], (1 - share) / (radix - 1));
        }

        return classes;
    }

    private double Dilated(double load)
    {
        int wires = network.Dilation;
        var link = new double[wires + 1];
        (link[0], link[1]) = (1 - load, load);
        for (int stage = 0; stage < wiring.Stages; stage++)
        {
            // Thinning each input and then adding equals adding and then thinning, and lets every partial sum be cut off at the wires.
            var kept = new double[wires + 1];
            for (int count = 0; count <= wires; count++)
            {
                for (int some = 0; some <= count; some++)
                {
                    kept[some] += link[count] * AnalyticModels.Binomial(count, some, 1.0 / network.Radix);
                }
            }

            link = kept;
            for (int input = 1; input < network.Radix; input++)
            {
                link = AddCapped(link, kept);
            }
        }

        return link.Select((chance, count) => chance * count).Sum();
    }

    private static double[] AddCapped(double[] first, double[] second)
    {
        var sum = new double[first.Length];
        for (int a = 0; a < first.Length; a++)
        {
            for (int b = 0; b < second.Length; b++)
            {
                sum[Math.Min(a + b, sum.Length - 1)] += first[a] * second[b];
            }
        }

        return sum;
    }
}
