using System.Runtime.CompilerServices;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>
/// Prices a component's dies so that every candidate costs at least one <see cref="Unit"/>. No plan can then have more groups than all
/// dies together cost. The prices approach the dual of the linear relaxation by Chambolle and Pock's iteration, restarted from its
/// average; they are made whole numbers and checked, so the bound is proven however far the iteration got.
/// </summary>
internal sealed class Relaxation
{
    public const int Unit = 1 << 20;

    private const int StepsPerDie = 8;

    private readonly Component component;
    private double[] shares;
    private double[] duals;
    private long total = long.MaxValue;

    public Relaxation(Component component)
    {
        this.component = component;
        shares = new double[component.Count];
        duals = new double[component.DieCount];
        Array.Fill(duals, 1.0 / component.Area);
    }

    /// <summary>By die: the cheapest so far.</summary>
    public int[] Prices { get; private set; } = [];

    public double StepsPerIteration => (double)StepsPerDie * component.Count * component.Area;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(int iterations, Effort effort)
    {
        var (meanShares, meanDuals, loads) = (new double[shares.Length], new double[duals.Length], new double[duals.Length]);
        var (weight, rate) = (1.0 / iterations, 1.0 / component.Area);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            effort.Spend(StepsPerIteration);
            for (int member = 0; member < shares.Length; member++)
            {
                var dies = component.DiesOf(member);
                double profit = 1;
                foreach (int die in dies)
                {
                    profit -= duals[die];
                }

                double share = Positive(shares[member] + (rate * profit));
                double ahead = (2 * share) - shares[member];
                foreach (int die in dies)
                {
                    loads[die] += ahead;
                }

                shares[member] = share;
                meanShares[member] += weight * share;
            }

            for (int die = 0; die < duals.Length; die++)
            {
                duals[die] = Positive(duals[die] + ((loads[die] - 1) / component.MembersOn(die).Length));
                meanDuals[die] += weight * duals[die];
                loads[die] = 0;
            }
        }

        Settle(duals);
        (shares, duals) = (meanShares, meanDuals);
        Settle(duals);
        component.Tighten(total / Unit);
    }

    /// <summary>Without a branch, which here would be mispredicted half the time.</summary>
    private static double Positive(double value) => (value + Math.Abs(value)) / 2;

    /// <summary>Raises a price wherever a candidate is too cheap, then lowers each as far as its candidates allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(double[] estimates)
    {
        int[] prices = Array.ConvertAll(estimates, estimate => (int)(Math.Min(estimate, 1) * Unit));
        int[] costs = new int[component.Count];
        void Change(int die, int amount)
        {
            foreach (int member in component.MembersOn(die))
            {
                costs[member] += amount;
            }
        }

        for (int die = 0; die < prices.Length; die++)
        {
            Change(die, prices[die]);
        }

        for (int member = 0; member < costs.Length; member++)
        {
            if (Unit - costs[member] is var lack and > 0)
            {
                int die = component.DiesOf(member)[^1];
                prices[die] += lack;
                Change(die, lack);
            }
        }

        long sum = 0;
        for (int die = 0; die < prices.Length; die++)
        {
            int spare = prices[die];
            foreach (int member in component.MembersOn(die))
            {
                spare = Math.Min(spare, costs[member] - Unit);
            }

            Change(die, -spare);
            sum += prices[die] -= spare;
        }

        if (sum < total)
        {
            (total, Prices) = (sum, prices);
        }
    }
}
