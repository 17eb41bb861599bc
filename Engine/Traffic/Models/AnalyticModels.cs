using Latticework.Engine.Labs;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Models;

/// <summary>What theory predicts. A metric is left out where its model does not apply.</summary>
internal static class AnalyticModels
{
    /// <summary>Every model needs open sources and uniform traffic, with a hot spot that is permanent if there is one.</summary>
    public static bool Apply(TrafficSettings traffic) =>
        traffic is { Trace: null, Outstanding: 0, Destinations: null } and ({ HasHotSpot: false } or { HotStart: 0, HotStop: TrafficSettings.Never });

    public static void ReportSize(NetworkSettings network, RunResult result)
    {
        result.Set("stageCount", network.Stages);
        result.Set("switchCount", network.Width / network.Radix * network.Stages);
        result.Set("costFactor", network.Copies / (network.Radix * Math.Log2(network.Radix)));
    }

    public static void Report(NetworkSettings network, TrafficSettings traffic, RunResult result, Budget budget)
    {
        if (!Apply(traffic))
        {
            return;
        }

        double load = traffic.Load / network.Copies;
        int stages = network.Stages;
        double radix = network.Radix;
        if (UnbufferedModel.For(network, traffic) is { } unbuffered)
        {
            result.Set("modelThroughput", unbuffered.Throughput);
            if (!traffic.HasHotSpot && network.Dilation == 1)
            {
                // Siegel et al., eq. 2, and Patel's crossbar.
                result.Set("modelApprox", network.Copies / (((radix - 1) * stages / (2 * radix)) + (1 / load)));
                result.Set("modelCrossbar", network.Copies * (1 - Math.Pow(1 - (load / network.Ports), network.Ports)));
            }
        }

        if (network.Switch == SwitchKind.Output && !traffic.HasHotSpot && load < 1)
        {
            // Kruskal and Snir's wait in a stage with unbounded queues (Gottlieb et al., §4.1), and Siegel et al.'s for later stages.
            double wait = network.PacketLength * load * (1 - (1 / radix)) / (2 * (1 - load));
            double transit = (stages * (1 + wait)) + network.PacketLength - 1;
            result.Set("modelTransit", transit);
            result.Set("modelTransitRefined", transit + ((stages - 1) * wait * 4 * load / (5 * radix)));
        }

        result.Set("hotSpotBound", HotSpotBound(network, traffic));
        if (SharedBufferChain.AppliesTo(network))
        {
            var (throughput, transit) = new SharedBufferChain(network, load, traffic.HotModuleShare(network.Ports)).Solve(budget);
            result.Set("modelThroughput", throughput);
            result.Set("modelTransit", transit);
        }
    }

    /// <summary>Pfister and Norton's limit: the throughput at which the hot module is busy all the time.</summary>
    public static double? HotSpotBound(NetworkSettings network, TrafficSettings traffic) =>
        Apply(traffic) && traffic.HotShare > 0 && network is { CombiningWays: 1, Switch: not (SwitchKind.Unbuffered or SwitchKind.Hybrid) }
            ? network.Copies * network.PacketLength
                / ((double)Math.Max(network.PacketLength, network.MemoryCycle) * network.Ports * traffic.HotModuleShare(network.Ports))
            : null;

    /// <summary>Of the requests that reach a switch on the way to the hot module, the share that want the output toward it.</summary>
    /// <param name="hot">The probability that a request is for the hot module. The other modules are alike.</param>
    internal static double HotOutputShare(NetworkSettings network, int stage, double hot)
    {
        double other = (1 - hot) / (network.Ports - 1);
        double reachable = Math.Pow(network.Radix, network.Stages - stage);
        return (hot + (((reachable / network.Radix) - 1) * other)) / (hot + ((reachable - 1) * other));
    }

    internal static double Choose(int from, int taken)
    {
        double ways = taken < 0 || taken > from ? 0 : 1;
        for (int step = 1; step <= Math.Min(taken, from - taken); step++)
        {
            ways = ways * (from - step + 1) / step;
        }

        return ways;
    }

    internal static double Binomial(int trials, int successes, double chance) =>
        Choose(trials, successes) * Math.Pow(chance, successes) * Math.Pow(1 - chance, trials - successes);
}
