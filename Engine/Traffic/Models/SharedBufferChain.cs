using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Traffic.Networks;
using static Latticework.Engine.Traffic.Models.AnalyticModels;

namespace Latticework.Engine.Traffic.Models;

/// <summary>
/// Saleh and Atiquzzaman's Markov chain for shared-buffer switches under a hot spot (2000, §3). Stage i has i types of switch: type 0
/// lies on the way to the hot module, and type r is r stages past the way. A switch's state is (x, c): the messages that it holds for
/// its first output, and for all the others. The chain forgets that a blocked message stays blocked, so it is optimistic.
/// </summary>
internal sealed class SharedBufferChain
{
    private const double Settled = 1e-9;

    /// <summary>Below this a state is left out, which spares the far corners of a large pool and the slow arithmetic of denormals.</summary>
    private const double Negligible = 1e-20;

    private readonly int radix;
    private readonly int pool;
    private readonly int ports;
    private readonly bool local;
    private readonly double load;
    private readonly SwitchType[][] stages;

    /// <summary>By c and j, the probability that c messages cover exactly j of the other outputs.</summary>
    private readonly double[][] cover;

    /// <summary>By free slots (up to the radix), the states after the leaving. Scratch space, as are the rest.</summary>
    private readonly double[][] afterLeaving;
    private readonly double[] leaving;
    private readonly double[] sending;
    private readonly double[] arriving;
    private double[] next;

    /// <param name="hot">The probability that a request is for the hot module.</param>
    public SharedBufferChain(NetworkSettings network, double load, double hot)
    {
        (radix, pool, ports, this.load) = (network.Radix, network.SharedBuffer, network.Ports, load);
        local = network.FlowControl == FlowControl.Local;
        int states = (pool + 1) * (pool + 1);
        SwitchType Type(int stage, int type) => new(states)
        {
            FirstShare = type == 0 ? HotOutputShare(network, stage, hot) : 1.0 / radix,
            Count = Math.Pow(radix, network.Stages - 1 - stage) * (type == 0 ? 1 : (radix - 1) * Math.Pow(radix, type - 1)),
        };

        // With two outputs and no hot spot the two are interchangeable, and a stage's types all behave as its first.
        bool alike = radix == 2 && hot == 1.0 / ports;
        stages = new SwitchType[network.Stages][];
        for (int stage = 0; stage < stages.Length; stage++)
        {
            stages[stage] = [.. Enumerable.Range(0, alike ? 1 : stage + 1).Select(type => Type(stage, type))];
            stages[stage][0].Count = alike ? ports / radix : stages[stage][0].Count;
        }

        cover = [.. Enumerable.Range(0, pool + 1).Select(c =>
            Enumerable.Range(0, Math.Min(c, radix - 1) + 1).Select(j => Choose(radix - 1, j) * Spreads(c - j, j) / Spreads(c, radix - 1)).ToArray())];
        afterLeaving = [.. Enumerable.Range(0, radix + 1).Select(_ => new double[states])];
        leaving = new double[(pool + 1) * radix];
        sending = new double[radix * radix];
        arriving = new double[(radix + 1) * (radix + 1)];
        next = new double[states];
    }

    public static bool AppliesTo(NetworkSettings network) => network is
    {
        Switch: SwitchKind.Shared, SharedLimit: Key.Unbounded, SharedBuffer: <= 64, Radix: <= 8, PacketLength: 1, Copies: 1, MemoryCycle: 1,
    };

    /// <summary>Steps every type from empty until none moves. The transit time is by Little's law, and NaN without traffic.</summary>
    public (double Throughput, double Transit) Solve(Budget budget)
    {
        double moved;
        do
        {
            budget.Check();
            moved = 0;
            for (int stage = stages.Length - 1; stage >= 0; stage--)
            {
                for (int type = 0; type < stages[stage].Length; type++)
                {
                    moved = Math.Max(moved, Step(stage, type));
                }
            }
        }
        while (moved >= Settled);

        static double Flow(SwitchType[] stage) => stage.Sum(type => type.Count * type.Flow);
        return (Flow(stages[^1]) / ports, stages.Sum(stage => stage.Sum(type => type.Count * type.Held) / Flow(stage)));
    }

