using System.Runtime.Intrinsics;
using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Models;

/// <summary>The model's waits inside the network, and from them the time that each node's messages spend there.</summary>
internal sealed class NetworkQueues
{
    private readonly NetworkSettings network;
    private readonly Flows flows;
    private readonly MessageType[] types;
    private readonly int[][] turnsInto;

    /// <summary>How many channels ahead a flit's stay can depend on. With unbounded buffers every flit stays one cycle.</summary>
    private readonly int reach;

    /// <summary>w by turn, u by channel, and under per-channel injection w′ by stake.</summary>
    private readonly double[] waits;
    private readonly double[] sharing;
    private readonly double[]? firstWaits;

    /// <summary>By leg of the destination in hand: the head's stay h, the rest of a request's and of a reply's time, and the flow.</summary>
    private readonly double[] stays;
    private readonly double[] requestTimes;
    private readonly double[] replyTimes;
    private readonly Vector256<double>[] legFlows;

    public NetworkQueues(Routes routes, Flows flows, MessageType[] types)
    {
        (network, this.flows, this.types) = (routes.Network, flows, types);
        var byChannel = Enumerable.Range(0, flows.Turns.Count).ToLookup(turn => flows.Turns[turn].Into);
        turnsInto = [.. byChannel.Select(turns => turns.ToArray())];
        reach = network.IsUnbounded ? 0 : Math.Min(types.Max(type => type.Length), flows.Inflows.Max(inflow => inflow.Legs.Max(leg => leg.Depth)));
        (waits, sharing) = (new double[flows.Turns.Count], new double[routes.Wiring.Channels]);
        firstWaits = network is { Injection: Injection.PerChannel, IsUnbounded: false } ? new double[flows.Stakes.Count] : null;
        int legs = flows.Inflows.Max(inflow => inflow.Legs.Length);
        (stays, requestTimes, replyTimes, legFlows) = (new double[legs], new double[legs], new double[legs], new Vector256<double>[legs]);
    }

    /// <summary>By owner, its time in the network without the injection waits (equations 3 to 5). Also tells those links how long they are held.</summary>
    public double[] Times(InjectionQueues injection)
    {
        var times = new double[network.Nodes];
        var heldFor = new double[reach + 1];
        injection.Clear();
        foreach (var (destination, legs, paths) in flows.Inflows)
        {
            SumTimes(legs);
            foreach (var path in paths)
            {
                // Entry k is how much longer than k cycles the k flits behind the head hold the injection link.
                int known = 0;
                for (int leg = legs[path.Leg].Next; leg > 0 && known < reach; leg = legs[leg].Next, known++)
                {
                    heldFor[known + 1] = heldFor[known] + stays[leg] - 1;
                }

                foreach (var (length, share, isReply) in types)
                {
                    var (stake, weight) = isReply ? (path.ReplyStake, share * path.ReplyWeight) : (path.RequestStake, share * path.RequestWeight);
                    double headStay = firstWaits is null ? stays[path.Leg] : 1 + firstWaits[stake];
                    double onward = (isReply ? replyTimes : requestTimes)[legs[path.Leg].Next];
                    times[isReply ? destination : path.Source] += weight * (headStay + onward + length - 1);
                    injection.Hold(stake, weight, network.IsUnbounded ? length : headStay + length - 1 + heldFor[Math.Min(known, length - 1)]);
                }
            }
        }

        return times;
    }

    /// <summary>Moves every wait toward what these rates of requests make it.</summary>
    public void Update(double[] rates, InjectionQueues injection)
    {
        var sums = SumTurns(rates);
        double Waiting(int turn) => sums[turn].Holding * (waits[turn] + (network.IsUnbounded ? 0 : sharing[flows.Turns[turn].From] + 1));

        var (newWaits, loads) = (new double[waits.Length], new double[sharing.Length]);
        foreach (int[] turns in turnsInto)
        {
            double all = 0;
            foreach (int turn in turns)
            {
                all += sums[turn].Residual + Waiting(turn);
                loads[flows.Turns[turn].Into] += sums[turn].FlitRate;
            }

            foreach (int turn in turns)
            {
                newWaits[turn] = Math.Max(0, all - sums[turn].Residual + (network.IsUnbounded ? 0 : sums[turn].Tail - Waiting(turn)));
            }
        }

        if (firstWaits is not null)
        {
            UpdateFirstWaits(firstWaits, sums, injection.FoundBusy(rates));
        }

        for (int turn = 0; turn < waits.Length; turn++)
        {
            MeanValueAnalysis.Approach(ref waits[turn], newWaits[turn]);
        }

        for (int channel = 0; network.Vcs == 2 && channel < network.Nodes * 2 * network.Grid.Dimensions * network.Vcs; channel++)
        {
            MeanValueAnalysis.Approach(ref sharing[channel], loads[channel ^ 1]);
        }
    }

