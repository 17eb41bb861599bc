using System.Runtime.Intrinsics;

namespace Latticework.Engine.Mesh.Models;

/// <summary>A type of message in the model.</summary>
/// <param name="Share">Among the requests, or among the replies.</param>
internal readonly record struct MessageType(int Length, double Share, bool IsReply);

/// <summary>What the flows of one turn amount to on the channel that it leads into (Adve and Vernon, equations 6 to 8 and 24 to 26).</summary>
internal struct TurnSums
{
    /// <summary>The rest of the stay of a message that is found in the channel, times the chance of that.</summary>
    public double Residual;

    /// <summary>The wait for the tail of the message before, which came by the same turn.</summary>
    public double Tail;

    /// <summary>Σ λ·T: the share of the time for which the turn's messages hold the channel.</summary>
    public double Holding;

    /// <summary>B = Σ U.</summary>
    public double Busy;

    /// <summary>Σ λ·T·(the tail's stay − 1).</summary>
    public double TailExcess;

    /// <summary>Σ λ, and Σ λ·L.</summary>
    public double Rate;
    public double FlitRate;

    /// <summary>V = Σ f, and W = Σ f·T.</summary>
    public double Weight;
    public double WeightedStay;

    /// <param name="flow">The turn's requests by weight f, its replies by weight, and then both by rate λ.</param>
    /// <param name="excess">For flit k, those four sums over the flows of what the head stays k channels further on, beyond one cycle.</param>
    /// <param name="sharing">The load u of the other channel on the link.</param>
    public static TurnSums Of(MessageType[] types, Vector256<double> flow, ReadOnlySpan<Vector256<double>> excess, double sharing)
    {
        var sums = default(TurnSums);
        double beforeTails = 0;
        foreach (var (length, share, isReply) in types)
        {
            var (byWeight, byRate) = isReply ? (1, 3) : (0, 2);
            if (flow[byWeight] == 0)
            {
                continue;
            }

            double later = 0, tailStay = 0;
            for (int flit = length - 1; flit >= 0; flit--)
            {
                var extra = flit < excess.Length ? excess[flit] : default;
                double least = flit == 0 ? 1 : 1 + sharing;
                double stay = least + (extra[byWeight] / flow[byWeight]);
                double use = share * ((least * flow[byRate]) + extra[byRate]);
                sums.Residual += use * ((stay / 2) + later);
                sums.Busy += use;
                later += stay;
                if (flit == length - 1)
                {
                    tailStay = stay;
                    sums.Tail += use * stay / 2;
                }
                else
                {
                    beforeTails += use;
                }
            }

            var (rate, weight) = (share * flow[byRate], share * flow[byWeight]);
            sums.Holding += rate * later;
            sums.TailExcess += rate * later * (tailStay - 1);
            sums.Rate += rate;
            sums.FlitRate += rate * length;
            sums.Weight += weight;
            sums.WeightedStay += weight * later;
        }

        sums.Tail /= Math.Max(0.01, 1 - beforeTails);
        return sums;
    }
}