    /// <summary>The ways to spread messages over outputs: the paper's γ.</summary>
    private static double Spreads(int messages, int outputs) => messages == 0 ? 1 : Choose(messages + outputs - 1, messages);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double factor)
    {
        var wideSums = MemoryMarshal.Cast<double, Vector<double>>(sums);
        var wideTerms = MemoryMarshal.Cast<double, Vector<double>>(terms);
        for (int index = 0; index < wideTerms.Length; index++)
        {
            wideSums[index] += wideTerms[index] * factor;
        }

        for (int index = wideTerms.Length * Vector<double>.Count; index < terms.Length; index++)
        {
            sums[index] += terms[index] * factor;
        }
    }

    /// <returns>The most that a state's probability moved.</returns>
    private double Step(int stage, int index)
    {
        var type = stages[stage][index];
        bool last = stage == stages.Length - 1;
        double others = last ? 1 : stages[stage + 1][Math.Min(index + 1, stages[stage + 1].Length - 1)].Acceptance;
        double first = last ? 1 : index == 0 ? stages[stage + 1][0].Acceptance : others;
        double offered = stage == 0 ? load : index == 0 ? stages[stage - 1][0].FirstBusy : stages[stage - 1][index - 1].OtherBusy;
        TabulateLeaving(others);
        Leave(type, first);
        type.Flow = (first * type.FirstBusy) + (others * (radix - 1) * type.OtherBusy);
        type.Acceptance = 0;
        Array.Clear(next);
        for (int free = 0; free <= radix; free++)
        {
            double share = Arrive(free, offered, type.FirstShare);
            for (int rivals = 0; rivals < radix; rivals++)
            {
                type.Acceptance += share * Binomial(radix - 1, rivals, offered) * Math.Min(1, free / (1.0 + rivals));
            }
        }

        (type.States, next) = (next, type.States);
        return Summarize(type, next);
    }

    /// <summary>Fills <see cref="leaving"/>: by c, the probability that so many of those messages are sent.</summary>
    [MethodImpl(Column.HotLoop)]
    private void TabulateLeaving(double accepted)
    {
        Array.Clear(leaving);
        for (int covered = 0; covered < radix; covered++)
        {
            for (int sent = 0; sent <= covered; sent++)
            {
                sending[(covered * radix) + sent] = Binomial(covered, sent, accepted);
            }
        }

        for (int c = 0; c <= pool; c++)
        {
            for (int covered = 0; covered < cover[c].Length; covered++)
            {
                for (int sent = 0; sent <= covered; sent++)
                {
                    leaving[(c * radix) + sent] += cover[c][covered] * sending[(covered * radix) + sent];
                }
            }
        }
    }

    [MethodImpl(Column.HotLoop)]
    private void Leave(SwitchType type, double firstAccepted)
    {
        for (int x = 0; x <= pool; x++)
        {
            for (int c = 0; x + c <= pool; c++)
            {
                int state = (x * (pool + 1)) + c;
                double chance = type.States[state];
                for (int sent = 0; chance > Negligible && sent < cover[c].Length; sent++)
                {
                    double both = chance * leaving[(c * radix) + sent];
                    int free = pool - x - c + (local ? 0 : sent);
                    afterLeaving[Math.Min(radix, free)][state - sent] += x > 0 ? both * (1 - firstAccepted) : both;
                    if (x > 0)
                    {
                        afterLeaving[Math.Min(radix, free + (local ? 0 : 1))][state - sent - pool - 1] += both * firstAccepted;
                    }
                }
            }
        }
    }

    /// <summary>Adds the arrivals to the states that have this many free slots, and returns those states' probability.</summary>
    [MethodImpl(Column.HotLoop)]
    private double Arrive(int free, double offered, double firstShare)
    {
        Array.Clear(arriving);
        for (int offers = 0; offers <= radix; offers++)
        {
            int taken = Math.Min(offers, free);
            double chance = Binomial(radix, offers, offered);
            for (int first = 0; first <= taken; first++)
            {
                arriving[(first * (radix + 1)) + taken - first] += chance * Binomial(taken, first, firstShare);
            }
        }

        double total = 0;
        for (int x = 0; x + free <= pool; x++)
        {
            // With fewer free slots than the radix, the pool was within a radix of full before the leaving.
            int least = free < radix ? Math.Max(0, pool - x - free - radix) : 0;
            int start = (x * (pool + 1)) + least;
            var row = afterLeaving[free].AsSpan(start, pool - x - free - least + 1);
            for (int first = 0; first <= free; first++)
            {
                for (int other = 0; first + other <= free; other++)
                {
                    AddScaled(next.AsSpan(start + (first * (pool + 1)) + other), row, arriving[(first * (radix + 1)) + other]);
                }
            }

            foreach (double chance in row)
            {
                total += chance;
            }

            row.Clear();
        }

        return total;
    }

    [MethodImpl(Column.HotLoop)]
    private double Summarize(SwitchType type, double[] before)
    {
        double moved = 0;
        (type.FirstBusy, type.OtherBusy, type.Held) = (0, 0, 0);
        for (int c = 0; c <= pool; c++)
        {
            double column = 0;
            double held = 0;
            for (int x = 0; x + c <= pool; x++)
            {
                int state = (x * (pool + 1)) + c;
                column += type.States[state];
                held += type.States[state] * (x + c);
                moved = double.MaxNative(moved, Math.Abs(type.States[state] - before[state]));
            }

            // 1 − γ(c, k−2)/γ(c, k−1) comes to c/(c+k−2).
            type.FirstBusy += column - type.States[c];
            type.OtherBusy += c == 0 ? 0 : column * c / (c + radix - 2);
            type.Held += held;
        }

        return moved;
    }

    private sealed class SwitchType(int states)
    {
        /// <summary>The probability of (x, c), at x × (pool + 1) + c.</summary>
        public double[] States = [1, .. new double[states - 1]];

        /// <summary>The probability that an arrival wants the first output.</summary>
        public double FirstShare;

        /// <summary>How many switches of the stage are of this type.</summary>
        public double Count;

        /// <summary>The probability that the first output has a message to offer, and that one of the others has.</summary>
        public double FirstBusy;
        public double OtherBusy;

        /// <summary>The probability that an offer to this type gets in.</summary>
        public double Acceptance;

        /// <summary>The mean of the messages held, and of those sent in a cycle.</summary>
        public double Held;
        public double Flow;
    }
}