    private void SetStays(Leg[] legs)
    {
        stays[0] = 1;
        for (int leg = 1; leg < legs.Length; leg++)
        {
            stays[leg] = 1 + sharing[legs[leg].Channel] + waits[legs[leg].Turn];
        }
    }

    /// <summary>The head's stays from each leg on, and what sharing the last L − 1 links adds to the tail's catching up.</summary>
    private void SumTimes(Leg[] legs)
    {
        SetStays(legs);
        requestTimes[0] = replyTimes[0] = 1;
        for (int leg = 1; leg < legs.Length; leg++)
        {
            var (channel, next, _, depth) = legs[leg];
            (requestTimes[leg], replyTimes[leg]) = (requestTimes[next] + stays[leg], replyTimes[next] + stays[leg]);
            foreach (var type in sharing[channel] > 0 ? types : [])
            {
                (type.IsReply ? replyTimes : requestTimes)[leg] += depth < type.Length - 1 ? type.Share * sharing[channel] : 0;
            }
        }
    }

    private TurnSums[] SumTurns(double[] rates)
    {
        var (turnFlows, excess) = (new Vector256<double>[waits.Length], new Vector256<double>[waits.Length * reach]);
        foreach (var (destination, legs, paths) in flows.Inflows)
        {
            SetStays(legs);
            Array.Clear(legFlows, 0, legs.Length);
            foreach (var (leg, source, _, _, asked, answered) in paths)
            {
                legFlows[leg] = Vector256.Create(asked, answered, asked * rates[source], answered * rates[destination]);
            }

            for (int leg = legs.Length - 1; leg > 0; leg--)
            {
                var (flow, turn) = (legFlows[leg], legs[leg].Turn);
                legFlows[legs[leg].Next] += flow;
                turnFlows[turn] += flow;
                for (int flit = 0, ahead = legs[leg].Next; flit < reach && ahead > 0; flit++, ahead = legs[ahead].Next)
                {
                    excess[(turn * reach) + flit] += flow * (stays[ahead] - 1);
                }
            }
        }

        var sums = new TurnSums[waits.Length];
        for (int turn = 0; turn < sums.Length; turn++)
        {
            sums[turn] = TurnSums.Of(types, turnFlows[turn], excess.AsSpan(turn * reach, reach), sharing[flows.Turns[turn].Into]);
        }

        return sums;
    }

    /// <summary>
    /// Equations 24 to 26. A message that finds its own injection link busy follows the one before it closely, and one that finds it
    /// idle sees the channel as the other turns leave it.
    /// </summary>
    private void UpdateFirstWaits(double[] byStake, TurnSums[] sums, double[] foundBusy)
    {
        int firstInjection = network.Nodes * 2 * network.Grid.Dimensions * network.Vcs;
        var terms = new (TurnSums Own, double Rivals, double WhenIdle)[network.Nodes * network.InjectionLinks];
        foreach (int[] turns in turnsInto)
        {
            if (Array.FindIndex(turns, turn => flows.Turns[turn].From >= firstInjection) is var place and >= 0)
            {
                var others = Array.FindAll(turns, turn => turn != turns[place]);
                double Crowding(int turn) => sums[turn].Weight > 0 ? sums[turn].Busy * sums[turn].Busy / sums[turn].Weight : 0;
                double crowding = others.Sum(Crowding);
                terms[flows.Turns[turns[place]].From - firstInjection] = (
                    sums[turns[place]],
                    others.Sum(turn => sums[turn].WeightedStay),
                    others.Sum(turn => sums[turn].Residual + (sums[turn].WeightedStay * (crowding - Crowding(turn)))));
            }
        }

        for (int stake = 0; stake < byStake.Length; stake++)
        {
            ref var link = ref terms[flows.Stakes[stake].Link];
            if (link.Own.Busy > 0)
            {
                double whenBusy =
                    (link.Own.TailExcess / link.Own.Busy) + (link.Rivals / link.Own.Weight * (link.Own.Busy + ((byStake[stake] + 1) * link.Own.Rate)));
                double idle = (1 - foundBusy[stake]) / Math.Max(0.01, 1 - link.Own.Busy);
                MeanValueAnalysis.Approach(ref byStake[stake], (foundBusy[stake] * whenBusy) + (idle * link.WhenIdle));
            }
        }
    }
}
