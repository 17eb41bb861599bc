using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Mesh.Models;

/// <param name="Efficiency">By node.</param>
/// <param name="NetworkTime">The mean over nodes, as is <paramref name="ResponseTime"/>.</param>
internal sealed record Prediction(bool Converged, double[] Efficiency, double NetworkTime, double ResponseTime)
{
    public double? EfficiencyOf(int node) => Converged ? Efficiency[node] : null;
}

/// <summary>Adve and Vernon's closed queueing model, with a wait for every turn from one channel into another (their appendix B).</summary>
internal sealed class MeanValueAnalysis(Routes routes, WorkloadSettings workload, Destinations destinations)
{
    private const int MostRounds = 2000;
    private const int MostInnerRounds = 30;
    private const double Tolerance = 1e-5;
    private const double MostPaths = 4e6;

    private readonly int nodes = routes.Network.Nodes;
    private readonly double[][] shares = [.. Enumerable.Range(0, routes.Network.Nodes).Select(destinations.Row)];

    /// <summary>By the node that asks and then the node that serves, the mean wait y for the memory.</summary>
    private readonly double[][] memoryWaits = [.. Enumerable.Range(0, routes.Network.Nodes).Select(_ => new double[routes.Network.Nodes])];

    /// <summary>What the design lacks for the model to apply, or null if it does.</summary>
    public static string? Obstacle(NetworkSettings network, WorkloadSettings workload, Destinations? destinations) => network switch
    {
        _ when workload.Kind != WorkloadKind.Closed => "a closed 'workload'",
        { IsOrdered: false } => "'routing' to be dimension-order or xy",
        _ when network.Delays != new Delays() => "the default 'delays'",
        { Reuse: Reuse.WhenEmpty } => "'channelReuse: after-tail'",
        _ when workload.SelfTraffic || !destinations!.AllSend => "every node to send, and none to itself",
        { IsUnbounded: false, Buffer: > 1 } => "a 'buffer' of 1, or an unbounded one",
        { IsUnbounded: false } when network.NodeVcs > 1 || network.Vcs != (network.Grid.Wraps ? 2 : 1)
            || network.Policy != (network.Grid.Wraps ? ChannelPolicy.DallySeitz : ChannelPolicy.Any) => "the default 'vcs', 'vcPolicy' and 'nodeVcs'",
        { IsUnbounded: false, Nodes: > 256 } or { Nodes: > 1024 } =>
            "a network within its limit: 256 nodes with one-flit buffers, and 1,024 with unbounded ones",
        { Grid.Wraps: true, OneWay: false } when network.Grid.Lengths.Aggregate((double)network.Nodes, (paths, length) => paths * (length | 1)) > MostPaths =>
            "a network within its limit of 4 million paths",
        _ => null,
    };

    /// <summary>Plain substitution diverges under load, so a wait goes only part of the way, and to no more than twice what it was plus 1.</summary>
    public static void Approach(ref double wait, double target) => wait += 0.3 * (Math.Min(target, (2 * wait) + 1) - wait);

    public Prediction Solve(Budget budget)
    {
        var flows = new Flows(routes, shares, budget);
        var (reads, writes) = (1 - workload.WriteFraction, workload.WriteFraction);
        MessageType[] types =
        [
            new(workload.Read.Request, reads, IsReply: false), new(workload.Read.Reply, reads, IsReply: true),
            new(workload.Write.Request, writes, IsReply: false), new(workload.Write.Reply, writes, IsReply: true),
        ];
        var network = new NetworkQueues(routes, flows, types);
        var injection = new InjectionQueues(flows, nodes * routes.Network.InjectionLinks, workload.Outstanding);
        var (rates, away) = (new double[nodes], new double[nodes]);
        for (int round = 0; round < MostRounds && double.IsFinite(away.Sum()); round++)
        {
            budget.Check();
            double[] remote = RemoteTimes(), before = away;
            away = SettleRates([.. network.Times(injection).Zip(remote, (inNetwork, atMemory) => inNetwork + atMemory)], injection, rates);
            if (HasSettled(before, away, Tolerance))
            {
                return new Prediction(true, Array.ConvertAll(rates, rate => rate * workload.ThinkTime), away.Average() - remote.Average(), away.Average());
            }

            network.Update(rates, injection);
            UpdateMemories(rates);
        }

        return new Prediction(false, [], double.NaN, double.NaN);
    }

    private static bool HasSettled(double[] before, double[] after, double tolerance)
    {
        int node = 0;
        while (node < after.Length && Math.Abs(after[node] - before[node]) <= tolerance * after[node])
        {
            node++;
        }

        return node == after.Length;
    }

    private double MeanOver(Func<Access, double> value) => double.Lerp(value(workload.Read), value(workload.Write), workload.WriteFraction);

    /// <summary>Settles the injection waits and the processors together.</summary>
    /// <param name="elsewhere">By node, the time that a request is away, without the injection waits.</param>
    /// <returns>The same with them, A.</returns>
    private double[] SettleRates(double[] elsewhere, InjectionQueues injection, double[] rates)
    {
        double think = workload.ThinkTime;
        double residual = (think - 1) * MeanOver(access => Enumerable.Repeat(1 - (1 / think), access.Reply - 1).Aggregate(1.0, (power, each) => power * each));
        double[] away = new double[nodes], before;
        int round = 0;
        do
        {
            (before, away) = (away, [.. elsewhere]);
            injection.Settle(rates, away);
            for (int node = 0; node < nodes; node++)
            {
                // Equations 14 to 18: the time at the processor, with one more customer at a time.
                double here = think;
                for (int others = 1; others < workload.Outstanding; others++)
                {
                    here = think + (others * think * (here - think + residual) / (here + away[node]));
                }

                rates[node] = workload.Outstanding / Math.Max(here + away[node], workload.Outstanding * think);
            }
        }
        while (++round < MostInnerRounds && !HasSettled(before, away, Tolerance / 10));

        return away;
    }

    private double[] RemoteTimes()
    {
        var times = new double[nodes];
        Array.Fill(times, MeanOver(access => access.Latency));
        for (int asker = 0; asker < nodes; asker++)
        {
            for (int server = 0; server < nodes; server++)
            {
                times[asker] += shares[asker][server] * memoryWaits[asker][server];
            }
        }

        return times;
    }

    /// <summary>Equations 19 to 23. A request that is longer than an access cannot find the one before it still in service.</summary>
    private void UpdateMemories(double[] rates)
    {
        double residual = MeanOver(access => Math.Max(0, workload.MemoryTime - access.Request) is var gap ? gap * (gap + 1.0) / 2 : 0);
        double Work(int asker, int server) => rates[asker] * shares[asker][server] * ((workload.MemoryTime * memoryWaits[asker][server]) + residual);

        var ahead = new double[nodes];
        for (int asker = 0; asker < nodes; asker++)
        {
            for (int server = 0; server < nodes; server++)
            {
                ahead[server] += Work(asker, server);
            }
        }

        for (int asker = 0; asker < nodes; asker++)
        {
            for (int server = 0; server < nodes; server++)
            {
                Approach(ref memoryWaits[asker][server], ahead[server] - (Work(asker, server) / workload.Outstanding));
            }
        }
    }
}
